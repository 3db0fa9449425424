// The bar of playback controls, and the keys that do the same.
import { element, icon, iconButton } from "../canvas/dom.js";
import { grouped } from "./recording.js";
import { Scrubber } from "./scrubber.js";

const PLAY_ICON = "M8 5.5v13l10-6.5z";
const PAUSE_ICON = "M8.5 6v12M15.5 6v12";
const BACK_ICON = "M14.5 6l-6 6 6 6";
const NEXT_ICON = "M9.5 6l6 6-6 6";
const SPEEDS = [0.5, 1, 2, 4, 16, 64];

/** What the jump buttons can look for, as [key, name, test]. */
function jumpTargets({ rule_names: ruleNames }) {
  const ofKind = (kind) => (step) => step.kind === kind;
  return [
    ["branch", "Branching", ofKind("branch")],
    ["fail", "Dead end", ofKind("fail")],
    ["budget", "New budget", ofKind("budget")],
    ...Object.entries(ruleNames).map(([rule, name]) => [
      `rule${rule}`,
      `Rule ${rule}: ${name}`,
      (step) => step.rule === Number(rule),
    ]),
  ];
}

export class Controls {
  constructor(player) {
    this.player = player;
    this.scrubber = new Scrubber((at) => player.goTo(at));
    this.counter = element("output", { class: "counter", "aria-live": "off" });
    this.root = element(
      "div",
      { class: "controls", role: "group", "aria-label": "Playback" },
      this.transport(player),
      this.scrubber.root,
      this.counter,
      this.moreControls(player),
    );
  }

  transport(player) {
    this.first = iconButton("First step", "M6 6v12M17 6l-6 6 6 6", () => player.goTo(0), "Home");
    this.back = iconButton("Back", BACK_ICON, () => player.back(), "←");
    const next = { class: "primary", title: "Next step (→)", onclick: () => player.next() };
    this.next = element("button", next, "Next", icon(NEXT_ICON));
    this.last = iconButton("Last step", "M18 6v12M7 6l6 6-6 6", () => player.goToEnd(), "End");
    this.play = iconButton("Play", PLAY_ICON, () => player.togglePlay(), "Space");
    const speeds = SPEEDS.map((value) =>
      element("option", { value, selected: value === 1 }, `${value}×`),
    );
    const onchange = () => player.setPlaying(player.playing);
    this.speed = element("select", { "aria-label": "Speed", title: "Speed", onchange }, speeds);
    const { first, back, last, play } = this;
    return element("div", { class: "cluster" }, first, back, this.next, last, play);
  }

  shortcuts(player) {
    const onchange = () => this.show();
    this.target = element("select", { class: "target", "aria-label": "Jump target", onchange });
    this.earlier = iconButton("Jump to the previous", BACK_ICON, () => this.jump(-1), "B");
    this.later = iconButton("Jump to the next", NEXT_ICON, () => this.jump(1), "N");
    const title = "Go to the outcome of the current subtree (S)";
    this.skip = element("button", { title, onclick: () => player.skipSubtree() }, "Skip subtree");
    const pathOnly = {
      title: "Show only the steps on the path to the solution",
      onclick: () => player.setPathOnly(!player.pathOnly),
    };
    this.pathOnly = element("button", pathOnly, "Solution path");
    const jumps = element("div", { class: "joined" }, this.earlier, this.target, this.later);
    return element("div", { class: "cluster" }, jumps, this.skip, this.pathOnly);
  }

  /** The speed and the jumps show on request. Their keys always work. */
  moreControls(player) {
    this.jumps = this.shortcuts(player);
    const more = element("div", { class: "cluster", hidden: true }, this.speed, this.jumps);
    const onclick = () => {
      more.hidden = !more.hidden;
      button.setAttribute("aria-expanded", !more.hidden);
    };
    const button = element("button", { "aria-expanded": "false", onclick }, "Speed and jumps");
    return element("div", { class: "cluster" }, more, button);
  }

  /** Call when the recording or the steps on offer have changed. */
  load() {
    const { recording, order, pathOnly } = this.player;
    const chosen = this.target.value;
    this.matches = new Map();
    const options = jumpTargets(recording.trace).map(([value, name, test]) => {
      const found = order.filter((at) => test(recording.steps[at]));
      this.matches.set(value, found);
      const attributes = { value, selected: value === chosen, disabled: !found.length };
      return element("option", attributes, name);
    });
    this.target.replaceChildren(...options);
    this.target.value ||= "branch";
    this.scrubber.load(recording, order);
    this.pathOnly.disabled = !recording.solutionPath;
    // In a guided run nothing is undone, so every step is on the path.
    this.pathOnly.hidden = recording.trace.guided && !recording.steps.some(({ reason }) => reason);
    this.pathOnly.setAttribute("aria-pressed", pathOnly);
  }

  jumpDestination(direction) {
    const found = this.matches.get(this.target.value) ?? [];
    const { at } = this.player;
    return direction > 0 ? found.find((step) => step > at) : found.findLast((step) => step < at);
  }

  jump(direction) {
    const destination = this.jumpDestination(direction);
    if (destination !== undefined) this.player.goTo(destination);
  }

  show() {
    const { at, order, recording, playing, predictor, lesson } = this.player;
    const [number, total] = [at + 1, recording.last + 1].map(grouped);
    this.counter.textContent = `Step ${number} of ${total}${lesson.growing ? "…" : ""}`;
    this.counter.style.minWidth = `${6 + 2 * total.length}ch`;
    this.scrubber.show(order.indexOf(at), `Step ${number}: ${recording.steps[at].title}`);
    // In Predict mode, nothing may tell what is still to come.
    const revealed = predictor.enabled ? at : Infinity;
    this.jumps.hidden = predictor.enabled && at < recording.last;
    if (revealed !== this.scrubber.revealed) {
      this.scrubber.revealed = revealed;
      this.scrubber.paint(this.player.canvas.theme);
    }
    this.first.disabled = this.back.disabled = at === 0 && !predictor.question;
    this.skip.disabled = at === recording.last;
    this.next.disabled = this.last.disabled = at === recording.last && !lesson.growing;
    this.earlier.disabled = this.jumpDestination(-1) === undefined;
    this.later.disabled = this.jumpDestination(1) === undefined;
    const label = playing ? "Pause" : "Play";
    this.play.setAttribute("aria-label", label);
    this.play.title = `${label} (Space)`;
    this.play.querySelector("path").setAttribute("d", playing ? PAUSE_ICON : PLAY_ICON);
  }

  /** Handles a key pressed anywhere on the page, unless the focused control has a use for it. */
  keyPressed(event) {
    const { player } = this;
    const [target] = event.composedPath();
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (target.closest?.("[popover], [role=dialog], [role=menu], textarea")) return;
    if (target.matches?.("input:not([type=range])")) return;
    if (!event.key.startsWith("Arrow") && target.matches?.("select")) return;
    if (event.key === " " && target.matches?.("button")) return;
    const action = {
      ArrowRight: () => player.next(),
      PageDown: () => player.next(),
      ArrowLeft: () => player.back(),
      PageUp: () => player.back(),
      Home: () => player.goTo(0),
      End: () => player.goToEnd(),
      " ": () => player.togglePlay(),
      n: () => this.jump(1),
      b: () => this.jump(-1),
      s: () => player.skipSubtree(),
      f: () => player.togglePresenting(),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}
