"""The packing LP over the clusters met so far, whatever it is that a solution keeps or deletes.

A cluster is a set of *items*, vertices or edges, and so is a row. The LP keeps as much weight as it
can in shares of clusters, so that no row meets more than one cluster in all. Floating point only
steers: a bound comes from integer prices and exact pricing.
"""

from __future__ import annotations

import random
from abc import ABC, abstractmethod
from collections.abc import Generator
from dataclasses import dataclass, replace
from types import ModuleType

import numpy as np

from twoclub.solvers.packing import settings
from twoclub.solvers.packing.family import Array, Family
from twoclub.solvers.packing.pricer import STEPS_PER_UNIT, Effort, Offer, Priced
from twoclub.solvers.parts.part import Method, Part

_FINEST_SCALE = 16  # bits of a price after the point
# All weights with their bonuses, and all prices, add up to at most this once they are scaled.
_SAFE_SUM = 2**58
_MOST_STEPS = 30_000_000  # in one call of a kernel, so that Stop is heard

# The way from the root of the tree to a node: items, and whether each is kept.
Decisions = tuple[tuple[int, bool], ...]


@dataclass(frozen=True)
class Node:
    """Choices to keep or delete items, and the prices to start from.

    A deleted item has weight 0. A kept one has a bonus, which the prices at first take back.
    """

    weights: Array
    prices: Array
    kept: tuple[int, ...] = ()
    path: Decisions = ()


@dataclass(frozen=True)
class PricedBound:
    """No solution at the node deletes less than ``value``, which ``proven`` rounds up.

    It is the lower for the profits that pricing has ``found``, and those it left ``undecided``.
    """

    proven: int
    value: float
    found: float
    undecided: float
    offer: Offer
    priced: Priced


class Master(ABC):
    """``clusters`` are the columns, with their ``shares``."""

    def __init__(self, part: Part, weights: Array, kernel: ModuleType, seed: str) -> None:
        self._part, self._weights, self._master = part, weights, kernel
        self._random = np.random.default_rng(random.Random(seed).getrandbits(64))
        self._codes = self._random.integers(2**62, size=len(weights))
        self._total, self._lightest = int(weights.sum()), int(weights.min())
        room = _SAFE_SUM // ((self._total + 1) * (len(weights) + 1))
        self.scale = 2 ** max(0, min(_FINEST_SCALE, room.bit_length() - 1))
        self.node = Node(weights, np.zeros(0))
        self.rows = self.clusters = self._matrix = Family.of([])
        self._rows_of = self.rows.inverted(len(weights))
        self.shares, self._cluster_ages, self._row_ages = np.zeros(0), np.zeros(0), np.zeros(0)

    @abstractmethod
    def start(self) -> Method:
        """Make the first rows and clusters, and prices at which no cluster has a profit."""

    @abstractmethod
    def add_incumbent(self) -> None:
        """Add the clusters of the best known solution."""

    @abstractmethod
    def round(self) -> Method:
        """Offer the solution that takes clusters by falling share."""

    @abstractmethod
    def offer_decided(self) -> None:
        """Offer the node, in which every item is kept or deleted, if that is a solution."""

    @abstractmethod
    def _keeping(self, node: Node, *items: int) -> Node: ...

    @abstractmethod
    def _price(self, offer: Offer, effort: Effort) -> Generator[int, None, Priced]: ...

    def separate(self) -> Generator[int, None, bool]:
        """Add rows that the shares overfill. Returns whether there were any."""
        yield 0
        return False

    def forget_rows(self) -> None:  # noqa: B027
        """Drop rows that have long had no price. Other nodes' prices then no longer fit."""

    def child(self, node: Node, item: int, kept: bool) -> Node:
        """The node in which this item stays, or goes."""
        decided = self._keeping(node, item) if kept else self._deleting(node, item)
        return replace(decided, path=(*node.path, (item, kept)))

    def _deleting(self, node: Node, item: int) -> Node:
        weights = node.weights.copy()
        weights[item] = 0
        return Node(weights, node.prices, node.kept)

    @property
    def unit(self) -> float:
        """The amounts that matter now: an average weight, or the gap if that is less."""
        gap = self._part.cost - self._part.bound
        return float(max(self._lightest, min(self._total / len(self._weights), gap)))

    def optimise(self, moves: int, sweeps: float) -> Generator[int, None, float]:
        """Move the node's prices towards the optimum. Returns an estimate of the weight deleted."""
        weights, stake = self.node.weights, self._at_stake()
        prices = np.clip(np.nan_to_num(self._padded(self.node.prices)), 0, stake)
        values = self.clusters.sums(np.where(weights > 0, weights, -np.inf))
        work = min(_MOST_STEPS // moves, int(sweeps * len(self._matrix.items)))
        kept, done = 0.0, 0
        for step in self._steps():
            seed = int(self._random.integers(2**31))
            kept, spent = self._master.ascend(
                *self._matrix, values, self.shares, prices, step, moves, work, seed
            )
            done += spent
        if not np.isfinite(kept + self.shares.sum()):
            self.shares[:], kept = 0, stake
        self._cluster_ages = np.where(self.shares > 0, 0, self._cluster_ages + 1)
        self._row_ages = np.where(prices > 0, 0, self._row_ages + 1)
        self.node = replace(self.node, prices=prices)
        yield 100 + (2 * done + 10 * len(self.clusters.items)) // STEPS_PER_UNIT
        return float(stake - kept)

    def price(
        self, steps: int, exploring: bool = False, cores: int = 1
    ) -> Generator[int, None, PricedBound]:
        """Add profitable clusters, and bound the node. Each root gets about these ``steps``."""
        scale = self.scale
        offer, effort = self._offer(), self._effort(steps, exploring, cores)
        priced = yield from self._price(offer, effort)
        self.add_clusters(priced.clusters)
        yield 300 + (len(self.clusters.items) + len(self.rows.items)) // 30
        paid, profit, found = (
            sum(each.tolist()) for each in (offer.prices, priced.bound, priced.best)
        )
        exact = self._at_stake() * scale - paid - profit
        amounts = exact / scale, found / scale, (profit - found) / scale
        return PricedBound(-(-exact // scale), *amounts, offer, priced)

    def price_some(self, roots: Array) -> Method:
        """Add profitable clusters with these roots. That gives no bound."""
        effort = replace(self._effort(settings.EXPLORING_EFFORT, True, 1), roots=roots)
        self.add_clusters((yield from self._price(self._offer(), effort)).clusters)
        yield 300 + (len(self.clusters.items) + len(self.rows.items)) // 30

    def _offer(self) -> Offer:
        # Any prices from 0 up give a true bound, whatever floating point has made of them.
        scaled = np.nan_to_num(self._padded(self.node.prices) * self.scale)
        whole = np.ceil(np.clip(scaled, 0, _SAFE_SUM)).astype(np.int64)
        return Offer(self.node.weights * self.scale, self.rows, whole)

    def _effort(self, steps: int, exploring: bool, cores: int) -> Effort:
        tolerance = int(settings.NEGLIGIBLE * self.unit * self.scale)
        return Effort(steps, tolerance, "found" if exploring else "bound", cores=cores)

    def add_clusters(self, found: Family) -> None:
        """Add those that are new, with no share yet."""
        found = found.only(found.unlike(self.clusters, self._codes))
        self.clusters = self.clusters.joined(found)
        self._matrix = self._matrix.joined(self._rows_met(found))
        self.shares = np.r_[self.shares, np.zeros(found.size)]
        self._cluster_ages = np.r_[self._cluster_ages, np.zeros(found.size)]

    def forget_clusters(self, spare: int) -> None:
        """Keep the clusters in use, and about ``spare`` of those used last."""
        most = spare + int(np.count_nonzero(self.shares))
        if self.clusters.size > most:
            ages = self._cluster_ages
            stay = (ages < np.partition(ages, most)[most]) | (ages == 0)
            self.clusters, self._matrix = self.clusters.only(stay), self._matrix.only(stay)
            self.shares, self._cluster_ages = self.shares[stay], ages[stay]

    def kept_shares(self) -> Array:
        """How much of each item is kept."""
        return self.clusters.spread(self.shares, len(self._weights))

    def _steps(self) -> list[float]:
        """Prices must travel as far as the weights are large, and settle as finely as the gap."""
        sizes = [self._total / len(self._weights)]
        while sizes[-1] > settings.STEP_RATIO * self.unit:
            sizes.append(sizes[-1] / settings.STEP_RATIO)
        return [settings.STEP * size for size in sizes]

    def _at_stake(self) -> int:
        return int(np.maximum(self.node.weights, self._weights).sum())

    def _padded(self, prices: Array) -> Array:
        return np.concatenate([prices, np.zeros(self.rows.size - len(prices))])

    def _add_rows(self, found: Family) -> None:
        if found.size:
            self._row_ages = np.r_[self._row_ages, np.zeros(found.size)]
            self._set_rows(self.rows.joined(found))

    def _set_rows(self, rows: Family) -> None:
        self.rows, self._rows_of = rows, rows.inverted(len(self._weights))
        self._matrix = self._rows_met(self.clusters)

    def _rows_met(self, clusters: Family) -> Family:
        return Family(*self._master.rows_met(*clusters, *self._rows_of, self.rows.size))

    @property
    def _bonus(self) -> int:
        """Any bonus gives a true bound. One as large as the best cost gives the best."""
        return min(self._part.cost, _SAFE_SUM // self.scale // (len(self._weights) + 1))
