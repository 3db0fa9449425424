"""The clauses that say "the kept vertices form clusters", added as models break them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Generator
from operator import neg

from twoclub.core.bitsets import components, lowest, neighbourhood
from twoclub.solvers.backends.sat import Sat
from twoclub.solvers.parts.balls import Balls, balls
from twoclub.solvers.parts.conflicts import Path, falling, forbidden_paths
from twoclub.solvers.parts.part import Part

_P4S_PER_VERTEX = 3
_PLAIN_CLAUSES_PER_VERTEX = 4
_P3S_PER_ROUND = 2_000_000
# For larger diameters: the clauses per vertex in the first round, their growth, and their limit.
_FIRST_FAR_ENDS, _FAR_ENDS_GROWTH, _MOST_FAR_ENDS = 0.5, 1.4, 6
_PAUSE_EVERY = 16


def encoding_for(part: Part, sat: Sat) -> Encoding:
    """The encoding of the part's problem, with its permanent vertices already required."""
    for vertex in sorted(part.instance.permanent):
        sat.add([vertex + 1])
    if part.diameter > 2:
        return _WiderClubs(part, sat)
    return _TwoClubs(part, sat) if part.diameter == 2 else _Cliques(part, sat)


class Encoding(ABC):
    """Every solution satisfies the clauses, so a bound proven on some of them holds for all."""

    def __init__(self, part: Part, sat: Sat) -> None:
        self._part = part
        self._adjacency = part.adjacency
        self._sat = sat

    def check_model(self) -> Generator[int, None, bool]:
        """Offer the solver's model as a solution if it is one, or else add clauses against it."""
        kept = self._sat.kept()
        if valid := not (yield from self._forbid_paths_in(kept)):
            self._part.offer(falling(self._part.complement(kept)))
        return valid

    @abstractmethod
    def _forbid_paths_in(self, kept: int) -> Generator[int, None, bool]:
        """Returns whether there were any."""


class _ShortPaths(Encoding):
    """For the diameters 1 and 2, whose forbidden paths are found by a few operations on bitsets."""

    def __init__(self, part: Part, sat: Sat, paths_per_vertex: int) -> None:
        super().__init__(part, sat)
        self._paths_per_vertex = paths_per_vertex

    def _forbid_paths_in(self, kept: int) -> Generator[int, None, bool]:
        any_found = False
        found = forbidden_paths(self._adjacency, kept, self._part.diameter, self._paths_per_vertex)
        for count, paths in enumerate(found, 1):
            for path in paths:
                any_found = True
                self._forbid(path)
            if not count % _PAUSE_EVERY:
                yield _PAUSE_EVERY * (8 + len(self._adjacency) // 100) + self._sat.take_work()
        return any_found

    @abstractmethod
    def _forbid(self, path: Path) -> None: ...


class _TwoClubs(_ShortPaths):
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


class _Cliques(_ShortPaths):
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


class _WiderClubs(Encoding):
    """Takes two kept vertices that are one step too far apart, and a shortest path between them.

    Either a vertex of the path goes, or the two get a way that is short enough. Some vertex on that
    way is the first that is now deleted, so one of those that could be this first must stay.
    """

    def __init__(self, part: Part, sat: Sat) -> None:
        super().__init__(part, sat)
        self._whole: Balls = []
        self._clubs: set[int] = set()
        self._per_vertex = _FIRST_FAR_ENDS

    def _forbid_paths_in(self, kept: int) -> Generator[int, None, bool]:
        part, steps = self._part, self._part.diameter
        if not self._whole:
            self._whole = yield from balls(part, range(len(self._adjacency)), steps)
        pieces = set(components(self._adjacency, kept))
        self._clubs &= pieces  # most clusters are the same from one model to the next
        for piece in sorted(pieces - self._clubs):
            if piece.bit_count() <= steps + 1 or not (yield from self._forbid_in(piece)):
                self._clubs.add(piece)
        self._per_vertex = min(self._per_vertex * _FAR_ENDS_GROWTH, _MOST_FAR_ENDS)
        yield len(self._adjacency) * (1 + len(self._adjacency) // 3_000)
        return len(self._clubs) < len(pieces)

    def _forbid_in(self, piece: int) -> Generator[int, None, bool]:
        steps, vertices = self._part.diameter, falling(piece)
        near = yield from balls(self._part, vertices, steps + 1)
        last, beyond, whole = near[steps], near[steps + 1], self._whole[steps]
        starts = [(a, far) for a in vertices if (far := piece & beyond[a] & ~last[a])]
        # Easy graphs need few clauses, so the first rounds leave out most starts.
        stride = max(1, int(1 / self._per_vertex))
        for count, (a, far) in enumerate(starts[::-stride], 1):
            for _ in range(max(1, int(self._per_vertex))):
                # Ends that are far apart in the input give the shortest clauses.
                if ends := far & ~whole[a] or far:
                    b = lowest(ends)
                    far ^= 1 << b
                    self._forbid(near, a, b, piece)
            if not count % _PAUSE_EVERY:
                yield _PAUSE_EVERY * (30 + len(self._adjacency) // 100) + self._sat.take_work()
        return bool(starts)

    def _forbid(self, near: Balls, a: int, b: int, piece: int) -> None:
        firsts = self._firsts(near, a, b) & ~piece
        if firsts:
            firsts = min(firsts, self._firsts(near, b, a) & ~piece, key=int.bit_count)
        self._sat.add([*(-v - 1 for v in self._path(near, a, b, piece)), *_keeping(firsts)])

    def _path(self, near: Balls, a: int, b: int, piece: int) -> list[int]:
        """A shortest path from ``b``, which is in the largest ball around ``a`` alone."""
        adjacency, path = self._adjacency, [b]
        for balls_of_radius in reversed(near[:-1]):
            path.append((adjacency[path[-1]] & balls_of_radius[a] & piece).bit_length() - 1)
        return path

    def _firsts(self, near: Balls, a: int, b: int) -> int:
        """Vertices that ``a`` reaches through kept ones, early enough to get on to ``b``."""
        steps, found = self._part.diameter, 0
        for taken in range(1, steps):
            found |= near[taken][a] & self._whole[steps - taken][b]
        return found


def _keeping(vertices: int) -> list[int]:
    """The literals that say that each of a set is kept."""
    literals = []
    while literal := vertices.bit_length():
        literals.append(literal)
        vertices ^= 1 << literal - 1
    return literals


def _deleting(vertices: int) -> list[int]:
    return list(map(neg, _keeping(vertices)))
