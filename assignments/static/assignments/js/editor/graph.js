// A drawing as plain data, and the edits that can be made to it.

import { labels } from "./labels.js";

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {id: number, name: string, start: boolean, accepting: boolean}} State */
/** @typedef {{from: number, to: number, labels: string[]}} Edge */
/** @typedef {{states: State[], edges: Edge[], settings: Record<string, string>}} Graph */

const SPACING = 140;

/** @returns {Graph} */
export function emptyGraph() {
  return { states: [], edges: [], settings: {} };
}

/** @param {Graph} graph @param {number} id */
export function stateOf(graph, id) {
  const state = graph.states.find((other) => other.id === id);
  if (!state) throw new Error(`No state ${id}`);
  return state;
}

/** @param {Graph} graph @param {number} from @param {number} to */
export function edgeOf(graph, from, to) {
  return graph.edges.find((edge) => edge.from === from && edge.to === to);
}

/** The first free place on a grid. @param {Graph} graph @param {number} [columns] @returns {Point} */
export function freePlace(graph, columns = 4) {
  const { x, y } = graph.states[0] ?? { x: 100, y: 160 };
  for (let index = 0; ; index += 1) {
    const place = { x: x + SPACING * (index % columns), y: y + SPACING * Math.floor(index / columns) };
    if (graph.states.every((state) => Math.hypot(state.x - place.x, state.y - place.y) > SPACING * 0.7)) return place;
  }
}

/** The first state is the start. @param {Graph} graph @param {Point} [place] @param {string} [name] */
export function addState(graph, place = freePlace(graph), name = "") {
  let number = 0;
  while (graph.states.some((state) => state.name === `q${number}`)) number += 1;
  const id = Math.max(-1, ...graph.states.map((state) => state.id)) + 1;
  const state = { id, name: name || `q${number}`, x: place.x, y: place.y, start: id === 0, accepting: false };
  graph.states.push(state);
  return state;
}

/** @param {Graph} graph @param {number} id */
export function removeState(graph, id) {
  graph.states = graph.states.filter((state) => state.id !== id);
  graph.edges = graph.edges.filter((edge) => edge.from !== id && edge.to !== id);
}

/** The edge between two states, made if it is new. @param {Graph} graph @param {number} from @param {number} to */
export function connect(graph, from, to) {
  const edge = edgeOf(graph, from, to) ?? { from, to, labels: [] };
  if (!graph.edges.includes(edge)) graph.edges.push(edge);
  return edge;
}

/** @param {Graph} graph @param {number} from @param {number} to */
export function disconnect(graph, from, to) {
  graph.edges = graph.edges.filter((edge) => edge.from !== from || edge.to !== to);
}

/** @param {Graph} graph @param {number} id @param {string} name */
export function isNameFree(graph, id, name) {
  return name !== "" && graph.states.every((state) => state.id === id || state.name !== name);
}

/** In the format that the checker reads. @param {Graph} graph */
export function toDrawing(graph) {
  const index = new Map(graph.states.map((state, position) => [state.id, position]));
  return JSON.stringify({
    drawing: labels.kind,
    states: graph.states.map(({ id: _id, x, y, ...rest }) => ({ ...rest, x: Math.round(x), y: Math.round(y) })),
    edges: graph.edges.map((edge) => ({ from: index.get(edge.from), to: index.get(edge.to), labels: edge.labels })),
    settings: graph.settings,
  });
}

/** @param {any} drawing @returns {Graph} */
export function fromDrawing(drawing) {
  const states = drawing.states.map((/** @type {State} */ state, /** @type {number} */ id) => ({ ...state, id }));
  return { states, edges: drawing.edges, settings: drawing.settings ?? {} };
}

/** Editing the text must not scatter a diagram that the student has arranged. @param {Graph} graph @param {Graph} old */
export function keepPlaces(graph, old) {
  const places = new Map(old.states.map((state) => [state.name, state]));
  const fresh = graph.states.filter((state) => !places.has(state.name));
  if (fresh.length * 2 > graph.states.length) return graph;
  const placed = { ...graph, states: graph.states.filter((state) => places.has(state.name)) };
  for (const state of [...placed.states, ...fresh]) {
    const { x, y } = places.get(state.name) ?? freePlace(placed);
    placed.states.push(Object.assign(state, { x, y }));
  }
  return graph;
}

/** As a list of moves. @param {Graph} graph */
export function toText(graph) {
  const settings = Object.entries(graph.settings).map(([name, value]) => `${name}: ${value}`);
  if (!graph.states.length) return settings.join("\n");
  const spell = (/** @type {State} */ { name }) =>
    /^(\w+|\{[\w,]*\})$/.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  const list = (/** @type {State[]} */ states) => states.map(spell).join(", ") || "-";
  const isLoose = graph.states.some(({ id }) => !graph.edges.some((edge) => edge.from === id || edge.to === id));
  return [
    ...settings,
    ...(isLoose ? [`states: ${list(graph.states)}`] : []),
    `start: ${list(graph.states.filter((state) => state.start))}`,
    `accept: ${list(graph.states.filter((state) => state.accepting))}`,
    ...graph.edges.flatMap((edge) =>
      labels.lines(spell(stateOf(graph, edge.from)), edge.labels, spell(stateOf(graph, edge.to))),
    ),
  ].join("\n");
}
