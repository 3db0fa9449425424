// The search tree as far as it has grown at a step, folded to what is worth showing, and laid out.

const SIBLINGS_SHOWN = 5;
const LEVELS_SHOWN = 16;
const REASON_NOTES = {
  permanent: "permanent",
  heavy: "too heavy",
  budget: "no budget",
  bound1: "lower bound",
  bound2: "lower bound",
  exhausted: "all four fail",
  components: "too costly",
};

function nodeLabel(recording, index) {
  const node = recording.nodes[index];
  if (node.kind === "root") return "start";
  if (node.kind === "budget") return `budget ${node.budget}`;
  if (node.kind === "branch") return recording.names[node.vertex];
  const isPart = (other) => recording.nodes[other].kind === "component";
  return `component ${recording.children[node.parent].filter(isPart).indexOf(index) + 1}`;
}

/** The branches of a P4 that have not begun, as outlines. */
function waitingBranches(recording, index, at, begun, status) {
  const branchStep = recording.branchSteps.get(index);
  if (!(branchStep <= at)) return [];
  const { chooser, evidence } = recording.steps[branchStep];
  const passed = chooser && begun.length > 0;
  const note = passed ? "not searched" : status === "solved" ? "not needed" : "";
  return evidence.path
    .map((vertex, place) => ({ letter: "stuv"[place], label: recording.names[vertex] }))
    .filter(({ letter }) => !begun.some((child) => recording.nodes[child].letter === letter))
    .map((branch) => ({ ...branch, status: "waiting", parent: index, note, children: [] }));
}

/**
 * The visible tree at step `at`. Failed subtrees are folded unless `toggled` holds their node, and
 * long rows of siblings lose their oldest members unless `widened` holds their parent.
 */
export function visibleTree(recording, at, { toggled, widened }) {
  // The answer belongs to the leaf that found it.
  const won = at === recording.last && at > 0 && recording.solutionPath;
  const current = recording.steps[won ? at - 1 : at].node;
  const trail = new Set(recording.lineage(current));
  const item = (index, crowded) => {
    const node = recording.nodes[index];
    const status = node.last <= at ? node.result : "open";
    const begun = recording.children[index].filter((child) => recording.nodes[child].first <= at);
    const foldable = !trail.has(index) && begun.length > 0;
    const long = recording.sizes[index] > LEVELS_SHOWN && recording.trace.guided;
    const folded = foldable && (status === "failed" || crowded || Boolean(long)) !== toggled.has(index);
    const reason = REASON_NOTES[node.reason] ?? node.reason?.replace("rule", "Rule ") ?? "failed";
    return {
      index,
      status,
      foldable,
      folded,
      kind: node.kind,
      letter: node.letter,
      label: nodeLabel(recording, index),
      note: status === "solved" ? "solved" : status === "open" ? "" : reason,
      size: recording.sizes[index] - Number(node.kind === "branch"),
      current: index === current,
      onTrail: trail.has(index),
      children: folded ? [] : childItems(index, begun, status),
    };
  };
  const childItems = (index, begun, status) => {
    const hidden = widened.has(index) ? 0 : Math.max(0, begun.length - SIBLINGS_SHOWN);
    const crowded = (child) => begun.length > 3 && recording.nodes[child].kind === "component";
    const earlier = { label: `${hidden} earlier`, status: "earlier", parent: index, children: [] };
    return [
      ...(hidden ? [earlier] : []),
      ...[
        ...begun.slice(hidden).map((child) => item(child, crowded(child))),
        ...waitingBranches(recording, index, at, begun, status),
      ].sort((a, b) => (a.letter ?? "z").localeCompare(b.letter ?? "z")),
    ];
  };
  // A guided run is one long path, hundreds of levels deep, of which the lowest are enough.
  const lineage = [...trail];
  let top = LEVELS_SHOWN;
  while (widened.has(`above ${lineage[top]}`)) top += LEVELS_SHOWN;
  if (top >= lineage.length - 1) return item(0, false);
  const label = `${lineage.length - 1 - top} above`;
  const parent = `above ${lineage[top]}`;
  return { label, status: "earlier", parent, children: [item(lineage[top], false)] };
}

/** Sets each child's `offset` from its parent, and returns the subtree's extent on each level. */
function packSubtree(item) {
  const extents = [];
  for (const child of item.children) {
    const own = packSubtree(child);
    const clearances = own.slice(0, extents.length).map(([left], at) => extents[at][1] + 1 - left);
    child.offset = Math.max(0, ...clearances);
    own.forEach(([left, right], level) => {
      extents[level] = [extents[level]?.[0] ?? left + child.offset, right + child.offset];
    });
  }
  const middle = (item.children.at(-1)?.offset ?? 0) / 2;
  for (const child of item.children) child.offset -= middle;
  return [[0, 0], ...extents.map(([left, right]) => [left - middle, right - middle])];
}

/** Gives each item a `column` and a `row` (Reingold and Tilford), and lists them. */
export function layOutTree(root) {
  const extents = packSubtree(root);
  const left = Math.min(...extents.map(([low]) => low));
  const right = Math.max(...extents.map(([, high]) => high));
  const items = [];
  const place = (item, column, row) => {
    items.push(Object.assign(item, { column, row }));
    for (const child of item.children) place(child, column + child.offset, row + 1);
  };
  place(root, -left, 0);
  return { items, columns: right - left + 1, rows: extents.length };
}
