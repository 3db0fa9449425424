// The search tree panel.
import { element, svgElement } from "../canvas/dom.js";
import { foldingPanel } from "./panels.js";
import { counted, isEnteredBranch } from "./recording.js";
import { layOutTree, visibleTree } from "./tree-model.js";

const STATUS_SIGNS = { failed: "✕ ", solved: "✓ " };

function connector(parent, child) {
  const [from, to] = [parent.column + 0.5, child.column + 0.5];
  const d = `M${from} ${parent.row + 0.2}V${parent.row + 0.84}H${to}V${child.row + 0.1}`;
  const state = child.status === "solved" ? "solved" : child.onTrail ? "trail" : child.status;
  return svgElement("path", { d, class: state });
}

/** "4^k = 4,096 at k = 6", for the cost that was found or else the budget that was reached. */
function worstCase({ trace, steps }) {
  const k = trace.switches.budget ?? trace.solution?.cost ?? steps.at(-1).proven;
  const exponent = element("sup", {}, `${Math.round(k * Math.log10(4))}`);
  const value = k <= 12 ? [` = ${(4 ** k).toLocaleString("en")}`] : [" ≈ 10", exponent];
  return ["4", element("sup", {}, "k"), ...value, ` at k = ${k}`];
}

export class SearchTree {
  constructor(goTo) {
    this.goTo = goTo;
    this.sheet = element("div", { class: "sheet" });
    this.hint = element("p", { class: "hint" });
    this.body = element("div", { class: "body" }, this.sheet, this.hint);
    Object.assign(this, foldingPanel("tree", "Search tree", this.body));
    this.progress = element("span");
    const title = "Branches entered so far and in all, beside the leaves of a full tree of depth k";
    this.size = this.heading.appendChild(element("span", { class: "size", title }));
  }

  /** `before` is the size under the previous switches, if there were any. */
  load(recording, before) {
    this.recording = recording;
    this.choices = { toggled: new Set(), widened: new Set() };
    this.starts = recording.nodes.filter(isEnteredBranch).map((node) => node.first);
    const depths = [];
    for (const { parent } of recording.nodes) depths.push(1 + (depths[parent] ?? 0));
    this.root.style.setProperty("--depth", depths.reduce((a, b) => Math.max(a, b), 3));
    const total = counted(this.starts.length, "branch", "branches");
    const more = recording.trace.truncated ? " recorded" : "";
    const was = before === undefined ? "" : ` (was ${before.toLocaleString("en")})`;
    const parts = [this.progress, ` of ${total}${more}${was} · `, ...worstCase(recording)];
    this.size.replaceChildren(...parts);
  }

  show(at) {
    this.at = at;
    const entered = this.starts.findLastIndex((first) => first <= at) + 1;
    this.progress.textContent = entered.toLocaleString("en");
    const { items, columns, rows } = layOutTree(visibleTree(this.recording, at, this.choices));
    this.hint.hidden = items.length > 2;
    this.hint.textContent = this.starts.length
      ? "Every guess will add a branch here."
      : "This run needs no guesses, so the tree stays bare.";
    const lines = items.flatMap((item) => item.children.map((child) => connector(item, child)));
    // Sibling lines overlap, and the ones that matter must lie on top.
    const matters = (line) => ["trail", "solved"].includes(line.getAttribute("class"));
    lines.sort((a, b) => matters(a) - matters(b));
    const frame = { viewBox: `0 0 ${columns} ${rows}`, preserveAspectRatio: "none" };
    const focused = this.sheet.querySelector(":focus")?.dataset.control;
    this.sheet.style.cssText = `--columns: ${columns}; --rows: ${rows}`;
    this.sheet.replaceChildren(
      svgElement("svg", { ...frame, "aria-hidden": "true" }, lines),
      ...items.map((item) => this.nodeElement(item)),
    );
    if (focused) this.sheet.querySelector(`[data-control="${focused}"]`)?.focus();
  }

  nodeElement(item) {
    const { index, label, letter, note, status } = item;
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
    return element(
      "div",
      {
        class: `node ${status} ${item.kind ?? ""}`,
        style: `--column: ${item.column}; --row: ${item.row}`,
      },
      element("button", attributes, name),
      this.noteElement(item),
    );
  }

  noteElement({ index, note, status, foldable, folded, size, children }) {
    const text = (STATUS_SIGNS[status] ?? "") + note;
    if (!foldable || (status === "solved" && !folded && !this.choices.toggled.has(index))) {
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
    return element("button", attributes, `${STATUS_SIGNS[status] ?? ""}${count} ${folded ? "▸" : "▾"}`);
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
    const bottom = sheet.offsetTop + node.offsetTop + 2 * node.offsetHeight;
    body.scrollTo(middle - body.clientWidth / 2, bottom - body.clientHeight);
  }
}
