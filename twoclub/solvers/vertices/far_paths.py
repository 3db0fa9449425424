"""A first bound for diameters of three and more, from a compiled packing of paths."""

from __future__ import annotations

from twoclub.solvers.backends.jit import load_kernel
from twoclub.solvers.parts.part import Method, Part

_VISITS_PER_CALL = 8_000_000
_VISITS_PER_UNIT = 400


def far_path_bound(part: Part) -> Method:
    """Shortest paths go first, since they use up the least weight."""
    import numpy as np

    from twoclub.solvers.packing.family import Family

    kernel = yield from load_kernel("far_paths")
    graph, spare = Family.of(part.instance.neighbours), np.array(part.instance.weights, np.int64)
    spare[list(part.instance.permanent)] = spare.sum() + 1
    scratch = np.zeros((kernel.SCRATCH_ROWS, graph.size), np.int64)
    run = np.zeros(kernel.RUN_LENGTH, np.int64)
    for longest in part.diameter + 1, graph.size:
        run[kernel.START] = 0
        while run[kernel.START] < graph.size:
            kernel.pack(*graph, spare, scratch, run, part.diameter, longest, _VISITS_PER_CALL)
            part.prove(int(run[kernel.TOTAL]))
            yield 5 + int(run[kernel.WORK]) // _VISITS_PER_UNIT
