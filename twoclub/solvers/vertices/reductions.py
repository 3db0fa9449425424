"""Budget-free reductions: split into components, drop finished ones, merge twins."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from typing import cast

from twoclub.core.bitsets import within
from twoclub.core.instance import Instance
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Pair
from twoclub.solvers.parts import balls
from twoclub.solvers.parts.conflicts import beyond_two
from twoclub.solvers.parts.part import BITSET_LIMIT, Part

# Merging can make new twins. Real graphs settle in two or three rounds; contrived ones need n.
_TWIN_ROUNDS = 4
_PAUSE_EVERY = 64


def split(instance: Instance, problem: str) -> Iterator[Part | None]:
    """The parts that need solving, with a None now and then as a chance to stop."""
    rows, diameter = instance.neighbours, PROBLEMS[problem].diameter
    for component in instance.components():
        least = min(len(rows[vertex]) for vertex in component)
        most = max(len(rows[vertex]) for vertex in component)
        if least == len(component) - 1 or (diameter > 1 and _is_close(least, most, component)):
            continue
        yield from _reduce(instance, component, problem)


def _is_close(least: int, most: int, component: Sequence[int]) -> bool:
    """Whether the degrees alone show that every two vertices are within two steps."""
    return max(most, 2 * least) >= len(component) - 1


def _reduce(instance: Instance, component: list[int], problem: str) -> Iterator[Part | None]:
    groups = {vertex: [vertex] for vertex in component}
    rows = {vertex: instance.neighbours[vertex] for vertex in component}
    merges: list[Pair] = []
    cliques = PROBLEMS[problem].diameter == 1
    for _ in range(1 if cliques else _TWIN_ROUNDS):
        before = len(groups)
        yield from _merge_twins(rows, groups, merges, cliques)
        if len(groups) == before:
            break
        for vertex in groups:
            rows[vertex] = tuple(filter(groups.__contains__, rows[vertex]))
            if not vertex % _PAUSE_EVERY:
                yield None
    order = sorted(groups, key=lambda vertex: len(rows[vertex]))
    index = {old: new for new, old in enumerate(order)}
    neighbours = []
    for vertex in order:
        neighbours.append(tuple(sorted(map(index.__getitem__, rows[vertex]))))
        if not vertex % _PAUSE_EVERY:
            yield None
    reduced = Instance(
        tuple(order),
        tuple(neighbours),
        tuple(instance.cost(groups[vertex]) for vertex in order),
        frozenset(index[v] for v in order if not instance.permanent.isdisjoint(groups[v])),
    )
    part = Part(reduced, [groups[vertex] for vertex in order], problem)
    part.merges = merges
    yield from _unless_finished(part)


def _unless_finished(part: Part) -> Iterator[Part | None]:
    """The part with its bitsets filled in, or nothing if they show it to be a cluster."""
    size = len(part.instance)
    if size > (BITSET_LIMIT if part.diameter <= 2 else balls.MOST_VERTICES):
        yield part
        return
    bits = [1 << vertex for vertex in range(size)]
    for vertex, row in enumerate(part.instance.neighbours):
        part.adjacency.append(sum(map(bits.__getitem__, row)))
        if not vertex % _PAUSE_EVERY:
            yield None
    if part.diameter > 2:
        everyone = part.complement(0)
        # The least connected vertex nearly always settles it, at a fraction of the cost.
        if within(part.adjacency, 0, everyone, part.diameter) != everyone:
            yield part
            return
        found = yield from _pausing(balls.balls(part, range(size), part.diameter))
        if any(ball != everyone for ball in found[-1].values()):
            yield part
        return
    for vertex, near in enumerate(part.adjacency):
        if part.diameter == 1 or beyond_two(part.adjacency, near, bits[vertex] - 1):
            yield part
            return
        if not vertex % _PAUSE_EVERY:
            yield None


def _pausing(steps: Generator[int, None, balls.Balls]) -> Generator[None, None, balls.Balls]:
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return cast("balls.Balls", end.value)
        yield None


def _merge_twins(
    rows: dict[int, tuple[int, ...]],
    groups: dict[int, list[int]],
    merges: list[Pair],
    cliques: bool,
) -> Iterator[None]:
    """Some optimum treats twins alike. For CVD that holds for adjacent twins only."""
    first: dict[tuple[int, ...], int] = {}
    for vertex in list(groups):
        row = rows[vertex]
        # One table serves both kinds: no open neighbourhood equals a closed one.
        twin = first.setdefault(tuple(sorted((*row, vertex))), vertex)
        if twin == vertex and not cliques:
            twin = first.setdefault(row, vertex)
        if twin != vertex:
            groups[twin] += groups.pop(vertex)
            merges.append((vertex, twin))
        if not vertex % _PAUSE_EVERY:
            yield None
