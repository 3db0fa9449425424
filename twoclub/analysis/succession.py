"""Which cluster of a new clustering carries on which of an old one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import count

from twoclub.analysis.clustering import Clustering


def inherited(
    old: Clustering, numbers: Sequence[int], new: Clustering, first: int, former: Sequence[int] = ()
) -> list[int]:
    """A distinct number for each of the ``first`` new clusters, from the old one most like it.

    ``numbers`` are those of the first old clusters. The largest overlaps are matched first. The
    other clusters take their ``former`` numbers if those are free, and else the lowest free ones.
    """
    overlaps = Counter(
        (at, old.home[name])
        for at, cluster in enumerate(new.clusters[:first])
        for name in cluster
        if old.home.get(name, len(numbers)) < len(numbers)
    )
    found: dict[int, int] = {}
    for (at, earlier), _ in sorted(overlaps.items(), key=lambda item: (-item[1], item[0])):
        if at not in found and numbers[earlier] not in found.values():
            found[at] = numbers[earlier]
    for at, number in enumerate(former):
        if at not in found and number not in found.values():
            found[at] = number
    free = (number for number in count() if number not in found.values())
    return [found[at] if at in found else next(free) for at in range(first)]
