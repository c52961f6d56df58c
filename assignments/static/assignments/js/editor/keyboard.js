// Everything that the pointer can do, by keys. They act only while the focus is in the diagram.

import { announce, say } from "../page.js";
import { partAt } from "./canvas.js";
import { stateOf } from "./graph.js";

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STRIDE = 20;

/** @param {import("./editor.js").Editor} editor */
export function connectKeyboard(editor) {
  const { frame, answer, viewport } = editor;
  /** @type {{from: number, to: number} | null} */
  let aiming = null;

  function stopAiming() {
    aiming = null;
    editor.aim(0, null);
  }

  /** @param {string} key @param {{from: number, to: number}} ends */
  function whileAiming(key, ends) {
    if (key in ARROWS) {
      const { states } = answer.graph;
      const index = states.findIndex((state) => state.id === ends.to) + ARROWS[key][0] + ARROWS[key][1];
      const target = states[(index + states.length) % states.length];
      aiming = { from: ends.from, to: target.id };
      editor.aim(ends.from, target.id);
      announce(say("state", { name: target.name }));
      return true;
    }
    stopAiming();
    if (key === "Enter") editor.connect(ends.from, ends.to);
    return key === "Enter" || key === "Escape";
  }

  /** @param {string} key @param {number} id */
  function onState(key, id) {
    if (key in ARROWS) {
      const [{ x, y }, [right, down]] = [stateOf(answer.graph, id), ARROWS[key]];
      answer.draw(
        (graph) => Object.assign(stateOf(graph, id), { x: x + right * STRIDE, y: y + down * STRIDE }),
        `nudge ${id}`,
      );
      viewport.reveal(editor.canvas.element({ state: id }));
    } else if (key === "s" || key === "a") {
      editor.toggle(key === "s" ? "start" : "accepting");
    } else if (key === "c") {
      aiming = { from: id, to: id };
      editor.aim(id, id);
      announce(say("connecting", { name: stateOf(answer.graph, id).name }));
    } else {
      return false;
    }
    return true;
  }

  /** @param {string} key @returns {boolean} whether the key was ours */
  function handle(key) {
    const { selected } = editor;
    if (aiming) return whileAiming(key, aiming);
    if (selected && "state" in selected && onState(key, selected.state)) return true;
    if (key === "n") editor.add();
    else if (key === "Escape") editor.focus(null);
    else if (selected && (key === "Delete" || key === "Backspace")) editor.remove();
    else if (selected && ["Enter", "F2", " "].includes(key)) editor.inspector.edit();
    else if (key in ARROWS) viewport.pan(-ARROWS[key][0] * STRIDE, -ARROWS[key][1] * STRIDE);
    else if ("+=-".includes(key)) viewport.zoom(key === "-" ? 0.8 : 1.25);
    else return false;
    return true;
  }

  frame.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.key === "Shift") return;
    editor.isTouched = false;
    if (handle(event.key.length === 1 ? event.key.toLowerCase() : event.key)) event.preventDefault();
  });
  // On the parent: a focus listener would make the SVG's own groups into tab stops.
  frame.parentElement?.addEventListener("focusin", ({ target }) => {
    const part = partAt(target);
    stopAiming();
    if (part || target === frame) editor.select(part);
    if (part && target instanceof Element && target.matches(":focus-visible")) viewport.reveal(target);
  });
  answer.watch(stopAiming);
}
