"""Packs paths whose ends are further apart in the whole graph than the diameter allows.

No deletion brings the ends closer, so every solution deletes a vertex of each such path.
"""

from __future__ import annotations

from typing import Any

from twoclub.solvers.kernels.compiling import Ints, Rows, entry, inner

# The rows of the scratch space. A vertex is marked while it holds the search's stamp.
NEAR, SEEN, DEPTH, PARENT, QUEUE = range(5)
SCRATCH_ROWS = 5
# The entries of ``run``, which go from one call to the next.
START, STAMP, TOTAL, WORK = range(4)
RUN_LENGTH = 4


@inner
def _mark_near(starts: Ints, rows: Rows, s: Ints, run: Ints, diameter: int) -> Any:
    """Mark all within the diameter of the start. Returns how many they are."""
    run[STAMP] += 1
    start, stamp, at, count = run[START], run[STAMP], 0, 1
    s[QUEUE, 0], s[NEAR, start], s[DEPTH, start] = start, stamp, 0
    while at < count < len(starts) - 1 and s[DEPTH, s[QUEUE, at]] < diameter:
        x = s[QUEUE, at]
        at += 1
        run[WORK] += starts[x + 1] - starts[x] + 6
        for u in rows[starts[x] : starts[x + 1]]:
            if s[NEAR, u] != stamp:
                s[NEAR, u], s[DEPTH, u], s[QUEUE, count] = stamp, s[DEPTH, x] + 1, u
                count += 1
    return count


@inner
def _far_end(starts: Ints, rows: Rows, spare: Ints, s: Ints, run: Ints, longest: int) -> Any:
    """The nearest unmarked vertex by a way of spare weight, or -1. ``PARENT`` leads back."""
    start, near = run[START], s[NEAR, run[START]]
    run[STAMP] += 1
    stamp, at, count = run[STAMP], 0, 1
    s[QUEUE, 0], s[SEEN, start], s[DEPTH, start], s[PARENT, start] = start, stamp, 0, -1
    while at < count and s[DEPTH, s[QUEUE, at]] < longest:
        x = s[QUEUE, at]
        at += 1
        run[WORK] += starts[x + 1] - starts[x] + 6
        for u in rows[starts[x] : starts[x + 1]]:
            if spare[u] and s[SEEN, u] != stamp:
                s[SEEN, u], s[DEPTH, u], s[PARENT, u], s[QUEUE, count] = (
                    stamp,
                    s[DEPTH, x] + 1,
                    x,
                    u,
                )
                count += 1
                if s[NEAR, u] != near:
                    return u
    return -1


@entry("void(i8[::1], i4[::1], i8[::1], i8[:, ::1], i8[::1], i8, i8, i8)")
def pack(
    starts: Ints,
    rows: Rows,
    spare: Ints,
    s: Ints,
    run: Ints,
    diameter: int,
    longest: int,
    work: int,
) -> None:
    """Go on from ``run``, paying out of ``spare`` for paths of up to ``longest`` steps."""
    run[WORK] = 0
    while run[START] < len(spare) and run[WORK] < work:
        if spare[run[START]] and _mark_near(starts, rows, s, run, diameter) < len(spare):
            while spare[run[START]]:
                end = _far_end(starts, rows, spare, s, run, longest)
                if end < 0:
                    break
                price, u = spare[end], end
                while u >= 0:
                    price, u = min(price, spare[u]), s[PARENT, u]
                while end >= 0:
                    spare[end] -= price
                    end = s[PARENT, end]
                run[TOTAL] += price
        run[START] += 1
        run[WORK] += 1
