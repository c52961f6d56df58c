// Pan and zoom.

import { set } from "../dom.js";

/** @typedef {import("./graph.js").Point} Point */

const [SMALLEST, LARGEST] = [0.2, 3];
const MARGIN = { side: 16, top: 50 };

export class Viewport {
  x = 0;
  y = 0;
  scale = 1;

  /** @param {SVGSVGElement} frame @param {SVGGElement} world */
  constructor(frame, world) {
    this.frame = frame;
    this.world = world;
  }

  /** @param {Point} onScreen @returns {Point} */
  toWorld(onScreen) {
    const { left, top } = this.frame.getBoundingClientRect();
    return { x: (onScreen.x - left - this.x) / this.scale, y: (onScreen.y - top - this.y) / this.scale };
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.x += right;
    this.y += down;
    set(this.world, { transform: `translate(${this.x} ${this.y}) scale(${this.scale})` });
  }

  /** @param {number} factor @param {Point} [around] on the screen; it stays where it is */
  zoom(factor, around) {
    const box = this.frame.getBoundingClientRect();
    const fixed = this.toWorld(around ?? { x: box.left + box.width / 2, y: box.top + box.height / 2 });
    const before = this.scale;
    this.scale = Math.min(Math.max(before * factor, SMALLEST), LARGEST);
    this.pan(fixed.x * (before - this.scale), fixed.y * (before - this.scale));
  }

  fit() {
    const { width, height } = this.frame.getBoundingClientRect();
    const drawn = this.world.getBBox();
    if (!width || !drawn.width) return;
    const room = { width: width - 2 * MARGIN.side, height: height - MARGIN.top - MARGIN.side };
    this.scale = Math.max(Math.min(room.width / drawn.width, room.height / drawn.height, 1.15), SMALLEST);
    this.x = width / 2 - (drawn.x + drawn.width / 2) * this.scale;
    this.y = MARGIN.top + room.height / 2 - (drawn.y + drawn.height / 2) * this.scale;
    this.pan(0, 0);
  }

  /** Fits the drawing if this part of it is out of sight. @param {Element | undefined} element */
  reveal(element) {
    const [part, frame] = [element?.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    if (
      part &&
      (part.left < frame.left || part.right > frame.right || part.top < frame.top || part.bottom > frame.bottom)
    )
      this.fit();
  }
}
