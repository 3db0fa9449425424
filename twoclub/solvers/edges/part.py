"""One component of a problem that changes edges. No optimum joins two, so each stands alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar, cast

from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome, Pair
from twoclub.solvers.parts.part import Method, Part, ordered
from twoclub.solvers.scheduling.turns import Scheduler


class EdgePart(Part):
    """Starts from stars around hubs, with every edge between them cut."""

    def __init__(self, whole: Instance, component: Sequence[int], problem: str) -> None:
        super().__init__(whole.induced(component), [[vertex] for vertex in component], problem)
        rows = self.instance.neighbours
        self.edges = [(a, b) for a, row in enumerate(rows) for b in row if a < b]
        self.deleted, self.cost = frozenset(), sum(map(len, rows)) + 1
        home = [-1] * len(rows)
        for hub in sorted(range(len(rows)), key=lambda vertex: -len(rows[vertex])):
            for vertex in (hub, *rows[hub]) if home[hub] < 0 else ():
                home[vertex] = hub if home[vertex] < 0 else home[vertex]
        self.offer_partition(home)

    def offer_edits(self, edits: Iterable[Pair]) -> None:
        """Keep a set of pairs whose change leaves only 2-clubs, if it is the best."""
        chosen = frozenset(edits)
        if len(chosen) < self.cost:
            self.edits, self.cost = chosen, len(chosen)

    def offer_partition(self, home: Sequence[int]) -> None:
        """Offer to cut the edges between 2-clubs. ``home`` names each vertex's."""
        self.offer_edits(cut_by(self.instance.neighbours, home))

    def homes(self, edits: Iterable[Pair]) -> list[int]:
        """The number of each vertex's component, once these pairs are changed."""
        home = [0] * len(self.instance)
        for number, cluster in enumerate(self.instance.edited(edits).components()):
            for vertex in cluster:
                home[vertex] = number
        return home


_P = TypeVar("_P", bound=EdgePart)


def cut_by(rows: Sequence[Sequence[int]], home: Sequence[int]) -> list[Pair]:
    """The edges whose ends have different homes."""
    return [(u, v) for u, row in enumerate(rows) for v in row if u < v and home[u] != home[v]]


def solve_parts(
    instance: Instance,
    make: Callable[[list[int]], _P],
    plan: Callable[[_P], Method],
    control: Control,
    start: Outcome,
) -> Outcome:
    """Run the plan on each component that has something to change, going on from ``start``."""
    parts = [make(component) for component in instance.components() if len(component) > 3]
    parts = sorted((part for part in parts if not part.closed), key=lambda p: len(p.instance))
    if start.deleted is not None:
        partners = defaultdict(list)
        for one, other in start.edits:
            partners[one].append(other)
            partners[other].append(one)
        for part in parts:
            index = {group[0]: vertex for vertex, group in enumerate(part.groups)}
            pairs = [(one, other) for one in index for other in partners[one]]
            if all(other in index for _, other in pairs):  # or else it joins this part to another
                part.offer_edits(ordered(index[one], index[other]) for one, other in pairs)
    return Scheduler(parts, control, start.lower_bound).work(lambda part: plan(cast("_P", part)))
