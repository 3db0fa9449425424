// The canvas as a Streamlit component.
import { GraphCanvas } from "./canvas.js";
import { element } from "./dom.js";
import { Sketch } from "./editing.js";
import { unpackScene } from "./scenes.js";
import { hostTheme } from "./theme.js";

/** Views by component key, so that one is as it was left when its page is opened again. */
const leftViews = new Map();

/** Streamlit calls this after every change of data or theme; the canvas is built only once. */
export function mount({ parentElement, data, setTriggerValue }) {
  let frame = parentElement.querySelector(".canvas-frame");
  const fresh = !frame;
  if (fresh) {
    frame = parentElement.appendChild(element("div", { class: "canvas-frame" }));
    frame.sketch = new Sketch();
    frame.canvas = new GraphCanvas(frame, data.scene.options, {
      downloads: data.filename !== null,
    });
  }
  const { canvas, sketch } = frame;
  const height = data.height > 0 ? `${data.height}px` : `max(360px, 100dvh - ${-data.height}px)`;
  frame.style.height = `min(${height}, 100dvh - 4rem, 125vw)`;
  canvas.root.dataset.key = data.key;
  canvas.filename = data.filename;
  canvas.clickable = data.clicks;
  const tell = () => sketch.message && setTriggerValue("message", sketch.message);
  canvas.onEvent = (event) => {
    if (data.editing) {
      sketch.click(event);
      canvas.show(sketch.drawing);
      tell();
    } else if (data.clicks || event.kind === "drag") setTriggerValue("message", event);
  };
  canvas.setTheme(hostTheme(frame));
  sketch.update(unpackScene(data.scene), data.editing);
  tell();
  canvas.drawOnce(() => {
    if (!data.link) canvas.camera.link(null);
    canvas.show(sketch.drawing);
    canvas.camera.link(data.link);
  });
  const left = leftViews.get(data.key);
  if (fresh && left?.id === data.scene.id && left.view) canvas.camera.moveTo(left.view);
  return () => {
    leftViews.set(data.key, { id: data.scene.id, view: canvas.camera.chosenView() });
    canvas.destroy();
    frame.remove();
  };
}
