"""How quickly the walkthrough draws a step and opens a long trace, measured in Chromium.

Usage: python benchmarks/player.py [GRAPH_FILE ...]
"""

from __future__ import annotations

import argparse
import shutil
import statistics
import tempfile
import time
from pathlib import Path

import networkx as nx
from playwright.sync_api import Page, sync_playwright

from twoclub import read_graph
from twoclub.branching import Switches
from twoclub.core.control import Control
from twoclub.core.workspace import Workspace
from twoclub.drawing import layout
from twoclub.teaching import samples
from twoclub.teaching.trace import MAX_STEPS, record
from twoclub.ui.player.lesson import lesson_html

TIMED_STEPS = 300
# Reading a pixel back makes the browser finish painting inside the timed span.
STEP_TIMES = """async (root, count) => {
    const {player} = root;
    const context = root.querySelector(".surface canvas").getContext("2d");
    const times = [];
    for (let turn = 0; turn < count; turn++) {
        await new Promise(requestAnimationFrame);
        const started = performance.now();
        player.goTo(Math.round(turn * player.recording.last / (count - 1)));
        context.getImageData(0, 0, 1, 1);
        times.push(performance.now() - started);
    }
    return times;
}"""


def measure(page: Page, title: str, graph: nx.Graph, switches: Switches, steps: int) -> str:
    """One row of the table."""
    workspace = Workspace.from_attributes(graph, title)
    trace = record(workspace.question(), switches, MAX_STEPS, Control(60))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "lesson.html")
        html = lesson_html(trace, layout.positions(graph, workspace.positions), title)
        file.write_text(html, encoding="utf-8")
        started = time.perf_counter()
        page.goto(file.as_uri())
        page.locator(".card h2").wait_for()
        opening = time.perf_counter() - started
    times = page.locator(".player").evaluate(STEP_TIMES, steps)
    slow = statistics.quantiles(times, n=20)[-1]
    return (
        f"| {title} | {len(graph):,} | {graph.number_of_edges():,} | {len(trace.steps):,} "
        f"| {opening:.2f} | {statistics.median(times):.1f} | {slow:.1f} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="graphs to time besides the sample")
    parser.add_argument("--steps", type=int, default=TIMED_STEPS, help="steps to time per graph")
    arguments = parser.parse_args()
    lesmis = samples.load("lesmis")
    runs = [
        ("lesmis", lesmis, Switches()),
        ("lesmis, no rules or bounds", lesmis, Switches(frozenset(), frozenset())),
        *((file.stem, read_graph(file), Switches()) for file in arguments.files),
    ]
    print("| Graph | Vertices | Edges | Steps | Opens (s) | Step, median (ms) | 95th pct. (ms) |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with sync_playwright() as playwright:
        program = shutil.which("chromium") or shutil.which("chromium-headless-shell")
        browser = playwright.chromium.launch(executable_path=program)
        for run in runs:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            print(measure(page, *run, arguments.steps), flush=True)
            page.close()


if __name__ == "__main__":
    main()
