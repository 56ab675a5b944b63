'use strict';

const PALETTE = ['#1f66c1', '#e0701a', '#1b9468', '#c43d54', '#7d55c7', '#1499b8', '#a88600',
  '#c653a8', '#5a6878', '#6f9a1f'];
const SYMBOLS = ['circle', 'diamond', 'rect', 'triangle'];
const SOFT = '#5a6878';
const AXIS = {
  type: 'value', scale: true, nameLocation: 'middle', nameTextStyle: {color: SOFT, fontSize: 12},
  axisLine: {show: false, onZero: false}, axisTick: {show: false}, axisLabel: {color: SOFT},
  splitLine: {lineStyle: {color: '#e8ecf1'}},
};

/** Names a condition's codecs without their modes, which one line of the rate chart joins. */
const codecsOf = condition => condition.lossless.replace(/:[0-9.]+/g, '');
const meanOf = (condition, id) => condition.statistics[id].mean;

/** An axis around these statistics, in steps that divide 1, so that STOI's does not run past it. */
function measureAxis(measure, conditions, keys) {
  const values = conditions
      .flatMap(condition => keys.map(key => condition.statistics[measure.id][key]))
      .filter(value => value !== null);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = Math.max((high - low) / 8, 10 ** -measure.digits);
  const interval = [1, 2, 5, 10]
      .map(step => step * 10 ** Math.floor(Math.log10(rough))).find(step => step >= rough);
  const [first, last] = [Math.floor(low / interval), Math.ceil(high / interval)];
  const [min, max] = [first === last ? first - 1 : first, last]
      .map(steps => Number((steps * interval).toPrecision(12)));
  const unit = measure.unit ? ` (${measure.unit})` : '';
  const name = `${measure.name}${unit}, ${measure.better > 0 ? 'higher' : 'lower'} is better`;
  return {...AXIS, name, min, max, interval};
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...groups.get(keyOf(item)) ?? [], item]);
  return groups;
}

function tooltip(condition, measure) {
  const statistics = condition.statistics[measure.id];
  const value = key => formatNumber(statistics[key], measure.digits);
  const lines = [
    `${measure.name} mean ${value('mean')} ${measure.unit} (${formatInterval(statistics, measure)})`,
    `median ${value('p50')}, 5th to 95th percentile ${value('p5')} to ${value('p95')}, `
        + `worst ${value(measure.better > 0 ? 'min' : 'max')}`,
    `${formatNumber(meanOf(condition, 'bitrate_kbps'), 2)} kbit/s, `
        + `${formatNumber(meanOf(condition, 'erasure_percent'), 1)} % erased, `
        + `n = ${formatNumber(statistics.count, 0)}`];
  return element('div', {}, element('b', {}, condition.name),
      ...lines.map(line => element('div', {}, line)));
}

/** Draws a chart in the element with this id, or says why there is none. */
function draw(id, option, otherwise) {
  const host = document.getElementById(id);
  echarts.dispose(host);
  host.classList.toggle('empty', !option.series.length);
  host.replaceChildren(option.series.length ? '' : otherwise);
  if (option.series.length) {
    const textStyle = {fontFamily: getComputedStyle(host).fontFamily};
    echarts.init(host, null, {renderer: 'svg'}).setOption({animation: false, textStyle, ...option});
  }
}

function errorBars(name, color, points) {
  return {
    type: 'custom', name, silent: true, z: 1, itemStyle: {color}, encode: {x: 0, y: [1, 2]},
    data: points,
    renderItem(unused, api) {
      const [x, low] = api.coord([api.value(0), api.value(1)]);
      const high = api.coord([api.value(0), api.value(2)])[1];
      const corners = [[x - 3, low], [x + 3, low], [x, low], [x, high], [x - 3, high], [x + 3, high]];
      return {type: 'polyline', shape: {points: corners}, style: {stroke: color, fill: null, opacity: 0.6}};
    },
  };
}

/** Each line has a `name`, a `color` and `conditions`, which `xOf` places and `labelOf` labels. */
function lineChart(lines, measure, xAxis, xOf, labelOf) {
  const series = lines.flatMap(({name, color, conditions}, index) => {
    const points = [...conditions].sort((a, b) => xOf(a) - xOf(b));
    const repeats = lines.slice(0, index).filter(line => line.color === color).length;
    const intervals = points
        .map(point => [xOf(point), point.statistics[measure.id].ci95_low, point.statistics[measure.id].ci95_high])
        .filter(interval => interval[1] !== null);
    return [{
      type: 'line', name, symbol: SYMBOLS[repeats % SYMBOLS.length], symbolSize: 9, itemStyle: {color},
      lineStyle: {width: 2, type: ['solid', 'dashed', 'dotted'][repeats % 3]},
      data: points.map(point =>
        ({value: [xOf(point), meanOf(point, measure.id)], point, label: labelOf(point, points)})),
      label: {show: true, color, fontSize: 11, position: points.length > 1 ? 'left' : 'right', distance: 3},
      labelLayout: points.length > 1 ? {hideOverlap: true} : {},
    }, errorBars(name, color, intervals)];
  });
  return {
    series,
    grid: {left: 62, right: 44, top: 16, bottom: 78},
    legend: {type: 'scroll', bottom: 0, itemWidth: 20, itemHeight: 9, textStyle: {color: SOFT}},
    tooltip: {confine: true, formatter: item => tooltip(item.data.point, measure)},
    xAxis: {...AXIS, nameGap: 28, ...xAxis},
    yAxis: {
      ...measureAxis(measure, lines.flatMap(line => line.conditions), ['mean', 'ci95_low', 'ci95_high']),
      nameGap: 46,
    },
  };
}

/** Each way of coding appears once, at the least loss that was tried. */
function rateChart(conditions, measure, colorOf) {
  const cleanest = [...groupBy(conditions, condition => condition.lossless).values()]
      .map(group => group.reduce((best, other) => other.loss < best.loss ? other : best));
  const rateOf = condition => meanOf(condition, 'bitrate_kbps');
  const [lowest, highest] = [Math.min, Math.max].map(pick => pick(...cleanest.map(rateOf)));
  const wide = highest > 4 * lowest;
  const xAxis = wide
      ? {name: 'Bit rate (kbit/s, logarithmic)', interval: 1,
        min: Math.floor(Math.log2(lowest)), max: Math.ceil(Math.log2(highest)),
        axisLabel: {color: SOFT, formatter: octave => String(2 ** octave)}}
      : {name: 'Bit rate (kbit/s)', min: Math.floor(lowest - 0.2), max: Math.ceil(highest + 0.2)};
  const nameOf = condition =>
    (condition.loss > 0 ? condition.name.replace(/(?<=amr):[0-9.]+/g, '') : codecsOf(condition));
  const lines = [...groupBy(cleanest, nameOf)]
      .map(([name, group]) => ({name, color: colorOf(group[0]), conditions: group}));
  const xOf = condition => wide ? Math.log2(rateOf(condition)) : rateOf(condition);
  const yAxis = measureAxis(measure, cleanest, ['mean']);
  const alone = lines.filter(line => line.conditions.length === 1 && line.conditions[0].loss === 0)
      .map(line => line.conditions[0]);
  const touch = (a, b) => Math.abs(xOf(a) - xOf(b)) < (xAxis.max - xAxis.min) / 20
      && Math.abs(meanOf(a, measure.id) - meanOf(b, measure.id)) < (yAxis.max - yAxis.min) / 25;
  // A curve's points get their modes, and single points their names, one below another if they touch.
  function labelOf(condition, line) {
    if (line.length > 1) return {formatter: condition.lossless.match(/(?<=:)[0-9.]+/g).join('+')};
    const at = alone.indexOf(condition);
    if (at < 0) return {show: false};
    const above = alone.slice(0, at).filter(other => touch(condition, other));
    return {formatter: condition.lossless, offset: [0, 13 * above.length]};
  }
  return lineChart(lines, measure, xAxis, xOf, labelOf);
}

/** A line is a sweep of loss, and starts from the same codecs without loss if they were tried. */
function lossChart(conditions, measure, colorOf) {
  const lossy = conditions.filter(condition => condition.loss > 0);
  const lines = [...groupBy(lossy, condition => condition.sweep)].map(([name, group]) => {
    const clean = conditions.find(other => other.loss === 0 && other.lossless === group[0].lossless);
    return {name, color: colorOf(group[0]), conditions: clean ? [clean, ...group] : group};
  });
  return lineChart(lines, measure, {name: 'Frames erased (%)', min: 0},
      condition => meanOf(condition, 'erasure_percent'), () => ({show: false}));
}

function spreadChart(conditions, measure, colorOf) {
  const statistic = (condition, key) => condition.statistics[measure.id][key];
  const ranked = [...conditions]
      .sort((a, b) => measure.better * (statistic(b, 'p50') - statistic(a, 'p50')));
  const boxes = ranked.map(condition => ({
    value: ['p5', 'p25', 'p50', 'p75', 'p95'].map(key => statistic(condition, key)),
    itemStyle: {borderColor: colorOf(condition), borderWidth: 1.5, color: colorOf(condition) + '30'},
  }));
  return {
    series: ranked.length ? [{type: 'boxplot', data: boxes, boxWidth: [12, 12]}] : [],
    grid: {left: 8, right: 24, top: 6, bottom: 28, containLabel: true},
    tooltip: {confine: true, formatter: item => tooltip(ranked[item.dataIndex], measure)},
    xAxis: {...measureAxis(measure, ranked, ['p5', 'p95']), nameGap: 28},
    yAxis: {
      type: 'category', inverse: true, data: ranked.map(condition => condition.name),
      axisLine: {show: false, onZero: false}, axisTick: {show: false},
      axisLabel: {color: '#18222f', interval: 0, formatter: name => name.length > 48 ? name.slice(0, 47) + '…' : name},
    },
  };
}

function drawCharts(allConditions, measure) {
  const families = [...groupBy(allConditions, codecsOf).keys()];
  const colorOf = condition => PALETTE[families.indexOf(codecsOf(condition)) % PALETTE.length];
  const conditions = allConditions.filter(condition => condition.statistics[measure.id].count > 0);
  const nothing = `No recording has a finite ${measure.name}.`;
  document.getElementById('spread-chart').style.height =
      conditions.length ? `${60 + 22 * conditions.length}px` : '';
  // The loss chart goes first: without it, the rate chart takes the whole width.
  draw('loss-chart', lossChart(conditions, measure, colorOf), conditions.length
      ? 'No condition erases frames. To see this chart, add one such as --condition amr:12.2,loss=0/1/3/5%.'
      : nothing);
  draw('rate-chart', rateChart(conditions, measure, colorOf), nothing);
  draw('spread-chart', spreadChart(conditions, measure, colorOf), nothing);
}
