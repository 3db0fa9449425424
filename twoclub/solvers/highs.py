"""HiGHS in a child process, because it can go for many seconds without looking at a stop request.

This file is also the child's program. It imports nothing of twoclub, so that the child starts fast.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Generator
from typing import IO, Any, Literal, TypedDict

# ("solution", columns set to 1), ("bound", value), and last ("done", the optimum or infinity).
Message = tuple[Literal["solution", "bound", "done"], Any]

_POLL_SECONDS = 0.05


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
        child.send(program)
        while not finished:
            message = child.receive()
            finished = message is not None and message[0] == "done"
            yield message
    finally:
        if finished or child.finishes_soon():
            _idle.append(child)
        else:
            child.end()


class _Child:
    def __init__(self) -> None:
        self.owner = os.getpid()
        self.process = subprocess.Popen(
            [sys.executable, "-P", __file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Ctrl-C is for the parent alone, which then still needs the child's last messages.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._inbox: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, program: Program) -> None:
        threading.Thread(target=_write, args=(self.process.stdin, program), daemon=True).start()

    def receive(self) -> Message | None:
        try:
            message = self._inbox.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return None
        if message is None:
            raise RuntimeError("HiGHS ended without an answer; it may have run out of memory.")
        return message

    def finishes_soon(self) -> bool:
        """Whether a solve that is no longer needed ends in less time than a restart would take."""
        deadline = time.monotonic() + _POLL_SECONDS
        with contextlib.suppress(RuntimeError):
            while time.monotonic() < deadline and (message := self.receive()):
                if message[0] == "done":
                    return True
        return False

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        assert self.process.stdin
        with contextlib.suppress(OSError):
            self.process.stdin.close()

    def _listen(self) -> None:
        assert self.process.stdout
        with self.process.stdout as pipe, contextlib.suppress(EOFError, pickle.UnpicklingError):
            while True:
                self._inbox.put(pickle.load(pipe))
        self._inbox.put(None)


_idle: list[_Child] = []


def _take_child() -> _Child:
    with contextlib.suppress(IndexError):
        while child := _idle.pop():
            if child.owner == os.getpid() and child.process.poll() is None:
                return child
    return _Child()


@atexit.register
def _end_idle_children() -> None:
    for child in _idle:
        if child.owner == os.getpid():
            child.end()


def _write(pipe: IO[bytes], item: object) -> None:
    with contextlib.suppress(OSError, ValueError):  # the other side has gone
        pickle.dump(item, pipe)
        pipe.flush()


def _solve(program: Program, out: IO[bytes]) -> None:
    import highspy
    import numpy as np

    highs = highspy.Highs()  # type: ignore[no-untyped-call,unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("presolve", "on" if program["presolve"] else "off")
    size = len(program["costs"])
    every = np.arange(size, dtype=np.int32)
    highs.addVars(size, np.zeros(size), np.array(program["upper"], float))
    highs.changeColsCost(size, every, np.array(program["costs"], float))
    highs.changeColsIntegrality(size, every, np.ones(size, np.uint8))
    lower = np.frombuffer(program["lower"], np.int32).astype(float)
    columns = np.frombuffer(program["columns"], np.int32)
    highs.addRows(
        len(lower),
        lower,
        np.full(len(lower), np.inf),
        len(columns),
        np.frombuffer(program["starts"], np.int32),
        columns,
        np.frombuffer(program["signs"], np.int8).astype(float),
    )
    told = 0.0

    def tell_solution(values: Any) -> None:
        _write(out, ("solution", np.flatnonzero(np.asarray(values) > 0.5).tolist()))

    def tell_bound(event: Any) -> None:
        nonlocal told
        if told + 0.1 < event.data_out.mip_dual_bound < np.inf:
            told = event.data_out.mip_dual_bound
            _write(out, ("bound", told))

    highs.cbMipImprovingSolution.subscribe(lambda event: tell_solution(event.data_out.mip_solution))
    highs.cbMipInterrupt.subscribe(tell_bound)
    highs.run()
    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        _write(out, ("done", float("inf")))
    elif status == highspy.HighsModelStatus.kOptimal:
        tell_solution(highs.getSolution().col_value)
        _write(out, ("done", highs.getInfo().mip_dual_bound))
    else:
        raise RuntimeError(f"HiGHS stopped with status {status}.")


def _serve() -> None:
    """Solve the programs that arrive on stdin, and exit, even mid-solve, when the parent goes."""
    out = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever HiGHS prints must stay out of the messages
    programs: queue.SimpleQueue[Program] = queue.SimpleQueue()

    def listen() -> None:
        try:
            with os.fdopen(os.dup(0), "rb") as pipe:
                while True:
                    programs.put(pickle.load(pipe))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        _solve(programs.get(), out)


if __name__ == "__main__":
    _serve()
