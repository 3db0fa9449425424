// Paints a result as drawing/result has described it. All that is decided here is what the zoom
// and the pointer bring out.
import { boundsOf } from "./geometry.js";
import { highlightRing, inkIn, resultGlyph } from "./glyphs.js";
import { resultLabels } from "./result-labels.js";
import { mix } from "./theme.js";

/** @import { Place, Region, ResultGroup, ResultLook, ResultScene, Spot } from "./types.js" */

const OPENS_AT_ZOOM = 1.9;
const [SMALLEST_DOT, LARGEST_DOT] = [0.6, 13];
// A vertex that is looked for is shown at least this large.
const FOUND_RADIUS = 4;

/**
 * The corners of all that is drawn, for the camera to fit.
 * @param {ResultScene} scene
 * @param {Place[]} places
 */
export function cornersOf({ groups }, places) {
  const rims = groups.flatMap(({ ring }) =>
    ring
      ? [-1, 1].map((side) => ({ x: ring[0] + side * ring[2], y: ring[1] + side * ring[2] }))
      : [],
  );
  const { left, right, top, bottom } = boundsOf([...rims, ...places]);
  const corners = [
    { x: left, y: top },
    { x: right, y: bottom },
  ];
  return places.length ? corners : [];
}

/**
 * Whether the selection is this very group.
 * @param {ResultGroup} group
 * @param {Set<number>} selected
 */
function isWhole({ members }, selected) {
  const sameSize = selected.size > 1 && selected.size === members.length;
  return sameSize && members.every((at) => selected.has(at));
}

/**
 * @param {ResultScene} scene
 * @param {ResultLook} look
 * @returns {Spot[]}
 */
function resultSpots({ vertices, groups, selection }, { points, scale, hovered, textScale }) {
  // Dots stop growing all at once, so that zooming in makes room for names and sizes still compare.
  const usual = vertices[vertices.length >> 1]?.radius ?? 1;
  const largest = vertices.reduce((most, { radius }) => Math.max(most, radius), 0);
  const most = (LARGEST_DOT * textScale) / Math.min(largest, 2.5 * usual);
  const [factor, chosen] = [Math.min(scale, most), new Set(selection)];
  // A selected cluster shows by its outline. Other selections show vertex by vertex.
  const circled = !groups.some((group) => isWhole(group, chosen));
  return vertices.map((vertex, index) => ({
    x: points[index].x,
    y: points[index].y,
    vertex,
    index,
    radius: Math.max(vertex.radius * factor, vertex.highlighted ? FOUND_RADIUS : SMALLEST_DOT),
    ringed: Boolean(vertex.highlighted),
    chosen: index === hovered || (circled && chosen.has(index)),
  }));
}

/**
 * @param {ResultScene} scene
 * @param {ResultLook} look
 * @returns {Region[]} Those in view.
 */
function resultRegions({ groups }, { origin, scale, width, height }) {
  return groups.flatMap((group) => {
    if (!group.ring) return [];
    const [x, y] = [origin.x + group.ring[0] * scale, origin.y + group.ring[1] * scale];
    const radius = group.ring[2] * scale;
    const seen = x > -radius && y > -radius && x < width + radius && y < height + radius;
    return seen ? [{ group, x, y, radius }] : [];
  });
}

/**
 * @param {Region} region
 * @param {boolean} chosen
 * @param {ResultLook} look
 */
function ringShape({ group, x, y, radius }, chosen, { theme, arrived }) {
  const colour = inkIn(theme, group.color);
  const fill = mix(colour, theme.background, 0.14);
  const stroke = chosen ? theme.ink : mix(colour, theme.background, radius < 9 ? 0.5 : 0.8);
  const width = chosen ? 2.5 : Math.min(1, radius / 8);
  const opacity = arrived ** 3 * (group.dimmed && !chosen ? 0.3 : 1);
  const ring = { type: "circle", x, y, r: radius, stroke, width, opacity };
  return group.ghost ? { ...ring, width: Math.max(width, 1.2), dash: [5, 4] } : { ...ring, fill };
}

/**
 * @param {ResultScene} scene
 * @param {ResultLook} look
 * @param {number} strength
 */
function bundleShapes({ overview }, { origin, scale, theme }, strength) {
  return overview.bundles.flatMap(({ points: arc, ink, opacity, width, dashed, example }) => {
    const points = arc.map(([x, y]) => ({ x: origin.x + x * scale, y: origin.y + y * scale }));
    const [colour, thin] = [inkIn(theme, ink), Math.min(1, scale + 0.15)];
    const stroke = {
      stroke: colour,
      width: Math.max(0.7, width * thin),
      dash: dashed ? [5, 5] : [],
    };
    // A dot on the rim tells a line's end from one that only passes.
    const port = {
      type: "circle",
      r: (width / 2 + 1) * thin,
      fill: colour,
      opacity: strength * Math.min(0.8, 3 * opacity),
    };
    const ends = [points[points.length - 1], ...(dashed ? [points[0]] : [])];
    const line = { type: "line", points, ...stroke, opacity: opacity * strength, example };
    return [line, ...ends.map((end) => ({ ...port, ...end }))];
  });
}

/**
 * The edges that are drawn one by one.
 * @param {ResultScene} scene
 * @param {Spot[]} spots
 * @param {ResultLook} look
 * @param {Set<number>} singled Their edges are all drawn, and stand out.
 */
function edgeShapes({ overview, edges }, spots, look, singled) {
  const { width, height, theme, zoom } = look;
  const near = spots.map(({ x, y }) => x > -60 && y > -60 && x < width + 60 && y < height + 60);
  /** @type {Spot[][]} */
  const [own, ownRemoved] = [[], []];
  const alone = look.hovered !== null || singled.size === 1;
  let start = 0;
  const shapes = overview.strands.map((strand) => {
    const shown = !strand.close_up || zoom >= OPENS_AT_ZOOM;
    const points = [];
    for (let at = start; at < start + strand.edges && (shown || singled.size); at++) {
      const { from, to } = edges[at];
      const stands = (singled.has(from) || singled.has(to)) && (alone || strand.close_up);
      const inView = strand.close_up ? near[from] && near[to] : near[from] || near[to];
      if (stands && edges[at].role !== "inserted") {
        (strand.dashed ? ownRemoved : own).push(spots[from], spots[to]);
      } else if (shown && inView) points.push(spots[from], spots[to]);
    }
    start += strand.edges;
    const crowd = strand.close_up ? Math.min(1, 14 / Math.sqrt(points.length || 1)) : 1;
    // Hairlines are many times quicker to paint than wider lines.
    const thickness = points.length > 3000 ? Math.min(strand.width, 0.7) : strand.width;
    const style = { width: thickness, dash: strand.dashed ? [5, 5] : [] };
    const stroke = inkIn(theme, strand.ink);
    const opacity = strand.opacity * Math.max(0.3, crowd);
    return { type: "segments", points, stroke, ...style, opacity, removed: strand.dashed };
  });
  const bold = {
    type: "segments",
    width: 1.2,
    opacity: Math.min(0.75, 7 / Math.sqrt(own.length || 1)),
  };
  return [
    ...shapes,
    { ...bold, points: own, stroke: theme.ink },
    {
      ...bold,
      points: ownRemoved,
      stroke: theme.deleted,
      dash: [5, 5],
      opacity: 0.8,
      removed: true,
    },
  ].filter(({ points }) => points.length);
}

/**
 * @param {Spot} spot
 * @param {ResultLook["theme"]} theme
 */
function spotShapes(spot, theme) {
  const { x, y, radius } = spot;
  const circled = { type: "circle", x, y, r: radius + (spot.ringed ? 7 : 3.5) };
  return [
    ...(spot.ringed ? [{ ...highlightRing(spot, radius, theme), width: 2.5 }] : []),
    resultGlyph(spot.vertex, spot, radius, theme),
    ...(spot.chosen ? [{ ...circled, stroke: theme.ink, width: 2 }] : []),
  ];
}

/**
 * @param {ResultScene} scene
 * @param {ResultLook} look
 */
export function composeResult(scene, look) {
  const { width, height, theme, hovered, arrived } = look;
  const spots = resultSpots(scene, look);
  const visible = spots.filter(
    ({ x, y, radius: r }) => x > -r && y > -r && x < width + r && y < height + r,
  );
  const regions = resultRegions(scene, look);
  const selected = new Set(scene.selection);
  const singled = hovered === null || selected.has(hovered) ? selected : new Set([hovered]);
  const closed = look.zoom < OPENS_AT_ZOOM && scene.overview.bundles.length > 0;
  const bundles = closed ? bundleShapes(scene, look, arrived ** 3 * (singled.size ? 0.25 : 1)) : [];
  const edges = edgeShapes(scene, spots, look, singled);
  const bands = scene.paths.flatMap(({ vertices }) => {
    const line = { type: "line", points: vertices.map((at) => spots[at]), stroke: theme.highlight };
    return [
      { ...line, width: 10, opacity: 0.35 },
      { ...line, width: 3 },
    ];
  });
  const shapes = [
    ...regions.map((region) => ringShape(region, isWhole(region.group, selected), look)),
    ...bundles,
    ...edges,
    ...bands,
    ...visible.flatMap((spot) => spotShapes(spot, theme)),
    ...(arrived < 1 ? [] : resultLabels(scene, { spots, visible, regions }, look)),
  ];
  return { shapes, spots, visible, regions, closed, result: true };
}

/**
 * A view in which the selection can be made out; null if it can be as it is.
 * @param {ResultScene} scene
 * @param {ResultLook} look
 */
export function viewOfSelection({ selection, vertices }, { width, height, points, scale }) {
  if (!selection.length) return null;
  const inView = selection.every((at) => {
    return points[at].x > 0 && points[at].y > 0 && points[at].x < width && points[at].y < height;
  });
  const needed = FOUND_RADIUS / vertices[selection[selection.length - 1]].radius;
  if (inView && scale > needed / 2) return null;
  const { left, right, top, bottom } = boundsOf(selection.map((at) => vertices[at]));
  const fits = (0.8 * Math.min(width, height)) / Math.max(right - left, bottom - top, 1e-9);
  const position = { x: (left + right) / 2, y: (top + bottom) / 2 };
  return { position, scale: Math.min(fits, Math.max(scale, needed), 10) };
}
