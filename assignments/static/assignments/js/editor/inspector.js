// The fields and buttons for whatever is selected. They also do everything that a drag does, without one.

import { find, html, set } from "../dom.js";
import { announce, say } from "../page.js";
import { connect, edgeOf, isNameFree, stateOf } from "./graph.js";
import { labels } from "./labels.js";

export class Inspector {
  #name = find("#state-name", HTMLInputElement);
  #target = find("#state-target", HTMLSelectElement);
  #label = find("#edge-label", HTMLInputElement);
  #isOwnEdit = false;

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.#name.addEventListener("input", () => this.#rename());
    this.#name.addEventListener("blur", () => this.show());
    this.#label.addEventListener("input", () => this.#relabel(labels.split(this.#label.value), true));
    set(this.#label, { placeholder: labels.example, class: labels.areSymbols ? null : "long" });
    for (const field of [this.#name, this.#label]) {
      field.addEventListener("keydown", (event) => {
        if (event.key === "Enter" || event.key === "Escape") this.#leave(event.key === "Escape");
      });
    }
    find("#state-start").addEventListener("click", () => editor.toggle("start"));
    find("#state-accepting").addEventListener("click", () => editor.toggle("accepting"));
    find("#state-connect").addEventListener(
      "click",
      () => this.#state && editor.connect(this.#state.id, Number(this.#target.value)),
    );
    for (const key of labels.keys.slice(-40)) {
      const button = find("#edge-keys").appendChild(html("button", { type: "button" }, key));
      button.addEventListener("click", () => this.#press(key));
    }
  }

  get #state() {
    const { selected, answer } = this.editor;
    return selected && "state" in selected ? stateOf(answer.graph, selected.state) : undefined;
  }

  get #edge() {
    const { selected, answer } = this.editor;
    return selected && "from" in selected ? edgeOf(answer.graph, selected.from, selected.to) : undefined;
  }

  /** Puts the cursor into the name or the label. */
  edit() {
    const field = this.#state ? this.#name : this.#label;
    field.focus();
    field.setSelectionRange(this.#state ? 0 : field.value.length, field.value.length);
  }

  show() {
    const [state, edge] = [this.#state, this.#edge];
    find("#inspect-nothing").hidden = Boolean(state || edge);
    find("#inspect-state").hidden = !state;
    find("#inspect-edge").hidden = !edge;
    if (state) {
      if (!this.#isOwnEdit) set(this.#name, { "aria-invalid": null }).value = state.name;
      set(find("#state-start"), { "aria-pressed": state.start });
      set(find("#state-accepting"), { "aria-pressed": state.accepting });
      const chosen = this.#target.value;
      const { states } = this.editor.answer.graph;
      this.#target.replaceChildren(
        ...states.map(({ id, name }) => new Option(name, `${id}`, false, `${id}` === chosen)),
      );
    }
    if (edge && !this.#isOwnEdit) this.#label.value = labels.join(edge.labels);
    for (const button of edge && labels.areSymbols ? find("#edge-keys").children : []) {
      set(button, { "aria-pressed": Boolean(edge?.labels.includes(button.textContent ?? "")) });
    }
  }

  #rename() {
    const [state, name] = [this.#state, this.#name.value.trim()];
    if (!state) return;
    const isFree = isNameFree(this.editor.answer.graph, state.id, name);
    set(this.#name, { "aria-invalid": isFree ? null : "true" });
    if (isFree) this.#draw((graph) => Object.assign(stateOf(graph, state.id), { name }), `name ${state.id}`, true);
    else if (name) announce(say("nameTaken"));
  }

  /** @param {string[]} list @param {boolean} isTyped */
  #relabel(list, isTyped) {
    const edge = this.#edge;
    if (!edge) return;
    const step = isTyped || !edge.labels.length ? `edge ${edge.from} ${edge.to}` : "";
    this.#draw((graph) => Object.assign(connect(graph, edge.from, edge.to), { labels: list }), step, isTyped);
  }

  /** @param {string} key */
  #press(key) {
    const list = this.#edge?.labels ?? [];
    if (labels.areSymbols)
      return this.#relabel(list.includes(key) ? list.filter((label) => label !== key) : [...list, key], false);
    this.#label.setRangeText(key, this.#label.selectionStart ?? 0, this.#label.selectionEnd ?? 0, "end");
    this.#label.focus();
    this.#relabel(labels.split(this.#label.value), true);
  }

  /** While the student types, the field is left as it is. @param {(graph: import("./graph.js").Graph) => unknown} change @param {string} step @param {boolean} isTyped */
  #draw(change, step, isTyped) {
    this.#isOwnEdit = isTyped;
    this.editor.answer.draw(change, step);
    this.#isOwnEdit = false;
  }

  /** From a label, back to the state that the move leaves: its next move is the likeliest next step. @param {boolean} isCancelled */
  #leave(isCancelled) {
    const edge = this.#edge;
    if (edge && isCancelled && !edge.labels.length) this.editor.remove();
    this.editor.focus(edge ? { state: edge.from } : this.editor.selected);
  }
}
