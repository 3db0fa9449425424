"""What the search tells whoever is watching."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

from twoclub.branching.bounds import Bound
from twoclub.branching.state import Change, State, Witness

Kind = Literal[
    "reduce",
    "bound",
    "budget",
    "split",
    "component",
    "branch",
    "delete",
    "skip",
    "fail",
    "backtrack",
    "solved",
]
Chooser = Literal["solver", "reader"]


@dataclass(frozen=True)
class Event:
    """One step from ``before`` to ``state``; docs/trace-format.md lists the kinds and reasons.

    A ``budget`` step gives the budget that has just ``failed``, if any. A ``component`` step says
    whether it is the ``last``. Steps about one branch give its ``vertex``. In a guided run,
    ``chooser`` says who made the choice that the full search would have made by trying.
    """

    kind: Kind
    before: State
    state: State
    change: Change = field(default_factory=Change)
    witness: Witness = field(default_factory=Witness)
    rule: int | None = None
    reason: str | None = None
    bound: Bound = field(default_factory=Bound)
    vertex: int | None = None
    failed: float | None = None
    last: bool = False
    chooser: Chooser | None = None


class Observer(Protocol):
    def step(self, event: Event, proven: int) -> None:
        """A step. ``budget``, ``component``, ``delete`` and ``skip`` open a node."""

    def leave(self, solved: bool) -> None:
        """The innermost open node of the search tree is finished."""


class Reporter:
    """Whoever takes steps, and tells an observer of them. ``proven`` is the lower bound so far."""

    def __init__(self, observer: Observer | None) -> None:
        self.proven = 0
        self._observer = observer

    def _tell(
        self, kind: Kind, before: State, state: State | None = None, *what: Any, **details: Any
    ) -> None:
        if self._observer is not None:
            event = Event(kind, before, state or before, *what, **details)
            self._observer.step(event, self.proven)

    def _leave(self, solved: bool) -> None:
        if self._observer is not None:
            self._observer.leave(solved)


class StoppedError(Exception):
    """Unwinds the search when the time is up or the observer has seen enough."""
