"""Opening a graph, which can take long. It goes on in a thread, whichever page the user goes to."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.ui.shell import news, session
from twoclub.ui.shell.state import ForGraph

T = TypeVar("T")

_PATIENCE = 0.15  # what is read within this many seconds shows no progress at all


@dataclass(frozen=True)
class _Task:
    doing: str
    began: float
    read: Future[Any]
    show: Callable[[Any], None]
    refuse: Callable[[InputError], None]


@dataclass
class _Opening(ForGraph):
    """The user's last choice counts: opening any other graph meanwhile drops the task."""

    task: _Task | None = None


def begin(
    doing: str,
    read: Callable[[], T],
    show: Callable[[T], None],
    refuse: Callable[[InputError], None],
) -> None:
    """Call ``read`` in a thread. A run of the page then calls ``show`` with what it gave.

    If either raises InputError, that goes to ``refuse``. ``read`` must not touch the tab's state.
    """
    future: Future[T] = Future()

    def work() -> None:
        try:
            future.set_result(read())
        except Exception as error:
            future.set_exception(error)

    _Opening.here().task = _Task(doing, time.monotonic(), future, show, refuse)
    threading.Thread(target=work, daemon=True).start()


def is_under_way() -> bool:
    """Whether a graph has been asked for, and is not yet on show."""
    return _Opening.here().task is not None


def catch_up() -> None:
    """Show the graph if it has been read."""
    task = _Opening.here().task
    if (
        task is None
        or not wait([task.read], max(0, task.began + _PATIENCE - time.monotonic())).done
    ):
        return
    _Opening.forget()
    try:
        task.show(task.read.result())
    except InputError as error:
        task.refuse(error)


def show_progress() -> None:
    """One line, for as long as a graph is on its way."""
    if (task := _Opening.here().task) is not None:
        news.when(task.read.done)
        with st.container(horizontal=True, vertical_alignment="center", key="opening"):
            news.line(lambda: f"{task.doing}… {time.monotonic() - task.began:.0f} s")
            st.button("Cancel", on_click=_cancel)


def _cancel() -> None:
    _Opening.forget()
    session.current()  # a tab without a graph would only begin again
