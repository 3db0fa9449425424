"""All optimal solutions of a deletion problem: what they share, and how they differ.

Every optimum treats twins alike, so the optima of the reduced parts are those of the whole. The
vertices that all optima delete cut the graph into pieces, whose choices combine freely.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from twoclub.core.bitsets import lowest, mask_of, members, neighbourhood
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome
from twoclub.solvers import solve_instance
from twoclub.solvers.backends.maxsat import CoreSearch
from twoclub.solvers.backends.sat import Sat
from twoclub.solvers.parts.part import Part
from twoclub.solvers.scheduling.turns import for_a_while
from twoclub.solvers.vertices.encodings import encoding_for
from twoclub.solvers.vertices.maxsat import keeping
from twoclub.solvers.vertices.reductions import split

_T = TypeVar("_T")
_PROOF_WORK = 20_000_000
_MOST_CHOICES = 2_000


@dataclass
class Piece:
    """``choices`` are the different sets that optima delete among ``vertices``."""

    vertices: list[int]
    choices: list[frozenset[int]]
    complete: bool


@dataclass
class Optima:
    """Vertices in none of the three sets are undecided. Any choice from each piece is optimal.

    Each list in ``together`` is in one cluster in every optimum, and no other vertex always joins
    it. Vertices that are never deleted, and are in no list, were not settled.
    """

    always: set[int] = field(default_factory=set)
    sometimes: set[int] = field(default_factory=set)
    never: set[int] = field(default_factory=set)
    together: list[list[int]] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)


class _OutOfTimeError(Exception):
    pass


def explore(instance: Instance, problem: str, optimum: frozenset[int], control: Control) -> Optima:
    """What can be found out, starting from one optimum, before ``control`` expires."""
    found = Optima(never=set(range(len(instance))))
    parts = sorted(filter(None, split(instance, problem)), key=lambda part: len(part.instance))
    explorers = []
    for part in parts:
        part.adopt(optimum)
        found.never.difference_update(*part.groups)
        explorers.append(_Explorer(part, control))
    found.together = instance.components(set(range(len(instance))) - found.never)
    try:
        for explorer in explorers:
            explorer.settle_vertices()
            for classes in explorer.settle_clusters(instance):
                found.together += classes
        for explorer in explorers:
            explorer.list_choices()
    except _OutOfTimeError:
        pass
    for explorer in explorers:
        explorer.add_to(found)
    return found


class _Ceiling(Part):
    """A part that closes when its bound reaches a known optimum, yet rules out no optimum."""

    def __init__(self, solved: Part) -> None:
        super().__init__(solved.instance, solved.groups, solved.problem)
        self.adjacency = solved.adjacency
        self.deleted, self.cost = solved.deleted, solved.cost + 1

    @property
    def closed(self) -> bool:
        return self.bound + 1 >= self.cost

    def offer(self, deleted: Iterable[int]) -> None:
        self.deleted = frozenset(deleted)


class _Explorer:
    """Asks a SAT solver whose models are the optima; or the engine, if MaxSAT is too slow."""

    def __init__(self, part: Part, control: Control) -> None:
        assert part.deleted is not None
        self._part = part
        self._control = control
        self._first = mask_of(part.deleted)
        self._known = {self._first: None}
        self._varying = 0
        self._fixed = mask_of(part.instance.permanent)
        self._never_all_deleted: set[int] = set()
        self._pieces: list[tuple[int, list[int], bool]] = []
        self._sat: Sat | None = None

    def settle_vertices(self) -> None:
        """For each vertex, look for an optimum that treats it otherwise than the first does."""
        self._confine()
        size = len(self._part.instance)
        for vertex in sorted(range(size), key=lambda v: not self._first >> v & 1):
            if not (self._varying | self._fixed) >> vertex & 1:
                bit = 1 << vertex
                if not self._exists(keep=bit & self._first, delete=bit & ~self._first):
                    self._fixed |= bit

    def settle_clusters(self, whole: Instance) -> Iterator[list[list[int]]]:
        """Divide up each cluster's vertices that are never deleted, by who is always together.

        Adjacent ones are. Two others are parted exactly when every short way between them is cut.
        In 2-clubs, that is when all their common neighbours go.
        """
        number = {twin: v for v, group in enumerate(self._part.groups) for twin in group}
        inside = whole.induced(twins := list(number))
        gone = {at for at, twin in enumerate(twins) if self._first >> number[twin] & 1}
        unsure = gone | {at for at, twin in enumerate(twins) if self._varying >> number[twin] & 1}
        home = {v: at for at, cluster in enumerate(inside.components(gone)) for v in cluster}
        by_cluster = defaultdict(list)
        for linked in inside.components(unsure):
            by_cluster[home[linked[0]]].append([twins[at] for at in linked])

        def can_part(one: int, *others: int) -> bool:
            if others and self._part.diameter > 2 and number[one] != number[others[0]]:
                return self._can_cut(number[one], number[others[0]], self._first & self._fixed)
            near = set(whole.neighbours[one]).intersection(*(whole.neighbours[v] for v in others))
            return self._can_delete(mask_of({number[vertex] for vertex in near}))

        for pieces in by_cluster.values():
            classes: list[list[int]] = []
            lonely = []  # these can lose all their neighbours, and need not be tried in pairs
            for piece in pieces:
                if len(piece) == 1 and can_part(piece[0]):
                    lonely.append(piece)
                elif joins := next((x for x in classes if not can_part(x[0], piece[0])), None):
                    joins += piece
                else:
                    classes.append(piece)
            yield classes + lonely

    def _can_cut(self, one: int, other: int, gone: int) -> bool:
        """Whether an optimum that deletes ``gone`` parts the two. Some optimum deletes ``gone``."""
        adjacency, left = self._part.adjacency, self._part.complement(gone)
        if not adjacency:
            raise _OutOfTimeError  # the part is too large for bitsets
        rings = [1 << one]
        while not rings[-1] >> other & 1:
            if len(rings) > self._part.diameter:
                return True
            left &= ~rings[-1]
            rings.append(neighbourhood(adjacency, rings[-1]) & left)
        way = other
        for ring in rings[-2:0:-1]:
            steps = adjacency[way] & ring
            way = lowest(steps & ~self._varying or steps)
            if self._can_delete(gone | 1 << way) and self._can_cut(one, other, gone | 1 << way):
                return True
        return False

    def _can_delete(self, vertices: int) -> bool:
        if self._control.expired():
            raise _OutOfTimeError
        if vertices & self._fixed & ~self._first or vertices in self._never_all_deleted:
            return False
        if any(not vertices & ~each for each in self._known) or self._exists(0, vertices):
            return True
        self._never_all_deleted.add(vertices)
        return False

    def _exists(self, keep: int, delete: int) -> bool:
        """Whether some optimum keeps these and deletes those. It is then among the known ones."""
        if self._sat is None:
            found = self._solve_again(keep, delete)
        else:
            literals = [*(v + 1 for v in members(keep)), *(-v - 1 for v in members(delete))]
            if (found := self._model(*literals)) is None:
                self._sat.add([-literal for literal in literals])
        if found is not None:
            self._known[found] = None
            self._varying |= found ^ self._first
        return found is not None

    def list_choices(self) -> None:
        """Go through the optima of each piece in turn."""
        sat, pieces = self._sat, []
        for piece in self._part.instance.components(list(members(self._first & self._fixed))):
            inside = mask_of(piece)
            pieces.append((inside, list(dict.fromkeys(m & inside for m in self._known))))
        self._pieces = [(inside, choices, len(choices) == 1) for inside, choices in pieces]
        for at, (inside, choices) in enumerate(pieces):
            if sat is None or len(choices) == 1:
                continue
            unseen, barred = sat.fresh(), 0
            while len(choices) <= _MOST_CHOICES:
                for choice in choices[barred:]:
                    sat.add([-unseen, *(v + 1 for v in members(choice & self._varying))])
                barred = len(choices)
                if (other := self._model(unseen)) is None:
                    self._pieces[at] = inside, choices, True
                    break
                choices.append(other & inside)
            sat.add([-unseen])

    def add_to(self, found: Optima) -> None:
        """Enter what is known, in the vertices of the whole instance."""

        def lifted(mask: int) -> frozenset[int]:
            return frozenset(twin for v in members(mask) for twin in self._part.groups[v])

        always = self._first & self._fixed
        found.always |= lifted(always)
        found.sometimes |= lifted(self._varying)
        found.never |= lifted(self._fixed & ~self._first)
        rest = self._part.complement(always)
        pieces = self._pieces or [(rest, [each & rest for each in self._known], False)]
        found.pieces += [
            Piece(sorted(lifted(inside)), list(map(lifted, choices)), complete)
            for inside, choices, complete in pieces
        ]

    def _confine(self) -> None:
        """Once MaxSAT has proven the optimum, the wishes that it has left hold in every optimum."""
        if not self._part.adjacency:
            return
        self._ceiling, sat = _Ceiling(self._part), Sat(len(self._part.instance))
        self._check_model = encoding_for(self._ceiling, sat).check_model
        search = CoreSearch(self._ceiling, sat, self._check_model, keeping(self._part.instance))
        self._finish(for_a_while(search.run(), _PROOF_WORK))
        if self._ceiling.closed:
            self._finish(search.require_wishes())
            self._sat = sat

    def _model(self, *assumptions: int) -> int | None:
        assert self._sat is not None
        while self._finish(self._sat.solve(list(assumptions))):
            if self._finish(self._check_model()):
                return mask_of(self._ceiling.deleted or ())
        return None

    def _solve_again(self, keep: int, delete: int) -> int | None:
        whole, rest = self._part.instance, list(members(self._part.complement(delete)))
        instance = replace(whole, permanent=whole.permanent.union(members(keep))).induced(rest)
        allowed = self._part.cost - whole.cost(members(delete))
        latest = [Outcome()]

        def fits(outcome: Outcome) -> bool:
            return outcome.deleted is not None and instance.cost(outcome.deleted) <= allowed

        def enough() -> bool:
            return self._control.expired() or latest[-1].lower_bound > allowed

        # Nothing is cheaper than the optimum, so the engine may stop as soon as it gets there.
        start = Outcome(lower_bound=max(0, allowed))
        control = Control(None, enough, latest.append)
        outcome = solve_instance(instance, self._part.problem, "auto", control, start=start)
        if fits(outcome):
            return mask_of(rest[v] for v in outcome.deleted or ()) | delete
        if outcome.infeasible or outcome.lower_bound > allowed:
            return None
        raise _OutOfTimeError

    def _finish(self, steps: Generator[int, None, _T]) -> _T:
        while not self._control.expired():
            try:
                next(steps)
            except StopIteration as end:
                result: _T = end.value
                return result
        raise _OutOfTimeError
