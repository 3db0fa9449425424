"""MaxSAT and a packing bound, from the fact that a restricted P4 must lose an edge."""

from __future__ import annotations

from collections.abc import Generator
from functools import cache
from itertools import islice, pairwise

from twoclub.core.bitsets import members
from twoclub.solvers.backends.maxsat import CoreSearch
from twoclub.solvers.backends.sat import Sat
from twoclub.solvers.edges.part import EdgePart
from twoclub.solvers.parts.conflicts import forbidden_paths
from twoclub.solvers.parts.part import Method
from twoclub.solvers.parts.path_packing import PathFinder

_PATHS_PER_VERTEX = 4
_TRIANGLES_AT_ONCE = 50_000
_PAUSE_EVERY = 16


def packing_bound(part: EdgePart) -> Method:
    """Restricted P4s of the input that share no edge. No cut brings their ends closer."""
    rows = part.instance.neighbours
    unused = cache(lambda vertex: set(rows[vertex]))
    finder, count = PathFinder(rows, unused), 0
    for s in range(len(rows)):
        while path := finder.restricted_p4(s):
            for one, other in pairwise(path):
                unused(one).remove(other)
                unused(other).remove(one)
            count += 1
            part.prove(count)
        yield 1 + finder.take_work()


def core_guided(part: EdgePart) -> Method:
    """Raise the part's bound until it meets a solution."""
    encoding = _Encoding(part)
    yield from encoding.close_triangles()
    wishes = dict.fromkeys(range(1, len(part.edges) + 1), 1)
    yield from CoreSearch(part, encoding.sat, encoding.check_model, wishes).run()


class _Encoding:
    """Variable ``i + 1`` says that edge ``i`` stays. No optimum cuts an edge inside a cluster."""

    def __init__(self, part: EdgePart) -> None:
        self._part = part
        rows = part.instance.neighbours
        self._input = part.instance.adjacency
        self.sat = Sat(len(part.edges))
        self._stays: list[dict[int, int]] = [{} for _ in rows]
        for variable, (a, b) in enumerate(part.edges, 1):
            self._stays[a][b] = self._stays[b][a] = variable

    def close_triangles(self) -> Method:
        """If two edges of a triangle stay, so does the third."""
        stays, near = self._stays, self._input
        triangles = (
            (a, b, c) for a, b in self._part.edges for c in members((near[a] & near[b]) >> b << b)
        )
        for count, (a, b, c) in enumerate(islice(triangles, _TRIANGLES_AT_ONCE), 1):
            sides = [stays[a][b], stays[b][c], stays[a][c]]
            for third in sides:
                self.sat.add([side if side == third else -side for side in sides])
            if not count % 1000:
                yield self.sat.take_work()

    def check_model(self) -> Generator[int, None, bool]:
        """Offer the solver's model as a solution if it is one, or else add clauses against it."""
        edges = self._part.edges
        cut = [edges[at] for at in members(((1 << len(edges)) - 1) ^ self.sat.kept())]
        left = list(self._input)
        for a, b in cut:
            left[a] ^= 1 << b
            left[b] ^= 1 << a
        valid, everyone = True, (1 << len(left)) - 1
        for count, paths in enumerate(forbidden_paths(left, everyone, 2, _PATHS_PER_VERTEX)):
            for path in paths:
                valid = False
                self._forbid(path, left)
            if not count % _PAUSE_EVERY:
                yield _PAUSE_EVERY * (8 + len(left) // 100) + self.sat.take_work()
        if valid:
            self._part.offer_edits(cut)
        return valid

    def _forbid(self, path: tuple[int, ...], left: list[int]) -> None:
        """Cuts may have made the path restricted, and then undoing one mends it too."""
        stays, s, v = self._stays, path[0], path[-1]
        if v in stays[s]:
            mending = [stays[s][v]]
        else:  # a way of two steps needs both of its edges, so the one that is cut can stand for it
            bridges = members(self._input[s] & self._input[v])
            mending = [stays[v if left[s] >> b & 1 else s][b] for b in bridges]
        self.sat.add([*(-stays[a][b] for a, b in pairwise(path)), *mending])
