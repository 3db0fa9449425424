"""The heading, the sentence and the pseudocode line for each step of the search."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from twoclub.branching.catalogue import RULES, Rule
from twoclub.branching.events import Event
from twoclub.branching.state import Path
from twoclub.core.bitsets import mask_of
from twoclub.core.counting import counted
from twoclub.core.instance import Instance
from twoclub.core.roles import Counts
from twoclub.core.solution import Solution, counts_of
from twoclub.teaching.clauses import deletion, sharing
from twoclub.teaching.phrases import Names, agree, listing
from twoclub.teaching.rules import RULE_WORDS, rule_title


class Told(NamedTuple):
    line: str
    title: str
    text: str


def opening(instance: Instance, budget: int | None) -> Told:
    """The first step."""
    edges = sum(map(len, instance.neighbours)) // 2
    size = f"{counted(len(instance), 'vertex', 'vertices')} and {counted(edges, 'edge')}"
    weighted = any(weight != 1 for weight in instance.weights)
    if budget is None:
        amount = "as little weight as possible" if weighted else "as few vertices as possible"
    else:
        limit = counted(budget, "vertex", "vertices")
        amount = f"a weight of at most {budget:,}" if weighted else f"at most {limit}"
    marks = (
        f" A weight is shown as \N{MULTIPLICATION SIGN}{max(instance.weights)}." if weighted else ""
    )
    return Told(
        "start" if budget is None else "search",
        "The task",
        f"The graph has {size}. Delete {amount} so that each component left is a 2-club: its "
        "members are at most two steps apart. What stands in the way is a restricted P4, a path "
        f"of four vertices whose ends are three steps apart.{marks}",
    )


def tell(event: Event, names: Names) -> Told:
    """Any step of the full search between the first and the last."""
    return _TELLERS[event.kind](event, names)


def with_promotion(told: Told, names: Names, promoted: Sequence[Path]) -> Told:
    """The step, with a word on the P4s that it made restricted."""
    if not promoted:
        return told
    s, _, _, v = promoted[0]
    return told._replace(
        text=f"{told.text} Now {names[s]} and {names[v]} have lost their last common neighbour, "
        f"which promotes {names.path(promoted[0])} to a restricted P4."
    )


def closing(result: str, solution: Solution, deleted: Sequence[str], budget: int | None) -> Told:
    """The last step of a search that finished."""
    if result == "infeasible":
        text = "No budget is enough: the permanent vertices always leave a restricted P4."
        return Told("end", "No solution", text)
    if result == "no":
        text = f"No solution costs {budget:,} or less: every possibility has been ruled out."
        return Told("end", "The answer is no", text)
    text = found(solution, deleted)
    if not deleted:
        return Told("end", "Nothing to delete", text)
    if result == "yes":
        return Told("end", "The answer is yes", f"{text} That is within the budget of {budget:,}.")
    return Told("end", "Optimal solution", f"{text} Everything cheaper was ruled out on the way.")


def found(solution: Solution, deleted: Sequence[str]) -> str:
    """What a solution deletes and leaves."""
    counts = counts_of(solution)
    clubs = counted(counts.clusters, "cluster, a 2-club", "clusters, each a 2-club")
    clubs = clubs if counts.clusters else "no cluster of two or more"
    singles = f" Of the vertices, {' and '.join(_are(counts))}." if counts.singles() else ""
    if not deleted:
        return f"The graph already has {clubs}.{singles}"
    return f"Deleting {listing(deleted)} costs {solution.cost:,} and leaves {clubs}.{singles}"


def _are(counts: Counts) -> list[str]:
    words = {"left alone": counts.alone, "isolated": counts.isolated}
    return [f"{n:,} {'is' if n == 1 else 'are'} {word}" for word, n in words.items() if n]


def interruption(cause: str, solution: Solution) -> Told:
    """The last step of a recording that ended early."""
    if solution.status == "optimal":
        answer = f"A faster engine finished the job: the optimum is {solution.cost:,}."
    elif solution.status == "feasible":
        answer = (
            f"A faster engine found a solution of cost {solution.cost:,}; the optimum is at "
            f"least {solution.lower_bound:,}."
        )
    elif solution.status == "infeasible":
        answer = "A faster engine proved that the permanent vertices allow no solution."
    else:
        answer = "A faster engine found no solution in the time it had."
    return Told("end", "Recording stopped", f"{cause} {answer}")


def _reduce(event: Event, names: Names) -> Told:
    rule = RULES[event.rule or 0]
    text = RULE_WORDS[rule.number].sentence(event, names)
    return Told(_line_of(rule), rule_title(rule.number), text)


def _blocked(rule: Rule, event: Event, names: Names) -> Told:
    cause = f"Rule {rule.number} meets a permanent vertex"
    text = f"Rule {rule.number} would have to delete a permanent vertex. This is a dead end."
    if dead_end := RULE_WORDS[rule.number].dead_end:
        cause, text = dead_end(event, names)
    return Told(_line_of(rule), f"Dead end: {cause}", text)


def _line_of(rule: Rule) -> str:
    return "fan" if rule.slow else "reduce"


def bound_argument(event: Event, names: Names) -> str:
    """Why the event's lower bound holds."""
    value, packing = event.bound.value, event.witness.packing
    if event.bound.number == 2:
        if value == math.inf:
            return "Permanent vertices that are far apart can be neither separated nor deleted."
        cut = event.witness.cut
        example = f", at best by deleting {names.of(cut)}" if cut else ""
        return (
            "Of a component, a solution leaves several clusters or one. To leave several, it must "
            f"cut it apart{example}. To leave one, it must delete an end of every pair that is "
            f"over two steps apart. Either way it costs at least {value:,}."
        )
    paths = listing(map(names.path, packing)) if len(packing) <= 3 else ""
    if value == math.inf:
        return f"All four vertices of the restricted P4 {paths} are permanent."
    if len(packing) == 1:
        return f"The restricted P4 {paths} must lose a vertex, which costs at least {value:,}."
    which = f"The restricted P4s {paths}" if paths else f"These {len(packing)} restricted P4s"
    return (
        f"{which} must each lose a vertex. {sharing(event, names)}, "
        f"so breaking them all costs at least {value:,}."
    )


def _bound(event: Event, names: Names) -> Told:
    text = f"{bound_argument(event, names)} No smaller budget is worth trying."
    return Told("bound", f"Lower bound: {event.bound.value:,}", text)


def _budget(event: Event, _: Names) -> Told:
    budget, failed = event.state.budget, event.failed
    if failed is None:
        text = (
            f"Look for a solution that costs at most {budget:,}: each deletion costs the vertex's "
            "weight, usually 1. Budgets are tried from small to large, so the first solution found "
            "is a cheapest one."
        )
        return Told("rise", f"Try budget {budget:,}", text)
    jump = "" if budget == failed + 1 else f" The same reasons rule out all up to {budget - 1:,}."
    text = (
        f"A budget of {failed:,} is not enough.{jump} Undo everything that relied on it and "
        f"start again with {budget:,}."
    )
    return Told("rise", f"Raise the budget to {budget:,}", text)


def _split(event: Event, _: Names) -> Told:
    count = len(event.witness.groups)
    text = (
        f"The graph is in {count:,} separate components. A deletion in one cannot affect another, "
        "so they are solved one by one, smallest first."
    )
    return Told("split", f"Split into {count:,} components", text)


def _component(event: Event, names: Names) -> Told:
    text = f"Work on the component of {names.of(event.state.alive)}."
    if event.last:
        text += f" It is the last, so it gets all the budget that remains: {event.state.budget:,}."
    elif event.state.budget < math.inf:
        text += (
            f" It should cost as little as possible, and at most {event.state.budget:,} if enough "
            "is to be left for the others."
        )
    return Told("split", "Last component" if event.last else "Next component", text)


def conflict(event: Event, names: Names) -> str:
    """Why the event's path is a restricted P4."""
    path = list(event.witness.path or ())
    return (
        f"{names.path(path)} is a restricted P4: its ends {names[path[0]]} and {names[path[-1]]} "
        "are not adjacent and have no common neighbour."
    )


def _branch(event: Event, names: Names) -> Told:
    fixed = mask_of(event.witness.path or ()) & event.state.permanent
    spared = f" ({names.of(fixed)} {agree(fixed, 'is', 'are')} permanent)" if fixed else ""
    text = (
        f"{conflict(event, names)} Deleting other vertices cannot bring them closer, so one of "
        f"these four must go. Try each in turn{spared}."
    )
    return Told("choose", "Branch on a restricted P4", text)


def _delete(event: Event, names: Names) -> Told:
    text = (
        f"Try deleting {deletion(event, names)}. That breaks {names.path(event.witness.path)} and "
        f"leaves a budget of {event.state.budget:,}."
    )
    return Told("delete", f"Try deleting {names[event.vertex]}", text)


def _skip(event: Event, names: Names) -> Told:
    name = names[event.vertex]
    if event.reason == "permanent":
        text = f"{name} is permanent, so the branch that would delete it is skipped."
    else:
        kept = f" and {name} becomes permanent" if event.change.permanent else ""
        text = (
            f"{name} weighs {event.state.weights[event.vertex or 0]:,}, more than the budget of "
            f"{event.state.budget:,}, so its branch is skipped{kept}."
        )
    return Told("skip", f"Skip {name}", text)


def _backtrack(event: Event, names: Names) -> Told:
    name = names[event.vertex]
    text = f"Every way to go on after deleting {name} has failed, so undo all that."
    if event.change.permanent:
        text += f" A later branch of this P4 that deleted {name} would only repeat the failure."
        text += f" So {name} becomes permanent: those branches may not delete it."
    return Told("backtrack", f"Backtrack: keep {name}", text)


def _fail(event: Event, names: Names) -> Told:
    if rule := next((rule for rule in RULES.values() if rule.key == event.reason), None):
        return _blocked(rule, event, names)
    budget, path = event.state.budget, names.path(event.witness.path)
    match event.reason:
        case "budget" if budget < 0:
            text = f"That forced deletion overspent the budget by {-budget:,}. This is a dead end."
            return Told("spent", "Dead end: over budget", text)
        case "budget":
            text = f"The budget is 0, but {path} is still a restricted P4. This is a dead end."
            return Told("spent", "Dead end: no budget left", text)
        case "exhausted":
            text = f"No way of breaking {path} leads to a solution within the budget of {budget:,}."
            return Told("exhausted", "Dead end: every branch failed", text)
        case "components" if budget < math.inf:
            text = f"Together the components need more than the budget of {budget:,}."
            return Told("split", "Dead end: the components cost too much", text)
        case "components":
            text = "One component has no solution at any budget, so the graph has none."
            return Told("split", "Dead end: a component has no solution", text)
    verdict = "No budget is enough." if event.bound.value == math.inf else ""
    verdict = verdict or f"The budget is only {budget:,}, so this branch is cut off."
    return Told("prune", "Dead end: lower bound", f"{bound_argument(event, names)} {verdict}")


def _solved(event: Event, _: Names) -> Told:
    if event.state.alive:
        text = "No restricted P4 is left here, so each of these components is a 2-club."
    else:
        text = "Every vertex here is deleted or set aside, so no restricted P4 is left."
    return Told("solved", "No restricted P4 left", text)


_TELLERS: dict[str, Callable[[Event, Names], Told]] = {
    "reduce": _reduce,
    "bound": _bound,
    "budget": _budget,
    "split": _split,
    "component": _component,
    "branch": _branch,
    "delete": _delete,
    "skip": _skip,
    "backtrack": _backtrack,
    "fail": _fail,
    "solved": _solved,
}
