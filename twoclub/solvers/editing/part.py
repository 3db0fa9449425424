"""One component of an editing instance. No optimum joins two components, so each stands alone."""

from __future__ import annotations

from collections.abc import Iterable

from twoclub.core.instance import Instance
from twoclub.core.solution import Pair
from twoclub.solvers.part import Part


def ordered(one: int, other: int) -> Pair:
    """The pair with its lower vertex first."""
    return (one, other) if one < other else (other, one)


class EditPart(Part):
    """Starts from the solution that joins a vertex of highest degree to all the others."""

    def __init__(self, whole: Instance, component: list[int]) -> None:
        super().__init__(whole.induced(component), [[vertex] for vertex in component], "editing")
        rows = self.instance.neighbours
        hub = max(range(len(rows)), key=lambda vertex: len(rows[vertex]))
        self.deleted = frozenset()
        self.offer_edits(ordered(hub, v) for v in set(range(len(rows))) - {hub, *rows[hub]})

    def offer_edits(self, edits: Iterable[Pair]) -> None:
        """Keep a set of pairs whose change leaves only 2-clubs, if it is the best."""
        chosen = frozenset(edits)
        if len(chosen) < self.cost:
            self.edits, self.cost = chosen, len(chosen)

    def adopt_edits(self, edits: Iterable[Pair]) -> None:
        """Offer a solution of the whole instance, unless it joins this part to another."""
        index = {group[0]: vertex for vertex, group in enumerate(self.groups)}
        mine = [pair for pair in edits if pair[0] in index or pair[1] in index]
        if all(one in index and other in index for one, other in mine):
            self.offer_edits((index[one], index[other]) for one, other in mine)
