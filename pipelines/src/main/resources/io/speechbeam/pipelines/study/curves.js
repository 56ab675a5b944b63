'use strict';

// The charts of a measure against the bit rate, and against each number that a study sweeps.

const SYMBOLS = ['circle', 'diamond', 'rect', 'triangle', 'emptyCircle', 'emptyDiamond', 'emptyRect', 'emptyTriangle'];
const DASHES = ['solid', 'dashed', 'dotted'];
const MEANS = 'Means with 95\u00a0% confidence intervals';
const MODE = /(?<=amr|amr-wb):[0-9.]+/g;

/** A sweep of the number in a stage such as noise:15. */
function stageSweep(kind, title, axis) {
  const number = new RegExp(`(?<=(?:^|\\+)${kind}):(-?[0-9.]+)`);
  return {title, axis, note: `${MEANS}.`, has: ({name}) => number.test(name),
    lineOf: ({name}) => name.replace(number, ''), xOf: ({name}) => Number(name.match(number)[1])};
}

/** A sweep puts each condition that it `has` on a line, which may start from a clean condition. */
const SWEEPS = [
  {title: 'frame loss', axis: 'Frames erased (%)', note: `${MEANS}, at the erasure rate achieved.`,
    has: condition => meanOf(condition, 'erasure_percent') > 0, lineOf: condition => condition.sweep,
    cleanOf: condition => condition.lossless, xOf: condition => meanOf(condition, 'erasure_percent')},
  {title: 'bit errors', axis: 'Bits flipped (%)', note: `${MEANS}, at the error rate achieved.`,
    has: condition => meanOf(condition, 'bit_error_percent') > 0, lineOf: ({name}) => name.replace(/,ber=[0-9.]+%/g, ''),
    cleanOf: ({name}) => name.replace(/,ber=[0-9.]+%/g, ''), xOf: condition => meanOf(condition, 'bit_error_percent')},
  stageSweep('noise', 'noise', 'Active speech over noise (dB)'),
  stageSweep('mnru', 'the MNRU’s Q', 'Speech over modulated noise (dB)'),
  stageSweep('level', 'speech level', 'Active speech level (dBov)'),
];

/** The name without a loss or an error rate of 0. */
const plainName = condition => condition.name.replace(/,loss=0%(,burst=[0-9.]+)?|,ber=0%/g, '');

function errorBars(name, color, points) {
  return {
    type: 'custom', name, silent: true, z: 1, itemStyle: {color}, encode: {x: 0, y: [1, 2]}, data: points,
    renderItem(unused, api) {
      const [x, low] = api.coord([api.value(0), api.value(1)]);
      const high = api.coord([api.value(0), api.value(2)])[1];
      const corners = [[x - 3, low], [x + 3, low], [x, low], [x, high], [x - 3, high], [x + 3, high]];
      return {type: 'polyline', shape: {points: corners}, style: {stroke: color, fill: null, opacity: 0.6}};
    },
  };
}

/** Returns how high the legend of these names is, once it wraps. */
function legendHeight(names, width) {
  let [rows, used] = [1, 0];
  for (const name of names) {
    const needed = 30 + textWidth(name);
    [rows, used] = used && used + needed > width - 12 ? [rows + 1, needed + 10] : [rows, used + needed + 10];
    rows += wrap(name, width - 50).length - 1;
  }
  return 22 * rows + 6;
}

/**
 * Lays out lines, each with a `name` and `conditions`. The horizontal `scale` has an `axis` and
 * gives each condition's `xOf`; it may label conditions, and draw `marks` of its own.
 */
function lineChart(lines, measure, scale, width) {
  const statistic = (condition, key) => condition.statistics[measure.id][key];
  const placeOf = condition => [scale.xOf(condition), statistic(condition, 'mean')];
  const sorted = lines.map(line => ({...line, color: colorOf(line.conditions[0]),
    conditions: [...line.conditions].sort((a, b) => scale.xOf(a) - scale.xOf(b))}));
  const series = sorted.flatMap(({name, color, conditions}, index) => {
    const repeats = sorted.slice(0, index).filter(line => line.color === color).length;
    const intervals = conditions.filter(condition => statistic(condition, 'ci95_low') !== null)
        .map(condition => [scale.xOf(condition), statistic(condition, 'ci95_low'), statistic(condition, 'ci95_high')]);
    return [{
      type: 'line', name, symbol: SYMBOLS[repeats % SYMBOLS.length], symbolSize: 8, itemStyle: {color}, clip: false,
      lineStyle: {width: conditions.length > 1 ? 2 : 0, type: DASHES[repeats % DASHES.length]},
      data: conditions.map(condition => ({value: placeOf(condition), condition})),
    }, errorBars(name, color, intervals)];
  });
  const all = lines.flatMap(line => line.conditions);
  const overlay = {
    type: 'custom', silent: true, clip: false, z: 3, data: [placeOf(all[0])],
    renderItem({coordSys: area}, api) {
      const pixels = sorted.map(line => line.conditions.map(condition => api.coord(placeOf(condition))));
      const points = sorted.flatMap((line, i) => line.conditions.map((condition, j) =>
        ({at: pixels[i][j], text: scale.labelOf?.(condition, line), color: line.color})));
      const strokes = [...pixels.flatMap(line => line.slice(1).map((to, j) => [line[j], to])),
        ...all.map(condition => ['ci95_low', 'ci95_high'].map(end =>
          api.coord([scale.xOf(condition), statistic(condition, end) ?? statistic(condition, 'mean')])))];
      const room = {x: area.x, y: 0, width: width - area.x, height: area.y + area.height};
      return {type: 'group', children: [...scale.marks?.(api, area) ?? [], ...placeLabels(points, strokes, room)]};
    },
  };
  const legend = legendHeight(lines.map(line => line.name), width);
  const values = all.flatMap(condition => ['mean', 'ci95_low', 'ci95_high'].map(key => statistic(condition, key)));
  const yAxis = niceAxis(values, 8, measure.digits);
  const nameGap = 16 + Math.max(...[yAxis.min, yAxis.max, yAxis.min + yAxis.interval, yAxis.max - yAxis.interval]
      .map(value => textWidth(value.toLocaleString('en-US', {maximumFractionDigits: 6}))));
  return {
    height: 400 + legend,
    series: [...series, overlay],
    grid: {left: nameGap + 16, right: 14, top: 14, bottom: 48 + legend},
    legend: {bottom: 0, left: 'center', itemWidth: 24, itemHeight: 8, selectedMode: false, textStyle: {color: INK},
      formatter: name => wrap(name, width - 50).join('\n')},
    tooltip: {confine: true, formatter: item => statisticsTooltip(item.data.condition, measure)},
    xAxis: {...AXIS, nameGap: 28, ...scale.axis},
    yAxis: {...yAxis, name: axisName(measure), nameGap},
  };
}

/**
 * A logarithmic scale of bit rates from which wide empty ranges are cut, so that G.711 at 64 kbit/s
 * does not push the speech codecs into a corner.
 */
function rateScale(conditions, width) {
  const [WIDEST_GAP, CUT_GAP, EDGE] = [Math.log(1.9), Math.log(1.3), Math.log(1.09)];
  const rateOf = condition => meanOf(condition, 'bitrate_kbps');
  const rates = conditions.map(rateOf).sort((a, b) => a - b);
  const cuts = rates.slice(1).map((high, i) => ({low: rates[i], high}))
      .filter(({low, high}) => Math.log(high / low) > WIDEST_GAP);
  const place = rate => cuts.filter(cut => cut.high <= rate)
      .reduce((x, {low, high}) => x - Math.log(high / low) + CUT_GAP, Math.log(rate));
  const [min, max] = [place(rates[0]) - EDGE, place(rates[rates.length - 1]) + EDGE];
  const pixels = (width - 70) / (max - min);
  const round = [64, 128, 256, 32, 16, 8, 4, 2, 1, 24, 12, 6, 3, 40, 20, 10, 5, 14, 7, 9];
  const ticks = [];
  for (const rate of [...round, ...rates]) {
    const shown = place(rate) > min && place(rate) < max && !cuts.some(cut => cut.low < rate && rate < cut.high);
    const room = round.includes(rate) ? 26 : 120;
    if (shown && ticks.every(other => pixels * Math.abs(place(other) - place(rate)) > room)) ticks.push(rate);
  }
  function marks(api, area) {
    const bottom = area.y + area.height;
    const pixel = x => api.coord([x, 0])[0];
    const label = (x, text) => ({type: 'text', x, y: bottom + 8,
      style: {text, fill: SOFT, fontFamily: FONT, fontSize: FONT_SIZE, align: 'center'}});
    const stroke = (x, from, to, style) => ({type: 'line', shape: {x1: x, y1: from, x2: x, y2: to}, style});
    return [
      ...ticks.flatMap(rate => [label(pixel(place(rate)), String(Number(rate.toFixed(2)))),
        stroke(pixel(place(rate)), bottom, bottom + 5, {stroke: SOFT})]),
      ...cuts.flatMap(cut => [-2, 2].map(side =>
        stroke(pixel(place(cut.high) - CUT_GAP / 2) + side, area.y, bottom + 5, {stroke: '#b4bfcc', lineDash: [3, 3]})))];
  }
  return {
    axis: {name: `Bit rate (kbit/s, logarithmic${cuts.length ? ', with cuts' : ''})`, min, max,
      axisLabel: {show: false}, splitLine: {show: false}},
    xOf: condition => place(rateOf(condition)),
    labelOf: (condition, line) => line.conditions.length > 1
        ? (condition.name.match(MODE) ?? []).join('+').replaceAll(':', '') : condition.name,
    marks,
  };
}

/** Shows the conditions that only code the speech; in a study with fewer than two such, all. */
function rateChart(conditions, measure) {
  const coded = conditions.filter(condition => meanOf(condition, 'bitrate_kbps') !== null);
  const clean = coded.filter(condition => !SWEEPS.some(sweep => sweep.has(condition)));
  const shown = [...groupBy(clean.length > 1 ? clean : coded, plainName).values()].map(same => same[0]);
  const lines = [...groupBy(shown, condition => plainName(condition).replace(MODE, ''))]
      .map(([name, group]) => ({name: group.length > 1 ? name : group[0].name, conditions: group}));
  const distinctRates = new Set(shown.map(condition => meanOf(condition, 'bitrate_kbps').toFixed(2))).size;
  return distinctRates < 2 ? [] : [{
    title: `${measure.name} against bit rate`,
    wide: shown.length > 12,
    note: `${MEANS}, at the bit rate really sent${shown.length < coded.length ? ', on clean speech over a perfect link' : ''}.`,
    layOut: width => lineChart(lines, measure, rateScale(shown, width), width),
  }];
}

/** A sweep gets a chart if it has a line of two points or more. */
function sweepChart(sweep, conditions, measure) {
  const own = conditions.filter(condition => !condition.outside);
  const lines = [...groupBy(own.filter(sweep.has), sweep.lineOf)].map(([name, group]) => {
    const clean = own.find(other => !sweep.has(other) && plainName(other) === sweep.cleanOf?.(group[0]));
    const points = clean ? [clean, ...group] : group;
    return {name: points.length > 1 ? name : group[0].name, conditions: points};
  });
  const places = lines.flatMap(line => line.conditions).map(sweep.xOf);
  return !lines.some(line => line.conditions.length > 1) ? [] : [{
    title: `${measure.name} against ${sweep.title}`,
    note: sweep.note,
    layOut: width => lineChart(lines, measure,
        {xOf: sweep.xOf, axis: {...niceAxis(places, Math.min(10, width / 60), 3), name: sweep.axis}}, width),
  }];
}

function curveCharts(conditions, measure) {
  return [...rateChart(conditions, measure), ...SWEEPS.flatMap(sweep => sweepChart(sweep, conditions, measure))];
}
