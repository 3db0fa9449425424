"""MaxSAT for the problems that delete vertices: the wishes are to keep each vertex."""

from __future__ import annotations

from collections.abc import Callable

from twoclub.core.instance import Instance
from twoclub.solvers.backends.maxsat import CoreSearch
from twoclub.solvers.backends.sat import Sat
from twoclub.solvers.parts.part import Method, Part
from twoclub.solvers.vertices.encodings import encoding_for


def core_guided(part: Part, on_bound: Callable[[int], None] = lambda _: None) -> Method:
    """Raise the part's bound until it meets a solution. ``on_bound`` hears this method's own."""
    sat = Sat(len(part.instance))
    check_model = encoding_for(part, sat).check_model
    yield from CoreSearch(part, sat, check_model, keeping(part.instance), on_bound).run()


def keeping(instance: Instance) -> dict[int, int]:
    """The wish to keep each vertex that may go, with its weight."""
    return {v + 1: w for v, w in enumerate(instance.weights) if v not in instance.permanent}


def any_solution(part: Part) -> Method:
    """Find a solution of whatever cost, or prove that the permanent vertices allow none."""
    sat = Sat(len(part.instance))
    sat.prefer(range(-len(part.instance), 0))
    encoding = encoding_for(part, sat)
    while part.deleted is None and not sat.full:
        if not (yield from sat.solve([])):
            part.refute()
            return
        yield from encoding.check_model()
