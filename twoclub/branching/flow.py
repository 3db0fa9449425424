"""Maximum flow with capacities on the vertices, for Rule 2 and Lower Bound 2.

The paper splits each vertex into an entrance and an exit, joined by an arc of its weight. Here the
split is implicit: the entrance of ``vertex`` is ``vertex`` and its exit is ``~vertex``.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from twoclub.branching.state import State
from twoclub.core.bitsets import members


class Flow:
    """Flow from ``sources`` to ``sinks`` along ``arcs``, which are of unlimited capacity."""

    def __init__(self, state: State, arcs: Mapping[int, int], sources: int, sinks: int) -> None:
        self.value: float = 0
        self.through: defaultdict[int, float] = defaultdict(int)
        self.arrivals: defaultdict[int, dict[int, float]] = defaultdict(dict)
        # Once the flow is maximum: a cheapest set of vertices that blocks every path.
        self.cut = 0
        self._state, self._arcs, self._sources, self._sinks = state, arcs, sources, sinks

    def room(self, vertex: int) -> float:
        """How much more may pass through the vertex."""
        return self._state.prices[vertex] - self.through[vertex]

    def send(self, path: Sequence[int], amount: float) -> None:
        """Add flow along a path of vertices from a source to a sink."""
        self.value += amount
        for vertex in path:
            self.through[vertex] += amount
        for tail, head in pairwise(path):
            self._shift(tail, head, amount)

    def maximise(self, enough: float = math.inf) -> float:
        """Augment until no path is left or the value reaches ``enough``."""
        while self.value < enough and (route := self._augmenting_route()):
            self._state.poll()
            amount = min(self._residual(tail, head) for tail, head in pairwise(route))
            self.value += amount
            if amount < math.inf:
                self._augment(route, amount)
        return self.value

    def _augmenting_route(self) -> list[int] | None:
        """A shortest route of entrances and exits in the residual network."""
        queue = list(members(self._sources))
        came_from: dict[int, int | None] = dict.fromkeys(queue)
        entered, left = self._sources, 0
        for node in queue:
            if node >= 0:
                exits = [node] if self.room(node) > 0 else []
                onward = [~tail for tail in (*exits, *self.arrivals[node]) if not left >> tail & 1]
                for gate in onward:
                    left |= 1 << ~gate
            elif self._sinks >> ~node & 1:
                return _route_to(node, came_from)
            else:
                backward = 1 << ~node if self.through[~node] else 0
                fresh = (self._arcs[~node] | backward) & ~entered
                entered |= fresh
                onward = list(members(fresh))
            for gate in onward:
                came_from[gate] = node
            queue += onward
        self.cut = entered & ~left
        return None

    def _residual(self, tail: int, head: int) -> float:
        if tail >= 0:
            return self.room(tail) if head == ~tail else self.arrivals[tail][~head]
        return self.through[head] if head == ~tail else math.inf

    def _augment(self, route: Sequence[int], amount: float) -> None:
        for tail, head in pairwise(route):
            if head == ~tail:
                self.through[max(tail, head)] += amount if tail >= 0 else -amount
            elif tail >= 0:
                self._shift(~head, tail, -amount)
            else:
                self._shift(~tail, head, amount)

    def _shift(self, tail: int, head: int, amount: float) -> None:
        arrivals = self.arrivals[head]
        if carried := arrivals.pop(tail, 0) + amount:
            arrivals[tail] = carried


def _route_to(end: int, came_from: Mapping[int, int | None]) -> list[int]:
    route = [end]
    while (earlier := came_from[route[-1]]) is not None:
        route.append(earlier)
    return route[::-1]
