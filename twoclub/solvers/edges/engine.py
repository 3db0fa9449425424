"""From an instance of edge deletion and an engine's name to an outcome."""

from __future__ import annotations

from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome
from twoclub.solvers.backends.local_search import LocalSearch
from twoclub.solvers.edges.heuristic import SCHEDULE, Partition
from twoclub.solvers.edges.maxsat import core_guided, packing_bound
from twoclub.solvers.edges.part import EdgePart, solve_parts
from twoclub.solvers.packing.limits import can_be_priced
from twoclub.solvers.parts.part import BITSET_LIMIT, Method
from twoclub.solvers.scheduling.race import Methods, race
from twoclub.solvers.scheduling.trend import BoundTrend
from twoclub.solvers.scheduling.turns import for_a_while

_HEAD_START = 200_000
_FEW_EDGES = 100


def solve(
    instance: Instance, problem: str, engine: str, control: Control, seed: str, start: Outcome
) -> Outcome:
    """The best that ``engine`` finds before ``control`` expires, going on from ``start``."""

    def part_of(component: list[int]) -> EdgePart:
        # Pricing wants the hubs last.
        by_degree = sorted(component, key=lambda vertex: len(instance.neighbours[vertex]))
        return EdgePart(instance, by_degree, problem)

    return solve_parts(instance, part_of, lambda part: _plan(part, engine, seed), control, start)


def local_search(part: EdgePart, seed: str) -> LocalSearch:
    """Annealing over the part's partitions into 2-clubs."""
    return LocalSearch(part, seed, SCHEDULE, lambda kernel, best: Partition(kernel, part, best))


def _plan(part: EdgePart, engine: str, seed: str) -> Method:
    bound, trend, search = packing_bound(part), BoundTrend(part), local_search(part, seed)
    fits = len(part.instance) <= BITSET_LIMIT
    exact = core_guided(part) if fits else bound
    if len(part.edges) <= _FEW_EDGES:
        yield from for_a_while(exact, _HEAD_START)  # often all it takes, and needs no kernel
    if part.closed:
        return
    yield from for_a_while(bound, _HEAD_START)
    if engine == "maxsat":
        yield from exact
    elif engine == "heuristic" or not can_be_priced(part):
        yield from search.until_stale()
        yield from bound
    else:
        from twoclub.solvers.edges.relaxation import EdgeRelaxation  # loads SciPy
        from twoclub.solvers.packing.shared_tree import SharedTree

        yield from for_a_while(annealing := search.forever(), 2 * _HEAD_START)
        # What MaxSAT cannot do at once, the LP does sooner.
        briefly = trend.watching(for_a_while(exact, _HEAD_START))
        methods = Methods(bound, briefly, trend, annealing, search)
        yield from race(part, methods, SharedTree(part, seed, EdgeRelaxation))
