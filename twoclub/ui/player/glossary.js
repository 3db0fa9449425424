// Terms that explain themselves: where they first appear, and on pointing, tapping or focus.
import { element } from "../canvas/dom.js";

/** @import { Step, Term, TreeNode } from "./types.js" */

/**
 * What a step puts before the reader, in its sentence and in the read-outs around it.
 * @param {{steps: Step[], nodes: TreeNode[]}} recording
 * @param {number} at
 */
function wordsAt({ steps, nodes }, at) {
  const { text, kind, bound, node, proven, reason } = steps[at];
  const readOuts = [
    proven > 0 && "overall",
    bound !== undefined && nodes[node].kind === "branch" && "this branch",
    kind === "fail" && reason !== "components" && "at worst",
  ];
  return [text, ...readOuts.filter(Boolean)].join(" ");
}

export class Glossary {
  /** @type {WeakMap<object, Map<Term, number>>} By recording, the step that brings each term. */
  #firstUses = new WeakMap();

  /** @param {Term[]} terms */
  constructor(terms = []) {
    this.terms = terms;
    const anyTerm = terms.map(({ pattern }) => `(${pattern})`).join("|") || "(?!)";
    this.pattern = new RegExp(`(?<![\\p{L}\\p{N}])(?:${anyTerm})(?![\\p{L}\\p{N}])`, "giu");
  }

  /**
   * The first use of each term in the text.
   * @param {string} text
   */
  found(text) {
    /** @type {Map<Term, RegExpExecArray>} */
    const uses = new Map();
    for (const match of text.matchAll(this.pattern)) {
      const term = this.terms[match.slice(1).findIndex(Boolean)];
      if (!uses.has(term)) uses.set(term, match);
    }
    return uses;
  }

  /**
   * The text as page content, with its terms marked.
   * @param {string} text
   * @returns {(string | HTMLElement)[]}
   */
  marked(text) {
    const parts = [];
    let done = 0;
    for (const [term, { 0: words, index }] of this.found(text)) {
      const attributes = { class: "term", tabindex: 0, "aria-description": term.text };
      parts.push(text.slice(done, index), element("dfn", attributes, words));
      done = index + words.length;
    }
    return [...parts, text.slice(done)];
  }

  /**
   * The terms to introduce at a step, because no earlier one has used them.
   * @param {{steps: Step[], nodes: TreeNode[]}} recording
   * @param {number} at
   */
  newAt(recording, at) {
    const firstUses = this.#firstUses.get(recording) ?? new Map();
    this.#firstUses.set(recording, firstUses);
    const used = [...this.found(wordsAt(recording, at)).keys()].filter((term) => term.introduced);
    for (let step = 0; used.some((term) => !firstUses.has(term)); step++) {
      for (const term of this.found(wordsAt(recording, step)).keys()) {
        if (!firstUses.has(term)) firstUses.set(term, step);
      }
    }
    return used.filter((term) => firstUses.get(term) === at);
  }
}

/**
 * Shows the meaning of any marked term inside `root`.
 * @param {HTMLElement} root
 */
export function explainTerms(root) {
  const tip = root.appendChild(element("div", { class: "meaning", popover: "manual" }));
  /** @param {Event} event */
  const show = ({ target }) => {
    if (target === tip) return;
    const term = target instanceof Element && target.closest(".term");
    if (term) tip.textContent = term.getAttribute("aria-description");
    tip.togglePopover(Boolean(term));
    if (!term) return;
    const { left, top, bottom } = term.getBoundingClientRect();
    const fitsBelow = bottom + tip.offsetHeight < innerHeight;
    tip.style.left = `${Math.max(4, Math.min(left, innerWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${fitsBelow ? bottom : top - tip.offsetHeight}px`;
  };
  for (const kind of ["pointerover", "focusin", "click"]) root.addEventListener(kind, show);
  const hide = () => tip.isConnected && tip.togglePopover(false);
  root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hide());
  root.addEventListener("keydown", hide);
  return hide;
}
