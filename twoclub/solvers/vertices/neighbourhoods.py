"""Improves a solution by solving a few neighbouring clusters exactly, with all else held fixed."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Sequence

from twoclub.solvers.parts.part import Method, Part
from twoclub.solvers.scheduling.turns import for_a_while
from twoclub.solvers.vertices.maxsat import core_guided
from twoclub.solvers.vertices.reductions import split

# Work for one neighbourhood. Their size follows what MaxSAT finishes within it.
_EFFORT = 60_000
_FIRST_SIZE, _GROWTH, _SHRINKAGE = 40.0, 1.03, 0.9


def exact_neighbourhoods(part: Part, seed: str) -> Method:
    """Without end, while the part has a solution that deletes something."""
    instance, chance, size = part.instance, random.Random(seed), _FIRST_SIZE
    while deleted := part.deleted:
        clusters, starts = instance.components(deleted), sorted(deleted)
        home = {vertex: at for at, cluster in enumerate(clusters) for vertex in cluster}
        yield len(instance)
        while part.deleted is deleted:
            region = _region(
                instance.neighbours, clusters, home, chance.choice(starts), size, chance
            )
            inside = instance.induced(region)
            yield 20 + sum(len(instance.neighbours[vertex]) for vertex in region) // 2
            before = frozenset(at for at, vertex in enumerate(region) if vertex in deleted)
            after: list[int] = []
            for piece in filter(None, split(inside, part.problem)):
                piece.adopt(before)
                if piece.adjacency:  # one huge cluster can make it too large for MaxSAT
                    yield from for_a_while(core_guided(piece), _EFFORT)
                size = min(size * (_GROWTH if piece.closed else _SHRINKAGE), len(instance))
                after += piece.lifted()
            if inside.cost(after) < inside.cost(before):
                part.offer(deleted.difference(region).union(region[at] for at in after))


def _region(
    rows: Sequence[Sequence[int]],
    clusters: Sequence[Sequence[int]],
    home: dict[int, int],
    start: int,
    size: float,
    chance: random.Random,
) -> list[int]:
    """Whole clusters near a deleted vertex, and the deleted vertices that touch no others."""
    chosen: set[int] = set()
    touches: Counter[int] = Counter()
    border, members = [start], 0
    while border and members < size:
        vertex = border.pop(int(len(border) * chance.random() ** 3))
        for cluster in sorted({home[other] for other in rows[vertex] if other in home} - chosen):
            chosen.add(cluster)
            members += len(clusters[cluster])
            beside = [v for member in clusters[cluster] for v in rows[member] if v not in home]
            border += [v for v in dict.fromkeys(beside) if v not in touches]
            touches.update(beside)
    freed = [v for v in {start, *touches} if touches[v] == sum(u in home for u in rows[v])]
    return sorted([*freed, *(vertex for cluster in chosen for vertex in clusters[cluster])])
