"""The inner loop of the spider bound for edge deletion; ``edges/spiders.py`` has the argument.

The neighbours of v are ``rows[starts[v] : starts[v + 1]]``. A place in ``rows`` is an *arc*, and
``edge_of`` gives its edge. A leg is an inner arc from the centre, and an outer arc or -1.
"""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from twoclub.solvers.kernels.compiling import Ints, Rows, entry, inner

Reals: TypeAlias = NDArray[np.float32]

# The rows of ``table``, with a column for each candidate leg; and the places of ``run``.
INNER, OUTER, ORDER, NEXT, TAKEN = range(5)
CENTRE, STAMP, CUTS, WORK = range(4)

# From each inner arc, this many outer arcs are looked at, in turn, and the best few are candidates.
_SAMPLE = 64
_BEST = 3
CANDIDATES_PER_ARC = _BEST + 1
# Candidates are sorted by the leading bits of their merits, which are positive 32-bit numbers.
BUCKETS, _LOST_BITS = 1024, 21
_SPIDERS_PER_CENTRE = 32


@inner
def _candidates(
    starts: Ints, rows: Rows, edge_of: Rows, prices: Reals, appeal: Reals, turn: Ints,
    table: Rows, merits: Reals, run: Ints,
) -> int:  # fmt: skip
    """Lists the legs that cost less than 1, and returns how many; 0 if no spider can pay."""
    centre, count = run[CENTRE], 0
    long_legs, short_leg = 0.0, 0.0
    for arc in range(starts[centre], starts[centre + 1]):
        knee, left = rows[arc], 1 - prices[edge_of[arc]]
        if left <= 0:
            continue
        table[INNER, count], table[OUTER, count], merits[count] = arc, -1, left * appeal[knee]
        short_leg = max(short_leg, left)
        count += 1
        first, worst, most, outer = count, count, 0.0, turn[knee]
        sample = min(starts[knee + 1] - starts[knee], _SAMPLE)
        for _ in range(sample):
            profit = left - prices[edge_of[outer]]
            if profit > 0 and rows[outer] != centre:
                most, merit = max(most, profit), profit * appeal[rows[outer]]
                if count - first < _BEST or merit > merits[worst]:
                    at = count if count - first < _BEST else worst
                    table[INNER, at], table[OUTER, at], merits[at] = arc, outer, merit
                    count = max(count, at + 1)
                    for other in range(first, count):
                        worst = other if merits[other] < merits[worst] else worst
            outer = outer + 1 if outer + 1 < starts[knee + 1] else starts[knee]
        turn[knee] = outer
        long_legs += most
        run[WORK] += sample + 10
    return count if long_legs + short_leg > 1 else 0


@inner
def _sort(table: Rows, bits: Rows, heads: Rows, count: int) -> None:
    """Roughly by falling merit, in linear time. The ``heads`` of the buckets are left at -1."""
    low, high = BUCKETS, 0
    for leg in range(count):
        bucket = bits[leg] >> _LOST_BITS
        table[NEXT, leg], heads[bucket] = heads[bucket], leg
        low, high = min(low, bucket), max(high, bucket)
    at = 0
    for bucket in range(high, low - 1, -1):
        leg, heads[bucket] = heads[bucket], -1
        while leg >= 0:
            table[ORDER, at], leg = leg, table[NEXT, leg]
            at += 1


@inner
def _claim(starts: Ints, rows: Rows, marks: Ints, foot: int, run: Ints) -> bool:
    """Marks a foot and its neighbours, unless one of them has this spider's mark already."""
    stamp = run[STAMP]
    if marks[foot] == stamp:
        return False
    for arc in range(starts[foot + 1] - 1, starts[foot] - 1, -1):  # hubs first
        if marks[rows[arc]] == stamp:
            run[WORK] += starts[foot + 1] - arc
            return False
    for arc in range(starts[foot], starts[foot + 1]):
        marks[rows[arc]] = stamp
    marks[foot] = stamp
    run[WORK] += 2 * (starts[foot + 1] - starts[foot])
    return True


@inner
def _take_legs(
    starts: Ints, rows: Rows, edge_of: Rows, prices: Reals, appeal: Reals, marks: Ints,
    table: Rows, merits: Reals, count: int, run: Ints,
) -> int:  # fmt: skip
    """Chooses a spider, and returns its number of legs; 0 if it costs more than it proves."""
    run[STAMP] += 1
    run[WORK] += 4 * count
    legs, total = 0, -1.0
    for leg in table[ORDER, :count]:
        arc, outer = table[INNER, leg], table[OUTER, leg]
        if marks[rows[arc]] == run[STAMP]:  # that is the foot, or its neighbour
            continue
        foot = rows[arc if outer < 0 else outer]
        profit = 1 - prices[edge_of[arc]] - (0 if outer < 0 else prices[edge_of[outer]])
        # The centre's earlier spiders may have made the leg dearer.
        if 2 * profit * appeal[foot] > merits[leg] and _claim(starts, rows, marks, foot, run):
            table[TAKEN, legs] = leg
            legs += 1
            total += profit
    return legs if total > 0 else 0


@entry(
    "void(i8[::1], i4[::1], i4[::1], f4[::1], f4[::1], i8[::1], i8[::1], i4[:, ::1], f4[::1], "
    "i4[::1], i4[::1], i8[::1], i8[::1], f8, i8, i8)"
)
def pack(
    starts: Ints, rows: Rows, edge_of: Rows, prices: Reals, appeal: Reals, turn: Ints, marks: Ints,
    table: Rows, merits: Reals, bits: Rows, heads: Rows, loads: Ints, run: Ints,
    rise: float, copies: int, work: int,
) -> None:  # fmt: skip
    """Add ``copies`` of the spiders that pay, centre by centre, until ``work`` is done.

    Each raises the prices of its edges by ``rise``. ``bits`` is ``merits`` seen as integers.
    """
    run[WORK] = 0
    while run[CENTRE] < len(marks) and run[WORK] < work:
        count = _candidates(starts, rows, edge_of, prices, appeal, turn, table, merits, run)
        _sort(table, bits, heads, count)
        for _ in range(_SPIDERS_PER_CENTRE):
            legs = _take_legs(
                starts, rows, edge_of, prices, appeal, marks, table, merits, count, run
            )
            if not legs:
                break
            run[CUTS] += copies * (legs - 1)
            for leg in table[TAKEN, :legs]:
                for arc in table[INNER, leg], table[OUTER, leg]:
                    if arc >= 0:
                        loads[edge_of[arc]] += copies
                        prices[edge_of[arc]] += rise
        run[CENTRE] += 1
        run[WORK] += 40
