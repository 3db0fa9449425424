"""The LP over the clusters and cliques met so far, and the steps that extend it.

It keeps as much weight as it can in shares of clusters, so that no clique meets more than one
cluster in all. Floating point only steers: a bound comes from integer prices and exact pricing.
"""

from __future__ import annotations

import random
from collections.abc import Generator
from dataclasses import dataclass
from types import ModuleType

import numpy as np

from twoclub.solvers.packing.family import Array, Family
from twoclub.solvers.packing.pricer import STEPS_PER_UNIT, Pricer
from twoclub.solvers.part import Method, Part

_FINEST_SCALE = 16  # bits of a price after the point
_MOST_STEPS = 30_000_000
_EDGES_PER_CALL = 200
_STEP = 0.3  # average weights by which a price moves for each share too many
_ROW_LIFE = 10
_OVERFULL = 1.01
_GREEDY_SHARE = 0.7  # of the cliques tried, which do not start from a random edge


@dataclass(frozen=True)
class Node:
    """Choices to keep or delete vertices, and the prices to start from.

    A deleted vertex has weight 0. A kept one has a bonus, which its own row at first takes back.
    """

    weights: Array
    centre: Array
    kept: tuple[int, ...] = ()


@dataclass(frozen=True)
class Bound:
    """No solution at the node deletes less than ``value``, which ``proven`` rounds up.

    It is the lower for the profits that pricing has ``found``, and those it left ``undecided``.
    """

    proven: int
    value: float
    found: float
    undecided: float


class Relaxation:
    """``clusters`` are the columns, with their ``shares``; ``rows`` are cliques."""

    def __init__(self, part: Part, master: ModuleType, pricing: ModuleType, seed: str) -> None:
        instance, size = part.instance, len(part.instance)
        self._part = part
        self._master = master
        self._random = np.random.default_rng(random.Random(seed).getrandbits(64))
        self._graph = Family.of(instance.neighbours)
        self._pricer = Pricer(pricing, self._graph, cliques=part.problem == "cvd")
        self._codes = self._random.integers(2**62, size=size)
        self._weights = np.array(instance.weights, np.int64)
        self._total = sum(instance.weights)
        self._scale = 2 ** max(0, min(_FINEST_SCALE, 58 - (self._total * size).bit_length()))
        self._own_rows: dict[int, int] = {}
        self._offered: frozenset[int] | None = None
        self.unit = self._total / size
        self.node = Node(self._weights, np.zeros(0))
        self.rows = self.clusters = self._matrix = Family.of([])
        self._rows_of = self.rows.inverted(size)
        self.shares, self._cluster_ages, self._row_ages = np.zeros(0), np.zeros(0), np.zeros(0)

    def start(self) -> Method:
        """Cover the vertices with cliques, at prices that no cluster can beat."""
        size = len(self._weights)
        alone = Family.of([[vertex] for vertex in range(size)])
        self._add_rows((yield from self._cliques(alone, np.ones(size), 0.0))[0])
        centre = self.rows.sums(self._weights / self._rows_of.lengths)
        self.node = Node(self._weights, centre)
        self.add_clusters(alone)
        for vertex in sorted(self._part.instance.permanent):
            self._own_rows[vertex] = self.rows.size + len(self._own_rows)
        self._add_rows(Family.of([[vertex] for vertex in self._own_rows]))
        self.node = self.keeping(self.node, *self._own_rows)

    def keeping(self, node: Node, *vertices: int) -> Node:
        """The node in which these vertices stay."""
        for vertex in vertices:
            if vertex not in self._own_rows:
                self._own_rows[vertex] = self.rows.size
                self._add_rows(Family.of([[vertex]]))
        weights, centre = node.weights.copy(), self._padded(node.centre)
        weights[list(vertices)] += self._part.cost
        centre[[self._own_rows[vertex] for vertex in vertices]] += self._part.cost
        return Node(weights, centre, (*node.kept, *vertices))

    def deleting(self, node: Node, vertex: int) -> Node:
        """The node in which this vertex goes."""
        weights = node.weights.copy()
        weights[vertex] = 0
        return Node(weights, node.centre, node.kept)

    def optimise(self, rounds: int, sweeps: int) -> Generator[int, None, float]:
        """Move the node's prices towards the optimum. Returns an estimate of the weight deleted."""
        weights, centre = self.node.weights, self._padded(self.node.centre)
        values = self.clusters.sums(np.where(weights > 0, weights, -np.inf))
        steps = min(_MOST_STEPS // rounds, sweeps * len(self._matrix.items))
        seed = int(self._random.integers(2**31))
        kept, done = self._master.ascend(
            *self._matrix, values, self.shares, centre, _STEP * self.unit, rounds, steps, seed
        )
        self._cluster_ages = np.where(self.shares > 0, 0, self._cluster_ages + 1)
        self._row_ages = np.where(centre > 0, 0, self._row_ages + 1)
        self.node = Node(weights, centre, self.node.kept)
        yield 100 + (2 * done + 10 * len(self.clusters.items)) // STEPS_PER_UNIT
        return float(self._at_stake() - kept)

    def price(self, effort: int) -> Generator[int, None, Bound]:
        """Add profitable clusters, and bound the node. ``effort`` is the steps for each root."""
        scale, weights = self._scale, self.node.weights
        prices = np.ceil(
            np.minimum(self._padded(self.node.centre) * scale, 2**61 // self.rows.size)
        )
        whole = prices.astype(np.int64)
        roots = np.flatnonzero(weights)[::-1].copy()
        priced = yield from self._pricer.price(
            weights * scale, self.rows, whole, roots, effort, int(self.unit * scale / 20)
        )
        self.add_clusters(priced.clusters)
        yield 300 + (len(self.clusters.items) + len(self.rows.items)) // 30
        profit, found = sum(priced.bound.tolist()), sum(priced.best.tolist())
        exact = self._at_stake() * scale - int(whole.sum()) - profit
        return Bound(-(-exact // scale), exact / scale, found / scale, (profit - found) / scale)

    def separate(self) -> Generator[int, None, bool]:
        """Add cliques that the shares overfill. Returns whether there were any."""
        used = self.shares > 0
        found, loads = yield from self._cliques(
            self.clusters.only(used), self.shares[used], _OVERFULL
        )
        most = 20 + len(self._weights) // 5
        if found.size > most:
            found = found.only(loads >= np.sort(loads)[-most])
        self._add_rows(found)
        yield 100 + (len(self._matrix.items) // 30 if found.size else 0)
        return found.size > 0

    def add_incumbent(self) -> None:
        """Add the clusters of the best known solution."""
        if self._part.deleted is not None and self._part.deleted is not self._offered:
            self._offered = self._part.deleted
            self.add_clusters(Family.of(self._part.instance.components(self._offered)))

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

    def forget_rows(self) -> None:
        """Drop rows that have long had no price. Other nodes' prices then no longer fit."""
        stay = self._row_ages < _ROW_LIFE
        stay[list(self._own_rows.values())] = True
        bare = self._rows_of.sums(stay.astype(np.int64)) == 0
        stay |= self.rows.sums(bare.astype(np.int64)) > 0
        if stay.mean() < 0.95:
            numbers = np.cumsum(stay) - 1
            self._own_rows = {v: int(numbers[row]) for v, row in self._own_rows.items()}
            self.node = Node(
                self.node.weights, self._padded(self.node.centre)[stay], self.node.kept
            )
            self._row_ages = self._row_ages[stay]
            self._set_rows(self.rows.only(stay))

    def kept_shares(self) -> Array:
        """How much of each vertex is kept."""
        return self.clusters.spread(self.shares, len(self._weights))

    def round(self) -> Method:
        """Offer the solution that takes clusters by falling share."""
        order = np.argsort(-self.shares, kind="stable")
        kept = self._master.pack(*self._graph, *self.clusters, order)
        if self._weights[~kept].sum() < self._part.cost:
            self._part.offer(np.flatnonzero(~kept).tolist())
        yield 50 + (len(self.clusters.items) + len(self._graph.items)) // 200

    def _at_stake(self) -> int:
        return int(np.maximum(self.node.weights, self._weights).sum())

    def _padded(self, centre: Array) -> Array:
        return np.concatenate([centre, np.zeros(self.rows.size - len(centre))])

    def _cliques(
        self, clusters: Family, shares: Array, least: float
    ) -> Generator[int, None, tuple[Family, Array]]:
        """New cliques that meet over ``least``, grown from a random edge at each vertex."""
        graph, size = self._graph, len(self._weights)
        partners = graph.items[graph.starts[:-1] + self._random.integers(graph.lengths)]
        partners[self._random.random(size) < (_GREEDY_SHARE if least else 0)] = -1
        edges, clusters_of = np.stack([np.arange(size), partners], 1), clusters.inverted(size)
        found, loads = [], []
        for at in range(0, size, _EDGES_PER_CALL):
            cliques, met, steps = self._master.grow_cliques(
                *graph, *clusters_of, shares, edges[at : at + _EDGES_PER_CALL], least
            )
            found.append(cliques)
            loads.append(met)
            yield 200 + steps // STEPS_PER_UNIT
        family = Family.unpacked(np.concatenate(found))
        new = family.unlike(self.rows, self._codes)
        return family.only(new), np.concatenate(loads)[new]

    def _add_rows(self, found: Family) -> None:
        if found.size:
            self._row_ages = np.r_[self._row_ages, np.zeros(found.size)]
            self._set_rows(self.rows.joined(found))

    def _set_rows(self, rows: Family) -> None:
        self.rows, self._rows_of = rows, rows.inverted(len(self._weights))
        self._matrix = self._rows_met(self.clusters)

    def _rows_met(self, clusters: Family) -> Family:
        return Family(*self._master.rows_met(*clusters, *self._rows_of, self.rows.size))
