// The player as a Streamlit component. Stepping never reaches the server: the browser remembers
// the step and writes it into the page address itself.
import { hostTheme } from "../canvas/theme.js";
import { Player } from "./player.js";

/** By graph, how the player was left, for when its page is opened again. */
const bookmarks = new Map();

async function fetchServed(address) {
  const response = await fetch(new URL(`.${address}`, location.href));
  if (!response.ok) throw new Error("The walkthrough could not be loaded. Reload the page.");
  return response;
}

class PlayerPage {
  constructor(parent) {
    this.parent = parent;
    this.path = location.pathname;
  }

  host() {
    return {
      theme: () => hostTheme(this.parent.host),
      onSwitches: (switches) => this.send({ kind: "switches", switches }),
      onRecordMore: () => this.send({ kind: "more" }),
      onDrag: (event) => this.send(event),
      onStep: () => this.scheduleAddress(),
      lessonFile: () => this.lessonFile(),
    };
  }

  async update(data) {
    this.data = data;
    if (data.trace !== this.shown?.trace) {
      const trace = await (await fetchServed(data.trace)).json();
      if (this.closed || this.data !== data) return;
      this.open({ ...data, trace });
      this.shown = data;
    }
    const { player } = this;
    player.lesson.scene = data.scene;
    player.topBar.switches.show(data.switches, data.changes);
    player.root.classList.toggle("stale", data.stale);
    if (player.root.matches(":fullscreen")) player.render();
    else player.setTheme(player.host.theme());
    this.scheduleAddress();
  }

  open(lesson) {
    const previous = this.player?.lesson;
    const mark = this.player ? null : bookmarks.get(lesson.scene.id);
    const at = this.startingStep(lesson, previous, mark);
    this.player ??= new Player(this.parent, lesson, this.host());
    const { player } = this;
    player.load(lesson, at);
    if (mark?.view) player.canvas.camera.moveTo(mark.view);
    if (mark?.predicting) player.setPredicting(true);
    if (mark?.pathOnly && mark.run === lesson.run) player.setPathOnly(true);
  }

  startingStep({ run, address, scene }, previous, mark) {
    if (previous?.run === run) return this.player.at;
    // After a switch the steps no longer correspond, and the end shows the whole new tree.
    if (previous) return previous.scene.id === scene.id && this.player.at > 0 ? Infinity : 0;
    if (mark?.run === run) return mark.at;
    const query = new URLSearchParams(location.search);
    return address && query.get("graph") === address.graph
      ? (parseInt(query.get("step")) || 1) - 1
      : 0;
  }

  /** Browsers limit how often the address may change, so it waits for a pause. */
  scheduleAddress() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { address, stale } = this.data;
      if (stale || location.pathname !== this.path) return;
      const query = address
        ? `?${new URLSearchParams({ ...address, step: this.player.at + 1 })}`
        : "";
      history.replaceState(history.state, "", this.path + query);
    }, 150);
  }

  /** The same file as `twoclub lesson` writes, with the vertices where they are now. */
  async lessonFile() {
    const { trace, scene, title, about, palette } = this.player.lesson;
    const places = this.player.canvas.places();
    const vertices = scene.vertices.map((vertex, at) => ({ ...vertex, ...places[at] }));
    const lesson = { trace, scene: { ...scene, vertices }, title, about, palette };
    const [head, tail] = await (await fetchServed(this.data.shell)).json();
    const content = JSON.stringify(lesson).replaceAll("<", "\\u003c");
    return new Blob([head, content, tail], { type: "text/html" });
  }

  close() {
    this.closed = true;
    clearTimeout(this.timer);
    delete this.parent.playerPage;
    if (!this.player) return;
    const { lesson, at, pathOnly, predictor, canvas } = this.player;
    const view = canvas.camera.chosenView();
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
