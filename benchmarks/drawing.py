"""How long the Clusters page takes to draw a solved graph, measured in Chromium.

Usage: python benchmarks/drawing.py GRAPH_FILE...

The graph arrives in a project file with its solution, so the time from the click on Clusters to
the finished picture covers the layout, the tables and the drawing, and no solving.
"""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import twoclub
from twoclub.formats.writers import write_result

DRAWN = '.graph-canvas[data-key="clusters"] canvas'


def measure(page: Page, file: Path, folder: Path) -> str:
    """One row of the table."""
    graph, project = twoclub.read_graph(file), folder / "solved.twoclub"
    solution = twoclub.solve(graph, time_limit=10)
    write_result(project, graph, solution)
    command = [sys.executable, "-m", "twoclub", str(project), "--no-browser"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            lines = (line for line in server.stderr or () if "is running at" in line)
            page.goto(next(lines).split()[4])
            page.get_by_role("button", name="Save project").wait_for()
            page.wait_for_timeout(3000)  # the server's start-up work
            started = time.perf_counter()
            page.get_by_test_id("stTopNavLink").filter(has_text="Clusters").click()
            page.locator(DRAWN).first.evaluate("() => new Promise(requestAnimationFrame)")
            seconds = time.perf_counter() - started
        finally:
            server.kill()
    sizes = f"{len(graph):,} | {graph.number_of_edges():,} | {len(solution.clusters):,}"
    return f"| {file.stem} | {sizes} | {seconds:.1f} |"


def main() -> None:
    print("| Graph | Vertices | Edges | Clusters | Drawn after (s) |\n|---|--:|--:|--:|--:|")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for file in sys.argv[1:]:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            print(measure(page, Path(file), Path(folder)), flush=True)
            page.close()


if __name__ == "__main__":
    main()
