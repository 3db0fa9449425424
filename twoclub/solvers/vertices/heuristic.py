"""The local search for 2CVD and CVD. Memory is linear in the edges."""

from __future__ import annotations

import itertools
from types import ModuleType

from twoclub.solvers.backends.local_search import Annealer, LocalSearch, Schedule
from twoclub.solvers.parts.part import Part

# Hot runs form a few large clusters, and cooler ones many small clusters; graphs differ in which
# is right.
_SCHEDULE = Schedule(
    kernel="annealing",
    runs=((False, 1.5), (False, 5.0), (True, 0.45), (False, 0.7), (False, 12.0), (True, 0.25)),
    last_temperature=0.12,
)


def local_search(part: Part, seed: str) -> LocalSearch:
    """Annealing over the part's valid sets of deleted vertices."""
    return LocalSearch(part, seed, _SCHEDULE, lambda kernel, best: _State(kernel, part, best))


class _State(Annealer):
    """The kernel's arrays. A permanent vertex weighs more than all the others together."""

    def __init__(self, kernel: ModuleType, part: Part, from_best: bool) -> None:
        import numpy as np

        instance = part.instance
        self._kernel = kernel
        self._part = part
        self._rows = np.fromiter(itertools.chain.from_iterable(instance.neighbours), np.int32)
        self._state = kernel.new_state(np.cumsum([0, *map(len, instance.neighbours)]))
        self._weights = np.array(instance.weights, np.float64)
        total = self._weights.sum()
        self._weights[list(instance.permanent)] = total + 1
        self._costs = np.full(2, self._weights.sum())
        # Temperatures are in units of a typical weight, as it was before twins were merged.
        self._unit = float(np.median(np.divide(instance.weights, list(map(len, part.groups)))))
        self.work = 50 + len(self._rows) // 16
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
        kernel, cliques, heat = self._kernel, self._part.problem == "cvd", temperature * self._unit
        kernel.anneal(
            self._state, self._rows, self._weights, cliques, heat, visits, seed, self._costs
        )
        if better := bool(self._costs[1] < self._part.cost):
            deleted = self._state[kernel.BEST, : len(self._weights)] == kernel.DELETED
            self._part.offer(deleted.nonzero()[0].tolist())
        return better
