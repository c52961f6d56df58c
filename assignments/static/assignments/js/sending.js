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

  onHtmx("configRequest", ({ elt, parameters }) => {
    if (elt !== form) return;
    // An unchanged answer keeps its token, so that however slow a double click is, it counts once.
    sentToken ||= parameters.token ?? "";
    parameters.token = sentToken;
    parameters.csrfmiddlewaretoken = csrfToken();
    complain("");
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
