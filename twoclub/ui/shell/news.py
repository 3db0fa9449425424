"""Runs a page again when there is news, and keeps its lines of progress up to date meanwhile.

While a page is drawn it says what it is waiting for. Its one listener, news.js, then asks at an
address of its own, so that waiting causes no run.
"""

from __future__ import annotations

import asyncio
import contextlib
import html
import secrets
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from weakref import WeakValueDictionary

import streamlit as st
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.routing import Route

from twoclub.ui.canvas.component import mount_small
from twoclub.ui.shell.state import ForPageLoad

_PREFIX = "_twoclub/news"
_LOOK_SECONDS = 0.02
_HOLD_SECONDS = 0.5  # a browser has only six connections to a server, for all its tabs

Condition = Callable[[], object]


@dataclass(eq=False)
class _Watch:
    """What one run of a page waits for. Each item has a test for news, and one for going on."""

    awaited: list[tuple[Condition, Condition]] = field(default_factory=list)
    lines: list[Callable[[], str]] = field(default_factory=list)
    token: str = field(default_factory=lambda: secrets.token_hex(16))

    def look(self) -> str:
        """In this order, so that news which comes in between is not missed."""
        goes_on = any(as_long_as() for _, as_long_as in self.awaited)
        if any(has_news() for has_news, _ in self.awaited):
            return "news"
        return "waiting" if goes_on else "over"


@dataclass
class _Latest(ForPageLoad):
    watch: _Watch = field(default_factory=_Watch)
    drawing: bool = False


_watches: WeakValueDictionary[str, _Watch] = WeakValueDictionary()


@contextlib.contextmanager
def listening() -> Iterator[None]:
    """Around the drawing of a page."""
    slot, latest = st.container(key="hidden-news"), _Latest.here()
    _watches.pop(latest.watch.token, None)  # this run takes in whatever the last one waited for
    watch = latest.watch = _Watch()
    latest.drawing = True
    try:
        yield
    finally:
        latest.drawing = False
    _watches[watch.token] = watch
    with slot:
        address = f"/{_PREFIX}/{watch.token}" if watch.awaited else None
        mount_small(Path(__file__).with_suffix(".js"), "news", {"address": address})


def when(has_news: Condition, as_long_as: Condition = lambda: True, pause: float = 0.0) -> None:
    """Run the page again on ``has_news()``, though not within ``pause`` seconds.

    Both tests must be quick, and fit for any thread.
    """
    due = time.monotonic() + pause
    _watch().awaited.append((lambda: time.monotonic() >= due and has_news(), as_long_as))


def line(text: Callable[[], str]) -> None:
    """Show plain text, which follows ``text()`` for as long as the page waits for news."""
    watch = _watch()
    name = f"{watch.token} {len(watch.lines)}"
    watch.lines.append(text)
    st.html(f'<span class="news-line" data-line="{name}">{html.escape(text())}</span>')


def _watch() -> _Watch:
    latest = _Latest.here()
    if not latest.drawing:  # a dialog is running by itself, and the listener is outside it
        st.rerun()
    return latest.watch


def route() -> Route:
    """Answers as soon as there is news, or else after a while. It works under any base path."""

    async def answer(request: Request) -> JSONResponse:
        token, until = request.path_params["token"], time.monotonic() + _HOLD_SECONDS
        while True:
            watch = _watches.get(token, _Watch())
            if (status := watch.look()) != "waiting" or time.monotonic() > until:
                lines = {f"{token} {at}": text() for at, text in enumerate(watch.lines)}
                headers = {"cache-control": "no-store"}
                return JSONResponse({"status": status, "lines": lines}, headers=headers)
            await asyncio.sleep(_LOOK_SECONDS)

    return Route(f"/{{base:path}}{_PREFIX}/{{token}}", answer)
