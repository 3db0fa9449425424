"""Steps within a part of a graph, quickly also where the part has thousands of vertices."""

from __future__ import annotations

from collections.abc import Collection, Container, Mapping

Neighbours = Mapping[str, Collection[str]]

_AT_ONCE = 4096  # vertices whose distances are followed together, as the bits of a number


def steps_from(near: Neighbours, start: str, inside: Container[str]) -> dict[str, int]:
    """How far each vertex is that can be reached by way of those ``inside``. Nearest first."""
    steps, reached = {start: 0}, [start]
    for name in reached:
        for other in near[name]:
            if other not in steps and other in inside:
                steps[other] = steps[name] + 1
                reached.append(other)
    return steps


def ways_from(
    near: Neighbours, steps: Mapping[str, int], inside: Container[str], longest: int
) -> list[list[str]]:
    """A shortest path to each vertex that has one ``inside``, given the result of steps_from."""
    start = next(iter(steps))
    seen, ways = {start}, [[start]]
    for way in ways:
        for other in near[way[-1]] if len(way) <= longest else ():
            if other not in seen and other in inside and steps.get(other) == len(way):
                seen.add(other)
                ways.append([*way, other])
    return ways


def diameter(near: Neighbours, hub: str, members: Collection[str], at_most: int) -> int:
    """That of the connected subgraph on the ``members``, which is known to be ``at_most`` so."""
    steps = steps_from(near, hub, members)
    outermost = list(reversed(steps))
    found = steps[outermost[0]]
    for at in range(0, len(outermost), _AT_ONCE):
        # The rest are no further apart than their ways through the hub.
        if found >= min(at_most, 2 * steps[outermost[at]]):
            break
        found = max(found, _furthest_from(near, outermost[at : at + _AT_ONCE], members))
    return found


def _furthest_from(near: Neighbours, starts: list[str], members: Collection[str]) -> int:
    reached_by = dict.fromkeys(members, 0) | {name: 1 << at for at, name in enumerate(starts)}
    inner = {name: [other for other in near[name] if other in members] for name in members}
    everyone, steps = (1 << len(starts)) - 1, 0
    while waiting := [name for name, bits in reached_by.items() if bits != everyone]:
        before, steps = reached_by.copy(), steps + 1
        for name in waiting:
            for other in inner[name]:
                reached_by[name] |= before[other]
    return steps
