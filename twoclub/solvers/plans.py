"""Which methods each engine runs on a part, and in what order."""

from twoclub.solvers.encodings import Paths, Triples
from twoclub.solvers.maxsat import core_guided
from twoclub.solvers.part import Method, Part


def maxsat(part: Part, seed: int) -> Method:
    """Core-guided MaxSAT alone."""
    yield from core_guided(part, Paths if part.problem == "2cvd" else Triples)


PLANS = dict.fromkeys(("auto", "maxsat", "ilp", "heuristic"), maxsat)
