"""MaxSAT in which any pair may change: the best edit can lie far from every restricted P4."""

from __future__ import annotations

from collections.abc import Generator
from itertools import combinations

from twoclub.core.bitsets import members
from twoclub.solvers.backends.maxsat import CoreSearch
from twoclub.solvers.backends.sat import Sat
from twoclub.solvers.editing.part import EditPart
from twoclub.solvers.parts.conflicts import forbidden_paths
from twoclub.solvers.parts.part import Method, ordered

_PATHS_PER_VERTEX = 5


def core_guided(part: EditPart) -> Method:
    """Raise the part's bound until it meets a solution."""
    encoding = _Encoding(part)
    wishes = dict.fromkeys(range(1, len(encoding.pairs) + 1), 1)
    yield from CoreSearch(part, encoding.sat, encoding.check_model, wishes).run()


class _Encoding:
    """Variable ``i + 1`` says that pair ``i`` stays as it is. Clauses come as models break them.

    Two vertices are close if they share a cluster. Being close passes along edges, and takes an
    edge or a common neighbour. No optimum removes an edge inside a cluster, so the ends of an
    input edge are close exactly if it stays.
    """

    def __init__(self, part: EditPart) -> None:
        self._part = part
        self._size = len(part.instance)
        self._input = part.instance.adjacency
        self.pairs = list(combinations(range(self._size), 2))
        self.sat = Sat(len(self.pairs))
        self._edge = [[0] * self._size for _ in range(self._size)]
        for stays, (a, b) in enumerate(self.pairs, 1):
            self._edge[a][b] = self._edge[b][a] = stays if self._input[a] >> b & 1 else -stays
        self._closes: dict[tuple[int, int], int] = {}
        self._passed_on: set[tuple[int, int]] = set()
        self._supported: set[tuple[int, int]] = set()

    def check_model(self) -> Generator[int, None, bool]:
        """Offer the solver's model as a solution if it is one, or else add clauses against it."""
        changed = ((1 << len(self.pairs)) - 1) ^ self.sat.kept()
        edits = [self.pairs[at] for at in members(changed)]
        adjacency = list(self._input)
        for a, b in edits:
            adjacency[a] ^= 1 << b
            adjacency[b] ^= 1 << a
        valid = True
        for paths in forbidden_paths(adjacency, (1 << self._size) - 1, 2, _PATHS_PER_VERTEX):
            for s, t, u, v in paths:
                valid = False
                self._pass_on(s, t)
                self._pass_on(s, u)
                self._support(s, v)
            yield 10 + self.sat.take_work()
        if valid:
            self._part.offer_edits(edits)
        return valid

    def _close(self, a: int, b: int) -> int:
        if self._edge[a][b] > 0:
            return self._edge[a][b]
        pair = ordered(a, b)
        if pair not in self._closes:
            self._closes[pair] = self.sat.fresh()
            self.sat.add([-self._edge[a][b], self._closes[pair]])
        return self._closes[pair]

    def _pass_on(self, a: int, b: int) -> None:
        """If ``a`` is close to ``b``, it is close to all of b's neighbours."""
        if (a, b) not in self._passed_on:
            self._passed_on.add((a, b))
            for c in range(self._size):
                if c not in (a, b):
                    self.sat.add([-self._close(a, b), -self._edge[b][c], self._close(a, c)])

    def _support(self, a: int, b: int) -> None:
        if ordered(a, b) in self._supported:
            return
        self._supported.add(ordered(a, b))
        ways = [self._edge[a][b]]
        for c in range(self._size):
            if c not in (a, b):
                ways.append(self.sat.fresh())
                self.sat.add([-ways[-1], self._edge[a][c]])
                self.sat.add([-ways[-1], self._edge[b][c]])
        self.sat.add([-self._close(a, b), *ways])
