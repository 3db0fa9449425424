"""The packing LP for vertex deletion: its items are vertices, and its rows are cliques."""

from __future__ import annotations

from collections.abc import Generator
from dataclasses import replace
from types import ModuleType

import numpy as np

from twoclub.core.bitsets import mask_of
from twoclub.solvers.packing import settings
from twoclub.solvers.packing.family import Array, Family
from twoclub.solvers.packing.master import Master, Node
from twoclub.solvers.packing.pricer import STEPS_PER_UNIT, Effort, Offer, Priced, Pricer
from twoclub.solvers.parts.conflicts import forbidden_paths
from twoclub.solvers.parts.part import Method, Part

_EDGES_PER_CALL = 200


class Relaxation(Master):
    """A kept vertex has a row of its own, whose price takes its bonus back."""

    def __init__(self, part: Part, master: ModuleType, pricing: ModuleType, seed: str) -> None:
        super().__init__(part, np.array(part.instance.weights, np.int64), master, seed)
        self._graph = Family.of(part.instance.neighbours)
        self.pricer = Pricer(pricing, self._graph, cliques=part.diameter == 1)
        self._own_rows: dict[int, int] = {}
        self._offered: frozenset[int] | None = None

    def start(self) -> Method:
        """Cover the vertices with cliques, at prices that no cluster can beat."""
        size = len(self._weights)
        alone = Family.of([[vertex] for vertex in range(size)])
        self._add_rows((yield from self._cliques(alone, np.ones(size), 0.0))[0])
        prices = self.rows.sums(self._weights / self._rows_of.lengths)
        self.node = Node(self._weights, prices)
        self.add_clusters(alone)
        for vertex in sorted(self._part.instance.permanent):
            self._own_rows[vertex] = self.rows.size + len(self._own_rows)
        self._add_rows(Family.of([[vertex] for vertex in self._own_rows]))
        self.node = self._keeping(self.node, *self._own_rows)

    def _keeping(self, node: Node, *vertices: int) -> Node:
        for vertex in vertices:
            if vertex not in self._own_rows:
                self._own_rows[vertex] = self.rows.size
                self._add_rows(Family.of([[vertex]]))
        weights, prices = node.weights.copy(), self._padded(node.prices)
        weights[list(vertices)] += self._bonus
        prices[[self._own_rows[vertex] for vertex in vertices]] += self._bonus
        return Node(weights, prices, (*node.kept, *vertices))

    def separate(self) -> Generator[int, None, bool]:
        """Add cliques that the shares overfill. Returns whether there were any."""
        used = self.shares > 0
        found, loads = yield from self._cliques(
            self.clusters.only(used), self.shares[used], settings.OVERFULL
        )
        most = 20 + len(self._weights) // 5
        if found.size > most:
            found = found.only(loads >= np.sort(loads)[-most])
        self._add_rows(found)
        yield 100 + (len(self._matrix.items) // 30 if found.size else 0)
        return found.size > 0

    def add_incumbent(self) -> None:
        if self._part.deleted is not None and self._part.deleted is not self._offered:
            self._offered = self._part.deleted
            self.add_clusters(Family.of(self._part.instance.components(self._offered)))

    def forget_rows(self) -> None:
        stay = self._row_ages < settings.ROW_LIFE
        stay[list(self._own_rows.values())] = True
        bare = self._rows_of.sums(stay.astype(np.int64)) == 0
        stay |= self.rows.sums(bare.astype(np.int64)) > 0
        if stay.mean() < 0.95:
            numbers = np.cumsum(stay) - 1
            self._own_rows = {v: int(numbers[row]) for v, row in self._own_rows.items()}
            self.node = replace(self.node, prices=self._padded(self.node.prices)[stay])
            self._row_ages = self._row_ages[stay]
            self._set_rows(self.rows.only(stay))

    def round(self) -> Method:
        order = np.argsort(-self.shares, kind="stable")
        kept = self._master.pack(*self._graph, *self.clusters, order)
        if self._weights[~kept].sum() < self._part.cost:
            self._part.offer(np.flatnonzero(~kept).tolist())
        yield 50 + (len(self.clusters.items) + len(self._graph.items)) // 200

    def offer_decided(self) -> None:
        part, node = self._part, self.node
        if not any(forbidden_paths(part.instance.adjacency, mask_of(node.kept), part.diameter, 1)):
            part.offer(np.flatnonzero(node.weights == 0).tolist())

    def _price(self, offer: Offer, effort: Effort) -> Generator[int, None, Priced]:
        return self.pricer.price(offer, effort)

    def _cliques(
        self, clusters: Family, shares: Array, least: float
    ) -> Generator[int, None, tuple[Family, Array]]:
        """New cliques that meet over ``least``, grown from a random edge at each vertex."""
        graph, size = self._graph, len(self._weights)
        partners = graph.items[graph.starts[:-1] + self._random.integers(graph.lengths)]
        partners[self._random.random(size) < (settings.GREEDY_CLIQUES if least else 0)] = -1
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
