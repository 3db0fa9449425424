// The picture by itself, in a notebook or a file.
import { GraphCanvas } from "./canvas.js";
import { unpackScene } from "./scenes.js";
import { hostTheme } from "./theme.js";

function showPictureFile() {
  const data = JSON.parse(document.getElementById("lesson")?.textContent ?? "");
  // Nothing here could lay the clusters out again after a drag.
  const scene = { ...unpackScene(data.scene), fixed: data.scene.groups.length > 0 };
  const frame = document.body.appendChild(document.createElement("main"));
  const canvas = new GraphCanvas(frame, scene.options);
  const select = (/** @type {number[]} */ selection) => canvas.show({ ...scene, selection });
  /** @type {string[]} */
  const names = scene.vertices.map((/** @type {{name: string}} */ { name }) => name.toLowerCase());
  const search = Object.assign(document.createElement("input"), {
    type: "search",
    placeholder: "Find a vertex",
    ariaLabel: "Find a vertex",
  });
  search.addEventListener("change", () => {
    const typed = search.value.toLowerCase();
    const exact = names.indexOf(typed);
    const at = exact < 0 ? names.findIndex((name) => name.includes(typed)) : exact;
    select(typed && at >= 0 ? [at] : []);
  });
  canvas.tools?.prepend(search);
  /** @param {{kind: string, name: string, index: number}} event */
  const onEvent = ({ kind, name, index }) => {
    const group = scene.groups.find((/** @type {{name: string}} */ each) => each.name === name);
    if (kind !== "drag")
      select(kind === "vertex" ? [index] : kind === "group" ? group.members : []);
  };
  Object.assign(canvas, { onEvent, clickable: true });
  document.title = "twoclub";
  canvas.setTheme(hostTheme(document.body));
  select([]);
}

showPictureFile();
