"""Which methods each engine runs on a part, and in what order, until the part closes."""

from __future__ import annotations

from collections.abc import Callable

from twoclub.solvers.packing.limits import can_be_priced
from twoclub.solvers.parts.part import Method, Part
from twoclub.solvers.parts.path_packing import packing_bound
from twoclub.solvers.scheduling.race import LARGE, Methods, race
from twoclub.solvers.scheduling.trend import BoundTrend
from twoclub.solvers.scheduling.turns import by_merit, for_a_while, on_two_cores, together
from twoclub.solvers.vertices.clique_search import clique_search, suits
from twoclub.solvers.vertices.far_paths import far_path_bound
from twoclub.solvers.vertices.heuristic import from_smaller_diameters, local_search
from twoclub.solvers.vertices.ilp import whole_model
from twoclub.solvers.vertices.maxsat import any_solution, core_guided
from twoclub.solvers.vertices.neighbourhoods import exact_neighbourhoods

# About what loading the local search takes, so most graphs never pay for it.
_HEAD_START = 1_000_000
# Of the second core, for a local search that has stopped improving.
_STALE_SHARE = 0.3
_TINY = 16
_SMALL = 500
_PACKING_WORK = 3_000_000


def auto(part: Part, seed: str) -> Method:
    """MaxSAT, joined by the local search and the packing LP if the proof does not come at once."""
    if part.diameter > 2:
        yield from _auto_for_wide_clubs(part, seed)
        return
    if not (part.adjacency or can_be_priced(part)):
        yield from heuristic(part, seed)
        return
    bound, trend = _first_bound(part), BoundTrend(part)
    # A large part is seldom proven at once, and needs the LP early.
    opening = _HEAD_START // (4 if len(part.instance) <= LARGE else 16)
    exact = trend.watching(core_guided(part, trend.note) if part.adjacency else bound)
    if len(part.instance) <= _SMALL:
        yield from for_a_while(exact, _HEAD_START)
    else:
        yield from for_a_while(bound, opening)
        yield from for_a_while(exact, opening // 2)
    if part.closed:
        return
    if part.deleted is None and part.adjacency:
        # The local search may have to be compiled first, and a first solution must not wait.
        yield from for_a_while(any_solution(part), 10 * _HEAD_START)
    search = local_search(part, seed)
    annealing = search.forever()
    yield from for_a_while(annealing, opening)

    from twoclub.solvers.packing.shared_tree import SharedTree  # loads NumPy

    methods = Methods(bound, exact, trend, annealing, search)
    others = {"neighbourhoods": exact_neighbourhoods(part, seed)}
    if suits(part):
        others["cliques"] = clique_search(part)
    yield from race(part, methods, SharedTree(part, seed), **others)


def _auto_for_wide_clubs(part: Part, seed: str) -> Method:
    """There is no LP for these, so the local search has the second core."""
    exact = core_guided(part) if part.adjacency else None
    if exact is not None and len(part.instance) <= _SMALL:
        yield from for_a_while(exact, _HEAD_START)
    if part.closed:
        return
    if part.deleted is None and part.adjacency:
        yield from for_a_while(any_solution(part), 10 * _HEAD_START)
    bound, searches = far_path_bound(part), []
    yield from by_merit(
        (lambda: 1.0, for_a_while(bound, _PACKING_WORK)),
        (lambda: 2.0, from_smaller_diameters(part, seed)),
    )

    def anneal(twin: Part) -> Method:
        searches.append(local_search(twin, seed))
        return searches[0].forever()

    def its_share() -> float:
        return _STALE_SHARE if searches[0].is_stale else 1.0

    shares = [(lambda: 1.0, bound)]
    if exact is not None:
        shares += [(lambda: 1.0, exact), (lambda: 0.2, exact_neighbourhoods(part, seed))]
    yield from on_two_cores(part, by_merit(*shares), anneal, its_share)


def maxsat(part: Part, seed: str) -> Method:
    """Core-guided MaxSAT alone."""
    if len(part.instance) > _SMALL:
        yield from _first_bound(part)
    if part.adjacency:
        yield from core_guided(part)


def ilp(part: Part, seed: str) -> Method:
    """The paper's ILP. With huge weights, MaxSAT closes the gap that rounding leaves open."""
    yield from _first_bound(part)
    if part.adjacency:
        yield from whole_model(part)
        yield from core_guided(part)


def heuristic(part: Part, seed: str) -> Method:
    """The local search, until it stops improving. Tiny parts are quicker to solve outright."""
    if len(part.instance) <= _TINY:
        yield from for_a_while(core_guided(part), _HEAD_START)
    bound, search = _first_bound(part), local_search(part, seed)
    yield from for_a_while(bound, _HEAD_START // 4)
    if part.deleted is None and part.adjacency:
        yield from for_a_while(any_solution(part), _HEAD_START)
    if part.diameter > 2:
        yield from from_smaller_diameters(part, seed)
    yield from together((1, bound), (1, search.forever()))
    yield from search.until_stale()


def _first_bound(part: Part) -> Method:
    bound = packing_bound(part) if part.diameter <= 2 else far_path_bound(part)
    return for_a_while(bound, _PACKING_WORK)


PLANS: dict[str, Callable[[Part, str], Method]] = {
    plan.__name__: plan for plan in (auto, maxsat, ilp, heuristic)
}
