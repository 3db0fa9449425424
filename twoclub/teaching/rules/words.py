"""The record that holds a rule's words."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from twoclub.branching.events import Event
from twoclub.branching.state import State, Witness
from twoclub.teaching.phrases import Names

# One picture of an argument: see ``views`` in docs/trace-format.md.
View = dict[str, Any]
# The ways in which ui/player/evidence.js can draw a step, beside the paths of its witness.
Drawing = Literal["centre", "club", "twins", "stand-in", "cut vertex", "robustness", "last edge"]
# A step records the robustness of at most this many pairs.
SHOWN_PAIRS = 12


@dataclass(frozen=True)
class Example:
    """A ``sample`` or puzzle in which the rule applies, once these vertices are ``deleted``."""

    sample: str
    budget: int | None = None
    deleted: Sequence[str] = ()


@dataclass(frozen=True)
class NearMiss:
    """One change that stops the rule in its example, and a ``text`` that says why it does.

    It is another ``budget``, an edge to ``toggle``, or a vertex to ``free`` of permanence.
    """

    text: str
    budget: int | None = None
    toggle: Sequence[str] = ()
    free: str | None = None


@dataclass(frozen=True, kw_only=True)
class Entry:
    """What the course says of a rule or a bound. Its texts may have **bold** and *italics*."""

    name: str
    statement: str
    safety: str
    # How we differ from the printed paper, if we do.
    departure: str = ""
    example: Example
    miss: NearMiss


@dataclass(frozen=True, kw_only=True)
class RuleWords(Entry):
    """What the walkthrough, Predict mode and Be the algorithm say of a rule, too."""

    # What one use did, and why that is safe.
    sentence: Callable[[Event, Names], str]
    # What several uses in a row did, for the step that they fold into.
    summary: str
    # Why it has no witness in a set, which is either one vertex or ``EVERYONE``.
    objection: Callable[[State, Names, int], str]
    # What a student clicks to use it. That may have to be deletable, or may be deleted already.
    witness: str
    witness_is_deletable: bool = False
    witness_may_be_deleted: bool = False
    # A heading and a sentence for when it would have to delete a permanent vertex.
    dead_end: Callable[[Event, Names], tuple[str, str]] | None = None
    drawing: Drawing = "centre"
    # The witness to record, if that shows more than the search needed to know.
    evidence: Callable[[Event], Witness] | None = None
    # Pictures of why it is safe, from the step, its centre, and whether to show whole solutions.
    views: Callable[[Event, int, Names, bool], list[View]] | None = None


def view(title: str, text: str, **marks: Any) -> View:
    return {"title": title, "text": text, **marks}
