"""How well each problem recovers known groups. Prints a Markdown table of adjusted Rand indices.

Usage: python benchmarks/communities.py FILE... [--attribute NAME] [--time-limit S]

Every vertex counts: one that is deleted is a cluster of its own.
"""

import argparse
from collections.abc import Hashable, Mapping
from pathlib import Path

import twoclub
from twoclub.analysis.agreement import agreement, louvain
from twoclub.core.control import Control
from twoclub.solvers.backends import jit


def score(labels: Mapping[Hashable, object], truth: Mapping[str, Hashable]) -> str:
    """The index, as a table's cell."""
    named = {str(name): (name,) if label is None else label for name, label in labels.items()}
    found = agreement(named, truth)
    return "" if found is None else f"{found.ari:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--attribute", default="gt", help="the one with the known groups")
    parser.add_argument("--time-limit", type=float, default=30.0)
    asked = parser.parse_args()
    jit.warm_up()
    print(f"| Graph | 2CVD | 2CVD attached | CVD | Edge deletion | Louvain |\n|---|{'--:|' * 5}")
    for file in asked.files:
        graph = twoclub.read_graph(file)
        clubs, cliques, cuts = (
            twoclub.solve(graph, problem, time_limit=asked.time_limit)
            for problem in ("2cvd", "cvd", "edge-deletion")
        )
        communities = enumerate(louvain(graph, 0, Control()))
        columns: list[Mapping[Hashable, object]] = [
            clubs.labels(),
            clubs.labels(attach=True),
            cliques.labels(),
            cuts.labels(),
            {name: number for number, members in communities for name in members},
        ]
        truth = dict(graph.nodes(data=asked.attribute))
        print(f"| {file.stem} | {' | '.join(score(each, truth) for each in columns)} |", flush=True)


if __name__ == "__main__":
    main()
