// The families of steps, which colour the scrubber and the explanation alike.

/** `colour` names a theme colour; `height` is the mark's share of the scrubber. */
export const STEP_FAMILIES = {
  other: { name: "Other", colour: "edge", height: 0.25 },
  failure: { name: "Dead end", colour: "deleted", height: 0.4 },
  reduction: { name: "Reduction", colour: "aside", height: 0.6 },
  branching: { name: "Branching", colour: "highlight", height: 0.8 },
  budget: { name: "Budget", colour: "permanent", height: 1 },
};

const FAMILY_OF_KIND = {
  reduce: "reduction",
  bound: "budget",
  budget: "budget",
  branch: "branching",
  delete: "branching",
  skip: "failure",
  fail: "failure",
  backtrack: "failure",
};

export function familyOf(step) {
  return STEP_FAMILIES[FAMILY_OF_KIND[step.kind] ?? "other"];
}
