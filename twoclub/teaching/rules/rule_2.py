"""Rule 2 in a learner's words."""

from __future__ import annotations

import math

from twoclub.branching.events import Event
from twoclub.branching.fans import fan_above_budget
from twoclub.branching.state import EVERYONE, State
from twoclub.core.bitsets import lowest
from twoclub.core.counting import counted
from twoclub.teaching.clauses import deletion, paid, sharing
from twoclub.teaching.phrases import Names, listing
from twoclub.teaching.rules.words import Example, NearMiss, RuleWords


def _sentence(event: Event, names: Names) -> str:
    return f"{_fan(event, names)} So {deletion(event, names)} must be deleted{paid(event)}."


def _objection(state: State, names: Names, among: int) -> str:
    if state.budget == math.inf:
        return "It needs more P4s than the budget, and there is no budget yet."
    if among != EVERYONE:
        if not (fan := fan_above_budget(state.focus(state.alive, 0), lowest(among))):
            return f"No restricted P4 starts at {names.of(among)}."
        return (
            f"The best fan from {names.of(among)} is {listing(map(names.path, fan))}. Breaking it "
            f"elsewhere costs {sum(fan.values()):,}, which the budget of {state.budget:,} can pay."
        )
    return (
        f"With budget {state.budget} it needs {counted(int(state.budget) + 1, 'restricted P4')} "
        "that meet only in their first vertex, and its flow test finds no such fan."
    )


def _dead_end(event: Event, names: Names) -> tuple[str, str]:
    text = f"{_fan(event, names)} Yet {names[event.witness.centre]} is permanent."
    return "Rule 2 meets a permanent vertex", text


def _fan(event: Event, names: Names) -> str:
    """Why the centre of the fan cannot stay."""
    centre, packing = names[event.witness.centre], event.witness.packing
    size = sum(packing.values())
    if size == math.inf:
        path = names.path(next(iter(packing)))
        return f"Apart from {centre}, the restricted P4 {path} has only permanent vertices."
    start = "starts" if len(packing) == 1 else "start"
    return (
        f"{counted(len(packing), 'restricted P4')} {start} at {centre}. {sharing(event, names)}, "
        f"so keeping {centre} would cost at least {size:,}, more than the budget of "
        f"{event.before.budget:,}."
    )


WORDS = RuleWords(
    name="Too many P4s",
    statement="If more than *k* restricted P4s start at *v*, and they share no other vertex, "
    "**delete** *v*. (A vertex of weight 2 may be shared by two of them, and so on.) If *v* is "
    "permanent, the branch fails.",
    safety="Each of the paths must lose a vertex. Any vertex but *v* breaks at most as many as it "
    "costs, so keeping *v* would cost more than *k*.",
    departure="The paths are found as a maximum flow, which misses those with *v* in the middle, "
    "as in the paper. Its Algorithm 2 joins the layers from entrances to exits, so that nothing "
    "can flow; we join exits to entrances. A permanent vertex may lie on any number of paths.",
    example=Example("rule-2", budget=2),
    miss=NearMiss("A budget of 3 could break the three paths one by one and keep v.", budget=3),
    sentence=_sentence,
    summary="More restricted P4s start at each of these vertices than the budget can break "
    "elsewhere, so each must be deleted.",
    objection=_objection,
    witness="the vertex at which too many restricted P4s start",
    dead_end=_dead_end,
)
