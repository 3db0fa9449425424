"""How well each problem recovers known groups. Prints a Markdown table of adjusted Rand indices.

Usage: python benchmarks/communities.py FILE... [--attribute NAME] [--time-limit S]

Every vertex counts: one that is deleted is a cluster of its own. The number of clusters of two or
more stands in brackets.
"""

import argparse
from collections.abc import Hashable, Mapping
from pathlib import Path

import networkx as nx

import twoclub
from twoclub.analysis.agreement import agreement, louvain
from twoclub.core.control import Control
from twoclub.core.problems import BY_DIAMETER, CLUBS, EDGE_DELETION
from twoclub.solvers.backends import jit


def score(labels: Mapping[Hashable, object], truth: Mapping[str, Hashable]) -> str:
    """The index, as a table's cell."""
    named = {str(name): (name,) if label is None else label for name, label in labels.items()}
    found = agreement(named, truth)
    return "" if found is None else f"{found.ari:.2f}"


def column(graph: nx.Graph, attribute: str, limit: float) -> dict[str, str]:
    """A cell for each method. A star marks a solution that is not proven optimal."""
    truth, cells = dict(graph.nodes(data=attribute)), {}
    for problem in (*BY_DIAMETER.values(), EDGE_DELETION):
        found = twoclub.solve(graph, problem.key, time_limit=limit)
        star = "" if found.status == "optimal" else "\\*"
        count = sum(len(cluster) > 1 for cluster in found.clusters)
        cells[problem.title] = f"{score(found.labels(), truth)}{star} ({count})"
        if problem is CLUBS:
            cells["2-clubs, with the rest attached"] = score(found.labels(attach=True), truth)
    groups = louvain(graph, 0, Control())
    labels: dict[Hashable, object] = {v: at for at, group in enumerate(groups) for v in group}
    return cells | {"Louvain": f"{score(labels, truth)} ({len(groups)})"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--attribute", default="gt", help="the one with the known groups")
    parser.add_argument("--time-limit", type=float, default=30.0)
    asked = parser.parse_args()
    jit.warm_up()
    print(f"| Problem | {' | '.join(file.stem for file in asked.files)} |")
    print(f"|---|{'--:|' * len(asked.files)}")
    columns = [
        column(twoclub.read_graph(file), asked.attribute, asked.time_limit) for file in asked.files
    ]
    for title in columns[0]:
        print(f"| {title} | {' | '.join(each[title] for each in columns)} |")


if __name__ == "__main__":
    main()
