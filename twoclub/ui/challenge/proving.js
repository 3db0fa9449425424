// "Be the algorithm" as a Streamlit component. It draws what proving.py says, and sends each click.
import { GraphCanvas } from "../canvas/canvas.js";
import { element } from "../canvas/dom.js";
import { unpackScene } from "../canvas/scenes.js";
import { applyTheme, hostTheme } from "../canvas/theme.js";
import { Marks, evidenceAt, markMentioned, markPaths } from "../player/evidence.js";
import { Glossary, explainTerms } from "../player/glossary.js";
import { StateStrip, explanation, factList } from "../player/panels.js";
import { Recording } from "../player/recording.js";
import { stepScene } from "../player/scene.js";
import { SearchTree } from "../player/tree.js";
import { Wording, taggedPart } from "../player/wording.js";

/**
 * @typedef {object} Standing
 * @property {any} trace The student's steps and tree.
 * @property {any} solver The same of the solver, once it is known.
 * @property {any} scene
 * @property {string[]} palette
 * @property {Record<string, import("../player/types.js").RuleFacts>} rules
 * @property {import("../player/types.js").Term[]} glossary
 * @property {number} moved The first step of the last move.
 * @property {string} tool "branch", "give up", or a rule's number.
 * @property {[string, string][]} tools Each with its caption.
 * @property {string} prompt
 * @property {number[]} picked
 * @property {{paths: number[][], counts: number[]}} packing
 * @property {string} refusal
 * @property {boolean} undoable
 */

class ProofBoard {
  /** @type {HTMLButtonElement[]} */
  toolButtons = [];
  /** @type {?number} An earlier step that the student is looking at. */
  looking = null;
  /** @type {(message: object) => void} */
  send = () => {};

  /**
   * @param {ParentNode} parent
   * @param {Standing} standing
   */
  constructor(parent, standing) {
    this.standing = standing;
    /** @type {any} */
    this.recording = new Recording(standing.trace, standing.rules);
    this.glossary = new Glossary(standing.glossary);
    this.strip = new StateStrip((vertex) => this.wording.pointAt(vertex));
    /** @type {any[]} */
    this.trees = [
      new SearchTree((/** @type {number} */ at) => this.lookAt(at), "Your tree"),
      new SearchTree(() => {}, "The solver's tree"),
    ];
    this.moves = element("section", { class: "card question", "aria-label": "Your move" });
    this.card = element("section", { class: "card", "aria-label": "Explanation", tabindex: 0 });
    const picture = element("div", { class: "picture" }, this.strip.root);
    const trees = element("div", { class: "trees" }, this.trees[0].root, this.trees[1].root);
    const side = element("div", { class: "side" }, this.moves, this.card);
    const middle = element("div", { class: "middle" }, picture, side, trees);
    this.root = parent.appendChild(element("div", { class: "player proof" }, middle));
    this.canvas = new GraphCanvas(picture, standing.scene.options, { downloads: false });
    this.wording = new Wording(this.canvas, this.recording.names, this.glossary);
    /** @param {{kind: string, index: number}} event */
    const onEvent = ({ kind, index }) => kind === "vertex" && this.ask("vertex", index);
    Object.assign(this.canvas, { clickable: true, onEvent });
    this.buildMoves();
    explainTerms(this.root);
  }

  /** These are built once, since a button that is replaced under the pointer loses its click. */
  buildMoves() {
    const [branch, giveUp, ...rules] = this.standing.tools;
    /** @param {[string, string]} tool */
    const button = ([value, caption]) =>
      element("button", { value, onclick: () => this.ask("tool", value) }, caption);
    this.toolButtons = [branch, giveUp].map(button);
    const options = [["", "Use a rule…"], ...rules].map(([value, caption]) =>
      element("option", { value, hidden: !value }, caption),
    );
    const onchange = () => this.ask("tool", this.rules.value);
    this.rules = element("select", { "aria-label": "Use a rule", onchange }, options);
    this.undo = element("button", { onclick: () => this.ask("undo") }, "Undo");
    this.prompt = element("p", { class: "sentence" });
    this.verdict = element("p", { class: "verdict wrong", role: "status" });
    const tools = element("div", { class: "views" }, this.toolButtons, this.rules, this.undo);
    this.moves.append(tools, this.prompt, this.verdict);
  }

  /**
   * @param {string} kind
   * @param {string | number} [value]
   */
  ask(kind, value) {
    this.looking = null;
    this.send({ kind, value, graph: this.standing.scene.id });
  }

  /** @param {?number} at */
  lookAt(at) {
    this.looking = at === this.recording.last ? null : at;
    this.render();
  }

  /**
   * @param {Standing} standing
   * @param {any} theme
   */
  update(standing, theme) {
    this.standing = standing;
    this.recording = new Recording(standing.trace, standing.rules);
    if (Number(this.looking) > this.recording.last) this.looking = null;
    applyTheme(this.root, theme);
    this.canvas.setTheme(theme);
    const [own, solver] = this.trees;
    own.load(this.recording);
    solver.root.hidden = !standing.solver;
    if (standing.solver) {
      solver.load(new Recording(standing.solver));
      solver.show(solver.recording.last, this.glossary);
      if (standing.solver.result === "stopped") solver.size.append(" · only its start is shown");
    }
    this.render();
    if (standing.solver) solver.reveal();
  }

  render() {
    const { recording, standing, canvas } = this;
    const at = this.looking ?? recording.last;
    const [step, state] = [recording.steps[at], recording.stateAt(at)];
    const evidence = evidenceAt(recording, at, state, standing.palette);
    const marks = (this.looking === null && this.ownMarks()) || evidence;
    this.strip.show(recording, step, state, step.cost, this.glossary);
    this.showMoves();
    const told = explanation(step, taggedPart(step, "text"), [], canvas.theme, this.wording);
    const key = factList(marks.facts, canvas.theme, this.wording);
    this.card.replaceChildren(this.recentSteps(at), ...told, key);
    const shown = step.kind === "end" && step.cost ? recording.answerState() : state;
    canvas.show(stepScene(unpackScene(standing.scene), recording, shown, marks));
    this.trees[0].show(at, this.glossary);
    this.trees[0].reveal();
  }

  /** What the student is in the middle of, or why it was refused. */
  ownMarks() {
    const { picked, packing, refusal, palette } = this.standing;
    if (!refusal && !picked.length && !packing.paths.length) return null;
    const [marks, context] = [new Marks(), { recording: this.recording, palette }];
    if (refusal) markMentioned(marks, refusal, context);
    else markPaths(marks, packing, context);
    marks.ring(picked);
    return marks;
  }

  showMoves() {
    const { tool, prompt, refusal, undoable, trace } = this.standing;
    for (const button of this.toolButtons) button.ariaPressed = String(button.value === tool);
    for (const control of [...this.toolButtons, this.rules]) control.disabled = !!trace.result;
    this.rules.value = Number(tool) ? tool : "";
    this.undo.disabled = !undoable;
    this.prompt.replaceChildren(...this.wording.explained(prompt));
    const lead = element("b", {}, "✕ Try again. ");
    this.verdict.replaceChildren(...(refusal ? [lead, ...this.wording.named(refusal)] : []));
  }

  /**
   * One move can set off several steps. Each has a button that shows it.
   * @param {number} shown
   */
  recentSteps(shown) {
    const { steps, last } = this.recording;
    const numbers = [...steps.keys()].slice(Math.min(this.standing.moved, last));
    const buttons = numbers.map((at) => {
      const attributes = { "aria-pressed": String(at === shown), onclick: () => this.lookAt(at) };
      return element("button", attributes, steps[at].title);
    });
    const needed = numbers.length > 1 || shown !== last;
    return needed ? element("div", { class: "views recent" }, buttons) : "";
  }

  destroy() {
    this.canvas.destroy();
    this.root.remove();
  }
}

/**
 * @param {object} component
 * @param {ShadowRoot & {board?: ProofBoard}} component.parentElement
 * @param {Standing} component.data
 * @param {(name: string, value: object) => void} component.setTriggerValue
 */
export function mount({ parentElement: parent, data, setTriggerValue }) {
  const clear = () => {
    parent.board?.destroy();
    parent.board = undefined;
  };
  if (parent.board?.standing.scene.id !== data.scene.id) clear();
  parent.board ??= new ProofBoard(parent, data);
  parent.board.send = (message) => setTriggerValue("message", message);
  parent.board.update(data, hostTheme(parent.host));
  return clear;
}
