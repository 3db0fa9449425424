// The interactive picture. vis-network owns the canvas, the vertices' positions, dragging, panning
// and zooming; our shapes are painted in its drawing hook, edges in batches.
import { Camera } from "./camera.js";
import { download, element, iconButton } from "./dom.js";
import { composeFigure, pngFile, svgFile } from "./export.js";
import { clamp, typicalSpacing } from "./geometry.js";
import { ROLE_CAPTIONS, legendEntries, legendGlyph } from "./glyphs.js";
import { Glide, Snapshot } from "./motion.js";
import { paintShapes, shapesAsSvg, textWidth } from "./paint.js";
import { composePicture, vertexRadius } from "./picture.js";
import { spotAt, targetAt } from "./pointing.js";
import { cornersOf, viewOfSelection } from "./result.js";
import { spreadOut } from "./spread.js";
import { THEMES, applyTheme } from "./theme.js";

const EMPTY_SCENE = { vertices: [], edges: [], groups: [], paths: [], selection: [] };
const NAMED_GAP = 52;
const MOST_DRAGGABLE = 2000;
const FIT_ICON = "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M9 9h6v6H9z";

export class GraphCanvas {
  scene = EMPTY_SCENE;
  theme = THEMES.light;
  textScale = 1;
  filename = "graph";
  clickable = false;
  hovered = null;
  onEvent = () => {};
  glide = new Glide();
  snapshot = new Snapshot(() => this.network.redraw());

  /** `wheel` lets the wheel zoom at once; otherwise it scrolls the page until a first click. */
  constructor(parent, options, { downloads = true, wheel = false } = {}) {
    this.build(parent, downloads);
    this.nodes = new vis.DataSet();
    const nodes = { shape: "custom", ctxRenderer: () => ({}) };
    this.network = new vis.Network(this.surface, { nodes: this.nodes }, { ...options, nodes });
    // Two stops in the tab order for one picture would be one too many.
    this.surface.firstChild.removeAttribute("tabindex");
    this.camera = new Camera(this.network, this.stage, () => this.subject());
    this.listen(wheel);
    this.resizer = new ResizeObserver(() => {
      if (this.camera.size !== `${this.stage.clientWidth} ${this.stage.clientHeight}`)
        this.drawOnce(() => this.camera.resize());
    });
    this.resizer.observe(this.stage);
  }

  build(parent, downloads) {
    const saver = (format) => {
      const label = `Download as ${format}`;
      const onclick = () => this.save(format.toLowerCase());
      return element("button", { "aria-label": label, title: label, onclick }, format);
    };
    const tools = element(
      "div",
      { class: "tools" },
      iconButton("Zoom in", "M12 6v12M6 12h12", () => this.camera.zoomBy(1.4)),
      iconButton("Zoom out", "M6 12h12", () => this.camera.zoomBy(1 / 1.4)),
      iconButton("Fit the graph", FIT_ICON, () => this.camera.fit()),
      downloads && ["SVG", "PNG"].map(saver),
    );
    this.surface = element("div", {
      class: "surface",
      tabindex: 0,
      role: "application",
      "aria-label": "Graph. The up and down keys go through the vertices, and Enter picks one.",
    });
    this.tooltip = element("div", { class: "tooltip", role: "tooltip", "aria-live": "polite" });
    this.legend = element("ul", { class: "legend", "aria-label": "Legend" });
    this.stage = element("div", { class: "stage" }, this.surface, this.tooltip);
    this.tools = tools;
    this.caption = element("p", { class: "caption" });
    const footer = element("div", { class: "footer" }, this.legend, this.caption, tools);
    this.root = parent.appendChild(element("div", { class: "graph-canvas" }, this.stage, footer));
    this.root.canvas = this;
  }

  listen(wheel) {
    const { network, surface, stage } = this;
    network.on("afterDrawing", (context) => this.paint(context));
    network.on("click", ({ pointer, event }) => {
      const target = targetAt(this.scene, this.picture, pointer.DOM);
      this.onEvent({ ...target, ...pointer.canvas, shift: event.srcEvent.shiftKey });
    });
    network.on("dragEnd", ({ nodes }) => this.dropped(nodes));
    stage.addEventListener("pointerdown", () => this.pressed(), true);
    surface.addEventListener("pointermove", (event) => {
      if (!event.buttons) this.snapshot.settle();
      const point = { x: event.offsetX, y: event.offsetY };
      this.hover(event.buttons || !this.picture ? null : spotAt(this.picture, point)?.index);
    });
    surface.addEventListener("pointerleave", () => this.hover(null));
    surface.addEventListener("blur", () => this.hover(null));
    surface.addEventListener("keydown", (event) => this.keyPressed(event));
    const guard = (event) => {
      if (!wheel && !event.ctrlKey && !surface.matches(":focus")) event.stopPropagation();
    };
    stage.addEventListener("wheel", guard, { capture: true, passive: true });
  }

  /** Shows a scene. A dragged vertex stays put until the scene itself moves it. */
  show(scene) {
    this.drawOnce(() => this.place(scene));
  }

  /** vis-network draws after every change, and one picture at the end is enough. */
  drawOnce(changes) {
    const [outermost, { id }] = [!this.changing, this.scene];
    this.changing = true;
    changes();
    if (!outermost) return;
    this.changing = false;
    // A new scene has moved the camera, and for that it is painted in the next frame anyway.
    if (id === this.scene.id) this.network.redraw();
    else this.picture = composePicture(this.scene, this.look());
  }

  place(scene) {
    const fresh = scene.id !== this.scene.id;
    const restyled = Boolean(scene.overview) !== Boolean(this.scene.overview);
    const before = this.scene.vertices;
    const selectedBefore = this.scene.selection.map((at) => before[at].name).join();
    const unmoved = (a, b) => b && a.name === b.name && a.x === b.x && a.y === b.y;
    const moved =
      fresh ||
      restyled ||
      before.length !== scene.vertices.length ||
      scene.vertices.some((vertex, at) => !unmoved(vertex, before[at]));
    // Between two pictures of one graph, of which either is a result, the vertices glide.
    const sameGraph = scene.id?.split(" ")[0] === this.scene.id?.split(" ")[0];
    if (moved && sameGraph && this.picture && (scene.overview || this.scene.overview))
      this.glide.begin(this.picture.spots, scene.vertices);
    else if (moved) this.glide.end();
    if (moved) {
      const places = this.places();
      const old = new Map(before.map((vertex, at) => [vertex.name, { vertex, place: places[at] }]));
      const nodes = scene.vertices.map((vertex, id) => {
        const known = fresh ? null : old.get(vertex.name);
        const { x, y } = !scene.overview && unmoved(vertex, known?.vertex) ? known.place : vertex;
        return { id, x, y };
      });
      this.scene = EMPTY_SCENE;
      this.nodes.clear();
      this.waitingNodes = nodes;
      this.spacing = scene.overview ? 100 : typicalSpacing(nodes);
      this.hovered = null;
    }
    this.scene = scene;
    this.corners = scene.overview && cornersOf(scene, scene.vertices);
    this.showLegend();
    if (fresh) this.camera.chosen = false;
    if (fresh || (moved && (scene.overview || restyled))) this.camera.resize();
    const selected = scene.selection.map((at) => scene.vertices[at].name).join();
    if (scene.overview && (fresh || selected !== selectedBefore)) {
      const view = viewOfSelection(scene, this.look());
      if (view) this.camera.moveTo(view);
    }
  }

  setTheme(theme) {
    this.theme = theme;
    applyTheme(this.root, theme);
  }

  showLegend() {
    const entries = legendEntries(this.scene);
    const { caption = "", strands = [] } = this.scene.overview ?? {};
    const more = strands.some((strand) => strand.close_up) && caption;
    this.caption.textContent = more ? `${caption} Select or zoom for more edges.` : caption;
    this.root.classList.toggle("result", Boolean(caption || (strands.length && entries.length > 4)));
    const signature = JSON.stringify([entries, this.theme]);
    if (signature === this.legendSignature) return;
    this.legendSignature = signature;
    const items = entries.map(([key, caption]) => {
      const glyph = shapesAsSvg(legendGlyph(key, { x: 10, y: 10 }, this.theme), 20, 20);
      return element("li", {}, key !== "heading" && glyph, caption);
    });
    this.legend.replaceChildren(...items);
  }

  /** Where the vertices are now, in canvas units. */
  places() {
    if (this.waitingNodes) return this.waitingNodes.map(({ x, y }) => ({ x, y }));
    return this.scene.vertices.map((_, at) => this.network.getPosition(at));
  }

  subject() {
    if (this.corners) {
      const margin = { x: Math.min(34, this.stage.clientWidth / 20), y: 24 * this.textScale };
      return { points: this.corners, margin, largestScale: 1.5 * this.textScale };
    }
    const { vertices } = this.scene;
    const longest = vertices.reduce((a, b) => (b.name.length > a.length ? b.name : a), "");
    const across = clamp(textWidth(longest, 13) / 2 + 10, 56, 76);
    const { clientWidth, clientHeight } = this.stage;
    const margin = {
      x: Math.min(across * Math.sqrt(this.textScale), clientWidth / 10),
      y: Math.min(42 * this.textScale, Math.max(24, clientHeight / 8)),
    };
    return { points: this.places(), margin, largestScale: 1.4 * this.textScale };
  }

  look() {
    const [scale, origin] = [this.network.getScale(), this.network.canvasToDOM({ x: 0, y: 0 })];
    const points = (this.waitingNodes ?? this.places()).map(({ x, y }) => ({
      x: origin.x + x * scale,
      y: origin.y + y * scale,
    }));
    return {
      width: this.stage.clientWidth,
      height: this.stage.clientHeight,
      ...this.glide.towards(spreadOut(points, this.scene.spread ?? [], NAMED_GAP * this.textScale)),
      zoom: this.corners ? scale / this.camera.fittingView().scale : 1,
      spacing: (this.spacing ?? 100) * this.network.getScale(),
      scale,
      origin,
      textScale: this.textScale,
      hovered: this.hovered,
      theme: this.theme,
    };
  }

  paint(context) {
    if (this.changing) return;
    const density = context.canvas.width / (context.canvas.clientWidth || 1);
    context.save();
    context.setTransform(density, 0, 0, density, 0, 0);
    const { clientWidth: width, clientHeight: height } = this.stage;
    const sight = { scale: this.network.getScale(), origin: this.network.canvasToDOM({ x: 0, y: 0 }) };
    const subject = [this.scene, this.theme, this.hovered, this.textScale, width, height];
    if (!this.snapshot.paint(context, { ...sight, width, height }, subject)) {
      const [began, look] = [performance.now(), this.look()];
      this.picture = composePicture(this.scene, look);
      paintShapes(context, this.picture.shapes);
      this.showTooltip(look);
      if (look.arrived < 1) requestAnimationFrame(() => this.destroyed || this.network.redraw());
      else if (this.scene.overview)
        this.snapshot.take(context.canvas, sight, subject, performance.now() - began);
    }
    context.restore();
  }

  hover(index = null) {
    if (index === this.hovered) return;
    this.hovered = index;
    this.surface.style.cursor = index === null ? "" : this.clickable ? "pointer" : "move";
    this.network.redraw();
  }

  showTooltip({ width, height }) {
    const spot = this.picture.spots[this.hovered];
    this.tooltip.hidden = !spot;
    if (!spot) return;
    const { name, role, weight = 1, tooltip } = spot.vertex;
    const facts = [ROLE_CAPTIONS[role], weight !== 1 && `weight ${weight}`].filter(Boolean);
    this.tooltip.replaceChildren(element("b", {}, name), tooltip ?? facts.join(", "));
    const { offsetWidth, offsetHeight, style } = this.tooltip;
    const below = spot.y + spot.radius + 24;
    const top = below + offsetHeight < height ? below : spot.y - spot.radius - 24 - offsetHeight;
    style.left = `${clamp(spot.x - offsetWidth / 2, 4, width - offsetWidth - 4)}px`;
    style.top = `${Math.max(4, top)}px`;
  }

  /** vis-network measures its handles in canvas units, so they are resized before each grab. */
  pressed() {
    this.surface.focus({ preventScroll: true, focusVisible: false });
    this.snapshot.settle();
    const dragNodes = !this.scene.fixed && this.scene.vertices.length <= MOST_DRAGGABLE;
    if (dragNodes !== (this.dragNodes ?? true))
      this.network.setOptions({ interaction: { dragNodes } });
    this.dragNodes = dragNodes;
    if (!dragNodes) return;
    const radius = this.scene.overview
      ? (this.picture?.spots[this.hovered ?? 0]?.radius ?? 0)
      : vertexRadius(this.look());
    const size = (radius + 2) / this.network.getScale();
    const nodes = this.waitingNodes;
    if (size === this.handleSize && !nodes) return;
    // The handles are slow to make and serve only for dragging, so they wait for the first grab.
    this.waitingNodes = null;
    if (nodes) this.drawOnce(() => this.nodes.add(nodes));
    this.handleSize = size;
    this.network.setOptions({ nodes: { size } });
    this.network.redraw();
  }

  dropped(nodes) {
    this.network.unselectAll();
    if (!nodes.length) return;
    const moved = nodes.map((at) => {
      const { x, y } = this.network.getPosition(at);
      return [this.scene.vertices[at].name, x, y];
    });
    this.onEvent({ kind: "drag", moved });
  }

  keyPressed(event) {
    const order = this.picture.visible.map((spot) => spot.index).sort((a, b) => a - b);
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (direction && order.length) {
      const at = order.includes(this.hovered) ? order.indexOf(this.hovered) + direction : 0;
      this.hover(order.at(at % order.length));
    } else if (event.key === "Enter" && this.hovered !== null) {
      const { name } = this.scene.vertices[this.hovered];
      const place = this.places()[this.hovered];
      this.onEvent({ kind: "vertex", name, index: this.hovered, ...place, shift: event.shiftKey });
    } else {
      return;
    }
    event.preventDefault();
  }

  figure(theme = this.theme, legend = this.scene.legend) {
    this.glide.end();
    return composeFigure({ ...this.scene, legend }, { ...this.look(), theme });
  }

  async save(format) {
    const file = format === "svg" ? svgFile(this.figure()) : await pngFile(this.figure());
    download(`${this.filename}.${format}`, file);
  }

  destroy() {
    this.destroyed = true;
    this.snapshot.drop();
    this.resizer.disconnect();
    this.camera.link(null);
    this.network.destroy();
  }
}
