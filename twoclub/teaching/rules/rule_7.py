"""Rule 7 in a learner's words."""

from __future__ import annotations

import math

from twoclub.branching.events import Event
from twoclub.branching.marking import apart_pairs, robustness
from twoclub.branching.state import Hanging, State
from twoclub.core.bitsets import mask_of
from twoclub.teaching.phrases import Names
from twoclub.teaching.rules import hanging
from twoclub.teaching.rules.words import Example, NearMiss, RuleWords, View


def _sentence(event: Event, names: Names) -> str:
    finite = [entry for entry in event.witness.robustness if entry[2] < math.inf]
    if not finite:
        name = names[event.witness.centre]
        if event.witness.robustness:
            cause = f"each pair that {name} could part has an infinite robustness"
        else:
            cause = f"outside, {name} stands between no pair whose robustness would matter"
        return hanging.exchange(event, names, f": {cause}")
    a, b, value = min(finite, key=lambda entry: entry[2])
    common = names.of(event.before.neighbours(a) & event.before.adjacency[b])
    return hanging.exchange(
        event,
        names,
        f": {names[event.witness.centre]} is a bridge between {names[a]} and {names[b]}, but their "
        f"robustness is {value:,} (the cost of deleting {common}) and the budget is only "
        f"{event.before.budget:,}",
    )


def _objection(state: State, names: Names, among: int) -> str:
    def obstacle(found: Hanging, neighbours: int) -> str:
        pairs = apart_pairs(state, neighbours & found.rest)
        value, pair = min((robustness(state, *pair), pair) for pair in pairs)
        limit = (
            "an unlimited budget" if state.budget == math.inf else f"the budget of {state.budget}"
        )
        return f"its neighbours {names.of(mask_of(pair))} have robustness {value}, within {limit}"

    return hanging.no_exchange(state, names, among, obstacle)


def _views(event: Event, centre: int, names: Names, complete: bool) -> list[View]:
    crux = hanging.no_promotion(event, centre, names, by_robustness=True)
    return [*hanging.swap(event, centre, names, complete), crux]


WORDS = RuleWords(
    name="2-club behind a robust vertex",
    statement="As Rule 6, but *v* may be a bridge if each pair of its neighbours outside the "
    "2-club has a **robustness** above *k*. That is the weight of the pair's common neighbours, or "
    "infinite if no induced P4 joins the pair.",
    safety="Swapping in *v* could only promote a path between two of its neighbours. That would "
    "take deleting all their common neighbours, which the budget cannot pay for.",
    departure="A permanent common neighbour makes the robustness infinite. Marks made under one "
    "budget are dropped when it is raised.",
    example=Example("rule-7", budget=2),
    miss=NearMiss("A budget of 3 could delete both v and w, and so promote a-c-d-b.", budget=3),
    sentence=_sentence,
    summary="Each of these 2-clubs hangs on a vertex that, within this budget, is always as good a "
    "choice to delete, so it becomes permanent.",
    objection=_objection,
    witness="the vertex behind which a 2-club hangs",
    witness_is_deletable=True,
    drawing="robustness",
    views=_views,
)
