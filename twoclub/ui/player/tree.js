// The search tree panel.
import { element, svgElement } from "../canvas/dom.js";
import { foldingPanel } from "./panels.js";
import { deadEndsText } from "./dead-ends.js";
import { counted, grouped, isEnteredBranch } from "./recording.js";
import { layOutTree, visibleTree } from "./tree-model.js";

const COLUMN_EM = 6.2;
const ROW_EM = 3.15;
const STATUS_SIGNS = { failed: "✕ ", solved: "✓ " };

/** All lines as three paths, so that those that matter lie on top where sibling lines overlap. */
function connectors(items) {
  const layers = { other: "", trail: "", solved: "" };
  for (const { column, row, children } of items) {
    for (const child of children) {
      const layer = child.status === "solved" ? "solved" : child.onTrail ? "trail" : "other";
      layers[layer] += `M${column + 0.5} ${row + 0.2}v0.64H${child.column + 0.5}v0.26`;
    }
  }
  return Object.entries(layers).map(([name, d]) => svgElement("path", { d, class: name }));
}

export class SearchTree {
  constructor(goTo, title = "Search tree") {
    this.goTo = goTo;
    this.lines = svgElement("svg", { preserveAspectRatio: "none", "aria-hidden": "true" });
    this.sheet = element("div", { class: "sheet" });
    this.hint = element("p", { class: "hint" });
    this.body = element("div", { class: "body" }, this.sheet, this.hint);
    Object.assign(this, foldingPanel("tree", title, this.body));
    this.size = this.heading.appendChild(element("span", { class: "size" }));
  }

  /** `before` is the size under the previous switches, if there were any. */
  load(recording, before) {
    this.before = before;
    this.choices = { toggled: new Set(), widened: new Set() };
    this.drawn = new Map();
    this.sheet.replaceChildren(this.lines);
    this.extend(recording);
  }

  extend(recording) {
    this.recording = recording;
    this.starts = recording.nodes.filter(isEnteredBranch).map((node) => node.first);
    const depths = [];
    for (const { parent } of recording.nodes) depths.push(1 + (depths[parent] ?? 0));
    const depth = depths.reduce((a, b) => Math.max(a, b), 3);
    this.root.style.setProperty("--full-height", `${depth * ROW_EM}em`);
  }

  show(at, glossary = this.glossary) {
    Object.assign(this, { at, glossary });
    const ended = at === this.recording.last;
    const entered = this.starts.findLastIndex((first) => first <= at) + 1;
    const was = ended && this.before !== undefined ? ` (was ${grouped(this.before)})` : "";
    const figures = [counted(entered, "branch", "branches") + was, deadEndsText(this.recording, at)];
    this.size.replaceChildren(...glossary.marked(figures.filter(Boolean).join(" · ")));
    const { items, columns, rows } = layOutTree(visibleTree(this.recording, at, this.choices));
    this.hint.hidden = items.length > 2 || entered > 0;
    const bare = ended && !this.starts.length && this.recording.trace.result;
    this.hint.textContent = !bare
      ? "Every guess will add a branch here."
      : "This run needs no guesses, so the tree stays bare.";
    this.lines.setAttribute("viewBox", `0 0 ${columns} ${rows}`);
    this.lines.replaceChildren(...connectors(items));
    this.sheet.style.cssText = `width: ${columns * COLUMN_EM}em; height: ${rows * ROW_EM}em`;
    const focused = this.sheet.querySelector(":focus")?.dataset.control;
    this.placeNodes(items);
    if (focused) this.sheet.querySelector(`[data-control="${focused}"]`)?.focus();
  }

  /** Few nodes change in a step. Keeping the others' elements halves the time that a step takes. */
  placeNodes(items) {
    const stale = this.drawn;
    this.drawn = new Map();
    const nodes = items.map((item) => {
      const { index, parent, letter, label, status, note, current, foldable, folded } = item;
      const key = [index, parent, letter, status, note, current, foldable, folded, label].join();
      const node = stale.get(key) ?? this.nodeElement(item);
      stale.delete(key);
      this.drawn.set(key, node);
      node.style.left = `${item.column * COLUMN_EM}em`;
      node.style.top = `${item.row * ROW_EM}em`;
      return node;
    });
    for (const node of stale.values()) node.remove();
    nodes.forEach((node, at) => node.isConnected || (nodes[at - 1] ?? this.lines).after(node));
  }

  nodeElement(item) {
    const { index, label, note, status } = item;
    const letter = item.letter && this.recording.letters["stuv".indexOf(item.letter)];
    const action = status === "earlier" ? () => this.flip("widened", item.parent) : null;
    const description = [letter ? `${letter}: delete ${label}` : label, note].filter(Boolean);
    const attributes = {
      class: "label",
      title: description.join(", "),
      "aria-label": description.join(", "),
      "aria-current": item.current && "step",
      "data-control": index === undefined ? null : `node-${index}`,
      disabled: status === "waiting",
      onclick: action ?? (() => this.goTo(this.recording.nodes[index].first)),
    };
    const name = [letter && element("i", {}, letter), element("span", {}, label)];
    const parts = [element("button", attributes, name), this.noteElement(item)];
    return element("div", { class: `node ${status} ${item.kind ?? ""}` }, parts);
  }

  noteElement({ index, note, status, foldable, folded, size, children }) {
    const text = (STATUS_SIGNS[status] ?? "") + note;
    if (!foldable || (status === "solved" && !folded)) {
      return note && !(status === "solved" && children.length) && element("small", {}, text);
    }
    const attributes = {
      class: "unfold",
      title: `${note}: ${counted(size, "branch", "branches")} below`,
      "aria-expanded": `${!folded}`,
      "data-control": `fold-${index}`,
      onclick: () => this.flip("toggled", index),
    };
    const count = size ? counted(size, "branch", "branches") : note;
    return element(
      "button",
      attributes,
      `${STATUS_SIGNS[status] ?? ""}${count} ${folded ? "▸" : "▾"}`,
    );
  }

  flip(choice, index) {
    if (!this.choices[choice].delete(index)) this.choices[choice].add(index);
    this.show(this.at);
  }

  /** Scrolls the current node, and the row below it, into view. */
  reveal() {
    const { body, sheet } = this;
    const node = sheet.querySelector("[aria-current]").parentElement;
    const middle = sheet.offsetLeft + node.offsetLeft + node.offsetWidth / 2;
    const top = sheet.offsetTop + node.offsetTop - 3;
    const bottom = top + 3 + 2 * node.offsetHeight;
    body.scrollTo(middle - body.clientWidth / 2, Math.min(top, bottom - body.clientHeight));
  }
}
