// Predict mode: holds a step back until the learner has said what it will be.
import { element } from "../canvas/dom.js";
import { Marks, markPaths } from "./evidence.js";
import { whyAbsent } from "./objections.js";
import { factList } from "./panels.js";
import { questionsBefore } from "./questions.js";

export class Predictor {
  enabled = false;
  question = null;
  asked = 0;
  rightAtOnce = 0;

  /** `onChange` redraws; `onContinue` moves on to the next question or to the step itself. */
  constructor(onChange, onContinue) {
    Object.assign(this, { onChange, onContinue });
  }

  /** Each round starts with a clean score. */
  enable(on) {
    Object.assign(this, { enabled: on, asked: 0, rightAtOnce: 0 });
  }

  tally() {
    return this.asked ? `${this.rightAtOnce} of ${this.asked} right first time` : "";
  }

  /** Opens the next question before step `at`. False if there is none left, and it can be shown. */
  holdsBack(recording, at) {
    if (!this.enabled) return false;
    if (!this.question) this.waiting = questionsBefore(recording, at);
    this.question = this.waiting.shift() ?? null;
    Object.assign(this, { picked: [], verdict: null, tried: new Set(), scored: false });
    return this.question !== null;
  }

  answer(value) {
    this.verdict = this.question.judge(value);
    this.tried.add(value);
    if (!this.scored) {
      this.asked += 1;
      this.rightAtOnce += this.verdict.right;
      this.scored = true;
    }
    this.onChange();
  }

  pick(vertex) {
    const { question } = this;
    if (!question?.picks || this.verdict?.right) return;
    if (this.picked.length === question.picks) this.picked = [];
    this.verdict = null;
    if (!question.graph.has(vertex)) {
      this.verdict = { right: false, text: whyAbsent(question.graph, vertex) };
    } else if (this.picked.includes(vertex)) {
      this.picked = this.picked.filter((other) => other !== vertex);
    } else {
      this.picked.push(vertex);
    }
    if (this.picked.length === question.picks) this.answer(this.picked);
    else this.onChange();
  }

  marks(palette) {
    const marks = new Marks();
    const { packing, graph } = this.question;
    if (packing) markPaths(marks, packing, { recording: graph.recording, palette });
    marks.ring(this.picked);
    if (this.verdict?.path) marks.letteredPath(this.verdict.path, this.question.graph.recording.letters);
    if (this.verdict?.tried) marks.paths.push({ vertices: this.verdict.tried });
    if (this.verdict?.chord) marks.edges.push({ ...this.verdict.chord, role: "near" });
    for (const culprit of this.verdict?.culprits ?? []) {
      marks.mark([culprit], { color: palette[3], named: true });
      marks.spokes(culprit, [this.verdict.tried[0], this.verdict.tried[3]], "near");
    }
    return marks;
  }

  card(wording, facts) {
    const { question, verdict } = this;
    const done = Boolean(verdict?.right);
    const choice = ([value, caption]) => {
      const attributes = {
        class: this.tried.has(value) && "tried",
        onclick: () => this.answer(value),
      };
      return element("button", attributes, caption);
    };
    const full = this.picked.length === 4;
    const progress = full ? "Click a vertex to start over" : `${this.picked.length} of 4 picked`;
    const picking = question.picks === 4 && !done && progress;
    const onward = { class: done ? "primary onward" : "onward", onclick: this.onContinue };
    return [
      element("h2", {}, element("i", { class: "asking" }), question.title),
      !verdict && question.prompt && element("p", { class: "sentence" }, question.prompt),
      verdict &&
        element(
          "p",
          { class: `verdict ${done ? "right" : "wrong"}` },
          element("b", {}, done ? "✓ Right. " : "✕ Try again. "),
          wording.named(verdict.text),
        ),
      factList(facts, wording.canvas.theme, wording),
      !done &&
        question.choices &&
        element("div", { class: "choices" }, question.choices.map(choice)),
      element(
        "footer",
        {},
        element("button", onward, done ? "Continue" : "Show me"),
        element("span", {}, picking),
        element("span", { class: "tally" }, this.tally()),
      ),
    ];
  }
}
