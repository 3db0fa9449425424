"""Lets ``--quick`` run every test, on a part of the cases of each long sweep."""

# conftest.py sets it. Five, because cases differ by their seed's remainder by two or three.
stride = 1
QUICK_STRIDE = 5


def sweep(cases):
    """All of them, or every fifth in a quick run."""
    return list(cases)[::stride]
