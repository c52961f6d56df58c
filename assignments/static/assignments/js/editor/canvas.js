// Draws the graph. Elements are kept from one drawing to the next, so that focus and a finger stay on them.

import { set, svg } from "../dom.js";
import { say } from "../page.js";
import { along, arrow, radius, straight, tip } from "./geometry.js";
import { stateOf } from "./graph.js";
import { labels } from "./labels.js";

/** @typedef {import("./graph.js").Graph} Graph */
/** @typedef {{state: number} | {from: number, to: number}} Part */

const LINE_HEIGHT = 18;
const CHARACTER_WIDTH = 9;

/** @param {Part | null} part */
export function keyOf(part) {
  if (!part) return "";
  return "state" in part ? `${part.state}` : `${part.from}>${part.to}`;
}

/** @param {EventTarget | null} target @returns {Part | null} */
export function partAt(target) {
  const key = target instanceof Element && target.closest("[data-part]")?.getAttribute("data-part");
  if (!key) return null;
  const [from, to] = key.split(">").map(Number);
  return to === undefined ? { state: from } : { from, to };
}

export class Canvas {
  /** @type {Map<string, SVGGElement>} */ #elements = new Map();
  #edges = svg("g");
  #states = svg("g");
  #ghost = svg("g", { class: "edge ghost" });

  /** @param {SVGGElement} world */
  constructor(world) {
    world.append(this.#states, this.#edges, this.#ghost);
  }

  /** @param {Part | null} part */
  element(part) {
    return this.#elements.get(keyOf(part));
  }

  /** @param {Graph} graph @param {(part: Part) => string} marksOf the classes that a part has now */
  draw(graph, marksOf) {
    const stale = new Set(this.#elements.keys());
    /** @param {Part} part @param {SVGGElement} layer @param {string} kind @param {string} label */
    const place = (part, layer, kind, label) => {
      const key = keyOf(part);
      const element =
        this.#elements.get(key) ?? layer.appendChild(svg("g", { "data-part": key, tabindex: 0, role: "button" }));
      this.#elements.set(key, element);
      stale.delete(key);
      return set(element, { class: `${kind} ${marksOf(part)}`, "aria-label": label });
    };
    for (const state of graph.states) {
      const words = [
        say("state", { name: state.name }),
        state.start && say("start"),
        state.accepting && say("accepting"),
      ];
      const element = place({ state: state.id }, this.#states, "state", words.filter(Boolean).join(", "));
      fill(set(element, { transform: `translate(${state.x} ${state.y})` }), stateShapes(state));
    }
    for (const edge of graph.edges) {
      const ends = { from: stateOf(graph, edge.from).name, to: stateOf(graph, edge.to).name };
      const label = say("edge", { ...ends, label: labels.join(edge.labels) || say("noLabel") });
      fill(place(edge, this.#edges, edge.labels.length ? "edge" : "edge unlabelled", label), edgeShapes(graph, edge));
    }
    for (const key of stale) {
      const element = this.#elements.get(key);
      this.#elements.delete(key);
      element?.remove();
    }
  }

  /**
   * The arrow that is being drawn, to a state or to a point; null for none.
   * @param {Graph} graph @param {number} from @param {number | import("./graph.js").Point | null} to
   */
  drawGhost(graph, from, to) {
    if (to === null) return this.#ghost.replaceChildren();
    const shape = typeof to === "number" ? arrow(graph, from, to) : straight(stateOf(graph, from), to);
    this.#ghost.replaceChildren(
      svg("path", { class: "line", d: shape.line }),
      svg("path", { class: "tip", d: shape.tip }),
    );
  }
}

/** Replaces only the shapes that differ. @param {Element} element @param {Element[]} shapes */
function fill(element, shapes) {
  if (element.children.length !== shapes.length) return element.replaceChildren(...shapes);
  for (const [index, shape] of shapes.entries()) {
    if (!element.children[index].isEqualNode(shape)) element.children[index].replaceWith(shape);
  }
}

/** @param {import("./graph.js").State} state */
function stateShapes(state) {
  const size = radius(state);
  const handle = along({ x: 0, y: 0 }, Math.PI / 4, size + 7);
  const squeezed = state.name.length > 11 ? { textLength: size * 2 - 14, lengthAdjust: "spacingAndGlyphs" } : undefined;
  return [
    svg("circle", { class: "halo", r: size + 6 }),
    svg("path", { class: "entry", d: state.start ? `M${-size - 32} 0h26` : "" }),
    svg("path", { class: "tip", d: state.start ? tip({ x: -size - 1, y: 0 }, 0) : "" }),
    svg("circle", { class: "body", r: size }),
    svg("circle", { class: "ring", r: state.accepting ? size - 4.5 : 0 }),
    svg("text", squeezed, state.name),
    svg(
      "g",
      { class: "handle", transform: `translate(${handle.x} ${handle.y})` },
      svg("circle", { r: 11 }),
      svg("path", { d: "M-5 0H5M1-4 5 0 1 4" }),
    ),
  ];
}

/** @param {Graph} graph @param {import("./graph.js").Edge} edge */
function edgeShapes(graph, edge) {
  const shape = arrow(graph, edge.from, edge.to);
  const lines = (labels.areSymbols ? [labels.join(edge.labels)] : edge.labels).filter(Boolean);
  if (!lines.length) lines.push("?");
  const width = Math.max(...lines.map((line) => line.length)) * CHARACTER_WIDTH;
  const height = lines.length * LINE_HEIGHT;
  const x = shape.anchor.x + Math.cos(shape.outwards) * (width / 2 + 7);
  const y = shape.anchor.y + Math.sin(shape.outwards) * (height / 2 + 4);
  const rows = lines.map((line, index) =>
    svg("tspan", { x, y: y + (index - (lines.length - 1) / 2) * LINE_HEIGHT }, line),
  );
  return [
    svg("path", { class: "reach", d: shape.line, pathLength: 10, "stroke-dasharray": "0 2 6 2" }),
    svg("path", { class: "line", d: shape.line }),
    svg("path", { class: "tip", d: shape.tip }),
    svg("rect", {
      class: "halo",
      x: x - width / 2 - 5,
      y: y - height / 2 - 2,
      width: width + 10,
      height: height + 4,
      rx: 5,
    }),
    svg("text", {}, ...rows),
  ];
}
