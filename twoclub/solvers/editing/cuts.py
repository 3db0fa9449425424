"""The editing ILP's variables, and the rows that a fractional point breaks.

Each pair has a variable "is an edge" and a variable "shares a cluster"; for an edge of the input
they are one. Every row is a clause: one of its ``true`` variables is 1, or a ``false`` one is 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from twoclub.core.instance import Instance

Array = NDArray[Any]
_BROKEN = 1e-3


class Row(NamedTuple):
    """The ``true`` variables, less the ``false`` ones, sum to at least ``1 - len(false)``."""

    true: list[int]
    false: list[int]


class Model:
    """There are ``offset + costs . x`` edits. The first variables are the edges of ``pairs``."""

    def __init__(self, instance: Instance) -> None:
        size = len(instance)
        self._input = np.zeros((size, size), bool)
        for vertex, row in enumerate(instance.neighbours):
            self._input[vertex, list(row)] = True
        self.pairs = np.triu_indices(size, 1)
        given = self._input[self.pairs]
        edges = np.arange(len(given))
        shared = np.where(given, edges, len(given) + np.cumsum(~given) - 1)
        self._edge, self._shared = np.zeros((2, size, size), np.int64)
        for table, numbers in (self._edge, edges), (self._shared, shared):
            table[self.pairs] = table.T[self.pairs] = numbers
        self.costs = np.r_[np.where(given, -1.0, 1.0), np.zeros(np.count_nonzero(~given))]
        self.offset = int(given.sum())

    def broken_rows(self, point: Array) -> Iterator[list[Row]]:
        """For each vertex in turn, the most broken rows of its pairs with higher vertices."""
        edge, shared = point[self._edge], point[self._shared]
        np.fill_diagonal(edge, 0)
        np.fill_diagonal(shared, 0)
        # Between equal values an insertion makes the stronger row, since it is not free.
        ranks = edge + 1e-6 * self._input
        for a in range(len(edge) - 1):
            later = np.arange(a + 1, len(edge))
            between = shared[a] + shared[later]
            via = between.argmax(1)
            rows = [
                Row([self._shared[a, b]], [self._shared[a, c], self._shared[c, b]])
                for b, c in zip(later, via, strict=True)
                if shared[a, c] + shared[c, b] - 1 > shared[a, b] + _BROKEN
            ]
            for b in later[edge[a, later] > shared[a, later] + _BROKEN]:
                rows.append(Row([self._shared[a, b]], [self._edge[a, b]]))
            ways = edge[a, later] + np.minimum(edge[a], edge[later]).sum(1)
            for b in later[ways < shared[a, later] - _BROKEN]:
                # A path of two steps needs both of its edges, so either one may stand for it.
                weaker = np.where(ranks[a] <= ranks[b], self._edge[a], self._edge[b])
                steps = [self._edge[a, b], *np.delete(weaker, [a, b])]
                rows.append(Row(steps, [self._shared[a, b]]))
            yield rows

    def edits(self, point: Array) -> list[tuple[int, int]]:
        """The pairs that a whole-numbered point changes."""
        changed = (point[: len(self.pairs[0])] > 0.5) != self._input[self.pairs]
        return list(zip(*(ends[changed].tolist() for ends in self.pairs), strict=True))
