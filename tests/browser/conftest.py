"""The real app on a loopback port, and a Chromium that may reach nothing else."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.waiting import PATIENCE_MS

ROOT = Path(__file__).resolve().parents[2]
BROWSERS = (
    "chromium-headless-shell",  # the quickest, since it builds no toolbar for each test
    *("chromium", "chromium-browser", "google-chrome", "chrome"),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

expect.set_options(timeout=PATIENCE_MS)


@contextlib.contextmanager
def serving(
    folder, *arguments, command=("twoclub", "--no-browser", "--port"), port=None, **variables
):
    """Run a server from ``folder``, and save work there. Yields its process, with a ``url``."""
    if port is None:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
    own = {"TWOCLUB_DATA_DIR": str(Path(folder, "data"))}
    process = subprocess.Popen(
        [sys.executable, "-m", *command, str(port), *map(str, arguments)],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(ROOT), **own, **variables},
    )
    process.port = port
    process.url = f"http://127.0.0.1:{port}"
    try:
        deadline = time.monotonic() + 90
        while True:
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
                break
            assert process.poll() is None, "the server ended at once"
            assert time.monotonic() < deadline, "the server did not start"
            time.sleep(0.1)
        yield process
    finally:
        process.kill()
        process.wait()


@pytest.fixture(scope="session")
def browser():
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        refuse = pytest.fail if os.environ.get("TWOCLUB_REQUIRE_BROWSER") else pytest.skip
        refuse("needs Chromium or Chrome on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=QUIET)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """The address of an app that all tests share."""
    with serving(tmp_path_factory.mktemp("server"), TWOCLUB_AWAY_SECONDS="3") as process:
        yield process.url


@pytest.fixture
def own_server(browser, tmp_path):
    """Starts servers for this test alone; takes the arguments of ``serving``."""
    with contextlib.ExitStack() as stack:
        yield lambda *args, **kwargs: stack.enter_context(serving(tmp_path, *args, **kwargs))


@pytest.fixture
def page(browser):
    """A projector-sized tab. A request off loopback or a script error fails the test."""
    context = browser.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    context.set_default_timeout(PATIENCE_MS)
    faults = []

    def check(url):
        parts = urlsplit(url)
        if parts.scheme not in ("data", "blob", "file") and parts.hostname != "127.0.0.1":
            faults.append(f"request to {url}")

    context.on("request", lambda request: check(request.url))
    context.on("weberror", lambda error: faults.append(f"script error: {error.error}"))
    tab = context.new_page()
    tab.on("websocket", lambda connection: check(connection.url))
    yield tab
    if not tab.is_closed():
        faults += tab.get_by_test_id("stException").all_inner_texts()
    context.close()
    assert not faults
