// Why a wrong answer is wrong, in terms of the graph on the screen.
import { tag } from "./wording.js";

function pairsOf(items) {
  return items.flatMap((a, at) => items.slice(at + 1).map((b) => [a, b]));
}

function both(pair) {
  return pair.map(tag).join(" and ");
}

/** Checks four vertices in any order: {path} if they form a restricted P4, else {objection}. */
export function judgeP4(graph, picked) {
  const { recording } = graph;
  const edges = pairsOf(picked).filter(([a, b]) => graph.adjacent(a, b));
  const walks = picked.reduce(
    (partial) =>
      partial.flatMap((walk) =>
        picked
          .filter((next) => !walk.includes(next))
          .filter((next) => !walk.length || graph.adjacent(walk.at(-1), next))
          .map((next) => [...walk, next]),
      ),
    [[]],
  );
  const [path] = walks;
  if (!path) {
    const gap = picked.slice(1).findIndex((vertex, at) => !graph.adjacent(picked[at], vertex));
    const pair = both(picked.slice(gap, gap + 2));
    return { objection: `No path runs through these four: ${pair} are not adjacent.` };
  }
  const chord = edges.find(([a, b]) => Math.abs(path.indexOf(a) - path.indexOf(b)) > 1);
  if (chord) {
    const shortcut = `${both(chord)} are adjacent`;
    const objection = `${shortcut}, so ${recording.pathName(path)} has a shortcut.`;
    return { objection, tried: path, chord: { from: chord[0], to: chord[1] } };
  }
  const shared = graph.common(path[0], path[3]);
  if (!shared.length) return { path };
  const ends = both([path[0], path[3]]);
  const between = tag(shared[0]);
  const objection = `${ends} share the neighbour ${between}, so they are only 2 apart.`;
  return { objection, tried: path, culprits: shared.slice(0, 1) };
}

/** Why a vertex that was clicked is not in the graph that the search is looking at. */
export function whyAbsent({ state }, vertex) {
  const reasons = {
    deleted: "is already deleted",
    aside: "has been set aside",
    merged: "has been merged into its twin",
    working: "is in another component, which has to wait",
  };
  return `${tag(vertex)} ${reasons[state.fates[vertex]]}.`;
}
