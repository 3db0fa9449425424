"""A first solution and a first bound, in time and memory about linear in the edges."""

from __future__ import annotations

from twoclub.core.instance import Instance
from twoclub.solvers.part import Method, Part

_PAUSE_AFTER = 100_000


def greedy_deletions(instance: Instance, problem: str) -> list[int]:
    """Take a cluster, delete its neighbours, repeat. May delete permanent vertices."""
    rows = instance.neighbours
    free = set(range(len(instance)))
    deleted: list[int] = []
    # A 2-club is a hub with its neighbours; cliques cost least where degrees are low.
    order = sorted(free, key=lambda vertex: len(rows[vertex]), reverse=problem == "2cvd")
    for centre in (*sorted(instance.permanent), *order):
        if centre not in free:
            continue
        near = free.intersection(rows[centre])
        cluster = [centre, *(near if problem == "2cvd" else _clique_in(instance, near))]
        free.difference_update(cluster)
        for member in cluster:
            if border := free.intersection(rows[member]):
                free -= border
                deleted += border
    return deleted


def _clique_in(instance: Instance, candidates: set[int]) -> list[int]:
    clique = []
    for vertex in sorted(candidates, key=lambda v: (v not in instance.permanent, v)):
        if vertex in candidates:
            clique.append(vertex)
            candidates = candidates.intersection(instance.neighbours[vertex])
    return clique


def packing_bound(part: Part) -> Method:
    """Pack forbidden paths, each paid for out of the weight that its vertices have left.

    The ends of a packed P4 have no common neighbour in the whole part, so no deletion mends it
    but one of its own four vertices.
    """
    instance = part.instance
    spare = list(instance.weights)
    for vertex in instance.permanent:
        spare[vertex] = sum(instance.weights) + 1
    finder = _PathFinder(instance, spare)
    find = finder.restricted_p4 if part.problem == "2cvd" else finder.induced_p3
    total = 0
    for start in range(len(instance)):
        while spare[start] and (path := find(start)):
            price = min(spare[vertex] for vertex in path)
            for vertex in path:
                spare[vertex] -= price
            total += price
            part.prove(total)
        if finder.work > _PAUSE_AFTER:
            yield finder.work // 8
            finder.work = 0


class _PathFinder:
    """Looks for a forbidden path from a vertex, through vertices with weight to spare."""

    def __init__(self, instance: Instance, spare: list[int]) -> None:
        self._rows = instance.neighbours
        self._spare = spare
        self.work = 0

    def _usable(self, vertex: int, taken: set[int]) -> list[int]:
        self.work += len(self._rows[vertex]) + 8
        return [v for v in self._rows[vertex] if self._spare[v] and v not in taken]

    def induced_p3(self, s: int) -> tuple[int, ...]:
        near = {s, *self._rows[s]}
        for t in self._usable(s, set()):
            for u in self._usable(t, near):
                return s, t, u
        return ()

    def restricted_p4(self, s: int) -> tuple[int, ...]:
        near = {s, *self._rows[s]}
        seen = set(near)
        give_up = self.work + _PAUSE_AFTER
        for t in self._usable(s, set()):
            for u in self._usable(t, seen):
                seen.add(u)
                for v in self._usable(u, seen):
                    self.work += len(self._rows[v]) // 4 + 1
                    if near.isdisjoint(self._rows[v]):
                        return s, t, u, v
                if self.work > give_up:
                    return ()
        return ()
