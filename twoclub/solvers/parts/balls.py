"""Who is within how many steps of whom, on bitsets, for the diameters of three and more."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from functools import reduce
from operator import or_

from twoclub.solvers.parts.part import Part

# The balls of each radius take n^2 / 8 bytes, and MaxSAT holds up to thirteen such tables.
MOST_VERTICES = 12_000
_PAUSE_EVERY = 256

# For each radius from 0, the set around each vertex.
Balls = list[dict[int, int]]


def balls(part: Part, kept: Sequence[int], radius: int) -> Generator[int, None, Balls]:
    """What each kept vertex reaches through kept ones. The last step may end on any vertex."""
    found = [{v: 1 << v for v in kept}, {v: part.adjacency[v] | 1 << v for v in kept}]
    rows = {v: [u for u in part.instance.neighbours[v] if u in found[0]] for v in kept}
    work = (len(kept) + sum(map(len, rows.values())) // 8) * (1 + len(part.adjacency) // 1_500)
    for _ in range(radius - 1):
        inner, outer = found[-1].__getitem__, {}
        for at in range(0, len(kept), _PAUSE_EVERY):
            some = kept[at : at + _PAUSE_EVERY]
            outer.update({v: reduce(or_, map(inner, rows[v]), inner(v)) for v in some})
            yield work * len(some) // len(kept)
        found.append(outer)
    return found
