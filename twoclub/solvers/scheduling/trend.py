"""Whether a method's own lower bound is on its way to the best cost, judged by counted work."""

from __future__ import annotations

from bisect import bisect_right
from typing import Literal

from twoclub.solvers.parts.part import Method, Part

# A bound rises fast if the later half of the work has closed as much as is left of the gap, or has
# brought this share of the bound.
_OF_THE_BOUND = 0.25


class BoundTrend:
    """``watching`` counts the method's work, and ``note`` hears its bounds."""

    def __init__(self, part: Part) -> None:
        self._part = part
        self.work, self._ended = 0, False
        self._works, self._bounds = [0], [0]

    def watching(self, method: Method) -> Method:
        """The method, whose bound counts as slow once it has ended."""
        for work in method:
            self.work += work
            yield work
        self._ended = True

    def note(self, bound: int) -> None:
        self._works.append(self.work)
        self._bounds.append(bound)

    @property
    def bound(self) -> int:
        """The method's own."""
        return self._bounds[-1]

    @property
    def rise(self) -> Literal["fast", "unknown", "slow"]:
        """How the bound rises. That is unknown until there is a first bound."""
        if self._ended:
            return "slow"
        if not (bound := self.bound):
            return "unknown"
        gain = bound - self._bounds[bisect_right(self._works, self.work // 2) - 1]
        enough = min(self._part.cost - bound, _OF_THE_BOUND * bound)
        return "fast" if gain >= enough else "slow"
