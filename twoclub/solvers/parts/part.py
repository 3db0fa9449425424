"""One connected piece of the reduced instance, and the best that is known about it."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence
from typing import TypeAlias

from twoclub.core.instance import Instance
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Pair

# A method works on one part, and pauses every fraction of a second to yield the work it has done.
# Work is counted and not timed, so that runs repeat exactly; a unit is about a microsecond.
Method: TypeAlias = Generator[int, None, None]

# Bitsets take n^2 / 8 bytes, so larger parts are left to the methods that run on lists.
BITSET_LIMIT = 20_000


def ordered(one: int, other: int) -> Pair:
    """The pair with its lower vertex first."""
    return (one, other) if one < other else (other, one)


class Part:
    """Methods share what they find through ``offer``, ``prove`` and ``refute``.

    Vertex ``v`` of ``instance`` stands for the twins ``groups[v]`` of the whole instance. Vertices
    are numbered by rising degree. ``cost`` is above the total weight while ``deleted`` is None.
    ``adjacency`` holds the neighbours as bitsets, and is empty past ``BITSET_LIMIT``.
    ``merges`` lists each twin with the vertex that it joined, in the order in which that happened.
    """

    def __init__(self, instance: Instance, groups: Sequence[Sequence[int]], problem: str) -> None:
        self.instance = instance
        self.groups = groups
        self.problem = problem
        self.diameter = PROBLEMS[problem].diameter
        self.merges: list[Pair] = []
        self.adjacency: list[int] = []
        self.deleted: frozenset[int] | None = None
        self.cost = sum(instance.weights) + 1
        self.bound = 0
        self.infeasible = False

    @property
    def closed(self) -> bool:
        """Whether the part is solved to optimality, or proven to have no solution."""
        return self.infeasible or self.bound >= self.cost

    def complement(self, vertices: int) -> int:
        """The set of all other vertices."""
        return ((1 << len(self.instance)) - 1) ^ vertices

    def offer(self, deleted: Iterable[int]) -> None:
        """Keep a set that leaves only clusters, if it is the best and spares the permanents."""
        chosen = frozenset(deleted)
        cost = self.instance.cost(chosen)
        if cost < self.cost and chosen.isdisjoint(self.instance.permanent):
            self.deleted, self.cost = chosen, cost

    def prove(self, bound: int) -> None:
        """Record that no solution is cheaper than both ``bound`` and the best one known."""
        if self.deleted is None and bound >= self.cost:
            self.infeasible = True
        else:
            self.bound = max(self.bound, min(bound, self.cost))

    def refute(self) -> None:
        """Record that there is no solution better than the best one known, if any."""
        self.prove(self.cost)

    def learn_from(self, twin: Part) -> None:
        """Take over what a copy of this part has found."""
        if twin.cost < self.cost:
            self.deleted, self.cost = twin.deleted, twin.cost
        self.prove(twin.cost if twin.infeasible else twin.bound)

    def adopt(self, deleted: frozenset[int]) -> None:
        """Offer a solution of the whole instance. A kept twin lets all of its group stay."""
        self.offer(v for v, group in enumerate(self.groups) if deleted.issuperset(group))

    def lifted(self) -> list[int]:
        """The best solution as vertices of the whole instance."""
        return [twin for vertex in self.deleted or () for twin in self.groups[vertex]]
