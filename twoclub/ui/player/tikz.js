// A figure's shapes as a TikZ picture.
import { clamp } from "../canvas/geometry.js";

const POINTS_PER_PIXEL = 0.5;
const LARGEST_TEX_NUMBER = 16_000;
const POINTS_PER_PATH = 200;
const TEX_ESCAPES = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "-": "{-}",
  "`": "\\textasciigrave{}",
  "×": "$\\times$",
  "∞": "$\\infty$",
  "–": "--",
  "…": "\\dots{}",
};

function texText(text) {
  return text
    .replace(/[\u0000-\u001f\u007f]/g, " ")
    .replace(/[\\~^<>|`×∞–…#$%&_{}-]/g, (sign) => TEX_ESCAPES[sign] ?? `\\${sign}`);
}

function texLength(pixels) {
  return `${(pixels * POINTS_PER_PIXEL).toFixed(2)}pt`;
}

function texPoint({ x, y }) {
  const number = (value) => clamp(value, -LARGEST_TEX_NUMBER, LARGEST_TEX_NUMBER).toFixed(1);
  return `(${number(x)},${number(y)})`;
}

function texColour(colour) {
  return `c${colour.slice(1)}`;
}

function texNode({ text, size, fill, bold, italic, flush, ...at }) {
  const face = `\\sffamily${bold ? "\\bfseries" : ""}${italic ? "\\itshape" : ""}`;
  const font = `\\fontsize{${texLength(size)}}{${texLength(size)}}${face}`;
  const anchor = flush ? ", anchor=west, inner sep=0pt" : "";
  const style = `text=${texColour(fill)}, font=${font}${anchor}`;
  return `\\node[${style}] at ${texPoint(at)} {${texText(text)}};`;
}

function texOutline(shape) {
  if (shape.type === "circle") return `${texPoint(shape)} circle[radius=${texLength(shape.r)}]`;
  const points = shape.points.map(texPoint);
  if (shape.type !== "segments") {
    return points.join(" -- ") + (shape.type === "polygon" ? " -- cycle" : "");
  }
  return points.map((point, at) => (at % 2 ? ` -- ${point}` : `\n  ${point}`)).join("");
}

function texShape(shape) {
  if (shape.type === "text") return texNode(shape);
  const { fill, stroke, width, dash, opacity } = shape;
  const options = [
    fill && `fill=${texColour(fill)}`,
    stroke && `draw=${texColour(stroke)}, line width=${texLength(width)}`,
    dash && `dash pattern=on ${texLength(dash[0])} off ${texLength(dash[1])}`,
    opacity && `opacity=${opacity.toFixed(2)}`,
  ];
  const command = (part) => `\\path[${options.filter(Boolean).join(", ")}] ${texOutline(part)};`;
  if (shape.type !== "segments") return command(shape);
  // TeX needs quadratic time for one long path.
  return Array.from({ length: Math.ceil(shape.points.length / POINTS_PER_PATH) }, (_, at) => {
    const points = shape.points.slice(at * POINTS_PER_PATH, (at + 1) * POINTS_PER_PATH);
    return command({ ...shape, points });
  }).join("\n");
}

/** A document that compiles by itself; its tikzpicture can also be pasted into another. */
export function tikzFile({ shapes, width, height }) {
  const colours = new Set(shapes.flatMap(({ fill, stroke }) => [fill, stroke]).filter(Boolean));
  const axes = `x=${texLength(1)}, y=-${texLength(1)}`;
  const paper = [width + 4, height + 4].map(texLength).join();
  const lines = [
    "\\documentclass{article}",
    `\\usepackage[papersize={${paper}}, margin=0.5pt]{geometry}`,
    "\\usepackage{iftex, tikz}",
    "\\ifPDFTeX \\usepackage[T1]{fontenc} \\usepackage{lmodern} \\fi",
    "\\pagestyle{empty}",
    "\\begin{document}",
    "\\noindent",
    `\\begin{tikzpicture}[${axes}, line cap=round, line join=round]`,
    ...[...colours].map(
      (colour) => `\\definecolor{${texColour(colour)}}{HTML}{${colour.slice(1).toUpperCase()}}`,
    ),
    `\\clip (0,0) rectangle (${width},${height});`,
    ...shapes.map(texShape),
    "\\end{tikzpicture}",
    "\\end{document}\n",
  ];
  return new Blob([lines.join("\n")], { type: "application/x-tex" });
}
