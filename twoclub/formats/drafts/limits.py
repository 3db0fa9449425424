"""How much a file may hold or claim to hold."""

from twoclub.core.errors import InputError

MAX_BYTES = 100 * 2**20
MAX_VERTICES = 200_000
MAX_EDGES = 2_000_000
# Repeats, reversed pairs and pairs below the threshold are listed without becoming edges.
MAX_LISTED = 5 * MAX_EDGES
MAX_ATTRIBUTE_VALUES = 4_000_000
# The zeros of a larger matrix would take more room than the largest graph allowed.
MAX_DENSE = 2000
MAX_LINE = 8 * 2**20
MAX_DEPTH = 100


def check_size(size: int, what: str = "The file") -> None:
    """Refuse more bytes than the limit."""
    if size > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_BYTES // 2**20} MB.")


def check_claim(line: int, vertices: int, edges: int = 0) -> None:
    """Refuse a header's counts before anything is allocated for them."""
    for count, limit, what in (vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges"):
        if count > limit:
            raise InputError(f"Line {line}: {count:,} {what} are declared; the limit is {limit:,}.")


def too_many(limit: int, what: str) -> InputError:
    """The error for a count that has just passed its limit."""
    return InputError(f"The file has more {what} than the limit of {limit:,}.")


def too_deep(line: int) -> InputError:
    """The error for nesting that no real graph file needs."""
    return InputError(f"Line {line}: nested deeper than the limit of {MAX_DEPTH} levels.")
