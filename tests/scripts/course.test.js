import assert from "node:assert/strict";
import { test } from "node:test";
import { Sketch } from "../../twoclub/ui/canvas/editing.js";
import { deadEndsText } from "../../twoclub/ui/player/dead-ends.js";
import { Glossary } from "../../twoclub/ui/player/glossary.js";
import { stepKey } from "../../twoclub/ui/player/notes.js";
import { mentioned, plainWords, taggedPart } from "../../twoclub/ui/player/wording.js";

test("clicks build on those that the app has not heard yet, and are sent until it has", () => {
  const empty = { id: "g", vertices: [], edges: [], selection: [] };
  const sketch = new Sketch();
  sketch.update(empty, { names: ["a", "b", "c"], heard: ["", 0] });
  for (const x of [0, 100]) sketch.click({ kind: "empty", x, y: 0 });
  for (const name of "ab") sketch.click({ kind: "vertex", name });
  const { author, edits } = sketch.message;
  const halfWay = { ...empty, vertices: [{ name: "a", x: 0, y: 0 }] };
  sketch.update(halfWay, { names: ["b", "c"], heard: [author, 1] });
  assert.deepEqual(sketch.message.edits, edits.slice(1));
  assert.deepEqual([sketch.drawing.edges, sketch.drawing.selection], [[{ from: 0, to: 1 }], []]);
  sketch.update({ ...empty, id: "another graph" }, { names: [], heard: [author, 1] });
  assert.equal(sketch.message, null);
});

test("dead ends are counted for one budget at a time", () => {
  const nodes = [
    { kind: "root", parent: null, budget: null, first: 0 },
    { kind: "budget", parent: 0, budget: 1, first: 1, last: 2 },
    { kind: "budget", parent: 0, budget: 2, first: 3, last: 7 },
    { kind: "budget", parent: 2, budget: 0, first: 4, last: 5 },
  ];
  const kinds = ["start", "budget", "fail", "budget", "budget", "fail", "fail", "fail"];
  const steps = [0, 1, 1, 2, 3, 3, 2, 2].map((node, at) => ({ node, kind: kinds[at] }));
  steps[7].reason = "exhausted";
  const textAt = (at) => deadEndsText({ steps, nodes, trace: {} }, at);
  assert.equal(textAt(0), "");
  assert.equal(textAt(7), "dead ends with budget 2: 1 so far, 16 at worst");
});

test("a name that looks like a tag stays as it is", () => {
  const names = ["{1}", "b"];
  assert.equal(plainWords("{0} and {1}", names), "{1} and b");
  assert.equal(plainWords(taggedPart({ text: "{1} goes" }, "text"), names), "{1} goes");
  assert.deepEqual(mentioned("{3}–{1}–{2} misses {10}"), { paths: [[3, 1, 2]], vertices: [10] });
});

test("terms are whole words, and new only once", () => {
  const glossary = new Glossary([{ term: "Bridge", pattern: "bridge", introduced: true }]);
  const steps = ["Cambridge", "a Bridge", "no bridge"].map((text) => ({ text, node: 0 }));
  const recording = { steps, nodes: [{}] };
  const counts = [2, 1, 0].map((at) => glossary.newAt(recording, at).length);
  assert.deepEqual(counts, [0, 1, 0]);
});

test("the keys of notes in saved projects never change", () => {
  const start = { kind: "start", rule: null, vertices: [], budget: null, text: "may change" };
  const steps = [start, { kind: "reduce", rule: 3, vertices: ["a", "é"], budget: 2 }];
  assert.equal(stepKey(steps, 1), "2:ff6f0f98");
});
