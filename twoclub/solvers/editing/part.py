"""One component of an editing instance."""

from __future__ import annotations

from twoclub.core.instance import Instance
from twoclub.solvers.edges.part import EdgePart
from twoclub.solvers.parts.part import ordered


class EditPart(EdgePart):
    """Also tries the solution that joins a vertex of highest degree to all the others."""

    def __init__(self, whole: Instance, component: list[int]) -> None:
        super().__init__(whole, component, "editing")
        rows = self.instance.neighbours
        hub = max(range(len(rows)), key=lambda vertex: len(rows[vertex]))
        self.offer_edits(ordered(hub, v) for v in set(range(len(rows))) - {hub, *rows[hub]})
