"""Solves graphs, makes their certificates, and times the check. Prints a Markdown table.

Usage: python benchmarks/certificates.py [FILE_OR_FOLDER...] [--problem P] [--time-limit S]

Without files, it takes generated graphs with one large component, each at two sizes.
The time of the check includes unpacking and parsing the file, but not reading the graph.
"""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

import twoclub
from twoclub.certificates import file
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.solvers.backends import jit
from twoclub.solvers.vertices.certifying import certify


def graphs(paths: list[Path]) -> Iterator[tuple[str, nx.Graph]]:
    for path in paths:
        for source in sorted(path.iterdir()) if path.is_dir() else [path]:
            yield source.stem, twoclub.read_graph(source)
    for size in () if paths else (10_000, 40_000):
        yield f"star of {size:,}", nx.star_graph(size)
        yield f"two hubs and {size:,}", nx.complete_bipartite_graph(2, size)
        yield f"tree of {size:,}", nx.full_rary_tree(3, size)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path)
    parser.add_argument("--problem", default="2cvd")
    parser.add_argument("--time-limit", type=float, default=60.0, help="for each of the two stages")
    asked = parser.parse_args()
    jit.warm_up()
    print("| Graph | Proves | Made in (s) | kB | Checked in (s) |\n|---|---|--:|--:|--:|")
    for name, graph in graphs(asked.paths):
        solution = twoclub.solve(graph, asked.problem, time_limit=asked.time_limit)
        question, making = Question(graph, asked.problem), Control(asked.time_limit)
        data = certify(question, solution, making).data
        made, began = making.elapsed(), time.monotonic()
        claim = file.verdict(question, file.read(data))
        figures = f"{made:.2f} | {len(data) / 1000:,.0f} | {time.monotonic() - began:.2f}"
        print(f"| {name} | {claim} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
