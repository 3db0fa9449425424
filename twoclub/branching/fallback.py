"""A quick valid solution to hand back if the search is stopped, since it finds none on the way."""

from __future__ import annotations

from twoclub.core.control import Control
from twoclub.core.instance import Instance

# Past this size a cluster only takes neighbours of its hub, which needs no distance check.
_CHECKED_SIZE = 300


def greedy_solution(instance: Instance, control: Control) -> frozenset[int] | None:
    """Keeps the permanent vertices, then grows clusters around hubs while time allows.

    None if the permanent vertices are not a solution by themselves.
    """
    clusters = _Clusters(instance)
    free = set(range(len(instance))) - instance.permanent
    for group in instance.components(free) if instance.permanent else ():
        if not clusters.found(group, control):
            return None
    for hub in sorted(range(len(instance)), key=lambda vertex: -len(instance.neighbours[vertex])):
        clusters.admit(hub)
        for vertex in instance.neighbours[hub] if hub in clusters.home else ():
            if control.expired():
                break
            clusters.admit(vertex)
        if control.expired():
            break
    return frozenset(free - clusters.home.keys())


class _Clusters:
    """The kept vertices, which always form 2-clubs. A cluster goes by its first vertex."""

    def __init__(self, instance: Instance) -> None:
        self.home: dict[int, int] = {}
        self._neighbours = instance.neighbours
        self._members: dict[int, set[int]] = {}
        self._stars: set[int] = set()
        self._refused: set[int] = set()

    def found(self, group: list[int], control: Control) -> bool:
        """Keep a connected group as a cluster, if it can be shown in time to be a 2-club."""
        cluster = set(group)
        hub = max(group, key=lambda vertex: len(cluster.intersection(self._neighbours[vertex])))
        if len(cluster.intersection(self._neighbours[hub])) == len(cluster) - 1:
            self._stars.add(hub)
        elif any(control.expired() or not self._reaches(vertex, cluster) for vertex in group):
            return False
        self._members[hub] = cluster
        self.home.update(dict.fromkeys(group, hub))
        return True

    def admit(self, vertex: int) -> None:
        """Keep the vertex if it touches at most one cluster, and that stays a 2-club."""
        if vertex in self.home or vertex in self._refused:
            return
        touched = {self.home[other] for other in self._neighbours[vertex] if other in self.home}
        if not touched:
            self.home[vertex], self._members[vertex] = vertex, {vertex}
            self._stars.add(vertex)
            return
        hub = touched.pop()
        cluster = self._members[hub]
        if touched:
            self._refused.add(vertex)
            return
        if hub not in self._stars or hub not in self._neighbours[vertex]:
            if len(cluster) > _CHECKED_SIZE or not self._reaches(vertex, cluster):
                self._refused.add(vertex)
                return
            self._stars.discard(hub)
        self.home[vertex] = hub
        cluster.add(vertex)

    def _reaches(self, vertex: int, cluster: set[int]) -> bool:
        """Whether all of the cluster is within two steps of the vertex."""
        first = cluster.intersection(self._neighbours[vertex])
        missing = cluster - first - {vertex}
        for other in first:
            if not missing:
                break
            missing.difference_update(self._neighbours[other])
        return not missing
