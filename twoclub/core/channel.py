"""A child process, and a socket over which it trades pickled messages with its parent.

Standard input cannot serve: on Windows, a thread that waits on it hangs the import of NumPy
(NumPy's issue 24290). This file is also the program that a child starts with. It imports nothing
of twoclub, so that a child which needs none starts fast.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import runpy
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import psutil

_LENGTH_BYTES = 8
_MOST_BYTES_AT_ONCE = 2**18


class Channel:
    """Any thread may send. Iterating gives the messages that arrive, until the other side ends.

    With a ``timeout``, ``sending`` and ``receive`` wait only that many seconds at a time, so that
    a single thread can use the channel and do other things too.
    """

    def __init__(self, end: socket.socket, timeout: float | None = None) -> None:
        end.settimeout(timeout)
        self.end = end
        self._sending = threading.Lock()
        self._arrived = bytearray()

    def send(self, message: object) -> None:
        """Does nothing once the other side has gone."""
        for _ in self.sending(message):
            pass

    def sending(self, message: object) -> Iterator[None]:
        """As ``send``, but yields whenever the other side has taken nothing in time."""
        data = pickle.dumps(message)
        left = memoryview(len(data).to_bytes(_LENGTH_BYTES) + data)
        del data
        with self._sending, contextlib.suppress(OSError):
            while left:
                try:
                    left = left[self.end.send(left) :]
                except TimeoutError:
                    yield

    def receive(self) -> Any:
        """The next message, or None if none came in time. EOFError: the other side has gone."""
        try:
            self._fill(_LENGTH_BYTES)
            end = _LENGTH_BYTES + int.from_bytes(self._arrived[:_LENGTH_BYTES])
            self._fill(end)
        except TimeoutError:
            return None
        except OSError as error:
            raise EOFError from error
        whole, self._arrived = self._arrived, self._arrived[end:]
        return pickle.loads(memoryview(whole)[_LENGTH_BYTES:end])

    def __iter__(self) -> Iterator[Any]:
        with contextlib.suppress(EOFError):
            while True:
                if (message := self.receive()) is not None:
                    yield message
                del message

    def _fill(self, size: int) -> None:
        while len(self._arrived) < size:
            if not (more := self.end.recv(_MOST_BYTES_AT_ONCE)):
                raise EOFError
            self._arrived += more


class Child(Channel):
    """The channel to a new process that runs the file's ``serve(channel)``, out of Ctrl-C's reach.

    On Windows, a virtual environment's python.exe only launches the real one. So the child first
    sends its process id, and ``interpreter`` is None until that has been received. In place of the
    file, it takes the socket to such a process that another has started.
    """

    def __init__(self, program: Path | socket.socket, timeout: float | None = None) -> None:
        self._launched: subprocess.Popen[bytes] | None
        self._launched, ours = spawn(program) if isinstance(program, Path) else (None, program)
        self.interpreter: psutil.Process | None = None
        super().__init__(ours, timeout)

    def receive(self) -> Any:
        if self.interpreter is None:
            if (process_id := super().receive()) is None:
                return None
            try:
                self.interpreter = psutil.Process(process_id)
            except psutil.Error as error:
                raise EOFError from error
        return super().receive()

    def is_running(self) -> bool:
        """Whether the process that was started here is still there."""
        return self._launched is not None and self._launched.poll() is None

    def kill(self) -> None:
        """End the process at once. Any thread may call this."""
        if self.interpreter is not None:
            with contextlib.suppress(psutil.Error):
                self.interpreter.kill()
        if self._launched is not None:
            self._launched.kill()
        # An interpreter that is still starting ends when it finds nobody at this end.
        with contextlib.suppress(OSError):
            self.end.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        """End the process, and free what it leaves behind."""
        self.kill()
        if self._launched is not None:
            self._launched.wait()
        self.end.close()


def spawn(program: Path, *arguments: str) -> tuple[subprocess.Popen[bytes], socket.socket]:
    """Start a process that calls the file's ``serve(channel, *arguments)``."""
    ours, theirs = socket.socketpair()
    # The child must import this very copy of twoclub, and nothing from the user's folder.
    path = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    command = [sys.executable, "-P", __file__, str(program)]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, path))}
    apart: dict[str, Any]
    with theirs:
        if sys.platform == "win32":
            theirs.set_inheritable(True)
            apart = {
                "creationflags": subprocess.CREATE_NEW_PROCESS_GROUP,
                "startupinfo": subprocess.STARTUPINFO(
                    lpAttributeList={"handle_list": [theirs.fileno()]}
                ),
            }
        else:
            apart = {"process_group": 0, "pass_fds": [theirs.fileno()]}
        command += [str(theirs.fileno()), *arguments]
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, env=environment, **apart)
    return process, ours


if __name__ == "__main__":
    os.dup2(2, 1)  # a stray print must stay out of the parent's results
    parent = Channel(socket.socket(fileno=int(sys.argv[2])))
    parent.send(os.getpid())
    runpy.run_path(sys.argv[1])["serve"](parent, *sys.argv[3:])
