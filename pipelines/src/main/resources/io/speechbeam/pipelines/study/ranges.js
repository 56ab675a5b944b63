'use strict';

// The charts with a row for each condition: its spread, and its difference from the baseline.

/**
 * Lays out rows. Each has a `condition`, the `values` that the axis must hold, and a
 * `tooltip`; `shapesOf` draws one, given its height on the page and the place of a value. Names stand
 * whole: beside their rows, or above them where that would leave too little room.
 */
function rowChart(rows, measure, name, shapesOf, width) {
  const longest = Math.max(...rows.map(row => textWidth(row.condition.name)));
  const above = width < 600 && longest > 0.36 * width;
  const room = above ? width - 8 : Math.min(longest + 1, 0.36 * width);
  let bottom = 0;
  const laid = rows.map(row => {
    const lines = wrap(row.condition.name, room);
    const top = bottom;
    bottom += LINE_HEIGHT * lines.length + (above ? 19 : 7);
    return {...row, text: lines.join('\n'), top, bottom};
  });
  const left = above ? 18 : room + 20;
  const axis = niceAxis(rows.flatMap(row => row.values), Math.min(10, (width - left) / 64), measure.digits + 1);
  return {
    height: bottom + 76,
    grid: {left, right: 20, top: 26, bottom: 50},
    tooltip: {confine: true, formatter: item => rows[item.dataIndex].tooltip()},
    xAxis: [{...axis, name: wrap(name, width - left).join('\n'), nameGap: 26}, {...axis, position: 'top', splitLine: {show: false}}],
    yAxis: {type: 'value', show: false, inverse: true, min: 0, max: bottom},
    series: [{
      type: 'custom', clip: false, data: laid.map(row => [row.values[0], row.top]),
      renderItem({dataIndex}, api) {
        const row = laid[dataIndex];
        const [top, end] = [row.top, row.bottom].map(y => api.coord([0, y])[1]);
        const y = above ? end - 10 : (top + end) / 2;
        const label = {type: 'text', x: above ? 4 : left - 12, y: above ? top + 2 : y,
          style: {text: row.text, fill: INK, fontFamily: FONT, fontSize: FONT_SIZE, lineHeight: LINE_HEIGHT,
            align: above ? 'left' : 'right', verticalAlign: above ? 'top' : 'middle'}};
        const stripe = {type: 'rect', shape: {x: 0, y: top, width, height: end - top},
          style: {fill: INK, opacity: dataIndex % 2 ? 0 : 0.03}};
        const shapes = shapesOf(row, y, value => api.coord([value, 0])[0], [top, end]);
        return {type: 'group', children: [stripe, label, ...shapes]};
      },
    }],
  };
}

const segment = (x1, y1, x2, y2, stroke, lineWidth = 1.5) =>
  ({type: 'line', shape: {x1, y1, x2, y2}, style: {stroke, lineWidth}});

/** Puts rows in order by a number, the best first, if the measure ranks. */
function ranked(rows, measure, valueOf) {
  return measure.ranks ? rows.sort((a, b) => measure.better * (valueOf(b) - valueOf(a))) : rows;
}

function spreadChart(conditions, measure) {
  const rows = conditions.map(condition => ({
    condition,
    values: ['p5', 'p25', 'p50', 'p75', 'p95'].map(key => condition.statistics[measure.id][key]),
    tooltip: () => statisticsTooltip(condition, measure),
  }));
  function box({condition, values}, y, pixel) {
    const color = colorOf(condition);
    const [p5, p25, p50, p75, p95] = values.map(pixel);
    return [segment(p5, y, p25, y, color), segment(p75, y, p95, y, color), segment(p50, y - 6, p50, y + 6, color, 2),
      {type: 'rect', shape: {x: p25, y: y - 6, width: p75 - p25, height: 12},
        style: {stroke: color, fill: color, fillOpacity: 0.2, lineWidth: 1.2}}];
  }
  return !rows.length ? [] : [{
    title: `${measure.name} over the recordings`,
    note: 'A box spans the middle half and marks the median. Whiskers reach the 5th and 95th percentiles. '
        + 'Boxes can overlap though one condition is better on every recording: --baseline tests that.',
    layOut: width => rowChart(ranked(rows, measure, row => row.values[2]), measure, axisName(measure), box, width),
  }];
}

function differenceChart(conditions, measure) {
  const rows = study.differences.filter(each => each.measure === measure.id && each.count > 0).map(difference => {
    const condition = conditions.find(other => other.name === difference.condition);
    const {mean, count, p, p_holm: holm} = difference;
    return {
      condition, differs: holm !== null && holm < 0.05,
      values: [mean, difference.ci95_low ?? mean, difference.ci95_high ?? mean, 0],
      tooltip: () => tooltip(condition, [
        `${formatNumber(mean, measure.digits + 1)} ${measure.unit ?? ''} (${formatInterval(difference, measure)})`,
        `${formatNumber(count, 0)} pairs, p ${formatP(p)}, Holm’s p ${formatP(holm)}`]),
    };
  });
  function interval({condition, values, differs}, y, pixel, [top, bottom]) {
    const color = colorOf(condition);
    const [mean, low, high, zero] = values.map(pixel);
    return [segment(zero, top, zero, bottom, SOFT, 1), segment(low, y, high, y, color, 2),
      {type: 'circle', shape: {cx: mean, cy: y, r: 3.5}, style: {stroke: color, fill: differs ? color : '#fff', lineWidth: 1.5}}];
  }
  const name = axisName(measure, `${measure.name} less the baseline’s`);
  return !rows.length ? [] : [{
    title: `${measure.name} against the baseline, ${study.baseline}`,
    note: 'The mean difference, recording by recording, with its 95\u00a0% interval. Where nothing differs, one interval in '
        + `twenty still misses zero, so a point is filled only if Holm’s test of all ${rows.length} at once gives p\u00a0<\u00a00.05. `
        + 'That shows a difference to be real, not that it can be heard.',
    layOut: width => rowChart(ranked(rows, measure, row => row.values[0]), measure, name, interval, width),
  }];
}

function rangeCharts(conditions, measure) {
  return [...differenceChart(conditions, measure), ...spreadChart(conditions, measure)];
}
