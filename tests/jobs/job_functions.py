"""Jobs for the pool's tests, in a module that a worker can import quickly."""

import itertools
import os
import sys
import time

from twoclub.core.errors import InputError


def process_id(control):
    print("noise on stdout must not corrupt the reply")
    return os.getpid()


def until_stopped(control):
    control.share(os.getpid())
    while not control.expired():
        time.sleep(0.01)
    return "best so far"


def deaf(control):
    control.share(os.getpid())
    time.sleep(600)


def refuse(control):
    raise InputError("No good.")


def counting(control):
    """Shares a rising number for as long as it is let run."""
    count = itertools.count()
    while not control.expired():
        control.share(next(count))
        time.sleep(0.01)


def hoard(control):
    hoarded = b"x" * 400 * 2**20
    until_stopped(control)
    return len(hoarded)


def input_is_closed(control):
    return sys.stdin.read() == ""


def hold_the_interpreter(control):
    """Works without end inside one C function, so that no other thread of the process runs."""
    control.share(os.getpid())
    sum(itertools.repeat(0))


def start_highs(control):
    """Leaves a HiGHS process waiting for its next program."""
    from twoclub.solvers.backends import highs

    rows = dict.fromkeys(("starts", "columns", "signs", "lower"), b"")
    return list(highs.minimise({"costs": [1], "upper": [1], "presolve": False, **rows}))[-1]


def yield_further(control):
    """Does what "yield" does, but to a priority below that of the tests."""
    from twoclub.jobs.worker import _lower_priority

    _lower_priority(19)
    return os.getpid()
