"""Counts true literals in unary, only as far as is asked (Martins et al. 2014)."""

from __future__ import annotations

from collections.abc import Sequence

from twoclub.solvers.backends.sat import Sat


class Totalizer:
    """A binary tree of counters. PySAT has one too, but it takes over Ctrl-C while it builds."""

    def __init__(self, sat: Sat, literals: Sequence[int]) -> None:
        self._sat = sat
        self.size = len(literals)
        self._outputs = list(literals) if self.size == 1 else []
        if self.size > 1:
            self._left = Totalizer(sat, literals[: self.size // 2])
            self._right = Totalizer(sat, literals[self.size // 2 :])

    def at_least(self, count: int) -> int:
        """A literal that is forced true when ``count`` or more of the inputs are."""
        while len(self._outputs) < count:
            self._extend()
        return self._outputs[count - 1]

    def _extend(self) -> None:
        total = len(self._outputs) + 1
        output = self._sat.fresh()
        for left in range(max(0, total - self._right.size), min(total, self._left.size) + 1):
            clause = [output]
            if left:
                clause.append(-self._left.at_least(left))
            if left < total:
                clause.append(-self._right.at_least(total - left))
            self._sat.add(clause)
        self._outputs.append(output)
