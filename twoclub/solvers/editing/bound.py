"""A lower bound for editing from restricted P4s that share no edge, in linear memory.

Each such path loses an edge, or gains insertions at its ends. Give half of an insertion to each of
its two vertices. If no two paths share an end, every path gets at least a half. If no two ends are
adjacent either, a path that one insertion mends can have both halves, so every path gets a whole.
"""

from __future__ import annotations

from collections.abc import Generator
from itertools import pairwise

from twoclub.solvers.editing.part import EditPart
from twoclub.solvers.part import Method

_WORK_PER_PATH = 20_000


def packing_bound(part: EditPart) -> Method:
    """Prove the better of the two bounds."""
    for ends_apart in True, False:
        unused = [set(row) for row in part.instance.neighbours]
        barred: set[int] = set()
        count = 0
        for s in sorted(range(len(unused)), key=lambda vertex: len(unused[vertex])):
            path = () if s in barred else (yield from _restricted_p4(part, s, unused, barred))
            if path:
                for one, other in pairwise(path):
                    unused[one].remove(other)
                    unused[other].remove(one)
                for end in path[0], path[-1]:
                    barred.update((end, *part.instance.neighbours[end]) if ends_apart else (end,))
                count += 1
                part.prove(count if ends_apart else (count + 1) // 2)


def _restricted_p4(
    part: EditPart, s: int, unused: list[set[int]], barred: set[int]
) -> Generator[int, None, tuple[int, ...]]:
    rows = part.instance.neighbours
    near = {s, *rows[s]}
    seen, work = set(near), 0
    for t in unused[s]:
        for u in unused[t] - seen:
            seen.add(u)
            ends = unused[u] - seen - barred
            work += 8 + len(unused[u])
            for v in sorted(ends, key=lambda vertex: len(rows[vertex])):
                work += 1 + len(rows[v]) // 4
                if near.isdisjoint(rows[v]):
                    yield work // 8
                    return s, t, u, v
            if work > _WORK_PER_PATH:
                yield work // 8
                return ()
    yield 1 + work // 8
    return ()
