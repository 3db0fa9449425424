"""The packing LP with edges as its items: a cluster is its edges, and a row is a vertex's.

Pricing is that of vertex deletion. The edges inside a set are its degrees less the edges that meet
it, so each vertex earns its degree, and each edge is a row that costs its own weight.
"""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import replace
from types import ModuleType

import numpy as np
from scipy.sparse import csr_array

from twoclub.core.solution import grouped
from twoclub.solvers.edges.part import EdgePart
from twoclub.solvers.packing.family import Array, Family
from twoclub.solvers.packing.master import Master, Node
from twoclub.solvers.packing.pricer import Effort, Offer, Priced, Pricer
from twoclub.solvers.parts.conflicts import forbidden_paths
from twoclub.solvers.parts.part import Method


class EdgeRelaxation(Master):
    """Row ``v`` holds the edges of vertex ``v``, which is in at most one cluster."""

    def __init__(self, part: EdgePart, master: ModuleType, pricing: ModuleType, seed: str) -> None:
        self._ends = np.array(part.edges, np.int32)
        super().__init__(part, np.ones(len(self._ends), np.int64), master, seed)
        self._cutting, self._pricing, self._size = part, pricing, len(part.instance)
        self._edges = Family(np.arange(len(self._ends) + 1) * 2, self._ends.ravel())
        self._offered = part.homes

    def start(self) -> Method:
        """At half its degree for each vertex, no cluster has a profit."""
        self._add_rows(self._edges.inverted(self._size))
        self.node = Node(self._weights, self.rows.lengths / 2)
        self.add_clusters(Family.of([[edge] for edge in range(len(self._ends))]))
        self._add_solution()
        yield len(self._ends)

    def add_incumbent(self) -> None:
        if self._cutting.homes is not self._offered:
            self._add_solution()

    def round(self) -> Method:
        home = np.arange(self._size)
        taken = np.zeros(self._size, bool)
        used = np.argsort(-self.shares, kind="stable")[: np.count_nonzero(self.shares)]
        for members in map(self._matrix.at, used):
            if not taken[members].any():
                taken[members], home[members] = True, members[0]
        if np.count_nonzero(home[self._ends[:, 0]] != home[self._ends[:, 1]]) < self._part.cost:
            self._cutting.offer_partition(home.tolist())
        yield 50 + 4 * len(used)

    def offer_decided(self) -> None:
        part, cut = self._cutting, list(map(tuple, self._ends[self.node.weights == 0].tolist()))
        left = part.instance.edited(cut).adjacency
        if not any(forbidden_paths(left, (1 << self._size) - 1, 2, 1)):
            part.offer_edits(cut)

    def _keeping(self, node: Node, *edges: int) -> Node:
        weights, prices, bonus = node.weights.copy(), node.prices.copy(), self._bonus
        for edge in edges:
            weights[edge] += bonus
            prices[self._ends[edge]] += bonus / 2
        return Node(weights, prices, (*node.kept, *edges))

    def _price(self, offer: Offer, effort: Effort) -> Generator[int, None, Priced]:
        there = offer.weights > 0
        ends, edges = self._ends[there], self._edges.only(there)
        around = edges.inverted(self._size)
        owners = np.repeat(np.arange(self._size, dtype=np.int32), around.lengths)
        graph = Family(around.starts, ends[around.items].sum(1, dtype=np.int32) - owners)
        degrees = np.zeros(self._size, np.int64)
        np.add.at(degrees, ends, offer.weights[there, None])
        alone = Family(np.arange(self._size + 1), np.arange(self._size, dtype=np.int32))
        prices = np.concatenate([offer.prices, offer.weights[there]])
        # An edge's price is a fact, which a root's profit must not raise.
        priced = yield from Pricer(self._pricing, graph, cliques=False).price(
            Offer(degrees, alone.joined(edges), prices), replace(effort, raising=None)
        )
        return replace(priced, clusters=self._edges_within(priced.clusters, there))

    def _add_solution(self) -> None:
        self._offered = self._cutting.homes
        clusters = Family.of(grouped(self._offered))
        self.add_clusters(self._edges_within(clusters, self._weights > 0))

    def _edges_within(self, clusters: Family, there: Array) -> Family:
        """Each cluster that has any as its edges, of those that are there."""
        members, ends = (
            csr_array(
                (np.ones(len(sets.items), np.int8), sets.items, sets.starts),
                (sets.size, self._size),
            )
            for sets in (clusters, self._edges.only(there))
        )
        inner = (members @ ends.T == 2).tocsr()
        inner.sort_indices()
        found = Family(
            inner.indptr.astype(np.int64), np.flatnonzero(there)[inner.indices].astype(np.int32)
        )
        return found.only(found.lengths > 0)
