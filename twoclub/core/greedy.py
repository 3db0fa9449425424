"""The first solution of every engine that deletes vertices, in time about linear in the edges."""

from __future__ import annotations

from collections.abc import Collection
from itertools import chain

from twoclub.core.bitsets import within
from twoclub.core.instance import Instance

# A larger group of permanent vertices counts as a club only if one is adjacent to all the others.
_LARGEST_CHECKED = 500


def greedy_deletions(instance: Instance, diameter: int) -> frozenset[int] | None:
    """A solution, or None if the permanent vertices do not form clusters by themselves."""
    # Smaller clusters are valid too, and sometimes cheaper.
    radii = range(1, diameter // 2 + 1) or [0]
    carved = [_carve(instance, radius, []) for radius in radii]
    if allowed := list(filter(instance.permanent.isdisjoint, carved)):
        return min(allowed, key=instance.cost)
    fixed = instance.components(set(range(len(instance))) - instance.permanent)
    if all(_is_cluster(instance, cluster, diameter) for cluster in fixed):
        return min((_carve(instance, radius, fixed) for radius in radii), key=instance.cost)
    return None


def _carve(instance: Instance, radius: int, fixed: list[list[int]]) -> frozenset[int]:
    """Take a cluster, delete its neighbours, repeat; the ``fixed`` clusters first.

    A cluster is all that is within ``radius`` steps of a hub, or with a radius of 0, a clique.
    """
    rows = instance.neighbours
    free = set(range(len(instance)))
    deleted: list[int] = []

    def take(cluster: Collection[int]) -> None:
        free.difference_update(cluster)
        for member in cluster:
            border = free.intersection(rows[member])
            free.difference_update(border)
            deleted.extend(border)

    for cluster in fixed:
        take(cluster)
    # Cliques cost least where degrees are low.
    order = sorted(free, key=lambda vertex: len(rows[vertex]), reverse=radius > 0)
    for centre in (*sorted(instance.permanent), *order):
        if centre in free:
            near = ring = free.intersection(rows[centre])
            for _ in range(radius - 1):
                ring = free.intersection(chain.from_iterable(rows[v] for v in ring)) - near
                near = near | ring
            take({centre, *(near if radius else _clique_in(instance, near))})
    return frozenset(deleted)


def _is_cluster(instance: Instance, cluster: list[int], diameter: int) -> bool:
    inside = set(cluster)
    full = (len(inside.intersection(instance.neighbours[v])) == len(inside) - 1 for v in cluster)
    if diameter == 1:
        return all(full)
    if (has_hub := any(full)) or len(cluster) > _LARGEST_CHECKED:
        return has_hub
    adjacency, everyone = instance.induced(cluster).adjacency, (1 << len(cluster)) - 1
    return all(within(adjacency, v, everyone, diameter) == everyone for v in range(len(cluster)))


def _clique_in(instance: Instance, candidates: set[int]) -> list[int]:
    clique = []
    for vertex in sorted(candidates, key=lambda v: (v not in instance.permanent, v)):
        if vertex in candidates:
            clique.append(vertex)
            candidates = candidates.intersection(instance.neighbours[vertex])
    return clique
