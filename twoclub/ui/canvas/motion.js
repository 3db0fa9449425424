// What keeps a picture smooth: vertices that glide to new places, and a snapshot to pan.

/** @import { Place } from "./types.js" */

const GLIDE_MILLISECONDS = 450;
const MOST_GLIDING = 2500;
// A picture that took longer than this to paint is moved as a snapshot, and painted at rest.
const SLOW_MILLISECONDS = 9;
const REST_MILLISECONDS = 110;

export class Glide {
  /** @type {(Place | undefined)[]} */
  #from = [];
  #began = -Infinity;

  /**
   * @param {{x: number, y: number, vertex: {name: string}}[]} spots Where they are on the screen.
   * @param {{name: string}[]} vertices Those of the next scene.
   */
  begin(spots, vertices) {
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (calm || vertices.length > MOST_GLIDING) return;
    const byName = new Map(spots.map((spot) => [spot.vertex.name, spot]));
    this.#from = vertices.map(({ name }) => byName.get(name));
    this.#began = performance.now();
  }

  end() {
    this.#began = -Infinity;
  }

  /** @param {Place[]} points Where they are going. */
  towards(points) {
    const time = (performance.now() - this.#began) / GLIDE_MILLISECONDS;
    if (time >= 1) return { points, arrived: 1 };
    const arrived = time * time * (3 - 2 * time);
    const between = points.map((to, at) => {
      const { x, y } = this.#from[at] ?? to;
      return { x: x + (to.x - x) * arrived, y: y + (to.y - y) * arrived };
    });
    return { points: between, arrived };
  }
}

/** @typedef {{scale: number, origin: Place}} Sight */

export class Snapshot {
  #image = document.createElement("canvas");
  /** @type {?(Sight & {subject: unknown[]})} */
  #taken = null;
  #timer = 0;

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
  }

  /**
   * @param {HTMLCanvasElement} canvas Just painted.
   * @param {Sight} sight
   * @param {unknown[]} subject Whatever else the picture depends on.
   * @param {number} milliseconds How long that took.
   */
  take(canvas, { scale, origin }, subject, milliseconds) {
    this.drop();
    if (milliseconds < SLOW_MILLISECONDS || !canvas.width || !canvas.height) return;
    Object.assign(this.#image, { width: canvas.width, height: canvas.height });
    this.#image.getContext("2d")?.drawImage(canvas, 0, 0);
    this.#taken = { scale, origin, subject };
  }

  /**
   * Paints the snapshot where the camera now has it. False if it will not do.
   * @param {CanvasRenderingContext2D} context
   * @param {Sight & {width: number, height: number}} now
   * @param {unknown[]} subject
   */
  paint(context, { scale, origin, width, height }, subject) {
    const taken = this.#taken;
    if (!taken?.subject.every((part, at) => part === subject[at])) return false;
    const factor = scale / taken.scale;
    const [x, y] = [origin.x - taken.origin.x * factor, origin.y - taken.origin.y * factor];
    const moved = factor !== 1 || x !== 0 || y !== 0;
    const far = Math.abs(Math.log2(factor)) > 0.45 || Math.hypot(x, y) > width / 3;
    if (!moved || far) return false;
    context.drawImage(this.#image, Math.round(x), Math.round(y), width * factor, height * factor);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.settle(), REST_MILLISECONDS);
    return true;
  }

  /** Has the picture painted in earnest, if the snapshot is standing in for it. */
  settle() {
    if (!this.#timer) return;
    this.drop();
    this.redraw();
  }

  drop() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#taken = null;
  }
}
