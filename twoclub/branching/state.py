"""The instance (G, k, F, w) at one moment of the search, and the changes that lead to the next.

Vertex sets are bitsets. Budgets and prices are whole numbers or ``math.inf``.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from twoclub.branching.cuts import pieces_around_cut_vertices
from twoclub.core.bitsets import components, lowest, mask_of, members, neighbourhood
from twoclub.core.instance import Instance

Path = tuple[int, int, int, int]
EVERYONE = -1  # the set with every bit


@dataclass(frozen=True)
class Witness:
    """Why a step is right. The fields are those under "Evidence" in docs/trace-format.md."""

    path: Path | None = None
    packing: Mapping[Path, float] = field(default_factory=dict)
    centre: int | None = None
    shared: int = 0
    groups: Sequence[int] = ()
    robustness: Sequence[tuple[int, int, float]] = ()
    cut: int = 0


@dataclass(frozen=True)
class Change:
    """What a rule or a branch does. The ``merged`` vertices join ``witness.centre``.

    A rule that relies on the budget gives its ``margin``: the least raise that would void it.
    """

    deleted: int = 0
    aside: int = 0
    merged: int = 0
    permanent: int = 0
    standins: int = 0
    witness: Witness = field(default_factory=Witness)
    margin: float = math.inf


class Layers(NamedTuple):
    """The vertices that are t, u and v of some restricted P4 that starts at one vertex s."""

    first: int
    second: int
    third: int


class Hanging(NamedTuple):
    """The components of G - ``centre`` next to it: the 2-clubs, and the union of the others."""

    centre: int
    clubs: list[int]
    rest: int


@dataclass(frozen=True, eq=False)
class State:
    """The working graph is the input graph on ``alive``. Never changed: ``after`` makes the next.

    ``twins`` maps a vertex to those merged into it, and ``deleted`` includes such twins. ``poll``
    raises when the search must stop.
    """

    adjacency: Sequence[int]
    weights: Sequence[int]
    alive: int
    permanent: int
    budget: float
    poll: Callable[[], None]
    deleted: int = 0
    cost: int = 0
    twins: Mapping[int, int] = field(default_factory=dict)
    # An earlier state's ``near``, which still holds outside ``stale``.
    earlier_near: Sequence[int] = ()
    stale: int = 0

    @classmethod
    def of(
        cls, instance: Instance, budget: float = math.inf, poll: Callable[[], None] = lambda: None
    ) -> State:
        """The state before anything has happened."""
        adjacency = []
        for row in instance.neighbours:
            poll()
            adjacency.append(mask_of(row))
        everyone = (1 << len(instance)) - 1
        permanent = mask_of(instance.permanent)
        start = cls(adjacency, instance.weights, everyone, permanent, budget, poll)
        return replace(start, earlier_near=[0] * len(instance), stale=everyone)

    def after(self, change: Change) -> State:
        """The state once the change is made."""
        weights, twins, permanent = self.weights, self.twins, self.permanent | change.permanent
        if change.merged and (keeper := change.witness.centre) is not None:
            weights = list(weights)
            weights[keeper] += self.weight(change.merged)
            twins = {**twins, keeper: twins.get(keeper, 0) | self.with_twins(change.merged)}
        price = self.weight(change.deleted)
        near, stale = self._known_near()
        return replace(
            self,
            weights=weights,
            alive=self.alive & ~(change.deleted | change.aside | change.merged),
            permanent=permanent,
            budget=self.budget - price,
            deleted=self.deleted | self.with_twins(change.deleted),
            cost=self.cost + price,
            twins=twins,
            earlier_near=near,
            # Only a deletion can lengthen a path among the vertices that remain.
            stale=stale | neighbourhood(self.adjacency, change.deleted),
        )

    def focus(self, alive: int, budget: float) -> State:
        """The same progress, at work on the components ``alive`` with a budget of their own."""
        near, stale = self._known_near()
        return replace(self, alive=alive, budget=budget, earlier_near=near, stale=stale)

    def each(self, mask: int) -> Iterator[int]:
        """The members of a set, for a loop that is slow enough to need stopping."""
        for vertex in members(mask):
            self.poll()
            yield vertex

    def neighbours(self, vertex: int) -> int:
        return self.adjacency[vertex] & self.alive

    def with_twins(self, mask: int) -> int:
        """The set together with everything merged into its members."""
        for vertex in members(mask):
            mask |= self.twins.get(vertex, 0)
        return mask

    def weight(self, mask: int) -> int:
        return sum(self.weights[vertex] for vertex in members(mask))

    def price(self, mask: int) -> float:
        """What it costs to delete the whole set: infinite if a member is permanent."""
        if mask & self.permanent:
            return math.inf
        return sum((mask & plane).bit_count() << bit for bit, plane in self._weight_planes)

    @cached_property
    def prices(self) -> dict[int, float]:
        """What it costs to delete each vertex."""
        prices: dict[int, float] = {vertex: self.weights[vertex] for vertex in members(self.alive)}
        return prices | dict.fromkeys(members(self.alive & self.permanent), math.inf)

    @cached_property
    def near(self) -> Sequence[int]:
        """Per vertex, those at most two steps away. The sets may include vertices not alive."""
        if not self.stale & self.alive:
            return self.earlier_near
        near = list(self.earlier_near)
        for vertex in self.each(self.stale & self.alive):
            near[vertex] = self._within_two(vertex)
        return near

    @cached_property
    def components(self) -> list[int]:
        return list(components(self.adjacency, self.alive))

    @cached_property
    def layers(self) -> dict[int, Layers]:
        """The layers of each vertex at which a restricted P4 starts."""
        return {s: layers for s in self.each(self.alive) if (layers := self.layers_at(s))}

    def layers_at(self, s: int) -> Layers | None:
        """The layers of one vertex, if a restricted P4 starts there."""
        if "layers" in vars(self):
            return self.layers.get(s)
        adjacency, alive, near = self.adjacency, self.alive, self.near[s]
        second = reached = 0
        if far := alive & ~near:
            for u in members(alive & near & ~adjacency[s]):
                if adjacency[u] & far:
                    second |= 1 << u
                    reached |= adjacency[u]
        return Layers(reached & adjacency[s] & alive, second, reached & far) if second else None

    @cached_property
    def hanging(self) -> list[Hanging]:
        """Each vertex that is not permanent and whose removal would leave a 2-club beside it."""
        found = []
        for component in self.components:
            around = pieces_around_cut_vertices(self.adjacency, component)
            for centre in members(self._lone_outliers(component)):
                around.setdefault(centre, [component ^ 1 << centre])
            for centre in self.each(mask_of(around) & ~self.permanent):
                if clubs := [piece for piece in around[centre] if self._is_club(piece)]:
                    found.append(Hanging(centre, clubs, component ^ sum(clubs) ^ 1 << centre))
        return found

    def hanging_on(self, among: int) -> list[Hanging]:
        """Those of ``hanging`` whose centre is in the set."""
        return [each for each in self.hanging if among >> each.centre & 1]

    def all_near(self, mask: int) -> bool:
        """Whether the members are pairwise within two steps, through any vertex that is alive."""
        near = self.near
        return not any(mask & ~near[vertex] for vertex in members(mask))

    def forget(self) -> None:
        """Free the large tables of a state that waits while its subtree is searched."""
        for table in ("layers", "hanging", "prices"):
            vars(self).pop(table, None)

    def _known_near(self) -> tuple[Sequence[int], int]:
        if "near" in vars(self):
            return self.near, self.stale & ~self.alive
        return self.earlier_near, self.stale

    def _within_two(self, vertex: int) -> int:
        adjacency, first = self.adjacency, self.neighbours(vertex)
        others = self.alive & ~first
        if first.bit_count() < others.bit_count():
            second = neighbourhood(adjacency, first)
        else:
            second = mask_of(other for other in members(others) if adjacency[other] & first)
        return first | second | 1 << vertex

    def _is_club(self, piece: int) -> bool:
        return self.all_near(piece) and all(
            not piece & ~(neighbourhood(self.adjacency, first) | first | 1 << vertex)
            for vertex in self.each(piece)
            for first in [self.adjacency[vertex] & piece]
        )

    def _lone_outliers(self, component: int) -> int:
        """Besides cut vertices, only an end of every far pair can leave a 2-club behind."""
        for vertex in members(component):
            if far := component & ~self.near[vertex]:
                return 1 << vertex | 1 << lowest(far)
        return 0

    @cached_property
    def _weight_planes(self) -> list[tuple[int, int]]:
        """For each binary digit, the vertices whose weight has it, so that sums are bit counts."""
        planes: dict[int, int] = {}
        for vertex in members(self.alive):
            for bit in members(self.weights[vertex]):
                planes[bit] = planes.get(bit, 0) | 1 << vertex
        return list(planes.items())
