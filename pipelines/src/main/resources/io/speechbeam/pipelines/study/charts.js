'use strict';

// What all charts share: colours, axes, tooltips, and the card around each.

const INK = '#18222f';
const SOFT = '#5a6878';
const GRID = '#e8ecf1';
const FONT = 'Helvetica, Arial, "Liberation Sans", sans-serif';
const FONT_SIZE = 12;
const LINE_HEIGHT = 14;
const PALETTE = ['#1f66c1', '#e0701a', '#1b9468', '#c43d54', '#7d55c7', '#1499b8', '#a88600', '#c653a8',
  '#5a6878', '#6f9a1f', '#7a4a21', '#14306b', '#7a1236', '#0b5345', '#222222', '#f0566e'];
const AXIS = {
  type: 'value', scale: true, nameLocation: 'middle', nameTextStyle: {color: SOFT, fontSize: FONT_SIZE},
  axisLine: {show: false, onZero: false}, axisTick: {show: false}, axisLabel: {color: SOFT, hideOverlap: true},
  splitLine: {lineStyle: {color: GRID}},
};

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...groups.get(keyOf(item)) ?? [], item]);
  return groups;
}

/** A family is a chain of codecs, whatever their modes, links and noise; or else the other stages. */
function familyOf(condition) {
  if (condition.outside) return `outside ${condition.name}`;
  const kinds = condition.lossless.split('+').map(stage => stage.split(/[:,]/)[0]);
  const codecs = kinds.filter(kind => !['noise', 'mnru', 'level'].includes(kind));
  return (codecs.length ? codecs : kinds).join('+');
}

const FAMILIES = [...groupBy(study.conditions, familyOf).keys()];

/** Each family has a colour of its own in every chart. Past the palette, hues go by the golden angle. */
function colorOf(condition) {
  const index = FAMILIES.indexOf(familyOf(condition));
  return PALETTE[index] ?? `hsl(${Math.round(index * 137.508) % 360}, 60%, ${30 + 8 * (index % 3)}%)`;
}

const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text) {
  ruler.font = `${FONT_SIZE}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** Breaks a name into lines that fit a width. */
function wrap(text, width) {
  const lines = [''];
  for (const letter of text) {
    if (textWidth(lines[lines.length - 1] + letter) > width) lines.push('');
    lines[lines.length - 1] += letter;
  }
  return lines;
}

/** Returns an axis around some values, in up to `steps` steps that divide 1, so that STOI's ends at 1. */
function niceAxis(values, steps, digits) {
  const known = values.filter(value => value !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const rough = Math.max((high - low) / steps, 10 ** -digits);
  const interval = [1, 2, 5, 10]
      .map(step => step * 10 ** Math.floor(Math.log10(rough))).find(step => step >= rough);
  const [first, last] = [Math.floor(low / interval), Math.ceil(high / interval)];
  const [min, max] = [first === last ? first - 1 : first, last]
      .map(count => Number((count * interval).toPrecision(12)));
  return {...AXIS, min, max, interval};
}

/** Names a measure for an axis. */
function axisName(measure, what = measure.name) {
  const direction = measure.better ? `, ${measure.better > 0 ? 'higher' : 'lower'} is better` : '';
  return `${what}${measure.unit ? ` (${measure.unit})` : ''}${direction}`;
}

function tooltip(condition, lines) {
  return element('div', {}, element('b', {}, condition.name), ...lines.map(line => element('div', {}, line)));
}

function statisticsTooltip(condition, measure) {
  const statistics = condition.statistics[measure.id];
  const value = key => formatNumber(statistics[key], measure.digits);
  return tooltip(condition, [
    `${measure.name} mean ${value('mean')} ${measure.unit ?? ''} (${formatInterval(statistics, measure)})`,
    `median ${value('p50')}, range ${value('min')} to ${value('max')}`,
    `n = ${formatNumber(statistics.count, 0)}`]);
}

function saveSvg(host, title) {
  const svg = host.querySelector('svg').cloneNode(true);
  svg.removeAttribute('style');
  const text = new XMLSerializer().serializeToString(svg);
  element('a', {
    download: `${title.toLowerCase().replace(/[^a-z0-9]+/g, '-')}.svg`,
    href: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`,
  }).click();
}

/**
 * Fills an element with a card for each chart. A chart has a `title`, a `note`, and a function
 * `layOut` from a width to its `height` and its options for ECharts. A `wide` one gets a whole row.
 */
function showCharts(parent, charts) {
  parent.querySelectorAll('.chart').forEach(host => echarts.dispose(host));
  const hosts = charts.map(() => element('div', {className: 'chart'}));
  parent.replaceChildren(...charts.map(({title, note, wide}, i) => element('section', {className: wide ? 'card wide' : 'card'},
      element('div', {className: 'heading'}, element('h2', {}, title),
          element('button', {onclick: () => saveSvg(hosts[i], title)}, 'Save SVG')),
      element('p', {className: 'note'}, note), hosts[i])));
  charts.forEach((chart, i) => {
    const {height, ...option} = chart.layOut(hosts[i].clientWidth);
    hosts[i].style.height = `${height}px`;
    echarts.init(hosts[i], null, {renderer: 'svg'}).setOption(
        {animation: false, backgroundColor: '#fff', textStyle: {fontFamily: FONT, fontSize: FONT_SIZE}, ...option});
  });
}
