// Screens that show a recorded run: in the player, or as two trees side by side.
import { element, svgElement } from "../canvas/dom.js";
import { Player } from "../player/player.js";
import { Recording, counted } from "../player/recording.js";
import { layOutTree, visibleTree } from "../player/tree-model.js";
import { viewsAt } from "../player/views.js";

/** @import { Activity, Desk, Walk } from "./types.js" */

const PREDICT_NOTE = "This is a real run. Press Next: before each decision, it asks you.";
const TREE_CELL = { x: 35, y: 52 };

/**
 * @param {Walk} walk
 * @param {Desk} desk
 * @param {boolean} atEnd Whether the student has come back from the next screen.
 * @returns {Activity}
 */
export function playWalk({ lesson, stops, tree }, desk, atEnd) {
  let stop = atEnd ? stops.length - 1 : 0;
  const note = () => {
    const ended = player.at === player.recording.last;
    const text =
      stops[stop]?.note ?? (ended ? player.predictor.tally() : !player.at && PREDICT_NOTE);
    return text ? { title: "", text } : undefined;
  };
  /** @type {any} */
  const player = new Player(desk.stage, lesson, { embedded: true, note });
  player.root.classList.toggle("treeless", !tree);
  player.root.classList.toggle("boundless", !lesson.trace.switches.bounds.length);
  player.setTheme(desk.theme);
  player.load(lesson);
  const destroy = () => player.destroy();
  if (!stops.length) {
    player.setPredicting(true);
    player.host.onStep = (/** @type {number} */ at) =>
      at === player.recording.last && desk.record({ done: true });
    const next = () => player.at < player.recording.last && (player.next() ?? true);
    const back = () => Boolean(player.at || player.predictor.question) && (player.back() ?? true);
    return { next, back, destroy };
  }
  /** @param {number} by */
  const move = (by) => {
    if (!stops[stop + by]) return false;
    stop += by;
    const { at, view } = stops[stop];
    player.goTo(at);
    if (view)
      player.showView(viewsAt(player.recording, at).findIndex(({ title }) => title === view));
    if (stop === stops.length - 1) desk.record({ done: true });
    return true;
  };
  move(0);
  return { next: () => move(1), back: () => move(-1), destroy };
}

/**
 * The tree without the nodes for components and their own budgets.
 * @typedef {{kind?: string, children: TreeItem[]}} TreeItem
 * @param {TreeItem} item
 * @returns {TreeItem}
 */
function guessesOnly(item) {
  const children = item.children.map(guessesOnly).flatMap((child) => {
    const inner = child.kind === "component" || (child.kind === "budget" && item.kind !== "root");
    return inner ? child.children : [child];
  });
  return { ...item, children };
}

/**
 * The whole tree, unfolded and small.
 * @param {any} trace
 */
function treeLayout(trace) {
  /** @type {any} */
  const recording = new Recording(trace);
  const all = [...recording.nodes.keys()];
  const toggled = new Set(all.filter((node) => recording.nodes[node].result === "failed"));
  const choices = { toggled, widened: new Set(all) };
  return {
    ...layOutTree(guessesOnly(visibleTree(recording, recording.last, choices))),
    size: recording.sizes[0],
  };
}

/**
 * @param {string} name
 * @param {ReturnType<typeof treeLayout>} tree
 * @param {{columns: number, rows: number}} room The same for both trees, and so is their scale.
 */
function treeFigure(name, { items, columns, size }, room) {
  /** @param {{column: number, row: number}} item */
  const at = ({ column, row }) =>
    `${(column + 0.5 + (room.columns - columns) / 2) * TREE_CELL.x} ${(row + 0.5) * TREE_CELL.y}`;
  const lines = items.flatMap((item) =>
    item.children.map((/** @type {any} */ child) => `M${at(item)}L${at(child)}`),
  );
  const nodes = items.map((item) => {
    /** @type {Record<string, string>} */
    const words = { budget: item.label.replace("budget ", "k="), root: "" };
    const label = words[item.kind] ?? item.label;
    const attributes = { class: item.status, transform: `translate(${at(item)})` };
    const shape = svgElement("circle", { r: item.kind === "budget" ? 16 : label ? 12 : 5 });
    return svgElement("g", attributes, shape, svgElement("text", {}, label));
  });
  const caption = `${name}: ${counted(size, "branch", "branches")}`;
  const viewBox = `0 0 ${room.columns * TREE_CELL.x} ${room.rows * TREE_CELL.y}`;
  const attributes = { class: "whole-tree", viewBox, role: "img", "aria-label": caption };
  const drawing = svgElement("svg", attributes, svgElement("path", { d: lines.join("") }), nodes);
  return element("figure", {}, element("figcaption", {}, caption), drawing);
}

/**
 * @param {{off: any, on: [string, any][]}} trees
 * @param {Desk} desk
 * @returns {Activity}
 */
export function compareTrees({ off, on }, desk) {
  const [plain, ...others] = [off, ...on.map(([, trace]) => trace)].map(treeLayout);
  const [columns, rows] = /** @type {const} */ (["columns", "rows"]).map((measure) =>
    Math.max(plain[measure], ...others.map((tree) => tree[measure])),
  );
  /** @param {number} chosen */
  const show = (chosen) => {
    const [[name], room] = [on[chosen], { columns, rows }];
    desk.stage.replaceChildren(
      treeFigure(`${name} off`, plain, room),
      treeFigure(`${name} on`, others[chosen], room),
    );
    for (const [at, button] of buttons.entries()) button.ariaPressed = String(at === chosen);
  };
  const buttons = on.map(([name], at) => {
    const onclick = () => {
      show(at);
      desk.record({ done: true });
    };
    return element("button", { onclick }, name);
  });
  const key =
    "Red guesses failed, and green ones lead to the solution. Dashed ones were not tried: " +
    "the vertex was permanent or too heavy, or the solution had been found.";
  desk.panel.append(element("div", { class: "views" }, buttons), ...desk.prose(key));
  show(0);
  return {};
}
