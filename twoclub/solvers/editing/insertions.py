"""Few insertions that turn one group of vertices into a 2-club."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from twoclub.core.bitsets import mask_of, members, neighbourhood
from twoclub.core.solution import Pair
from twoclub.solvers.parts.part import ordered

# A larger group is simply joined to its hub, since the searches below take cubic time.
_SEARCHED = 400


def insertions(rows: Sequence[Sequence[int]], group: Collection[int]) -> tuple[list[Pair], int]:
    """The pairs to insert, and the work that it took to find them."""
    index = {vertex: at for at, vertex in enumerate(sorted(group))}
    names = list(index)
    inner = [[index[other] for other in rows[vertex] if other in index] for vertex in names]
    work = 5 + sum(len(rows[vertex]) for vertex in names) // 4
    hub = max(range(len(names)), key=lambda vertex: len(inner[vertex]))
    best = [(hub, v) for v in sorted(set(range(len(names))) - {hub, *inner[hub]})]
    if best and len(names) <= _SEARCHED:
        closed = [mask_of(row) | 1 << vertex for vertex, row in enumerate(inner)]
        far = [((1 << len(names)) - 1) ^ neighbourhood(closed, near) for near in closed]
        best = [(hub, v) for _, v in best if far[v]]
        work += len(names) * (2 + len(best)) // 2 + sum(map(len, inner)) // 4
        best = _greedy(closed, far, len(best) - 1) or best
    return [ordered(names[one], names[other]) for one, other in best], work


def _greedy(closed: list[int], far: list[int], most: int) -> list[Pair] | None:
    """Help the vertex that is far from most others, again and again; None past ``most`` edges."""
    added: list[Pair] = []
    while True:
        u = max(range(len(far)), key=lambda vertex: far[vertex].bit_count())
        if not far[u]:
            return added
        if len(added) >= most:
            return None
        gains = [
            (far[u] & near).bit_count() + (theirs & closed[u]).bit_count() - (theirs >> u & 1)
            for near, theirs in zip(closed, far, strict=True)
        ]
        v = gains.index(max(gains))
        added.append((u, v))
        for one, other in (u, v), (v, u):
            for reached in members(far[one] & closed[other]):
                far[reached] &= ~(1 << one)
            far[one] &= ~closed[other]
            closed[one] |= 1 << other
