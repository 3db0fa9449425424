"""``twoclub batch``."""

from __future__ import annotations

import os
import sys
import threading
from argparse import Namespace
from collections import Counter
from contextlib import ExitStack, closing

from tqdm import tqdm

from twoclub._api import checked_time_limit
from twoclub.experiments import batch, sources
from twoclub.experiments.cluster import DaskWorkers
from twoclub.experiments.configs import USUAL_CONFIGS
from twoclub.experiments.table import TableFile
from twoclub.formats import ReadOptions
from twoclub.jobs.pool import Pool


def main(arguments: Namespace) -> None:
    """Run what the table lacks, and add each row as it comes."""
    limit = checked_time_limit(arguments.time_limit) or 0.0
    options = ReadOptions(threshold=arguments.threshold, keep_top=arguments.keep_top)
    graphs = sources.from_paths(arguments.paths, without=arguments.out)
    table = TableFile(arguments.out)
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
