"""The program that a worker process runs.

It takes ``("preload", modules)``, ``("run", (function, args, time_limit))``, and for the running
job ``"stop"``, ``"pause"``, ``"resume"`` and ``"yield"``. It replies with ``(kind, value)``.
"""

from __future__ import annotations

import contextlib
import gc
import importlib
import os
import queue
import sys
import threading
import traceback
from collections.abc import Sequence
from typing import Any

import psutil

from twoclub.core.channel import Channel
from twoclub.core.control import Control
from twoclub.core.errors import InputError

# The server answers before any worker, and a short job runs before a long one. At the lowest
# priority, 19, any busy program would leave a solve only a seventieth of its core.
_NICENESS, _LONG_NICENESS = 5, 11


class _Job:
    """A paused job waits wherever it next asks whether to stop."""

    def __init__(self, channel: Channel, function: Any, args: Any, limit: float | None) -> None:
        self.stopped, self.unpaused = False, threading.Event()
        self.unpaused.set()
        self._channel, self._function, self._args, self._limit = channel, function, args, limit

    def run(self) -> tuple[str, object]:
        def should_stop() -> bool:
            while not (self.unpaused.is_set() or self.stopped) and control.remaining():
                self.unpaused.wait(min(0.1, control.remaining()))
            return self.stopped

        control = Control(self._limit, should_stop, None, lambda x: self._channel.send(("part", x)))
        try:
            return "result", self._function(*self._args, control)
        except InputError as error:
            return "error", str(error)
        except Exception as error:
            traceback.print_exc()
            return "error", f"The computation failed ({type(error).__name__}: {error})."
        finally:
            self._args = ()


def _lower_priority(niceness: int) -> None:
    """Lower it for this process and for those that it has started, such as HiGHS."""
    own = psutil.Process()
    _lower_priority_of(own, niceness)  # first, so that a child started meanwhile inherits it
    with contextlib.suppress(psutil.Error):
        for child in own.children(recursive=True):
            _lower_priority_of(child, niceness)


def _lower_priority_of(process: psutil.Process, niceness: int) -> None:
    with contextlib.suppress(OSError, psutil.Error):
        if sys.platform == "win32":
            # The only class below this one runs when nothing else does, which may be never.
            if process.nice() != psutil.IDLE_PRIORITY_CLASS:
                process.nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
        else:
            # On Linux each thread has a priority of its own.
            threads = process.threads() if sys.platform == "linux" else []
            for each in [thread.id for thread in threads] or [process.pid]:
                with contextlib.suppress(ProcessLookupError):
                    already = os.getpriority(os.PRIO_PROCESS, each)
                    os.setpriority(os.PRIO_PROCESS, each, max(already, niceness))


def _listen(channel: Channel, inbox: queue.SimpleQueue[_Job | list[str]]) -> None:
    job = None
    try:
        for kind, value in channel:
            if kind == "preload":
                inbox.put(value)
            elif kind == "run":
                inbox.put(job := _Job(channel, *value))
            elif kind == "yield":
                _lower_priority(_LONG_NICENESS)
            elif job is not None and kind == "stop":
                job.stopped = True
            elif job is not None:
                (job.unpaused.clear if kind == "pause" else job.unpaused.set)()
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(0)  # the server has gone, and the main thread may be deep inside a solver


def get_ready(modules: Sequence[str]) -> None:
    """Import what jobs will need."""
    _lower_priority(_NICENESS)
    for module in modules:
        importlib.import_module(module)
    gc.freeze()  # so that no collection goes through the libraries again


def serve(channel: Channel) -> None:
    """Run jobs one after another until the server goes away."""
    inbox: queue.SimpleQueue[_Job | list[str]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(channel, inbox), daemon=True).start()
    while True:
        if isinstance(order := inbox.get(), _Job):
            channel.send(order.run())
        else:
            get_ready(order)
            channel.send(("ready", None))
