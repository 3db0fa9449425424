"""Rule 3 in a learner's words."""

from __future__ import annotations

from itertools import combinations

from twoclub.branching.events import Event
from twoclub.branching.state import State
from twoclub.core.bitsets import lowest, mask_of, members
from twoclub.teaching.clauses import through
from twoclub.teaching.phrases import Names
from twoclub.teaching.rules.words import Example, NearMiss, RuleWords, View, view


def _sentence(event: Event, names: Names) -> str:
    keeper = lowest(event.witness.groups[0] & ~event.change.merged)
    shared = event.witness.shared & event.before.alive
    neighbours = f"the same neighbours ({names.of(shared)})" if shared else "no other neighbours"
    weight = event.state.weights[keeper]
    ending = " and stays permanent." if event.state.permanent >> keeper & 1 else "."
    return (
        f"{names.of(event.witness.groups[0])} are twins: they have {neighbours}. Deleting a twin "
        f"never helps while another stays, so they merge into {names[keeper]}, which now weighs "
        f"{weight:,} (shown as \N{MULTIPLICATION SIGN}{weight}){ending}"
    )


def _objection(state: State, names: Names, among: int) -> str:
    def difference(pair: tuple[int, int]) -> int:
        return (state.neighbours(pair[0]) ^ state.neighbours(pair[1])) & ~mask_of(pair)

    pairs = (pair for pair in combinations(members(state.alive), 2) if mask_of(pair) & among)
    closest = min(pairs, key=lambda pair: difference(pair).bit_count(), default=None)
    if closest is None:
        return "There are no twins left to merge."
    lead = through(among, names, "{} has no twin.") or "There are no twins."
    return (
        f"{lead} {names.of(mask_of(closest))} come closest, but only one is adjacent "
        f"to {names[lowest(difference(closest))]}."
    )


def _views(event: Event, keeper: int, names: Names, _complete: bool) -> list[View]:
    state, free = event.before, event.change.merged & ~event.before.permanent
    if not free:
        text = "All these twins are permanent, so they stay together in every solution anyway."
        return [view("All permanent", text, ring=list(members(event.witness.groups[0])))]
    twin, shared = lowest(free), event.witness.shared & state.alive
    gone, kept = names[twin], names[keeper]
    before = f"Suppose that a solution splits the twins: it deletes {gone} and keeps {kept}."
    after = (
        f"Put {gone} back. It has the neighbours that {kept} has, so it is just as close to every "
        "other vertex, and connects nothing new. That is a cheaper solution. So a cheapest one "
        "deletes both twins or neither."
    )
    marks = {"ring": [twin, keeper], "coloured": list(members(shared))}
    return [view("Before", before, **marks, deleted=[twin]), view("After", after, **marks)]


WORDS = RuleWords(
    name="Merge twins",
    statement="Twins have the same neighbours, apart from each other. **Merge** them into one "
    "vertex with their total weight, which is permanent if any of them was.",
    safety="If one twin stays, putting the other back harms no 2-club: it is as close to "
    "everything as the first. So a cheapest solution deletes all of them or none.",
    departure="The paper does not pass permanence on to the merged vertex, and is unsafe without "
    "that.",
    example=Example("rule-3"),
    miss=NearMiss("One more edge, c-g, tells c from b and g from f.", toggle=["c", "g"]),
    sentence=_sentence,
    summary="Twins have the same neighbours. Deleting one never helps while another stays, so each "
    "set of twins merges into one vertex of their total weight.",
    objection=_objection,
    witness="one of the twins",
    drawing="twins",
    views=_views,
)
