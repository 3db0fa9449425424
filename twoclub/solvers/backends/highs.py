"""HiGHS in a child process, because it can ignore a request to stop for many seconds."""

from __future__ import annotations

import atexit
import contextlib
import os
import time
from collections.abc import Generator
from pathlib import Path
from typing import Any, Literal, TypedDict

from twoclub.core.channel import Child

# ("solution", columns set to 1), ("bound", value), and last ("done", the optimum or infinity).
Message = tuple[Literal["solution", "bound", "done"], Any]

_POLL_SECONDS = 0.05
_ENDED = "HiGHS ended without an answer; it may have run out of memory."


class Program(TypedDict):
    """Minimise ``costs . x`` over binary x up to ``upper``, with sparse rows at least ``lower``."""

    costs: list[int]
    upper: list[int]
    starts: bytes  # int32
    columns: bytes  # int32
    signs: bytes  # int8
    lower: bytes  # int32
    presolve: bool


def minimise(program: Program) -> Generator[Message | None, None, None]:
    """Messages as they come, and None while waiting. Closing the generator ends the solve."""
    child = _take_child()
    finished = False
    try:
        yield from child.sending(program)
        while not finished:
            message = child.next_message()
            finished = message is not None and message[0] == "done"
            yield message
    finally:
        if finished or child.finishes_soon():
            _idle.append(child)
        else:
            child.close()


class _Child(Child):
    """It needs no thread, because some Pythons start none once the main thread has ended."""

    def __init__(self) -> None:
        super().__init__(Path(__file__).with_name("highs_child.py"), _POLL_SECONDS)
        self.owner = os.getpid()

    def next_message(self) -> Message | None:
        try:
            message: Message | None = self.receive()
        except EOFError:
            raise RuntimeError(_ENDED) from None
        return message

    def finishes_soon(self) -> bool:
        """Whether a solve that is no longer needed ends in less time than a restart would take."""
        deadline = time.monotonic() + _POLL_SECONDS
        with contextlib.suppress(RuntimeError):
            while time.monotonic() < deadline and (message := self.next_message()):
                if message[0] == "done":
                    return True
        return False


_idle: list[_Child] = []


def _take_child() -> _Child:
    with contextlib.suppress(IndexError):
        while child := _idle.pop():
            if child.owner == os.getpid() and child.is_running():
                return child
    return _Child()


@atexit.register
def _end_idle_children() -> None:
    for child in _idle:
        if child.owner == os.getpid():
            child.close()
