// Paints shapes on a canvas or as SVG. A shape is a circle, a text, or a polygon, line or list of
// separate segments through `points`, with optional fill, stroke, width, dash and opacity.
// Text is centred on its point, or begins there if it is `flush`.
import { svgElement } from "./dom.js";

const PICTURE_FONT = '"Source Sans", "Source Sans 3", "Segoe UI", Roboto, Arial, sans-serif';
const SEGMENTS_PER_STROKE = 64;
const measuredWidths = new Map();
let ruler;

export function textWidth(text, size) {
  if (!measuredWidths.has(text)) {
    ruler ??= document.createElement("canvas").getContext("2d");
    ruler.font = `600 100px ${PICTURE_FONT}`;
    measuredWidths.set(text, ruler.measureText(text).width / 100);
  }
  return measuredWidths.get(text) * size;
}

function paintText(context, { text, x, y, size, fill, halo, bold, italic, flush }) {
  const font = `${italic ? "italic " : ""}${bold ? 600 : 400} ${size.toFixed(1)}px`;
  context.font = `${font} ${PICTURE_FONT}`;
  context.textAlign = flush ? "left" : "center";
  if (halo) {
    context.strokeStyle = halo;
    context.lineWidth = 3;
    context.strokeText(text, x, y + size * 0.33);
  }
  context.fillStyle = fill;
  context.fillText(text, x, y + size * 0.33);
}

function paintSegments(context, { points, width }) {
  // One huge path is slow to fill in. Broad bands stay whole, or their overlaps would darken.
  const batch = width > 6 ? Infinity : 2 * SEGMENTS_PER_STROKE;
  for (let start = 0; start < points.length; start += batch) {
    context.beginPath();
    for (let at = start; at < Math.min(points.length, start + batch); at += 2) {
      context.moveTo(points[at].x, points[at].y);
      context.lineTo(points[at + 1].x, points[at + 1].y);
    }
    context.stroke();
  }
}

function paintOutline(context, shape) {
  context.beginPath();
  if (shape.type === "circle") context.arc(shape.x, shape.y, shape.r, 0, 2 * Math.PI);
  else for (const { x, y } of shape.points) context.lineTo(x, y);
  if (shape.type !== "line") context.closePath();
  if (shape.fill) {
    context.fillStyle = shape.fill;
    context.fill();
  }
  if (shape.stroke) context.stroke();
}

export function paintShapes(context, shapes) {
  context.lineJoin = "round";
  for (const shape of shapes) {
    context.globalAlpha = shape.opacity ?? 1;
    context.setLineDash(shape.dash ?? []);
    context.lineCap = shape.width > 1.5 ? "round" : "butt";
    if (shape.stroke) Object.assign(context, { strokeStyle: shape.stroke, lineWidth: shape.width });
    if (shape.type === "text") paintText(context, shape);
    else if (shape.type === "segments") paintSegments(context, shape);
    else paintOutline(context, shape);
  }
}

function textNode({ text, x, y, size, fill, halo, bold, italic, flush }) {
  const attributes = {
    x: x.toFixed(1),
    y: (y + size * 0.33).toFixed(1),
    fill,
    "font-size": size.toFixed(1),
    "text-anchor": flush && "start",
    "font-weight": bold && 600,
    "font-style": italic && "italic",
    ...(halo && { stroke: halo, "stroke-width": 3, "paint-order": "stroke" }),
  };
  // XML has no way to write control characters.
  return svgElement("text", attributes, text.replace(/[\u0000-\u001f\ufffe\uffff]/g, " "));
}

function shapeNode(shape) {
  if (shape.type === "text") return textNode(shape);
  const style = {
    fill: shape.fill ?? "none",
    stroke: shape.stroke,
    "stroke-width": shape.stroke && shape.width,
    "stroke-dasharray": shape.dash?.join(" "),
    opacity: shape.opacity?.toFixed(2),
  };
  if (shape.type === "circle") {
    const [cx, cy, r] = [shape.x, shape.y, shape.r].map((value) => value.toFixed(1));
    return svgElement("circle", { cx, cy, r, ...style });
  }
  const lifts = (at) => (shape.type === "segments" ? at % 2 === 0 : at === 0);
  const moves = shape.points.map(
    ({ x, y }, at) => `${lifts(at) ? "M" : "L"}${x.toFixed(1)} ${y.toFixed(1)}`,
  );
  return svgElement("path", {
    d: moves.join("") + (shape.type === "polygon" ? "Z" : ""),
    ...style,
  });
}

export function shapesAsSvg(shapes, width, height) {
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": PICTURE_FONT,
    "text-anchor": "middle",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  return svgElement("svg", attributes, shapes.map(shapeNode));
}
