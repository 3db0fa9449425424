// The board for solving a graph by hand: in the course, in homework and on the Challenge page.
import { clickable } from "./figures.js";
import { Position } from "./position.js";
import { grouped } from "./recording.js";
import { tag } from "./wording.js";

/** @import { Best, PackedScene, Setting } from "./types.js" */

// How many of the remaining conflicts a student can page through.
const LISTED_CONFLICTS = 500;

/**
 * What is said of a valid solution. Only one that meets a proven bound counts as optimal.
 * @param {number} cost
 * @param {?Best} best
 * @param {boolean} weighted
 */
export function verdictOn(cost, best, weighted) {
  const valid = "Only clusters are left";
  if (cost === best?.bound) {
    const cheaper = weighted ? "costs less" : "deletes fewer";
    return { optimal: true, text: `${valid}, and no solution ${cheaper}.` };
  }
  let text = `${valid}.`;
  if (best && best.cost === best.bound) {
    text += ` But it can be done with ${grouped(best.bound)}: try again.`;
  } else if (best) {
    const gap = grouped(cost - best.bound);
    text += ` That is at most ${gap} above the optimum, which is not proven yet.`;
  }
  return { optimal: false, text };
}

export class Board {
  /** @type {?Best} What Python knows of the optimum. */
  best = null;
  /** @type {number[][]} The first conflicts that are left, led by one that the last move made. */
  conflicts = [];
  /** Which of those is drawn. */
  shown = 0;
  /** @type {number | undefined} The vertex whose deletion has just promoted the first. */
  #promoter;

  /**
   * @param {{scene: PackedScene, diameter: number}} task
   * @param {Setting} setting
   * @param {(deleted: number[]) => void} onMove Hears what a click would leave deleted.
   */
  constructor({ scene, diameter }, setting, onMove) {
    this.vertices = scene.vertices;
    this.diameter = diameter;
    this.palette = setting.palette;
    this.onMove = onMove;
    this.picture = clickable(scene, setting, (vertex) => this.toggle(vertex));
    this.position = new Position([], new Set(), diameter);
  }

  get cost() {
    return [...this.position.deleted].reduce((sum, at) => sum + this.vertices[at].weight, 0);
  }

  get weighted() {
    return this.vertices.some(({ weight }) => weight !== 1);
  }

  /** Null while a conflict is left. */
  get verdict() {
    return this.conflicts.length ? null : verdictOn(this.cost, this.best, this.weighted);
  }

  /** @param {number} vertex */
  toggle(vertex) {
    if (this.vertices[vertex].role === "permanent") {
      this.picture.say("wrong", `${tag(vertex)} is permanent.`, "It may not be deleted.");
      return;
    }
    const deleted = new Set(this.position.deleted);
    if (!deleted.delete(vertex)) deleted.add(vertex);
    this.onMove([...deleted]);
  }

  /**
   * @param {number[]} deleted
   * @param {boolean} isMove Only after a move is a promoted path pointed out.
   */
  setUp(deleted, isMove) {
    const last = isMove ? deleted.find((vertex) => !this.position.deleted.has(vertex)) : undefined;
    this.position = new Position(
      this.picture.recording.neighbours,
      new Set(deleted),
      this.diameter,
    );
    const promoted = last === undefined ? undefined : this.position.promotedBy(last);
    this.#promoter = promoted && last;
    this.conflicts = promoted ? [promoted] : [];
    for (const path of this.position.conflicts()) {
      if (this.conflicts.length === LISTED_CONFLICTS) break;
      if (path.join() !== promoted?.join()) this.conflicts.push(path);
    }
    this.shown = 0;
  }

  /** @param {number} by */
  turn(by) {
    this.shown = (this.shown + by + this.conflicts.length) % this.conflicts.length;
  }

  /** @param {number} cluster */
  colourOf(cluster) {
    return this.palette[cluster % this.palette.length];
  }

  /**
   * Draws the position, and says where it stands.
   * @param {number[]} [path] One to draw in place of the conflict that is shown.
   * @param {(vertex: number) => object} [marksOf] Further marks.
   * @param {object} [more] Further parts of the scene.
   */
  show(path = this.conflicts[this.shown], marksOf = () => ({}), more = {}) {
    const { clusters, deleted } = this.position;
    const colours = new Map(
      clusters.flatMap((members, at) => members.map((vertex) => [vertex, this.colourOf(at)])),
    );
    /** @param {number} vertex */
    const standingOf = (vertex) =>
      deleted.has(vertex) ? { role: "deleted" } : { color: colours.get(vertex) ?? null };
    this.picture.draw((vertex) => ({ ...standingOf(vertex), ...marksOf(vertex) }), [path], more);
    const { verdict } = this;
    const lead = this.weighted ? `Cost ${grouped(this.cost)}.` : `${deleted.size} deleted.`;
    if (verdict?.optimal) this.picture.say("right", `✓ ${lead}`, verdict.text);
    else this.picture.say("", lead, verdict?.text ?? this.#faultOf(path));
  }

  /** @param {number[]} path */
  #faultOf(path) {
    const ends = `${tag(path[0])} and ${tag(path[this.diameter + 1])}`;
    if (this.diameter === 1) return `${ends} are connected but not adjacent.`;
    if (this.#promoter === undefined || path !== this.conflicts[0]) {
      return `${ends} are three steps apart.`;
    }
    return `Deleting ${tag(this.#promoter)} leaves ${ends} three steps apart.`;
  }
}
