"""Jobs for the pool's tests, in a module that a worker can import quickly."""

import os
import time

from twoclub.core.errors import InputError
from twoclub.core.solution import Outcome


def process_id(control):
    print("noise on stdout must not corrupt the reply")
    return os.getpid()


def until_stopped(control):
    control.report(Outcome(lower_bound=os.getpid()))
    while not control.expired():
        time.sleep(0.01)
    return "best so far"


def deaf(control):
    control.report(Outcome(lower_bound=os.getpid()))
    time.sleep(600)


def refuse(control):
    raise InputError("No good.")
