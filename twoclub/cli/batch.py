"""Run many graphs under many configurations, into one CSV file."""

from __future__ import annotations

import os
import sys
import threading
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import Counter
from contextlib import ExitStack, closing
from pathlib import Path

from twoclub.cli import console, files
from twoclub.experiments.configs import CONFIGS, USUAL_CONFIGS, USUAL_TIME_LIMIT
from twoclub.experiments.table import TableFile
from twoclub.formats import ReadOptions
from twoclub.jobs.pool import Pool
from twoclub.solvers.api import checked_time_limit


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", metavar="DIR_OR_FILES", type=Path, nargs="+", help="graphs, folders or archives")
    add("-o", dest="out", type=Path, required=True, metavar="OUT.csv", help="resumed if it exists")
    add("--config", action="append", choices=CONFIGS, help="repeatable; default: those up to cvd")
    add("--time-limit", metavar="S", type=float, default=USUAL_TIME_LIMIT, help="default: 60")
    add("--jobs", metavar="N", type=_jobs, help="local processes; default: one for each core")
    add("--scheduler", metavar="ADDRESS", help="send the runs to this Dask scheduler")
    files.add_selection(add)


def run(arguments: Namespace) -> None:
    """Run what the table lacks, and add each row as it comes."""
    from tqdm import tqdm

    from twoclub.experiments import batch, sources  # loads NumPy
    from twoclub.experiments.cluster import DaskWorkers

    limit = checked_time_limit(arguments.time_limit) or 0.0
    options = ReadOptions(threshold=arguments.threshold, keep_top=arguments.keep_top)
    graphs = sources.from_paths(arguments.paths, without=arguments.out)
    table = TableFile(arguments.out)
    if table.copy is not None:
        console.note(f"note: The table was tidied; {table.copy} holds it as it was.")
    earlier = len(table.rows)
    tasks = batch.missing_tasks(
        graphs, arguments.config or USUAL_CONFIGS, limit, options, table.rows
    )
    with ExitStack() as stack:
        workers: batch.Workers
        if arguments.scheduler:
            workers = stack.enter_context(closing(DaskWorkers(arguments.scheduler)))
        else:
            count = arguments.jobs or os.cpu_count() or 1
            pool = stack.enter_context(closing(Pool(count, lambda _: True)))
            workers = batch.LocalWorkers(pool, count)
        rows = stack.enter_context(
            closing(batch.results(tasks, graphs, workers, threading.Event()))
        )
        for row in tqdm(rows, initial=earlier, total=earlier + len(tasks), unit="run"):
            table.add(row)
    counts = Counter(row["status"] for row in table.rows)
    told = ", ".join(f"{count:,} {status}" for status, count in counts.most_common())
    print(f"{arguments.out}: {told}; {earlier:,} rows were there before.", file=sys.stderr)


def _jobs(word: str) -> int:
    if not word.isdecimal() or not int(word):
        raise ArgumentTypeError(f"{word!r} is not a whole number from 1 up")
    return int(word)
