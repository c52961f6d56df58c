// Small helpers for the page. Text only ever goes in as text.

/**
 * The element that must be there.
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {new () => T} [type]
 * @param {ParentNode} [root]
 * @returns {T}
 */
export function find(selector, type, root = document) {
  const found = root.querySelector(selector);
  if (!found || (type && !(found instanceof type))) throw new Error(`The page has no ${selector}`);
  return /** @type {T} */ (found);
}

/** @typedef {Record<string, string | number | boolean | null>} Attributes */

/**
 * Sets attributes; null removes one.
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 */
export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  const element = set(document.createElement(tag), attributes);
  element.append(...children);
  return element;
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  element.append(...children);
  return element;
}

/**
 * A message from the server, in which pieces of an answer stand between backticks.
 * @param {string} text
 */
export function sentence(text) {
  const [words, ...figures] = text.split("\n\n");
  const pieces = words.split("`").map((piece, index) => (index % 2 ? html("code", {}, piece) : piece));
  return figures.length ? [...pieces, html("samp", { class: "figure" }, figures.join("\n\n"))] : pieces;
}

/**
 * Calls `action` for a click on anything that has, or will have, this data attribute.
 * @param {string} name
 * @param {(value: string, element: Element, event: Event) => void} action
 */
export function onClick(name, action) {
  document.addEventListener("click", (event) => {
    const element = event.target instanceof Element && event.target.closest(`[data-${name}]`);
    if (element) action(element.getAttribute(`data-${name}`) ?? "", element, event);
  });
}

/**
 * @param {() => unknown} action
 * @param {number} milliseconds
 */
export function debounced(action, milliseconds) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(action, milliseconds);
  };
}

/** @param {EventTarget | null} target */
export function isTyping(target) {
  return target instanceof Element && target.matches("input:not([type=checkbox]), textarea, select");
}
