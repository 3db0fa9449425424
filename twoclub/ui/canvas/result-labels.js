// The text of a result's picture, in the order that its overview gives.
import { inkIn } from "./glyphs.js";
import { textWidth } from "./paint.js";
import { Placer } from "./placing.js";
import { mix } from "./theme.js";

/** @import { Round } from "./placing.js" */
/** @import { Region, ResultLook, ResultScene, Spot } from "./types.js" */
/** @typedef {{text: string, size: number, fill: string, bold?: boolean, italic?: boolean}} Text */

// Below this radius, a vertex's name would only add to the crowd.
const NAMED_FROM = 2.9;
// Only so many names are tried, or else minor ones would be named wherever there is a gap.
const PIXELS_FOR_A_NAME = 3800;
const MOST_NAMED_IN_SELECTION = 60;

/**
 * @param {ResultScene} scene
 * @param {{spots: Spot[], visible: Spot[], regions: Region[]}} placed
 * @param {ResultLook} look
 */
export function resultLabels({ overview, groups, selection }, { spots, visible, regions }, look) {
  const { theme, width, height, zoom } = look;
  const textScale = look.textScale * (width < 520 ? 0.82 : 1);
  const placer = new Placer(look);
  /** @type {Map<number, Round>} What a label must leave free around each vertex in view. */
  const anchors = new Map();
  for (const { x, y, radius, ringed, index } of visible) {
    const circled = selection.length === 1 && selection[0] === index;
    const anchor = { x, y, radius: radius + (ringed ? 4 : 0) + (circled ? 4 : 0) };
    anchors.set(index, anchor);
    placer.keepClear(anchor);
  }

  /** @type {object[]} */
  const shapes = [];
  /** @type {(text: Text, anchor: Round, insist: boolean, avoid?: Round[]) => void} */
  const place = (text, anchor, insist, avoid) => {
    const size = text.size * textScale;
    const found = placer.beside(anchor, { width: textWidth(text.text, size), size, insist, avoid });
    if (!found) return;
    const { box, leader } = found;
    if (leader) {
      const line = { type: "line", points: leader };
      shapes.push({ ...line, stroke: theme.background, width: 3.5, opacity: 0.8 });
      shapes.push({ ...line, stroke: text.fill, width: 1.2 });
    }
    shapes.push({ type: "text", ...text, size, x: box.x, y: box.y, halo: theme.background, box });
  };

  const named = new Set();
  /** @type {(index: number, insist: boolean) => void} */
  const name = (index, insist) => {
    const [anchor, { vertex }] = [anchors.get(index), spots[index]];
    if (!anchor || named.has(index)) return;
    named.add(index);
    const fill = { deleted: theme.deleted, alone: theme.muted }[vertex.role] ?? theme.ink;
    const text = vertex.caption ?? vertex.name;
    place({ text, size: insist ? 13 : 11.5, fill, bold: insist }, anchor, insist);
  };

  for (const { index } of visible.filter(({ ringed }) => ringed)) name(index, true);
  const titled = regions.filter(({ group }) => overview.titles.includes(group.name));
  for (const group of groups.filter((each) => overview.titles.includes(each.name))) {
    const ring = titled.find((region) => region.group === group);
    const anchor = group.ring ? ring : anchors.get(group.members[0]);
    const title = {
      text: group.label,
      size: 15,
      fill: mix(inkIn(theme, group.color), theme.ink, 0.6),
      bold: true,
    };
    const others = titled.filter((region) => region !== ring);
    if (anchor) place(title, anchor, true, others);
  }
  if (selection.length === 1) name(selection[0], true);
  for (const index of overview.labels.slice(0, overview.insisted)) name(index, true);
  const wanted = new Set(selection.length > 1 ? overview.labels : []);
  for (const index of selection.slice(0, MOST_NAMED_IN_SELECTION)) {
    if (wanted.has(index)) name(index, false);
  }
  let tries = (width * height) / PIXELS_FOR_A_NAME / textScale ** 2;
  for (const index of overview.labels) {
    if (!anchors.has(index)) continue;
    if (tries-- < 0) break;
    const { radius, vertex } = spots[index];
    if (radius >= NAMED_FROM && (!vertex.minor || zoom > 1.3)) name(index, false);
  }
  return shapes;
}
