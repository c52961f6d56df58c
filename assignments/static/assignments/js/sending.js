// Submitting is htmx's work. This adds what it cannot know: the drawing, and what to say when sending fails.

import { find } from "./dom.js";
import { complain, say } from "./page.js";
import { csrfToken, explain } from "./server.js";

/** @param {string} name @param {(detail: any) => void} listener */
function onHtmx(name, listener) {
  document.addEventListener(`htmx:${name}`, (event) => event instanceof CustomEvent && listener(event.detail));
}

/** @param {import("./answer.js").Answer} answer */
export function connectSending(answer) {
  const form = find("#answer", HTMLFormElement);
  const feedback = find("#feedback");
  const drawing = find("[name=drawing]", HTMLInputElement);
  /** @type {WeakMap<Event, FormData>} */
  const submitted = new WeakMap();
  let hadFocus = false;
  let sentToken = "";

  const carryDrawing = () => {
    drawing.value = answer.fields.drawing;
  };
  carryDrawing();
  answer.watch((cause) => {
    carryDrawing();
    if (cause !== "follow") sentToken = "";
  });

  // Enter in a cell or a name must not spend an attempt. With Ctrl or ⌘ it submits.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    if (event.ctrlKey || event.metaKey) form.requestSubmit();
    else if (event.target instanceof HTMLInputElement && event.target.type !== "file") event.preventDefault();
  });

  // An answer may wait behind a slow one, and must then go as it stood when it was submitted.
  /** @param {Event} event */
  function keepAsSubmitted(event) {
    const fields = new FormData(form);
    // An unchanged answer keeps its token, so that however slow a double click is, it counts once.
    sentToken ||= String(fields.get("token") ?? "");
    fields.set("token", sentToken);
    submitted.set(event, fields);
  }
  form.addEventListener("submit", keepAsSubmitted, { capture: true });

  onHtmx("configRequest", ({ elt, formData, triggeringEvent }) => {
    if (elt !== form) return;
    for (const [name, value] of submitted.get(triggeringEvent) ?? []) {
      if (value instanceof File && !value.name) formData.delete(name);
      else formData.set(name, value);
    }
    formData.set("csrfmiddlewaretoken", csrfToken());
    complain("");
  });
  // The reply to a poll is of no use once newer feedback has taken the poll's place.
  onHtmx("beforeSend", ({ elt }) => {
    if (elt.id !== "poll") return;
    const ignoreIfLate = (/** @type {Event} */ event) => elt.isConnected || event.preventDefault();
    elt.addEventListener("htmx:beforeOnLoad", ignoreIfLate, { once: true });
  });
  onHtmx("beforeSwap", (detail) => {
    hadFocus = feedback.contains(document.activeElement);
    if (detail.xhr.responseText.includes('id="announcement" hx-swap-oob')) {
      Object.assign(detail, { shouldSwap: true, isError: false });
    }
  });
  onHtmx("afterSettle", ({ requestConfig }) => {
    if (hadFocus && !feedback.contains(document.activeElement)) feedback.focus({ preventScroll: true });
    if (requestConfig.elt === form) feedback.firstElementChild?.scrollIntoView({ block: "nearest" });
  });
  onHtmx("responseError", ({ xhr }) => complain(xhr.status >= 500 ? say("notSent") : explain(xhr.status)));
  for (const failure of ["sendError", "timeout"])
    onHtmx(failure, ({ elt }) => elt === form && complain(say("notSent")));
}
