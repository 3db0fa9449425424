"""Runs the pricing kernel over many roots, pausing now and then."""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import dataclass
from types import ModuleType

import numpy as np

from twoclub.solvers.packing.family import Array, Family

# The kernels count simple operations, and this many make a unit of work.
STEPS_PER_UNIT = 400
_STEPS_PER_CALL = 40_000_000


@dataclass(frozen=True)
class Priced:
    """Profitable ``clusters``; and by root, the ``best`` profit found and a ``bound`` on it."""

    clusters: Family
    best: Array
    bound: Array


class Pricer:
    """Prices the clusters of one graph."""

    def __init__(self, kernel: ModuleType, graph: Family, cliques: bool) -> None:
        self._kernel = kernel
        self._graph = graph
        self._cliques = cliques
        self._found = np.empty(min(200 * graph.size, 2_000_000) + 4 * graph.size, np.int32)

    def price(
        self, weights: Array, rows: Family, prices: Array, roots: Array, effort: int, tolerance: int
    ) -> Generator[int, None, Priced]:
        """Search each root for ``effort`` steps, and then settle for about ``tolerance`` more."""
        kernel, size = self._kernel, self._graph.size
        rows_of, prices = rows.only(prices > 0).inverted(size), prices[prices > 0]
        memory = np.full((5, max(size + 1, len(prices))), -1)
        results, run = np.zeros((2, size), np.int64), np.zeros(10, np.int64)
        run[[kernel.DEPTH, kernel.EFFORT]] = -1, effort
        run[[kernel.TOLERANCE, kernel.CLIQUES]] = tolerance, self._cliques
        found = [self._found[:0]]
        while run[kernel.AT] < len(roots):
            first = int(run[kernel.AT])
            kernel.price(
                *self._graph, weights, *rows_of, prices, roots,
                memory, run, results, self._found, _STEPS_PER_CALL,
            )  # fmt: skip
            found.append(self._found[: run[kernel.FOUND]].copy())
            yield 100 + int(3 * (run[kernel.AT] - first) + run[kernel.WORK] // STEPS_PER_UNIT)
        return Priced(Family.unpacked(np.concatenate(found)), *results)
