// A rule's example and its near miss. In the app the student can change either, and Python says
// what the rule then does.
import { element } from "../canvas/dom.js";
import { unpackScene } from "../canvas/scenes.js";
import { figureOn, showFigures } from "../player/figures.js";

/** @import { Figure } from "../player/types.js" */
/** @import { Activity, Demonstration, Desk, Example } from "./types.js" */

const HOW_TO_CHANGE = "Click a vertex in Before to make it permanent, and again to delete it.";

/**
 * The screen's figures, until the student asks to try the example.
 * @param {Example} example
 * @param {Figure[]} figures
 * @param {Desk} desk
 * @param {boolean} atOnce
 * @returns {Activity}
 */
export function offerExample(example, figures, desk, atOnce) {
  if (atOnce) return new Experiment(example, desk);
  /** @type {Activity} */
  let activity = showFigures(figures, desk);
  const onclick = () => {
    activity.destroy?.();
    desk.stage.replaceChildren();
    const experiment = new Experiment(example, desk);
    offer.replaceWith(experiment.root);
    experiment.cases[0].focus();
    activity = experiment;
  };
  const caption = desk.ask ? "Try changing this example" : "Compare with a near miss";
  const offer = element("div", { class: "views" }, element("button", { onclick }, caption));
  desk.panel.append(offer);
  return { hear: (answer) => activity.hear?.(answer), destroy: () => activity.destroy?.() };
}

class Experiment {
  /** What has been done to the example. A click moves a vertex on to its next role. */
  changes = { miss: false, clicks: /** @type {string[]} */ ([]), budget: 0 };

  /**
   * @param {Example} example
   * @param {Desk} desk
   */
  constructor(example, desk) {
    this.example = example;
    this.ask = desk.ask;
    this.figures = example.plain.figures.map(({ scene }) => figureOn(desk, scene));
    /** @type {(caption: string, onclick: () => void) => HTMLButtonElement} */
    const button = (caption, onclick) => element("button", { onclick }, caption);
    this.cases = [
      button("Example", () => this.begin(false)),
      button("Near miss", () => this.begin(true)),
    ];
    this.less = button("Budget −1", () => this.change([], -1));
    const more = button("Budget +1", () => this.change([], 1));
    this.reset = button("Reset", () => this.begin(this.changes.miss));
    const budgets = example.plain.budget === null ? [] : [this.less, more];
    this.outcome = element("p", { class: "verdict", role: "status" });
    this.root = element(
      "div",
      { class: "experiment" },
      element("div", { class: "views" }, this.cases, this.ask && [...budgets, this.reset]),
      this.ask && element("p", { class: "aside" }, HOW_TO_CHANGE),
      this.outcome,
    );
    desk.panel.append(this.root);
    /** @param {{kind: string, name: string}} event */
    const onEvent = ({ kind, name }) => kind === "vertex" && this.change([name], 0);
    if (this.ask) Object.assign(this.figures[0].canvas, { clickable: true, onEvent });
    this.begin(false);
  }

  get start() {
    return this.changes.miss ? this.example.miss : this.example.plain;
  }

  /** Tells the answer to the latest change from those to earlier ones. */
  get question() {
    return JSON.stringify([this.example.topic, this.changes]);
  }

  /** @param {boolean} miss */
  begin(miss) {
    this.changes = { miss, clicks: [], budget: 0 };
    this.showButtons();
    this.show(this.start);
  }

  /**
   * @param {string[]} clicks
   * @param {number} raise
   */
  change(clicks, raise) {
    const { miss, clicks: earlier, budget } = this.changes;
    this.changes = { miss, clicks: [...earlier, ...clicks], budget: budget + raise };
    this.showButtons();
    const { example, changes, question } = this;
    this.ask?.({ kind: "example", topic: example.topic, ...changes, question });
  }

  /** @param {Demonstration} answer */
  hear(answer) {
    if (answer.question === this.question) this.show(answer);
  }

  showButtons() {
    const { miss, clicks, budget } = this.changes;
    this.cases[0].ariaPressed = String(!miss);
    this.cases[1].ariaPressed = String(miss);
    this.less.disabled = Number(this.start.budget) + budget === 0;
    this.reset.disabled = !clicks.length && !budget;
  }

  /** @param {Demonstration} demonstration */
  show({ figures, text }) {
    figures.forEach(({ caption, scene }, at) => {
      const { heading, canvas } = this.figures[at];
      Object.assign(heading, { textContent: caption, hidden: false });
      canvas.show(unpackScene(scene));
    });
    this.outcome.textContent = text;
  }

  destroy() {
    for (const { canvas } of this.figures) canvas.destroy();
  }
}
