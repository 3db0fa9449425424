"""Simulated annealing over partitions into 2-clubs. Memory is linear in the edges."""

from __future__ import annotations

from types import ModuleType

from twoclub.solvers.backends.local_search import Annealer, Schedule
from twoclub.solvers.edges.part import EdgePart

# A vertex that moves takes a share of its edges along, so the first temperatures grow with the
# root of the average degree. Only hot runs find the few huge clusters of a dense graph. The last
# temperature is low enough to freeze even a leaf.
SCHEDULE = Schedule(
    kernel="partitioning",
    runs=((False, 0.6), (False, 3.0), (True, 0.14), (False, 8.0), (True, 1.5), (True, 0.2)),
    last_temperature=0.11,
)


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
