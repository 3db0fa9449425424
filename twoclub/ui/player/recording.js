// A recorded trace, with the state at any step. The format is in docs/trace-format.md.
import { tag } from "./wording.js";

/**
 * @typedef {object} State
 * @property {string[]} fates Per vertex: "working", "deleted", "aside" or "merged".
 * @property {number[]} weights
 * @property {Map<number, number>} permanent Vertex to the step that made it so; -1 for the input.
 * @property {Map<number, number>} leftAt Vertex to the step at which it left the working graph.
 * @property {Map<number, number>} mergedInto
 * @property {Set<number>} standins
 * @property {?Set<number>} active The vertices being worked on; null for all.
 */

export class Recording {
  constructor(trace, rules = {}) {
    Object.assign(this, { trace, rules, steps: trace.steps, nodes: trace.nodes });
    this.names = trace.graph.vertices;
    this.letters = trace.graph.letters ?? [..."stuv"];
    this.numbers = new Map(this.names.map((name, vertex) => [name, vertex]));
    this.last = this.steps.length - 1;
    this.neighbours = this.names.map(() => []);
    for (const [a, b] of trace.graph.edges) {
      this.neighbours[a].push(b);
      this.neighbours[b].push(a);
    }
    const solved = ["optimal", "yes", "feasible"].includes(trace.result);
    this.solutionPath = solved ? this.chain(this.last) : null;
    this.indexTree();
  }

  indexTree() {
    this.children = this.nodes.map(() => []);
    this.nodes.forEach(({ parent }, node) => this.children[parent]?.push(node));
    /** Per node, the branches entered in its subtree, itself included. */
    this.sizes = this.nodes.map((node) => Number(isEnteredBranch(node)));
    for (let node = this.nodes.length - 1; node > 0; node--) {
      this.sizes[this.nodes[node].parent] += this.sizes[node];
    }
    /** Node to the step at which it branches. */
    this.branchSteps = new Map();
    this.steps.forEach((step, at) => step.kind === "branch" && this.branchSteps.set(step.node, at));
  }

  base(at) {
    return this.steps[at].base ?? at - 1;
  }

  /** The steps whose changes are in force after step `at`, in order. */
  chain(at) {
    const steps = [];
    for (let step = at; step >= 0; step = this.base(step)) steps.push(step);
    return steps.reverse();
  }

  inputState() {
    const { weights, permanent } = this.trace.graph;
    return {
      fates: this.names.map(() => "working"),
      weights: [...weights],
      permanent: new Map(permanent.map((vertex) => [vertex, -1])),
      leftAt: new Map(),
      mergedInto: new Map(),
      standins: new Set(),
      active: null,
    };
  }

  /**
   * Always replayed from the input, so it cannot depend on how the step was reached.
   * @returns {State}
   */
  stateAt(at) {
    const state = this.inputState();
    for (const step of this.chain(at)) applyChange(state, this.steps[step].change ?? {}, step);
    state.active &&= new Set(state.active);
    return state;
  }

  /** The answer in the input's own terms, with every twin and stand-in restored. */
  answerState() {
    const state = this.inputState();
    for (const name of this.trace.solution.deleted) state.fates[this.numbers.get(name)] = "deleted";
    return state;
  }

  showsAnswer(at) {
    return at === this.last && (this.trace.solution?.cost ?? null) !== null;
  }

  /** The node and its ancestors, deepest first. */
  lineage(node) {
    const nodes = [];
    for (let at = node; at !== null; at = this.nodes[at].parent) nodes.push(at);
    return nodes;
  }

  /** The step that settles the subtree which is open at step `at`. */
  endOfSubtree(at) {
    const open = this.lineage(this.steps[at].node).find((node) => this.nodes[node].last > at);
    return open === undefined ? at : this.nodes[open].last;
  }

  /** Tags of names, joined for a sentence, cut short after `most`. */
  listed(vertices, most = 6) {
    const names = vertices.slice(0, most).map(tag);
    const rest = vertices.length - names.length;
    return names.join(", ") + (rest ? ` and ${rest} more` : "");
  }

  pathName(vertices) {
    return vertices.map(tag).join("–");
  }
}

export function isEnteredBranch(node) {
  return node.kind === "branch" && node.result !== "skipped";
}

function applyChange(state, change, step) {
  const leave = (vertex, fate) => {
    state.fates[vertex] = fate;
    state.leftAt.set(vertex, step);
  };
  for (const [vertex, into] of change.merged ?? []) {
    leave(vertex, "merged");
    state.mergedInto.set(vertex, into);
  }
  for (const vertex of change.aside ?? []) leave(vertex, "aside");
  for (const vertex of change.deleted ?? []) leave(vertex, "deleted");
  for (const [vertex, weight] of change.weights ?? []) state.weights[vertex] = weight;
  for (const vertex of change.permanent ?? []) {
    if (!state.permanent.has(vertex)) state.permanent.set(vertex, step);
  }
  for (const vertex of change.standins ?? []) state.standins.add(vertex);
  if ("active" in change) state.active = change.active;
}

export const grouped = new Intl.NumberFormat("en").format;

/** "1 branch", "1,200 branches". */
export function counted(number, singular, plural = `${singular}s`) {
  return `${grouped(number)} ${number === 1 ? singular : plural}`;
}
