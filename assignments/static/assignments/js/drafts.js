// Drafts go to the server. The browser holds only what the server has not confirmed, so a shared computer keeps nothing.

import { debounced, find } from "./dom.js";
import { page, say } from "./page.js";
import { ask, attempt } from "./server.js";

const key = find("#workbench").dataset.draft ?? "";
const isLocal = find("#workbench").hasAttribute("data-local"); // Practice is kept in the tab alone.
const RETRY = 5000;

/** Storage may be blocked, as in a frame. @template T @param {(storage: Storage) => T} use */
function stored(use) {
  try {
    return key ? use(isLocal ? sessionStorage : localStorage) : null;
  } catch {
    return null;
  }
}

/** @returns {import("./page.js").Saved | null} */
export function unsavedDraft() {
  const draft = stored((storage) => JSON.parse(storage.getItem(key) ?? "null"));
  return draft && draft.savedAt >= (page.opening.savedAt ?? 0) - 60_000 ? draft : null;
}

/** @param {import("./answer.js").Answer} answer */
export function keepDrafts(answer) {
  if (!key) return;
  const status = find("#draft-status");
  let isSending = false;
  let edits = 0;

  async function send() {
    if (isSending) return; // One at a time, or an older draft could arrive last.
    const sent = edits;
    isSending = true;
    await attempt(
      async () => {
        await ask("save", answer.fields);
        if (sent !== edits) return sendSoon();
        stored((storage) => storage.removeItem(key));
        status.textContent = say("saved");
      },
      (message) => {
        status.textContent = message;
        setTimeout(sendSoon, RETRY);
      },
    );
    isSending = false;
  }

  const sendSoon = debounced(send, 700);
  answer.watch((cause) => {
    if (cause === "follow") return;
    edits += 1;
    stored((storage) => storage.setItem(key, JSON.stringify({ ...answer.fields, savedAt: Date.now() })));
    if (isLocal) return;
    status.textContent = say("saving");
    sendSoon();
  });
  if (isLocal) return;
  window.addEventListener("online", () => unsavedDraft() && sendSoon());
  if (unsavedDraft()) sendSoon();
}
