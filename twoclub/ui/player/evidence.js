// What each step draws on the graph to justify itself, and the key that says how to read it.
import { counted } from "./recording.js";
import { WorkingGraph } from "./working.js";

/** Collects marks on the picture. `facts` are [legend key, text] pairs. */
export class Marks {
  vertices = new Map();
  edges = [];
  paths = [];
  groups = [];
  links = [];
  facts = [];

  mark(vertices, properties) {
    for (const vertex of vertices) {
      this.vertices.set(vertex, { ...this.vertices.get(vertex), ...properties });
    }
  }

  ring(vertices) {
    this.mark(vertices, { highlighted: true, named: vertices.length <= 12 });
  }

  spokes(centre, others, role) {
    this.edges.push(...others.map((to) => ({ from: centre, to, role })));
  }

  letteredPath(path, letters) {
    this.paths.push({ vertices: path });
    this.ring(path);
    path.forEach((vertex, at) => this.mark([vertex], { badge: letters[at] }));
  }

  outline(groups, colourOf, labelOf = () => "") {
    groups.forEach((members, at) => {
      this.groups.push({ name: `${at + 1}`, members, color: colourOf(at), label: labelOf(at) });
    });
  }
}

/** Colours the neighbours of the two ends, to show that no vertex gets both colours. */
function markEnds(marks, { recording, state, palette }, [s, , , v]) {
  const graph = new WorkingGraph(recording, state);
  [
    [s, recording.letters[0], palette[0]],
    [v, recording.letters[3], palette[3]],
  ].forEach(([end, letter, color]) => {
    const neighbours = graph.neighbours(end);
    marks.mark(neighbours, { color });
    marks.spokes(end, neighbours, "near");
    const shared = end === v ? " (none shared)" : "";
    marks.facts.push([
      color,
      `neighbours of ${letter}: ${recording.listed(neighbours, 4)}${shared}`,
    ]);
  });
}

function markPath(marks, context) {
  const { step, recording, evidence } = context;
  marks.letteredPath(evidence.path, recording.letters);
  marks.facts.push(["p4", `${recording.letters.join(", ")} = ${recording.listed(evidence.path)}`]);
  if (step.kind === "branch" || step.reason === "budget") markEnds(marks, context, evidence.path);
}

function markPacking(marks, { evidence, recording, palette }) {
  const { paths, counts = [] } = evidence;
  paths.forEach((vertices, at) => {
    const color = palette[at % palette.length];
    const times = counts[at] > 1 ? ` (${counts[at]} times)` : "";
    marks.paths.push({ vertices, color });
    marks.mark(vertices, { named: paths.length <= 3 });
    if (paths.length <= 3) marks.facts.push([`line${color}`, recording.pathName(vertices) + times]);
  });
  if (paths.length > 3) {
    const total = counts.reduce((sum, count) => sum + count, 0);
    const repeats = total > paths.length ? `, ${total} with repeats` : "";
    marks.facts.push([`line${palette[0]}`, `${paths.length} packed P4s${repeats}`]);
  }
}

function markFan(marks, { evidence, recording }) {
  const { paths, counts = [], centre } = evidence;
  const total = counts.reduce((sum, count) => sum + count, 0);
  const repeats = total > paths.length ? ` (${total}, counted by weight)` : "";
  marks.paths.push(...paths.map((vertices) => ({ vertices })));
  marks.ring([centre]);
  const fan = `${counted(paths.length, "restricted P4")} from ${recording.names[centre]}`;
  marks.facts.push(["highlighted", fan + repeats]);
}

function markTwins(marks, { evidence, recording, state, palette }) {
  const {
    centre,
    shared = [],
    groups: [twins],
  } = evidence;
  marks.ring(twins);
  marks.mark(shared, { color: palette[0] });
  for (const twin of twins) marks.spokes(twin, shared, twin === centre ? "near" : "missing");
  marks.facts.push(
    ["p4", `twins; ${recording.names[centre]} now weighs ${state.weights[centre]}`],
    [palette[0], `shared neighbours: ${recording.listed(shared, 4) || "none"}`],
  );
}

function markCutVertex(marks, { step, evidence, recording, palette }) {
  const { centre, groups = [], robustness = [] } = evidence;
  marks.ring([centre]);
  marks.outline(
    groups,
    () => palette[0],
    () => "2-club",
  );
  marks.facts.push(["p4", `the 2-club hangs on ${recording.names[centre]}`]);
  const standins = step.change?.standins ?? [];
  if (standins.length) {
    marks.facts.push(["permanent", `stands in for it: ${recording.listed(standins)}`]);
  }
  const shown = (step.rule === 7 ? robustness : [])
    .slice(0, 3)
    .map(([from, to, value]) => ({ from, to, text: value ?? "∞" }));
  marks.links.push(...shown);
  marks.edges.push(...shown.map(({ from, to }) => ({ from, to, role: "missing" })));
  if (shown.length) {
    const values = shown.map(({ from, to, text }) => `(${recording.listed([from, to])}) = ${text}`);
    marks.facts.push(["missing", `lowest robustness: ${values.join(", ")}`]);
  }
}

function markLastNeighbour(marks, { step, evidence, recording }) {
  const kept = step.change?.permanent ?? [];
  marks.ring([evidence.centre]);
  marks.spokes(evidence.centre, kept, "highlighted");
  const name = recording.names[evidence.centre];
  marks.facts.push(["highlighted", `the only edge from the deleted ${name} to a kept vertex`]);
}

function markPromoted(marks, { evidence, recording, palette }) {
  const [path] = evidence.promoted;
  marks.paths.unshift({ vertices: path, color: palette[6] });
  marks.mark(path, { named: true });
  marks.facts.push([`line${palette[6]}`, `newly restricted: ${recording.pathName(path)}`]);
}

/** The first step speaks of restricted P4s, so it shows one. */
function markExample(marks, { recording, step: { example: vertices } }) {
  if (!vertices) return;
  marks.paths.push({ vertices });
  marks.mark(vertices, { named: true });
  marks.facts.push(["highlighted", `one restricted P4: ${recording.pathName(vertices)}`]);
}

/** A club that has just been set aside keeps its edges for this step, so that it can be checked. */
function markOwnEdges(marks, { recording, evidence }) {
  const members = new Set([...evidence.groups.flat(), evidence.centre]);
  for (const [from, to] of recording.trace.graph.edges) {
    if (members.has(from) && members.has(to)) marks.edges.push({ from, to, role: "plain" });
  }
}

/** @returns {Marks} */
export function evidenceAt(recording, at, state, palette, step = recording.steps[at]) {
  const evidence = step.evidence ?? {};
  const context = { recording, step, state, evidence, palette };
  const marks = new Marks();
  if (recording.showsAnswer(at)) return marks;
  if (step.folded) {
    marks.ring(step.vertices.map((name) => recording.numbers.get(name)));
    marks.facts.push(["p4", `${counted(step.vertices.length, "vertex", "vertices")} concerned`]);
    return marks;
  }
  if (step.kind === "start") markExample(marks, context);
  if ([1, 5].includes(step.rule)) markOwnEdges(marks, context);
  if (evidence.path) markPath(marks, context);
  if (evidence.paths) ("centre" in evidence ? markFan : markPacking)(marks, context);
  if (evidence.cut) {
    marks.ring(evidence.cut);
    marks.facts.push(["p4", `cheapest cut: ${recording.listed(evidence.cut)}`]);
  }
  if (step.rule === 1)
    marks.outline(
      evidence.groups,
      () => palette[2],
      () => "2-club",
    );
  if (step.rule === 3) markTwins(marks, context);
  if ([5, 6, 7].includes(step.rule)) markCutVertex(marks, context);
  if (step.rule === 8) markLastNeighbour(marks, context);
  if (step.kind === "split") {
    const colourOf = (part) => palette[part % palette.length];
    marks.outline(evidence.groups, colourOf, (part) => `component ${part + 1}`);
  }
  if (evidence.promoted?.length) markPromoted(marks, context);
  if (step.vertices.length <= 6) {
    marks.mark(
      step.vertices.map((name) => recording.numbers.get(name)),
      { named: true },
    );
  }
  return marks;
}
