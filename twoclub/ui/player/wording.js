// Sentences in which names stand out from numbers, and point to their vertices in the picture.
// A sentence has a tag such as {12} for each name, and {} for a brace of its own.
import { element } from "../canvas/dom.js";

/** @import { GraphCanvas } from "../canvas/canvas.js" */
/** @import { Glossary } from "./glossary.js" */
/** @import { Step } from "./types.js" */

const NAME_TAG = /\{(\d*)\}/g;
const TAGGED_PATH = /\{\d+\}(?:–\{\d+\})+/g;

/** @param {number} vertex */
export function tag(vertex) {
  return `{${vertex}}`;
}

/**
 * @param {Step} step
 * @param {"title" | "text"} part
 */
export function taggedPart(step, part) {
  return step.tagged?.[part] ?? step[part].replaceAll("{", "{}");
}

/**
 * @param {string} sentence
 * @param {string[]} names
 */
export function plainWords(sentence, names) {
  return sentence.replace(NAME_TAG, (_, vertex) => (vertex ? names[vertex] : "{"));
}

/**
 * The paths that a sentence spells out, and the vertices that it names apart from those.
 * @param {string} sentence
 */
export function mentioned(sentence) {
  /** @param {string} words */
  const tagsIn = (words) => [...words.matchAll(NAME_TAG)].map(([, vertex]) => Number(vertex));
  const paths = [...sentence.matchAll(TAGGED_PATH)].map(([words]) => tagsIn(words));
  return { paths, vertices: tagsIn(sentence.replace(TAGGED_PATH, "")) };
}

export class Wording {
  /**
   * @param {GraphCanvas} canvas
   * @param {string[]} names
   * @param {Glossary} [glossary]
   */
  constructor(canvas, names, glossary) {
    this.canvas = canvas;
    this.names = names;
    this.glossary = glossary;
  }

  /** @param {?number} vertex */
  pointAt(vertex) {
    const name = vertex === null ? null : this.names[vertex];
    /** @type {{scene: {vertices: {name: string}[]}, hover(index: any): void}} */
    const canvas = this.canvas;
    const at = canvas.scene.vertices.findIndex((each) => each.name === name);
    canvas.hover(at < 0 ? null : at);
  }

  /** @param {?number[]} path Null shows all paths again. */
  showAlone(path) {
    this.canvas.show({ ...this.canvas.scene, alone: path?.join() });
  }

  /**
   * As page content, with its terms explained.
   * @param {string} sentence
   */
  explained(sentence) {
    const parts = this.glossary?.marked(sentence) ?? [sentence];
    return parts.flatMap((part) => (typeof part === "string" ? this.named(part) : part));
  }

  /**
   * As page content.
   * @param {string} sentence
   * @returns {(string | HTMLElement)[]}
   */
  named(sentence) {
    return sentence.split(NAME_TAG).map((part, at) => {
      if (at % 2 === 0) return part;
      if (!part) return "{";
      const attributes = {
        class: "vertex-name",
        onpointerenter: () => this.pointAt(Number(part)),
        onpointerleave: () => this.pointAt(null),
      };
      return element("span", attributes, this.names[Number(part)]);
    });
  }
}
