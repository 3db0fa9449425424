// Pan and zoom: follows the whole graph until the user chooses a view, and keeps links in step.
import { boundsOf, clamp } from "./geometry.js";

const linkedCameras = new Set();

export class Camera {
  /** @type {?() => boolean} Looks at something other than the whole graph, or says that it cannot. */
  refocus = null;

  /** @param {() => {points: object[], margin: {x: number, y: number}}} subject What to fit. */
  constructor(network, stage, subject) {
    Object.assign(this, { network, stage, subject, chosen: false, group: null });
    network.on("zoom", () => this.moved());
    network.on("dragging", ({ nodes }) => {
      // vis-network moves the view just after it announces the drag.
      if (nodes.length === 0) queueMicrotask(() => this.moved());
    });
  }

  view() {
    return { position: this.network.getViewPosition(), scale: this.network.getScale() };
  }

  /** The view that the user chose, or null while the graph is simply fitted. */
  chosenView() {
    return this.chosen ? this.view() : null;
  }

  peers() {
    return [...linkedCameras].filter((other) => other !== this && other.group === this.group);
  }

  link(group) {
    if (group === this.group) return;
    this.group = group;
    if (!group) return void linkedCameras.delete(this);
    linkedCameras.add(this);
    const leader = this.peers().find((peer) => peer.chosen);
    if (leader) this.moveTo(leader.view());
    else this.fit();
  }

  moved() {
    this.chosen = true;
    for (const peer of this.peers()) {
      peer.chosen = true;
      peer.network.moveTo(this.view());
    }
  }

  moveTo(view) {
    this.network.moveTo(view);
    this.moved();
  }

  zoomBy(factor) {
    const { position, scale } = this.view();
    this.moveTo({ position, scale: clamp(scale * factor, 0.001, 10) });
  }

  fit() {
    const view = this.fittingView();
    for (const camera of [this, ...this.peers()]) {
      camera.chosen = false;
      camera.network.moveTo(view);
    }
  }

  fittingView() {
    const cameras = [this, ...this.peers()];
    const subjects = cameras.map((camera) => camera.subject());
    const points = subjects.flatMap((subject) => subject.points);
    const box = boundsOf(points.length ? points : [{ x: 0, y: 0 }]);
    const scales = cameras.map(({ stage }, at) => {
      const across = Math.max(40, stage.clientWidth - 2 * subjects[at].margin.x);
      const down = Math.max(40, stage.clientHeight - 2 * subjects[at].margin.y);
      return Math.min(across / (box.right - box.left), down / (box.bottom - box.top));
    });
    const position = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
    const scale = Math.min(...scales, subjects[0].largestScale);
    return { position, scale };
  }

  /** Gives the network the size of its stage. */
  resize() {
    const { clientWidth, clientHeight } = this.stage;
    if (!clientWidth || !clientHeight) return;
    this.size = `${clientWidth} ${clientHeight}`;
    const view = this.chosenView();
    this.network.setSize(`${clientWidth}px`, `${clientHeight}px`);
    if (view) this.network.moveTo(view);
    else if (!this.refocus?.()) this.fit();
  }
}
