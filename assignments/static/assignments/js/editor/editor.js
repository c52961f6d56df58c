// The diagram editor: what is selected and lit, and the commands that pointer, keys and buttons share.

import { find, onClick } from "../dom.js";
import { announce, say } from "../page.js";
import { ask, attempt } from "../server.js";
import { Canvas, keyOf } from "./canvas.js";
import { addState, connect, disconnect, edgeOf, freePlace, removeState, stateOf } from "./graph.js";
import { Inspector } from "./inspector.js";
import { connectKeyboard } from "./keyboard.js";
import { labels } from "./labels.js";
import { connectPointer } from "./pointer.js";
import { Table } from "./table.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./canvas.js").Part} Part */
/** @typedef {import("./graph.js").Point} Point */

export class Editor {
  /** @type {Part | null} */ selected = null;
  /** @type {import("../player.js").Frame | null} */ #frame = null;
  #hinted = "";
  #aimed = -1;
  isTouched = false;
  frame = find("#canvas", SVGSVGElement);

  /** @param {import("../answer.js").Answer} answer */
  constructor(answer) {
    const world = find("g", SVGGElement, this.frame);
    this.answer = answer;
    this.canvas = new Canvas(world);
    this.viewport = new Viewport(this.frame, world);
    this.inspector = new Inspector(this);
    this.table = new Table(answer);
    connectPointer(this);
    connectKeyboard(this);
    answer.watch((cause) => {
      if (cause !== "follow") this.#hinted = "";
      this.#redraw();
      if (cause !== "edit") this.viewport.fit();
    });
    new ResizeObserver(() => this.viewport.fit()).observe(this.frame);
    /** @type {Record<string, () => unknown>} */
    const commands = {
      add: () => this.add(),
      delete: () => this.remove(),
      tidy: () => attempt(() => this.#tidy()),
      fit: () => this.viewport.fit(),
      "zoom-in": () => this.viewport.zoom(1.25),
      "zoom-out": () => this.viewport.zoom(0.8),
    };
    onClick("do", (name) => commands[name]?.());
    this.#redraw();
  }

  /** @param {Part | null} part */
  select(part) {
    this.selected = part;
    this.#redraw();
  }

  /** @param {Part | null} part */
  focus(part) {
    this.select(part);
    (this.canvas.element(part) ?? this.frame).focus({ preventScroll: true });
  }

  /** @param {Point} [place] */
  add(place) {
    const columns = this.frame.clientWidth < 480 ? 2 : 4;
    const state = this.answer.draw((graph) => addState(graph, place ?? freePlace(graph, columns)));
    this.focus({ state: state.id });
    if (!place) this.viewport.fit();
    announce(say("added", { name: state.name }));
  }

  /** A move to a state, or to a new state at a point. @param {number} from @param {number | Point} to */
  connect(from, to) {
    const target = typeof to === "number" ? to : this.answer.draw((graph) => addState(graph, to)).id;
    this.answer.draw((graph) => connect(graph, from, target), `edge ${from} ${target}`);
    this.focus({ from, to: target });
    // On a touch screen the symbol buttons are quicker than a keyboard that covers the diagram.
    if (!this.isTouched || !labels.areSymbols) this.inspector.edit();
  }

  /** @param {"start" | "accepting"} flag */
  toggle(flag) {
    const { selected } = this;
    if (!selected || !("state" in selected)) return;
    const isOn = !stateOf(this.answer.graph, selected.state)[flag];
    this.answer.draw((graph) => Object.assign(stateOf(graph, selected.state), { [flag]: isOn }));
    announce(this.canvas.element(selected)?.getAttribute("aria-label") ?? "");
  }

  remove() {
    const part = this.selected;
    if (!part) return;
    this.focus("from" in part ? { state: part.from } : null);
    this.answer.draw((graph) =>
      "state" in part ? removeState(graph, part.state) : disconnect(graph, part.from, part.to),
    );
    announce(say("deleted"));
  }

  /** Shows the arrow that is being drawn. @param {number} from @param {number | Point | null} to */
  aim(from, to) {
    this.canvas.drawGhost(this.answer.graph, from, to);
    const aimed = typeof to === "number" ? to : -1;
    if (aimed === this.#aimed) return;
    this.#aimed = aimed;
    this.#redraw();
  }

  /** @param {import("../player.js").Frame | null} frame */
  light(frame) {
    this.#frame = frame;
    this.#redraw();
  }

  /** @param {string} name */
  hint(name) {
    this.#hinted = name;
    this.#redraw();
    this.viewport.fit();
    this.frame.scrollIntoView({ block: "nearest" });
    announce(say("state", { name }));
  }

  async #tidy() {
    const { states, edges } = this.answer.graph;
    const ids = states.map((state) => state.id);
    const starts = states.flatMap((state, index) => (state.start ? [index] : []));
    const arrows = edges.map((edge) => [ids.indexOf(edge.from), ids.indexOf(edge.to)]);
    const { places } = await ask("tidy", { outline: JSON.stringify([ids.length, starts, arrows]) });
    if (!ids.length) return;
    this.answer.draw((graph) => {
      for (const state of graph.states) [state.x, state.y] = places[ids.indexOf(state.id)] ?? [state.x, state.y];
    });
    this.viewport.fit();
  }

  /** @param {Part} part */
  #marksOf(part) {
    const name = (/** @type {number} */ id) => stateOf(this.answer.graph, id).name;
    const isState = "state" in part;
    const marks = {
      selected: keyOf(part) === keyOf(this.selected),
      lit: isState
        ? this.#frame?.active.includes(name(part.state))
        : this.#frame?.arrows.some(([from, to]) => from === name(part.from) && to === name(part.to)),
      hinted: isState && name(part.state) === this.#hinted,
      aimed: isState && part.state === this.#aimed,
    };
    return Object.entries(marks)
      .flatMap(([mark, holds]) => (holds ? [mark] : []))
      .join(" ");
  }

  #redraw() {
    const { graph, isDrawn, text } = this.answer;
    const part = this.selected;
    const exists =
      part && ("state" in part ? graph.states.some(({ id }) => id === part.state) : edgeOf(graph, part.from, part.to));
    if (!exists) this.selected = null;
    const focused = document.activeElement;
    this.canvas.draw(graph, (drawn) => this.#marksOf(drawn));
    this.table.draw((drawn) => this.#marksOf(drawn));
    this.inspector.show();
    // An undo can take away the very thing that has the focus.
    if (focused && focused !== document.body && !focused.checkVisibility()) {
      (this.frame.checkVisibility() ? this.frame : find("#table-add")).focus({ preventScroll: true });
    }
    const isUndrawable = !isDrawn && text.trim() !== "" && !graph.states.length && !Object.keys(graph.settings).length;
    find(".blank").hidden = isUndrawable || graph.states.length > 0;
    for (const notice of document.querySelectorAll(".undrawable")) notice.toggleAttribute("hidden", !isUndrawable);
  }
}
