"""How long each page takes to show its first picture, in Chromium.

Usage: python -m benchmarks.drawing GRAPH_FILE... [--repeats N] [--beside PYTHON]

Each time is from a new tab on a warm server: the graph is uploaded, and the page's name is clicked
as soon as Load shows it. Compare must have painted both of its pictures. With --beside, the
version that is installed in another Python takes turns with this one, and is given in brackets.
"""

from __future__ import annotations

import argparse
import contextlib
import statistics
import sys
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks import browsing

PAGES = {"Walkthrough": 1, "Clusters": 1, "Compare": 2}


def measure(browser: Browser, url: str, file: Path | None, title: str) -> float:
    """The seconds from the click to the picture."""
    page = browsing.new_tab(browser)
    page.goto(url if file else f"{url}/?graph=karate")
    if file:
        browsing.upload(page, file)
    else:
        page.locator(".graph-canvas").wait_for()
    seconds = browsing.seconds_to_picture(page, title, PAGES[title])
    # Opening a sample ends this tab's solves, which would otherwise slow the next measurement.
    page.goto(f"{url}/?graph=florentine")
    page.get_by_role("heading", name="Florentine").wait_for()
    page.close()
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--repeats", type=int, default=3, help="the median is given")
    parser.add_argument("--beside", metavar="PYTHON")
    arguments = parser.parse_args()
    print(f"| Graph | {' | '.join(PAGES)} |\n|---|{'--:|' * len(PAGES)}")
    with contextlib.ExitStack() as stack:
        pythons = filter(None, [sys.executable, arguments.beside])
        urls = [stack.enter_context(browsing.server(python=each))[0] for each in pythons]
        browser = stack.enter_context(browsing.chromium())
        for url in urls:
            measure(browser, url, arguments.files[-1], "Compare")
        for file in [None, *arguments.files]:
            cells = []
            for title in PAGES:
                turns = range(arguments.repeats)
                times = [[measure(browser, url, file, title) for url in urls] for _ in turns]
                own, *other = map(statistics.median, zip(*times, strict=True))
                cells.append(f"{own:.2f} s" + "".join(f" ({each:.2f})" for each in other))
            print(f"| {file.stem if file else 'karate sample'} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
