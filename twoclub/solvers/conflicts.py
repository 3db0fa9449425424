"""Finds what keeps a graph from being a cluster graph, on bitsets.

Where there is a choice these functions take the highest vertex, which in a part has most neighbours.
"""

from collections.abc import Iterator, Sequence

from twoclub.core.bitsets import neighbourhood


def falling(mask: int) -> list[int]:
    """The vertices of a set, highest first."""
    found = []
    while mask:
        vertex = mask.bit_length() - 1
        found.append(vertex)
        mask ^= 1 << vertex
    return found


def beyond_two(adjacency: Sequence[int], near: int, candidates: int) -> int:
    """The candidates that are neither in the set ``near`` nor adjacent to it."""
    candidates &= ~near
    if near.bit_count() * 4 < candidates.bit_count():
        return candidates & ~neighbourhood(adjacency, near)
    # In a dense graph a few well-connected neighbours account for nearly everyone.
    far = 0
    while candidates:
        vertex = candidates.bit_length() - 1
        if common := adjacency[vertex] & near:
            candidates &= ~adjacency[common.bit_length() - 1]
        else:
            far |= 1 << vertex
            candidates ^= 1 << vertex
    return far


def restricted_p4s(
    adjacency: Sequence[int], s: int, kept: int, component: int
) -> Iterator[tuple[int, int, int, int]]:
    """A path s, t, u, v to each vertex exactly three steps from ``s`` among the kept vertices."""
    near = adjacency[s] & kept
    others = component ^ (1 << s)
    far = beyond_two(adjacency, near, others)
    second = others & ~near & ~far
    if far.bit_count() > 4 * second.bit_count():
        far &= neighbourhood(adjacency, second)
    while far:
        low = far & -far
        far ^= low
        v = low.bit_length() - 1
        if middle := adjacency[v] & second:
            u = middle.bit_length() - 1
            yield s, (adjacency[u] & near).bit_length() - 1, u, v
