"""A job, the work that it may share with others, and the handle on the process that does it.

Workers are plain subprocesses. ``multiprocessing`` would import ``__main__`` again in each of
them, and under Streamlit that is the page.
"""

from __future__ import annotations

import contextlib
import queue
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil

from twoclub.core.channel import Child
from twoclub.jobs.template import Template

_SHARE_OF_THE_CLOCK = 1 / 8


@dataclass(eq=False)
class Job:
    """One user's call of ``function(*args, control)``. It ends with a ``result`` or an ``error``.

    ``parts`` collects what it shares on the way; ``heard`` is set by the first part, or the end.
    Jobs with the same ``key`` are computed once. A ``brief`` one is never treated as long.
    ``ahead`` counts the jobs before it in a queue, and ``rivals`` those it takes turns with.
    """

    owner: str
    function: Callable[..., Any]
    args: tuple[Any, ...]
    time_limit: float | None = None
    key: Hashable = None
    brief: bool = False
    small: bool = False  # it is about a small graph, so it will probably be short
    started: float | None = None
    ended: float | None = None
    stop_asked: float | None = None
    ahead: int = 0
    rivals: int = 0
    parts: deque[Any] = field(default_factory=deque)
    result: Any = None
    error: str | None = None
    done: threading.Event = field(default_factory=threading.Event)
    heard: threading.Event = field(default_factory=threading.Event)

    @property
    def seconds(self) -> float:
        """How long it has run, not counting its time in the queue."""
        return 0.0 if self.started is None else (self.ended or time.monotonic()) - self.started

    def hear(self, parts: Sequence[Any]) -> None:
        """Take in parts of the result."""
        if parts:
            self.parts.extend(parts)
            self.heard.set()

    def finish(self, result: Any = None, error: str | None = None) -> None:
        """End the job, unless it has ended already."""
        if not self.done.is_set():
            self.result, self.error, self.ended = result, error, time.monotonic()
            self.args = ()
            self.done.set()
            self.heard.set()

    def take_parts(self) -> list[Any]:
        """The parts that have come since the last call."""
        return [self.parts.popleft() for _ in range(len(self.parts))]


@dataclass(eq=False)
class Work:
    """One computation for all the ``jobs`` that asked for it, the first of which describes it.

    ``parts`` are kept for those who join late. ``long`` work has outlasted the time for short work,
    and ``turn`` is when it last had the cores.
    """

    jobs: list[Job]
    parts: list[Any] = field(default_factory=list)
    result: Any = None
    started: float | None = None
    stop_asked: float | None = None
    long: bool = False
    paused: bool = False
    turn: float = 0.0

    def set_started(self, when: float | None) -> None:
        self.started = when
        for job in self.jobs:
            job.started = when


class Worker:
    """A process that does one piece of work at a time.

    ``on_reply`` hears its messages, from a thread of its own, and last ``("gone", None)``. One that
    has run long work is ``spent``: it has a low priority for good, and may hold much memory.
    ``since`` is when it last became ready, busy or free, and ``measured`` when its memory last was.
    """

    def __init__(
        self,
        preload: Sequence[str],
        on_reply: Callable[[Worker, str, Any], None],
        template: Template | None = None,
    ) -> None:
        self.work: Work | None = None
        self.since, self._worked_before = time.monotonic(), 0.0
        self.ready = self.spent = False
        self.measured = 0.0
        self._on_reply = on_reply
        self._outbox: queue.SimpleQueue[tuple[str, Any] | None] = queue.SimpleQueue()
        self._child = Child(template.copy() if template else Path(__file__).with_name("worker.py"))
        self.tell("preload", list(preload))
        threading.Thread(target=self._send, daemon=True).start()
        threading.Thread(target=self._receive, daemon=True).start()

    def tell(self, kind: str, value: object = None) -> None:
        """Send one of the messages that worker.py lists."""
        self._outbox.put((kind, value))

    def memory(self) -> int:
        """The bytes that the process and all below it hold."""
        self.measured = time.monotonic()
        if process := self._child.interpreter:
            with contextlib.suppress(psutil.Error):
                family = process, *process.children(recursive=True)
                return sum(each.memory_info().rss for each in family)
        return 0

    def restart_clocks(self) -> None:
        """It has just become ready, busy or free."""
        self.since, self._worked_before = time.monotonic(), self._worked()

    def seconds_used(self) -> float:
        """The processor time since then, so that a crowded machine makes no job look long.

        A job that waits for a process of its own uses none, so a share of the clock counts too.
        """
        waited = _SHARE_OF_THE_CLOCK * (time.monotonic() - self.since)
        return max(self._worked() - self._worked_before, waited)

    def _worked(self) -> float:
        if process := self._child.interpreter:
            with contextlib.suppress(psutil.Error):
                times = process.cpu_times()
                return float(times.user + times.system)
        return 0.0

    def kill(self) -> None:
        """End the process at once."""
        self._child.kill()

    def _send(self) -> None:
        # In a thread of its own because a large graph fills the socket.
        while message := self._outbox.get():
            self._child.send(message)
            del message

    def _receive(self) -> None:
        try:
            for kind, value in self._child:
                self._on_reply(self, kind, value)
        finally:
            self._child.close()
            self._outbox.put(None)
            self._on_reply(self, "gone", None)
