// The read-outs beside the picture: the state, the explanation and the pseudocode.
import { element } from "../canvas/dom.js";
import { legendGlyph } from "../canvas/glyphs.js";
import { shapesAsSvg } from "../canvas/paint.js";
import { familyOf } from "./kinds.js";
import { counted } from "./recording.js";
import { historyOf, roleOf } from "./scene.js";
import { taggedPart } from "./wording.js";

const CHIPS_SHOWN = 60;

/** A panel whose heading folds it away, which gives its room to the others. */
export function foldingPanel(name, title, ...content) {
  const toggle = element("button", { class: "fold", "aria-expanded": "true" }, title);
  const heading = element("header", {}, toggle);
  const root = element(
    "section",
    { class: `panel ${name}`, "aria-label": title },
    heading,
    content,
  );
  const setOpen = (open) => {
    root.classList.toggle("folded", !open);
    toggle.setAttribute("aria-expanded", open);
  };
  toggle.addEventListener("click", () => setOpen(root.classList.contains("folded")));
  return { root, heading, setOpen };
}

export class StateStrip {
  /** @param {(vertex: ?number) => void} onPoint Called while a name is pointed at. */
  constructor(onPoint) {
    this.onPoint = onPoint;
    this.cells = {};
    const cell = (name, label) => {
      const [term, value] = [element("dt", {}, label), element("dd", { "data-state": name })];
      this.cells[name] = { term, value };
      return element("div", { class: name }, term, value);
    };
    this.root = element(
      "dl",
      { class: "state", tabindex: 0 },
      cell("budget", "Budget left"),
      cell("bound", "Lower bound"),
      cell("deleted", "Deleted"),
      cell("permanent", "Permanent"),
    );
  }

  show(recording, step, state, cost, glossary, budgetBefore) {
    const { budget, bound, deleted, permanent } = this.cells;
    const unset = step.kind === "end" ? "finished" : "no limit yet";
    const left = `${step.budget}`.replace("-", "−");
    budget.value.replaceChildren(step.budget === null ? element("small", {}, unset) : left);
    if (step.budget !== null && budgetBefore > step.budget) {
      budget.value.append(element("small", {}, `was ${budgetBefore}`));
    }
    bound.value.replaceChildren(`${step.proven}`, element("small", {}, glossary.marked("overall")));
    if (step.bound !== undefined && recording.nodes[step.node].kind === "branch") {
      bound.value.append(`${step.bound}`, element("small", {}, glossary.marked("this branch")));
    }
    deleted.term.textContent = cost ? `Deleted, cost ${cost}` : "Deleted";
    const having = (role) => [...state.fates.keys()].filter((at) => roleOf(state, at) === role);
    const newestFirst = (vertices, steps) => vertices.sort((a, b) => steps.get(b) - steps.get(a));
    const chip = (vertex) => {
      const attributes = {
        class: "chip",
        title: historyOf(recording, state, vertex),
        onpointerenter: () => this.onPoint(vertex),
        onpointerleave: () => this.onPoint(null),
      };
      return element("span", attributes, recording.names[vertex]);
    };
    const fill = ({ value }, vertices) => {
      const rest = vertices.length - CHIPS_SHOWN;
      const chips = vertices.slice(0, CHIPS_SHOWN).map(chip);
      value.replaceChildren(...chips, rest > 0 ? `and ${rest} more` : chips.length ? "" : "none");
    };
    const fixed = having("permanent");
    permanent.term.textContent = fixed.length ? `Permanent (${fixed.length})` : "Permanent";
    fill(deleted, newestFirst(having("deleted"), state.leftAt));
    fill(permanent, newestFirst(fixed, state.permanent));
  }
}

/** With a `wording`, texts have tags, and pointing at a path shows it alone. */
export function factList(facts, theme, wording) {
  const several = facts.filter(([, , path]) => path).length > 1;
  const items = facts.map(([key, text, path]) => {
    const glyph = shapesAsSvg(legendGlyph(key, { x: 10, y: 10 }, theme), 20, 20);
    const [alone, all] = [path, null].map((shown) => () => wording.showAlone(shown));
    const pointing = { onpointerenter: alone, onpointerleave: all, onfocus: alone, onblur: all };
    const attributes = several && path ? { class: "path", tabindex: 0, ...pointing } : {};
    return element("li", attributes, glyph, element("span", {}, wording?.named(text) ?? text));
  });
  return element("ul", { class: "facts" }, items);
}

/** The heading, the solver's own sentence, and the key to the evidence. */
export function explanation(step, sentence, facts, theme, wording, noteButton = null) {
  const mark = element("i", { style: `background: var(--${familyOf(step).colour})` });
  return [
    element("h2", {}, mark, element("span", {}, wording.named(taggedPart(step, "title"))), noteButton),
    element("p", { class: "sentence" }, wording.explained(sentence)),
    factList(facts, theme, wording),
  ];
}

/** One line on a recording that ended early, with the answer that is known all the same. */
export function truncationNote({ steps, trace: { solution } }) {
  const length = counted(steps.length, "step");
  const ended = `The recording ends after ${length}, before the search does.`;
  if (solution.status === "infeasible") return `${ended} There is no solution.`;
  if (solution.cost === null) return `${ended} No solution is known yet.`;
  if (solution.status === "optimal") return `${ended} The proven optimum is ${solution.cost}.`;
  const gap = solution.cost - solution.lower_bound;
  return `${ended} The best found costs ${solution.cost}, at most ${gap} above optimal.`;
}

export class Pseudocode {
  constructor() {
    this.list = element("ol", { class: "body", tabindex: 0, "aria-label": "Pseudocode lines" });
    Object.assign(this, foldingPanel("pseudocode", "Pseudocode", this.list));
    this.list.addEventListener("scroll", () => this.hideCutLines());
  }

  load(lines) {
    const item = ({ indent, text }) => element("li", { style: `--indent: ${indent}` }, text);
    this.lines = new Map(lines.map((line) => [line.id, item(line)]));
    this.list.replaceChildren(...this.lines.values());
  }

  show(id) {
    this.lit?.removeAttribute("aria-current");
    this.lit = this.lines.get(id);
    this.lit?.setAttribute("aria-current", "step");
  }

  /** Kept apart from `show`, because measuring makes the browser lay the page out. */
  reveal() {
    const { list, lit } = this;
    if (!lit) return;
    const middle = lit.offsetTop - (list.clientHeight - lit.offsetHeight) / 2;
    list.scrollTop = ([...list.children].find((line) => line.offsetTop >= middle) ?? lit).offsetTop;
    this.hideCutLines();
  }

  hideCutLines() {
    const { children, scrollTop, clientHeight } = this.list;
    const isCut = ({ offsetTop, offsetHeight }) =>
      offsetTop < scrollTop - 2 || offsetTop + offsetHeight > scrollTop + clientHeight + 2;
    const cut = [...children].map(isCut);
    cut.forEach((on, at) => children[at].classList.toggle("cut", on));
  }
}
