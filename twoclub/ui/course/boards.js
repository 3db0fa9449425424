// Pictures to look at, graphs to solve by hand, and graphs in which to find something.
import { GraphCanvas } from "../canvas/canvas.js";
import { element } from "../canvas/dom.js";
import { unpackScene } from "../canvas/scenes.js";
import { judgeP4 } from "../player/objections.js";
import { Recording } from "../player/recording.js";
import { Wording, mentioned, tag } from "../player/wording.js";
import { WorkingGraph } from "../player/working.js";
import { survey } from "./conflicts.js";

/** @import { Activity, Board, Desk, Pick, Trial, Witness } from "./types.js" */

/**
 * @param {Desk} desk
 * @param {any} packed
 * @param {string} [caption]
 */
function figureOn({ stage, theme }, packed, caption) {
  const figure = stage.appendChild(
    element("figure", {}, caption && element("figcaption", {}, caption)),
  );
  const canvas = new GraphCanvas(figure, packed.options, { downloads: false });
  const scene = unpackScene(packed);
  canvas.setTheme(theme);
  canvas.show(scene);
  return { canvas, scene };
}

/**
 * @param {{caption: string, scene: any}[]} figures
 * @param {Desk} desk
 * @returns {Activity}
 */
export function showFigures(figures, desk) {
  const canvases = figures.map(({ scene, caption }) => figureOn(desk, scene, caption).canvas);
  return { destroy: () => canvases.map((canvas) => canvas.destroy()) };
}

/**
 * A picture whose vertices can be clicked, and a line that answers.
 * @param {Board} board
 * @param {Desk} desk
 * @param {(vertex: number) => void} onVertex
 */
function clickable(board, desk, onVertex) {
  const { canvas, scene } = figureOn(desk, board.scene);
  /** @param {{kind: string, index: number}} event */
  const onEvent = ({ kind, index }) => kind === "vertex" && onVertex(index);
  Object.assign(canvas, { clickable: true, onEvent });
  /** @type {any} */
  const recording = new Recording({
    steps: [],
    nodes: [],
    graph: {
      vertices: scene.vertices.map((/** @type {{name: string}} */ { name }) => name),
      edges: scene.edges.map((/** @type {{from: number, to: number}} */ { from, to }) => [
        from,
        to,
      ]),
      weights: [],
      permanent: [],
    },
  });
  const status = desk.panel.appendChild(element("p", { class: "verdict", role: "status" }));
  const wording = new Wording(canvas, recording.names);
  /** @type {(tone: string, lead: string, text: string) => void} */
  const say = (tone, lead, text) => {
    status.className = `verdict ${tone}`;
    status.replaceChildren(element("b", {}, wording.named(`${lead} `)), ...wording.named(text));
  };
  /** @type {(marksOf: (vertex: number) => object, ...paths: (number[] | undefined)[]) => void} */
  const draw = (marksOf, ...paths) => {
    const vertices = scene.vertices.map(
      (/** @type {object} */ vertex, /** @type {number} */ at) => ({
        ...vertex,
        ...marksOf(at),
      }),
    );
    const bands = paths.filter(Boolean).map((path, at, all) => ({
      vertices: path,
      color: all.length > 1 ? desk.palette[at] : null,
    }));
    canvas.show({ ...scene, vertices, paths: bands });
  };
  return { scene, recording, status, say, draw, destroy: () => canvas.destroy() };
}

/**
 * @param {Board} board
 * @param {Desk} desk
 * @returns {Activity}
 */
export function playBoard(board, desk) {
  const { diameter, optimum } = board;
  const { scene, recording, status, say, draw, destroy } = clickable(board, desk, (vertex) => {
    if (scene.vertices[vertex].role === "permanent") {
      say("wrong", `${tag(vertex)} is permanent.`, "It may not be deleted.");
      return;
    }
    if (!deleted.delete(vertex)) deleted.add(vertex);
    judge(vertex);
    status.scrollIntoView({ block: "nearest" });
  });
  /** @type {Set<number>} */
  const deleted = new Set(desk.result?.names?.map((name) => recording.numbers.get(name)));

  /** @param {number} [last] */
  function judge(last = -1) {
    const { conflicts, clusters } = survey(recording.neighbours, deleted, diameter);
    const beside = diameter === 2 && deleted.has(last) ? recording.neighbours[last] : [];
    const promoted = conflicts.find((path) => beside.includes(path[0]) && beside.includes(path[3]));
    const path = promoted ?? conflicts[0];
    draw((vertex) => {
      const cluster = clusters.findIndex((members) => members.includes(vertex));
      const color = cluster < 0 ? null : desk.palette[cluster % desk.palette.length];
      return deleted.has(vertex) ? { role: "deleted" } : { color };
    }, path);
    const cost = `${deleted.size} deleted.`;
    if (path) {
      const ends = `${tag(path[0])} and ${tag(path[diameter + 1])}`;
      const cause = promoted ? `Without ${tag(last)}, ` : "";
      const fault = diameter === 2 ? "three steps apart" : "connected but not adjacent";
      say("", cost, `${cause}${ends} are ${promoted ? "now " : ""}${fault}.`);
      return;
    }
    const done = deleted.size === optimum;
    const names = [...deleted].map((vertex) => recording.names[vertex]).sort();
    desk.record({ done, names });
    if (done) say("right", `✓ ${cost}`, "Only clusters are left, and no solution deletes fewer.");
    else say("", cost, `Only clusters are left. But it can be done with ${optimum}: try again.`);
  }
  judge();
  return { destroy };
}

/**
 * Restricted P4s that share no vertex. The file lists those that there are.
 * @param {Pick} board
 * @param {Desk} desk
 * @returns {Activity}
 */
export function pickPaths(board, desk) {
  /** @type {number[]} */
  let picked = [];
  /** @type {number[][]} */
  let found = [];
  const { recording, say, draw, destroy } = clickable(board, desk, (vertex) => {
    if (found.length === board.needed) found = [];
    if (picked.length === 4) picked = [];
    const taken = found.find((path) => path.includes(vertex));
    if (taken) {
      found = found.filter((path) => path !== taken);
      judge(`${tag(vertex)} lies on ${recording.pathName(taken)}, so that path is given back.`);
      return;
    }
    picked = picked.includes(vertex) ? picked.filter((old) => old !== vertex) : [...picked, vertex];
    judge();
  });
  const graph = new WorkingGraph(recording, recording.inputState());

  function judge(remark = "") {
    const path = board.paths.find((four) => four.every((vertex) => picked.includes(vertex)));
    if (path) [found, picked] = [[...found, path], []];
    /** @type {any} */
    const { objection, tried, culprits = [] } = picked.length === 4 ? judgeP4(graph, picked) : {};
    const marksOf = (/** @type {number} */ vertex) => ({
      highlighted: picked.includes(vertex),
      color: culprits.includes(vertex) ? desk.palette[3] : null,
    });
    draw(marksOf, ...found, tried);
    const ends = found.map(([s, , , v]) => `${tag(s)} and ${tag(v)} have no common neighbour.`);
    if (objection) say("wrong", "✕ Try again.", objection);
    else if (found.length === board.needed) {
      say("right", "✓ Right.", ends.join(" "));
      desk.record({ done: true, names: found.flat().map((vertex) => recording.names[vertex]) });
    } else {
      const which = board.needed > 1 ? `Path ${found.length + 1}: ` : "";
      say("", `${which}${picked.length} of 4 picked.`, remark);
    }
  }
  const saved = desk.result?.names?.map((name) => recording.numbers.get(name)) ?? [];
  do {
    picked = saved.splice(0, 4);
    judge();
  } while (saved.length);
  return { destroy };
}

/**
 * The witness of a rule. The file has the verdict on each vertex.
 * @param {Witness} board
 * @param {Desk} desk
 * @returns {Activity}
 */
export function pickWitness(board, desk) {
  const { recording, say, draw, destroy } = clickable(board, desk, judge);

  /** @param {number} vertex */
  function judge(vertex) {
    const { right, text } = board.verdicts[vertex];
    const { paths, vertices } = mentioned(text);
    draw((at) => ({ highlighted: at === vertex || vertices.includes(at) }), ...paths);
    say(right ? "right" : "wrong", right ? "✓ Right." : "✕ Try again.", text);
    if (right) desk.record({ done: true, names: [recording.names[vertex]] });
  }
  if (desk.result?.names) judge(recording.numbers.get(desk.result.names[0]));
  return { destroy };
}

/**
 * A move that the student makes in order to see it go wrong.
 * @param {Trial} trial
 * @param {Desk} desk
 * @returns {Activity}
 */
export function tryMove(trial, desk) {
  const { recording, say, draw, destroy } = clickable(trial, desk, (vertex) => {
    if (!clicks.includes(vertex)) say("wrong", `Leave ${tag(vertex)} as it is.`, "");
    else {
      if (!clicked.delete(vertex)) clicked.add(vertex);
      judge();
    }
  });
  const [deleted, clicks] = [trial.deleted, trial.clicks].map((names) =>
    names.map((name) => recording.numbers.get(name)),
  );
  const clicked = new Set();

  function judge() {
    const gone = new Set([...deleted, ...clicked]);
    for (const vertex of deleted) if (clicked.has(vertex)) gone.delete(vertex);
    const left = clicks.filter((vertex) => !clicked.has(vertex));
    /** @param {number} vertex */
    const marksOf = (vertex) => ({
      ...(gone.has(vertex) && { role: trial.aside && clicked.has(vertex) ? "aside" : "deleted" }),
      highlighted: left.includes(vertex),
    });
    const halfWay = left.length && clicked.size && !trial.aside;
    draw(marksOf, halfWay ? undefined : survey(recording.neighbours, gone, 2).conflicts[0]);
    if (left.length) say("", "Still to click:", recording.listed(left));
    else {
      say("wrong", "It goes wrong.", trial.ending);
      desk.record({ done: true });
    }
  }
  judge();
  return { destroy };
}
