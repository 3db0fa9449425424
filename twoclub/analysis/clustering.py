"""A graph's clusters, with the facts that explain them."""

from __future__ import annotations

import hashlib
import json
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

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
    diameter: int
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
        """One for each real cluster. The diameters hold for 2-clubs and cliques only."""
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
            diameter=1 if inner_ends == size * (size - 1) else 2,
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

    def route(self, one: str, other: str) -> list[str]:
        """A path of at most two steps between two members of a 2-club, inside it."""
        if self.edited.has_edge(one, other):
            return [one, other]
        members, near = self.clusters[self.home[one]], self.edited.adj
        return [one, next(via for via in members if via in near[one] and via in near[other]), other]

    def is_edited(self, one: str, other: str) -> bool:
        """Whether the pair was inserted or removed."""
        return bool(self.graph.has_edge(one, other) != self.edited.has_edge(one, other))

    def returning_with(self, one: str, other: str) -> list[str] | None:
        """The restricted P4 that a removed edge would bring back. None if it could return."""
        near = self.edited.adj
        if self.home[one] == self.home[other]:
            return None
        if near[one] and near[other]:
            return [next(iter(near[one])), one, other, next(iter(near[other]))]
        alone, end = (other, one) if near[one] else (one, other)
        beyond = ([via, far] for via in near[end] for far in near[via] if far not in near[end])
        return next(([alone, end, *way] for way in beyond if way[1] != end), None)

    def conflict(self, name: str, diameter: int, among: Collection[str] = ()) -> list[str] | None:
        """The shortest path, one step longer than ``diameter``, that returns with a deleted vertex.

        For 2-clubs that is a restricted P4. For cliques it is an induced P3, which lies ``among``
        those vertices if it can. None if the vertex could be put back.
        """
        preferred = {each for each in among if each in self.home} if diameter == 1 else ()
        return self._path(name, diameter, preferred) or self._path(name, diameter, self.home)

    def _path(self, name: str, diameter: int, kept: Collection[str]) -> list[str] | None:
        # Any such path runs through the vertex, so it starts there or at a neighbour.
        for start in [name, *(other for other in self.graph.adj[name] if other in kept)]:
            seen, paths = {start}, [[start]]
            for path in paths:
                for other in self.graph.adj[path[-1]]:
                    if other not in seen and (other in kept or other == name):
                        if len(path) > diameter:
                            return [*path, other]
                        seen.add(other)
                        paths.append([*path, other])
        return None
