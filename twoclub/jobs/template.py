"""A process that imports the solver once, and then copies itself for each new worker.

A fresh interpreter needs seconds for those imports, and on a busy server ten times as long. A copy
is ready in milliseconds, and shares the libraries' memory. Only on Linux is copying safe.
"""

from __future__ import annotations

import contextlib
import os
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from twoclub.core.channel import Channel, spawn


class Template:
    """The server's end. The process starts with the first copy, and again if it has ended."""

    def __init__(self, preload: Sequence[str]) -> None:
        self._preload = preload
        self._running: tuple[subprocess.Popen[bytes], socket.socket] | None = None

    def copy(self) -> socket.socket:
        """The socket to a new worker. It closes at once if none could be made."""
        if self._running is None or self._running[0].poll() is not None:
            self.close()
            self._running = spawn(Path(__file__), *self._preload)
        ours, theirs = socket.socketpair()
        with theirs, contextlib.suppress(OSError):
            socket.send_fds(self._running[1], [b"+"], [theirs.fileno()])
        return ours

    def close(self) -> None:
        """End the process. Its copies go on."""
        if self._running is not None:
            (process, requests), self._running = self._running, None
            process.kill()
            process.wait()
            requests.close()


def serve(server: Channel, *preload: str) -> None:
    """Make a worker for each socket that arrives, until the server goes away."""
    from twoclub.jobs import worker

    worker.get_ready(preload)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that ended copies are cleared away
    while handles := _next_request(server.end):
        with socket.socket(fileno=handles[0]) as end:
            end.set_inheritable(False)
            if os.fork() == 0:
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                server.end.close()
                (channel := Channel(end)).send(os.getpid())
                worker.serve(channel)
                sys.exit()


def _next_request(end: socket.socket) -> list[int]:
    try:
        return socket.recv_fds(end, 1, 1)[1]
    except OSError:
        return []
