"""Rule 5 in a learner's words."""

from __future__ import annotations

from twoclub.branching.events import Event
from twoclub.branching.state import State
from twoclub.core.bitsets import members
from twoclub.core.counting import counted
from twoclub.teaching.clauses import through
from twoclub.teaching.phrases import Names, agree
from twoclub.teaching.rules import hanging
from twoclub.teaching.rules.words import Example, NearMiss, RuleWords, View, view


def _sentence(event: Event, names: Names) -> str:
    centre, standins = names[event.witness.centre], event.change.standins
    return (
        f"{names.of(event.witness.groups[0])} form a permanent 2-club that touches the rest only "
        f"through {centre}. All that matters is that it reaches "
        f"{counted(standins.bit_count(), 'step')} from {centre}, so {names.of(standins)} "
        f"{agree(standins, 'stands', 'stand')} in for it, and {names.of(event.change.aside)} "
        f"{agree(event.change.aside, 'is', 'are')} set aside at no cost."
    )


def _objection(state: State, names: Names, among: int) -> str:
    for _, clubs, _ in state.hanging_on(among):
        for club in clubs:
            if not club & ~state.permanent:
                return f"The permanent 2-club of {names.of(club)} is already as small as it gets."
    where = through(among, names, "{}") or "a single deletable vertex"
    return f"No 2-club of permanent vertices hangs on {where}."


def _views(event: Event, centre: int, names: Names, _complete: bool) -> list[View]:
    club, standins, name = event.witness.groups[0], event.change.standins, names[centre]
    rings = hanging.rings_around(event.before, centre, club)[1:]

    def depths(mask: int) -> list[tuple[int, str]]:
        numbered = enumerate(rings, 1)
        return [
            (v, counted(steps, "step")) for steps, ring in numbered for v in members(ring & mask)
        ]

    before = (
        f"Nothing in this 2-club may be deleted, and every way out leads through {name}. So how "
        f"far a member is from any outside vertex depends only on its steps to {name}."
    )
    after = (
        f"The farthest members were {counted(len(rings), 'step')} from {name}, and so is "
        f"{names.of(rings[-1] & standins)}. If {name} "
        "stays, the same outside vertices are too far away as before. If it is deleted, what hangs "
        "on it is finished either way."
    )
    common = {"ring": [centre]}
    return [
        view("Before", before, **common, groups=[list(members(club))], badges=depths(club)),
        view("After", after, **common, after=True, badges=depths(standins)),
    ]


WORDS = RuleWords(
    name="Shrink a permanent 2-club",
    statement="Suppose that *v* is not permanent, and that removing it would cut off a 2-club of "
    "permanent vertices. **Shrink** the 2-club to a path that reaches equally far from *v*.",
    safety="The path has at most three vertices, so it is a 2-club too: if *v* is deleted, both "
    "are finished. If *v* stays, every way into the 2-club leads through it, so the rest of the "
    "graph only feels how deep the 2-club is.",
    departure="The paper makes the path of new vertices. We keep a shortest path of the 2-club and "
    "set the rest aside, and only when that removes something, or the rule would never stop.",
    example=Example("rule-5"),
    miss=NearMiss("e is not permanent, so the 2-club itself could still change.", free="e"),
    sentence=_sentence,
    summary="Each of these permanent 2-clubs touches the rest through one vertex only, and shrinks "
    "to a path of the same depth.",
    objection=_objection,
    witness="the vertex on which a permanent 2-club hangs",
    witness_is_deletable=True,
    drawing="stand-in",
    views=_views,
)
