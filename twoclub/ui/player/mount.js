// The player as a Streamlit component. Stepping never reaches the server: the browser remembers
// the step and writes it into the page address itself.
import { hostTheme } from "../canvas/theme.js";
import { Served, assembleTrace } from "./feed.js";
import { keepPlace, recallPlace } from "./place.js";
import { Player } from "./player.js";

/** By graph, how the player was left, for when its page is opened again. */
const bookmarks = new Map();

class PlayerPage {
  constructor(parent) {
    this.parent = parent;
    this.path = location.pathname;
    this.served = new Served();
  }

  host() {
    return {
      theme: () => hostTheme(this.parent.host),
      onSwitches: (switches) => this.send({ kind: "switches", switches }),
      ask: (kind, details) => this.send({ kind, run: this.player.lesson.run, ...details }),
      onDrag: (event) => this.send(event),
      onStep: () => this.scheduleAddress(),
      lessonFile: () => this.lessonFile(),
    };
  }

  async update(data) {
    this.data = data;
    const [{ graph, ...setting }, ...chunks] = await this.served.all([
      data.setting,
      ...data.chunks,
    ]);
    if (this.closed || this.data !== data) return;
    const lesson = { ...data, ...setting, trace: assembleTrace(graph, data.fields, chunks) };
    const mark = this.player ? null : bookmarks.get(lesson.scene.id);
    this.player ??= new Player(this.parent, lesson, this.host());
    const { player } = this;
    player.canvas.drawOnce(() => {
      if (!player.root.matches(":fullscreen")) player.setTheme(player.host.theme());
      if (player.lesson?.run === lesson.run) player.extend(lesson);
      else this.open(lesson, mark);
    });
    this.scheduleAddress();
  }

  open(lesson, mark) {
    const { player } = this;
    const at = mark?.run === lesson.run ? mark.at : this.startingStep(lesson);
    // A longer recording of the same run takes over once it has reached the reader's step.
    const behind = lesson.growing && at >= lesson.trace.steps.length;
    if (player.lesson && lesson.opensAt === "same" && behind) return;
    player.load(lesson, at);
    if (mark?.view) player.canvas.camera.moveTo(mark.view);
    if (mark?.predicting) player.setPredicting(true);
    if (mark?.pathOnly && mark.run === lesson.run) player.setPathOnly(true);
  }

  startingStep({ opensAt, place, named }) {
    const { at, wanted, lesson } = this.player;
    const kept = place && !named && (!lesson || opensAt === "saved") ? recallPlace(place) : null;
    if (kept || opensAt === "saved") return kept ?? 0;
    if (opensAt === "same") return at;
    // After a switch the steps no longer correspond, and the end shows the whole new tree.
    if (opensAt === "end") return at > 0 || wanted === Infinity ? Infinity : 0;
    return opensAt;
  }

  /** Browsers limit how often the address may change, so it waits for a pause. */
  scheduleAddress() {
    const { at, wanted, lesson } = this.player;
    // Until a first step is taken, an earlier place may still be waiting for its steps.
    if (lesson.place && wanted === null && (at || !lesson.growing)) {
      keepPlace(lesson.place, Math.min(at, lesson.lastAddressable ?? at));
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { at, wanted, lesson } = this.player;
      if (wanted !== null || location.pathname !== this.path) return;
      const { address, lastAddressable } = lesson;
      const step = Math.min(at, lastAddressable ?? at) + 1;
      const query = address ? `?${new URLSearchParams({ ...address, step })}` : "";
      history.replaceState(history.state, "", this.path + query);
    }, 150);
  }

  /** The same file as `twoclub lesson` writes, with the vertices where they are now. */
  async lessonFile() {
    const { trace, scene, title, about, palette, rules, prices, glossary } = this.player.lesson;
    this.player.keepPlaces();
    const notes = this.player.notes.all;
    const setting = { title, about, palette, rules, prices, glossary, notes, answer: this.player.lesson.answer };
    const lesson = { trace, scene: { ...scene, edges: undefined }, ...setting };
    const [head, tail] = await this.served.one(this.data.shell);
    const content = JSON.stringify(lesson).replaceAll("<", "\\u003c");
    return new Blob([head, content, tail], { type: "text/html" });
  }

  close() {
    this.closed = true;
    clearTimeout(this.timer);
    delete this.parent.playerPage;
    if (!this.player) return;
    const { lesson, at, pathOnly, predictor, canvas } = this.player;
    const view = canvas.scene.overview ? null : canvas.camera.chosenView();
    const predicting = predictor.enabled;
    bookmarks.set(lesson.scene.id, { run: lesson.run, at, pathOnly, predicting, view });
    this.player.destroy();
  }
}

/** Streamlit calls this after every change of data or theme; the player is built only once. */
export function mount({ parentElement, data, setTriggerValue }) {
  const page = (parentElement.playerPage ??= new PlayerPage(parentElement));
  page.send = (message) => setTriggerValue("message", message);
  page.update(data).catch((error) => {
    // A trace that was replaced while it was on its way is no longer wanted.
    if (page.data === data && !page.closed) parentElement.append(error.message);
  });
  return () => page.close();
}
