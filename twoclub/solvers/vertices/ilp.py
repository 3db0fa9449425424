"""The paper's ILP, solved on HiGHS."""

from __future__ import annotations

import math
from collections.abc import Generator
from contextlib import closing

from twoclub.core.bitsets import mask_of
from twoclub.solvers.backends import highs
from twoclub.solvers.parts.conflicts import falling, forbidden_paths
from twoclub.solvers.parts.part import Method, Part
from twoclub.solvers.vertices.ilp_model import Rows, blocks

# HiGHS needs about 100 bytes for each non-zero.
MAX_ENTRIES = 16_000_000
_PAUSE_EVERY = 500
_PATHS_PER_VERTEX = 100
_TOLERANCE = 1e-6


# These methods yield no work, so a part keeps its turn and only one HiGHS runs at a time.
def whole_model(part: Part) -> Method:
    """Hand HiGHS every row at once, as the paper does, unless they would not fit in memory."""
    rows = Rows()
    for count, block in enumerate(blocks(part.adjacency, part.problem)):
        rows.add(*block)
        if rows.entries > MAX_ENTRIES:
            del rows
            yield from growing_model(part)
            return
        if not count % _PAUSE_EVERY:
            yield 0
    # Presolve finds little to remove from the whole model, and doubles the time.
    yield from _solve(part, rows.program(part.instance, presolve=False))


def growing_model(part: Part) -> Method:
    """Start from no rows, and add those that each optimum breaks."""
    adjacency = part.adjacency
    rows = Rows()
    deleted: list[int] | None = []
    while deleted is not None and not part.closed:
        joined: set[tuple[int, int]] = set()
        kept = part.complement(mask_of(deleted))
        for paths in forbidden_paths(adjacency, kept, part.diameter, _PATHS_PER_VERTEX):
            for path in paths:
                if (path[-1], path[0]) not in joined:
                    joined.add((path[0], path[-1]))
                    mending = adjacency[path[0]] & adjacency[path[-1]] if len(path) == 4 else 0
                    rows.add([path], falling(mending))
            yield 0
        if not joined:
            part.offer(deleted)
            return
        deleted = yield from _solve(part, rows.program(part.instance, presolve=True))


def _solve(part: Part, program: highs.Program) -> Generator[int, None, list[int] | None]:
    """Pass on bounds and valid solutions as HiGHS finds them, and return its optimum."""
    # HiGHS takes 1e-6 for 0 in each variable, which is worth whole units once weights are large.
    margin = _TOLERANCE * (1 + sum(part.instance.weights))
    deleted = None
    with closing(highs.minimise(program)) as messages:
        for message in messages:
            match message:
                case "solution", columns:
                    deleted = columns
                    yield from _offer_if_valid(part, columns)
                case "done", math.inf:
                    part.refute()
                case "bound" | "done", bound:
                    part.prove(math.ceil(bound - margin))
            yield 0
    return deleted


def _offer_if_valid(part: Part, deleted: list[int]) -> Method:
    kept = part.complement(mask_of(deleted))
    for paths in forbidden_paths(part.adjacency, kept, part.diameter, 1):
        if paths:
            return
        yield 0
    part.offer(deleted)
