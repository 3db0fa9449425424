"""Diameters of three and more, beside a plain lazy MaxSAT. Prints Markdown tables.

Usage: python -m benchmarks.diameters FILE... [--large FILE]... [--repeats N]

The baseline is PySAT's RC2, kept from one round to the next, with three clauses for each vertex and
round. Both sides start from a NetworkX graph, and only twoclub verifies its answer.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable, Iterator
from functools import partial, reduce
from itertools import islice
from operator import or_
from pathlib import Path

import networkx as nx
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import twoclub
from benchmarks.engines import load_libraries, measure
from twoclub.core.bitsets import lowest, mask_of, members

_CLAUSES_PER_VERTEX = 3


def balls(rows: list[list[int]], kept: int, radius: int) -> list[list[int]]:
    """For each radius, the kept vertices around each vertex."""
    rows = [
        [u for u in row if kept >> u & 1] if kept >> v & 1 else [] for v, row in enumerate(rows)
    ]
    found = [[1 << v for v in range(len(rows))]]
    for _ in range(radius):
        inner = found[-1].__getitem__
        found.append([reduce(or_, map(inner, row), inner(v)) for v, row in enumerate(rows)])
    return found


def clauses(
    rows: list[list[int]], whole: list[list[int]], kept: int, diameter: int
) -> Iterator[list[int]]:
    """Delete a vertex of a path that is too long, or keep one that lies on a shorter walk."""
    near = balls(rows, kept, diameter + 1)
    for a in members(kept):
        for b in islice(members(near[-1][a] & ~near[-2][a]), _CLAUSES_PER_VERTEX):
            path = [b]
            for ball in reversed(near[:-1]):
                path.append(lowest(near[1][path[-1]] & ball[a]))
            walks = reduce(or_, (whole[i][a] & whole[diameter - i][b] for i in range(1, diameter)))
            yield [*(-v - 1 for v in path), *(v + 1 for v in members(walks & ~kept))]


def plain(graph: nx.Graph, diameter: int) -> int:
    index = {name: at for at, name in enumerate(graph)}
    rows = [[index[other] for other in graph[name]] for name in graph]
    kept = (1 << len(rows)) - 1
    whole, wishes = balls(rows, kept, diameter), WCNF()
    for vertex in range(len(rows)):
        wishes.append([vertex + 1], weight=1)
    with RC2(wishes, solver="m22", exhaust=True, minz=True) as solver:
        while broken := list(clauses(rows, whole, kept, diameter)):
            for clause in broken:
                solver.add_clause(clause)
            kept = mask_of(literal - 1 for literal in solver.compute() if literal > 0)
    return len(rows) - kept.bit_count()


def ours(graph: nx.Graph, diameter: int) -> int:
    found = twoclub.solve(graph, f"{diameter}cvd")
    assert found.status == "optimal"
    assert found.cost is not None
    return found.cost


def timed(solve: Callable[[], int]) -> tuple[float, int]:
    began, cost = time.perf_counter(), solve()
    return 1000 * (time.perf_counter() - began), cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="proven, beside the baseline")
    parser.add_argument("--large", action="append", type=Path, default=[], help="get two seconds")
    parser.add_argument("--repeats", type=int, default=3, help="the quickest counts")
    asked = parser.parse_args()
    load_libraries("auto", "3cvd")
    print("| Graph | 3 | 4 | 5 |\n|---|---|---|---|")
    for file in asked.files:
        graph, cells = twoclub.read_graph(file), []
        for diameter in 3, 4, 5:
            pair = partial(ours, graph, diameter), partial(plain, graph, diameter)
            runs = [[timed(solve) for solve in pair] for _ in range(asked.repeats)]
            (own, cost), (other, confirmed) = map(min, zip(*runs, strict=True))
            assert cost == confirmed, (file, diameter)
            cells.append(f"**{cost}** in {own:.1f} ms (plain: {other:.1f})")
        print(f"| {file.stem} | {' | '.join(cells)} |", flush=True)
    print(f"\n| Graph | 2 | 3 | 4 | 5 | 6 | Most memory |\n|---|{'---|' * 6}")
    for file in asked.large:
        found = [measure(file, "auto", f"{diameter}cvd", 2) for diameter in range(2, 7)]
        memory = max(each.megabytes for each in found)
        print(f"| {file.stem} | {' | '.join(map(str, found))} | {memory:.0f} MB |", flush=True)


if __name__ == "__main__":
    main()
