"""A first bound from packing forbidden paths, in time and memory about linear in the edges."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from twoclub.solvers.parts.part import Method, Part

_WORK_PER_PATH = 20_000


def packing_bound(part: Part) -> Method:
    """Pack forbidden paths, each paid for out of the weight that its vertices have left.

    The ends of a packed P4 have no common neighbour in the whole part, so no deletion mends it
    but one of its own four vertices.
    """
    instance = part.instance
    spare = list(instance.weights)
    priceless = sum(spare) + 1
    for vertex in instance.permanent:
        spare[vertex] = priceless
    finder = PathFinder(
        instance.neighbours, lambda at: filter(spare.__getitem__, instance.neighbours[at])
    )
    find = finder.restricted_p4 if part.diameter == 2 else finder.induced_p3
    total = 0
    for start in range(len(instance)):
        while spare[start] and (path := find(start)):
            price = min(spare[vertex] for vertex in path)
            for vertex in path:
                spare[vertex] -= price
            total += price
            part.prove(total)
            yield finder.take_work()
        yield finder.take_work()


class PathFinder:
    """Looks for a forbidden path from a vertex, along the steps that ``onward`` still allows.

    ``ends`` picks and orders the candidates for the last vertex of a restricted P4.
    """

    def __init__(
        self,
        rows: Sequence[Sequence[int]],
        onward: Callable[[int], Iterable[int]],
        ends: Callable[[list[int]], list[int]] = lambda candidates: candidates,
    ) -> None:
        self._rows, self._onward, self._ends = rows, onward, ends
        self._work = 0

    def take_work(self) -> int:
        work, self._work = self._work, 0
        return work // 8

    def _usable(self, vertex: int, taken: set[int]) -> list[int]:
        self._work += len(self._rows[vertex]) + 8
        return [v for v in self._onward(vertex) if v not in taken]

    def induced_p3(self, s: int) -> tuple[int, ...]:
        near = {s, *self._rows[s]}
        for t in self._usable(s, set()):
            for u in self._usable(t, near):
                return s, t, u
            if self._work > _WORK_PER_PATH:
                break
        return ()

    def restricted_p4(self, s: int) -> tuple[int, ...]:
        near = {s, *self._rows[s]}
        seen = set(near)
        for t in self._usable(s, set()):
            for u in self._usable(t, seen):
                seen.add(u)
                for v in self._ends(self._usable(u, seen)):
                    self._work += len(self._rows[v]) // 4 + 1
                    if near.isdisjoint(self._rows[v]):
                        return s, t, u, v
                if self._work > _WORK_PER_PATH:
                    return ()
        return ()
