import assert from "node:assert/strict";
import { test } from "node:test";
import { verdictOn } from "../../twoclub/ui/player/board.js";
import { judgeP4 } from "../../twoclub/ui/player/objections.js";
import { Position } from "../../twoclub/ui/player/position.js";
import { Recording } from "../../twoclub/ui/player/recording.js";
import { WorkingGraph } from "../../twoclub/ui/player/working.js";

const SIX = [...Array(6).keys()];
const PAIRS = SIX.flatMap((a) => SIX.slice(a + 1).map((b) => [a, b]));

/** Every 37th graph on six vertices. */
function* graphs() {
  for (let bits = 0; bits < 2 ** PAIRS.length; bits += 37) {
    const edges = PAIRS.filter((_, at) => (bits >> at) & 1);
    const graph = { vertices: SIX.map(String), edges, weights: [], permanent: [] };
    yield new Recording({ steps: [], nodes: [], graph });
  }
}

/** The walks of one step too many, between ends that no shorter walk joins. */
function conflictsByDefinition(neighbours, deleted, diameter) {
  let walks = SIX.filter((vertex) => !deleted.has(vertex)).map((vertex) => [vertex]);
  const near = new Set();
  const endsOf = (walk) => `${walk[0]} ${walk.at(-1)}`;
  for (let steps = 0; steps <= diameter; steps++) {
    for (const walk of walks) near.add(endsOf(walk));
    const longer = walks.flatMap((walk) => neighbours[walk.at(-1)].map((next) => [...walk, next]));
    walks = longer.filter((walk) => !deleted.has(walk.at(-1)));
  }
  return walks.filter((walk) => walk[0] < walk.at(-1) && !near.has(endsOf(walk)));
}

test("a position lists, counts and promotes the conflicts of the definition", () => {
  for (const { neighbours } of graphs()) {
    for (const diameter of [1, 2]) {
      const position = new Position(neighbours, new Set([2]), diameter);
      const expected = conflictsByDefinition(neighbours, new Set([2]), diameter);
      assert.deepEqual([...position.conflicts()].sort(), expected.sort());
      assert.equal(position.conflictCount, expected.length);
      const loadOf = (vertex) => expected.filter((path) => path.includes(vertex)).length;
      assert.deepEqual(position.load, SIX.map(loadOf));
      const before = conflictsByDefinition(neighbours, new Set(), diameter).map(String);
      const fresh = expected.map(String).filter((path) => !before.includes(path));
      const promoted = position.promotedBy(2);
      assert.ok(promoted ? fresh.includes(String(promoted)) : !fresh.length);
    }
  }
});

test("a ring of five is a 2-club until a vertex goes, and never a clique", () => {
  const ring = [0, 1, 2, 3, 4].map((at) => [(at + 1) % 5, (at + 4) % 5]);
  const clusters = (deleted, diameter) => new Position(ring, new Set(deleted), diameter).clusters;
  assert.deepEqual(clusters([], 2), [[0, 1, 4, 2, 3]]);
  assert.deepEqual(clusters([0], 2), []);
  assert.deepEqual(clusters([], 1), []);
  assert.deepEqual(clusters([0, 2], 1), [[1], [3, 4]]);
});

test("four vertices are accepted exactly if they are a restricted P4", () => {
  const four = [4, 0, 3, 1];
  for (const recording of graphs()) {
    const paths = conflictsByDefinition(recording.neighbours, new Set(), 2);
    const expected = paths.some((path) => path.every((vertex) => four.includes(vertex)));
    const { path, objection } = judgeP4(new WorkingGraph(recording, recording.inputState()), four);
    assert.deepEqual([Boolean(path), Boolean(objection)], [expected, !expected]);
  }
});

test("only a proof scores as optimal", () => {
  const [proven, unproven] = [2, 1].map((bound) => ({ cost: 2, bound }));
  assert.ok(verdictOn(2, proven, false).optimal);
  assert.match(verdictOn(3, proven, false).text, /can be done with 2/);
  assert.match(verdictOn(2, unproven, false).text, /at most 1 above .* not proven/);
  assert.ok(![unproven, null].some((best) => verdictOn(2, best, false).optimal));
});
