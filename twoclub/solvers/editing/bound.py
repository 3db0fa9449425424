"""A lower bound for editing from restricted P4s that share no edge, in linear memory.

Each such path loses an edge, or gains insertions at its ends. Give half of an insertion to each of
its two vertices. If no two paths share an end, every path gets at least a half. If no two ends are
adjacent either, a path that one insertion mends can have both halves, so every path gets a whole.
"""

from __future__ import annotations

from functools import cache
from itertools import pairwise

from twoclub.solvers.editing.part import EditPart
from twoclub.solvers.parts.part import Method
from twoclub.solvers.parts.path_packing import PathFinder


def packing_bound(part: EditPart) -> Method:
    """Prove the better of the two bounds."""
    for ends_apart in True, False:
        yield from _pack(part, ends_apart)


def _pack(part: EditPart, ends_apart: bool) -> Method:
    rows = part.instance.neighbours
    unused = cache(lambda vertex: set(rows[vertex]))
    barred: set[int] = set()
    finder = PathFinder(
        rows, unused, lambda ends: sorted({*ends} - barred, key=lambda v: len(rows[v]))
    )
    count = 0
    for s in sorted(range(len(rows)), key=lambda vertex: len(rows[vertex])):
        if s not in barred and (path := finder.restricted_p4(s)):
            for one, other in pairwise(path):
                unused(one).remove(other)
                unused(other).remove(one)
            for end in path[0], path[-1]:
                barred.update((end, *rows[end]) if ends_apart else (end,))
            count += 1
            part.prove(count if ends_apart else (count + 1) // 2)
        yield 1 + finder.take_work()
