"""How soon Clusters draws a large graph after its first solution, and how smoothly it pans.

Usage: python -m benchmarks.zooming GRAPH_FILE [PYTHON_WITH_ANOTHER_VERSION]

The clock starts at the click on Clusters, when the solve that Load began has a solution and is
still running. Panning is measured after Stop.
"""

from __future__ import annotations

import sys
from pathlib import Path

from benchmarks import browsing

SECONDS_ON_LOAD = 6


def measure(file: Path, python: str) -> None:
    panning = Path(__file__).with_name("panning.js").read_text(encoding="utf-8")
    with browsing.server(python=python) as (url, _), browsing.chromium() as browser:
        page = browsing.new_tab(browser)
        page.goto(url)
        browsing.upload(page, file)
        page.wait_for_timeout(1000 * SECONDS_ON_LOAD)
        print(f"Drawn after {browsing.seconds_to_picture(page, 'Clusters'):.1f} s")
        page.get_by_role("button", name="Stop").click()
        page.get_by_role("button", name="Continue").wait_for()
        page.locator('[data-test-script-state="notRunning"]').wait_for()
        page.wait_for_timeout(3000)  # for the picture of the last solution
        picture = page.locator(".graph-canvas")
        for what, factor in ("the whole", 1), ("zoomed in", 8):
            print(f"Panning {what}: {picture.evaluate(panning, factor):.0f} frames a second")


def main() -> None:
    for python in sys.executable, *sys.argv[2:]:
        print(python)
        measure(Path(sys.argv[1]), python)


if __name__ == "__main__":
    main()
