"""Solves in a child process for a thread that goes on after the main thread has ended.

Python counts that as exiting. Some versions then start no thread, and SciPy, which numba loads,
cannot be imported for the first time. This file is also the program that the child runs.
"""

from __future__ import annotations

import contextlib
import importlib
import os
import queue
import threading
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any

from twoclub.core.channel import Channel, Child
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome

_POLL_SECONDS = 0.05
_ENDED = "The solver's process ended without an answer; it may have run out of memory."

# By the id of the process that started them, which a fork changes.
_idle: defaultdict[int, list[Child]] = defaultdict(list)


def _prepare_for_scipy() -> None:
    """SciPy imports this module, whose first import raises RuntimeError once Python is exiting."""
    importlib.import_module("concurrent.futures.thread")


with contextlib.suppress(RuntimeError):
    _prepare_for_scipy()


def is_too_late() -> bool:
    """Whether this process can no longer do what the engines need."""
    try:
        _prepare_for_scipy()
        if threading.current_thread() is not threading.main_thread():
            threading.Thread().start()
    except RuntimeError:
        return True
    return False


def solve_in_child(
    solver: str,
    instance: Instance,
    problem: str,
    engine: str,
    control: Control,
    seed: str,
    start: Outcome,
) -> Outcome:
    """What ``solve`` in the module ``solver`` gives for the other arguments."""
    try:
        child = _idle[os.getpid()].pop()
    except IndexError:
        child = Child(Path(__file__), _POLL_SECONDS)
    numbered = replace(instance, names=tuple(range(len(instance))))  # a name may not be picklable
    try:
        child.send((solver, numbered, problem, engine, control.remaining(), seed, start))
        outcome = _follow(child, control)
    except BaseException:
        child.close()
        raise
    _idle[os.getpid()].append(child)
    return outcome


def _follow(child: Child, control: Control) -> Outcome:
    stopped = False
    while True:
        if not stopped and (stopped := control.expired()):
            child.send("stop")
        try:
            message = child.receive()
        except EOFError:
            raise RuntimeError(_ENDED) from None
        match message:
            case "progress", Outcome() as outcome:
                control.report(outcome)
            case "result", Outcome() as outcome:
                return outcome
            case "error", Exception() as error:
                raise error


def serve(channel: Channel) -> None:
    """Solve what arrives, and exit, even mid-solve, when the parent goes."""
    orders: queue.SimpleQueue[Any] = queue.SimpleQueue()
    stop = threading.Event()

    def listen() -> None:
        for message in channel:
            if message == "stop":
                stop.set()
            else:
                stop.clear()
                orders.put(message)
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        solver, instance, problem, engine, seconds, seed, start = orders.get()
        control = Control(seconds, stop.is_set, lambda found: channel.send(("progress", found)))
        try:
            solve = importlib.import_module(solver).solve
            channel.send(("result", solve(instance, problem, engine, control, seed, start)))
        except Exception as error:
            channel.send(("error", error))
