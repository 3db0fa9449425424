// The course's tasks on a graph: to solve it, to find something in it, and to try a move.
import { Board } from "../player/board.js";
import { clickable } from "../player/figures.js";
import { judgeP4 } from "../player/objections.js";
import { Position } from "../player/position.js";
import { mentioned, tag } from "../player/wording.js";
import { WorkingGraph } from "../player/working.js";

/** @import { Activity, Desk, Pick, Task, Trial, Witness } from "./types.js" */

/**
 * @param {Task} task
 * @param {Desk} desk
 * @returns {Activity}
 */
export function playBoard(task, desk) {
  const board = new Board(task, desk, (deleted) => {
    play(deleted, true);
    status.scrollIntoView({ block: "nearest" });
  });
  const { recording, status, destroy } = board.picture;
  board.best = { cost: task.optimum, bound: task.optimum };

  /**
   * @param {number[]} deleted
   * @param {boolean} isMove
   */
  function play(deleted, isMove) {
    board.setUp(deleted, isMove);
    board.show();
    const names = deleted.map((vertex) => recording.names[vertex]).sort();
    if (board.verdict) desk.record({ done: board.verdict.optimal, names });
  }
  play(desk.result?.names?.map((name) => recording.numbers.get(name)) ?? [], false);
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
  const { recording, say, draw, destroy } = clickable(board.scene, desk, (vertex) => {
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
    draw(marksOf, [...found, tried]);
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
  const { recording, say, draw, destroy } = clickable(board.scene, desk, judge);

  /** @param {number} vertex */
  function judge(vertex) {
    const { right, text } = board.verdicts[vertex];
    const { paths, vertices } = mentioned(text);
    draw((at) => ({ highlighted: at === vertex || vertices.includes(at) }), paths);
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
  const { recording, say, draw, destroy } = clickable(trial.scene, desk, (vertex) => {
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
    const [conflict] = new Position(recording.neighbours, gone, 2).conflicts();
    draw(marksOf, halfWay ? [] : [conflict]);
    if (left.length) say("", "Still to click:", recording.listed(left));
    else {
      say("wrong", "It goes wrong.", trial.ending);
      desk.record({ done: true });
    }
  }
  judge();
  return { destroy };
}
