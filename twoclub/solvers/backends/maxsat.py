"""Core-guided MaxSAT (OLL: Morgado, Dodaro and Marques-Silva 2014) with lazy constraints.

Each core is a set of wishes ("keep v", "at most j of these fail") that cannot all come true. It
raises the bound by its least weight, and is replaced by the wish that only one of them fails.
"""

from __future__ import annotations

from collections.abc import Callable, Generator

from twoclub.solvers.backends.sat import Sat
from twoclub.solvers.backends.totalizer import Totalizer
from twoclub.solvers.parts.part import Method, Part

_SHRINK_CONFLICTS = 30
_EXHAUST_CONFLICTS = 1_000


class CoreSearch:
    """Fails the least weight of ``wishes``, which are literals.

    ``check_model`` offers the solver's model to the part, or adds clauses against it.
    """

    def __init__(
        self,
        part: Part,
        sat: Sat,
        check_model: Callable[[], Generator[int, None, bool]],
        wishes: dict[int, int],
        on_bound: Callable[[int], None] = lambda _: None,
    ) -> None:
        self._on_bound = on_bound
        self._part = part
        self._sat = sat
        self._check_model = check_model
        self._bound = 0
        self._wishes = wishes
        self._counters: dict[int, tuple[Totalizer, int]] = {}
        self._postponed: list[tuple[list[int], int]] = []

    def run(self) -> Method:
        """Raise the bound until the part closes, or the clauses have used up their memory."""
        part, sat = self._part, self._sat
        level = self._next_level(2 * part.cost)
        while not part.closed and not sat.full:
            self._harden()
            assumptions = [wish for wish, weight in self._wishes.items() if weight >= level]
            if not (yield from sat.solve(assumptions)):
                core = yield from self._shrink(sat.core())
                self._pay(core)
            elif self._postponed:
                yield from self._relax()
            elif (yield from self._check_model()):
                level = self._next_level(level)

    def require_wishes(self) -> Method:
        """With the bound one below the part's cost, leave only the solutions at the bound."""
        yield from self._relax()
        self._harden()

    def _next_level(self, level: int) -> int:
        """Heavy wishes go first, since their cores raise the bound most."""
        return max((w for w in self._wishes.values() if w < level), default=0) // 2 + 1

    def _shrink(self, core: list[int]) -> Generator[int, None, list[int]]:
        """Drop wishes that the core does not need, the light ones first."""
        needed: list[int] = []
        untried = sorted(core, key=self._wishes.__getitem__, reverse=True)
        while untried and len(needed) + len(untried) > 1:
            wish = untried.pop()
            if self._sat.attempt(needed + untried, _SHRINK_CONFLICTS) is False:
                smaller = set(self._sat.core())
                needed = [other for other in needed if other in smaller]
                untried = [other for other in untried if other in smaller]
            else:
                needed.append(wish)
            yield self._sat.take_work()
        return needed + untried

    def _pay(self, core: list[int]) -> None:
        if not core:
            self._part.refute()
            return
        price = min(self._wishes[wish] for wish in core)
        for wish in core:
            self._wishes[wish] -= price
            if not self._wishes[wish]:
                del self._wishes[wish]
        self._postponed.append((core, price))
        self._raise_bound(price)

    def _relax(self) -> Method:
        """Replace the paid cores. Putting this off keeps the cores small and disjoint."""
        sat = self._sat
        for core, price in self._postponed:
            for wish in core:
                if wish in self._counters:
                    counter, count = self._counters[wish]
                    self._wish_below(counter, count + 1, price)
            sat.add([-wish for wish in core])
            counter, count = Totalizer(sat, [-wish for wish in core]), 2
            while count <= counter.size:
                if sat.attempt([-counter.at_least(count)], _EXHAUST_CONFLICTS) is not False:
                    break
                sat.add([counter.at_least(count)])
                self._raise_bound(price)
                count += 1
                yield sat.take_work()
            self._wish_below(counter, count, price)
            yield sat.take_work()
        self._postponed.clear()

    def _wish_below(self, counter: Totalizer, count: int, weight: int) -> None:
        if count <= counter.size:
            wish = -counter.at_least(count)
            self._wishes[wish] = self._wishes.get(wish, 0) + weight
            self._counters[wish] = counter, count

    def _raise_bound(self, price: int) -> None:
        self._bound += price
        self._part.prove(self._bound)
        self._on_bound(self._bound)

    def _harden(self) -> None:
        """A wish whose weight would use up the gap holds in every better solution."""
        gap = self._part.cost - self._bound
        for wish in [wish for wish, weight in self._wishes.items() if weight >= gap]:
            self._sat.add([wish])
            del self._wishes[wish]
