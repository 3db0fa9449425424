"""Restricted P4s: paths s-t-u-v whose ends are exactly three steps apart."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from twoclub.branching.state import Layers, Path, State
from twoclub.core.bitsets import lowest, members


def restricted_p4s(state: State) -> Iterator[Path]:
    """Each restricted P4 once, from its smaller end."""
    adjacency = state.adjacency
    for s, layers in state.layers.items():
        for v in members(layers.third >> s << s):
            for u in members(adjacency[v] & layers.second):
                for t in members(adjacency[u] & layers.first):
                    yield s, t, u, v


def is_solved(state: State) -> bool:
    """Whether every component is a 2-club, which is to say that no restricted P4 is left."""
    return all(map(state.all_near, state.components))


def path_between(state: State, s: int, v: int) -> Path | None:
    """A restricted P4 with the given ends, if there is one."""
    if not state.near[s] >> v & 1:
        for t in members(state.neighbours(s) & state.near[v]):
            return s, t, lowest(state.neighbours(t) & state.adjacency[v]), v
    return None


def promoted_by(state: State, deleted: int) -> Iterator[Path]:
    """Restricted P4s, one per pair of ends, that the just deleted vertex used to bridge."""
    ends = state.neighbours(deleted)
    for s in state.each(ends):
        for v in members((ends & ~state.near[s]) >> s << s):
            if path := path_between(state, s, v):
                yield path


def branching_path(state: State) -> Path:
    """The restricted P4 with the most permanent vertices, then the heaviest others on average."""
    # Among paths with equally many permanent vertices, the average ranks as the sum does.
    above_any_sum = 4 * state.weight(state.alive)
    rank = {
        vertex: -above_any_sum if price == math.inf else -price
        for vertex, price in state.prices.items()
    }
    paths = (lightest_path(state, s, layers, rank) for s, layers in state.layers.items())
    return min(filter(None, paths), key=lambda path: sum(rank[vertex] for vertex in path))


def lightest_path(state: State, s: int, layers: Layers, rank: Mapping[int, float]) -> Path | None:
    """The path from ``s`` through the layers with the least sum of ranks."""
    state.poll()
    best, least = None, math.inf
    ends = _lightest_neighbours(state, layers.second, layers.third, rank)
    for t, after_t in _lightest_neighbours(state, layers.second, layers.first, rank):
        for v, before_v in ends:
            if middle := after_t & before_v:
                u = min(members(middle), key=rank.__getitem__)
                if (total := rank[t] + rank[u] + rank[v]) < least:
                    best, least = (s, t, u, v), total
    return best


def _lightest_neighbours(
    state: State, middle: int, side: int, rank: Mapping[int, float]
) -> list[tuple[int, int]]:
    """Splits ``middle`` by each member's lightest neighbour in ``side``."""
    groups = []
    for vertex in sorted(members(side), key=rank.__getitem__):
        if served := state.adjacency[vertex] & middle:
            groups.append((vertex, served))
            middle ^= served
            if not middle:
                break
    return groups
