// A check with its explained answers, and the score sheet of a homework set.
import { download, element } from "../canvas/dom.js";

/** @import { Progress } from "./progress.js" */
/** @import { Chapter, Check, Desk, Result, Screen } from "./types.js" */

/**
 * @param {Check} check
 * @param {Desk} desk
 */
export function askCheck({ question, options }, desk) {
  const verdict = element("p", { class: "verdict", role: "status" });
  const buttons = options.map(({ text, why, right }) => {
    const onclick = () => {
      button.className = right ? "chosen" : "tried";
      verdict.className = `verdict ${right ? "right" : "wrong"}`;
      verdict.replaceChildren(element("b", {}, right ? "✓ Right. " : "✕ Try again. "), why);
      verdict.scrollIntoView({ block: "nearest" });
      if (right) desk.record({ done: true });
    };
    const button = element("button", { onclick }, text);
    return button;
  });
  const choices = element("div", { class: "choices options" }, buttons);
  desk.panel.append(element("p", {}, element("b", {}, question)), choices, verdict);
}

/**
 * A task's line on the score sheet. A valid solution earns a point, and an optimal one two.
 * @param {Screen} screen
 * @param {Result} [result]
 */
export function scoreOf({ title, board }, result) {
  const most = board ? 2 : 1;
  if (!result?.names) return { title, answer: "no answer", points: 0, most };
  const { names, done } = result;
  const answer = board
    ? `delete ${names.join(", ")} (${done ? "optimal" : "not optimal"})`
    : names.reduce((text, name, at) => `${text}${at % 4 ? "–" : " and "}${name}`);
  return { title, answer, points: done ? most : 1, most };
}

/**
 * @param {string} title
 * @param {Chapter} chapter
 * @param {Progress} progress
 * @param {Desk} desk
 */
export function scoreSheet(title, chapter, progress, desk) {
  const tasks = chapter.screens.slice(0, -1);
  const scores = tasks.map((screen, at) => scoreOf(screen, progress.resultOf(chapter, at)));
  /** @param {"points" | "most"} measure */
  const total = (measure) => scores.reduce((sum, score) => sum + score[measure], 0);
  const lines = [
    ...scores.map((each) => `${each.title}: ${each.answer}; ${each.points} of ${each.most}`),
    `Total: ${total("points")} of ${total("most")}`,
  ];
  const oninput = () => progress.update((saved) => Object.assign(saved, { name: name.value }));
  const name = element("input", {
    value: progress.name,
    required: true,
    autocomplete: "name",
    oninput,
  });
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const text = [`${title}, ${chapter.title}`, `Name: ${name.value}`, ...lines, ""].join("\n");
    download(`score-${chapter.key}.txt`, new Blob([text], { type: "text/plain;charset=utf-8" }));
  };
  desk.panel.append(
    ...lines.map((line) => element("p", {}, line)),
    element(
      "form",
      { class: "note-form", onsubmit },
      element("label", {}, "Your name", name),
      element("button", { class: "primary" }, "Download the score sheet"),
    ),
  );
}
