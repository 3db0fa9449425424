// Why a wrong answer is wrong, in terms of the graph on the screen.
import { counted } from "./recording.js";

function pairsOf(items) {
  return items.flatMap((a, at) => items.slice(at + 1).map((b) => [a, b]));
}

function both(graph, pair) {
  return pair.map((vertex) => graph.recording.names[vertex]).join(" and ");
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
    const pair = both(graph, picked.slice(gap, gap + 2));
    return { objection: `No path runs through these four: ${pair} are not adjacent.` };
  }
  const chord = edges.find(([a, b]) => Math.abs(path.indexOf(a) - path.indexOf(b)) > 1);
  if (chord) {
    const shortcut = `${both(graph, chord)} are adjacent`;
    const objection = `${shortcut}, so ${recording.pathName(path)} has a shortcut.`;
    return { objection, tried: path, chord: { from: chord[0], to: chord[1] } };
  }
  const shared = graph.common(path[0], path[3]);
  if (!shared.length) return { path };
  const ends = both(graph, [path[0], path[3]]);
  const between = recording.names[shared[0]];
  const objection = `${ends} share the neighbour ${between}, so they are only 2 apart.`;
  return { objection, tried: path, culprits: shared.slice(0, 1) };
}

/** Why a vertex that was clicked is not in the graph that the search is looking at. */
export function whyAbsent({ recording, state }, vertex) {
  const reasons = {
    deleted: "is already deleted",
    aside: "has been set aside",
    merged: "has been merged into its twin",
    working: "is in another part of the graph, which has to wait",
  };
  return `${recording.names[vertex]} ${reasons[state.fates[vertex]]}.`;
}

export function whyNotForced(graph, vertex, budget) {
  const { recording } = graph;
  const name = recording.names[vertex];
  if (graph.isPermanent(vertex)) return `${name} is permanent, so it cannot be deleted.`;
  const path = graph.findP4((found) => found.includes(vertex));
  if (!path) return `${name} lies on no restricted P4.`;
  const other = path.find((member) => member !== vertex && !graph.isPermanent(member));
  if (other === undefined) return `Rule 4 would delete ${name}, but it is switched off.`;
  const fan = budget === null ? "" : ` Nor does Rule 2 find ${budget + 1} separate P4s from it.`;
  const instead = `${recording.names[other]} could go instead`;
  return `${name} lies on ${recording.pathName(path)}, but there ${instead}.${fan}`;
}

function whyNoClub(graph) {
  const far = graph
    .components()
    .map((part) => graph.farPair(part))
    .find(Boolean);
  return `No component is a 2-club: ${both(graph, far)}, for one, are more than 2 apart.`;
}

function whyNoFan(graph, budget) {
  if (budget === null) return "It needs more P4s than the budget, and there is no budget yet.";
  const needed = counted(budget + 1, "restricted P4");
  const fan = `${needed} that meet only in their first vertex`;
  return `With budget ${budget} it needs ${fan}, and its flow test finds no such fan.`;
}

function whyNoTwins(graph) {
  const differences = pairsOf(graph.vertices).map(([a, b]) => {
    const differs = (c) => c !== a && c !== b && graph.adjacent(a, c) !== graph.adjacent(b, c);
    return { pair: [a, b], apart: graph.vertices.filter(differs) };
  });
  const [closest] = differences.sort((a, b) => a.apart.length - b.apart.length);
  if (!closest?.apart.length) return "There are no twins left to merge.";
  const odd = graph.recording.names[closest.apart[0]];
  const pair = both(graph, closest.pair);
  return `There are no twins. ${pair} come closest, but only one is adjacent to ${odd}.`;
}

function whyNoLastChoice(graph) {
  const free = (path) => path.filter((vertex) => !graph.isPermanent(vertex));
  const path = graph.findP4((found) => free(found).length === 2) ?? graph.findP4();
  if (!path) return "There is no restricted P4.";
  const { recording } = graph;
  const choice = `In ${recording.pathName(path)}, any of ${recording.listed(free(path))} may go.`;
  const fact = "No restricted P4 has exactly three permanent vertices.";
  return free(path).length ? `${fact} ${choice}` : fact;
}

/** The deletable vertices that cut off a 2-club, each with those clubs. */
function hangingClubs(graph) {
  const isClubAt = (centre) => (part) =>
    part.some((vertex) => graph.adjacent(centre, vertex)) && !graph.farPair(part);
  return graph.vertices
    .filter((centre) => !graph.isPermanent(centre))
    .map((centre) => ({ centre, clubs: graph.components(centre).filter(isClubAt(centre)) }))
    .filter(({ clubs }) => clubs.length);
}

function whyNoShrinking(graph) {
  const isFixed = (club) => club.every((vertex) => graph.isPermanent(vertex));
  const fixed = hangingClubs(graph).flatMap(({ clubs }) => clubs.filter(isFixed));
  if (!fixed.length) return "No 2-club of permanent vertices hangs on a single deletable vertex.";
  const members = graph.recording.listed(fixed[0]);
  return `The permanent 2-club of ${members} is already as small as it gets.`;
}

/** Neighbours of `centre` that are the ends of an induced P4, with the lowest robustness. */
function weakestPair(graph, centre, clubs) {
  const outside = graph.neighbours(centre).filter((vertex) => !clubs.flat().includes(vertex));
  const joined = ([a, b]) =>
    !graph.adjacent(a, b) &&
    graph
      .neighbours(a)
      .some((t) => !graph.adjacent(t, b) && graph.common(t, b).some((u) => !graph.adjacent(a, u)));
  const price = (vertex) => (graph.isPermanent(vertex) ? Infinity : graph.state.weights[vertex]);
  const robustness = ([a, b]) => graph.common(a, b).reduce((sum, c) => sum + price(c), 0);
  const [pair] = pairsOf(outside)
    .filter(joined)
    .sort((a, b) => robustness(a) - robustness(b) || 0);
  return pair && { pair, robustness: robustness(pair) };
}

function whyNoCutVertex(graph, budget, rule) {
  const { recording, state } = graph;
  const candidates = hangingClubs(graph);
  if (!candidates.length) return "No deletable vertex cuts a 2-club off from the rest.";
  const isOpen = ({ clubs }) => clubs.flat().some((vertex) => !graph.isPermanent(vertex));
  const { centre, clubs } = candidates.find(isOpen) ?? candidates[0];
  const cuts = `${recording.names[centre]} cuts off ${recording.listed(clubs.flat(), 4)}`;
  if (!isOpen({ clubs })) return `${cuts}, but there is nothing left there to make permanent.`;
  const lighter = clubs.flat().find((vertex) => state.weights[vertex] < state.weights[centre]);
  if (lighter !== undefined)
    return `${cuts}, but ${recording.names[lighter]} is cheaper to delete.`;
  const weakest = weakestPair(graph, centre, clubs);
  if (!weakest || (rule === 7 && weakest.robustness > (budget ?? Number.MAX_VALUE)))
    return `${cuts}, but the rule's other conditions do not hold for it.`;
  const pair = both(graph, weakest.pair);
  if (rule === 6) return `${cuts}, but it is a bridge: an induced P4 joins its neighbours ${pair}.`;
  const limit = budget === null ? "an unlimited budget" : `the budget of ${budget}`;
  const value = `robustness ${weakest.robustness}`;
  return `${cuts}, but its neighbours ${pair} have ${value}, within ${limit}.`;
}

function whyNoLastNeighbour({ recording, state }) {
  const isDeleted = (vertex) => state.fates[vertex] === "deleted";
  const [closest] = [...recording.names.keys()]
    .filter(isDeleted)
    .map((vertex) => ({ vertex, kept: recording.neighbours[vertex].filter((v) => !isDeleted(v)) }))
    .sort((a, b) => a.kept.length - b.kept.length);
  if (!closest) return "It looks at deleted vertices, and nothing is deleted yet.";
  const name = recording.names[closest.vertex];
  if (closest.kept.length < 2)
    return `The deleted ${name} has no neighbour left to make permanent.`;
  const kept = `${closest.kept.length} kept neighbours (${recording.listed(closest.kept, 4)})`;
  return `It needs a deleted vertex with just one kept neighbour, but ${name} has ${kept}.`;
}

export function whyNotRule(graph, rule, budget) {
  const explain = [
    whyNoClub,
    whyNoFan,
    whyNoTwins,
    whyNoLastChoice,
    whyNoShrinking,
    whyNoCutVertex,
    whyNoCutVertex,
    whyNoLastNeighbour,
  ][rule - 1];
  return `Not Rule ${rule}. ${explain(graph, budget, rule)}`;
}
