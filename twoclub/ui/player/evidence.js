// What each step draws on the graph to justify itself, and the key that says how to read it.
import { counted } from "./recording.js";
import { mentioned, tag } from "./wording.js";
import { WorkingGraph } from "./working.js";

const MOST_PATHS_LISTED = 20;

/** Collects marks on the picture. A fact is a legend key, a tagged text, and perhaps its path. */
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
  marks.facts.push(["p4", `${recording.letters.join(", ")} = ${recording.listed(evidence.path)}`, evidence.path]);
  if (step.kind === "branch" || step.reason === "budget") markEnds(marks, context, evidence.path);
}

/** Each path gets a colour, and a line in the key. */
export function markPaths(marks, { paths, counts }, { recording, palette }) {
  paths.forEach((vertices, at) => {
    const color = palette[at % palette.length];
    const text = recording.pathName(vertices) + (counts?.[at] > 1 ? ` (${counts[at]} times)` : "");
    marks.paths.push({ vertices, color });
    marks.mark(vertices, { named: paths.length <= 4 });
    if (at < MOST_PATHS_LISTED) marks.facts.push([`line${color}`, text, vertices]);
  });
  const unlisted = paths.length - MOST_PATHS_LISTED;
  if (unlisted > 0) marks.facts.push(["heading", `and ${counted(unlisted, "more path")}`]);
}

/** Shows what a sentence speaks of. */
export function markMentioned(marks, sentence, context) {
  const { paths, vertices } = mentioned(sentence);
  markPaths(marks, { paths }, context);
  marks.ring(vertices);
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
    ["p4", `twins; ${tag(centre)} now weighs ${state.weights[centre]}`],
    [palette[0], `shared neighbours: ${recording.listed(shared, 4) || "none"}`],
  );
}

function markCutVertex(marks, { step, evidence, recording, palette, drawing }) {
  const { centre, groups = [], robustness = [] } = evidence;
  marks.ring([centre]);
  marks.outline(
    groups,
    () => palette[0],
    () => "2-club",
  );
  marks.facts.push(["p4", `the 2-club hangs on ${tag(centre)}`]);
  const standins = step.change?.standins ?? [];
  if (standins.length) {
    marks.facts.push(["permanent", `stands in for it: ${recording.listed(standins)}`]);
  }
  const shown = (drawing === "robustness" ? robustness : [])
    .slice(0, 3)
    .map(([from, to, value]) => ({ from, to, text: value ?? "∞" }));
  marks.links.push(...shown);
  marks.edges.push(...shown.map(({ from, to }) => ({ from, to, role: "missing" })));
  if (shown.length) {
    const values = shown.map(({ from, to, text }) => `(${recording.listed([from, to])}) = ${text}`);
    marks.facts.push(["missing", `lowest robustness: ${values.join(", ")}`]);
  }
}

function markLastNeighbour(marks, { step, evidence }) {
  const kept = step.change?.permanent ?? [];
  marks.ring([evidence.centre]);
  marks.spokes(evidence.centre, kept, "highlighted");
  const name = tag(evidence.centre);
  marks.facts.push(["highlighted", `the only edge from the deleted ${name} to a kept vertex`]);
}

function markPromoted(marks, { evidence, recording, palette }) {
  const [path] = evidence.promoted;
  const color = palette[Math.max(6, marks.paths.length) % palette.length];
  marks.paths.unshift({ vertices: path, color });
  marks.mark(path, { named: true });
  marks.facts.push([`line${color}`, `newly restricted: ${recording.pathName(path)}`, path]);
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
  const drawing = recording.rules[step.rule]?.drawing;
  const context = { recording, step, state, evidence, palette, drawing };
  const marks = new Marks();
  if (recording.showsAnswer(at)) return marks;
  if (step.folded) {
    marks.ring(step.vertices.map((name) => recording.numbers.get(name)));
    marks.facts.push(["p4", `${counted(step.vertices.length, "vertex", "vertices")} concerned`]);
    return marks;
  }
  if (step.kind === "start") markExample(marks, context);
  if (["club", "stand-in"].includes(drawing)) markOwnEdges(marks, context);
  if (evidence.path) markPath(marks, context);
  if (evidence.paths) markPaths(marks, evidence, context);
  if ((evidence.paths || drawing === "centre") && "centre" in evidence) marks.ring([evidence.centre]);
  if (evidence.cut) {
    marks.ring(evidence.cut);
    marks.facts.push(["p4", `cheapest cut: ${recording.listed(evidence.cut)}`]);
  }
  if (drawing === "club")
    marks.outline(
      evidence.groups,
      () => palette[2],
      () => "2-club",
    );
  if (drawing === "twins") markTwins(marks, context);
  if (["stand-in", "cut vertex", "robustness"].includes(drawing)) markCutVertex(marks, context);
  if (drawing === "last edge") markLastNeighbour(marks, context);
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
