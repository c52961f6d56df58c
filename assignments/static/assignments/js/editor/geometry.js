// Where arrows go, so that loops, opposite edges and edges that pass other states all stay readable.

import { edgeOf, stateOf } from "./graph.js";

/** @typedef {import("./graph.js").Point} Point */
/** @typedef {import("./graph.js").State} State */
/** @typedef {import("./graph.js").Graph} Graph */
/** @typedef {{line: string, tip: string, anchor: Point, outwards: number}} Arrow `outwards` points from the line to its label. */

/** @param {Point} from @param {number} angle @param {number} length */
export const along = (from, angle, length) => ({
  x: from.x + Math.cos(angle) * length,
  y: from.y + Math.sin(angle) * length,
});
/** @param {Point} from @param {Point} to */
const heading = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);
/** @param {Point} one @param {Point} two */
export const distance = (one, two) => Math.hypot(one.x - two.x, one.y - two.y);
/** @param {Point} point */
const at = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** @param {State} state */
export function radius(state) {
  return Math.min(Math.max(27, state.name.length * 4.6 + 9), 58);
}

/** @param {Point} point @param {number} angle */
export function tip(point, angle) {
  return `M${at(point)}L${at(along(point, angle + 2.75, 12))}L${at(along(point, angle - 2.75, 12))}Z`;
}

/** @param {Point} from @param {Point} to @returns {Arrow} */
export function straight(from, to) {
  return { line: `M${at(from)}L${at(to)}`, tip: tip(to, heading(from, to)), anchor: to, outwards: 0 };
}

/** @param {Graph} graph @param {number} fromId @param {number} toId @returns {Arrow} */
export function arrow(graph, fromId, toId) {
  const [from, to] = [stateOf(graph, fromId), stateOf(graph, toId)];
  if (from === to) return loop(graph, from);
  const angle = heading(from, to);
  const middle = along(from, angle, distance(from, to) / 2);
  const bend = bendOf(graph, from, to);
  const control = along(middle, angle - Math.PI / 2, bend * 2);
  const start = along(from, heading(from, control), radius(from));
  const end = along(to, heading(to, control), radius(to) + 1);
  const anchor = { x: (start.x + 2 * control.x + end.x) / 4, y: (start.y + 2 * control.y + end.y) / 4 };
  const isLeft = bend ? bend > 0 : Math.cos(angle) >= 0;
  const line = `M${at(start)}Q${at(control)} ${at(along(end, heading(end, control), 6))}`;
  return { line, tip: tip(end, heading(control, end)), anchor, outwards: angle + (isLeft ? -1 : 1) * (Math.PI / 2) };
}

/** The least bend that clears the other states; an edge with an opposite keeps to its own side. @param {Graph} graph @param {State} from @param {State} to */
function bendOf(graph, from, to) {
  const [angle, length] = [heading(from, to), distance(from, to)];
  const bends = edgeOf(graph, to.id, from.id) ? [16, 56, 90] : [0, 56, -56, 90, -90];
  const clears = (/** @type {number} */ bend) =>
    graph.states.every((other) => {
      const turn = heading(from, other) - angle;
      const share = (Math.cos(turn) * distance(from, other)) / length;
      if (other === from || other === to || share <= 0 || share >= 1) return true;
      return Math.abs(-Math.sin(turn) * distance(from, other) - 4 * bend * share * (1 - share)) > radius(other) + 12;
    });
  const hitsLoop = (/** @type {number} */ bend) =>
    bend * Math.cos(angle) > 0 &&
    graph.edges.some((edge) => edge.from === edge.to && edge.from !== from.id && edge.from !== to.id);
  return bends.find((bend) => clears(bend) && !(bends.length > 3 && hitsLoop(bend))) ?? bends.find(clears) ?? bends[0];
}

/** A loop points where the state has most room, upwards if it can. @param {Graph} graph @param {State} state @returns {Arrow} */
function loop(graph, state) {
  const taken = graph.edges
    .filter((edge) => (edge.from === state.id) !== (edge.to === state.id))
    .map((edge) => heading(state, stateOf(graph, edge.from === state.id ? edge.to : edge.from)));
  if (state.start) taken.push(Math.PI);
  const room = (/** @type {number} */ angle) =>
    Math.min(1.1, ...taken.map((other) => Math.acos(Math.cos(angle - other))));
  const angles = [-2, 2, 0, 4, -1, -3, 1, 3].map((eighths) => (eighths * Math.PI) / 4);
  const outwards = angles.reduce((best, angle) => (room(angle) > room(best) + 0.01 ? angle : best));
  const size = radius(state);
  const [start, end] = [along(state, outwards - 0.45, size), along(state, outwards + 0.45, size + 1)];
  const [first, second] = [along(state, outwards - 0.5, size + 54), along(state, outwards + 0.5, size + 54)];
  const line = `M${at(start)}C${at(first)} ${at(second)} ${at(along(end, heading(end, second), 6))}`;
  return { line, tip: tip(end, heading(second, end) + 0.12), anchor: along(state, outwards, size + 33), outwards };
}
