// A state and its marks as a scene for the canvas.
import { unpackScene } from "../canvas/scenes.js";

export const ROLE_LEGEND = [
  ["permanent", "permanent"],
  ["deleted", "deleted"],
  ["aside", "set aside"],
  ["merged", "merged"],
];

export function roleOf(state, vertex) {
  if (state.fates[vertex] !== "working") return state.fates[vertex];
  return state.permanent.has(vertex) ? "permanent" : "plain";
}

/** What has become of the vertex, and at which step. */
export function historyOf(recording, state, vertex) {
  const cause = (at) => `step ${at + 1} (${recording.steps[at].title})`;
  const left = state.leftAt.get(vertex);
  const since = state.permanent.get(vertex);
  switch (roleOf(state, vertex)) {
    case "deleted":
      return left === undefined ? "Deleted." : `Deleted at ${cause(left)}.`;
    case "aside":
      return `Kept for free: set aside at ${cause(left)}.`;
    case "merged":
      return `Merged into ${recording.names[state.mergedInto.get(vertex)]} at step ${left + 1}.`;
    case "permanent": {
      const standin = state.standins.has(vertex) ? " Stands in for a larger 2-club." : "";
      return `Permanent ${since < 0 ? "in the input" : `since ${cause(since)}`}.${standin}`;
    }
    default:
      return `Deleting it costs ${state.weights[vertex]}.`;
  }
}

/** The picture of the result, as Python described it, with the story of each vertex. */
export function answerScene(answer, base, recording, state) {
  const apart = answer.groups.some(({ ring }) => ring);
  const vertices = answer.vertices.map((vertex) => {
    const at = recording.numbers.get(vertex.name);
    const { x, y } = apart ? vertex : base.vertices[at];
    const told = vertex.role === "deleted" && state.leftAt.has(at);
    return { ...vertex, x, y, tooltip: told ? historyOf(recording, state, at) : vertex.tooltip };
  });
  const id = apart ? `${base.id} answer` : base.id;
  return { ...unpackScene(answer), id, vertices, fixed: true };
}

/** @param {object} base The bare graph as Python described it, in the trace's vertex order. */
export function stepScene(base, recording, state, marks) {
  const vertices = base.vertices.map((vertex, at) => {
    const role = roleOf(state, at);
    const working = state.fates[at] === "working";
    return {
      ...vertex,
      role,
      weight: working ? state.weights[at] : 1,
      dimmed: working && state.active !== null && !state.active.has(at),
      tooltip: historyOf(recording, state, at),
      ...marks.vertices.get(at),
    };
  });
  const { paths, groups, links } = marks;
  const edges = base.edges.concat(marks.edges);
  const lettered = vertices.some((vertex) => recording.letters.includes(vertex.badge));
  const legend = [...ROLE_LEGEND, ["p4", lettered ? "in the P4" : "in focus"]];
  return { id: base.id, vertices, edges, paths, groups, links, selection: [], legend };
}
