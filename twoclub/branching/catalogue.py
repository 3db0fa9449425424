"""One record for each reduction rule. The search, its switches and the batch table go by it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

from twoclub.branching import marking, rules
from twoclub.branching.state import Change, State


class Finder(Protocol):
    def __call__(self, state: State, among: int = ..., /) -> Iterator[Change]: ...


@dataclass(frozen=True)
class Rule:
    """What a rule finds, and when the search may use it. Its words are in ``teaching/rules/``."""

    number: int
    find: Finder
    # It is off whenever the search marks nothing permanent.
    needs_permanence: bool = False
    # It waits until the lower bounds have had their turn, and there is a budget.
    slow: bool = False
    # It keeps every cheapest solution, but may discard dearer ones that fit the budget.
    cheapest_only: bool = False
    # If it is safe because one solution can be exchanged for another: from a solution and the
    # change, one that is no dearer and still holds afterwards. The guided run follows that.
    exchange: Callable[[int, Change], int] | None = None

    @property
    def key(self) -> str:
        """Its name in statistics, in the batch table, and as the reason for a dead end."""
        return f"rule{self.number}"


# The search tries them in this order.
RULES = {
    rule.number: rule
    for rule in (
        Rule(1, rules.finished_clubs),
        Rule(2, rules.overloaded_vertices, slow=True),  # a flow for each vertex
        Rule(3, rules.twins, exchange=rules.keep_all_twins),
        Rule(4, rules.last_choices),
        Rule(5, rules.permanent_clubs, needs_permanence=True),
        Rule(6, marking.clubs_behind_cut_vertex, needs_permanence=True, exchange=marking.swap),
        Rule(7, marking.clubs_behind_robust_vertex, needs_permanence=True, exchange=marking.swap),
        Rule(8, marking.last_neighbours, needs_permanence=True, cheapest_only=True),
    )
}
