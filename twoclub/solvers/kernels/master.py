"""The packing LP's matrix, a proximal method for it, and the search for violated rows.

Families of sets come as two arrays: set ``i`` is ``items[starts[i] : starts[i + 1]]``.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from twoclub.solvers.kernels.compiling import Floats, Ints, Rows, entry, inner

_FAMILY = "i8[::1], i4[::1]"
_MOST_SWEEPS = 100
_SWEEPS_PER_LOOK = 16  # at the clusters that have no share


@entry(f"Tuple(({_FAMILY}))({_FAMILY}, {_FAMILY}, i8)")
def rows_met(
    starts: Ints, members: Rows, row_starts: Ints, rows_of: Rows, row_count: int
) -> tuple[Ints, Rows]:
    """For each cluster, the rows that hold one of its members; ``rows_of`` is by vertex."""
    seen, met_starts = np.full(row_count, -1), np.zeros(len(starts), np.int64)
    met, count = np.empty(4 * len(members) + row_count, np.int32), 0
    for cluster in range(len(starts) - 1):
        if count + row_count > len(met):
            met = np.concatenate((met, met))
        for v in members[starts[cluster] : starts[cluster + 1]]:
            for row in rows_of[row_starts[v] : row_starts[v + 1]]:
                met[count] = row
                count += seen[row] != cluster
                seen[row] = cluster
        met_starts[cluster + 1] = count
    return met_starts, met[:count]


@inner
def _price_of(rows: Rows, duals: Floats) -> float:
    total = 0.0
    for row in rows:
        total += max(duals[np.uint32(row)], 0.0)
    return total


@inner
def _shift(rows: Rows, duals: Floats, amount: float) -> None:
    for row in rows:
        duals[np.uint32(row)] += amount


@inner
def _sweep(
    starts: Ints,
    rows: Rows,
    values: Floats,
    shares: Floats,
    duals: Floats,
    step: float,
    order: Ints,
) -> tuple[int, int]:
    """Give each cluster its best share. Returns how many moved (now first), and the work."""
    at, active, done = 0, len(order), 0
    while at < active:
        pick = at + int(np.random.random() * (active - at))
        order[at], order[pick] = order[pick], order[at]
        j = order[at]
        met = rows[starts[j] : starts[j + 1]]
        change = max(-shares[j], (values[j] - _price_of(met, duals)) / (step * len(met)))
        done += len(met) // 2 + 10
        if change:
            shares[j] += change
            _shift(met, duals, step * change)
            done += len(met) // 2
            at += 1
        else:
            active -= 1
            order[at], order[active] = order[active], order[at]
    return active, done


@entry(f"Tuple((f8, i8))({_FAMILY}, f8[::1], f8[::1], f8[::1], f8, i8, i8, i8)")
def ascend(
    starts: Ints,
    rows: Rows,
    values: Floats,
    shares: Floats,
    prices: Floats,
    step: float,
    rounds: int,
    work: int,
    seed: int,
) -> tuple[float, int]:
    """The method of multipliers, with ``work`` of coordinate ascent in each round.

    Updates ``shares`` and ``prices``, and returns the Lagrangian's value and the work done. A
    cluster whose value is not positive is ruled out.
    """
    np.random.seed(seed)
    order, done, value = np.flatnonzero(values > 0), 0, 0.0
    duals = prices - step  # a row's price moves by ``step`` times its excess, but not below 0
    for j in range(len(values)):
        if values[j] <= 0:
            shares[j] = 0
        elif shares[j]:
            _shift(rows[starts[j] : starts[j + 1]], duals, step * shares[j])
    for _ in range(rounds):
        stop, active = done + work, len(order)
        for sweep in range(_MOST_SWEEPS):
            active = active if sweep % _SWEEPS_PER_LOOK else len(order)
            active, spent = _sweep(starts, rows, values, shares, duals, step, order[:active])
            done += spent
            if done >= stop:
                break
        value = 0.0
        for row in range(len(prices)):
            price = max(duals[row], 0.0)
            value -= price * (duals[row] - prices[row]) / step
            duals[row] += price - prices[row]
            prices[row] = price
    for used in order:
        value += values[used] * shares[used]
    return value, done


@entry(f"b1[::1]({_FAMILY}, {_FAMILY}, i8[::1])")
def pack(starts: Ints, rows: Rows, cluster_starts: Ints, members: Rows, order: Ints) -> Any:
    """Flags the vertices kept by taking each cluster that still fits, then each lone vertex."""
    kept, blocked = np.zeros(len(starts) - 1, np.bool_), np.zeros(len(starts) - 1, np.bool_)
    for j in order:
        cluster = members[cluster_starts[j] : cluster_starts[j + 1]]
        for v in cluster:
            if blocked[v]:
                break
        else:
            for v in cluster:
                kept[v] = blocked[v] = True
                for u in rows[starts[v] : starts[v + 1]]:
                    blocked[u] = True
    for v in range(len(kept)):
        if not blocked[v]:
            kept[v] = True
            for u in rows[starts[v] : starts[v + 1]]:
                blocked[u] = True
    return kept


@inner
def _gain(clusters: Rows, shares: Floats, covered: Ints, stamp: int) -> float:
    total = 0.0
    for j in clusters:
        if covered[j] != stamp:
            total += shares[j]
    return total


@inner
def _keep_common(candidates: Ints, count: int, near: Rows, marks: Ints, stamp: int) -> Any:
    for u in near:
        marks[u] = stamp
    kept = 0
    for u in candidates[:count]:
        candidates[kept] = u
        kept += marks[u] == stamp
    return kept


@entry(f"Tuple((i4[::1], f8[::1], i8))({_FAMILY}, {_FAMILY}, f8[::1], i8[:, ::1], f8)")
def grow_cliques(
    starts: Ints,
    rows: Rows,
    cluster_starts: Ints,
    clusters_of: Rows,
    shares: Floats,
    edges: Ints,
    least: float,
) -> tuple[Rows, Floats, int]:
    """Grow each edge into a maximal clique that meets as much of the shares as it can.

    Where an edge's second end is -1, that is chosen like the other members.
    Returns those that meet over ``least``, each ended by -1; what they meet; and the work done.
    """
    size = len(starts) - 1
    covered, marks = np.full(len(shares), -1), np.full(size, -1)
    candidates, loads = np.empty(size, np.int64), np.empty(len(edges))
    found, end, kept, stamp, work = np.empty(2 * size + 2, np.int32), 0, 0, 0, 0
    for at in range(len(edges)):
        if end + size + 1 > len(found):
            found = np.concatenate((found, found))
        v, begin, load, count = edges[at, 0], end, 0.0, 0
        for u in rows[starts[v] : starts[v + 1]]:
            candidates[count] = u
            count += 1
        while True:
            own = clusters_of[cluster_starts[v] : cluster_starts[v + 1]]
            load += _gain(own, shares, covered, at)
            for j in own:
                covered[j] = at
            found[end], end, stamp = v, end + 1, stamp + 1
            count = _keep_common(candidates, count, rows[starts[v] : starts[v + 1]], marks, stamp)
            work += 2 * len(own) + starts[v + 1] - starts[v]
            if not count:
                break
            v, best = edges[at, 1], -1.0
            for u in candidates[: count if end > begin + 1 or v < 0 else 0]:
                theirs = clusters_of[cluster_starts[u] : cluster_starts[u + 1]]
                gain = _gain(theirs, shares, covered, at)
                work += 4 + len(theirs)
                if gain >= best:
                    v, best = u, gain
        if load > least:
            found[end], loads[kept], end, kept = -1, load, end + 1, kept + 1
        else:
            end = begin
    return found[:end], loads[:kept], work
