"""One component of a problem that changes edges. No optimum joins two, so each stands alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from operator import countOf
from typing import TYPE_CHECKING, TypeVar, cast

from twoclub.core.control import Control
from twoclub.core.garbage import uncollected
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome, Pair
from twoclub.solvers.parts.part import Method, Part, ordered
from twoclub.solvers.scheduling.turns import Scheduler

if TYPE_CHECKING:
    from twoclub.solvers.kernels.compiling import Ints, Rows

# Making the parts of a larger graph takes so long that it is skipped once time is up.
_SLOW_TO_SPLIT = 20_000


class EdgePart(Part):
    """Starts from stars around hubs.

    The best solution cuts every edge between two ``homes``, and also changes the pairs ``edits``.
    Vertex ``v`` is ``vertices[v]`` of the whole instance.
    """

    def __init__(self, whole: Instance, component: Sequence[int], problem: str) -> None:
        super().__init__(whole.induced(component), (), problem)
        self.vertices = component
        self.edge_count = sum(map(len, self.instance.neighbours)) // 2
        self.homes: Sequence[int] = stars(self.instance)
        self.edits: frozenset[Pair] = frozenset()
        self.deleted, self.cost = frozenset(), self._cut_by(self.homes)

    @cached_property
    def edges(self) -> list[Pair]:
        """Each with its lower vertex first, in rising order."""
        return [(a, b) for a, row in enumerate(self.instance.neighbours) for b in row if a < b]

    @cached_property
    def arrays(self) -> tuple[Ints, Rows]:
        """For the kernels: where each vertex's neighbours start, and all of them in one row."""
        import numpy as np

        rows = self.instance.neighbours
        starts = np.cumsum([0, *map(len, rows)], dtype=np.int64)
        return starts, np.fromiter(chain.from_iterable(rows), np.int32, 2 * self.edge_count)

    def offer_partition(
        self, homes: Sequence[int], edits: Iterable[Pair] = (), cost: int | None = None
    ) -> None:
        """Keep groups that are 2-clubs after the ``edits`` inside them, if that is the best.

        ``homes`` labels each vertex's group. Whoever knows the ``cost`` saves a pass by giving it.
        """
        inside = frozenset(edits)
        cost = self._cut_by(homes) + len(inside) if cost is None else cost
        if cost < self.cost:
            self.homes, self.edits, self.cost = tuple(homes), inside, cost

    def offer_edits(self, edits: Iterable[Pair]) -> None:
        """Offer a set of pairs whose change leaves only 2-clubs."""
        chosen, homes = frozenset(edits), [0] * len(self.instance)
        for number, cluster in enumerate(self.instance.edited(chosen).components()):
            for vertex in cluster:
                homes[vertex] = number
        inserted = (p for p in chosen if p[1] not in self.instance.neighbours[p[0]])
        self.offer_partition(homes, inserted)

    def learn_from(self, twin: Part) -> None:
        assert isinstance(twin, EdgePart)
        self.offer_partition(twin.homes, twin.edits, twin.cost)
        super().learn_from(twin)

    def _cut_by(self, homes: Sequence[int]) -> int:
        rows = zip(homes, self.instance.neighbours, strict=True)
        inside = sum(countOf(map(homes.__getitem__, row), home) for home, row in rows)
        return self.edge_count - inside // 2


_P = TypeVar("_P", bound=EdgePart)


def stars(instance: Instance) -> list[int]:
    """For each vertex, a hub that is itself or a neighbour."""
    rows, homes = instance.neighbours, [-1] * len(instance)
    for hub in sorted(range(len(rows)), key=lambda vertex: -len(rows[vertex])):
        for vertex in (hub, *rows[hub]) if homes[hub] < 0 else ():
            if homes[vertex] < 0:
                homes[vertex] = hub
    return homes


def solve_parts(
    instance: Instance,
    make: Callable[[list[int]], _P],
    plan: Callable[[_P], Method],
    control: Control,
    start: Outcome,
) -> Outcome:
    """Run the plan on each component that has something to change, going on from ``start``."""
    parts, unchanged = [], [0] * len(instance)
    with uncollected():
        for component in instance.components():
            if len(instance) > _SLOW_TO_SPLIT and not control.remaining():
                return start if start.deleted is not None else _only_stars(instance, start)
            for vertex in component:
                unchanged[vertex] = component[0]
            if len(component) > 3 and not (part := make(component)).closed:
                parts.append(part)
        parts.sort(key=lambda part: len(part.instance))
        if start.deleted is not None:
            _adopt(parts, start)

    def completed(outcome: Outcome) -> Outcome:
        homes, edits = unchanged.copy(), list[Pair]()
        for part in parts:
            names, leaders = part.vertices, dict[int, int]()
            for name, home in zip(names, part.homes, strict=True):
                homes[name] = leaders.setdefault(home, name)
            edits += (ordered(names[one], names[other]) for one, other in part.edits)
        return replace(outcome, edits=frozenset(edits), homes=homes)

    scheduler = Scheduler(parts, control.translating(completed), start.lower_bound)
    return completed(scheduler.work(lambda part: plan(cast("_P", part))))


def _only_stars(instance: Instance, start: Outcome) -> Outcome:
    return Outcome(frozenset(), start.lower_bound, homes=stars(instance))


def _adopt(parts: Sequence[EdgePart], start: Outcome) -> None:
    partners = defaultdict(list)
    for one, other in start.edits:
        partners[one].append(other)
        partners[other].append(one)
    for part in parts:
        index = {old: new for new, old in enumerate(part.vertices)}
        pairs = [(one, other) for one in index for other in partners.get(one, ())]
        if all(other in index for _, other in pairs):  # or else it joins this part to another
            edits = [ordered(index[one], index[other]) for one, other in pairs]
            if start.homes is None:
                part.offer_edits(edits)
            else:
                part.offer_partition([start.homes[vertex] for vertex in index], edits)
