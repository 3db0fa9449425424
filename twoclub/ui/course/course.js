// The course's frame: its contents, one screen at a time, and the buttons that lead through.
import { element } from "../canvas/dom.js";
import { applyTheme } from "../canvas/theme.js";
import { showFigures } from "../player/figures.js";
import { Glossary, explainTerms } from "../player/glossary.js";
import { offerExample } from "./example.js";
import { askCheck, scoreSheet } from "./forms.js";
import { Progress, isTask } from "./progress.js";
import { compareTrees, playWalk } from "./runs.js";
import { pickPaths, pickWitness, playBoard, tryMove } from "./tasks.js";

/** @import { Activity, Chapter, Content, Demonstration, Desk, Link, Screen } from "./types.js" */

/**
 * @typedef {object} CourseHost What only the app has.
 * @property {Record<string, string>} [pages] Their addresses, by title.
 * @property {(message: object) => void} [ask]
 */

/** @typedef {"forwards" | "backwards" | "by topic"} Arrival */

export class Course {
  /** @type {?{chapter: Chapter, at: number}} Null on the contents. */
  place = null;
  /** @type {Activity} */
  #activity = {};
  #listeners = new AbortController();

  /**
   * @param {ParentNode} parent
   * @param {Content} content
   * @param {any} theme
   * @param {CourseHost} host
   */
  constructor(parent, content, theme, host = {}) {
    this.content = content;
    this.theme = theme;
    this.host = host;
    this.progress = new Progress(content.key);
    this.glossary = new Glossary(content.glossary);
    this.heading = element("h1", { tabindex: -1 });
    this.dots = element("nav", { class: "dots", "aria-label": "Screens of this chapter" });
    this.sheet = element("div", { class: "screen" });
    const back = element("button", { onclick: () => this.back() }, "Back");
    const next = element("button", { class: "primary", onclick: () => this.next() }, "Next");
    const contents = element("button", { onclick: () => this.showContents() }, "Contents");
    this.bar = element("footer", {}, contents, this.dots, back, next);
    this.root = element("div", { class: "player course" }, this.heading, this.sheet, this.bar);
    parent.append(this.root);
    applyTheme(this.root, theme);
    this.hideMeaning = explainTerms(this.root);
    const { signal } = this.#listeners;
    document.addEventListener("keydown", (event) => this.#keyPressed(event), { signal });
  }

  /**
   * Opens the screen of a topic or the named chapter, or else where the student left off.
   * @param {?string} [key]
   * @param {?string} [topic]
   */
  start(key, topic) {
    for (const chapter of topic ? this.content.chapters : []) {
      const at = chapter.screens.findIndex((screen) => screen.topic === topic);
      if (at >= 0) return this.show(chapter, at, "by topic");
    }
    const [lastKey, at] = this.progress.place ?? [];
    const chapter = this.content.chapters.find((each) => each.key === (key ?? lastKey));
    if (!chapter) this.showContents();
    else this.show(chapter, chapter.key === lastKey && at && chapter.screens[at] ? at : 0);
  }

  /** @param {Demonstration} answer What the app says of an example that the student has changed. */
  hear(answer) {
    this.#activity.hear?.(answer);
  }

  /** @param {any} theme */
  setTheme(theme) {
    if (JSON.stringify(theme) === JSON.stringify(this.theme)) return;
    this.theme = theme;
    applyTheme(this.root, theme);
    this.start();
  }

  /**
   * @param {?{chapter: Chapter, at: number}} place
   * @param {string} heading
   */
  #begin(place, heading) {
    this.#activity.destroy?.();
    this.#activity = {};
    this.place = place;
    this.progress.update((saved) => {
      saved.place = place && [place.chapter.key, place.at];
    });
    this.heading.textContent = heading;
    this.bar.hidden = !place;
    this.hideMeaning();
    if (this.sheet.matches(":focus-within")) this.heading.focus();
  }

  showContents() {
    const { content, progress, host } = this;
    this.#begin(null, content.title);
    const unfinished = content.chapters.find((each) => progress.openTasks(each).open.length);
    const entries = content.chapters.map((chapter, number) => {
      const { count, open } = progress.openTasks(chapter);
      const begun = open.length < count;
      const standing = open.length ? `${count - open.length} of ${count} done` : "✓ Done";
      const attributes = {
        class: chapter === unfinished && !content.sets && "primary",
        onclick: () => this.show(chapter, (begun && open[0]) || 0),
      };
      const name = content.sets ? chapter.title : `${number + 1}. ${chapter.title}`;
      const offer = attributes.class ? "Start here" : "";
      return element("button", attributes, name, element("small", {}, begun ? standing : offer));
    });
    const teach = () => host.ask?.({ kind: "teach" });
    const ending = unfinished ? content.about : "You have finished the course. Well done!";
    this.sheet.className = "screen contents";
    this.sheet.replaceChildren(
      element("p", {}, ending, progress.unsaved && " This browser refuses to keep it, though."),
      element("nav", { "aria-label": "Contents" }, entries),
      unfinished ? "" : this.#links([{ page: "Load", text: "Now try a graph of your own" }]),
      host.ask ? element("button", { onclick: teach }, "For lecturers") : "",
    );
  }

  /**
   * @param {Chapter} chapter
   * @param {number} at
   * @param {Arrival} arrival
   */
  show(chapter, at, arrival = "forwards") {
    const screen = chapter.screens[at];
    const number = this.content.sets ? "" : `${this.content.chapters.indexOf(chapter) + 1}. `;
    this.#begin(
      { chapter, at },
      `${number}${chapter.title}${screen.walk ? ` · ${screen.title}` : ""}`,
    );
    const stage = element("div", { class: "figures" });
    const attributes = { class: "card", "aria-label": screen.title, tabindex: 0 };
    const panel = element("section", attributes, element("h2", {}, screen.title));
    panel.append(...this.#prose(screen.text ?? ""));
    const onlyText = screen.sheet || screen.topic === "paper";
    this.sheet.className = `screen ${screen.walk || onlyText ? "whole" : "middle"}`;
    this.sheet.replaceChildren(...(screen.walk ? [stage] : onlyText ? [panel] : [stage, panel]));
    /** @type {Desk} */
    const desk = {
      stage,
      panel,
      ask: this.host.ask,
      theme: this.theme,
      palette: this.content.palette,
      result: this.progress.resultOf(chapter, at),
      record: (result) => {
        this.progress.record(chapter, at, result);
        this.#showDots(chapter, at);
      },
      prose: (text) => this.#prose(text),
    };
    this.#showDots(chapter, at);
    this.#activity = startActivity(screen, desk, arrival);
    if (screen.check) askCheck(screen.check, desk);
    if (screen.sheet) scoreSheet(this.content.title, chapter, this.progress, desk);
    panel.append(this.#links(screen.links ?? []));
    if (screen.departure) {
      const summary = element("summary", {}, "Compared with the paper");
      panel.append(element("details", { open: onlyText }, summary, this.#prose(screen.departure)));
    }
  }

  /**
   * @param {Chapter} chapter
   * @param {number} current
   */
  #showDots(chapter, current) {
    const dots = chapter.screens.map((screen, at) => {
      const done = this.progress.resultOf(chapter, at)?.done;
      const standing = done ? "done" : isTask(screen) ? "to do" : "to read";
      const attributes = {
        class: done && "done",
        title: screen.title,
        "aria-label": `${at + 1}. ${screen.title} (${standing})`,
        "aria-current": at === current && "step",
        onclick: () => this.show(chapter, at),
      };
      return element("button", attributes, done ? "✓" : at + 1);
    });
    this.dots.replaceChildren(...dots);
    this.dots.scrollLeft = dots[current].offsetLeft - this.dots.clientWidth / 2;
  }

  /** @param {Link[]} links */
  #links(links) {
    const { pages } = this.host;
    if (!pages || !links.length) return "";
    const anchors = links.map(({ page, graph, text }) =>
      element("a", { href: pages[page] + (graph ? `?graph=${graph}` : "") }, text),
    );
    return element("p", { class: "links" }, anchors);
  }

  /** @param {string} text Paragraphs, with **bold** and *italics*. */
  #prose(text) {
    /** @param {string} part */
    const styled = (part) => {
      if (!part.startsWith("*")) return this.glossary.marked(part);
      return element(part.startsWith("**") ? "b" : "i", {}, part.replaceAll("*", ""));
    };
    const paragraphs = text.split("\n\n").filter(Boolean);
    return paragraphs.map((each) => element("p", {}, each.split(/(\*+[^*]+\*+)/).flatMap(styled)));
  }

  next() {
    if (!this.place || this.#activity.next?.()) return;
    const { chapter, at } = this.place;
    if (at + 1 < chapter.screens.length) this.show(chapter, at + 1);
    else this.showContents();
  }

  back() {
    if (!this.place || this.#activity.back?.()) return;
    if (this.place.at) this.show(this.place.chapter, this.place.at - 1, "backwards");
    else this.showContents();
  }

  /** @param {KeyboardEvent} event */
  #keyPressed(event) {
    const [target] = event.composedPath();
    const typing = target instanceof Element && target.closest("input, textarea, [role=dialog]");
    if (typing || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "ArrowRight") this.next();
    if (event.key === "ArrowLeft") this.back();
  }

  destroy() {
    this.#activity.destroy?.();
    this.#listeners.abort();
    this.root.remove();
  }
}

/**
 * @param {Screen} screen
 * @param {Desk} desk
 * @param {Arrival} arrival
 */
function startActivity(
  { board, pick, witness, trial, walk, trees, example, figures = [] },
  desk,
  arrival,
) {
  if (board) return playBoard(board, desk);
  if (pick) return pickPaths(pick, desk);
  if (witness) return pickWitness(witness, desk);
  if (trial) return tryMove(trial, desk);
  if (walk) return playWalk(walk, desk, arrival === "backwards");
  if (example) return offerExample(example, figures, desk, arrival === "by topic");
  return trees ? compareTrees(trees, desk) : showFigures(figures, desk);
}
