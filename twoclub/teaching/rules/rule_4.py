"""Rule 4 in a learner's words."""

from __future__ import annotations

from twoclub.branching.events import Event
from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import State
from twoclub.core.bitsets import mask_of
from twoclub.teaching.clauses import deletion, paid, through
from twoclub.teaching.phrases import Names
from twoclub.teaching.rules.words import Example, NearMiss, RuleWords


def _sentence(event: Event, names: Names) -> str:
    return (
        f"The restricted P4 {names.path(event.witness.path)} must lose a vertex, and three of "
        f"them are permanent. So {deletion(event, names)} must be deleted{paid(event)}."
    )


def _objection(state: State, names: Names, among: int) -> str:
    path = min(
        (path for path in restricted_p4s(state) if mask_of(path) & among),
        key=lambda path: (mask_of(path) & ~state.permanent).bit_count(),
        default=None,
    )
    where = through(among, names, " through {}")
    if path is None:
        return f"There is no restricted P4{where}."
    return (
        f"No restricted P4{where} has three permanent vertices. In {names.path(path)}, any of "
        f"{names.of(mask_of(path) & ~state.permanent)} may go."
    )


def _dead_end(event: Event, names: Names) -> tuple[str, str]:
    path = names.path(event.witness.path)
    text = f"{path} is a restricted P4 of four permanent vertices. Nothing can break it."
    return "a permanent P4", text


WORDS = RuleWords(
    name="Last choice",
    statement="If three vertices of a restricted P4 are permanent, **delete** the fourth. If all "
    "four are, the branch fails.",
    safety="The path must lose a vertex, and only one is allowed to go.",
    example=Example("rule-4"),
    miss=NearMiss(
        "Now a and d share the neighbour e, so a-b-c-d is not restricted.", toggle=["d", "e"]
    ),
    sentence=_sentence,
    summary="Each of these vertices lies on a restricted P4 whose other three are permanent, so "
    "each must be deleted.",
    objection=_objection,
    witness="the only vertex of a restricted P4 that is not permanent",
    witness_is_deletable=True,
    dead_end=_dead_end,
)
