"""The open browser tabs. Each is kept apart from Streamlit's session, to outlive a reload."""

from __future__ import annotations

import hashlib
import re
import threading
import time
import uuid
from dataclasses import dataclass, field
from typing import Any, cast

import streamlit as st

from twoclub.ui.shell import options

COOKIE = "twoclub_browser"
_SECRET = re.compile("[0-9a-f]{32}")

_lock = threading.Lock()
_tabs: dict[str, Tab] = {}
# A link to another page ends the running script at its next use of st.session_state. So a script's
# thread looks its tab up only once, and is not ended half-way through changing it.
_thread = threading.local()


@dataclass(eq=False)
class Tab:
    """``browser`` stands for the browser's secret cookie; it is None if cookies are blocked.

    ``records`` is all that the tab remembers, as state.py describes.
    """

    browser: str | None
    connection: threading.Event
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    records: dict[type, Any] = field(default_factory=dict)
    last_seen: float = field(default_factory=time.monotonic)

    @property
    def connected(self) -> bool:
        return self.connection.is_set()


@st.cache_resource(scope="session", on_release=threading.Event.clear, show_spinner=False)
def _connection() -> threading.Event:
    """Set until the session's browser loses its connection."""
    event = threading.Event()
    event.set()
    return event


def note_presence() -> None:
    """A browser that has reconnected is there again."""
    current().connection = _connection()


def is_secret(word: object) -> bool:
    """Whether it has the form of a cookie's value, or of the id of a tab or a saved graph."""
    return isinstance(word, str) and bool(_SECRET.fullmatch(word))


def current() -> Tab:
    """This session's tab."""
    if not hasattr(_thread, "tab"):
        _thread.tab = st.session_state.get("tab") or start_afresh()
    return cast("Tab", _thread.tab)


def start_afresh() -> Tab:
    """Give this session a new, empty tab."""
    cookie = st.context.cookies.get(COOKIE, "")
    browser = hashlib.sha256(cookie.encode()).hexdigest()[:32] if is_secret(cookie) else None
    tab = st.session_state["tab"] = _thread.tab = Tab(browser, _connection())
    with _lock:
        _tabs[tab.id] = tab
    return tab


def is_open(tab_id: str) -> bool:
    """Whether the tab is connected, or has been away only for a short while."""
    return tab_id in _tabs


def everyone() -> list[Tab]:
    """All open tabs."""
    with _lock:
        return list(_tabs.values())


def siblings() -> list[Tab]:
    """The other open tabs of this browser."""
    mine = current()
    return [
        tab
        for tab in everyone()
        if mine.browser and tab.browser == mine.browser and tab is not mine
    ]


def take_over(tab_id: object) -> bool:
    """Make this session's tab the one with that id, if it is this browser's and has gone away."""
    connection = current().connection
    for earlier in siblings():
        with _lock:
            if earlier.id == tab_id and earlier.id in _tabs and not earlier.connected:
                del _tabs[current().id]
                earlier.connection, earlier.last_seen = connection, time.monotonic()
                st.session_state["tab"] = _thread.tab = earlier
                return True
    return False


def close(tab: Tab) -> None:
    """Forget the tab, which ends its jobs."""
    with _lock:
        _tabs.pop(tab.id, None)
    tab.records.clear()


def close_absent() -> list[Tab]:
    """Close the tabs that have been away for too long, and give them."""
    now, closed = time.monotonic(), []
    with _lock:
        for tab in list(_tabs.values()):
            if tab.connected:
                tab.last_seen = now
            elif now - tab.last_seen > options.away_seconds():
                closed.append(_tabs.pop(tab.id))
    return closed
