"""How long an edge list takes to read, and how that grows with its size.

Usage: python benchmarks/loading.py [EDGES ...]

Each list is random, with ten edges for each vertex, and is read in a fresh process. It needs the
resource module, which Windows lacks.
"""

from __future__ import annotations

import multiprocessing
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

import twoclub
from twoclub.formats import read_bytes

REPEATS = 3


def measure(file: Path) -> tuple[float, float]:
    """Seconds, and the process's peak memory in MB."""
    read_bytes(b"a b")  # loads the readers
    started = time.perf_counter()
    graph = twoclub.read_graph(file)
    seconds = time.perf_counter() - started
    assert len(graph)
    unit = 1 if sys.platform == "darwin" else 1024
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def main() -> None:
    print("| Vertices are | Edges | Seconds | Times the row above | Peak memory (MB) |")
    print("|---|--:|--:|--:|--:|")
    spawn = multiprocessing.get_context("spawn")
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, spawn, max_tasks_per_child=1) as fresh,
    ):
        for kind, spelling in ("numbers", "%d"), ("names", "P%d"):
            before = None
            for edges in map(int, sys.argv[1:] or ["100000", "1000000"]):
                file, rng = Path(folder, "edges.txt"), np.random.default_rng(0)
                np.savetxt(file, rng.integers(edges // 10, size=(edges, 2)), spelling)
                seconds, size = min(fresh.submit(measure, file).result() for _ in range(REPEATS))
                ratio = "" if before is None else f"{seconds / before:.1f}"
                print(f"| {kind} | {edges:,} | {seconds:.2f} | {ratio} | {size:.0f} |", flush=True)
                before = seconds


if __name__ == "__main__":
    main()
