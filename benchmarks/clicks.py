"""How many clicks does the app lose in a real browser, and how soon do the others show?

Usage: python -m benchmarks.clicks HARD_GRAPH_FILE [--beside URL] [--only TRIAL,...] [--scale 1]

It does only what a user can do, so --beside can be another version that runs on this machine. "At
once" means that a second control is clicked up to 25 ms after the first one's message has left.
"""

from __future__ import annotations

import argparse
import random
import re
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Error, Locator, Page, ViewportSize, expect

from benchmarks import browsing

LOST_AFTER_MS, STUCK_AFTER_MS, LARGE_LOST_AFTER_MS = 5_000, 10_000, 30_000
GAPS_MS, HUMAN_GAP_MS = (0, 2, 5, 10, 25), 300
LARGE_ROWS = 300_000
TICKING = re.compile(r"lower bound .* · \d+ s")
TAB, LINK = "[role=tab]", "[data-testid=stTopNavLink]"

Waits = Iterator[float | None]  # for each click the milliseconds until it showed, or None


class Trials:
    """Each public method is a trial, and takes its number of rounds."""

    def __init__(self, page: Page, url: str, hard: Path, folder: Path) -> None:
        self._page, self._url, self._hard, self._folder = page, url, hard, folder
        self._clicked: list[str] = []
        self._random = random.Random(1)
        self._picture = page.locator(".graph-canvas[data-key=clusters]")

    def calm(self, rounds: int) -> Waits:
        """A vertex, with nothing else going on."""
        self._open_karate()
        for _ in range(rounds):
            self._rest()
            yield self._click_vertex()

    def vertex(self, rounds: int) -> Waits:
        """A vertex, and at once a tab."""
        self._open_karate()
        for at in range(rounds):
            self._rest()
            yield self._click_vertex(_gap(at))

    def echo(self, rounds: int) -> Waits:
        """A form's button, and at once a tab."""
        self._page.goto(self._url)
        for at in range(rounds):
            size = self._type_path(at)
            self._expect(f"{size} vertices · {size - 1} edges", _gap(at), (TAB, "Upload"))
            yield self._press("Load graph")

    def leave(self, rounds: int) -> Waits:
        """A form's button, and at once the link to another page."""
        self._page.goto(self._url)
        for at in range(rounds):
            self._expect(f"deleted of {self._type_path(at)} (", _gap(at), (LINK, "Clusters"))
            yield self._press("Load graph")
            self._rest()
            self._go_to("Load")

    def late(self, rounds: int) -> Waits:
        """A link, and at once a tab of the old page. A vertex on the new one must then respond."""
        self._page.goto(f"{self._url}/?graph=karate")
        for at in range(rounds):
            self._open_tab("Paste")
            self._expect("Cost 6, proven", _gap(at), (TAB, "Upload"))
            self._go_to("Clusters")
            waited = self._page.evaluate("outcome")
            self._rest()
            arrived = self._page.url.endswith("clusters") and self._picture.count()
            self._page.wait_for_timeout(700)
            yield waited if arrived and self._click_vertex() is not None else None
            self._go_to("Load")

    def upload(self, rounds: int) -> Waits:
        """A file is chosen, and another message leaves just before or after the request."""
        self._page.goto(self._url)
        for at in range(rounds):
            self._open_tab("Upload")
            asked = {"name": f"file{at}.txt", "text": _path(4 + at % 11), "gap": _gap(at)}
            asked |= {"patience": LOST_AFTER_MS, "fileFirst": at % 2 == 0}
            self._file_input().evaluate("(input, asked) => trials.upload(input, asked)", asked)
            yield (waited := self._page.evaluate("outcome"))
            if waited is None:
                self._page.reload()

    def apply(self, rounds: int) -> Waits:
        """On a large file, a threshold is typed and applied, and 300 ms later a link followed."""
        self._page.goto(self._url)
        self._upload(self._large_file("large.csv", LARGE_ROWS))
        for at in range(rounds):
            self._rest()
            if not self._button("Apply").count():
                self._page.get_by_text("Choose edges").click()
            self._page.get_by_role("radio", name="Threshold").click()
            edges = LARGE_ROWS // 2 - at - 1
            field = self._page.get_by_role("spinbutton", name="Keep the pairs")
            field.fill(str(LARGE_ROWS - edges + 0.5))
            field.press("Enter")
            expect(self._page.get_by_text(f"and {edges:,} edges")).to_be_visible()
            yield self._press_and_leave("Apply", edges)

    def load(self, rounds: int) -> Waits:
        """A large text is pasted and loaded, and 300 ms later a link followed."""
        self._page.goto(self._url)
        for at in range(rounds):
            self._open_tab("Paste")
            edges = LARGE_ROWS // 3 + at
            text = self._large_file("pasted.csv", edges).read_text()
            area = self._page.get_by_role("textbox", name="One edge on each line")
            area.evaluate("(area, text) => trials.paste(area, text)", text)
            yield self._press_and_leave("Load graph", edges)

    def solve(self, rounds: int) -> Waits:
        """A vertex, at any moment of a running solve."""
        self._start_solving()
        for _ in range(rounds):
            self._page.wait_for_timeout(self._random.uniform(100, 600))
            yield self._click_vertex()
        assert self._page.get_by_text(TICKING).count(), "the solve ended too soon"

    def stop(self, rounds: int) -> Waits:
        """Stop and Continue in turn. Lost also if the page never hears that the solve has ended."""
        self._start_solving()
        for _ in range(rounds):
            self._page.wait_for_timeout(self._random.uniform(200, 1200))
            running = bool(self._button("Stop").count())
            self._expect("Best found, at most", there=running, patience=STUCK_AFTER_MS)
            yield self._press("Stop" if running else "Continue")

    def pages(self, rounds: int) -> Waits:
        """During a solve, to another page and soon back. Lost unless the clock there goes on."""
        self._start_solving()
        for at in range(rounds):
            self._go_to(("Load", "Compare", "Walkthrough")[at % 3])
            self._page.wait_for_timeout(self._random.choice([0, 60, 200, 400, 750, 1250]))
            self._go_to("Clusters")
            began, seen = time.monotonic(), dict[str, float]()
            while len(seen) < 3 and time.monotonic() < began + STUCK_AFTER_MS / 1000:
                texts = self._page.get_by_text(TICKING).all_inner_texts()
                if self._page.url.endswith("clusters") and self._button("Figure").count() and texts:
                    seen.setdefault(texts[0].split("·")[2], 1000 * (time.monotonic() - began))
                self._page.wait_for_timeout(50)
            yield min(seen.values()) if len(seen) == 3 else None
            if len(seen) < 3:
                self._page.goto(f"{self._url}/clusters")

    def _expect(
        self,
        text: str,
        gap: int | None = None,
        other: tuple[str, str] | None = None,
        there: bool = True,
        patience: int = LOST_AFTER_MS,
    ) -> None:
        """The next press is to bring the text, and the ``other`` control follows after the gap."""
        control = other and {"selector": other[0], "text": other[1]}
        asked = {"text": text, "there": there, "patience": patience, "gap": gap, "other": control}
        self._page.evaluate("asked => trials.awaitText(asked)", asked)

    def _press(self, name: str) -> float | None:
        self._button(name).click()
        waited: float | None = self._page.evaluate("outcome")
        return waited

    def _press_and_leave(self, name: str, edges: int) -> float | None:
        """The time is that until Clusters shows. Back on Load, the graph must be there."""
        link = LINK, "Clusters"
        self._expect("Solver", HUMAN_GAP_MS, link, patience=LARGE_LOST_AFTER_MS)
        waited = self._press(name)
        self._go_to("Load")
        counts = self._page.get_by_text(f"vertices · {edges:,} edges")
        try:
            counts.wait_for(timeout=STUCK_AFTER_MS)
        except Error:
            return None
        return waited

    def _click_vertex(self, gap: int | None = None) -> float | None:
        spots = self._picture.evaluate("root => trials.spots(root)")
        name, x, y = self._random.choice([s for s in spots if s[0] not in self._clicked[-2:]])
        asked = {"name": name, "patience": LOST_AFTER_MS, "gap": gap}
        self._picture.evaluate("(root, asked) => trials.awaitSelection(root, asked)", asked)
        self._page.mouse.click(x, y)
        waited: float | None = self._page.evaluate("outcome")
        self._clicked += [] if waited is None else [name]
        return waited

    def _open_karate(self) -> None:
        self._page.goto(f"{self._url}/clusters?graph=karate")
        expect(self._page.get_by_text("Cost 6, proven")).to_be_visible()
        expect(self._picture).to_be_visible()
        self._page.wait_for_timeout(1500)

    def _start_solving(self) -> None:
        self._page.goto(self._url)
        self._upload(self._hard)
        self._go_to("Clusters")
        expect(self._picture).to_be_visible()
        self._button("Solver").click()
        self._page.get_by_role("spinbutton", name="Time limit").fill("3600")
        self._page.get_by_role("button", name="Apply").click()
        self._rest()
        self._page.keyboard.press("Escape")
        self._button("Stop").click()
        self._button("Continue").click()
        expect(self._page.get_by_text(TICKING)).to_be_visible()
        self._page.wait_for_timeout(1000)

    def _large_file(self, name: str, rows: int) -> Path:
        """Each row is a pair of its own, and its score is its number."""
        lines = (f"a{at % 9973},b{at % 1009},{at + 1}\n" for at in range(rows))
        (file := self._folder / name).write_text("source,target,score\n" + "".join(lines))
        return file

    def _type_path(self, at: int) -> int:
        self._open_tab("Paste")
        size = 4 + at % 11
        self._page.get_by_role("textbox", name="One edge on each line").fill(_path(size))
        return size

    def _upload(self, file: Path) -> None:
        self._open_tab("Upload")
        self._file_input().set_input_files(file)
        expect(self._page.get_by_role("heading", name=file.name)).to_be_visible()
        self._rest()

    def _rest(self) -> None:
        app = self._page.get_by_test_id("stApp")
        for pause in 250, 0:
            expect(app).to_have_attribute("data-test-script-state", "notRunning")
            self._page.wait_for_timeout(pause)

    def _open_tab(self, title: str) -> None:
        self._rest()
        browsing.open_tab(self._page, title)
        self._rest()

    def _go_to(self, title: str) -> None:
        self._page.locator(LINK).filter(has_text=title).click()

    def _file_input(self) -> Locator:
        return self._page.locator("input[type=file]").first

    def _button(self, name: str) -> Locator:
        main = self._page.get_by_test_id("stMain")
        return main.get_by_role("button", name=name).filter(visible=True)


ROUNDS = {"calm": 20, "vertex": 30, "echo": 30, "leave": 15, "late": 15, "upload": 20}
ROUNDS |= {"apply": 5, "load": 5, "solve": 50, "stop": 16, "pages": 12}


def _gap(at: int) -> int:
    return GAPS_MS[at % len(GAPS_MS)]


def _path(vertices: int) -> str:
    return "\n".join(f"v{at} v{at + 1}" for at in range(vertices - 1))


def measure(browser: Browser, trial: str, rounds: int, url: str, hard: Path) -> str:
    """One line of figures."""
    size: ViewportSize = {"width": 1366, "height": 768}
    waits, trouble = [], ""
    with (
        browser.new_context(viewport=size, reduced_motion="reduce") as context,
        tempfile.TemporaryDirectory() as folder,
    ):
        context.add_init_script(path=Path(__file__).with_name("clicking.js"))
        page, errors = context.new_page(), list[Error]()
        page.on("pageerror", lambda error: errors.append(error))
        try:
            for waited in getattr(Trials(page, url, hard, Path(folder)), trial)(rounds):
                waits.append(waited)
        except (Error, AssertionError) as error:
            trouble = f"; broke off: {str(error)[:300]}"
        trouble += "".join(f"; script error: {error.stack}" for error in errors)
        trouble += "".join(f"; {x}" for x in page.get_by_test_id("stException").all_inner_texts())
        if (stop := page.get_by_test_id("stMain").get_by_role("button", name="Stop")).count():
            stop.first.click()
            page.wait_for_timeout(500)
    shown = sorted(each for each in waits if each is not None) or [0]
    times = f"median {statistics.median(shown):,.0f} ms, most {shown[-1]:,.0f} ms"
    return f"lost {waits.count(None)} of {len(waits)}; {times}{trouble}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hard", type=Path, help="a graph that takes minutes, such as football")
    parser.add_argument("--beside", help="the address of another version")
    parser.add_argument("--only", default=",".join(ROUNDS))
    parser.add_argument("--scale", type=float, default=1, help="times the usual number of rounds")
    options = parser.parse_args()
    expect.set_options(timeout=30_000)
    with browsing.server() as (url, _), browsing.chromium() as browser:
        servers = {"this": url} | ({"other": options.beside} if options.beside else {})
        for trial in options.only.split(","):
            for name, address in servers.items():
                rounds = round(ROUNDS[trial] * options.scale)
                figures = measure(browser, trial, rounds, address, options.hard)
                print(f"{trial:7}{name:6}{figures}", flush=True)


if __name__ == "__main__":
    main()
