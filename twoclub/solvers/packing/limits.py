"""Which parts are small enough for the packing LP. Loads no NumPy."""

from twoclub.solvers.parts.part import Part

_MOST_PRICED_EDGES = 500_000
_MOST_PRICED_NEARBY = 35_000


def can_be_priced(part: Part) -> bool:
    """Pricing needs bitsets only for the vertices within two steps of one root."""
    degrees = [len(row) for row in part.instance.neighbours]
    if sum(degrees) > 2 * _MOST_PRICED_EDGES:
        return False
    nearby = max(sum(map(degrees.__getitem__, row)) for row in part.instance.neighbours)
    return min(nearby, len(degrees)) <= _MOST_PRICED_NEARBY
