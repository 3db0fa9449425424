"""Cost and bound over time on large graphs, beside another installation. Prints Markdown.

Usage: python benchmarks/large.py CASE... [--baseline PYTHON] [--until GAP] [--plot FILE.png]

A case is GRAPH:PROBLEM:SECONDS. GRAPH is a file, or a number of vertices for NetworkX's
``powerlaw_cluster_graph(n, 5, 0.5, 1)``. Each run has a process of its own, uses only the public
interface, and begins once the kernels are loaded. ``--until 0.1`` ends it at a gap under 10%.
"""

from __future__ import annotations

import argparse
import contextlib
import json
import resource
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import networkx as nx

import twoclub


class _CloseEnoughError(Exception):
    pass


def run(case: str, until: float) -> dict[str, Any]:
    """``history`` holds the seconds, cost and bound of each report."""
    source, problem, limit = case.rsplit(":", 2)
    twoclub.solve(nx.powerlaw_cluster_graph(600, 5, 0.5, 0), problem, time_limit=3)
    if source.isdigit():
        graph = nx.powerlaw_cluster_graph(int(source), 5, 0.5, 1)
    else:
        graph = twoclub.read_graph(source)
    history: list[tuple[float, int, int]] = []
    began = time.perf_counter()

    def note(best: Any) -> None:
        if best.cost is not None:
            history.append((time.perf_counter() - began, best.cost, best.lower_bound))
            if best.cost - best.lower_bound < until * best.cost:
                raise _CloseEnoughError

    with contextlib.suppress(_CloseEnoughError):
        twoclub.solve(graph, problem, time_limit=float(limit), progress=note)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    return {"history": history, "megabytes": megabytes}


def in_process(python: str, case: str, until: float) -> dict[str, Any]:
    command = [python, "-P", __file__, case, "--until", str(until), "--child"]
    found: dict[str, Any] = json.loads(subprocess.check_output(command))
    return found


def cell(found: dict[str, Any]) -> str:
    (first, _, _), (last, cost, bound) = found["history"][0], found["history"][-1]
    return (
        f"{cost:,}, bound {bound:,}, gap {1 - bound / max(cost, 1):.1%} after {last:.1f} s "
        f"(first solution {first:.1f} s, {found['megabytes']:,.0f} MB)"
    )


def plot(runs: dict[str, dict[str, Any]], title: str, file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure((6.4, 3.2), layout="constrained")
    axes = figure.add_subplot(title=title, xlabel="Seconds", ylabel="Cost and lower bound")
    for (name, found), colour in zip(runs.items(), ("#0072B2", "#999999"), strict=False):
        seconds, costs, bounds = zip(*found["history"], strict=True)
        axes.step(seconds, costs, "--", where="post", color=colour, label=f"Cost, {name}")
        axes.step(seconds, bounds, where="post", color=colour, label=f"Bound, {name}")
    axes.set_ylim(0, 1.5 * min(costs))
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, loc="lower right", ncols=2)
    figure.savefig(file, dpi=130)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+")
    parser.add_argument("--baseline", help="the Python of another installation")
    parser.add_argument("--until", type=float, default=0.0)
    parser.add_argument("--plot", type=Path, help="of the first case")
    parser.add_argument("--child", action="store_true", help=argparse.SUPPRESS)
    asked = parser.parse_args()
    if asked.child:
        print(json.dumps(run(asked.cases[0], asked.until)))
        return
    pythons = {"now": sys.executable} | ({"baseline": asked.baseline} if asked.baseline else {})
    print(f"| Graph | Problem | Limit | {' | '.join(pythons)} |")
    print(f"|---|---|--:|{'---|' * len(pythons)}")
    for case in asked.cases:
        source, problem, limit = case.rsplit(":", 2)
        runs = {name: in_process(python, case, asked.until) for name, python in pythons.items()}
        cells = " | ".join(map(cell, runs.values()))
        print(f"| {Path(source).stem} | {problem} | {limit} s | {cells} |", flush=True)
        if asked.plot and case == asked.cases[0]:
            plot(runs, f"{Path(source).stem}, {problem}", asked.plot)


if __name__ == "__main__":
    main()
