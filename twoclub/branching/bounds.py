"""Lower Bounds 1 and 2 on what it costs to solve the working graph."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from twoclub.branching.flow import Flow
from twoclub.branching.paths import lightest_path
from twoclub.branching.state import Layers, Path, State, Witness
from twoclub.core.bitsets import lowest, members


@dataclass(frozen=True)
class Bound:
    """``number`` says which lower bound gave the value; it is 0 when none is on."""

    value: float = 0
    number: int = 0
    witness: Witness = field(default_factory=Witness)


def packing_bound(state: State) -> Bound:
    """Lower Bound 1: restricted P4s that use no vertex more often than its price.

    Starts at vertices of low degree and takes the path with the least sum of degrees, because such
    paths block few others.
    """
    degree = {vertex: state.neighbours(vertex).bit_count() for vertex in members(state.alive)}
    room = dict(state.prices)
    usable = state.alive
    packing: dict[Path, float] = {}
    for s in sorted(state.layers, key=degree.__getitem__):
        first, second, third = state.layers[s]
        while usable >> s & 1 and first & usable and second & usable and third & usable:
            layers = Layers(first & usable, second & usable, third & usable)
            if (path := lightest_path(state, s, layers, degree)) is None:
                break
            # The same path stays the lightest until one of its vertices is used up.
            packing[path] = count = min(room[vertex] for vertex in path)
            if count == math.inf:
                return Bound(math.inf, 1, Witness(packing={path: count}))
            for vertex in path:
                room[vertex] -= count
                if not room[vertex]:
                    usable ^= 1 << vertex
    return Bound(sum(packing.values()), 1, Witness(packing=packing))


def cut_bound(state: State) -> Bound:
    """Lower Bound 2: a solution either cuts a component apart or trims it to a single 2-club."""
    total: float = 0
    cuts = 0
    for component in state.components:
        value, cut = _cheapest_cut(state, component, _trimming_bound(state, component))
        total += value
        cuts |= cut
    return Bound(total, 2, Witness(cut=cuts))


def _trimming_bound(state: State, component: int) -> float:
    """At most the price of leaving one 2-club, since the heaviest 2-club is NP-hard to find.

    Two vertices over two steps apart cannot both stay, so such pairs can be packed. And whichever
    vertex stays, all that are far from it must go.
    """
    far = {vertex: component & ~state.near[vertex] for vertex in members(component)}
    room = dict(state.prices)
    usable = component
    packed: float = 0
    for vertex in state.each(component):
        while usable >> vertex & 1 and far[vertex] & usable:
            pair = vertex, lowest(far[vertex] & usable)
            count = min(room[end] for end in pair)
            if count == math.inf:
                return count
            packed += count
            for end in pair:
                room[end] -= count
                if not room[end]:
                    usable ^= 1 << end
    return max(packed, min(map(state.price, far.values())))


def _cheapest_cut(state: State, component: int, ceiling: float) -> tuple[float, int]:
    """The price and vertices of a cheapest vertex cut, or the ceiling if none is cheaper."""
    best, cut = ceiling, 0
    tried = 0
    for source in sorted(members(component), key=lambda vertex: -state.prices[vertex]):
        # A cheaper cut cannot hold all the sources so far, so it would have been found.
        if state.price(tried) >= best:
            break
        tried |= 1 << source
        for sink in state.each(component & ~state.adjacency[source] & ~tried):
            inner = component ^ 1 << source ^ 1 << sink
            arcs = {vertex: state.adjacency[vertex] & inner for vertex in members(inner)}
            flow = Flow(state, arcs, state.neighbours(source), state.neighbours(sink))
            if flow.maximise(enough=best) < best:
                best, cut = flow.value, flow.cut
    return best, cut


BOUNDS: dict[int, Callable[[State], Bound]] = {1: packing_bound, 2: cut_bound}
