import assert from "node:assert/strict";
import { test } from "node:test";
import { unpackScene } from "../../twoclub/ui/canvas/scenes.js";
import { spreadOut } from "../../twoclub/ui/canvas/spread.js";
import { assembleTrace } from "../../twoclub/ui/player/feed.js";
import { Folds, runsOfOneRule } from "../../twoclub/ui/player/folds.js";
import { attentionAt, viewOnto } from "../../twoclub/ui/player/follow.js";

const stepsOf = (rules) =>
  rules.map((rule, at) => ({ rule, title: `Rule ${rule}`, vertices: [`v${at}`] }));

test("a later chunk replaces steps, and open nodes reach to the end", () => {
  const nodes = { 0: { result: "open" }, 1: { result: "solved", last: 2 } };
  const chunks = [
    { first: 0, steps: ["a", "b", "c"], node_count: 2, nodes },
    { first: 2, steps: ["d", "e"], node_count: 1, nodes: {} },
  ];
  const trace = assembleTrace("graph", { stop_step: "stop", version: 1 }, chunks);
  const steps = ["a", "b", "d", "e", "stop"];
  assert.deepEqual(trace, {
    version: 1,
    graph: "graph",
    steps,
    nodes: [{ result: "open", last: 4 }],
  });
});

test("only three or more steps of one rule in a row are folded", () => {
  const steps = stepsOf([null, null, null, 3, 3, 3, 1, 1, 6, 6, 6, 6]);
  assert.deepEqual(runsOfOneRule(steps), [
    [3, 5],
    [8, 11],
  ]);
  steps[10].base = 2;
  assert.deepEqual(runsOfOneRule(steps), [[3, 5]]);
});

test("a fold stands for its run until a step inside it is asked for", () => {
  const [steps, folds] = [stepsOf([null, 3, 3, 3, null]), new Folds()];
  folds.load(steps);
  assert.deepEqual(folds.visible([0, 1, 2, 3, 4]), [0, 3, 4]);
  const { title, text, vertices } = folds.stepAt({ steps }, 3, { 3: { summary: "Twins." } });
  assert.deepEqual([title, text, vertices], ["Rule 3, 3 times", "Twins.", ["v1", "v2", "v3"]]);
  folds.reveal(3);
  assert.equal(folds.firstOf(3), 1);
  folds.reveal(2);
  assert.deepEqual(folds.visible([0, 1, 2, 3, 4]), [0, 1, 2, 3, 4]);
  assert.equal(folds.stepAt({ steps }, 3, {}), steps[3]);
});

test("the camera takes in the points, and stays where they are already in sight", () => {
  const points = [
    { x: 900, y: 0 },
    { x: 1000, y: 400 },
  ];
  const [room, all] = [{ x: 300, y: 100 }, [{ x: -5000, y: -5000 }, ...points]];
  const view = viewOnto(points, { position: { x: 0, y: 0 }, scale: 1 }, room, 2, all);
  assert.deepEqual(view, { position: { x: 400, y: 200 }, scale: 0.5 });
  assert.equal(viewOnto(points, view, room, 2, all), null);
  assert.notEqual(viewOnto(points, { ...view, scale: 0.1 }, room, 2, all), null);
});

test("a question is not given away by the spotlight", () => {
  const recording = { numbers: new Map() };
  const step = { kind: "branch", vertices: [], evidence: { path: [4, 5, 6, 7] } };
  const marks = { vertices: new Map([[9, {}]]) };
  assert.deepEqual(attentionAt(recording, step, marks, null).lit, new Set([4, 5, 6, 7, 9]));
  const asked = attentionAt(recording, step, marks, { graph: { vertices: [1, 2] } });
  assert.deepEqual(asked, { core: [1, 2] });
});

test("points are spread only if they are chosen and too close", () => {
  const points = [0, 0, 1, 500].map((x) => ({ x, y: 0 }));
  const [a, b, c, d] = spreadOut(points, [0, 1, 3], 40);
  assert.equal(Math.abs(a.x - b.x), 40);
  assert.deepEqual([c, d], points.slice(2));
});

test("edges are unpacked with their roles", () => {
  const { edges } = unpackScene({ ends: [0, 1, 1, 2], roles: { 1: "removed" } });
  assert.deepEqual(edges.map(Object.values), [
    [0, 1, undefined],
    [1, 2, "removed"],
  ]);
});
