// "Solve it" as a Streamlit component: the board, with a score, hints and a way back around it.
import { element } from "../canvas/dom.js";
import { applyTheme, hostTheme } from "../canvas/theme.js";
import { Board } from "../player/board.js";
import { counted, grouped } from "../player/recording.js";

/** @import { Best, PackedScene } from "../player/types.js" */

/**
 * @typedef {object} Game As in solving.py, which keeps it while the student is on another page.
 * @property {number[][]} history The deleted vertices after each move.
 * @property {number} hint_stage
 * @property {number} hints_used
 *
 * @typedef {object} Puzzle
 * @property {PackedScene} scene
 * @property {string[]} palette
 * @property {string[]} letters
 * @property {Game} game
 * @property {?Best} best
 * @property {?{deleted: number[], nudge: string, answer: string, vertex: ?number, path: ?number[]}} hint
 */

const SOLVING_RULES =
  "Click a vertex to delete it, and again to restore it. Leave no restricted P4 (a path whose " +
  "ends are three steps apart), and pay as little as you can.";

class Challenge {
  /** @type {(message: object) => void} */
  send = () => {};
  /** The last that Python said of the optimum and the hint, and the theme. */
  news = "";
  score = element("dl", { class: "score" });
  hint = element("button", { onclick: () => this.askHint() }, "Hint");
  undo = element("button", { onclick: () => this.takeBack() }, "Undo");
  restart = element("button", { onclick: () => this.play([]) }, "Start over");
  advice = element("p", { class: "note", role: "status" });
  listed = element("span");
  turners = [
    element("button", { onclick: () => this.turn(-1) }, "Previous"),
    element("button", { onclick: () => this.turn(1) }, "Next"),
  ];
  pager = element("div", { class: "views pager" }, this.listed, this.turners);
  chips = element("div", { class: "views chips", role: "group", "aria-label": "Deleted" });

  /**
   * @param {ParentNode} parent
   * @param {Puzzle} puzzle
   * @param {any} theme
   */
  constructor(parent, puzzle, theme) {
    this.puzzle = puzzle;
    this.game = structuredClone(puzzle.game);
    const stage = element("div", { class: "figures" });
    const panel = element("section", { class: "card", "aria-label": "Your game", tabindex: 0 });
    const middle = element("div", { class: "middle" }, stage, panel);
    this.root = parent.appendChild(element("div", { class: "player solving" }, middle));
    /** @param {unknown} moved */
    const onDrag = (moved) => this.send({ kind: "drag", moved });
    const setting = { stage, panel, theme, palette: puzzle.palette, downloads: true, onDrag };
    this.board = new Board({ ...puzzle, diameter: 2 }, setting, (deleted) => this.play(deleted));
    this.board.picture.canvas.root.dataset.key = "challenge";
    this.board.setUp(this.deleted, false);
    this.build(panel);
  }

  get deleted() {
    return this.game.history.at(-1) ?? [];
  }

  /** @param {HTMLElement} panel */
  build(panel) {
    const moves = element("div", { class: "views" }, this.hint, this.undo, this.restart);
    panel.prepend(element("p", {}, SOLVING_RULES), this.score, moves);
    panel.append(this.advice, this.pager, this.chips, this.nameField());
  }

  /** In a large graph, a name is easier to type than to find. */
  nameField() {
    const { names, numbers } = this.board.picture.recording;
    const field = element("input", { list: "names", autocomplete: "off", required: true });
    const options = names.map((/** @type {string} */ value) => element("option", { value }));
    /** @param {SubmitEvent} event */
    const onsubmit = (event) => {
      event.preventDefault();
      if (numbers.has(field.value)) {
        this.board.toggle(numbers.get(field.value));
        field.value = "";
      } else this.board.picture.say("wrong", "No vertex has that name.", "");
    };
    return element(
      "form",
      { class: "views", onsubmit },
      element("label", {}, "Vertex name", field),
      element("datalist", { id: "names" }, options),
      element("button", {}, "Delete or restore"),
    );
  }

  /** @param {number[]} deleted */
  play(deleted) {
    this.game.history.push(deleted);
    this.board.setUp(deleted, true);
    this.changed(0);
  }

  takeBack() {
    this.game.history.pop();
    this.board.setUp(this.deleted, false);
    this.changed(0);
  }

  /** @param {number} by */
  turn(by) {
    this.board.turn(by);
    this.changed(0);
  }

  askHint() {
    if (!this.game.hint_stage) this.game.hints_used += 1;
    this.changed(this.game.hint_stage + 1);
  }

  /** @param {number} hintStage */
  changed(hintStage) {
    this.game.hint_stage = hintStage;
    const solved = Boolean(this.board.verdict);
    this.send({ kind: "game", game: structuredClone(this.game), solved });
    this.render();
  }

  /**
   * @param {Puzzle} puzzle
   * @param {any} theme
   */
  update(puzzle, theme) {
    const news = JSON.stringify([puzzle.best, puzzle.hint, theme]);
    this.puzzle = puzzle;
    if (news === this.news) return;
    this.news = news;
    this.board.best = puzzle.best;
    applyTheme(this.root, theme);
    this.board.picture.canvas.setTheme(theme);
    this.render();
  }

  render() {
    const { board, game, puzzle } = this;
    const fits = game.hint_stage && puzzle.hint?.deleted.join() === this.deleted.join();
    const hint = fits ? puzzle.hint : null;
    const pointedAt = game.hint_stage === 2 ? hint?.vertex : null;
    this.drawBoard(hint?.path ?? board.conflicts[board.shown], pointedAt ?? null);
    this.showScore();
    const hints = game.hints_used ? counted(game.hints_used, "hint") : "no hints";
    if (board.verdict?.optimal) board.picture.status.append(` You used ${hints}.`);
    const advice = game.hint_stage === 2 ? hint?.answer : hint?.nudge;
    this.advice.textContent = game.hint_stage ? (advice ?? "Waiting for a hint…") : "";
    this.hint.textContent = game.hint_stage ? "Tell me" : "Hint";
    this.hint.disabled = game.hint_stage === 2;
    this.undo.disabled = !game.history.length;
    this.restart.disabled = !this.deleted.length;
    this.pager.hidden = Boolean(hint || board.verdict);
    this.showPager();
    this.showDeleted();
  }

  /**
   * @param {number[] | undefined} path
   * @param {?number} pointedAt
   */
  drawBoard(path, pointedAt) {
    const { board, puzzle } = this;
    const { clusters, deleted, load } = board.position;
    /** @param {number} vertex */
    const marksOf = (vertex) => ({
      highlighted: path?.includes(vertex),
      badge: path && puzzle.letters[path.indexOf(vertex)],
      tooltip: deleted.has(vertex)
        ? "Click to restore"
        : `On ${counted(load[vertex], "restricted P4")}`,
    });
    const groups = clusters.map((members, at) => {
      return { name: `${at}`, label: "", members, color: board.colourOf(at) };
    });
    board.show(path, marksOf, { groups, selection: pointedAt === null ? [] : [pointedAt] });
  }

  showScore() {
    const { best, cost, position } = this.board;
    const found = best?.cost ?? null;
    const unknown = best?.infeasible ? "none" : "?";
    const figures = [
      ["Your cost", grouped(cost)],
      found === null
        ? ["Optimum", unknown]
        : [found === best?.bound ? "Optimum" : "Best found", grouped(found)],
      ["P4s left", grouped(position.conflictCount)],
    ];
    /** @param {string[]} figure */
    const entry = ([name, value]) =>
      element("div", {}, element("dt", {}, name), element("dd", {}, value));
    this.score.replaceChildren(...figures.map(entry));
  }

  showPager() {
    const { conflicts, shown, position, picture } = this.board;
    const place = element("b", {}, `Path ${shown + 1} of ${grouped(position.conflictCount)}: `);
    const path = picture.recording.pathName(conflicts[shown] ?? []);
    this.listed.replaceChildren(place, ...picture.wording.named(path));
    for (const button of this.turners) button.disabled = conflicts.length < 2;
  }

  /** A button that is replaced under the pointer loses its click, so these stay while they can. */
  showDeleted() {
    if (this.chipsFor === this.deleted.join()) return;
    this.chipsFor = this.deleted.join();
    const chips = this.deleted.map((vertex) => {
      const { name } = this.board.vertices[vertex];
      const onclick = () => this.board.toggle(vertex);
      return element("button", { "aria-label": `Restore ${name}`, onclick }, `${name} ✕`);
    });
    this.chips.replaceChildren(...chips);
  }

  destroy() {
    this.board.picture.destroy();
    this.root.remove();
  }
}

/**
 * @param {object} component
 * @param {ShadowRoot & {challenge?: Challenge}} component.parentElement
 * @param {Puzzle} component.data
 * @param {(name: string, value: object) => void} component.setTriggerValue
 */
export function mount({ parentElement: parent, data, setTriggerValue }) {
  const clear = () => {
    parent.challenge?.destroy();
    parent.challenge = undefined;
  };
  const [graph, theme] = [data.scene.id, hostTheme(parent.host)];
  if (parent.challenge?.puzzle.scene.id !== graph) clear();
  parent.challenge ??= new Challenge(parent, data, theme);
  parent.challenge.send = (message) => setTriggerValue("message", { ...message, graph });
  parent.challenge.update(data, theme);
  return clear;
}
