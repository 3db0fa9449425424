"""A lower bound for edge deletion from a fractional packing of spiders, in linear memory.

A *spider* has legs of one or two edges from a centre to *feet* that are pairwise over two steps
apart in the input. No two feet can share a cluster, so all legs but one lose an edge.

Add up these inequalities for any spiders: a solution removes edges whose *loads*, the numbers of
legs through them, come to at least the sum ``cuts``. For any ``capacity``, an edge's load is at
most that plus its excess, so the solution removes at least (cuts - all excess) / capacity edges.
Those are whole numbers. Floating point only chooses the spiders, by prices that rise on the edges
that are used more than once in a round.
"""

from __future__ import annotations

from types import ModuleType

import numpy as np

from twoclub.solvers.backends.jit import load_kernel
from twoclub.solvers.edges.part import EdgePart
from twoclub.solvers.parts.part import Method

# A long leg proves one cut with two edges, so prices start just below a half.
_FIRST_PRICE = 0.45
# How much a use raises a price in the first round. It falls with the root of the round's number.
_FIRST_RISE = 0.2
# A foot is less welcome by this power of the walks of two steps from it, as it shuts out others.
_CROWDING = 0.75
# The search ends once the later half of its rounds has closed less than this share of the gap.
_LEAST_GAIN = 0.04
_LEAST_ROUNDS = 16
# Later rounds add little, so the LP, which often does far better, does not wait for them.
_FIRST_ROUNDS = 64
_VISITS_PER_CALL = 4_000_000
_VISITS_PER_UNIT = 130


class SpiderBound:
    """A bound that rises round by round. Its two stages can run on different cores."""

    def __init__(self) -> None:
        self._packing: _Packing | None = None
        self._bounds = [0]

    def begin(self, part: EdgePart) -> Method:
        """The first rounds, which bring most of the bound."""
        while len(self._bounds) <= _FIRST_ROUNDS and self._pays(part):
            yield from self._round(part)

    def go_on(self, part: EdgePart) -> Method:
        """More rounds, for as long as they pay and no other method has a better bound."""
        while self._bounds[-1] >= part.bound and self._pays(part):
            yield from self._round(part)

    def _pays(self, part: EdgePart) -> bool:
        done, best = len(self._bounds) - 1, self._bounds[-1]
        gain = best - self._bounds[done // 2]
        return done < _LEAST_ROUNDS or gain > _LEAST_GAIN * max(0, part.cost - best)

    def _round(self, part: EdgePart) -> Method:
        if self._packing is None:
            self._packing = _Packing((yield from load_kernel("spiders")), part)
            yield part.edge_count // 4
        yield from self._packing.add_round(len(self._bounds))
        self._bounds.append(max(self._bounds[-1], self._packing.bound()))
        part.prove(self._bounds[-1])
        yield 20 + part.edge_count // 50


class _Packing:
    """The kernel's arrays. Later rounds choose better, so round ``t`` counts ``t`` times."""

    def __init__(self, kernel: ModuleType, part: EdgePart) -> None:
        starts, rows = part.arrays
        degrees, size = np.diff(starts), len(part.instance)
        owners = np.repeat(np.arange(size), degrees)
        upward, edge_of = owners < rows, np.empty(len(rows), np.int32)
        edge_of[upward] = np.arange(part.edge_count)
        by_upper_end = np.argsort(rows[upward], kind="stable")
        edge_of[~upward] = by_upper_end
        appeal = np.bincount(owners, degrees[rows], size) ** -_CROWDING
        merits = np.zeros(kernel.CANDIDATES_PER_ARC * degrees.max(), np.float32)
        self._kernel, self._size, self._capacity = kernel, size, 0
        self._prices = np.full(part.edge_count, _FIRST_PRICE, np.float32)
        self._loads = np.zeros(part.edge_count, np.int64)
        self._run = np.zeros(kernel.WORK + 1, np.int64)
        self._arrays = (
            starts, rows, edge_of, self._prices, appeal.astype(np.float32), starts[:-1].copy(),
            np.zeros(size, np.int64), np.zeros((kernel.TAKEN + 1, len(merits)), np.int32),
            merits, merits.view(np.int32), np.full(kernel.BUCKETS, -1, np.int32),
            self._loads, self._run,
        )  # fmt: skip

    def add_round(self, number: int) -> Method:
        """Visit every centre, and then lower each price by what one use adds."""
        kernel, run, rise = self._kernel, self._run, _FIRST_RISE / number**0.5
        run[kernel.CENTRE] = 0
        while run[kernel.CENTRE] < self._size:
            kernel.pack(*self._arrays, rise, number, _VISITS_PER_CALL)
            yield 5 + int(run[kernel.WORK]) // _VISITS_PER_UNIT
        self._capacity += number
        np.maximum(self._prices - np.float32(rise), 0, out=self._prices)

    def bound(self) -> int:
        """The best from a few capacities, since the first rounds overfill their edges."""
        cuts = int(self._run[self._kernel.CUTS])
        return max(
            -((int(np.maximum(self._loads - capacity, 0).sum()) - cuts) // capacity)
            for capacity in {self._capacity * tenths // 10 for tenths in (10, 11, 13)}
        )
