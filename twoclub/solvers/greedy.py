"""A first solution and a first bound, in time and memory about linear in the edges."""

from __future__ import annotations

from twoclub.core.instance import Instance
from twoclub.solvers.part import Method, Part

_WORK_PER_PATH = 20_000


def greedy_deletions(instance: Instance, problem: str) -> list[int] | None:
    """A solution, or None if the permanent vertices leave no easy one."""
    deleted = _carve(instance, problem, [])
    if instance.permanent.isdisjoint(deleted):
        return deleted
    fixed = instance.components(set(range(len(instance))) - instance.permanent)
    if all(_is_plain_cluster(instance, cluster, problem) for cluster in fixed):
        return _carve(instance, problem, fixed)
    return None


def _carve(instance: Instance, problem: str, fixed: list[list[int]]) -> list[int]:
    """Take a cluster, delete its neighbours, repeat; the ``fixed`` clusters first."""
    rows = instance.neighbours
    free = set(range(len(instance)))
    deleted: list[int] = []

    def take(cluster: list[int]) -> None:
        free.difference_update(cluster)
        for member in cluster:
            border = free.intersection(rows[member])
            free.difference_update(border)
            deleted.extend(border)

    for cluster in fixed:
        take(cluster)
    # A hub with its neighbours is a 2-club; cliques cost least where degrees are low.
    order = sorted(free, key=lambda vertex: len(rows[vertex]), reverse=problem == "2cvd")
    for centre in (*sorted(instance.permanent), *order):
        if centre in free:
            near = free.intersection(rows[centre])
            take([centre, *(near if problem == "2cvd" else _clique_in(instance, near))])
    return deleted


def _is_plain_cluster(instance: Instance, cluster: list[int], problem: str) -> bool:
    """Whether one member (for CVD, every member) is adjacent to all the others."""
    inside = set(cluster)
    full = (len(inside.intersection(instance.neighbours[v])) == len(inside) - 1 for v in cluster)
    return any(full) if problem == "2cvd" else all(full)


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
    priceless = sum(spare) + 1
    for vertex in instance.permanent:
        spare[vertex] = priceless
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
            yield finder.take_work()
        yield finder.take_work()


class _PathFinder:
    """Looks for a forbidden path from a vertex, through vertices with weight to spare."""

    def __init__(self, instance: Instance, spare: list[int]) -> None:
        self._rows = instance.neighbours
        self._spare = spare
        self._work = 0

    def take_work(self) -> int:
        work, self._work = self._work, 0
        return work // 8

    def _usable(self, vertex: int, taken: set[int]) -> list[int]:
        self._work += len(self._rows[vertex]) + 8
        return [v for v in self._rows[vertex] if self._spare[v] and v not in taken]

    def induced_p3(self, s: int) -> tuple[int, ...]:
        near = {s, *self._rows[s]}
        for t in self._usable(s, set()):
            for u in self._usable(t, near):
                return s, t, u
            if self._work > _WORK_PER_PATH:
                break
        return ()

    def restricted_p4(self, s: int) -> tuple[int, ...]:
        near = {s, *self._rows[s]}
        seen = set(near)
        for t in self._usable(s, set()):
            for u in self._usable(t, seen):
                seen.add(u)
                for v in self._usable(u, seen):
                    self._work += len(self._rows[v]) // 4 + 1
                    if near.isdisjoint(self._rows[v]):
                        return s, t, u, v
                if self._work > _WORK_PER_PATH:
                    return ()
        return ()
