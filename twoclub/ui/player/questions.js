// The questions that Predict mode asks before a step.
import { judgeP4 } from "./objections.js";
import { tag } from "./wording.js";
import { WorkingGraph } from "./working.js";

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {string} prompt
 * @property {[*, string][]} [choices] Value and caption, for a question answered by button.
 * @property {{paths: number[][], counts: number[]}} [packing] Paths to show with it.
 * @property {number} [picks] How many vertices to click otherwise.
 * @property {(answer: *) => {right: boolean, text: string, path?: number[]}} judge
 */

function p4Question({ graph, step }) {
  return {
    title: "Click a restricted P4",
    prompt: "Click the four vertices of a path whose ends are 3 apart.",
    picks: 4,
    judge(picked) {
      const { path, objection, ...pointers } = judgeP4(graph, picked);
      if (!path) return { right: false, text: objection, ...pointers };
      const ends = `${tag(path[0])} and ${tag(path[3])}`;
      const same = path.every((vertex) => step.evidence.path.includes(vertex));
      const solver = same ? "" : " The solver picks another one, and any will do.";
      return { right: true, path, text: `${ends} have no common neighbour.${solver}` };
    },
  };
}

function ruleQuestion({ step, recording }) {
  const { rule_names: names, switches } = recording.trace;
  const offered = switches.rules.filter(
    (rule) => switches.permanence || !recording.rules[rule].needs_permanence,
  );
  return {
    title: "Which rule applies?",
    prompt: "",
    choices: offered.map((rule) => [rule, `${rule} · ${names[rule]}`]),
    judge(rule) {
      if (!step.quiz.rules.includes(rule)) {
        return { right: false, text: step.quiz.not_rule?.[rule] ?? "It does not apply here." };
      }
      const solver =
        rule === step.rule ? "" : ` So does Rule ${step.rule}, which the solver takes.`;
      return { right: true, text: `Rule ${rule} applies.${solver}` };
    },
  };
}

function forcedQuestion({ step }) {
  return {
    title: "Which vertex must go?",
    prompt: "Click a vertex that a rule forces into the solution.",
    picks: 1,
    judge([vertex]) {
      if (!step.quiz.forced.includes(vertex)) {
        return { right: false, text: step.quiz.not_forced?.[vertex] ?? "It is not forced." };
      }
      const { centre } = step.evidence;
      const solver = vertex === centre ? "" : ` The solver starts with ${tag(centre)}.`;
      return { right: true, text: `${tag(vertex)} must be deleted.${solver}` };
    },
  };
}

function cutOffReason({ step, recording }) {
  const { budget, bound, kind } = step;
  if (budget < 0) return "More has been deleted than the budget allows.";
  if (kind === "solved") return "No restricted P4 is left, so nothing more has to be paid.";
  if (budget === 0) {
    const path = step.evidence.path;
    return `${recording.pathName(path)} is a restricted P4, and there is no budget left for it.`;
  }
  if (kind === "fail")
    return `At least ${bound} more must be deleted, and the budget is only ${budget}.`;
  return `A bound of ${bound} does not exceed the budget of ${budget}, so the search goes on.`;
}

function cutOffQuestion(context) {
  const { bound, kind, reason, evidence, quiz } = context.step;
  const packing = reason === "bound1" ? evidence : quiz?.packing;
  let prompt = "Look at the budget, and at what is left of the graph.";
  if (packing) prompt = "The solver has packed these restricted P4s. Are they too many for the budget?";
  else if (bound) prompt = `The solver's bound on what this branch still needs is ${bound}.`;
  return {
    title: "Is this branch cut off?",
    prompt,
    packing,
    choices: [
      [true, "Yes, give it up"],
      [false, "No"],
    ],
    judge: (cut) => ({ right: cut === (kind === "fail"), text: cutOffReason(context) }),
  };
}

/** @returns {Question[]} What to ask before showing step `at`; often nothing. */
export function questionsBefore(recording, at) {
  const step = recording.steps[at];
  const before = recording.steps[recording.base(at)];
  const state = recording.stateAt(recording.base(at));
  const graph = new WorkingGraph(recording, state);
  const context = { recording, step, graph };
  const inBranch = recording.nodes[step.node].kind === "branch";
  const cutOff =
    (step.kind === "fail" && ["budget", "bound1", "bound2"].includes(step.reason)) ||
    (step.kind === "branch" && inBranch && step.bound !== undefined) ||
    (step.kind === "solved" && inBranch && step.budget === 0 && graph.vertices.length > 0);
  // Thirty merges in a row would be thirty times the same question.
  const newRule = step.kind === "reduce" && step.quiz && step.rule !== before.rule;
  const questions = [
    cutOff && cutOffQuestion,
    step.kind === "branch" && p4Question,
    newRule && ruleQuestion,
    step.change?.deleted && step.quiz?.forced && forcedQuestion,
  ];
  return questions.filter(Boolean).map((ask) => ({ ...ask(context), graph }));
}
