// The transition table: the same graph as plain form fields, which is also the way in for a screen reader.

import { find, html, set } from "../dom.js";
import { announce, page, say } from "../page.js";
import { addState, connect, edgeOf, isNameFree, removeState, stateOf } from "./graph.js";
import { labels } from "./labels.js";

/** @typedef {import("./graph.js").Graph} Graph */
/** @typedef {import("./graph.js").State} State */
/** @typedef {{key: string, title: string, label: (state: State) => string, get: (graph: Graph, id: number) => string, put: (graph: Graph, id: number, text: string) => void}} Column */

const FIXED_COLUMNS = 3;

/** Where a name such as {1,2} is always one state, whatever the order of its members. @param {Graph} graph @param {string} text */
function wholeName(graph, text) {
  const members = (/** @type {string} */ name) =>
    name.startsWith("{") ? String(name.match(/[^{},\s]+/g)?.sort()) : name.replaceAll(" ", "");
  return /^-?$/.test(text) ? [] : [graph.states.find(({ name }) => members(name) === members(text))?.name ?? text];
}

/** Commas inside a name such as {1,2} do not separate. @param {Graph} graph @param {string} text */
function namesIn(graph, text) {
  if (graph.states.some((state) => state.name === text.trim())) return [text.trim()];
  if (page.namesAreWhole) return wholeName(graph, text.trim());
  const names = text.split(/,(?![^{([]*[})\]])/).map((name) => name.trim());
  return names.flatMap((name) => {
    const members = /^\{(.*)\}$/
      .exec(name)?.[1]
      .split(",")
      .map((member) => member.trim());
    const isSet = members?.every((member) => !member || graph.states.some((state) => state.name === member));
    return graph.states.some((state) => state.name === name)
      ? [name]
      : ((isSet && members) || [name]).filter((n) => !/^[-∅]?$/.test(n));
  });
}

/** A column for each symbol, whose cells name states. @param {Graph} graph @returns {Column[]} */
function symbolColumns(graph) {
  return [...new Set([...labels.keys, ...graph.edges.flatMap((edge) => edge.labels)])].map((symbol) => ({
    key: `on ${symbol}`,
    title: symbol,
    label: ({ name }) => say("cell", { name, symbol }),
    get: (now, id) =>
      now.edges
        .filter((edge) => edge.from === id && edge.labels.includes(symbol))
        .map((edge) => stateOf(now, edge.to).name)
        .join(", "),
    put(now, id, text) {
      const targets = namesIn(now, text).map(
        (name) => now.states.find((state) => state.name === name) ?? addState(now, undefined, name),
      );
      for (const edge of now.edges.filter(({ from }) => from === id))
        edge.labels = edge.labels.filter((label) => label !== symbol);
      for (const target of new Set(targets)) connect(now, id, target.id).labels.push(symbol);
    },
  }));
}

/** A column for each state, whose cells hold labels. @param {Graph} graph @returns {Column[]} */
function targetColumns(graph) {
  return graph.states.map((target) => ({
    key: `to ${target.id}`,
    title: `→ ${target.name}`,
    label: ({ name }) => say("cellTo", { name, to: target.name }),
    get: (now, id) => labels.join(edgeOf(now, id, target.id)?.labels ?? []),
    put: (now, id, text) => Object.assign(connect(now, id, target.id), { labels: labels.split(text) }),
  }));
}

export class Table {
  #head = find("#view-table thead tr");
  #body = find("#view-table tbody");
  /** @type {Map<string, HTMLElement>} */ #parts = new Map();
  /** @type {Column[]} */ #columns = [];

  /** @param {import("../answer.js").Answer} answer */
  constructor(answer) {
    this.answer = answer;
    find("#view-table table").classList.toggle("long", !labels.areSymbols);
    find("#table-add").addEventListener("click", () => {
      const state = answer.draw((graph) => addState(graph));
      this.#parts.get(`${state.id} name`)?.querySelector("input")?.focus();
      announce(say("added", { name: state.name }));
    });
  }

  /** Cells are kept, not made again: the focus is on its way to the next one when a change arrives. @param {(part: {state: number}) => string} marksOf */
  draw(marksOf) {
    const { graph } = this.answer;
    const known = this.#parts;
    this.#parts = new Map();
    /** @param {string} key @param {() => HTMLElement} make */
    const part = (key, make) => {
      const element = known.get(key) ?? make();
      this.#parts.set(key, element);
      return element;
    };
    this.#columns = labels.areSymbols ? symbolColumns(graph) : targetColumns(graph);
    const titles = this.#columns.map(({ title }) => html("th", { scope: "col", class: "symbol" }, title));
    this.#head.replaceChildren(...[...this.#head.children].slice(0, FIXED_COLUMNS), ...titles, html("td"));
    const rows = graph.states.map((state) => {
      const { id, name } = state;
      const cells = [
        show(
          part(`${id} name`, () => this.#nameCell(id)),
          say("nameOf", { name }),
          name,
        ),
        show(
          part(`${id} start`, () => this.#flagCell(id, "start")),
          say("isStart", { name }),
          state.start,
        ),
        show(
          part(`${id} accepting`, () => this.#flagCell(id, "accepting")),
          say("isAccepting", { name }),
          state.accepting,
        ),
        ...this.#columns.map(({ key, label, get }) =>
          show(
            part(`${id} ${key}`, () => this.#moveCell(id, key)),
            label(state),
            get(graph, id),
          ),
        ),
        show(
          part(`${id} remove`, () => this.#removeCell(id)),
          say("remove", { name }),
          "",
        ),
      ];
      return arrange(
        set(
          part(`${id}`, () => html("tr")),
          { class: marksOf({ state: id }) },
        ),
        cells,
      );
    });
    arrange(this.#body, rows);
  }

  /** @param {number} id */
  #nameCell(id) {
    const input = textField((text) => {
      const name = text.trim();
      if (isNameFree(this.answer.graph, id, name))
        return this.answer.draw((graph) => Object.assign(stateOf(graph, id), { name }));
      input.value = stateOf(this.answer.graph, id).name;
      announce(say("nameTaken"));
    });
    return html("th", { scope: "row" }, input);
  }

  /** @param {number} id @param {"start" | "accepting"} flag */
  #flagCell(id, flag) {
    const input = html("input", { type: "checkbox" });
    input.addEventListener("change", () =>
      this.answer.draw((graph) => Object.assign(stateOf(graph, id), { [flag]: input.checked })),
    );
    return html("td", {}, input);
  }

  /** @param {number} id @param {string} key */
  #moveCell(id, key) {
    const change = (/** @type {string} */ text) =>
      this.answer.draw((graph) => {
        this.#columns.find((column) => column.key === key)?.put(graph, id, text);
        graph.edges = graph.edges.filter((edge) => edge.from !== id || edge.labels.length);
      });
    return html("td", {}, textField(change));
  }

  /** @param {number} id */
  #removeCell(id) {
    const button = html("button", { type: "button", class: "danger" }, "×");
    button.addEventListener("click", () => {
      find("#table-add").focus();
      this.answer.draw((graph) => removeState(graph, id));
      announce(say("deleted"));
    });
    return html("td", {}, button);
  }
}

/** @param {(text: string) => unknown} change */
function textField(change) {
  const input = html("input", { type: "text", autocapitalize: "off", autocomplete: "off", spellcheck: false });
  const commit = () => input.isConnected && input.value !== input.defaultValue && change(input.value);
  input.addEventListener("change", commit);
  input.addEventListener("keydown", (event) => event.key === "Enter" && commit());
  return input;
}

/** @param {HTMLElement} cell @param {string} label @param {string | boolean} value */
function show(cell, label, value) {
  const control = set(find("*", HTMLElement, cell), { "aria-label": label });
  if (!(control instanceof HTMLInputElement)) return cell;
  if (typeof value === "boolean") control.checked = value;
  else if (control.defaultValue !== value || control !== document.activeElement)
    control.value = control.defaultValue = value;
  return cell;
}

/** Makes these the children, and moves none that is in its place. @param {HTMLElement} parent @param {HTMLElement[]} children */
function arrange(parent, children) {
  for (const old of [...parent.children]) {
    if (!children.some((child) => child === old)) old.remove();
  }
  for (const [index, child] of children.entries()) {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  }
  return parent;
}
