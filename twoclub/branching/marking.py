"""The reduction rules that make vertices permanent. They yield changes as in ``rules``."""

from __future__ import annotations

import math
from collections.abc import Iterator

from twoclub.branching.state import EVERYONE, Change, State, Witness
from twoclub.core.bitsets import lowest, members


def clubs_behind_cut_vertex(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 6: a 2-club is kept if it hangs on a cut vertex that is no dearer and no bridge."""
    marked = state.permanent
    for centre, clubs, rest in state.hanging_on(among):
        is_cut_vertex = bool(rest) or len(clubs) > 1
        if not is_cut_vertex or marked >> centre & 1:
            continue
        dearer = [club for club in clubs if club & ~marked and _no_cheaper(state, club, centre)]
        if dearer and not is_bridge(state, centre):
            fresh = sum(dearer) & ~marked
            yield Change(permanent=fresh, witness=Witness(centre=centre, groups=dearer))
            marked |= fresh


def clubs_behind_robust_vertex(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 7: as Rule 6, also for a bridge, if the budget cannot part the pairs that it bridges."""
    marked = state.permanent
    for centre, clubs, rest in state.hanging_on(among):
        fresh = sum(clubs) & ~marked
        if not fresh or marked >> centre & 1 or not _no_cheaper(state, fresh, centre):
            continue
        values, margin = [], math.inf
        for a, b in apart_pairs(state, state.neighbours(centre) & rest):
            value = robustness(state, a, b)
            if value < math.inf:
                margin = min(margin, value - state.budget)
                if margin <= 0:
                    break
            values.append((a, b, value))
        else:
            witness = Witness(centre=centre, groups=clubs, robustness=values)
            yield Change(permanent=fresh, witness=witness, margin=margin)
            marked |= fresh


def swap(solution: int, change: Change) -> int:
    """The exchange behind Rules 6 and 7: the centre goes instead of anything in its 2-clubs."""
    centre = change.witness.centre
    if centre is None or not change.permanent & solution:
        return solution
    return solution & ~sum(change.witness.groups) | 1 << centre


def last_neighbours(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 8: the last neighbour that a deleted vertex has left is kept.

    Neighbours are counted in the input graph, so those that were set aside or lie in another
    component count. Merged twins count as one, since they can only be deleted together.
    """
    free = state.alive & ~state.permanent
    for centre in members(state.deleted & among):
        kept = state.adjacency[centre] & ~state.deleted
        if kept and (kept & state.alive).bit_count() <= 1:
            last = _carrier(state, lowest(kept))
            if last & free and not kept & ~state.with_twins(last):
                yield Change(permanent=last, witness=Witness(centre=centre))
                free ^= last


def robustness(state: State, a: int, b: int) -> float:
    """The price of promoting an induced P4 between two vertices that are not adjacent."""
    if not joined_by_induced_p4(state, a, b):
        return math.inf
    return state.price(state.neighbours(a) & state.adjacency[b])


def is_bridge(state: State, vertex: int) -> bool:
    """Whether two of the vertex's neighbours are the ends of an induced P4."""
    pairs = apart_pairs(state, state.neighbours(vertex))
    return any(joined_by_induced_p4(state, a, b) for a, b in pairs)


def apart_pairs(state: State, mask: int) -> Iterator[tuple[int, int]]:
    """The pairs in the set that are not adjacent."""
    for a in members(mask):
        mask ^= 1 << a
        for b in state.each(mask & ~state.adjacency[a]):
            yield a, b


def joined_by_induced_p4(state: State, a: int, b: int) -> bool:
    """Whether two vertices that are not adjacent are the ends of an induced P4."""
    only_a = state.neighbours(a) & ~state.adjacency[b]
    only_b = state.neighbours(b) & ~state.adjacency[a]
    return any(state.adjacency[t] & only_b for t in members(only_a))


def _no_cheaper(state: State, mask: int, centre: int) -> bool:
    return all(state.prices[vertex] >= state.weights[centre] for vertex in members(mask))


def _carrier(state: State, vertex: int) -> int:
    """The set of the working vertex that is this one or has it as a twin; empty if none is."""
    if state.alive >> vertex & 1:
        return 1 << vertex
    keepers = (1 << keeper for keeper, merged in state.twins.items() if merged >> vertex & 1)
    return sum(keepers) & state.alive
