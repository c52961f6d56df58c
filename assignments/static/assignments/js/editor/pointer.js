// Mouse, pen and touch, through the same pointer events.

import { partAt } from "./canvas.js";
import { distance, radius } from "./geometry.js";
import { stateOf } from "./graph.js";

/** @typedef {import("./graph.js").Point} Point */
/** @typedef {{move: (point: Point) => void, end?: (point: Point) => void}} Drag */

const SLOP = 5;
const DOUBLE_TAP = { milliseconds: 450, pixels: 24 };

/** @param {import("./editor.js").Editor} editor */
export function connectPointer(editor) {
  const { frame, viewport, answer } = editor;
  /** @type {Map<number, Point>} */
  const fingers = new Map();
  /** @type {{drag: Drag, origin: Point, part: import("./canvas.js").Part | null, hasMoved: boolean} | null} */
  let press = null;
  let lastTap = { at: 0, x: 0, y: 0 };

  /** @param {Point} onScreen */
  function stateUnder(onScreen) {
    const point = viewport.toWorld(onScreen);
    return answer.graph.states.findLast((state) => distance(state, point) < radius(state) + 4);
  }

  /** @param {Point} origin @returns {Drag} */
  function panning(origin) {
    let last = origin;
    return {
      move(point) {
        viewport.pan(point.x - last.x, point.y - last.y);
        last = point;
      },
    };
  }

  /** @param {number} id @param {Point} origin @returns {Drag} */
  function moving(id, origin) {
    const [grip, { x, y }] = [viewport.toWorld(origin), stateOf(answer.graph, id)];
    const step = `drag ${performance.now()}`;
    return {
      move(onScreen) {
        const point = viewport.toWorld(onScreen);
        answer.draw(
          (graph) => Object.assign(stateOf(graph, id), { x: x + point.x - grip.x, y: y + point.y - grip.y }),
          step,
        );
      },
    };
  }

  /** @param {number} id @returns {Drag} */
  function connecting(id) {
    return {
      move: (point) => editor.aim(id, stateUnder(point)?.id ?? viewport.toWorld(point)),
      end(point) {
        const source = stateOf(answer.graph, id);
        const isFar = distance(source, viewport.toWorld(point)) > radius(source) + 45;
        editor.connect(id, stateUnder(point)?.id ?? (isFar ? viewport.toWorld(point) : id));
      },
    };
  }

  /** @param {import("./canvas.js").Part | null} part @param {Point} point */
  function tap(part, point) {
    const isDouble =
      performance.now() - lastTap.at < DOUBLE_TAP.milliseconds && distance(lastTap, point) < DOUBLE_TAP.pixels;
    lastTap = { at: isDouble ? 0 : performance.now(), ...point };
    if (!isDouble) return;
    if (!part) editor.add(viewport.toWorld(point));
    else if ("state" in part) editor.toggle("accepting");
    else editor.inspector.edit();
  }

  frame.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    const origin = { x: event.clientX, y: event.clientY };
    frame.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, origin);
    editor.isTouched = event.pointerType === "touch";
    editor.aim(0, null);
    press = null;
    if (fingers.size > 1) return;
    const part = partAt(event.target);
    const isHandle = event.shiftKey || (event.target instanceof Element && event.target.closest(".handle"));
    const id = part && "state" in part ? part.state : null;
    press = {
      drag: id === null ? panning(origin) : isHandle ? connecting(id) : moving(id, origin),
      origin,
      part,
      hasMoved: false,
    };
    editor.focus(part);
  });
  // The editor places the focus itself; the browser would move it again after the pointer is up.
  frame.addEventListener("mousedown", (event) => event.preventDefault());

  // A quick drag would otherwise count as a fling, and the browser would swallow the next tap to stop it.
  frame.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });

  frame.addEventListener("pointermove", (event) => {
    const [before, point] = [fingers.get(event.pointerId), { x: event.clientX, y: event.clientY }];
    if (!before) return;
    fingers.set(event.pointerId, point);
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      viewport.zoom(distance(point, other) / Math.max(distance(before, other), 1), other);
    } else if (press && (press.hasMoved || distance(press.origin, point) > SLOP)) {
      press.hasMoved = true;
      lastTap.at = 0;
      press.drag.move(point);
    }
  });

  /** @param {PointerEvent} event */
  function release(event) {
    const [ended, point] = [press, { x: event.clientX, y: event.clientY }];
    fingers.delete(event.pointerId);
    press = null;
    editor.aim(0, null);
    if (!ended || event.type === "pointercancel") return;
    if (ended.hasMoved) ended.drag.end?.(point);
    else tap(ended.part, point);
  }
  frame.addEventListener("pointerup", release);
  frame.addEventListener("pointercancel", release);

  frame.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      viewport.zoom(Math.exp(-Math.max(Math.min(event.deltaY, 30), -30) / 150), { x: event.clientX, y: event.clientY });
    },
    { passive: false },
  );
}
