"""The clauses that say "the kept vertices form clusters", added as models break them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Generator
from operator import neg

from twoclub.core.bitsets import neighbourhood
from twoclub.solvers.backends.sat import Sat
from twoclub.solvers.parts.conflicts import Path, falling, forbidden_paths
from twoclub.solvers.parts.part import Part

_P4S_PER_VERTEX = 3
_PLAIN_CLAUSES_PER_VERTEX = 4
_P3S_PER_ROUND = 2_000_000
_PAUSE_EVERY = 16


def encoding_for(part: Part, sat: Sat) -> Encoding:
    """The encoding of the part's problem, with its permanent vertices already required."""
    for vertex in sorted(part.instance.permanent):
        sat.add([vertex + 1])
    return _TwoClubs(part, sat) if part.problem == "2cvd" else _Cliques(part, sat)


class Encoding(ABC):
    """Every solution satisfies the clauses, so a bound proven on some of them holds for all."""

    def __init__(self, part: Part, sat: Sat, paths_per_vertex: int) -> None:
        self._part = part
        self._adjacency = part.adjacency
        self._sat = sat
        self._paths_per_vertex = paths_per_vertex

    def check_model(self) -> Generator[int, None, bool]:
        """Offer the solver's model as a solution if it is one, or else add clauses against it."""
        part, kept = self._part, self._sat.kept()
        valid = True
        found = forbidden_paths(self._adjacency, kept, part.problem, self._paths_per_vertex)
        for count, paths in enumerate(found, 1):
            for path in paths:
                valid = False
                self._forbid(path)
            if not count % _PAUSE_EVERY:
                yield _PAUSE_EVERY * (8 + len(self._adjacency) // 100) + self._sat.take_work()
        if valid:
            part.offer(falling(part.complement(kept)))
        return valid

    @abstractmethod
    def _forbid(self, path: Path) -> None: ...


class _TwoClubs(Encoding):
    """Starts with the paper's constraint for each P4, and turns to pairs when those pile up.

    A pair variable says that two non-adjacent vertices are kept and have a kept common neighbour.
    It lets one clause stand for all the P4s through the pair.
    """

    def __init__(self, part: Part, sat: Sat) -> None:
        super().__init__(part, sat, _P4S_PER_VERTEX)
        self._plain_clauses_left = _PLAIN_CLAUSES_PER_VERTEX * len(part.instance)
        self._pairs: dict[tuple[int, int], int] = {}
        self._joined: set[int] = set()
        self._near: dict[int, int] = {}

    def _forbid(self, path: Path) -> None:
        s, t, u, v = path
        common = self._adjacency[s] & self._adjacency[v]
        if self._plain_clauses_left > 0:
            self._plain_clauses_left -= 1
            self._sat.add([-s - 1, -t - 1, -u - 1, -v - 1, *_keeping(common)])
            return
        close = self._pair(s, u)
        if close not in self._joined:
            self._join(s, u, close)
        if common:
            self._sat.add([-close, -v - 1, self._pair(s, v)])

    def _pair(self, a: int, b: int) -> int:
        """The pair's variable, which requires a kept common neighbour."""
        key = (a, b) if a < b else (b, a)
        close = self._pairs.get(key)
        if close is None:
            close = self._pairs[key] = self._sat.fresh()
            self._sat.add([-close, *_keeping(self._adjacency[a] & self._adjacency[b])])
        return close

    def _join(self, a: int, b: int, close: int) -> None:
        """Any kept common neighbour joins the pair, which bars neighbours far from either."""
        adjacency, add_each = self._adjacency, self._sat.add_each
        self._joined.add(close)
        add_each([-a - 1, -b - 1, close], _deleting(adjacency[a] & adjacency[b]))
        far = adjacency[b] & ~self._within_two(a) | adjacency[a] & ~self._within_two(b)
        add_each([-close], _deleting(far))

    def _within_two(self, vertex: int) -> int:
        if vertex not in self._near:
            near = self._adjacency[vertex]
            self._near[vertex] = near | neighbourhood(self._adjacency, near)
        return self._near[vertex]


class _Cliques(Encoding):
    """Two kept vertices that are not adjacent bar all of their common neighbours at once.

    Cores come out far better when every P3 is known, so only very large graphs get fewer.
    """

    def __init__(self, part: Part, sat: Sat) -> None:
        degrees = [len(row) for row in part.instance.neighbours]
        affordable = sum(degree * degree for degree in degrees) // 8 <= _P3S_PER_ROUND
        quota = len(degrees) if affordable else 1 + _P3S_PER_ROUND // sum(degrees)
        super().__init__(part, sat, quota)
        self._apart: set[tuple[int, int]] = set()

    def _forbid(self, path: Path) -> None:
        s, u = sorted(path[::2])
        if (s, u) not in self._apart:
            self._apart.add((s, u))
            self._sat.add_each([-s - 1, -u - 1], _deleting(self._adjacency[s] & self._adjacency[u]))


def _keeping(vertices: int) -> list[int]:
    """The literals that say that each of a set is kept."""
    literals = []
    while literal := vertices.bit_length():
        literals.append(literal)
        vertices ^= 1 << literal - 1
    return literals


def _deleting(vertices: int) -> list[int]:
    return list(map(neg, _keeping(vertices)))
