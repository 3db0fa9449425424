// Bends a highlighted edge around the vertices that it would otherwise seem to run through.
import { distance, distanceToSegment } from "./geometry.js";

/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {radius: number, ringed?: boolean}} Disc */

const CURVE_PIECES = 16;
const SWING_PIXELS = 9;
const MOST_SWINGS = 12;
// The free pixels around a vertex: as wished for, and the least that will do.
const CLEARANCES = [8, 4, 2];

/** How far a curve's two control points stand to its side, gentlest first. */
const SWINGS = (() => {
  const sizes = Array.from({ length: 2 * MOST_SWINGS + 1 }, (_, at) => at - MOST_SWINGS);
  /** @param {number[]} pair */
  const effort = ([p, q]) => Math.abs(p) + Math.abs(q) + 1.5 * Math.abs(p - q);
  const pairs = sizes.flatMap((p) => sizes.map((q) => [p, q]));
  return pairs.sort((one, other) => effort(one) - effort(other));
})();

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number[]} swings
 * @returns {Point[]}
 */
function swungCurve(a, b, [p, q]) {
  if (!p && !q) return [a, b];
  const [dx, dy, length] = [b.x - a.x, b.y - a.y, distance(a, b) || 1];
  return Array.from({ length: CURVE_PIECES + 1 }, (_, at) => {
    const t = at / CURVE_PIECES;
    const aside = (3 * t * (1 - t) * ((1 - t) * p + t * q) * SWING_PIXELS) / length;
    return { x: a.x + t * dx - aside * dy, y: a.y + t * dy + aside * dx };
  });
}

/**
 * The points of a line from one disc to another that keeps clear of the rest, if one is found.
 * @param {Disc} a
 * @param {Disc} b
 * @param {Disc[]} discs
 * @returns {Point[]}
 */
export function routeAround(a, b, discs) {
  const reach = (MOST_SWINGS + 2) * SWING_PIXELS;
  const near = discs.filter((x) => x !== a && x !== b && distanceToSegment(x, a, b) < reach);
  near.sort((one, other) => distanceToSegment(one, a, b) - distanceToSegment(other, a, b));
  for (const clearance of CLEARANCES) {
    // No line can keep further from a disc than its own ends do.
    const rooms = near.map((disc) => {
      const wished = (disc.ringed ? disc.radius * 1.25 + 3 : disc.radius) + clearance;
      return Math.min(wished, distance(disc, a) - 1, distance(disc, b) - 1);
    });
    for (const swings of SWINGS) {
      const points = swungCurve(a, b, swings);
      /** @type {(disc: Disc, at: number) => boolean} */
      const blocks = (disc, at) =>
        points.some((end, i) => i && distanceToSegment(disc, points[i - 1], end) < rooms[at]);
      if (!near.some(blocks)) return points;
    }
  }
  return [a, b];
}
