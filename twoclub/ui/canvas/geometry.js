// Plane geometry on points {x, y}.

export function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}

export function distance(a, b) {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

export function distanceToSegment(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const share = clamp(along, 0, 1);
  return distance(point, { x: a.x + share * dx, y: a.y + share * dy });
}

function turn(a, b, c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Andrew's monotone chain. */
export function convexHull(points) {
  if (points.length < 3) return points;
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  const chain = (run) => {
    const kept = [];
    for (const point of run) {
      while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...chain(sorted), ...chain(sorted.reverse())];
}

export function insideHull(point, hull) {
  if (hull.length < 3) return false;
  return hull.every((corner, at) => turn(corner, hull[(at + 1) % hull.length], point) >= 0);
}

export function regularPolygon({ x, y }, radius, corners, phase = 0) {
  return Array.from({ length: corners }, (_, at) => {
    const angle = phase + (2 * Math.PI * at) / corners;
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}

/** The rounded outline that keeps `margin` away from all the points. */
export function paddedHull(points, margin) {
  return convexHull(convexHull(points).flatMap((point) => regularPolygon(point, margin, 28)));
}

export function boundsOf(points) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

/** The median distance from a point to its nearest neighbour, estimated on a sample. */
export function typicalSpacing(points) {
  if (points.length < 2) return 100;
  const stride = Math.ceil(points.length / 150);
  const gaps = points
    .filter((_, at) => at % stride === 0)
    .map((a) => points.reduce((gap, b) => Math.min(gap, distance(a, b) || Infinity), 200));
  return gaps.sort((a, b) => a - b)[gaps.length >> 1];
}
