"""Plain threads, since a ThreadPoolExecutor takes no work once the main thread has ended."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from typing import TypeVar

_T = TypeVar("_T")


def in_thread(call: Callable[[], _T]) -> Future[_T]:
    """Begin the call in a thread of its own."""
    future: Future[_T] = Future()

    def run() -> None:
        try:
            future.set_result(call())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run).start()
    return future


def at_once(calls: Sequence[Callable[[], _T]]) -> list[_T]:
    """The results of all the calls, the first of which is made in this thread."""
    others = [in_thread(call) for call in calls[1:]]
    try:
        return [calls[0](), *(other.result() for other in others)]
    finally:
        wait(others)
