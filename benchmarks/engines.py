"""Runs engines side by side on graph files, one run at a time, and prints a Markdown table.

Usage: python benchmarks/engines.py FILE_OR_FOLDER... [--engine E]... [--problem P]
                                    [--time-limit S] [--skip TEXT] [--optima CSV]

Each engine has a process of its own, in which the libraries are loaded before the clock starts.
The time covers all of ``twoclub.solve``: reductions, model building and verification.
"""

from __future__ import annotations

import argparse
import csv
import multiprocessing
import statistics
import threading
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
import psutil

import twoclub
from twoclub.core.problems import PROBLEMS
from twoclub.solvers import ENGINES
from twoclub.solvers.backends import jit

_SAMPLE_SECONDS = 0.05


@dataclass(frozen=True)
class Run:
    """``seconds`` is capped at the time limit, and ``late`` is what went past it."""

    proven: bool
    cost: int | None
    bound: int
    seconds: float
    late: float
    megabytes: float

    def __str__(self) -> str:
        if self.proven:
            return f"**{self.cost}** in {self.seconds:.3f} s"
        gap = f", gap {1 - self.bound / self.cost:.1%}" if self.cost else ""
        return f"{self.cost}, bound {self.bound}{gap}"


def load_libraries(engine: str, problem: str) -> None:
    jit.warm_up()
    twoclub.solve(nx.davis_southern_women_graph(), problem, engine=engine, time_limit=2)


def measure(file: Path, engine: str, problem: str, limit: float) -> Run:
    graph = twoclub.read_graph(file)
    process, done, sizes = psutil.Process(), threading.Event(), []

    def watch_memory() -> None:
        family = [process, *process.children()]
        while True:
            sizes.append(sum(each.memory_info().rss for each in family if each.is_running()))
            if done.wait(_SAMPLE_SECONDS):
                return

    watcher = threading.Thread(target=watch_memory)
    watcher.start()
    found = twoclub.solve(graph, problem, engine=engine, time_limit=limit)
    done.set()
    watcher.join()
    seconds, late = min(found.seconds, limit), max(0.0, found.seconds - limit)
    proven = found.status == "optimal"
    return Run(proven, found.cost, found.lower_bound, seconds, late, max(sizes) / 1e6)


def summary(engine: str, runs: list[Run], first: list[Run]) -> str:
    seconds = [run.seconds for run in runs]
    ratios = [run.seconds / base.seconds for run, base in zip(runs, first, strict=True)]
    return (
        f"| {engine} | {sum(run.proven for run in runs)} of {len(runs)} "
        f"| {statistics.median(seconds):.3f} | {max(seconds):.2f} "
        f"| {statistics.geometric_mean(ratios):.1f} | {max(run.late for run in runs):.2f} "
        f"| {max(run.megabytes for run in runs):.0f} |"
    )


def known_values(table: Path | None, problem: str) -> dict[str, tuple[int, bool]]:
    """By graph: the value in a table of optima, and whether it is said to be proven."""
    if table is None:
        return {}
    with table.open(encoding="utf-8") as lines:
        return {
            Path(row["file"]).stem: (
                int(row[problem]),
                row.get(f"{problem}_status") != "best-known",
            )
            for row in csv.DictReader(lines)
            if row.get(problem)
        }


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="graph files, or folders of them")
    parser.add_argument("--engine", action="append", choices=ENGINES, help="default: auto, ilp")
    parser.add_argument("--problem", choices=PROBLEMS, default="2cvd")
    parser.add_argument("--time-limit", type=float, default=30.0, help="seconds per run")
    parser.add_argument("--skip", action="append", default=[], help="files with this in their name")
    parser.add_argument("--optima", type=Path, help="known values, to check the results against")
    return parser.parse_args()


def main() -> None:
    asked = arguments()
    engines = asked.engine or ["auto", "ilp"]
    files = [
        file
        for path in asked.paths
        for file in (sorted(path.iterdir()) if path.is_dir() else [path])
        if not any(text in file.name for text in asked.skip)
    ]
    known = known_values(asked.optima, asked.problem)
    runs: dict[str, list[Run]] = {engine: [] for engine in engines}
    contradicted = []
    print(f"| Graph | Known | {' | '.join(engines)} |\n|---|--:|{'---|' * len(engines)}")
    with ExitStack() as stack:
        spawn = multiprocessing.get_context("spawn")
        workers = {e: stack.enter_context(ProcessPoolExecutor(1, spawn)) for e in engines}
        for engine, worker in workers.items():
            worker.submit(load_libraries, engine, asked.problem).result()
        for file in files:
            value, proven = known.get(file.stem, (None, False))
            for engine, worker in workers.items():
                run = worker.submit(measure, file, engine, asked.problem, asked.time_limit).result()
                runs[engine].append(run)
                if value and (run.bound > value or (proven and (run.cost or value) < value)):
                    contradicted.append(f"{engine} on {file.stem}")
            cells = " | ".join(str(runs[engine][-1]) for engine in engines)
            print(f"| {file.stem} | {'' if value is None else value} | {cells} |", flush=True)
    print(
        f"\n| Engine | Proven | Median (s) | Slowest (s) | Times {engines[0]}'s, geometric mean "
        "| Most past the limit (s) | Peak memory (MB) |\n|---|--:|--:|--:|--:|--:|--:|"
    )
    for engine in engines:
        print(summary(engine, runs[engine], runs[engines[0]]))
    if contradicted:
        raise SystemExit(f"These contradict the known values: {', '.join(contradicted)}")


if __name__ == "__main__":
    main()
