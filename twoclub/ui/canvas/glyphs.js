// The shape and colour of each role, for the picture and its legend alike.
import { regularPolygon } from "./geometry.js";
import { mix } from "./theme.js";

export const ROLE_CAPTIONS = {
  p4: "in the P4",
  permanent: "permanent",
  deleted: "deleted",
  aside: "set aside",
  merged: "merged",
  inserted: "inserted edge",
  removed: "removed edge",
};

const QUIET = "#b0b4b8";
// On black, the quiet colour would be the brightest, and the brown too dim.
const IN_THE_DARK = { [QUIET]: "#6d7279", "#7a5c1e": "#9a7628" };

/** A result's colour, or the name of one of the theme's, as the theme has it. */
export function inkIn(theme, ink) {
  return theme[ink] ?? ((theme.name === "dark" && IN_THE_DARK[ink]) || ink);
}

/** Roles of vertices that are shown but take no part in the graph. */
const ABSENT_ROLES = new Set(["deleted", "aside", "merged", "faded"]);

export function isAbsent({ role, dimmed }) {
  return dimmed || ABSENT_ROLES.has(role);
}

function crossOutline({ x, y }, radius) {
  const [arm, half] = [radius, radius * 0.3];
  const quarter = [
    [arm, -half],
    [arm, half],
    [half, half],
  ];
  return [1, 3, 5, 7].flatMap((eighth) => {
    const [cos, sin] = [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)];
    return quarter.map(([a, b]) => ({ x: x + a * cos - b * sin, y: y + a * sin + b * cos }));
  });
}

/** One shape for the vertex, centred on `at`. */
export function vertexGlyph({ role, color }, at, radius, theme) {
  const width = radius > 7 ? 1.5 : 1;
  const polygon = (points, fill, stroke) => ({ type: "polygon", points, fill, stroke, width });
  const disc = (r, fill, stroke) => ({ type: "circle", x: at.x, y: at.y, r, fill, stroke, width });
  const tint = (colour, share) => mix(colour, theme.background, share);
  switch (role) {
    case "permanent": {
      const square = regularPolygon(at, radius * 1.28, 4, Math.PI / 4);
      return polygon(square, color ?? theme.permanent, color ? theme.ink : theme.permanent);
    }
    case "deleted": {
      const cross = crossOutline(at, Math.max(radius, 4.5));
      return polygon(cross, color ?? theme.deleted, theme.background);
    }
    case "aside": {
      const hexagon = regularPolygon(at, radius * 1.05, 6);
      const colour = color ?? theme.aside;
      return { ...polygon(hexagon, tint(colour, 0.1), colour), dash: [3, 3] };
    }
    case "merged": {
      const colour = color ?? theme.merged;
      return polygon(regularPolygon(at, radius * 1.1, 4), tint(colour, 0.15), colour);
    }
    case "faded":
      return disc(radius * 0.8, tint(color ?? theme.vertex, 0.3), tint(theme.outline, 0.35));
    default:
      if (color) return disc(radius, color, mix(color, theme.ink, 0.6));
      return disc(radius, radius > 5 ? theme.vertex : tint(theme.outline, 0.5), theme.outline);
  }
}

/** The same for a result's picture, in which no shape reaches beyond its radius. */
export function resultGlyph(vertex, at, radius, theme) {
  const { role, color, minor, dimmed, hollow } = vertex;
  const usual = { plain: QUIET, alone: theme.muted }[role] ?? theme[role];
  const ink = inkIn(theme, color ?? usual);
  const fill = mix(ink, theme.background, dimmed ? 0.16 : minor && radius > 1.8 ? 0.5 : 1);
  if (hollow) {
    const width = Math.min(role === "deleted" ? 1.2 : 1.8, radius / 2.5);
    const shape = resultGlyph({ role, color: ink }, at, radius - width / 2, theme);
    return { ...shape, fill: theme.background, stroke: fill, width };
  }
  if (role === "deleted") return { type: "polygon", points: crossOutline(at, radius * 0.96), fill };
  const dot = { type: "circle", x: at.x, y: at.y, r: radius, fill };
  if (role === "alone" && !color)
    return { ...dot, fill: theme.background, stroke: fill, width: Math.min(1, radius / 2) };
  const outline = radius > 3 && !dimmed && { stroke: mix(fill, theme.ink, 0.7), width: 1 };
  if (role !== "permanent") return { ...dot, ...outline };
  return { type: "polygon", points: regularPolygon(at, radius, 4, Math.PI / 4), fill, ...outline };
}

/** The ring behind a vertex of the P4. */
export function highlightRing({ x, y }, radius, theme) {
  const fill = mix(theme.highlight, theme.background, 0.25);
  return { type: "circle", x, y, r: radius * 1.25 + 2, fill, stroke: theme.highlight, width: 3.5 };
}

/** The stroke for edges of a role. Plain and removed edges grow fainter as `count` rises. */
export function edgeStyle(role, theme, count = 1) {
  const opacity = Math.max(0.1, Math.min(0.85, 11 / Math.sqrt(count)));
  // Hairlines are many times quicker to paint than wider lines.
  const width = count > 1500 ? 0.5 : count > 150 ? 1 : 1.5;
  switch (role) {
    case "faint":
      return { stroke: theme.edge, width: Math.min(width, 1), opacity: opacity * 0.36 };
    case "near":
      return { stroke: theme.ink, width: count > 1500 ? 1 : 1.6, opacity: 0.7 };
    case "highlighted":
      return { stroke: theme.highlight, width: 5 };
    case "inserted":
      return { stroke: theme.aside, width: 3.5 };
    case "removed":
      if (count <= 30) return { stroke: theme.deleted, width: 2.2, dash: [6, 6] };
      return { stroke: theme.deleted, width: Math.min(width, 1), dash: [4, 4], opacity: opacity * 0.6 };
    case "missing":
      return { stroke: theme.muted, width: 2, dash: [0.5, 6] };
    default:
      return { stroke: theme.edge, width, opacity: count > 1500 ? opacity * 1.6 : opacity };
  }
}

/** The shapes of a legend entry: a vertex role, an edge role, "#colour" or "line#colour". */
export function legendGlyph(key, at, theme) {
  const points = [-8, 8].map((offset) => ({ x: at.x + offset, y: at.y }));
  if (key.startsWith("line#")) return [{ type: "line", points, stroke: key.slice(4), width: 4 }];
  if (["faint", "highlighted", "inserted", "removed", "missing"].includes(key)) {
    return [{ type: "segments", points, ...edgeStyle(key, theme) }];
  }
  if (key === "heading") return [];
  if (key === "bundle") return [{ type: "line", points, stroke: inkIn(theme, QUIET), width: 2.5 }];
  if (key === "ghost")
    return [{ type: "circle", ...at, r: 7, stroke: theme.muted, width: 1.2, dash: [3, 2.5] }];
  if (key === "hollow") return [resultGlyph({ color: theme.permanent, hollow: true }, at, 6, theme)];
  if (key.endsWith(" deleted"))
    return [resultGlyph({ role: "deleted", [key.split(" ")[0]]: true }, at, 7.4, theme)];
  if (key === "alone") return [resultGlyph({ role: key }, at, 4, theme)];
  if (key === "p4") return [{ ...highlightRing(at, 4, theme), width: 3 }];
  return [vertexGlyph(key.startsWith("#") ? { color: inkIn(theme, key) } : { role: key }, at, 7.1, theme)];
}

/** The scene's legend as [key, caption] pairs: its own, or else the roles in use. */
export function legendEntries(scene) {
  if (scene.legend) return scene.legend;
  const used = new Set([...scene.vertices, ...scene.edges].map((item) => item.role));
  if (scene.vertices.some((vertex) => vertex.highlighted)) used.add("p4");
  return Object.entries(ROLE_CAPTIONS).filter(([role]) => used.has(role));
}
