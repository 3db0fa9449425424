"""Runs the pricing kernel over many roots, pausing now and then."""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import dataclass
from types import ModuleType
from typing import Literal

import numpy as np

from twoclub.solvers.packing import settings
from twoclub.solvers.packing.family import Array, Family

# The kernels count simple operations, and this many make a unit of work.
STEPS_PER_UNIT = 400
_STEPS_PER_CALL = 40_000_000
_UNLIMITED = 2**60
_FIRST_LOG = 2**16


@dataclass(frozen=True)
class Offer:
    """Whole ``weights`` of vertices, 0 for the deleted, and whole ``prices`` of ``rows``."""

    weights: Array
    rows: Family
    prices: Array


@dataclass(frozen=True)
class Effort:
    """A root is searched for some ``steps``, and then settles for about ``tolerance`` more.

    One of its rows then rises in price by its bound, by the profit found, or not at all. Only the
    ``roots`` are searched, if they are given; otherwise all that are not deleted, highest first.
    """

    steps: int
    tolerance: int = 0
    raising: Literal["bound", "found"] | None = "bound"
    roots: Array | None = None


@dataclass(frozen=True)
class Priced:
    """Profitable ``clusters``; and by root, the ``best`` profit, a ``bound``, and the ``steps``.

    Prices that were ``raised`` by the bounds leave no profit to a root in a priced row.
    """

    clusters: Family
    best: Array
    bound: Array
    steps: Array
    raised: Array

    def cheap_roots(self) -> Array | None:
        """Roots that had most of the profit for a small share of the steps, if there are such."""
        order = np.argsort(self.steps, kind="stable")
        cheap = order[np.cumsum(self.steps[order]) <= settings.CHEAP_STEPS * self.steps.sum()]
        if self.best[cheap].sum() <= settings.CHEAP_PROFIT * self.best.sum():
            return None
        return np.sort(cheap[self.steps[cheap] > 0])[::-1].copy()


class Pricer:
    """Prices the clusters of one graph."""

    def __init__(self, kernel: ModuleType, graph: Family, cliques: bool) -> None:
        self._kernel = kernel
        self._graph = graph
        self._cliques = cliques
        self._found = np.empty(min(200 * graph.size, 2_000_000) + 4 * graph.size, np.int32)

    def price(self, offer: Offer, effort: Effort) -> Generator[int, None, Priced]:
        """Search the roots."""
        return self._run(offer, effort, None)

    def steps(self, offer: Offer) -> Generator[int, None, Array]:
        """The kernel's log of why no cluster has a profit. Rows are numbered among the priced."""
        logs: list[Array] = []
        priced = yield from self._run(offer, Effort(_UNLIMITED), logs)
        if priced.bound.any():
            raise RuntimeError("Bug in twoclub: the prices of a proof leave a profit.")
        return np.concatenate([np.zeros(0, np.int64), *logs])

    def _run(
        self, offer: Offer, effort: Effort, logs: list[Array] | None
    ) -> Generator[int, None, Priced]:
        kernel, size, priced = self._kernel, self._graph.size, offer.prices > 0
        roots = np.flatnonzero(offer.weights)[::-1].copy() if effort.roots is None else effort.roots
        rows_of, prices = offer.rows.only(priced).inverted(size), offer.prices[priced]
        memory = np.full((kernel.MEMORY_ROWS, size + len(prices) + 1), -1)
        results, run = np.zeros((3, size), np.int64), np.zeros(kernel.RUN_LENGTH, np.int64)
        run[[kernel.DEPTH, kernel.EFFORT, kernel.TOLERANCE]] = -1, effort.steps, effort.tolerance
        run[kernel.CLIQUES] = self._cliques
        run[kernel.RAISING] = {"found": 0, "bound": 1, None: -1}[effort.raising]
        run[kernel.DEAR] = settings.DEAR_ROW * int(np.median(offer.weights))
        found, log = [self._found[:0]], np.empty(0 if logs is None else _FIRST_LOG, np.int64)
        while run[kernel.AT] < len(roots):
            before = memory.copy() if len(log) else memory, run.copy()
            kernel.price(
                *self._graph, offer.weights, *rows_of, prices, roots,
                memory, run, results, self._found, log, _STEPS_PER_CALL,
            )  # fmt: skip
            roots_done = run[kernel.AT] - before[1][kernel.AT]
            yield 100 + int(3 * roots_done + run[kernel.WORK] // STEPS_PER_UNIT)
            found.append(self._found[: run[kernel.FOUND]].copy())
            if logs is not None and run[kernel.LOGGED] > len(log):
                log = np.empty(2 * run[kernel.LOGGED], np.int64)
                memory, run = before
            elif logs is not None:
                logs.append(log[: run[kernel.LOGGED]].copy())
        raised = offer.prices.copy()
        raised[priced] = prices
        return Priced(
            Family.unpacked(np.concatenate(found)), results[0], results[1], results[2], raised
        )
