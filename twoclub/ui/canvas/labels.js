// Names, badges and weights, placed so that they do not cover one another.
import { isAbsent } from "./glyphs.js";
import { textWidth } from "./paint.js";
import { inkOn, mix } from "./theme.js";

const LABEL_CELL = 5;
const LONGEST_LABEL = 24;

/** A coarse map of the parts of the picture that are taken. */
class Occupancy {
  constructor({ width, height }) {
    this.columns = Math.ceil(width / LABEL_CELL);
    this.rows = Math.ceil(height / LABEL_CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** Calls `test` on each cell under a box with this centre (-1 outside), until one passes. */
  some({ x, y }, width, height, test) {
    const cell = (value) => Math.floor(value / LABEL_CELL);
    for (let row = cell(y - height / 2); row <= cell(y + height / 2); row++) {
      for (let column = cell(x - width / 2); column <= cell(x + width / 2); column++) {
        const inside = row >= 0 && row < this.rows && column >= 0 && column < this.columns;
        if (test(inside ? row * this.columns + column : -1)) return true;
      }
    }
    return false;
  }

  isFree(centre, width, height) {
    return !this.some(centre, width, height, (at) => at < 0 || this.cells[at]);
  }

  take(centre, width, height) {
    this.some(centre, width, height, (at) => {
      if (at >= 0) this.cells[at] = 1;
    });
  }
}

function shortened(text) {
  if (text.length <= LONGEST_LABEL) return text;
  return `${[...text].slice(0, LONGEST_LABEL - 1).join("")}…`;
}

/** Text on a rounded patch of colour. */
function pill(text, { x, y }, size, fill, taken, style) {
  const height = size * 1.35;
  const width = Math.max(height, textWidth(text, size) + size * 0.8);
  taken.take({ x, y }, width, height);
  const points = [-1, 1].map((side) => ({ x: x + (side * (width - height + 0.1)) / 2, y }));
  return [
    { type: "line", points, stroke: fill, width: height },
    { type: "text", text, x, y, size, fill: inkOn(fill), bold: true, ...style },
  ];
}

function badgeShapes(spot, { theme, textScale }, taken) {
  const { badge, weight = 1, role } = spot.vertex;
  const reach = spot.radius * 0.85 + 7 * textScale;
  const shapes = [];
  if (weight !== 1 && role !== "merged" && (spot.radius >= 6.5 || spot.important)) {
    const at = { x: spot.x + reach, y: spot.y + reach * 0.6 };
    const fill = mix(theme.merged, theme.background, 0.25);
    shapes.push(...pill(`×${weight}`, at, 11 * textScale, fill, taken));
  }
  if (badge) {
    const at = { x: spot.x + reach, y: spot.y - reach };
    const italic = /^[a-z]$/.test(badge);
    shapes.push(...pill(badge, at, 14 * textScale, theme.ink, taken, { italic }));
  }
  return shapes;
}

function innerLabel(spot, text, theme) {
  const size = (spot.radius * 0.8 + 4) * ([...text].length > 2 ? 0.8 : 1);
  const fill = isAbsent(spot.vertex) ? theme.muted : inkOn(spot.glyph.fill);
  return { type: "text", text, x: spot.x, y: spot.y, size, fill, bold: true };
}

/** The label below, above or beside the vertex; null if there is no room and it can be spared. */
function outerLabel(spot, text, { theme, textScale }, taken) {
  const size = (spot.important || spot.radius > 11 * textScale ? 13 : 11.5) * textScale;
  const width = textWidth(text, size) + 4;
  const gap = (spot.ringed ? spot.radius * 1.25 + 3 : spot.radius) + 3;
  const [across, down] = [gap + width / 2, gap + size / 2];
  const places = [[0, down], [0, -down], [across, 0], [-across, 0]].map(([dx, dy]) => ({
    x: spot.x + dx,
    y: spot.y + dy,
  }));
  const free = places.find((place) => taken.isFree(place, width, size * 0.8));
  const at = free ?? (spot.important ? places[0] : null);
  if (!at) return null;
  taken.take(at, width + 4, size + 2);
  const { role } = spot.vertex;
  const quiet = isAbsent(spot.vertex) && !spot.important;
  const fill = role === "deleted" ? theme.deleted : quiet ? theme.muted : theme.ink;
  return { type: "text", text, ...at, size, fill, halo: theme.background, bold: spot.important };
}

function groupLabel({ group, outline }, { theme, textScale }, taken) {
  if (!group.label || !outline.length) return [];
  const size = 12.5 * textScale;
  const text = shortened(group.label);
  const width = textWidth(text, size) + 8;
  const ends = [-1, 1].map((side) => {
    const end = outline.reduce((a, b) => (b.y * side > a.y * side ? b : a));
    return { x: end.x, y: end.y + side * size * 0.75 };
  });
  const at = ends.find((place) => taken.isFree(place, width, size));
  if (!at) return [];
  taken.take(at, width, size);
  const fill = mix(group.color, theme.ink, 0.55);
  return [{ type: "text", text, ...at, size, fill, halo: theme.background, bold: true }];
}

/** All text of the picture. Where room is short, marked vertices and then hubs keep theirs. */
export function labelShapes(spots, regions, links, look) {
  const taken = new Occupancy(look);
  const textOf = ({ vertex }) => shortened(vertex.caption ?? vertex.name);
  for (const spot of spots) taken.take(spot, spot.radius * 1.2, spot.radius * 1.2);
  const badges = spots.flatMap((spot) => badgeShapes(spot, look, taken));
  for (const { text, ...at } of links) {
    badges.push(...pill(`${text}`, at, 12 * look.textScale, look.theme.muted, taken));
  }
  const shapes = regions.flatMap((region) => groupLabel(region, look, taken));
  const short = spots.every((spot) => textOf(spot).length <= 3);
  const rank = (spot) => spot.important * 1e6 + (spot.vertex.role === "deleted") * 1e5 + spot.degree;
  let allowance = (look.width * look.height) / (spots.length > 150 ? 9000 : 2500);
  for (const spot of [...spots].sort((a, b) => rank(b) - rank(a))) {
    const text = textOf(spot);
    if (!text) continue;
    if (short && spot.radius >= 7.5 && spot.vertex.role !== "deleted") {
      shapes.push(innerLabel(spot, text, look.theme));
    } else if (spot.important || allowance > 0) {
      const label = outerLabel(spot, text, look, taken);
      if (label) shapes.push(label);
      if (label) allowance -= 1;
    }
  }
  return [...shapes, ...badges];
}
