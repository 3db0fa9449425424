// Other pictures of a step, which show why it is safe.
import { element } from "../canvas/dom.js";
import { Marks, evidenceAt } from "./evidence.js";
import { tag, taggedPart } from "./wording.js";

/** @import { Step, View } from "./types.js" */

/**
 * The search that made a vertex permanent by failing, as it ended.
 * @param {any} recording
 * @param {number} at A backtracking step.
 * @returns {View}
 */
function failedBranch({ steps, numbers }, at) {
  const deleted = tag(numbers.get(steps[at].vertices[0]));
  const text = `The branch that deleted ${deleted} ended like this. ${taggedPart(steps[at - 1], "text")}`;
  return { title: "The failed branch", text, step: at - 1 };
}

/**
 * @param {any} recording
 * @param {number} at
 * @returns {View[]}
 */
export function viewsAt(recording, at) {
  const { kind, reason, views, vertices } = /** @type {Step} */ (recording.steps[at]);
  if (kind === "backtrack") return [failedBranch(recording, at)];
  if (reason !== "permanent") return views ?? [];
  const since = recording.stateAt(at).permanent.get(recording.numbers.get(vertices[0]));
  if (!(since >= 0)) return [];
  const text = taggedPart(recording.steps[since], "text");
  if (recording.steps[since].kind === "backtrack") return [failedBranch(recording, since)];
  return [{ title: "Why it is permanent", text: `Step ${since + 1}: ${text}`, step: since }];
}

/**
 * The state and the marks to draw, and a step that names what must be in sight.
 * @param {any} recording
 * @param {number} at
 * @param {View} view
 * @param {string[]} palette
 */
export function viewPicture(recording, at, view, palette) {
  if (view.step !== undefined) {
    const state = recording.stateAt(view.step);
    const marks = evidenceAt(recording, view.step, state, palette);
    return { state, marks, step: recording.steps[view.step] };
  }
  const { deleted = [], ring = [], groups = [], paths = [], coloured = [], badges = [] } = view;
  const state = recording.stateAt(view.after ? at : recording.base(at));
  for (const vertex of deleted) state.fates[vertex] = "deleted";
  const marks = new Marks();
  marks.ring(ring);
  marks.mark(deleted, { named: true });
  marks.mark(coloured, { color: palette[3], named: true });
  marks.outline(
    groups,
    () => palette[0],
    () => "2-club",
  );
  marks.paths.push(...paths.map((vertices) => ({ vertices, color: palette[6] })));
  for (const [vertex, badge] of badges) marks.mark([vertex], { badge });
  const inSight = [[...marks.vertices.keys()], ...groups, ...paths];
  const { budget, proven } = recording.steps[at];
  const step = { kind: "view", budget, proven, vertices: [], evidence: { groups: inSight } };
  return { state, marks, step };
}

/**
 * @param {View[]} views
 * @param {?number} shown
 * @param {(view: ?number) => void} onChoose
 */
export function viewButtons(views, shown, onChoose) {
  const buttons = views.map(({ title }, at) => {
    const onclick = () => onChoose(at === shown ? null : at);
    return element("button", { "aria-pressed": String(at === shown), onclick }, title);
  });
  return views.length > 0 && element("div", { class: "views" }, "See why:", buttons);
}
