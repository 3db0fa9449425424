// Small pictures beside a card: some to look at, and some whose vertices can be clicked.
import { GraphCanvas } from "../canvas/canvas.js";
import { element } from "../canvas/dom.js";
import { unpackScene } from "../canvas/scenes.js";
import { Recording } from "./recording.js";
import { Wording } from "./wording.js";

/** @import { Figure, PackedScene, Setting } from "./types.js" */

/**
 * @param {Setting} setting
 * @param {any} packed
 * @param {string} [caption]
 */
export function figureOn({ stage, theme, downloads = false }, packed, caption) {
  const heading = element("figcaption", { hidden: !caption }, caption);
  const figure = stage.appendChild(element("figure", {}, heading));
  const canvas = new GraphCanvas(figure, packed.options, { downloads });
  const scene = unpackScene(packed);
  canvas.setTheme(theme);
  canvas.show(scene);
  return { canvas, scene, heading };
}

/**
 * @param {Figure[]} figures
 * @param {Setting} setting
 */
export function showFigures(figures, setting) {
  const canvases = figures.map(({ scene, caption }) => figureOn(setting, scene, caption).canvas);
  return { destroy: () => canvases.map((canvas) => canvas.destroy()) };
}

/**
 * A picture whose vertices can be clicked, and a line that answers.
 * @param {PackedScene} packed
 * @param {Setting} setting
 * @param {(vertex: number) => void} onVertex
 */
export function clickable(packed, setting, onVertex) {
  const { canvas, scene } = figureOn(setting, packed);
  const names = packed.vertices.map(({ name }) => name);
  const edges = scene.edges.map((/** @type {any} */ { from, to }) => [from, to]);
  const graph = { vertices: names, edges, weights: [], permanent: [] };
  /** @type {any} */
  const recording = new Recording({ steps: [], nodes: [], graph });
  /** @param {{kind: string, name: string, moved: unknown}} event */
  const onEvent = ({ kind, name, moved }) => {
    if (kind === "vertex") onVertex(recording.numbers.get(name));
    if (kind === "drag") setting.onDrag?.(moved);
  };
  Object.assign(canvas, { clickable: true, onEvent });
  const status = setting.panel.appendChild(element("p", { class: "verdict", role: "status" }));
  const wording = new Wording(canvas, names);
  /** @type {(tone: string, lead: string, text: string) => void} */
  const say = (tone, lead, text) => {
    status.className = `verdict ${tone}`;
    status.replaceChildren(element("b", {}, wording.named(`${lead} `)), ...wording.named(text));
  };
  /** @type {(marksOf: (vertex: number) => object, paths: (number[] | undefined)[], more?: object) => void} */
  const draw = (marksOf, paths, more = {}) => {
    const vertices = packed.vertices.map((vertex, at) => ({ ...vertex, ...marksOf(at) }));
    const bands = paths.filter(Boolean).map((path, at, all) => ({
      vertices: path,
      color: all.length > 1 ? setting.palette[at] : null,
    }));
    canvas.show({ ...scene, vertices, paths: bands, ...more });
  };
  return { canvas, recording, wording, status, say, draw, destroy: () => canvas.destroy() };
}
