"""The local search for the problems that delete vertices. Memory is linear in the edges."""

from __future__ import annotations

import itertools
from types import ModuleType

from twoclub.core.problems import BY_DIAMETER
from twoclub.solvers.backends.local_search import Annealer, LocalSearch, Schedule
from twoclub.solvers.parts.part import Method, Part

# Hot runs form a few large clusters, and cooler ones many small clusters; graphs differ in which
# is right.
_SCHEDULE = Schedule(
    kernel="annealing",
    runs=((False, 1.5), (False, 5.0), (True, 0.45), (False, 0.7), (False, 12.0), (True, 0.25)),
    last_temperature=0.12,
)
# A move searches whole clusters, so fewer are made, and more runs build on the best solution.
_WIDE_SCHEDULE = Schedule(
    kernel="wide_annealing",
    runs=((True, 0.4), (False, 1.0), (True, 1.0), (True, 0.3), (False, 3.0), (True, 0.6)),
    last_temperature=0.12,
)


def local_search(part: Part, seed: str) -> LocalSearch:
    """Annealing over the part's valid sets of deleted vertices."""
    schedule, state = (
        (_SCHEDULE, _Clusters) if part.diameter <= 2 else (_WIDE_SCHEDULE, _WideClusters)
    )
    return LocalSearch(part, seed, schedule, lambda kernel, best: state(kernel, part, best))


def from_smaller_diameters(part: Part, seed: str) -> Method:
    """One run for each diameter from 2 up to the part's, each going on from the one before.

    Small clusters are quick to find, and leave few vertices for the slower moves to try.
    """
    start: frozenset[int] | None = None
    for diameter in range(2, part.diameter + 1):
        narrow = Part(part.instance, part.groups, BY_DIAMETER[diameter].key)
        if start is not None:
            narrow.offer(start)
        for work in local_search(narrow, seed).once():
            if narrow.deleted is not start and (start := narrow.deleted) is not None:
                part.offer(start)
            yield work


class _State(Annealer):
    """The kernel's arrays. A permanent vertex weighs more than all the others together."""

    def __init__(self, kernel: ModuleType, part: Part) -> None:
        import numpy as np

        instance = part.instance
        self._kernel = kernel
        self._part = part
        self._rows = np.fromiter(itertools.chain.from_iterable(instance.neighbours), np.int32)
        self._starts = np.cumsum([0, *map(len, instance.neighbours)])
        self._weights = np.array(instance.weights, np.float64)
        total = self._weights.sum()
        self._weights[list(instance.permanent)] = total + 1
        self._costs = np.full(2, self._weights.sum())
        # Temperatures are in units of a typical weight, as it was before twins were merged.
        self._unit = float(np.median(np.divide(instance.weights, list(map(len, part.groups)))))
        self.work = 50 + len(self._rows) // 16


class _Clusters(_State):
    """Cliques or 2-clubs, each with its list of members."""

    def __init__(self, kernel: ModuleType, part: Part, from_best: bool) -> None:
        super().__init__(kernel, part)
        self._state = kernel.new_state(self._starts)
        if from_best and part.deleted is not None:
            self._install(part.deleted)
            self.work *= 2

    def _install(self, deleted: frozenset[int]) -> None:
        import numpy as np

        clusters = self._part.instance.components(deleted)
        vertices = np.array([v for cluster in clusters for v in cluster], np.int64)
        opens = np.array([v == cluster[0] for cluster in clusters for v in cluster], np.int64)
        self._kernel.install(self._state, self._rows, vertices, opens)
        self._costs[:] = self._part.instance.cost(deleted)

    def anneal(self, temperature: float, visits: int, seed: int) -> bool:
        kernel, cliques, heat = self._kernel, self._part.diameter == 1, temperature * self._unit
        kernel.anneal(
            self._state, self._rows, self._weights, cliques, heat, visits, seed, self._costs
        )
        if better := bool(self._costs[1] < self._part.cost):
            deleted = self._state[kernel.BEST, : len(self._weights)] == kernel.DELETED
            self._part.offer(deleted.nonzero()[0].tolist())
        return better


class _WideClusters(_State):
    """Clubs of a larger diameter, of which only the kept vertices are noted."""

    def __init__(self, kernel: ModuleType, part: Part, from_best: bool) -> None:
        import numpy as np

        super().__init__(kernel, part)
        self._kept = np.zeros((2, len(self._weights)), bool)
        self._layers = np.zeros((np.diff(self._starts).max(), part.diameter + 2))
        self._state = kernel.new_state(self._starts)
        if from_best and part.deleted is not None:
            self._kept[:] = True
            self._kept[:, list(part.deleted)] = False
            self._costs[:] = part.cost

    def anneal(self, temperature: float, visits: int, seed: int) -> bool:
        self._kernel.anneal(
            self._state, self._rows, self._weights, self._kept, self._layers,
            self._part.diameter, temperature * self._unit, visits, seed, self._costs,
        )  # fmt: skip
        if better := bool(self._costs[1] < self._part.cost):
            self._part.offer((~self._kept[1]).nonzero()[0].tolist())
        return better
