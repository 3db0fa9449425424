"""The reduction rules that shrink the graph.

A rule looks at one state and yields changes, each of which is still safe after those before it.
A change that deletes a permanent vertex means that the state has no solution. With ``among``, a
rule looks only at the witnesses in that set.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from twoclub.branching.fans import fan_above_budget
from twoclub.branching.paths import path_between
from twoclub.branching.state import EVERYONE, Change, Path, State, Witness
from twoclub.core.bitsets import lowest, mask_of, members


def finished_clubs(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 1: a component that is a 2-club is set aside."""
    for component in state.components:
        if component & among and state.all_near(component):
            yield Change(aside=component, witness=Witness(groups=[component]))


def overloaded_vertices(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 2: a vertex is deleted if the budget cannot break all its restricted P4s elsewhere."""
    if state.budget == math.inf:
        return
    gone = 0
    for centre in state.each(state.alive & among):
        if fan := fan_above_budget(state, centre):
            margin = sum(fan.values()) - state.budget
            # An earlier deletion took no more paths from this fan than it took from the budget.
            left = {path: count for path, count in fan.items() if not mask_of(path) & gone}
            witness = Witness(centre=centre, packing=left)
            yield Change(deleted=1 << centre, witness=witness, margin=margin)
            gone |= 1 << centre


def twins(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 3: vertices with the same neighbours merge into one that carries their total weight."""
    classes: defaultdict[int, int] = defaultdict(int)
    for vertex in state.each(state.alive):
        # No open neighbourhood equals a closed one, so both kinds can share the table.
        neighbours = state.neighbours(vertex)
        classes[neighbours] |= 1 << vertex
        classes[neighbours | 1 << vertex] |= 1 << vertex
    for neighbours, group in classes.items():
        if group & among and group.bit_count() > 1:
            # The paper overlooks that the merged vertex must be permanent if any twin is.
            keeper = lowest(group & state.permanent or group)
            witness = Witness(centre=keeper, shared=neighbours & ~group, groups=[group])
            yield Change(merged=group ^ 1 << keeper, witness=witness)


def keep_all_twins(solution: int, change: Change) -> int:
    """The exchange behind Rule 3: beside a twin that stays, all may stay."""
    group = sum(change.witness.groups)
    return solution & ~group if group & ~solution else solution


def last_choices(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 4: a restricted P4 with three permanent vertices loses its fourth."""
    gone = 0
    for path in _nearly_permanent_paths(state):
        free = mask_of(path) & ~state.permanent or 1 << path[0]
        if free & among & ~gone:
            yield Change(deleted=free, witness=Witness(path=path, centre=lowest(free)))
            gone |= free


def _nearly_permanent_paths(state: State) -> Iterator[Path]:
    """Enough restricted P4s with three or four permanent vertices to show every fourth vertex."""
    fixed = state.alive & state.permanent
    if fixed.bit_count() < 3:
        return
    adjacency, near = state.adjacency, state.near
    for s in state.each(fixed):
        far = state.alive & ~near[s]
        # Read from the right end, such a path begins with two permanent vertices.
        for t in members(adjacency[s] & fixed):
            for v in members(far & near[t]):
                middle = adjacency[t] & adjacency[v] & state.alive
                if middle & fixed:
                    yield s, t, lowest(middle & fixed), v
                elif fixed >> v & 1:
                    yield from ((s, t, u, v) for u in members(middle))


def permanent_clubs(state: State, among: int = EVERYONE) -> Iterator[Change]:
    """Rule 5: a permanent 2-club that hangs on one vertex shrinks to a path of the same depth.

    The paper adds new vertices. A shortest path to the club's deepest vertex is the same graph.
    """
    for centre, clubs, _ in state.hanging_on(among):
        for club in clubs:
            if not club & ~state.permanent:
                path = _deepest_path(state, centre, club)
                if path != club:
                    witness = Witness(centre=centre, groups=[club])
                    yield Change(aside=club ^ path, standins=path, witness=witness)


def _deepest_path(state: State, centre: int, club: int) -> int:
    """A shortest path from the centre, which is left out, to a farthest vertex of the club."""
    first = state.adjacency[centre] & club
    for end in members(club & ~state.near[centre]):
        if path := path_between(state, centre, end):
            return mask_of(path[1:])
    for end in members(club & ~first):
        return 1 << end | 1 << lowest(first & state.adjacency[end])
    return 1 << lowest(first)
