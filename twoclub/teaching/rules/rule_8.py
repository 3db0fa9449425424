"""Rule 8 in a learner's words."""

from __future__ import annotations

from twoclub.branching.events import Event
from twoclub.branching.state import State
from twoclub.core.bitsets import lowest, members
from twoclub.teaching.phrases import Names
from twoclub.teaching.rules.words import Example, NearMiss, RuleWords


def _sentence(event: Event, names: Names) -> str:
    deleted, last = names[event.witness.centre], names.of(event.change.permanent)
    twins = " (with its twins)" if lowest(event.change.permanent) in event.before.twins else ""
    return (
        f"{last}{twins} is the only neighbour that the deleted vertex {deleted} has left. If "
        f"{last} went too, {deleted} could come back on its own, so deleting it "
        f"would have been a waste. So {last} becomes permanent."
    )


def _objection(state: State, names: Names, among: int) -> str:
    if not state.deleted:
        return "It looks at deleted vertices, and nothing is deleted yet."
    near = (each for each in members(state.deleted) if (state.adjacency[each] | 1 << each) & among)
    if not (kept := {vertex: state.adjacency[vertex] & ~state.deleted for vertex in near}):
        return f"{names.of(among)} has no deleted neighbour."
    vertex = min(kept, key=lambda each: kept[each].bit_count())
    if kept[vertex].bit_count() < 2:
        return f"The deleted {names[vertex]} has no neighbour left to make permanent."
    return (
        f"It needs a deleted vertex with just one kept neighbour, but {names[vertex]} has "
        f"{kept[vertex].bit_count()} kept neighbours ({names.of(kept[vertex])})."
    )


WORDS = RuleWords(
    name="Last neighbour",
    statement="If all but one of a deleted vertex's neighbours are deleted too, make the last one "
    "**permanent**. A neighbour that is set aside is kept, not deleted.",
    safety="With all its neighbours deleted, the vertex could come back on its own. That would be "
    "cheaper, so no cheapest solution looks like this.",
    departure="Neighbours that were set aside or lie in another component count as left. Merged "
    "twins count as one.",
    example=Example("rule-8", deleted=["a"]),
    miss=NearMiss("With the edge a-c, the deleted a has two neighbours left.", toggle=["a", "c"]),
    sentence=_sentence,
    summary="Each of these vertices is the last neighbour of a deleted one, whose deletion would "
    "be wasted if it went too. So each becomes permanent.",
    objection=_objection,
    witness="the last neighbour of a deleted vertex",
    witness_is_deletable=True,
    witness_may_be_deleted=True,
    drawing="last edge",
)
