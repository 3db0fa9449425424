"""A graph's clusters, with the facts that explain them."""

from __future__ import annotations

import hashlib
import json
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

from twoclub.analysis import distances
from twoclub.core.attaching import attached
from twoclub.core.order import by_name
from twoclub.core.roles import Counts, Role, roles_of
from twoclub.core.solution import Edge


@dataclass(frozen=True)
class Profile:
    """One cluster in numbers.

    ``hubs`` have the most neighbours inside it. ``conductance`` is measured in the whole input:
    the edges that leave the cluster, over the edge ends on the smaller side; None if a side has
    no edges.
    """

    size: int
    density: float
    hubs: list[str]
    conductance: float | None


class Clustering:
    """``clusters`` are largest first, and list their best-connected members first.

    The first ``real`` have more than one. Vertices in no cluster are ``deleted``. ``edited`` is the
    graph with its ``inserted`` edges and without its ``removed`` ones.
    """

    def __init__(
        self,
        graph: nx.Graph,
        clusters: Iterable[Collection[Hashable]],
        inserted: Iterable[Edge] = (),
        removed: Iterable[Edge] = (),
    ) -> None:
        self.graph = self.edited = graph
        self.inserted, self.removed = (
            sorted((str(one), str(other)) for one, other in edges) for edges in (inserted, removed)
        )
        if self.inserted or self.removed:
            self.edited = graph.copy()
            self.edited.add_edges_from(self.inserted)
            self.edited.remove_edges_from(self.removed)
        ordered = sorted(clusters, key=len, reverse=True)
        names = sorted(graph, key=by_name)  # so that no tie is decided by the order of rows
        self.home = {str(name): at for at, cluster in enumerate(ordered) for name in cluster}
        self.deleted: list[str] = [name for name in names if name not in self.home]
        self.inner_degree = {
            name: self._inside(self.edited, name) for name in names if name in self.home
        }
        self._joined: dict[str, Counter[int]] = {}
        self._diameters: dict[int, int] = {}
        self.real = sum(len(cluster) > 1 for cluster in ordered)
        self.clusters: list[list[str]] = [[] for _ in ordered]
        for name in sorted(self.inner_degree, key=lambda name: -self.inner_degree[name]):
            self.clusters[self.home[name]].append(name)

    def _inside(self, graph: nx.Graph, name: str) -> int:
        return sum(self.home.get(other) == self.home[name] for other in graph.adj[name])

    @property
    def sizes(self) -> list[int]:
        """The size of each cluster."""
        return [len(cluster) for cluster in self.clusters]

    @cached_property
    def roles(self) -> dict[str, Role]:
        """What has become of each vertex."""
        return roles_of(dict(self.graph.degree), self.clusters)

    @cached_property
    def counts(self) -> Counts:
        """The figures that every page gives."""
        return Counts.of(self.roles.values(), self.clusters)

    @cached_property
    def digest(self) -> str:
        """Equal for the same clusters in the same order, also in another process."""
        return hashlib.sha256(json.dumps([self.clusters, self.inserted]).encode()).hexdigest()[:24]

    @cached_property
    def profiles(self) -> list[Profile]:
        """One for each real cluster."""
        ends = 2 * self.graph.number_of_edges()
        return [self._profile(cluster, ends) for cluster in self.clusters[: self.real]]

    def _profile(self, cluster: Sequence[str], all_ends: int) -> Profile:
        size = len(cluster)
        inner_ends = sum(self.inner_degree[name] for name in cluster)
        ends = sum(len(self.graph.adj[name]) for name in cluster)
        leaving = ends - sum(self._inside(self.graph, name) for name in cluster)
        smaller_side = min(ends, all_ends - ends)
        most = self.inner_degree[cluster[0]]
        return Profile(
            size=size,
            density=inner_ends / (size * (size - 1)),
            hubs=[name for name in cluster if self.inner_degree[name] == most],
            conductance=leaving / smaller_side if smaller_side else None,
        )

    def joined_by(self, name: str) -> Counter[int]:
        """How many neighbours the vertex has in each cluster of more than one."""
        if name not in self._joined:
            homes = (self.home.get(other, self.real) for other in self.graph.adj[name])
            self._joined[name] = Counter([at for at in homes if at < self.real])
        return self._joined[name]

    @cached_property
    def prominent(self) -> list[str]:
        """The deleted vertices, those with the most edges first."""
        near = self.graph.adj
        return sorted(self.deleted, key=lambda name: (-len(near[name]), -len(self.joined_by(name))))

    @cached_property
    def hosts(self) -> dict[str, str]:
        """For each vertex that deletions left alone, the most prominent one that it hung on."""
        rank = {name: at for at, name in enumerate(self.prominent)}
        alone = (name for name, role in self.roles.items() if role == "alone")
        near = {name: [each for each in self.graph.adj[name] if each in rank] for name in alone}
        return {name: min(gone, key=rank.__getitem__) for name, gone in near.items() if gone}

    @cached_property
    def attached(self) -> dict[str, int]:
        """The cluster that each deleted or single vertex would be attached to."""
        return attached(self.graph.adj, self.clusters)

    def diameter(self, cluster: int, at_most: int) -> int:
        """How many steps apart its furthest members are, which is known to be ``at_most`` so."""
        if cluster not in self._diameters:
            hub, *_ = members = self.clusters[cluster]
            self._diameters[cluster] = distances.diameter(self.edited.adj, hub, {*members}, at_most)
        return self._diameters[cluster]

    def route(self, one: str, other: str) -> list[str]:
        """A shortest path between two members inside their cluster, by well-connected members."""
        rank = {name: at for at, name in enumerate(self.clusters[self.home[one]])}
        near, path = self.edited.adj, [one]
        steps = distances.steps_from(near, other, rank)
        for left in reversed(range(steps[one])):
            onward = (name for name in near[path[-1]] if steps.get(name) == left)
            path.append(min(onward, key=rank.__getitem__))
        return path

    def is_edited(self, one: str, other: str) -> bool:
        """Whether the pair was inserted or removed."""
        return bool(self.graph.has_edge(one, other) != self.edited.has_edge(one, other))

    def returning_with(self, one: str, other: str) -> list[str] | None:
        """Among 2-clubs, the restricted P4 that a removed edge would bring back, if any."""
        near = self.edited.adj
        if self.home[one] == self.home[other]:
            return None
        if near[one] and near[other]:
            return [next(iter(near[one])), one, other, next(iter(near[other]))]
        alone, end = (other, one) if near[one] else (one, other)
        beyond = ([via, far] for via in near[end] for far in near[via] if far not in near[end])
        return next(([alone, end, *way] for way in beyond if way[1] != end), None)

    def conflict(self, name: str, diameter: int, among: Collection[str] = ()) -> list[str] | None:
        """A shortest path, one step longer than ``diameter``, that returns with a deleted vertex.

        For 2-clubs that is a restricted P4, and for cliques an induced P3. It lies ``among`` those
        vertices if it can. None if the vertex could be put back.
        """
        near = self.graph.adj
        steps = distances.steps_from(near, name, self.home)
        for inside in set(among), self.home:
            ways = distances.ways_from(near, steps, inside, diameter + 1)
            if path := self._too_long(ways, diameter + 1):
                return path
        return None

    def _too_long(self, ways: list[list[str]], steps: int) -> list[str] | None:
        """Such a path starts at the vertex, or else joins two clusters, whose only link it is."""
        deepest: dict[int, list[str]] = {}
        for way in ways[1:]:
            if len(way) > len(deepest.get(at := self.home[way[-1]], ())):
                deepest[at] = way
        first, second, *_ = [*sorted(deepest.values(), key=len, reverse=True), ways[0], ways[0]]
        if len(first) > steps:
            return first
        path = [*reversed(first), *second[1:]]
        return path[: steps + 1] if len(path) > steps else None
