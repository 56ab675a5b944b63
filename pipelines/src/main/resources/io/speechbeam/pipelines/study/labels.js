'use strict';

// Places the labels of points so that none covers another. ECharts can only hide those that do.

/** The ways in which a label may lie from its point, the best first. */
const DIRECTIONS = [[0, -1], [0, 1], [1, 0], [-1, 0], [-1, -1], [1, 1], [1, -1], [-1, 1]];

/** How far it may lie, in pixels. Beyond the first distance, a thin line leads to it. */
const DISTANCES = [6, 18, 32];

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const around = ([x, y], radius) => ({x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius});

/** Returns small boxes along a line, for labels to keep off. */
function boxesAlong([x0, y0], [x1, y1]) {
  const steps = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 5) || 1;
  return Array.from({length: steps + 1}, (_, i) => around([x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps], 1));
}

function gapTo(box, [x, y]) {
  return Math.hypot(Math.max(box.x - x, 0, x - box.x - box.width), Math.max(box.y - y, 0, y - box.y - box.height));
}

/**
 * Returns ECharts' shapes for the labels of points, each of which is `{at, text, color}` in pixels.
 * A label never covers a point or a label, and crosses a line only if it must. One that has no room
 * is left out: its point keeps its tooltip and its legend.
 */
function placeLabels(points, lines, area) {
  const taken = points.map(point => around(point.at, 5));
  const avoided = lines.flatMap(([from, to]) => boxesAlong(from, to));
  const crowding = point => points.filter(other => Math.hypot(other.at[0] - point.at[0], other.at[1] - point.at[1]) < 40).length;
  return points.filter(point => point.text).sort((a, b) => crowding(b) - crowding(a)).flatMap(point => {
    const [width, height] = [textWidth(point.text) + 4, LINE_HEIGHT];
    const places = DISTANCES.flatMap((distance, ring) => DIRECTIONS.map(([dx, dy], turn) => {
      const reach = distance / Math.hypot(dx, dy) + (dx && dy ? 1 : 0);
      const end = [point.at[0] + dx * reach, point.at[1] + dy * reach];
      const box = {x: end[0] + (dx - 1) * width / 2, y: end[1] + (dy - 1) * height / 2, width, height};
      const leader = ring ? boxesAlong(point.at, end).slice(2, -1) : [];
      const mistakable = points.some(other => other !== point && gapTo(box, other.at) < distance + 4 && !ring);
      const cost = 10 * ring + turn / 4 + (mistakable ? 12 : 0) + (avoided.some(other => overlap(box, other)) ? 14 : 0)
          + (leader.some(step => taken.some(other => overlap(step, other))) ? 14 : 0);
      return {box, end, leader, ring, cost};
    })).filter(({box}) => box.x >= area.x && box.x + width <= area.x + area.width
        && box.y >= area.y && box.y + height <= area.y + area.height && !taken.some(other => overlap(box, other)));
    if (!places.length) return [];
    const {box, end, leader, ring} = places.reduce((best, place) => place.cost < best.cost ? place : best);
    taken.push(box, ...leader);
    const text = {type: 'text', x: box.x + 2, y: box.y + height / 2,
      style: {text: point.text, fill: point.color, fontFamily: FONT, fontSize: FONT_SIZE, verticalAlign: 'middle'}};
    const line = {type: 'line', shape: {x1: point.at[0], y1: point.at[1], x2: end[0], y2: end[1]},
      style: {stroke: point.color, lineWidth: 0.7}};
    return ring ? [line, text] : [text];
  });
}
