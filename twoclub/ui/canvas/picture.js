// Turns a scene into a flat list of shapes in screen pixels. The screen, SVG, PNG and TikZ all
// paint this list, so they cannot disagree.
import { boundsOf, clamp, convexHull, distance, insideHull, paddedHull } from "./geometry.js";
import { edgeStyle, highlightRing, isAbsent, vertexGlyph } from "./glyphs.js";
import { labelShapes } from "./labels.js";
import { composeResult } from "./result.js";
import { routeAround } from "./routes.js";
import { mix } from "./theme.js";

const EDGE_LAYERS = ["faint", "plain", "near", "missing", "removed", "inserted", "highlighted"];
const EVIDENCE_ROLES = new Set(["near", "missing", "inserted", "highlighted"]);
// Past this many, no single edge can be followed, and bending them all would be slow.
const MOST_BENT = 200;

/**
 * @typedef {object} Look How a scene is to be shown.
 * @property {number} width
 * @property {number} height
 * @property {{x: number, y: number}[]} points Each vertex's place on the screen.
 * @property {number} spacing The usual gap between vertices on the screen.
 * @property {number} textScale
 * @property {?number} hovered
 * @property {object} theme
 */

/** Vertices keep a readable size, so zooming in on a crowd moves them apart. */
export function vertexRadius({ spacing, textScale }) {
  return clamp(spacing * 0.36, 2.5, 16 * textScale);
}

function placeVertices(scene, look) {
  const base = vertexRadius(look);
  const crowded = scene.vertices.length > 40;
  const selected = new Set(scene.selection);
  const spread = new Set(scene.spread);
  const spots = scene.vertices.map((vertex, index) => {
    const ringed = Boolean(vertex.highlighted) || vertex.role === "p4";
    const chosen = selected.has(index) || index === look.hovered;
    const singled = index === look.hovered || (chosen && selected.size <= 12);
    const important = singled || Boolean(vertex.badge || vertex.named) || spread.has(index);
    const absent = isAbsent(vertex);
    const recedes = absent && crowded && !important && vertex.role !== "deleted";
    const least = vertex.badge || (scene.spotlight && important) ? 7 : 0;
    const radius = Math.max(base, least) * (vertex.size ?? 1) * (recedes ? 0.7 : 1);
    const { x, y } = look.points[index];
    const neighbours = [];
    return { x, y, vertex, index, radius, ringed, chosen, singled, important, absent, neighbours };
  });
  for (const { from, to } of scene.edges) {
    spots[from].neighbours.push(spots[to]);
    spots[to].neighbours.push(spots[from]);
  }
  return spots;
}

function veil({ width, height, theme }) {
  const points = [
    { x: 0, y: 0 },
    { x: width, y: 0 },
    { x: width, y: height },
    { x: 0, y: height },
  ];
  return { type: "polygon", points, fill: theme.background, opacity: 0.62 };
}

function edgeLayers(edges, spots, theme) {
  const layers = new Map(EDGE_LAYERS.map((role) => [role, []]));
  for (const edge of edges) {
    const [a, b] = [spots[edge.from], spots[edge.to]];
    const role = edge.role ?? (a.absent || b.absent ? "faint" : "plain");
    const near = (a.singled || b.singled) && role === "plain";
    layers.get(near ? "near" : role)?.push(a, b);
  }
  return [...layers]
    .filter(([, points]) => points.length)
    .map(([role, points]) => ({
      type: "segments",
      points,
      ...edgeStyle(role, theme, role === "removed" ? points.length / 2 : edges.length),
    }));
}

/** The shortest of the group's own edges that hold it together (Kruskal), as segment ends. */
function groupSkeleton(members, scene, spots) {
  const leader = new Map(members.map((member) => [member, member]));
  const find = (vertex) => {
    while (leader.get(vertex) !== vertex) {
      leader.set(vertex, leader.get(leader.get(vertex)));
      vertex = leader.get(vertex);
    }
    return vertex;
  };
  const length = ({ from, to }) => distance(spots[from], spots[to]);
  const own = scene.edges.filter(({ from, to }) => leader.has(from) && leader.has(to));
  const points = members.flatMap((at) => [spots[at], { x: spots[at].x + 0.1, y: spots[at].y }]);
  for (const { from, to } of own.sort((a, b) => length(a) - length(b))) {
    if (find(from) === find(to)) continue;
    leader.set(find(from), find(to));
    points.push(spots[from], spots[to]);
  }
  return points;
}

/** A hull around the group; or a band along its edges, if a hull would take in strangers. */
function groupRegion(group, scene, spots, look) {
  const members = new Set(group.members);
  const places = group.members.map((member) => spots[member]);
  const margin = Math.max(...places.map((spot) => spot.radius)) * 1.35 + 6;
  const hull = convexHull(places);
  const outline = paddedHull(hull, margin);
  const box = boundsOf(outline);
  const intrudes = (spot) =>
    spot.x > box.left &&
    spot.x < box.right &&
    !members.has(spot.index) &&
    !spot.absent &&
    insideHull(spot, outline);
  if (scene.groups.length <= 40 && spots.some(intrudes)) {
    const points = groupSkeleton(group.members, scene, spots);
    const band = { type: "segments", points, stroke: group.color, width: margin * 1.8 };
    return { group, outline, shapes: [{ ...band, opacity: 0.2 }] };
  }
  const area = { type: "polygon", points: outline };
  const stroke = mix(group.color, look.theme.background, 0.7);
  const shapes = [
    { ...area, fill: group.color, opacity: 0.13 },
    { ...area, stroke, width: 1.2 },
  ];
  return { group, outline, shapes };
}

const pairKey = ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`;

const edgesAlong = ({ vertices }) => vertices.slice(1).map((to, at) => ({ from: vertices[at], to }));

/** By pair of ends, the curves of those highlighted edges that would run under another vertex. */
function bendsOf(edges, spots, obstacles) {
  const routes = (edges.length > MOST_BENT ? [] : edges).map(({ from, to }) => {
    const [a, b] = [spots[Math.min(from, to)], spots[Math.max(from, to)]];
    return [pairKey({ from, to }), routeAround(a, b, obstacles)];
  });
  return new Map(routes.filter(([, points]) => points.length > 2));
}

function pathShapes(path, routeOf, look) {
  const stroke = path.color ?? look.theme.highlight;
  const lines = edgesAlong(path).map((edge) => ({ type: "line", points: routeOf(edge), stroke }));
  const band = { width: clamp(vertexRadius(look) * 0.9, 8, 18), opacity: 0.35 };
  return [band, { width: 3.5 }].flatMap((style) => lines.map((line) => ({ ...line, ...style })));
}

function vertexShapes(spot, theme) {
  const shapes = spot.ringed ? [highlightRing(spot, spot.radius, theme)] : [];
  spot.glyph = vertexGlyph(spot.vertex, spot, spot.radius, theme);
  if (spot.vertex.dimmed) {
    for (const part of ["fill", "stroke"]) {
      spot.glyph[part] = mix(spot.glyph[part], theme.background, 0.3);
    }
  }
  shapes.push(spot.glyph);
  if (spot.chosen) {
    const r = spot.radius * 1.25 + (spot.ringed ? 5 : 2.5);
    shapes.push({ type: "circle", x: spot.x, y: spot.y, r, stroke: theme.ink, width: 2 });
  }
  return shapes;
}

/**
 * @param {Look} look
 * @returns The shapes in painting order, and the vertices and groups as placed, for pointing at.
 */
export function composePicture(scene, look) {
  if (scene.overview) return composeResult(scene, look);
  const spots = placeVertices(scene, look);
  const inView = ({ x, y, radius }) =>
    x > -radius && y > -radius && x < look.width + radius && y < look.height + radius;
  const depth = (spot) => (spot.important || spot.ringed) * 2 + (spot.vertex.role === "deleted");
  const visible = spots.filter(inView).sort((a, b) => depth(a) - depth(b));
  const regions = scene.groups
    .filter((group) => group.members.length)
    .map((group) => groupRegion(group, scene, spots, look));
  // With a spotlight, all that lies outside it is painted first and goes under a veil.
  const isLit = (index) => !scene.spotlight || scene.spotlight.has(index) || index === look.hovered;
  const isLitEdge = ({ from, to }) =>
    (isLit(from) && isLit(to)) || from === look.hovered || to === look.hovered;
  const lit = visible.filter((spot) => isLit(spot.index));
  const litEdges = scene.spotlight ? scene.edges.filter(isLitEdge) : scene.edges;
  const paths = scene.paths.filter(({ vertices }) => !scene.alone || scene.alone === vertices.join());
  const marked = litEdges.filter(({ role }) => EVIDENCE_ROLES.has(role));
  const bends = bendsOf([...paths.flatMap(edgesAlong), ...marked], spots, lit);
  const isStraight = (edge) => !bends.size || !bends.has(pairKey(edge));
  const routeOf = (edge) => bends.get(pairKey(edge)) ?? [spots[edge.from], spots[edge.to]];
  const links = (scene.links ?? []).map((link) => {
    const points = routeOf(link);
    const [a, b] = [points[(points.length - 1) >> 1], points[points.length >> 1]];
    return { text: link.text, x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  });
  const veiled = scene.spotlight && [
    ...edgeLayers(scene.edges.filter(isStraight), spots, look.theme),
    ...visible.flatMap((spot) => (isLit(spot.index) ? [] : vertexShapes(spot, look.theme))),
    veil(look),
  ];
  const shapes = [
    ...(veiled || []),
    ...regions.flatMap((region) => region.shapes),
    ...edgeLayers(litEdges.filter(isStraight), spots, look.theme),
    ...marked
      .filter((edge) => !isStraight(edge))
      .map((edge) => ({ type: "line", points: routeOf(edge), ...edgeStyle(edge.role, look.theme) })),
    ...paths.flatMap((path) => pathShapes(path, routeOf, look)),
    ...lit.flatMap((spot) => vertexShapes(spot, look.theme)),
    ...labelShapes(lit, regions, links, look, Boolean(scene.spotlight)),
  ];
  return { shapes, spots, visible, regions };
}
