"""Rule 6 in a learner's words."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import islice

from twoclub.branching.events import Event
from twoclub.branching.marking import apart_pairs, joined_by_induced_p4
from twoclub.branching.state import Hanging, State, Witness
from twoclub.core.bitsets import mask_of
from twoclub.teaching.phrases import Names
from twoclub.teaching.rules import hanging
from twoclub.teaching.rules.words import SHOWN_PAIRS, Example, NearMiss, RuleWords, View


def _sentence(event: Event, names: Names) -> str:
    return hanging.exchange(
        event, names, f", since the cut vertex {names[event.witness.centre]} is no bridge"
    )


def _objection(state: State, names: Names, among: int) -> str:
    def obstacle(found: Hanging, neighbours: int) -> str:
        if not found.rest and len(found.clubs) == 1:
            return "it is no cut vertex: the rest of its component stays connected"
        pair = next(p for p in apart_pairs(state, neighbours) if joined_by_induced_p4(state, *p))
        return f"it is a bridge: an induced P4 joins its neighbours {names.of(mask_of(pair))}"

    return hanging.no_exchange(state, names, among, obstacle)


def _evidence(event: Event) -> Witness:
    """The centre is no bridge, so each pair of its outside neighbours is infinitely robust."""
    state, witness = event.before, event.witness
    assert witness.centre is not None
    outside = state.neighbours(witness.centre) & ~sum(witness.groups)
    pairs = islice(apart_pairs(state, outside), SHOWN_PAIRS)
    return replace(witness, robustness=[(a, b, math.inf) for a, b in pairs])


def _views(event: Event, centre: int, names: Names, complete: bool) -> list[View]:
    crux = hanging.no_promotion(event, centre, names, by_robustness=False)
    return [*hanging.swap(event, centre, names, complete), crux]


WORDS = RuleWords(
    name="2-club behind a cut vertex",
    statement="Suppose that removing *v* would cut off a 2-club, and that *v* is not permanent, is "
    "no bridge and costs no more than any vertex of the 2-club. Make the 2-club **permanent**.",
    safety="A solution that deletes from the 2-club can delete *v* instead, at no higher cost. The "
    "2-club is then finished, and since *v* is no bridge, no path is promoted.",
    departure="Members of the 2-club that are permanent already may be lighter than *v*.",
    example=Example("rule-6"),
    miss=NearMiss(
        "The edge f-h makes v a bridge: deleting it would promote e-f-h-i.", toggle=["f", "h"]
    ),
    sentence=_sentence,
    summary="Each of these 2-clubs hangs on a cut vertex that is always as good a choice to "
    "delete, so it becomes permanent.",
    objection=_objection,
    witness="the cut vertex behind which a 2-club hangs",
    witness_is_deletable=True,
    drawing="cut vertex",
    evidence=_evidence,
    views=_views,
)
