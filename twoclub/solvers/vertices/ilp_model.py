"""The rows of the paper's ILP, where x(v) = 1 says that v is deleted.

For 2CVD, each induced P4 s, t, u, v gives x(s) + x(t) + x(u) + x(v) + sum of (1 - x(b)) >= 1, over
the common neighbours b of s and v. For CVD, each induced P3 gives x(s) + x(t) + x(u) >= 1.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence

from twoclub.core.bitsets import neighbourhood
from twoclub.core.instance import Instance
from twoclub.solvers.backends.highs import Program
from twoclub.solvers.parts.conflicts import falling

# Forbidden paths that share their ends, and the common neighbours that would mend them.
Block = tuple[list[tuple[int, ...]], list[int]]


def blocks(adjacency: Sequence[int], problem: str) -> Iterator[Block]:
    """Every row of the model, a few at a time. A block may be empty."""
    for s, near in enumerate(adjacency):
        reach = neighbourhood(adjacency, near)
        if problem == "2cvd":
            reach |= neighbourhood(adjacency, reach)
        yield [], []
        for v in falling(reach & ~near & ((1 << s) - 1)):
            common = falling(near & adjacency[v])
            if problem == "cvd":
                yield [(s, t, v) for t in common], []
                continue
            last = adjacency[v] & ~near
            for t in falling(near & ~adjacency[v]):
                yield [(s, t, u, v) for u in falling(adjacency[t] & last)], common


class Rows:
    """A sparse matrix in compact arrays: 5 bytes for each entry."""

    def __init__(self) -> None:
        self._starts = array("i")
        self._columns = array("i")
        self._signs = bytearray()
        self._lower = array("i")

    @property
    def entries(self) -> int:
        """The number of non-zeros."""
        return len(self._columns)

    def add(self, paths: Sequence[tuple[int, ...]], common: list[int]) -> None:
        """Append the rows of a block."""
        if not paths:
            return
        tail = array("i", common)
        for path in paths:
            self._starts.append(len(self._columns))
            self._columns.extend(path)
            self._columns += tail
        self._signs += (b"\x01" * len(paths[0]) + b"\xff" * len(common)) * len(paths)
        self._lower.extend([1 - len(common)] * len(paths))

    def program(self, instance: Instance, *, presolve: bool) -> Program:
        """The rows with the instance's objective, ready for HiGHS."""
        return Program(
            costs=list(instance.weights),
            upper=[int(vertex not in instance.permanent) for vertex in range(len(instance))],
            starts=self._starts.tobytes(),
            columns=self._columns.tobytes(),
            signs=bytes(self._signs),
            lower=self._lower.tobytes(),
            presolve=presolve,
        )
