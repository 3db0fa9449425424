"""Vertex sets as Python integers: bit ``v`` is set when vertex ``v`` is a member.

A graph is a sequence ``adjacency`` with the neighbours of each vertex as such a set.
"""

from collections.abc import Iterable, Iterator, Sequence


def mask_of(vertices: Iterable[int]) -> int:
    """The set of the given vertices."""
    mask = 0
    for vertex in vertices:
        mask |= 1 << vertex
    return mask


def members(mask: int) -> Iterator[int]:
    """The vertices of a set, in rising order."""
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


def lowest(mask: int) -> int:
    """The smallest vertex of a set that is not empty."""
    return (mask & -mask).bit_length() - 1


def neighbourhood(adjacency: Sequence[int], mask: int) -> int:
    """Every vertex adjacent to a member of the set."""
    reached = 0
    while mask:
        vertex = mask.bit_length() - 1
        reached |= adjacency[vertex]
        mask ^= 1 << vertex
    return reached


def within_two(adjacency: Sequence[int], vertex: int, alive: int) -> int:
    """The vertices at most two steps from ``vertex`` in the subgraph on ``alive``."""
    near = adjacency[vertex] & alive
    return (neighbourhood(adjacency, near) & alive) | near | (1 << vertex)


def within(adjacency: Sequence[int], vertex: int, alive: int, steps: int) -> int:
    """As ``within_two``, for any number of steps."""
    reached = frontier = 1 << vertex
    for _ in range(steps):
        frontier = neighbourhood(adjacency, frontier) & alive & ~reached
        reached |= frontier
    return reached


def components(adjacency: Sequence[int], alive: int) -> Iterator[int]:
    """The connected components of the subgraph on ``alive``, by smallest vertex."""
    while alive:
        component = frontier = alive & -alive
        while frontier:
            frontier = neighbourhood(adjacency, frontier) & alive & ~component
            component |= frontier
        yield component
        alive ^= component


def is_two_club(adjacency: Sequence[int], mask: int) -> bool:
    """Whether the subgraph on ``mask`` has diameter at most two."""
    return all(within_two(adjacency, vertex, mask) == mask for vertex in members(mask))
