"""Finds what keeps a graph from being a cluster graph, on bitsets.

Where there is a choice these functions take the highest vertex: in a part, the best connected.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from twoclub.core.bitsets import components, members, neighbourhood

Path = tuple[int, ...]
# Many more paths from one vertex than were asked for would say much the same.
_MOST_CROWDING = 3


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


def forbidden_paths(
    adjacency: Sequence[int], kept: int, diameter: int, most: int
) -> Iterator[list[Path]]:
    """For kept vertices in turn, forbidden paths from each to different ends.

    There are up to ``most`` for each kept vertex on average, and none only if they form clusters.
    The diameter is 1 or 2; ``balls`` serves the larger ones.
    """
    find = _restricted_p4s if diameter == 2 else _induced_p3s
    for component in components(adjacency, kept):
        # A hub's neighbours are within two steps of each other, so some end is not among them.
        spared = adjacency[component.bit_length() - 1] if diameter == 2 else 0
        starts = component & ~spared
        each = most * min(component.bit_count() // starts.bit_count(), _MOST_CROWDING)
        for s in members(starts):
            yield list(islice(find(adjacency, s, component), each))


def _restricted_p4s(adjacency: Sequence[int], s: int, component: int) -> Iterator[Path]:
    near = adjacency[s] & component
    others = component ^ (1 << s)
    far = beyond_two(adjacency, near, others)
    second = others ^ near ^ far
    if far.bit_count() > 4 * second.bit_count():
        far &= neighbourhood(adjacency, second)
    for v in members(far):
        if middle := adjacency[v] & second:
            u = middle.bit_length() - 1
            yield s, (adjacency[u] & near).bit_length() - 1, u, v


def _induced_p3s(adjacency: Sequence[int], s: int, component: int) -> Iterator[Path]:
    near = adjacency[s] & component
    others = component ^ near ^ (1 << s)
    for u in members(others ^ beyond_two(adjacency, near, others)):
        yield s, (adjacency[u] & near).bit_length() - 1, u
