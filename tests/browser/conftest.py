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
# Every name but loopback's fails to resolve, and that fails the test.
LOOPBACK_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
PROJECTOR = {"width": 1366, "height": 768}
_FORGET = "() => { try { localStorage.clear(); sessionStorage.clear(); } catch {} }"

expect.set_options(timeout=PATIENCE_MS)


@contextlib.contextmanager
def serving(folder, *arguments, command=("tests.browser.app_server",), port=None, **variables):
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
    process.port, process.folder = port, Path(folder)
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
        yield playwright.chromium.launch(executable_path=executable, args=[*QUIET, LOOPBACK_ONLY])


@pytest.fixture(scope="session")
def shared_server(browser, tmp_path_factory):
    """The process of an app that all tests share."""
    flags = "--allow-host", "Class.example"
    with serving(tmp_path_factory.mktemp("server"), *flags, TWOCLUB_AWAY_SECONDS="3") as process:
        yield process


@pytest.fixture(scope="session")
def server(shared_server):
    """Its address."""
    return shared_server.url


@pytest.fixture
def own_server(browser, tmp_path):
    """Starts servers for this test alone; takes the arguments of ``serving``."""
    with contextlib.ExitStack() as stack:
        yield lambda *args, **kwargs: stack.enter_context(serving(tmp_path, *args, **kwargs))


@pytest.fixture(scope="session")
def projector(browser):
    """All tests use one tab, in which Streamlit's scripts load in half the time of a new one."""
    context = browser.new_context(viewport=PROJECTOR, reduced_motion="reduce")
    context.set_default_timeout(PATIENCE_MS)
    tab = context.new_page()
    tab.faults = []

    def check(connection):
        parts = urlsplit(connection.url)
        if parts.scheme not in ("data", "blob", "file") and parts.hostname != "127.0.0.1":
            tab.faults.append(f"request to {connection.url}")

    context.on("requestfailed", check)
    context.on("weberror", lambda error: tab.faults.append(f"script error: {error.error}"))
    tab.on("websocket", check)
    return tab


@pytest.fixture
def page(projector, request):
    """The tab, as a new visitor's. A request off loopback or a script error fails the test."""
    tab, context = projector, projector.context
    server = request.getfixturevalue("server") if "shared_server" in request.fixturenames else None
    yield tab
    faults = tab.faults + tab.get_by_test_id("stException").all_inner_texts()
    for other in context.pages[1:]:
        other.close()
    tab.unroute_all(behavior="ignoreErrors")
    context.set_offline(False)
    tab.evaluate(_FORGET)
    if server:
        tab.goto(f"{server}/_stcore/health")
        tab.evaluate(_FORGET)
    else:
        tab.goto("about:blank")
    context.clear_cookies()
    tab.set_viewport_size(PROJECTOR)
    tab.emulate_media(color_scheme="light", reduced_motion="reduce")
    tab.faults.clear()
    assert not faults


@pytest.fixture
def sent(page):
    """The messages that the page has sent to the server."""
    frames = []

    def watch(socket):
        socket.on("framesent", lambda frame: frames.append(frame))

    page.on("websocket", watch)
    yield frames
    page.remove_listener("websocket", watch)
