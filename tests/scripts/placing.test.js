import assert from "node:assert/strict";
import { test } from "node:test";
import { Placer } from "../../twoclub/ui/canvas/placing.js";

test("no label covers a vertex or a label, or leaves the picture", () => {
  let seed = 1;
  const random = (most) => {
    seed = (seed * 48271) % 2147483647;
    return (seed / 2147483647) * most;
  };
  const placer = new Placer({ width: 600, height: 400 });
  const dots = Array.from({ length: 200 }, () => ({
    x: random(600),
    y: random(400),
    radius: 1 + random(6),
  }));
  for (const dot of dots) placer.keepClear(dot);
  const found = dots.map((dot, at) =>
    placer.beside(dot, { width: 20 + random(50), size: 12, insist: at < 10 }),
  );
  assert.ok(found.slice(0, 10).every(Boolean));
  assert.ok(found.slice(10).every((each) => !each?.leader));
  const boxes = found.filter(Boolean).map(({ box }) => box);
  assert.ok(boxes.length > 30);
  for (const box of boxes) {
    const gaps = ({ x, y }) => [Math.abs(box.x - x) - box.across, Math.abs(box.y - y) - box.down];
    const clear = (dot) => Math.hypot(...gaps(dot).map((gap) => Math.max(gap, 0))) >= dot.radius;
    const apart = (other) =>
      other === box || gaps(other)[0] >= other.across || gaps(other)[1] >= other.down;
    assert.ok(dots.every(clear) && boxes.every(apart));
    assert.ok(Math.abs(box.x - 300) + box.across <= 300 && Math.abs(box.y - 200) + box.down <= 200);
  }
});
