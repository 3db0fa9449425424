"""Annealing over partitions. One costs its cut edges and the insertions that its groups need."""

from __future__ import annotations

import itertools
import math
import random
from collections import Counter
from collections.abc import Generator

from twoclub.core.solution import Pair
from twoclub.solvers.editing.insertions import insertions
from twoclub.solvers.editing.part import EditPart
from twoclub.solvers.parts.part import Method

_Group = frozenset[int]
_TEMPERATURES = (0.0, 0.3, 0.5, 0.2, 0.8)
_CACHED_VERTICES = 1_000_000
_MERGE_SHARE = 0.1


class Annealing:
    """Runs of rising length, from the best solution or from groups that spread along the edges."""

    def __init__(self, part: EditPart, seed: str) -> None:
        self._part = part
        self._rows = part.instance.neighbours
        self._random = random.Random(seed)
        self._cache: dict[_Group, list[Pair]] = {}
        self._cached = 0
        self._runs = itertools.count()
        self._home: list[int] = []
        self._groups: dict[int, _Group] = {}
        self._needs: dict[int, list[Pair]] = {}
        self._work = 0

    def until_stale(self) -> Method:
        """Search until every kind of run has twice failed to bring anything better."""
        failures = 0
        while failures < 2 * len(_TEMPERATURES):
            cost = self._part.cost
            yield from self._run(next(self._runs))
            failures = 0 if self._part.cost < cost else failures + 1

    def forever(self) -> Method:
        """Search on without end."""
        while True:
            yield from self.until_stale()

    def _run(self, number: int) -> Method:
        size, rng = len(self._rows), self._random
        cost = yield from self._start(number)
        yield from self._offer(cost)
        heat, sweeps = _TEMPERATURES[number % len(_TEMPERATURES)], min(3 + 2 * number, 40)
        for sweep in range(sweeps):
            for vertex in rng.sample(range(size), size):
                allowed = -heat * (1 - (sweep + 1) / sweeps) * math.log(1 - rng.random())
                cost += self._try_move(vertex, allowed)
                yield self._take_work()
            yield from self._offer(cost)

    def _spread(self, number: int) -> Method:
        """Each vertex in turn joins the group that most of its neighbours are in."""
        rows, rng = self._rows, self._random
        home = self._home = [-1] * len(rows)
        # Every other start grows from stars around hubs, which suits sparse graphs.
        for hub in sorted(range(len(rows)), key=lambda v: -len(rows[v]) * rng.uniform(0.7, 1)):
            if home[hub] < 0:
                for vertex in (hub, *(rows[hub] if number % 2 == 0 else ())):
                    home[vertex] = hub if home[vertex] < 0 else home[vertex]
        for vertex in rng.sample(range(len(rows)), len(rows)) * (1 + number % 3):
            votes = Counter(home[other] for other in rows[vertex])
            home[vertex] = max(votes, key=lambda group: (votes[group], group == home[vertex]))
            yield 3 + len(rows[vertex]) // 4

    def _start(self, number: int) -> Generator[int, None, int]:
        """Every third run goes on from the best solution, which at first only cuts edges."""
        if number % 3 == 1:
            self._home = list(self._part.homes)
        else:
            yield from self._spread(number)
        rows, home = self._rows, self._home
        members: dict[int, list[int]] = {}
        for vertex, group in enumerate(home):
            members.setdefault(group, []).append(vertex)
        self._groups, self._needs, cut = {}, {}, 0
        for group, listed in members.items():
            self._set(group, frozenset(listed))
            cut += sum(home[other] != group for vertex in listed for other in rows[vertex])
            yield self._take_work()
        return cut // 2 + sum(map(len, self._needs.values()))

    def _try_move(self, vertex: int, allowed: float) -> int:
        """Move the vertex, its leaves or its whole group next door or apart. Returns the change."""
        rows, home, rng = self._rows, self._home, self._random
        old = home[vertex]
        others = [home[other] for other in rows[vertex] if home[other] != old]
        self._work += 4 + len(rows[vertex]) // 8
        if others and rng.random() < _MERGE_SHARE:
            moving = self._groups[old]
        else:
            leaves = (v for v in rows[vertex] if len(rows[v]) == 1 and home[v] == old)
            moving = frozenset((vertex, *leaves))
        new = rng.choice(others) if others and rng.random() < 0.8 else -1 - rng.getrandbits(60)
        change = self._cut_change(moving, old, new)
        change -= len(self._needs[old]) + len(self._needs.get(new, ()))
        if change > allowed or (moving == self._groups[old] and new not in self._groups):
            return 0
        left, joined = self._groups[old] - moving, self._groups.get(new, frozenset()) | moving
        change += len(self._needed(left)) + len(self._needed(joined))
        if change > allowed:
            return 0
        self._set(old, left)
        self._set(new, joined)
        for each in moving:
            home[each] = new
        return change

    def _cut_change(self, moving: _Group, old: int, new: int) -> int:
        homes = [self._home[v] for each in moving for v in self._rows[each] if v not in moving]
        self._work += len(homes) // 8 + len(moving)
        return homes.count(old) - homes.count(new)

    def _set(self, key: int, group: _Group) -> None:
        self._groups[key], self._needs[key] = group, self._needed(group)
        if not group:
            del self._groups[key], self._needs[key]

    def _needed(self, group: _Group) -> list[Pair]:
        self._work += len(group) // 16
        if group and group not in self._cache:
            if self._cached > _CACHED_VERTICES:
                self._cache, self._cached = {}, 0
            self._cache[group], work = insertions(self._rows, group)
            self._cached += len(group) + 10
            self._work += work
        return self._cache.get(group, [])

    def _offer(self, cost: int) -> Method:
        if cost < self._part.cost:
            inserted = itertools.chain.from_iterable(self._needs.values())
            self._part.offer_partition(self._home, inserted, cost)
            yield cost

    def _take_work(self) -> int:
        work, self._work = self._work, 0
        return work
