// How the search under one budget k compares with its worst case, 4^k dead ends.
import { grouped } from "./recording.js";

/** @import { Step, TreeNode } from "./types.js" */
/** @typedef {{steps: Step[], nodes: (TreeNode & {budget: ?number})[], trace: any}} Run */

const LARGEST_SPELLED_OUT = 9;

/**
 * The dead ends up to a step, under the budget that is being searched. Those of earlier budgets,
 * and of components that have budgets of their own, belong to other trees.
 * @param {Run} run
 * @param {number} at
 */
export function deadEnds({ steps, nodes }, at) {
  let tree = steps[at].node;
  while (nodes[tree].kind !== "budget" && tree > 0) tree = nodes[tree].parent ?? 0;
  const { budget, first } = nodes[tree];
  if (budget === null) return null;
  let count = 0;
  for (let step = first; step <= at; step++) {
    const { kind, reason = "", node } = steps[step];
    if (kind === "budget" && node !== tree) step = nodes[node].last ?? at;
    else if (kind === "fail" && !["exhausted", "components"].includes(reason)) count += 1;
  }
  return { budget, count };
}

/**
 * @param {Run} run
 * @param {number} at
 */
export function deadEndsText(run, at) {
  const found = run.trace.guided ? null : deadEnds(run, at);
  if (!found?.count) return "";
  const { budget, count } = found;
  const met = `dead ends with budget ${budget}: ${grouped(count)} so far`;
  return budget > LARGEST_SPELLED_OUT ? met : `${met}, ${grouped(4 ** budget)} at worst`;
}
