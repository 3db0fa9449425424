"""Rule 1 in a learner's words."""

from __future__ import annotations

from twoclub.branching.events import Event
from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import State
from twoclub.core.bitsets import mask_of
from twoclub.teaching.clauses import through
from twoclub.teaching.phrases import Names, agree
from twoclub.teaching.rules.words import Example, NearMiss, RuleWords


def _sentence(event: Event, names: Names) -> str:
    club = event.before.with_twins(event.change.aside)
    if event.change.aside.bit_count() == 1:
        alone = agree(club, "has no neighbour left", "are twins with no other neighbour left")
        return (
            f"{names.of(club)} {alone}, so nothing can go wrong there. "
            f"{agree(club, 'It is', 'They are')} set aside: kept, at no cost."
        )
    return (
        f"{names.of(club)} are cut off from the rest and all within two steps of each other: "
        "a finished 2-club. They are set aside: kept, at no cost."
    )


def _objection(state: State, names: Names, among: int) -> str:
    part = next(each for each in state.components if each & among)
    path = next(path for path in restricted_p4s(state) if mask_of(path) & part)
    lead = through(among, names, "The component of {} is no 2-club") or "No component is a 2-club"
    return f"{lead}: the ends of {names.path(path)}, for one, are three steps apart."


WORDS = RuleWords(
    name="Finished 2-club",
    statement="If a component is a 2-club, **set it aside**. This costs nothing.",
    safety="It holds no restricted P4, and no edge leads out of it, so no deletion elsewhere can "
    "change that.",
    departure="The paper says *delete* here and in Rules 3 and 5. We keep that word for what is "
    "paid for.",
    example=Example("rule-1"),
    miss=NearMiss("Without the edge c-d, those two are four steps apart.", toggle=["c", "d"]),
    sentence=_sentence,
    summary="Each of these components is a 2-club already, and is set aside: kept, at no cost.",
    objection=_objection,
    witness="a vertex of a component that is a 2-club",
    drawing="club",
)
