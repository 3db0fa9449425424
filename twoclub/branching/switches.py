"""Which parts of the algorithm run."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

from twoclub.branching.bounds import BOUNDS
from twoclub.branching.catalogue import RULES, Rule
from twoclub.core.errors import InputError

ALL_RULES = frozenset(RULES)
ALL_BOUNDS = frozenset(BOUNDS)


@dataclass(frozen=True)
class Switches:
    """Without ``permanence`` the search marks nothing permanent, and rules that need it are off.

    The user's permanent vertices hold either way. A ``budget`` asks for any solution that costs at
    most that much, instead of a cheapest one.
    """

    rules: frozenset[int] = ALL_RULES
    bounds: frozenset[int] = frozenset({1})
    permanence: bool = True
    budget: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "rules", _numbers(self.rules, "rule", ALL_RULES))
        object.__setattr__(self, "bounds", _numbers(self.bounds, "lower bound", ALL_BOUNDS))
        if self.budget is not None and not (_is_whole(self.budget) and self.budget >= 0):
            raise InputError(f"The budget must be a whole number from 0 up, not {self.budget!r}.")

    @property
    def active_rules(self) -> list[Rule]:
        """The rules that really run, in their order."""
        chosen = (rule for rule in RULES.values() if rule.number in self.rules)
        return [rule for rule in chosen if self.permanence or not rule.needs_permanence]


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _numbers(given: Iterable[int], noun: str, known: frozenset[int]) -> frozenset[int]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise InputError(f"Give the {noun}s as a collection of numbers, such as [1, 2].")
    numbers = list(given)
    for number in numbers:
        if not _is_whole(number) or number not in known:
            raise InputError(f"There is no {noun} {number!r}; they are numbered 1-{max(known)}.")
    return frozenset(map(int, numbers))


DEFAULTS = Switches()
