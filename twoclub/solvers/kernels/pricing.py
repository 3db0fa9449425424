"""Exact pricing: the most profitable cluster whose highest vertex is a given root.

A cluster earns the weights of its vertices, and pays the price of each row (a clique) that it
meets. All amounts are integers, so a bound holds exactly. The search is a branch and bound:

- Rows pay vertices through a maximum flow. What vertices are still owed bounds the profit, and
  the vertices that the flow can reach from them form the best set, be it a cluster or not.
- Of several vertices that are pairwise too far apart, only one can collect what it is owed.
- It branches on whether the cluster meets a dear row, or else holds a vertex.

On request it writes down its steps, which docs/certificates.md describes, for a checker to replay.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from twoclub.solvers.kernels.compiling import (
    Ints,
    Rows,
    allocating,
    count_bits,
    entry,
    inner,
    trailing_zeros,
)

FREE, IN, OUT = range(3)
# The rows of ``memory``, which lets a search pause: the state of each choice, and the depth at
# which it was fixed; the choice at each depth; and each vertex's and row's number in the area;
# and the area's vertices.
STATE, FIXED_AT, BRANCH, LOCAL, LOCAL_ROW, NAMES, MEMORY_ROWS = range(7)
# The values in ``run`` that the caller sets: the steps that a root gets before it settles for less,
# and how much less; whether clusters are cliques; which of a root's results raises
# a price, if any (-1); and the price from which a row is branched on.
EFFORT, TOLERANCE, CLIQUES, RAISING, DEAR = range(5)
# Where the search stands: the root's place in the list, the depth (-1 between roots), the steps of
# this call and of this root, and the root's best profit and highest bound left open.
AT, DEPTH, WORK, SPENT, BEST, GIVEN_UP = range(5, 11)
# How much of ``found``, of ``log`` and of the area's list is filled.
FOUND, LOGGED, SIZE, RUN_LENGTH = range(11, 15)
# In the log, each step is one of these negative numbers and then its arguments.
PAY, DROP, RIVALS, SPLIT, MEET, DONE = range(-1, -7, -1)
_PRUNE, _AGAIN = -1, -2
# Sums of prices stop here, long past any profit and well before they overflow.
_HOPELESS = -(2**61)
_lowest = trailing_zeros
# An area that has lost half its vertices for good is made anew, unless it fits one word anyway.
_WORTH_SHRINKING = 64
# Unsigned, which spares numba its check for an index from the end.
_Indices = NDArray[np.uint32]


class _Area(NamedTuple):
    """The vertices near a root, numbered from 0 for the root, and the priced rows that meet them.

    An arc joins a vertex to one of its rows. Sets of vertices are arrays of 64-bit words. A
    *choice* is whether the cluster holds a vertex or meets a row; the rows follow the vertices.
    """

    names: Ints
    weights: Ints
    near: Ints
    reach: Ints
    first_arc: Ints
    arc_vertex: _Indices
    arc_row: _Indices
    flow: Ints
    first_member: Ints
    member_arc: _Indices
    price: Ints
    spare: Ints
    owed: Ints
    came_by: Ints
    row_came_by: Ints
    queue: Ints
    state: Ints
    fixed_at: Ints
    alive: Ints
    chosen: Ints
    scratch: Ints
    run: Ints
    choices: Ints
    row_names: Ints
    logged_flow: Ints
    log: Ints


@inner
def _has(bits: Ints, v: int) -> Any:
    return (bits[v >> 6] >> (v & 63)) & 1


@inner
def _flip(bits: Ints, v: int) -> None:
    bits[v >> 6] ^= 1 << (v & 63)


@inner
def _arcs(a: _Area, v: int) -> range:
    return range(np.uint32(a.first_arc[v]), np.uint32(a.first_arc[v + 1]))


@inner
def _fill(values: Ints, value: int) -> None:
    for at in range(len(values)):
        values[at] = value


@inner
def _list_nearby(
    starts: Ints, rows: Rows, weights: Ints, root: int, steps: int, local: Ints, names: Ints
) -> int:
    """List the root and the lower vertices within some steps of it. Weight 0 means deleted.

    The flow pays in this order. It should leave unpaid those of low degree, who have most rivals.
    """
    names[0], local[root], count, done = root, 0, 1, 0
    for _ in range(steps):
        for v in names[done:count]:
            done += 1
            for u in rows[starts[v] : starts[v + 1]][::-1]:
                if u < root and weights[u] and local[u] < 0:
                    names[count], local[u] = u, count
                    count += 1
    return count


@allocating
def _zeros(size: int) -> Ints:
    return np.zeros(size, np.int64)


@allocating
def _indices(size: int) -> _Indices:
    return np.zeros(size, np.uint32)


@allocating
def _area(
    starts: Ints,
    rows: Rows,
    weights: Ints,
    priced_starts: Ints,
    priced: Rows,
    prices: Ints,
    names: Ints,
    memory: Ints,
    run: Ints,
    log: Ints,
) -> _Area:
    size, arcs = len(names), 0
    for at, v in enumerate(names):
        arcs += priced_starts[v + 1] - priced_starts[v]
        memory[LOCAL, v] = at
    words, local, local_row = (size + 63) >> 6, memory[LOCAL], memory[LOCAL_ROW]
    near, own, first_arc = np.zeros((size, words), np.int64), _zeros(size), _zeros(size + 1)
    arc_vertex, arc_row, row_names = _indices(arcs), _indices(arcs), _zeros(arcs)
    first_member, arc, count = _zeros(arcs + 2), 0, 0
    for at, v in enumerate(names):
        own[at] = weights[v]
        run[WORK] += 20 + starts[v + 1] - starts[v] + 4 * (priced_starts[v + 1] - priced_starts[v])
        for u in rows[starts[v] : starts[v + 1]]:
            if local[u] >= 0:
                _flip(near[at], local[u])
        for row in priced[priced_starts[v] : priced_starts[v + 1]]:
            if local_row[row] < 0:
                local_row[row], row_names[count] = count, row
                count += 1
            arc_vertex[arc], arc_row[arc] = at, local_row[row]
            first_member[local_row[row] + 2] += 1
            arc += 1
        first_arc[at + 1] = arc
    price, member_arc = _zeros(count), _indices(arcs)
    for at in range(count):
        price[at], local_row[row_names[at]] = prices[row_names[at]], -1
        first_member[at + 2] += first_member[at + 1]
    for arc in range(arcs):
        member_arc[first_member[arc_row[arc] + 1]] = arc
        first_member[arc_row[arc] + 1] += 1
    for v in names:
        local[v] = -1
    return _Area(
        names, own, near, np.empty((size, words), np.int64), first_arc, arc_vertex, arc_row,
        _zeros(arcs), first_member, member_arc, price, _zeros(count), _zeros(size), _zeros(size),
        _zeros(count), _zeros(size), memory[STATE][:size], memory[FIXED_AT][: size + count],
        _zeros(words), _zeros(words), _zeros(words), run, memory[STATE][: size + count], row_names,
        _zeros(arcs if len(log) else 0), log,
    )  # fmt: skip


@inner
def _write(a: _Area, value: int) -> None:
    """Append to the log. It counts on past its end, so that the caller can offer more."""
    if a.run[LOGGED] < len(a.log):
        a.log[a.run[LOGGED]] = value
    a.run[LOGGED] += 1


@inner
def _write_payments(a: _Area) -> None:
    """Log the flows to free vertices that have changed. The others count for nothing."""
    if not len(a.log):
        return
    _write(a, PAY)
    for arc in range(len(a.flow)):
        v, row = a.arc_vertex[arc], a.arc_row[arc]
        if a.flow[arc] != a.logged_flow[arc] and a.state[v] == FREE:
            a.logged_flow[arc] = a.flow[arc]
            _write(a, a.names[v])
            _write(a, a.row_names[row])
            _write(a, a.flow[arc])


@inner
def _find_reach(a: _Area, v: int, within: Ints) -> None:
    """Set ``reach[v]`` to the vertices close enough to ``v`` by way of the set ``within``."""
    reach, near, words, steps = a.reach[v], a.near, len(within), 2
    for word in range(words):
        reach[word] = near[v, word]
    if not a.run[CLIQUES]:
        for word in range(words):
            bits = near[v, word] & within[word]
            while bits:
                row = near[64 * word + _lowest(bits)]
                bits &= bits - 1
                steps += 1
                for other in range(words):
                    reach[other] |= row[other]
    reach[v >> 6] |= 1 << (v & 63)
    a.run[WORK] += steps * (2 + words // 2)


@inner
def _fix(a: _Area, v: int, state: int) -> None:
    a.state[v], a.fixed_at[v] = state, a.run[DEPTH]
    if state == OUT:
        _flip(a.alive, v)


@inner
def _propagate(a: _Area) -> bool:
    """Drop the vertices too far from one that is in. False if two that are in are too far apart."""
    _fill(a.alive, 0)
    for v in range(len(a.state)):
        if a.state[v] != OUT:
            _flip(a.alive, v)
    changed = True
    while changed:
        changed = False
        for v in range(len(a.state)):
            if a.state[v] != IN:
                continue
            _find_reach(a, v, a.alive)
            for word in range(len(a.alive)):
                far = a.alive[word] & ~a.reach[v, word]
                while far:
                    u = 64 * word + _lowest(far)
                    if a.state[u] == IN:
                        return False
                    _fix(a, u, OUT)
                    far, changed = far & (far - 1), True
    return True


@inner
def _restore_flow(a: _Area) -> Any:
    """Keep what is still valid of the last flow. Returns the profit of the vertices that are in."""
    profit, arc_row, flow, spare = 0, a.arc_row, a.flow, a.spare
    for row in range(len(spare)):
        spare[row] = a.price[row]
        if a.choices[len(a.state) + row] == IN:
            profit, spare[row] = max(profit - spare[row], _HOPELESS), 0
    for v in range(len(a.state)):
        if a.state[v] == IN:
            profit += a.weights[v]
            for arc in _arcs(a, v):
                profit = max(profit - spare[arc_row[arc]], _HOPELESS)
                spare[arc_row[arc]] = 0
    for v in range(len(a.state)):
        owed = a.weights[v] if a.state[v] == FREE else 0
        for arc in _arcs(a, v):
            flow[arc] = amount = min(flow[arc], owed, spare[arc_row[arc]])
            spare[arc_row[arc]] -= amount
            owed -= amount
        a.owed[v] = owed
    a.run[WORK] += 2 * len(flow) + 4 * len(a.state)
    return profit


@inner
def _pay(a: _Area, last: Any) -> Any:
    """Send as much as fits along the path that the search took to the arc ``last``."""
    amount, v = a.spare[a.arc_row[last]], a.arc_vertex[last]
    while a.came_by[v] >= 0 and amount:
        amount = min(amount, a.flow[a.came_by[v]])
        v = a.arc_vertex[a.row_came_by[a.arc_row[a.came_by[v]]]]
    amount = min(amount, a.owed[v])
    if amount:
        a.owed[v] -= amount
        a.spare[a.arc_row[last]] -= amount
        a.flow[last] += amount
        v = a.arc_vertex[last]
        while a.came_by[v] >= 0:
            a.flow[a.came_by[v]] -= amount
            arc = a.row_came_by[a.arc_row[a.came_by[v]]]
            a.flow[arc] += amount
            v = a.arc_vertex[arc]
    return amount


@inner
def _augment(a: _Area) -> Any:
    """One search from the vertices that are owed, which it lists in ``chosen``. Returns the pay."""
    count = paid = work = done = 0
    came_by, row_came_by, flow = a.came_by, a.row_came_by, a.flow
    _fill(row_came_by, -1)
    _fill(a.chosen, 0)
    for v in range(len(a.state)):
        came_by[v] = -1 if a.owed[v] else -2
        if a.owed[v]:
            a.queue[count] = v
            count += 1
    while done < count:
        v = a.queue[done]
        done += 1
        _flip(a.chosen, v)
        work += a.first_arc[v + 1] - a.first_arc[v]
        for arc in _arcs(a, v):
            row = a.arc_row[arc]
            if a.spare[row]:
                paid += _pay(a, np.int64(arc))
                work += 8
            if row_came_by[row] >= 0 or a.spare[row]:
                continue
            row_came_by[row] = arc
            work += 4 + a.first_member[row + 1] - a.first_member[row]
            for back in a.member_arc[a.first_member[row] : a.first_member[row + 1]]:
                if flow[back] and came_by[a.arc_vertex[back]] == -2:
                    came_by[a.arc_vertex[back]], a.queue[count] = back, a.arc_vertex[back]
                    count += 1
    a.run[WORK] += 2 * work + len(came_by)
    return paid


@inner
def _drop_hopeless(a: _Area, needed: int) -> bool:
    """Drop each vertex with which at most ``needed`` could be collected. True if any went."""
    # What each vertex can collect is ``everyone`` plus its ``extra``. Few are owed, so it is from
    # them that the distances are measured.
    everyone, extra, dropped, alive = 0, a.queue, False, 0
    _fill(a.scratch, 0)
    _fill(extra, 0)
    for word in a.alive:
        alive += count_bits(word)
    for v in range(len(a.state)):
        if not a.owed[v]:
            continue
        _flip(a.scratch, v)
        _find_reach(a, v, a.alive)
        close = 0
        for word in range(len(a.alive)):
            close += count_bits(a.alive[word] & a.reach[v, word])
        mostly_close = 2 * close > alive
        everyone += a.owed[v] if mostly_close else 0
        amount, turn = (-a.owed[v], -1) if mostly_close else (a.owed[v], 0)
        for word in range(len(a.alive)):
            fewer = a.alive[word] & (a.reach[v, word] ^ turn)
            while fewer:
                extra[np.uint32(64 * word + _lowest(fewer))] += amount
                fewer &= fewer - 1
        a.run[WORK] += 2 * min(close, alive - close) + 2 * len(a.alive)
    a.run[WORK] += len(a.flow)
    for v in range(len(a.state) - 1, 0, -1):
        if a.state[v] != FREE:
            continue
        most = everyone + extra[v]
        for arc in _arcs(a, v):
            most = max(most - a.spare[a.arc_row[arc]], _HOPELESS)
        if most <= needed:
            _fix(a, v, OUT)
            if not dropped:
                _write(a, DROP)
            _write(a, a.names[v])
            dropped = True
    return dropped


@inner
def _colouring_bound(a: _Area) -> Any:
    """The most that vertices close to each other can be owed. Uses up ``owed`` and ``scratch``."""
    total, words, rivals = 0, len(a.alive), a.came_by
    for first in range(len(a.state)):
        while a.owed[first]:
            amount, count = a.owed[first], 0
            for word in range(words):
                rivals[word] = a.scratch[word]
            for word in range(words):
                while rivals[word]:
                    v = a.queue[count] = 64 * word + _lowest(rivals[word])
                    amount, count = min(amount, a.owed[v]), count + 1
                    for later in range(word, words):
                        rivals[later] &= ~a.reach[v, later]
            total += amount
            _write(a, RIVALS)
            _write(a, amount)
            for v in a.queue[:count]:
                _write(a, a.names[v])
                a.owed[v] -= amount
                if not a.owed[v]:
                    _flip(a.scratch, v)
            a.run[WORK] += (count + 1) * (4 + words)
    return total


@inner
def _is_cluster(a: _Area) -> bool:
    """Whether the chosen set is one. Those listed last are the likeliest to show that it is not."""
    for v in range(len(a.state) - 1, -1, -1):
        if _has(a.chosen, v):
            _find_reach(a, v, a.chosen)
            for word in range(len(a.alive)):
                if a.chosen[word] & ~a.reach[v, word]:
                    return False
    return True


@inner
def _branching_vertex(a: _Area) -> Any:
    """A free vertex to branch on, given that the chosen set is no cluster."""
    worst, most = -1, 0
    for v in range(len(a.state)):
        if not _has(a.chosen, v):
            continue
        _find_reach(a, v, a.chosen)
        trouble = 0
        for word in range(len(a.alive)):
            far = a.chosen[word] & ~a.reach[v, word]
            trouble += count_bits(far)
            while far and a.state[v] == IN:
                u = 64 * word + _lowest(far)
                far &= far - 1
                if a.state[u] == IN:
                    return _go_between(a, u, v)
        if trouble > most and a.state[v] == FREE:
            worst, most = v, trouble
    return worst


@inner
def _go_between(a: _Area, u: int, v: int) -> Any:
    """The highest common neighbour that is left. Propagation has made sure of one."""
    best = -1
    for word in range(len(a.alive)):
        common = a.near[u, word] & a.near[v, word] & a.alive[word]
        while common:
            t = 64 * word + _lowest(common)
            common &= common - 1
            if best < 0 or a.names[t] > a.names[best]:
                best = t
    return best


@inner
def _dearest_row(a: _Area) -> int:
    """The choice of the row that pays most to free vertices, or -1 if none is dear.

    The flow lets such a row pay for its members one by one. In truth the first brings on it all.
    """
    dearest, most = -1, a.run[DEAR]
    for row in range(len(a.price)):
        if a.price[row] > most:
            paid = 0
            for arc in a.member_arc[a.first_member[row] : a.first_member[row + 1]]:
                paid += a.flow[arc]
            if paid > most:
                dearest, most = len(a.state) + row, paid
    return dearest


@inner
def _refuse(a: _Area, choice: int) -> None:
    """Open the first branch of a choice, in which the vertex is out or the row is not met."""
    row = choice - len(a.state)
    _write(a, SPLIT if row < 0 else MEET)
    _write(a, a.names[choice] if row < 0 else a.row_names[row])
    a.choices[choice], a.fixed_at[choice] = OUT, a.run[DEPTH]
    if row >= 0:
        for arc in a.member_arc[a.first_member[row] : a.first_member[row + 1]]:
            if a.state[a.arc_vertex[arc]] == FREE:
                _fix(a, a.arc_vertex[arc], OUT)


@inner
def _record(a: _Area, profit: int, found: Rows) -> None:
    """Append the chosen set and a -1 to ``found``, unless that is full."""
    run = a.run
    run[BEST] = profit
    if run[FOUND] + len(a.names) < len(found):
        for v in range(len(a.names)):
            if _has(a.chosen, v):
                found[run[FOUND]] = a.names[v]
                run[FOUND] += 1
        found[run[FOUND]] = -1
        run[FOUND] += 1


@inner
def _visit(a: _Area, found: Rows) -> Any:
    """Bound one node. Returns the choice to branch on, ``_PRUNE``, or ``_AGAIN`` after a change."""
    run = a.run
    if not _propagate(a):
        return _PRUNE
    enough = max(run[BEST], run[GIVEN_UP])
    bound = profit = _restore_flow(a)
    for owed in a.owed:
        bound += owed
    paid = 1
    while paid and bound > enough:
        paid = _augment(a)
        bound -= paid
    _write_payments(a)
    if bound <= enough:
        return _PRUNE
    for v in range(len(a.state)):
        if a.state[v] == IN:
            _flip(a.chosen, v)
    if _is_cluster(a):
        _record(a, bound, found)
        return _PRUNE
    if _drop_hopeless(a, enough - profit):
        return _AGAIN
    logged = run[LOGGED]
    bound = profit + _colouring_bound(a)
    # Past its effort, a search settles for ever weaker bounds.
    excess = max(0, run[SPENT] - run[EFFORT]) / run[EFFORT]
    if bound <= enough or (bound - run[BEST]) * (1 - excess / 2) <= run[TOLERANCE] * excess:
        run[GIVEN_UP] = max(run[GIVEN_UP], bound if bound > enough else 0)
        return _PRUNE
    run[LOGGED] = logged  # the rivals were not enough, so nobody needs to hear of them
    row = _dearest_row(a)
    return _branching_vertex(a) if row < 0 else row


@inner
def _backtrack(a: _Area, branches: Ints) -> bool:
    """Take the next open branch, in which a choice that was out is in. False if none is left."""
    run = a.run
    while run[DEPTH] and a.choices[branches[run[DEPTH]]] == IN:
        run[DEPTH] -= 1
    if not run[DEPTH]:
        return False
    for choice in range(len(a.choices)):
        if a.fixed_at[choice] >= run[DEPTH]:
            a.choices[choice], a.fixed_at[choice] = FREE, -1
    a.choices[branches[run[DEPTH]]], a.fixed_at[branches[run[DEPTH]]] = IN, run[DEPTH]
    return True


@inner
def _begin(a: _Area, found: Rows) -> None:
    """Start with the best star around the root, which a single flow finds."""
    run = a.run
    run[DEPTH] = run[BEST] = run[GIVEN_UP] = run[SPENT] = 0
    _fill(a.fixed_at, -1)
    _fill(a.choices, FREE)
    if not (run[CLIQUES] or len(a.log)):
        for v in range(len(a.state)):
            a.state[v] = FREE if _has(a.near[0], v) else OUT
        a.state[0] = IN
        _visit(a, found)
    _fill(a.state, FREE)
    a.state[0] = IN


@inner
def _shrink(a: _Area) -> bool:
    """Cut the list down to those that are left, if that is worth making the area anew."""
    left = 0
    for word in a.alive:
        left += count_bits(word)
    if len(a.state) <= max(2 * left, _WORTH_SHRINKING):
        return False
    a.run[SIZE] = 0
    for v in range(len(a.state)):
        if a.state[v] != OUT:
            a.names[a.run[SIZE]] = a.names[v]
            a.run[SIZE] += 1
    _fill(a.fixed_at, -1)
    _fill(a.choices, FREE)
    a.state[0] = IN
    return True


@inner
def _search(a: _Area, branches: Ints, found: Rows, work: int) -> bool:
    """Whether the search ended before the work ran out or the area shrank."""
    run = a.run
    while True:
        before = run[WORK]
        branch = _visit(a, found)
        run[SPENT] += run[WORK] - before
        if branch >= 0:
            run[DEPTH] += 1
            branches[run[DEPTH]] = branch
            _refuse(a, branch)
        elif branch == _PRUNE:
            _write(a, DONE)
            if not _backtrack(a, branches):
                return True
        elif not run[DEPTH] and _shrink(a):
            return False
        if run[WORK] >= work:
            return False


@inner
def _widest_row(a: _Area) -> int:
    """Which of the root's rows has most members in the area."""
    widest = most = 0
    for arc in range(a.first_arc[1]):
        members = a.first_member[a.arc_row[arc] + 1] - a.first_member[a.arc_row[arc]]
        if members > most:
            widest, most = arc, members
    return widest


@entry(
    "void(i8[::1], i4[::1], i8[::1], i8[::1], i4[::1], i8[::1], i8[::1], i8[:, ::1], i8[::1],"
    "i8[:, ::1], i4[::1], i8[::1], i8)"
)
def price(
    starts: Ints,
    rows: Rows,
    weights: Ints,
    priced_starts: Ints,
    priced: Rows,
    prices: Ints,
    roots: Ints,
    memory: Ints,
    run: Ints,
    results: Ints,
    found: Rows,
    log: Ints,
    work: int,
) -> None:
    """Go on through ``roots`` for some work, from ``run[AT]``; ``run[DEPTH]`` is -1 between roots.

    ``priced`` lists each vertex's rows. For each root, ``results`` gets the best profit found,
    a bound on it, and the work that it took. ``found`` gets the profitable clusters, each ended by
    -1, and ``log``, unless it is empty, the steps.

    The caller counts each root's bound as a cost, and that buys a higher price for one of the
    root's rows. So the lower roots of a dense group do not each report the same profit again.
    At a low effort the bounds are far too high for that, and the profit found serves better.
    """
    run[WORK] = run[FOUND] = run[LOGGED] = 0
    names = memory[NAMES]
    while run[AT] < len(roots) and run[WORK] < work and 2 * run[FOUND] < len(found):
        root, before = roots[run[AT]], run[WORK]
        if run[DEPTH] < 0:
            steps = 2 - run[CLIQUES]
            run[SIZE] = _list_nearby(starts, rows, weights, root, steps, memory[LOCAL], names)
        near = names[: run[SIZE]]
        a = _area(starts, rows, weights, priced_starts, priced, prices, near, memory, run, log)
        if run[DEPTH] < 0:
            _begin(a, found)
        else:
            _fill(a.logged_flow, -1)  # the flow was lost in the pause, so the log hears of it all
        ended = _search(a, memory[BRANCH], found, work)
        results[2, root] += run[WORK] - before
        if not ended:
            continue
        results[0, root], results[1, root] = run[BEST], max(run[BEST], run[GIVEN_UP])
        if a.first_arc[1] and run[RAISING] >= 0:
            prices[priced[priced_starts[root] + _widest_row(a)]] += results[run[RAISING], root]
        run[AT] += 1
        run[DEPTH] = -1
