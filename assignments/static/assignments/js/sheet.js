// The blanks of an answer that comes in steps, and the triangle of pairs. They live in the drawing's settings.

import { find, html } from "./dom.js";
import { page, say } from "./page.js";

/** @typedef {import("./answer.js").Answer} Answer */
/** @typedef {{element: HTMLElement, show: (text: string) => void, key: string}} Part */

/** @param {Answer} answer @param {string} key @param {string} text @param {string} [step] */
function put(answer, key, text, step) {
  answer.draw((graph) => {
    if (text.trim()) graph.settings[key] = text;
    else delete graph.settings[key];
  }, step);
}

/** @param {Answer} answer @param {{key: string, label: string, example: string}} blank @returns {Part} */
function field(answer, { key, label, example }) {
  const input = html("input", {
    placeholder: example || null,
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: false,
  });
  input.addEventListener("input", () => put(answer, key, input.value, `blank ${key}`));
  const show = (/** @type {string} */ text) => {
    if (input.value.trim() !== text.trim()) input.value = text;
  };
  return { key, show, element: html("label", { class: "blank-field" }, html("span", {}, label), input) };
}

/** @param {Answer} answer @param {{key: string, label: string, states: string[]}} triangle @returns {Part} */
function pairs(answer, { key, label, states }) {
  /** @type {Map<string, HTMLInputElement>} */
  const boxes = new Map();
  const rows = states.slice(1).map((row, index) => {
    const cells = states.slice(0, index + 1).map((column) => {
      const box = html("input", { type: "checkbox", "aria-label": say("pair", { one: column, two: row }) });
      boxes.set(`(${column},${row})`, box);
      return html("td", {}, html("label", {}, box));
    });
    return html("tr", {}, html("th", { scope: "row" }, row), ...cells);
  });
  const foot = html("tr", {}, html("td"), ...states.slice(0, -1).map((name) => html("th", { scope: "col" }, name)));
  const table = html("table", { class: "triangle" }, html("caption", {}, label), html("tbody", {}, ...rows, foot));
  table.addEventListener("change", () =>
    put(answer, key, [...boxes].flatMap(([pair, box]) => (box.checked ? [pair] : [])).join(" ")),
  );
  const show = (/** @type {string} */ text) => {
    const names = text.match(/[\p{L}\p{N}_']+/gu) ?? [];
    const marked = names.flatMap((name, at) =>
      at % 2 ? [`(${names[at - 1]},${name})`, `(${name},${names[at - 1]})`] : [],
    );
    for (const [pair, box] of boxes) box.checked = marked.includes(pair);
  };
  return { key, show, element: html("div", { class: "scroll" }, table) };
}

/** @param {Answer} answer */
export function connectSheet(answer) {
  const { blanks = [], rows = [], triangle } = page.sheet;
  /** @type {Part[]} */
  const parts = triangle ? [pairs(answer, triangle)] : blanks.map((/** @type {any} */ blank) => field(answer, blank));
  const elements = parts.map((part) => part.element);
  const grid = rows.map((/** @type {number} */ length) =>
    html("div", { class: "cells" }, ...elements.splice(0, length)),
  );
  find("#view-sheet").prepend(...(grid.length ? [html("div", { class: "scroll" }, ...grid)] : []), ...elements);
  const show = () => {
    for (const part of parts) part.show(answer.graph.settings[part.key] ?? "");
  };
  answer.watch(show);
  show();
}
