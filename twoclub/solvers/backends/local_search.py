"""Simulated annealing from several starts: the schedule that the compiled searches share."""

from __future__ import annotations

import itertools
import random
from abc import ABC, abstractmethod
from collections.abc import Callable
from types import ModuleType
from typing import NamedTuple

from twoclub.solvers.backends.jit import load_kernel
from twoclub.solvers.parts.part import Method, Part

_LEAST_STEPS = 20

# The kernels count their work in neighbours visited.
_VISITS_PER_UNIT = 400
_VISITS_PER_STEP = 8_000_000
_MOST_PATIENCE = 4_000_000_000


class Schedule(NamedTuple):
    """Each of the ``runs``: whether it starts from the best solution, and at what temperature."""

    kernel: str
    runs: tuple[tuple[bool, float], ...]
    last_temperature: float
    growth: float = 1.35  # of each run's length over the last


class Annealer(ABC):
    """A kernel's state. Making it took ``work``, and ``heat`` multiplies a first temperature."""

    work = 0
    heat = 1.0

    @abstractmethod
    def anneal(self, temperature: float, visits: int, seed: int) -> bool:
        """Try moves, and offer the part a better solution. Returns whether there was one."""


class LocalSearch:
    """Runs of rising length, each of which cools down from one of the starts."""

    def __init__(
        self,
        part: Part,
        seed: str,
        schedule: Schedule,
        begin: Callable[[ModuleType, bool], Annealer],
    ) -> None:
        self._schedule, self._begin = schedule, begin
        self._random = random.Random(seed)
        size = len(part.instance) + sum(map(len, part.instance.neighbours))
        self._patience = min(300 * size * size, 200_000 * size, _MOST_PATIENCE)
        self._length = float(min(400 * size, self._patience // 30))
        self._runs = itertools.cycle(schedule.runs)
        self._done = 0
        self._improved_at = 0

    @property
    def is_stale(self) -> bool:
        """Whether a long stretch of work has brought nothing better."""
        return self._done >= min(self._improved_at + self._patience, 6 * self._patience)

    def until_stale(self) -> Method:
        """Search until that is so."""
        while not self.is_stale:
            yield from self.once()

    def forever(self) -> Method:
        """Search on without end."""
        while True:
            yield from self.once()

    def once(self) -> Method:
        """The next run."""
        kernel = yield from load_kernel(self._schedule.kernel)
        from_best, temperature = next(self._runs)
        state = self._begin(kernel, from_best)
        yield state.work
        temperature *= state.heat
        steps = max(_LEAST_STEPS, int(self._length / _VISITS_PER_STEP))
        visits = int(self._length / steps) + 1
        cooling = (self._schedule.last_temperature / temperature) ** (1 / (steps - 1))
        self._length = min(self._length * self._schedule.growth, self._patience / 2)
        for _ in range(steps):
            self._done += visits
            if state.anneal(temperature, visits, self._random.getrandbits(32)):
                self._improved_at = self._done
            temperature *= cooling
            yield 5 + visits // _VISITS_PER_UNIT
