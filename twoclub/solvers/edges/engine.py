"""From an instance of edge deletion and an engine's name to an outcome."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import closing

from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome
from twoclub.solvers.edges.heuristic import local_search
from twoclub.solvers.edges.maxsat import core_guided, packing_bound
from twoclub.solvers.edges.part import EdgePart, solve_parts
from twoclub.solvers.packing.limits import can_be_priced
from twoclub.solvers.parts.part import BITSET_LIMIT, Method
from twoclub.solvers.scheduling.race import Methods, race
from twoclub.solvers.scheduling.trend import BoundTrend
from twoclub.solvers.scheduling.turns import for_a_while, on_two_cores

_HEAD_START = 200_000
_FEW_EDGES = 100
# Up to this size the LP has a better bound almost as soon as the spiders would.
_MANY_EDGES = 5_000


def solve(
    instance: Instance, problem: str, engine: str, control: Control, seed: str, start: Outcome
) -> Outcome:
    """The best that ``engine`` finds before ``control`` expires, going on from ``start``."""

    def part_of(component: list[int]) -> EdgePart:
        # Pricing wants the hubs last.
        by_degree = sorted(component, key=lambda vertex: len(instance.neighbours[vertex]))
        return EdgePart(instance, by_degree, problem)

    return solve_parts(instance, part_of, lambda part: _plan(part, engine, seed), control, start)


def _plan(part: EdgePart, engine: str, seed: str) -> Method:
    bound, trend, search = packing_bound(part), BoundTrend(part), local_search(part, seed)
    fits = len(part.instance) <= BITSET_LIMIT
    exact = core_guided(part) if fits else bound
    if part.edge_count <= _FEW_EDGES:
        yield from for_a_while(exact, _HEAD_START)  # often all it takes, and needs no kernel
    if part.closed:
        return
    large = part.edge_count > _MANY_EDGES and engine != "maxsat"
    yield from for_a_while(bound, _HEAD_START // 20 if large else _HEAD_START)
    if engine == "maxsat":
        yield from exact
        return
    annealing = search.forever()
    with_lp = engine != "heuristic" and can_be_priced(part)
    if large:
        from twoclub.solvers.edges.spiders import SpiderBound  # loads NumPy

        bound.close()
        spiders = SpiderBound()
        yield from _beside(part, annealing, spiders.begin)
        if with_lp:
            bound = spiders.go_on(part)
        else:
            yield from _beside(part, annealing, spiders.go_on)
    if not with_lp:
        yield from search.until_stale()
        yield from bound
    else:
        from twoclub.solvers.edges.relaxation import EdgeRelaxation  # loads SciPy
        from twoclub.solvers.packing.shared_tree import SharedTree

        yield from for_a_while(annealing, 2 * _HEAD_START)
        # What MaxSAT cannot do at once, the LP does sooner.
        briefly = trend.watching(for_a_while(exact, _HEAD_START))
        methods = Methods(bound, briefly, trend, annealing, search)
        yield from race(part, methods, SharedTree(part, seed, EdgeRelaxation))


def _beside(part: EdgePart, annealing: Method, bound: Callable[[EdgePart], Method]) -> Method:
    """Anneal for as long as the bound rises on the second core."""
    ended = noticed = False

    def packing(twin: EdgePart) -> Method:
        nonlocal ended
        yield from bound(twin)
        ended = True

    def meet() -> float:
        nonlocal noticed  # only while the thread rests, so that a run repeats exactly
        noticed = ended
        return 1.0

    with closing(on_two_cores(part, annealing, packing, meet)) as both:
        while not noticed:
            yield next(both)
