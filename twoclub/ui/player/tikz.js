// A figure's shapes as a TikZ picture.

const POINTS_PER_PIXEL = 0.5;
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
  return `(${x.toFixed(1)},${y.toFixed(1)})`;
}

function texColour(colour) {
  return `c${colour.slice(1)}`;
}

function texNode({ text, size, fill, bold, italic, ...at }) {
  const face = `\\sffamily${bold ? "\\bfseries" : ""}${italic ? "\\itshape" : ""}`;
  const font = `\\fontsize{${texLength(size)}}{${texLength(size)}}${face}`;
  return `\\node[text=${texColour(fill)}, font=${font}] at ${texPoint(at)} {${texText(text)}};`;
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
  return `\\path[${options.filter(Boolean).join(", ")}] ${texOutline(shape)};`;
}

/** A document that compiles by itself; its tikzpicture can also be pasted into another. */
export function tikzFile({ shapes, width, height }) {
  const colours = new Set(shapes.flatMap(({ fill, stroke }) => [fill, stroke]).filter(Boolean));
  const axes = `x=${texLength(1)}, y=-${texLength(1)}`;
  const lines = [
    "\\documentclass[tikz]{standalone}",
    "\\usepackage[T1]{fontenc}",
    "\\usepackage{lmodern}",
    "\\begin{document}",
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
