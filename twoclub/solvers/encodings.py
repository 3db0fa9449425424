"""The clauses that say "the kept vertices form clusters", added as models break them."""

from __future__ import annotations

import os
from collections.abc import Generator
from itertools import islice

from twoclub.core.bitsets import components, members
from twoclub.core.instance import Instance
from twoclub.solvers.conflicts import falling, restricted_p4s
from twoclub.solvers.part import Method
from twoclub.solvers.sat import Sat

PER = int(os.environ.get("PER", 3))

class Encoding:
    def __init__(self, instance: Instance, sat: Sat) -> None:
        self._instance = instance
        self._adjacency = instance.adjacency
        self._sat = sat

    def begin(self) -> Method:
        """Add the clauses that are wanted from the start."""
        yield 0

    def refine(self, kept: int) -> Generator[int, None, bool]:
        """Add clauses that the kept set breaks, and say whether there were any."""
        broken = False
        for component in components(self._adjacency, kept):
            for at, vertex in enumerate(members(component)):
                broken |= self._forbid_at(vertex, component)
                if at % 32 == 31:
                    yield 200 + self._sat.take_work()
        return broken

    def _forbid_at(self, s: int, component: int) -> bool:
        paths = list(islice(restricted_p4s(self._adjacency, s, component, component), PER))
        for path in paths:
            self._forbid(*path)
        return bool(paths)


class Paths(Encoding):
    def _forbid(self, s, t, u, v):
        common = falling(self._adjacency[s] & self._adjacency[v])
        self._sat.add([-s - 1, -t - 1, -u - 1, -v - 1, *[b + 1 for b in common]])


class Triples(Encoding):
    def _forbid_at(self, s: int, component: int) -> bool:
        adjacency = self._adjacency
        near = adjacency[s] & component
        found = 0
        for u in members(component ^ near ^ (1 << s)):
            if middle := adjacency[u] & near:
                for t in falling(middle):
                    self._sat.add([-s - 1, -t - 1, -u - 1])
                found += 1
                if found == PER:
                    break
        return bool(found)
