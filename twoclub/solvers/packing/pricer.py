"""Runs the pricing kernel over many roots, pausing now and then."""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import dataclass, field
from functools import partial
from types import ModuleType
from typing import Literal

import numpy as np

from twoclub.solvers.backends.threads import at_once
from twoclub.solvers.packing import settings
from twoclub.solvers.packing.family import Array, Family

# The kernels count simple operations, and this many make a unit of work.
STEPS_PER_UNIT = 400
_STEPS_PER_CALL = 40_000_000
_UNLIMITED = 2**60
_FIRST_LOG = 2**16
_NO_LOG = np.empty(0, np.int64)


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
    Several ``cores`` take them in turn, and trade their raised prices whenever they pause.
    """

    steps: int
    tolerance: int = 0
    raising: Literal["bound", "found"] | None = "bound"
    roots: Array | None = None
    cores: int = 1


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

    def price(self, offer: Offer, effort: Effort) -> Generator[int, None, Priced]:
        """Search the roots."""
        roots = np.flatnonzero(offer.weights)[::-1] if effort.roots is None else effort.roots
        results, priced = np.zeros((3, self._graph.size), np.int64), offer.prices > 0
        rows_of, prices = offer.rows.only(priced).inverted(self._graph.size), offer.prices[priced]
        lanes = [
            self._lane(offer, effort, rows_of, roots[at :: effort.cores], results)
            for at in range(effort.cores)
        ]
        while busy := [lane for lane in lanes if not lane.is_done]:
            copies = [prices.copy() for _ in busy]
            work = at_once([partial(x.go_on, own) for x, own in zip(busy, copies, strict=True)])
            prices += sum(own - prices for own in copies)
            yield sum(work)
        raised = offer.prices.copy()
        raised[priced] = prices
        found = np.concatenate([each for lane in lanes for each in lane.found])
        return Priced(Family.unpacked(found), results[0], results[1], results[2], raised)

    def steps(self, offer: Offer) -> Generator[int, None, Array]:
        """The kernel's log of why no cluster has a profit. Rows are numbered among the priced."""
        results, priced = np.zeros((3, self._graph.size), np.int64), offer.prices > 0
        rows_of, prices = offer.rows.only(priced).inverted(self._graph.size), offer.prices[priced]
        roots = np.flatnonzero(offer.weights)[::-1]
        lane = self._lane(offer, Effort(_UNLIMITED), rows_of, roots, results)
        log, logs = np.empty(_FIRST_LOG, np.int64), [np.zeros(0, np.int64)]
        while not lane.is_done:
            before = lane.memory.copy(), lane.run.copy()
            yield lane.go_on(prices, log)
            if (logged := lane.run[self._kernel.LOGGED]) > len(log):
                log = np.empty(2 * logged, np.int64)
                lane.memory, lane.run = before
            else:
                logs.append(log[:logged].copy())
        if results[1].any():
            raise RuntimeError("Bug in twoclub: the prices of a proof leave a profit.")
        return np.concatenate(logs)

    def _lane(
        self, offer: Offer, effort: Effort, rows_of: Family, roots: Array, results: Array
    ) -> _Lane:
        kernel, size = self._kernel, self._graph.size
        run = np.zeros(kernel.RUN_LENGTH, np.int64)
        run[[kernel.DEPTH, kernel.EFFORT, kernel.TOLERANCE]] = -1, effort.steps, effort.tolerance
        run[kernel.CLIQUES] = self._cliques
        run[kernel.RAISING] = {"found": 0, "bound": 1, None: -1}[effort.raising]
        run[kernel.DEAR] = settings.DEAR_ROW * int(np.median(offer.weights))
        memory = np.full((kernel.MEMORY_ROWS, size + np.count_nonzero(offer.prices) + 1), -1)
        given = (*self._graph, offer.weights, *rows_of)
        return _Lane(kernel, given, roots.copy(), memory, run, results)


@dataclass
class _Lane:
    """One core's roots, and where its search stands. ``given`` are the kernel's first arguments."""

    kernel: ModuleType
    given: tuple[Array, ...]
    roots: Array
    memory: Array
    run: Array
    results: Array
    found: list[Array] = field(default_factory=lambda: [np.zeros(0, np.int32)])

    @property
    def is_done(self) -> bool:
        return bool(self.run[self.kernel.AT] >= len(self.roots))

    def go_on(self, prices: Array, log: Array = _NO_LOG) -> int:
        """One call of the kernel, which raises the ``prices``. Returns its work."""
        kernel, run, size = self.kernel, self.run, self.results.shape[1]
        found, first = np.empty(min(200 * size, 2_000_000) + 4 * size, np.int32), run[kernel.AT]
        kernel.price(
            *self.given, prices, self.roots,
            self.memory, run, self.results, found, log, _STEPS_PER_CALL,
        )  # fmt: skip
        self.found.append(found[: run[kernel.FOUND]].copy())
        return 100 + int(3 * (run[kernel.AT] - first) + run[kernel.WORK] // STEPS_PER_UNIT)
