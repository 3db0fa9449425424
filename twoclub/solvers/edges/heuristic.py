"""Simulated annealing over partitions into 2-clubs. Memory is linear in the edges."""

from __future__ import annotations

from types import ModuleType

from twoclub.solvers.backends.local_search import Annealer, LocalSearch, Schedule
from twoclub.solvers.edges.part import EdgePart

# A vertex that moves takes a share of its edges along, so the first temperatures grow with the
# root of the average degree. Only hot runs find the few huge clusters of a dense graph. The last
# temperature is low enough to freeze even a leaf.
_SCHEDULE = Schedule(
    kernel="partitioning",
    runs=((False, 0.6), (False, 3.0), (True, 0.14), (False, 8.0), (True, 1.5), (True, 0.2)),
    last_temperature=0.11,
)
# A large graph has time for only a few runs, and one long run beats many short ones. It begins by
# improving the stars, which pays at once.
_LARGE_SCHEDULE = _SCHEDULE._replace(
    runs=((True, 0.14), (False, 0.6), (False, 16.0), (False, 3.0), (True, 1.5)), growth=4.0
)
_LARGE_EDGES = 50_000


def local_search(part: EdgePart, seed: str) -> LocalSearch:
    """Annealing over the part's partitions into 2-clubs."""
    schedule = _LARGE_SCHEDULE if part.edge_count > _LARGE_EDGES else _SCHEDULE
    return LocalSearch(part, seed, schedule, lambda kernel, best: Partition(kernel, part, best))


class Partition(Annealer):
    """The kernel's arrays."""

    def __init__(self, kernel: ModuleType, part: EdgePart, from_best: bool) -> None:
        import numpy as np

        self._kernel, self._part = kernel, part
        starts, self._rows = part.arrays
        self._state = kernel.new_state(starts)
        self.work = 50 + len(self._rows) // 4
        self.heat = (len(self._rows) / len(part.instance)) ** 0.5
        if from_best:
            _, first, home = np.unique(part.homes, True, True)
            kernel.install(self._state, self._rows, first[home])

    def anneal(self, temperature: float, visits: int, seed: int) -> bool:
        kernel, size = self._kernel, len(self._part.instance)
        kernel.anneal(self._state, self._rows, size, temperature, visits, seed)
        cut = int(self._state[kernel.COUNT, kernel.LEAST_CUT])
        if better := cut < self._part.cost:
            self._part.offer_partition(self._state[kernel.BEST, :size].tolist(), cost=cut)
        return better
