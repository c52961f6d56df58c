// Every question about what an answer means goes to the checker. Nothing in the browser knows the semantics.

import { find } from "./dom.js";
import { complain, say } from "./page.js";

/** An error whose message is fit for the student. */
export class Trouble extends Error {}

/** Signing in again, in another tab, changes the token; the cookie always has the current one. */
export function csrfToken() {
  return (
    /(?:^|; )csrftoken=([^;]+)/.exec(document.cookie)?.[1] ?? find("[name=csrfmiddlewaretoken]", HTMLInputElement).value
  );
}

/** @param {number} status */
export function explain(status) {
  return say({ 401: "signedOut", 403: "signedOut", 413: "tooLarge" }[status] ?? "offline");
}

/**
 * @param {string} address
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
export async function request(address, options = {}) {
  const headers = { Accept: "application/json", "X-CSRFToken": csrfToken() };
  const response = await fetch(address, { ...options, headers }).catch(() => null);
  const data = response?.ok && (await response.json().catch(() => null));
  if (!data) throw new Trouble(explain(response?.status ?? 0));
  if (data.refusal) throw new Trouble(data.refusal);
  return data;
}

/**
 * @param {string} tool
 * @param {Record<string, string | Blob | string[]>} fields
 */
export function ask(tool, fields) {
  const body = new FormData();
  for (const [name, values] of Object.entries(fields)) {
    for (const value of [values].flat()) body.append(name, value);
  }
  return request((find("#workbench").dataset.tools ?? "").replace("TOOL", tool), { method: "POST", body });
}

/**
 * Runs something that the student asked for, and tells them if it fails.
 * @param {() => Promise<unknown>} action
 * @param {(message: string) => void} [report]
 */
export async function attempt(action, report = complain) {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Trouble)) throw error;
    report(error.message);
  }
}
