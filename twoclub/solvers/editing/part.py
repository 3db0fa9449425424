"""One component of an editing instance."""

from __future__ import annotations

import copy

from twoclub.core.instance import Instance
from twoclub.solvers.edges.part import EdgePart
from twoclub.solvers.parts.part import ordered


class EditPart(EdgePart):
    """Also tries the solution that joins a vertex of highest degree to all the others."""

    def __init__(self, whole: Instance, component: list[int]) -> None:
        super().__init__(whole, component, "editing")
        self._stars = self.homes, self.cost
        rows = self.instance.neighbours
        hub = max(range(len(rows)), key=lambda vertex: len(rows[vertex]))
        if len(rows) - 1 - len(rows[hub]) < self.cost:
            strangers = set(range(len(rows))) - {hub, *rows[hub]}
            self.offer_partition([hub] * len(rows), (ordered(hub, v) for v in strangers))

    def only_cutting(self) -> EdgePart:
        """A copy that is back at the stars, for a search that inserts nothing."""
        part = copy.copy(self)
        (part.homes, part.cost), part.edits = self._stars, frozenset()
        return part
