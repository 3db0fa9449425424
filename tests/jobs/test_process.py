"""Which process a worker's handle measures and ends, and how low its priority goes."""

import os
import queue
import shlex
import socket
import sys
from types import SimpleNamespace

import psutil
import pytest

from tests.jobs import job_functions
from tests.waiting import PATIENCE_MS, eventually, has_ended
from twoclub.core.channel import Channel
from twoclub.jobs import worker as program
from twoclub.jobs.process import Worker


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    """Makes ``sys.executable`` start the interpreter as its child, as it does on Windows."""
    if not psutil.WINDOWS:
        script = tmp_path / "python"
        script.write_text(f'#!/bin/sh\n{shlex.quote(sys.executable)} "$@"\nexit $?\n')
        script.chmod(0o755)
        monkeypatch.setattr(sys, "executable", str(script))


@pytest.fixture
def run(launcher):
    """Gives a worker that runs the function, and its first reply."""
    replies = queue.SimpleQueue()
    worker = Worker((), lambda _, kind, value: kind == "ready" or replies.put(value))

    def start(function):
        worker.tell("run", (function, (), None))
        return worker, replies.get(timeout=PATIENCE_MS / 1000)

    yield start
    worker.kill()


def test_the_interpreter_behind_a_launcher_is_timed_and_killed(run):
    worker, pid = run(job_functions.hold_the_interpreter)
    interpreter = psutil.Process(pid)
    try:
        eventually(lambda: interpreter.cpu_times().user > 0.1)
        assert worker._worked() > 0.1
        worker.kill()
        assert eventually(lambda: has_ended(pid))
    finally:
        if not has_ended(pid):
            interpreter.kill()


def test_the_memory_of_highs_counts_behind_a_launcher(run):
    run(job_functions.start_highs)
    worker, pid = run(job_functions.process_id)
    family = [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]
    assert len(family) > 1
    assert worker.memory() == pytest.approx(sum(x.memory_info().rss for x in family), rel=0.1)


@pytest.mark.skipif(psutil.WINDOWS, reason="Windows has classes of priority instead")
def test_highs_follows_its_worker_to_a_lower_priority(run):
    if os.nice(0) >= 19:
        pytest.skip("the tests already have the lowest priority")
    assert run(job_functions.start_highs)[1] == ("done", 0)
    _, pid = run(job_functions.yield_further)
    highs = psutil.Process(pid).children(recursive=True)
    assert {each.nice() for each in highs} == {psutil.Process(pid).nice()} == {19}


@pytest.mark.parametrize(("before", "after"), [("normal", "below normal"), ("idle", "idle")])
def test_on_windows_a_long_job_is_not_sent_to_the_idle_class(before, after, monkeypatch):
    classes = [before]
    process = SimpleNamespace(
        nice=lambda *level: classes.extend(level) or classes[-1], children=lambda recursive: []
    )
    windows = SimpleNamespace(
        Process=lambda: process,
        Error=psutil.Error,
        IDLE_PRIORITY_CLASS="idle",
        BELOW_NORMAL_PRIORITY_CLASS="below normal",
    )
    monkeypatch.setattr(program, "psutil", windows)
    monkeypatch.setattr(program, "sys", SimpleNamespace(platform="win32"))
    program._lower_priority(program._LONG_NICENESS)
    assert classes[-1] == after


def test_one_thread_can_pass_a_message_that_is_larger_than_the_socket():
    one, other = socket.socketpair()
    with one, other:
        sender, receiver = Channel(one, 0.001), Channel(other, 0.001)
        message = bytes(range(256)) * 2**13
        assert {receiver.receive() for _ in sender.sending(message)} == {None}
        one.close()
        assert list(receiver) == [message]
