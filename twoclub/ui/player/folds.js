// Runs of steps by one rule, which on a large graph are shown as one step until they are opened.
import { element } from "../canvas/dom.js";

/** @import { Step } from "./types.js" */

const SHORTEST_FOLD = 3;

/**
 * The first and last step of each run.
 * @param {Step[]} steps
 * @returns {[number, number][]}
 */
export function runsOfOneRule(steps) {
  /** @type {[number, number][]} */
  const runs = [];
  let first = 0;
  steps.forEach(({ rule }, at) => {
    const next = steps[at + 1];
    if (rule && next?.rule === rule && next.base === undefined) return;
    if (at + 1 - first >= SHORTEST_FOLD) runs.push([first, at]);
    first = at + 1;
  });
  return runs;
}

/** A folded run is represented by its last step, whose state is the one after the whole run. */
export class Folds {
  /** @type {Map<number, [number, number]>} */
  #runOf = new Map();
  /** @type {Set<number>} The first steps of the runs that are open. */
  #opened = new Set();

  /** @param {Step[]} steps */
  load(steps) {
    this.#runOf = new Map();
    for (const run of runsOfOneRule(steps)) {
      for (let at = run[0]; at <= run[1]; at++) this.#runOf.set(at, run);
    }
  }

  /** @param {number} at */
  around(at) {
    return this.#runOf.get(at);
  }

  /** @param {number} at */
  #foldedAround(at) {
    const run = this.#runOf.get(at);
    return run && !this.#opened.has(run[0]) ? run : undefined;
  }

  /**
   * @param {number} first
   * @param {boolean} folded
   */
  set(first, folded) {
    if (folded) this.#opened.delete(first);
    else this.#opened.add(first);
  }

  /**
   * Opens the run that hides this step, if one does.
   * @param {number} at
   * @param {boolean} exactly Also if it is the last, as when an address names it.
   */
  reveal(at, exactly = false) {
    const run = this.#foldedAround(at);
    if (run && (exactly || at < run[1])) this.set(run[0], false);
  }

  /** @param {number[]} order */
  visible(order) {
    return order.filter((at) => (this.#foldedAround(at)?.[1] ?? at) === at);
  }

  /**
   * The first of the steps that this one stands for.
   * @param {number} at
   */
  firstOf(at) {
    return this.#foldedAround(at)?.[0] ?? at;
  }

  /**
   * The step to show: the recorded one, or one that sums up its folded run.
   * @param {{steps: Step[]}} recording
   * @param {number} at
   * @param {Record<string, import("./types.js").RuleFacts>} rules
   * @returns {Step}
   */
  stepAt({ steps }, at, rules) {
    const step = steps[at];
    const run = steps.slice(this.firstOf(at), at + 1);
    if (run.length === 1) return step;
    return {
      ...step,
      folded: true,
      tagged: undefined,
      title: `${step.title}, ${run.length} times`,
      text: rules[String(step.rule)].summary,
      vertices: [...new Set(run.flatMap(({ vertices }) => vertices))],
      evidence: {},
    };
  }

  /**
   * The button that opens or folds the run around this step.
   * @param {number} at
   * @param {(folded: boolean) => void} onChange
   */
  control(at, onChange) {
    const run = this.around(at);
    if (!run) return null;
    const folded = Boolean(this.#foldedAround(at));
    const count = run[1] - run[0] + 1;
    const caption = folded ? `Show the ${count} steps` : `Fold these ${count} steps into one`;
    return element("button", { class: "inline", onclick: () => onChange(!folded) }, caption);
  }
}
