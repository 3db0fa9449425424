"""A server and a browser for the benchmarks that time the real app."""

from __future__ import annotations

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

# The clock runs inside the page, so that the driver's own delays are not counted.
_TIMED = (Path(__file__).with_name("timed.js")).read_text(encoding="utf-8")


@contextlib.contextmanager
def server(*arguments: str, python: str = sys.executable) -> Iterator[tuple[str, int]]:
    """The address and the process id of a new server. ``python`` may have another version."""
    command = [python, "-P", "-m", "twoclub", *arguments, "--no-browser"]
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        subprocess.Popen(
            command,
            stderr=subprocess.PIPE,
            text=True,
            env={**os.environ, "TWOCLUB_DATA_DIR": folder},
        ) as process,
    ):
        try:
            lines = (line for line in process.stderr or () if "is running at" in line)
            url = next(lines).split()[4]
            # A full pipe would stop the server.
            threading.Thread(
                target=sys.stderr.writelines, args=[process.stderr], daemon=True
            ).start()
            yield url, process.pid
        finally:
            process.kill()


@contextlib.contextmanager
def chromium() -> Iterator[Browser]:
    """A headless browser."""
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        program = shutil.which("chromium") or shutil.which("chromium-headless-shell")
        yield playwright.chromium.launch(executable_path=program, args=quiet)


def new_tab(browser: Browser) -> Page:
    """A projector-sized tab with a patient driver."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(180_000)
    return page


def open_tab(page: Page, title: str) -> None:
    """One of the ways to open a graph on Load, in this version or an older one."""
    tab = page.get_by_role("tab", name=title, exact=True)
    leave = page.get_by_role("button", name="Open another graph")
    tab.or_(leave).first.wait_for()
    if leave.is_visible():
        leave.click()
    tab.click()


def upload(page: Page, file: Path) -> None:
    """From the Load page, until the graph is on show."""
    open_tab(page, "Upload")
    page.locator("input[type=file]").first.set_input_files(file)
    page.get_by_role("heading", name=file.name).wait_for()
    page.locator('[data-test-script-state="notRunning"]').wait_for()
    page.locator(".graph-canvas").or_(page.get_by_text("One picture holds")).wait_for()


def seconds_to_picture(page: Page, title: str, pictures: int = 1) -> float:
    """From the click on a page's name until that many of its pictures are painted."""
    link = page.get_by_test_id("stTopNavLink").filter(has_text=title)
    return float(link.evaluate(_TIMED, pictures))
