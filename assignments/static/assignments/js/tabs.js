// The views of the answer, as tabs.

import { find, set } from "./dom.js";

const tabs = [...document.querySelectorAll("[role=tab]")].filter((tab) => tab instanceof HTMLElement);

export function currentView() {
  return tabs.find((tab) => tab.ariaSelected === "true")?.id.replace("tab-", "") ?? "text";
}

/** @param {string} name */
export function showView(name) {
  if (!document.getElementById(`tab-${name}`)) return;
  for (const tab of tabs) {
    const isShown = tab.id === `tab-${name}`;
    set(tab, { "aria-selected": isShown, tabindex: isShown ? 0 : -1 });
    set(find(`#${tab.getAttribute("aria-controls")}`), { role: "tabpanel", "aria-labelledby": tab.id }).hidden =
      !isShown;
  }
}

for (const [index, tab] of tabs.entries()) {
  tab.addEventListener("click", () => showView(tab.id.replace("tab-", "")));
  tab.addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const other = step && tabs.at((index + step) % tabs.length);
    if (!other) return;
    other.focus();
    other.click();
  });
}
