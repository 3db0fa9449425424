// The walkthrough: a cursor over a recording, and the views that follow it.
import { GraphCanvas } from "../canvas/canvas.js";
import { element } from "../canvas/dom.js";
import { unpackScene } from "../canvas/scenes.js";
import { THEMES, applyTheme } from "../canvas/theme.js";
import { branchPrices } from "./branches.js";
import { Controls } from "./controls.js";
import { evidenceAt } from "./evidence.js";
import { Folds } from "./folds.js";
import { Follower, attentionAt } from "./follow.js";
import { Glossary, explainTerms } from "./glossary.js";
import { Notes, noteBox } from "./notes.js";
import { noticeParts } from "./notice.js";
import { Pseudocode, StateStrip, explanation, truncationNote } from "./panels.js";
import { Predictor } from "./predict.js";
import { Recording } from "./recording.js";
import { ROLE_LEGEND, answerScene, stepScene } from "./scene.js";
import { TopBar } from "./topbar.js";
import { SearchTree } from "./tree.js";
import { viewButtons, viewPicture, viewsAt } from "./views.js";
import { Wording, plainWords, taggedPart } from "./wording.js";

const STEP_MILLISECONDS = 2400;
const BASE_FONT_PIXELS = 15;
// Past this many vertices the camera follows the steps, and runs of one rule are folded.
const LARGEST_AT_A_GLANCE = 50;

/**
 * @typedef {object} Lesson What to play.
 * @property {object} trace
 * @property {object} scene The bare graph.
 * @property {string} title
 * @property {string} about What to look for in this graph; may be empty.
 * @property {string[]} palette
 * @property {Object<string, import("./types.js").RuleFacts>} rules By number.
 * @property {boolean} [growing] Whether more steps are to come.
 * @property {?object} [notice] The line above the picture.
 * @property {?object} [ending] A remark on the last step.
 * @property {object[]} glossary
 * @property {object} [notes] By step key, a title and a text.
 * @property {object} [prices] By step, what its branches cost.
 *
 * @typedef {object} Host What only the app can do. A lesson file has none of it.
 * @property {(switches: ?object) => void} [onSwitches]
 * @property {(kind: string, details?: object) => void} [ask] Any other request to the app.
 * @property {(event: object) => void} [onDrag]
 * @property {(at: number) => void} [onStep]
 * @property {() => Promise<Blob>} [lessonFile]
 * @property {boolean} [embedded] The host has the keys, the terms and the buttons that step.
 * @property {() => object | undefined} [note] Its own note on what is shown.
 */

export class Player {
  at = 0;
  playing = false;
  pathOnly = false;
  /** Which of the step's other pictures is shown, if any. */
  view = null;
  /** A step to go to as soon as it is recorded; Infinity for the last. */
  wanted = null;

  /** @param {Lesson} lesson @param {Host} host */
  constructor(parent, lesson, host = {}) {
    this.host = host;
    this.predictor = new Predictor(
      () => this.render(),
      () => this.next(),
    );
    const saveNotes = host.ask && ((notes) => host.ask("notes", { notes }));
    this.notes = new Notes(saveNotes, () => this.render());
    this.build(parent, lesson);
    this.listen();
  }

  build(parent, { trace, scene, rules }) {
    this.topBar = new TopBar(this, this.host, trace, rules);
    this.strip = new StateStrip((vertex) => this.wording.pointAt(vertex));
    this.tree = new SearchTree((at) => this.goTo(at));
    this.pseudocode = new Pseudocode();
    this.controls = new Controls(this);
    this.notice = element("div", { class: "notice", role: "status" });
    this.card = element("section", { class: "card", "aria-label": "Explanation", tabindex: 0 });
    const picture = element("div", { class: "picture" }, this.strip.root);
    const side = element("div", { class: "side" }, this.card, this.tree.root, this.pseudocode.root);
    const middle = element("div", { class: "middle" }, picture, side);
    const parts = [this.topBar.root, middle, this.controls.root];
    this.topBar.title.after(this.notice);
    this.root = parent.appendChild(element("div", { class: "player" }, parts));
    this.root.player = this;
    this.canvas = new GraphCanvas(picture, scene.options, { downloads: false, wheel: true });
    this.follower = new Follower(this.canvas);
  }

  listen() {
    this.canvas.onEvent = (event) => {
      if (event.kind === "drag") this.host.onDrag?.(event);
      if (event.kind === "vertex") this.predictor.pick(event.index);
    };
    this.listeners = new AbortController();
    const { signal } = this.listeners;
    if (!this.host.embedded) {
      document.addEventListener("keydown", (event) => this.controls.keyPressed(event), { signal });
      this.hideMeaning = explainTerms(this.root);
    }
    this.root.addEventListener("fullscreenchange", () => this.presentingChanged());
    // A button that kept the focus after a mouse click would swallow the space bar.
    this.root.addEventListener(
      "click",
      ({ detail, target }) => detail && target.closest("button")?.blur(),
    );
    this.resizer = new ResizeObserver(() => this.resized());
    for (const node of [
      this.root,
      this.controls.scrubber.root,
      this.tree.body,
      this.pseudocode.list,
    ]) {
      this.resizer.observe(node);
    }
  }

  /** @param {Lesson} lesson */
  load(lesson, at = 0) {
    const earlier = this.lesson;
    const comparable =
      earlier?.scene.id === lesson.scene.id &&
      earlier.run !== lesson.run &&
      !(earlier.growing || earlier.trace.guided || lesson.trace.guided);
    const sizeBefore = comparable ? this.recording.sizes[0] : undefined;
    this.large = lesson.scene.vertices.length > LARGEST_AT_A_GLANCE;
    this.folds = new Folds();
    this.view = null;
    this.take(lesson);
    this.tree.load(this.recording, sizeBefore);
    const pending = lesson.growing && at > this.recording.last;
    this.at = pending ? 0 : Math.max(0, Math.min(at, this.recording.last));
    this.folds.reveal(this.at, true);
    this.setPathOnly(this.pathOnly && Boolean(this.recording.solutionPath));
    if (pending) this.wanted = at;
  }

  /** More of the same run, or news about it. The reader's place and question stay as they are. */
  extend(lesson) {
    this.take(lesson);
    this.tree.extend(this.recording);
    this.at = Math.min(this.at, this.recording.last);
    this.folds.reveal(this.at);
    this.offerSteps();
    const { wanted, recording } = this;
    if (wanted === "next" && this.at < recording.last) this.advance();
    else if (typeof wanted === "number" && (wanted <= recording.last || !lesson.growing)) {
      this.folds.reveal(wanted, true);
      this.offerSteps();
      this.goTo(Math.min(wanted, recording.last));
    } else this.render();
  }

  take(lesson) {
    this.lesson = { ...lesson, scene: unpackScene(lesson.scene) };
    this.recording = new Recording(lesson.trace, lesson.rules);
    if (this.large) this.folds.load(lesson.trace.steps);
    this.glossary = new Glossary(lesson.glossary);
    this.wording = new Wording(this.canvas, this.recording.names, this.glossary);
    this.notes.load(lesson.notes);
    this.topBar.show(lesson);
    this.pseudocode.load(lesson.trace.pseudocode);
    this.root.classList.toggle("growing", Boolean(lesson.growing));
    this.showNotice();
  }

  showNotice() {
    const { notice, recording, host, lesson } = this;
    const { truncated } = recording.trace;
    notice.hidden = !truncated && !lesson.notice;
    notice.classList.toggle("warning", Boolean(truncated));
    // A button that is replaced between press and release loses the click.
    const actions = JSON.stringify([truncated, lesson.extendable, lesson.notice?.actions]);
    const text = truncated ? truncationNote(recording) : (lesson.notice?.text ?? "");
    if (actions !== this.noticeActions) {
      this.noticeActions = actions;
      const answer = element("button", { onclick: () => this.goToEnd() }, "Show the answer");
      const more = element("button", { onclick: () => host.ask("more") }, "Record more");
      notice.replaceChildren(
        ...noticeParts(lesson.notice ?? { text, actions: [] }, host.ask),
        truncated && recording.showsAnswer(recording.last) ? answer : "",
        truncated && lesson.extendable && host.ask ? more : "",
      );
    }
    if (notice.firstChild.textContent !== text) notice.firstChild.textContent = text;
  }

  setFolded(folded) {
    const [first, last] = this.folds.around(this.at);
    this.folds.set(first, folded);
    this.offerSteps();
    this.goTo(folded ? last : first);
  }

  /** Shows this step, and stops playing and asking. */
  goTo(at) {
    if (!this.order.includes(at)) {
      this.at = at;
      this.pathOnly &&= this.recording.solutionPath.includes(at);
      this.folds.reveal(at);
      this.offerSteps();
    }
    this.stopTimer();
    this.moveTo(at);
  }

  moveTo(at) {
    this.at = at;
    this.wanted = null;
    this.view = null;
    this.predictor.question = null;
    this.hideMeaning?.();
    this.render();
    this.host.onStep?.(at);
  }

  showView(view) {
    this.view = view;
    this.render();
  }

  goToEnd() {
    this.goTo(this.recording.last);
    if (this.lesson.growing) this.wanted = Infinity;
  }

  back() {
    const previous = this.order.findLast((step) => step < this.at) ?? 0;
    this.goTo(this.predictor.question ? this.at : previous);
  }

  next() {
    this.stopTimer();
    this.advance();
  }

  advance() {
    const at = this.order.find((step) => step > this.at) ?? this.at;
    const { growing } = this.lesson;
    const waits = growing && at === this.at;
    const held = at !== this.at && this.predictor.holdsBack(this.recording, this.folds.firstOf(at));
    if (held || (at === this.recording.last && !growing)) this.stopTimer();
    if (held) this.render();
    else this.moveTo(at);
    this.wanted = waits ? "next" : null;
  }

  skipSubtree() {
    const end = this.recording.endOfSubtree(this.at);
    this.goTo(this.order.find((step) => step >= end));
  }

  offerSteps() {
    const { solutionPath, steps } = this.recording;
    this.order = this.folds.visible(this.pathOnly ? solutionPath : [...steps.keys()]);
    this.controls.load();
    this.controls.scrubber.paint(this.canvas.theme);
  }

  setPathOnly(on) {
    this.pathOnly = on;
    this.offerSteps();
    this.goTo(this.order.findLast((step) => step <= this.at));
  }

  setPredicting(on) {
    this.predictor.enable(on);
    this.topBar.predict.setAttribute("aria-pressed", on);
    this.goTo(this.at);
  }

  stopTimer() {
    clearInterval(this.timer);
    this.playing = false;
    this.card.setAttribute("aria-live", "polite");
  }

  setPlaying(on) {
    this.stopTimer();
    this.playing = on;
    if (on)
      this.timer = setInterval(() => this.advance(), STEP_MILLISECONDS / this.controls.speed.value);
    // A screen reader could not keep up with playback.
    if (on) this.card.setAttribute("aria-live", "off");
    this.controls.show();
  }

  togglePlay() {
    const starting = !this.playing;
    const again = starting && this.at === this.recording.last && !this.lesson.growing;
    if (again) this.goTo(0);
    this.setPlaying(starting);
    if (starting && !again) this.advance();
  }

  render() {
    const { recording, at, predictor, lesson, canvas } = this;
    const { question } = predictor;
    const recorded = this.folds.stepAt(recording, at, lesson.rules);
    // The first step's example would answer the first question.
    const step = predictor.enabled ? { ...recorded, example: null } : recorded;
    const answered = recording.showsAnswer(at);
    const views = question || step.folded ? [] : viewsAt(recording, at);
    const view = views[this.view] && viewPicture(recording, at, views[this.view], lesson.palette);
    const reached =
      question?.graph.state ?? (answered ? recording.answerState() : recording.stateAt(at));
    const state = view?.state ?? reached;
    this.marks = question
      ? predictor.marks(lesson.palette)
      : (view?.marks ?? evidenceAt(recording, at, state, lesson.palette, step));
    const cost = answered ? lesson.trace.solution.cost : step.cost;
    const paid = step.change?.deleted && recording.steps[recording.base(this.folds.firstOf(at))];
    if (view) this.strip.show(recording, view.step, state, view.step.cost, this.glossary);
    else this.strip.show(recording, step, state, cost, this.glossary, paid?.budget);
    this.showCard(question ? predictor.card(this.wording, this.marks.facts) : this.explain(step, views));
    this.tree.show(at, this.glossary);
    this.pseudocode.show(step.line);
    this.controls.show();
    canvas.clickable = Boolean(question?.picks);
    const result = answered && !question && lesson.answer;
    if (result) this.keepPlaces();
    const scene = result
      ? answerScene(result, lesson.scene, recording, state)
      : stepScene(lesson.scene, recording, state, this.marks);
    const attention = this.large ? attentionAt(recording, view?.step ?? step, this.marks, question) : {};
    canvas.drawOnce(() => {
      canvas.show({ ...scene, spotlight: attention.lit, spread: attention.named });
      if (this.large) this.follower.follow(attention.core);
      else this.follower.rest();
    });
    this.tree.reveal();
    this.pseudocode.reveal();
  }

  /** Notes where the reader has dragged the graph's vertices, which the answer does not show. */
  keepPlaces() {
    const [{ canvas }, { scene }] = [this, this.lesson];
    if (canvas.scene.overview || canvas.scene.id !== scene.id) return;
    const places = canvas.places();
    scene.vertices = scene.vertices.map((vertex, at) => ({ ...vertex, ...places[at] }));
  }

  explain(step, views) {
    const { at, recording, lesson, host, notes, glossary } = this;
    const form = notes.formAt(recording.steps, at);
    if (form) return [form];
    const advice = !host.embedded && this.advice();
    const note = host.note?.() ?? notes.at(recording.steps, at);
    const sentence = views[this.view]?.text ?? taggedPart(step, "text");
    const pencil = notes.button(recording.steps, at);
    const parts = explanation(step, sentence, this.marks.facts, this.canvas.theme, this.wording, pencil);
    const newTerms = host.embedded || views[this.view] ? [] : glossary.newAt(recording, at);
    const ending = at === recording.last && lesson.ending;
    return parts.toSpliced(
      2,
      0,
      viewButtons(views, this.view, (view) => this.showView(view)),
      note && noteBox(note),
      ...newTerms.map(({ term, text }) =>
        element("p", { class: "aside" }, element("b", {}, `${term}: `), text),
      ),
      ending && element("p", { class: "ending" }, noticeParts(ending, host.ask)),
      advice && element("p", { class: "aside" }, advice),
      this.folds.control(at, (folded) => this.setFolded(folded)),
      step.kind === "branch" && step.chooser && branchPrices(this),
    );
  }

  /** What to do next, where that is not obvious. */
  advice() {
    const { at, recording, predictor, lesson } = this;
    if (at === recording.last && lesson.growing && at > 0) return "The next steps are on their way.";
    if (at === recording.last && !lesson.growing) {
      if (!recording.solutionPath) return "";
      if (predictor.enabled) return predictor.tally();
      if (lesson.ending) return "";
      if (recording.trace.guided) return "Now try Predict, or another branch at any branching.";
      return "Now try Predict, to make the decisions yourself, or Solution path, under Speed and jumps, for a recap.";
    }
    if (predictor.enabled) return "Predict is on: as you step, it stops to ask what comes next.";
    return at === 0 ? `${lesson.about} Press Next or → to begin.` : "";
  }

  showCard(parts) {
    const { card } = this;
    const hadFocus = card.querySelector(":focus-visible");
    // A note that is being written keeps its place and its cursor.
    if (parts[0]?.parentNode === card) return;
    // News from the app must not replace a button, or a scroll position, that has not changed.
    const fresh = element("div", {}, parts.filter(Boolean));
    const content = `${this.lesson.run} ${this.at} ${fresh.innerHTML}`;
    if (content === this.cardContent && !this.predictor.question) return;
    this.cardContent = content;
    card.classList.toggle("question", Boolean(this.predictor.question));
    card.replaceChildren(...fresh.children);
    card.parentElement.scrollTop = 0;
    const successor = card.querySelector(".primary, [aria-pressed=true]") ?? card;
    if (hadFocus) successor.focus({ preventScroll: true });
  }

  /** The current step as shapes, with the key to its evidence in the legend. */
  figure(forPrint) {
    const theme = forPrint ? THEMES.light : this.canvas.theme;
    if (this.canvas.scene.overview) return this.canvas.figure(theme);
    const key = this.marks.facts.map(([look, text]) => [look, plainWords(text, this.recording.names)]);
    return this.canvas.figure(theme, [...ROLE_LEGEND, ...key]);
  }

  setTheme(theme) {
    applyTheme(this.root, theme);
    this.canvas.setTheme(theme);
    if (!this.recording) return;
    this.controls.scrubber.paint(theme);
    this.render();
  }

  flipTheme() {
    this.setTheme(this.canvas.theme.name === "dark" ? THEMES.light : THEMES.dark);
  }

  togglePresenting() {
    if (this.root.matches(":fullscreen")) document.exitFullscreen();
    else if (document.fullscreenEnabled) this.root.requestFullscreen();
  }

  presentingChanged() {
    const on = this.root.matches(":fullscreen");
    this.topBar.present.setAttribute("aria-pressed", on);
    this.pseudocode.setOpen(!on);
    if (!on && this.host.theme) this.setTheme(this.host.theme());
  }

  resized() {
    if (!this.recording) return;
    const scale = parseFloat(getComputedStyle(this.root).fontSize) / BASE_FONT_PIXELS;
    if (scale !== this.canvas.textScale) {
      this.canvas.textScale = scale;
      this.canvas.camera.resize();
    }
    this.controls.scrubber.paint(this.canvas.theme);
    this.tree.reveal();
    this.pseudocode.reveal();
  }

  destroy() {
    this.stopTimer();
    this.listeners.abort();
    this.resizer.disconnect();
    this.canvas.destroy();
    this.root.remove();
  }
}
