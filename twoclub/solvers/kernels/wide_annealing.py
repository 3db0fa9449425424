"""The inner loop of the local search for diameters of three and more.

The kept vertices always form valid clusters. A move keeps one deleted vertex, cuts the clusters
beside it down to what it may reach, and evicts whoever then drifts too far from the others. It is
undone if that costs more than the temperature allows.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twoclub.solvers.kernels.compiling import (
    Floats,
    Ints,
    Rows,
    count_bits,
    entry,
    inner,
    trailing_zeros,
)

Flags = NDArray[np.bool_]

# The rows of the state ``s``. The neighbours of v are ``rows[s[START, v] : s[START, v + 1]]``.
START, MARK, DEPTH, BRANCH, IS_SUSPECT, SEEN, FRESH, COMING, LAST_PRICE = range(9)  # by vertex
LEADER, CUT = range(9, 11)  # by branch, which is all that a search reaches by one first step
SOURCE, TROUBLE = range(11, 13)  # by bit
QUEUE, EVICTED, SUSPECTS, RING, NEXT_RING = range(13, 18)  # stacks
COUNT = 18  # the height of each stack, under its row's number, and the three values below
STAMP, WORK, CURSOR = range(3)

_SOURCES = 64
# Larger clusters are left as they are: a move would take long, and so would verifying them.
_MOST_VISITS = 400_000
_WORK_PER_MOVE = 20_000_000
# The chance of trying a vertex whose cuts cost more than its budget last time.
_SECOND_CHANCE = 0.1


def new_state(starts: Ints) -> Ints:
    """Scratch space for a graph."""
    s = np.zeros((COUNT + 1, len(starts) + _SOURCES), np.int64)
    s[START, : len(starts)] = starts
    return s


@inner
def _push(s: Ints, stack: int, value: int) -> None:
    s[stack, s[COUNT, stack]] = value
    s[COUNT, stack] += 1


@inner
def _around(s: Ints, v: int) -> slice:
    s[COUNT, WORK] += s[START, v + 1] - s[START, v] + 6
    return slice(s[START, v], s[START, v + 1])


@inner
def _begin_search(s: Ints, v: int) -> Any:
    s[COUNT, STAMP] += 1
    s[MARK, v], s[DEPTH, v], s[QUEUE, 0], s[COUNT, QUEUE] = s[COUNT, STAMP], 0, v, 1
    return s[COUNT, STAMP]


@inner
def _leader(s: Ints, branch: int) -> Any:
    while s[LEADER, branch] != branch:
        s[LEADER, branch] = s[LEADER, s[LEADER, branch]]
        branch = s[LEADER, branch]
    return branch


@inner
def _survey(s: Ints, rows: Rows, kept: Flags, v: int) -> Any:
    """Search the clusters beside ``v``. Returns the number of branches, or -1 if it gave up.

    The branches of one cluster get one leader.
    """
    stamp, give_up = _begin_search(s, v), s[COUNT, WORK] + _MOST_VISITS
    branches = at = 0
    while at < s[COUNT, QUEUE]:
        if s[COUNT, WORK] > give_up:
            return -1
        x = s[QUEUE, at]
        at += 1
        for u in rows[_around(s, x)]:
            if not kept[u]:
                continue
            if s[MARK, u] != stamp:
                s[MARK, u], s[DEPTH, u], s[BRANCH, u] = stamp, s[DEPTH, x] + 1, s[BRANCH, x]
                _push(s, QUEUE, u)
                if x == v:
                    s[BRANCH, u] = s[LEADER, branches] = branches
                    branches += 1
            elif s[BRANCH, u] != s[BRANCH, x]:
                leader = _leader(s, s[BRANCH, x])
                s[LEADER, _leader(s, s[BRANCH, u])] = leader
                s[BRANCH, u] = s[BRANCH, x] = leader
    return branches


@inner
def _cheapest_cut(layers: Floats, cluster: int, reach: int) -> int:
    """The layer to evict, so that the newcomer is within ``reach`` of all that it is joined to."""
    best = reach + 1
    for depth in range(reach, 0, -1):
        if layers[cluster, depth] < layers[cluster, best]:
            best = depth
    return best


@inner
def _choose_cuts(s: Ints, weights: Floats, layers: Floats, branches: int, diameter: int) -> float:
    """Give each cluster its ``CUT``, and return their weight.

    One cluster, picked at random, may reach further than half the diameter, and the others that
    much less.
    """
    for cluster in range(branches):
        for depth in range(diameter + 2):
            layers[cluster, depth] = 1e-3 * np.random.random()  # breaks ties
    for u in s[QUEUE, 1 : s[COUNT, QUEUE]]:
        s[BRANCH, u] = _leader(s, s[BRANCH, u])
        layers[s[BRANCH, u], s[DEPTH, u]] += weights[u]
    s[COUNT, WORK] += 2 * s[COUNT, QUEUE] + 10 * branches * diameter
    main = _leader(s, int(np.random.random() * branches))
    least, best = math.inf, 0
    for reach in range((diameter + 1) // 2, diameter + 1):
        total = 0.0
        for cluster in range(branches):
            if s[LEADER, cluster] == cluster:
                allowed = reach if cluster == main else diameter - reach
                total += layers[cluster, _cheapest_cut(layers, cluster, allowed)]
        if total < least:
            least, best = total, reach
    total = 0.0
    for cluster in range(branches):
        s[CUT, cluster] = _cheapest_cut(
            layers, cluster, best if cluster == main else diameter - best
        )
    for u in s[QUEUE, 1 : s[COUNT, QUEUE]]:
        if s[DEPTH, u] == s[CUT, s[BRANCH, u]]:
            _push(s, EVICTED, u)
            total += weights[u]
    return total


@inner
def _is_needed(s: Ints, rows: Rows, kept: Flags, x: int) -> bool:
    """False if one of its kept neighbours is adjacent to all the others."""
    hub = -1
    for u in rows[_around(s, x)]:
        if kept[u]:
            hub = u
    if hub < 0:
        return False
    stamp = _begin_search(s, hub)
    for u in rows[_around(s, hub)]:
        s[MARK, u] = stamp
    for u in rows[_around(s, x)]:  # noqa: SIM110 (numba has no generator expressions)
        if kept[u] and s[MARK, u] != stamp:
            return True
    return False


@inner
def _evict(s: Ints, rows: Rows, kept: Flags, x: int, diameter: int) -> None:
    """Of any two that drift too far apart, one was within half the diameter: suspect those."""
    kept[x] = False
    if not _is_needed(s, rows, kept, x):
        return
    stamp, at = _begin_search(s, x), 0
    while at < s[COUNT, QUEUE] and s[DEPTH, s[QUEUE, at]] < diameter // 2:
        for u in rows[_around(s, s[QUEUE, at])]:
            if kept[u] and s[MARK, u] != stamp:
                s[MARK, u], s[DEPTH, u] = stamp, s[DEPTH, s[QUEUE, at]] + 1
                _push(s, QUEUE, u)
        at += 1
    for u in s[QUEUE, 1 : s[COUNT, QUEUE]][::-1]:  # the nearest are checked first
        if not s[IS_SUSPECT, u]:
            s[IS_SUSPECT, u] = 1
            _push(s, SUSPECTS, u)


@inner
def _spread(s: Ints, rows: Rows, kept: Flags, sources: int, steps: int) -> None:
    """Search from all sources at once, each on its bit. ``RING`` holds what the last step found."""
    s[COUNT, QUEUE] = s[COUNT, RING] = 0
    for bit in range(sources):
        u = s[SOURCE, bit]
        s[SEEN, u] = s[FRESH, u] = 1 << bit
        _push(s, QUEUE, u)
        _push(s, RING, u)
    for _ in range(steps):
        s[COUNT, NEXT_RING] = 0
        for x in s[RING, : s[COUNT, RING]]:
            fresh = s[FRESH, x]
            for u in rows[_around(s, x)]:
                if kept[u] and fresh & ~s[SEEN, u]:
                    if not s[SEEN, u]:
                        _push(s, QUEUE, u)
                    if not s[COMING, u]:
                        _push(s, NEXT_RING, u)
                    s[COMING, u] |= fresh & ~s[SEEN, u]
                    s[SEEN, u] |= fresh
        s[COUNT, RING] = 0
        for u in s[NEXT_RING, : s[COUNT, NEXT_RING]]:
            s[FRESH, u], s[COMING, u] = s[COMING, u], 0
            _push(s, RING, u)
    for u in s[QUEUE, : s[COUNT, QUEUE]]:
        s[SEEN, u] = 0


@inner
def _next_victim(s: Ints, rows: Rows, weights: Floats, kept: Flags, v: int, diameter: int) -> Any:
    """Check some suspects. Returns who is too far from the most for its weight, or -1."""
    sources = 0
    while s[COUNT, SUSPECTS] and sources < _SOURCES:
        s[COUNT, SUSPECTS] -= 1
        u = s[SUSPECTS, s[COUNT, SUSPECTS]]
        s[IS_SUSPECT, u] = 0
        if kept[u]:
            s[SOURCE, sources], s[TROUBLE, sources] = u, 0
            sources += 1
    _spread(s, rows, kept, sources, diameter + 1)
    victim, worst = -1, 0.0
    for u in s[RING, : s[COUNT, RING]]:
        bits = s[FRESH, u]
        trouble = (count_bits(bits) + np.random.random()) / weights[u]
        if trouble > worst and u != v:
            victim, worst = u, trouble
        while bits:
            s[TROUBLE, trailing_zeros(bits)] += 1
            s[COUNT, WORK] += 1
            bits &= bits - 1
    for bit in range(sources):
        if s[TROUBLE, bit]:
            u = s[SOURCE, bit]
            s[IS_SUSPECT, u] = 1
            _push(s, SUSPECTS, u)
            trouble = (s[TROUBLE, bit] + np.random.random()) / weights[u]
            if trouble > worst and u != v:
                victim, worst = u, trouble
    return victim


@inner
def _insert(
    s: Ints,
    rows: Rows,
    weights: Floats,
    kept: Flags,
    layers: Floats,
    v: int,
    diameter: int,
    budget: float,
) -> float:
    """Keep ``v``, and return the evicted weight. Past the budget it is infinite, and all undone."""
    s[COUNT, EVICTED] = 0
    branches = _survey(s, rows, kept, v)
    if branches < 0:
        return math.inf
    price = _choose_cuts(s, weights, layers, branches, diameter) if branches else 0.0
    s[LAST_PRICE, v] = int(price)
    if price > budget:
        return math.inf
    for x in s[EVICTED, : s[COUNT, EVICTED]]:
        _evict(s, rows, kept, x, diameter)
    kept[v], give_up = True, s[COUNT, WORK] + _WORK_PER_MOVE
    while s[COUNT, SUSPECTS] and price <= budget:
        victim = _next_victim(s, rows, weights, kept, v, diameter)
        if victim >= 0:
            price += weights[victim]
            if price <= budget:
                _push(s, EVICTED, victim)
                _evict(s, rows, kept, victim, diameter)
        if s[COUNT, WORK] > give_up:
            price = math.inf
    if price <= budget:
        return price
    for u in s[SUSPECTS, : s[COUNT, SUSPECTS]]:
        s[IS_SUSPECT, u] = 0
    for x in s[EVICTED, : s[COUNT, EVICTED]]:
        kept[x] = True
    kept[v], s[COUNT, SUSPECTS] = False, 0
    return math.inf


@entry("void(i8[:, ::1], i4[::1], f8[::1], b1[:, ::1], f8[:, ::1], i8, f8, i8, i8, f8[::1])")
def anneal(
    s: Ints,
    rows: Rows,
    weights: Floats,
    kept: Flags,
    layers: Floats,
    diameter: int,
    temperature: float,
    work: int,
    seed: int,
    costs: Floats,
) -> None:
    """Try moves until ``work`` is done. ``kept`` and ``costs`` hold the current state and the best.

    ``layers`` is scratch space, with a row for each neighbour that a vertex can have.
    """
    np.random.seed(seed)
    s[COUNT, WORK] = 0
    now, best = kept[0], kept[1]
    while s[COUNT, WORK] < work:
        s[COUNT, WORK] += 1
        v = s[COUNT, CURSOR] = s[COUNT, CURSOR] - 1 if s[COUNT, CURSOR] else len(weights) - 1
        if now[v]:
            continue
        s[COUNT, WORK] += 30
        budget = weights[v] - temperature * math.log(1.0 - np.random.random())
        if s[LAST_PRICE, v] > budget and np.random.random() > _SECOND_CHANCE:
            continue
        price = _insert(s, rows, weights, now, layers, v, diameter, budget)
        if price <= budget:
            costs[0] += price - weights[v]
        if costs[0] < costs[1]:
            costs[1] = costs[0]
            s[COUNT, WORK] += len(now) // 64
            for u in range(len(now)):
                best[u] = now[u]
