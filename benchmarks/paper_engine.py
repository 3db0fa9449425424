"""How many graphs the paper's algorithm proves within a time limit.

Usage: python benchmarks/paper_engine.py FILE_OR_FOLDER... [--time-limit S]
"""

from __future__ import annotations

import argparse
import time
from pathlib import Path

from twoclub import branching, read_graph
from twoclub.core.control import Control
from twoclub.core.question import Question


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="graph files, or folders of .gr files")
    parser.add_argument("--time-limit", type=float, default=30.0, help="seconds per graph")
    arguments = parser.parse_args()
    files = [
        file
        for path in arguments.paths
        for file in (sorted(path.glob("*.gr")) if path.is_dir() else [path])
    ]
    print("| graph | status | cost | lower bound | branches | seconds | CPU seconds |")
    print("|---|---|---|---|---|---|---|")
    proven = 0
    for file in files:
        question = Question(read_graph(file))
        control, started = Control(arguments.time_limit), time.process_time()
        outcome = branching.solve(question.instance, control)
        solution = question.answer(outcome, control.elapsed())
        proven += solution.status == "optimal"
        print(
            f"| {file.stem} | {solution.status} | {solution.cost} | {solution.lower_bound} "
            f"| {outcome.stats['branches']} | {solution.seconds:.2f} "
            f"| {time.process_time() - started:.2f} |",
            flush=True,
        )
    print(f"\nProven: {proven} of {len(files)}")


if __name__ == "__main__":
    main()
