"""From an editing instance and an engine's name to an outcome."""

from __future__ import annotations

from functools import partial

from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome
from twoclub.solvers.edges.heuristic import local_search
from twoclub.solvers.edges.part import solve_parts
from twoclub.solvers.editing.bound import packing_bound
from twoclub.solvers.editing.heuristic import Annealing
from twoclub.solvers.editing.maxsat import core_guided
from twoclub.solvers.editing.part import EditPart
from twoclub.solvers.parts.part import Method
from twoclub.solvers.scheduling.turns import by_merit, for_a_while, on_two_cores

_HEAD_START = 200_000
_CUTTING_WORK = 500_000
_TINY = 12
# The exact models have a variable for each pair.
_MOST_VERTICES = 300


def solve(
    instance: Instance, problem: str, engine: str, control: Control, seed: str, start: Outcome
) -> Outcome:
    """The best that ``engine`` finds before ``control`` expires, going on from ``start``."""
    make, plan = partial(EditPart, instance), partial(_plan, engine=engine, seed=seed)
    return solve_parts(instance, make, plan, control, start)


def _plan(part: EditPart, engine: str, seed: str) -> Method:
    size, search = len(part.instance), Annealing(part, seed)
    if engine in ("auto", "maxsat") and size <= _TINY:
        yield from for_a_while(core_guided(part), _HEAD_START)
    yield from for_a_while(search.until_stale(), _HEAD_START)
    if size > _MOST_VERTICES:
        yield from by_merit((lambda: 1, packing_bound(part)), (lambda: 1, _cutting(part, seed)))
    else:
        yield from packing_bound(part)
        if size > _TINY:
            yield from _cutting(part, seed)
    if engine == "heuristic" or size > _MOST_VERTICES:
        yield from search.until_stale()
    elif engine == "maxsat":
        yield from core_guided(part)
    elif engine == "ilp":
        yield from _branch_and_cut(part)
    else:
        yield from on_two_cores(part, search.forever(), _branch_and_cut)


def _cutting(part: EditPart, seed: str) -> Method:
    """Cutting edges is editing too, and that search is compiled."""
    cuts = part.only_cutting()
    search = local_search(cuts, seed).until_stale()
    for work in for_a_while(search, _CUTTING_WORK + 100 * len(part.instance)):
        part.offer_partition(cuts.homes, cost=cuts.cost)
        yield work


def _branch_and_cut(part: EditPart) -> Method:
    from twoclub.solvers.editing.ilp import branch_and_cut  # loads HiGHS and SciPy

    yield from branch_and_cut(part)
