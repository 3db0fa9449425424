// Where a student is and what they have done, kept in the browser.

/** @import { Chapter, Result, Screen } from "./types.js" */

/** @param {Screen} screen */
export function isTask({ board, pick, witness, trial, walk, trees, check }) {
  return Boolean(board || pick || witness || trial || walk || trees || check);
}

export class Progress {
  /** @type {{version: 1, place: ?[string, number], results: Record<string, Result>, name: string}} */
  #saved = { version: 1, place: null, results: {}, name: "" };

  /** @param {string} key */
  constructor(key) {
    this.key = `twoclub ${key}`;
    this.#read();
  }

  #read() {
    try {
      const saved = JSON.parse(localStorage.getItem(this.key) ?? "null");
      if (saved?.version === 1 && saved.results) this.#saved = saved;
    } catch {
      // Where storage is blocked, progress lasts for as long as the page.
    }
  }

  /** @param {(saved: {place: ?[string, number], results: Record<string, Result>, name: string}) => void} change */
  update(change) {
    this.#read(); // another tab may have got further
    change(this.#saved);
    try {
      localStorage.setItem(this.key, JSON.stringify(this.#saved));
    } catch {
      this.unsaved = true;
    }
  }

  get place() {
    return this.#saved.place;
  }

  get name() {
    return this.#saved.name;
  }

  /**
   * @param {Chapter} chapter
   * @param {number} at
   */
  #keyOf({ key, saved_under, screens }, at) {
    return `${saved_under ?? key}: ${screens[at].title}`;
  }

  /**
   * @param {Chapter} chapter
   * @param {number} at
   * @returns {Result | undefined}
   */
  resultOf(chapter, at) {
    return this.#saved.results[this.#keyOf(chapter, at)];
  }

  /**
   * Keeps the result, unless an earlier one was better.
   * @param {Chapter} chapter
   * @param {number} at
   * @param {Result} result
   */
  record(chapter, at, result) {
    this.update(({ results }) => {
      const old = results[this.#keyOf(chapter, at)];
      const longer = (result.names?.length ?? 0) > (old?.names?.length ?? Infinity);
      if (!old?.done && !longer) results[this.#keyOf(chapter, at)] = result;
    });
  }

  /**
   * The screens whose task is still to be done.
   * @param {Chapter} chapter
   */
  openTasks(chapter) {
    const all = [...chapter.screens.keys()].filter((at) => isTask(chapter.screens[at]));
    return { count: all.length, open: all.filter((at) => !this.resultOf(chapter, at)?.done) };
  }
}
