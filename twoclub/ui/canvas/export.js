// The picture with its legend, as a file.
import { legendEntries, legendGlyph } from "./glyphs.js";
import { paintShapes, shapesAsSvg, textWidth } from "./paint.js";
import { composePicture } from "./picture.js";

const LEGEND_ROW = 24;

function backdrop(top, bottom, width, fill) {
  const corners = [
    [0, top],
    [width, top],
    [width, bottom],
    [0, bottom],
  ];
  return { type: "polygon", points: corners.map(([x, y]) => ({ x, y })), fill };
}

/** What the canvas shows, as {shapes, width, height}, with the legend underneath. */
export function composeFigure(scene, look) {
  const { width, theme } = look;
  const legend = [];
  let [x, y] = [12, look.height + LEGEND_ROW / 2];
  for (const [key, text] of legendEntries(scene)) {
    const room = textWidth(text, 13);
    if (x > 12 && x + room + 24 > width) [x, y] = [12, y + LEGEND_ROW];
    legend.push(...legendGlyph(key, { x: x + 9, y }, theme));
    legend.push({ type: "text", text, x: x + 22, y, size: 13, fill: theme.muted, flush: true });
    x += room * 1.1 + 36;
  }
  let rest = scene.overview?.caption.split(" ").filter(Boolean) ?? [];
  while (rest.length) {
    const fits = (_, at) => !at || 1.1 * textWidth(rest.slice(0, at + 1).join(" "), 12) < width - 24;
    const row = rest.filter(fits);
    y += 18;
    legend.push({ type: "text", text: row.join(" "), x: 12, y, size: 12, fill: theme.muted, flush: true });
    rest = rest.slice(row.length);
  }
  const height = legend.length ? y + LEGEND_ROW : look.height;
  const shapes = [
    backdrop(0, height, width, theme.background),
    ...composePicture(scene, { ...look, hovered: null }).shapes,
    backdrop(look.height, height, width, theme.background),
    ...legend,
  ];
  return { shapes, width, height };
}

export function svgFile({ shapes, width, height }) {
  const text = new XMLSerializer().serializeToString(shapesAsSvg(shapes, width, height));
  return new Blob([text], { type: "image/svg+xml" });
}

/** Three image pixels to a screen pixel, which is sharp enough for print. */
export function pngFile({ shapes, width, height }) {
  const image = Object.assign(document.createElement("canvas"), {
    width: width * 3,
    height: height * 3,
  });
  const context = image.getContext("2d");
  context.scale(3, 3);
  paintShapes(context, shapes);
  return new Promise((resolve) => image.toBlob(resolve));
}
