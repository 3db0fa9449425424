"""Shares the time among parts and methods, and tells the caller how the run is going."""

from __future__ import annotations

import copy
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import wait
from functools import partial
from typing import TypeVar

from twoclub.core.control import Control
from twoclub.core.solution import Outcome
from twoclub.solvers.backends.threads import in_thread
from twoclub.solvers.parts.part import Method, Part

_P = TypeVar("_P", bound=Part)

_TURN = 50_000
STRETCH = 250_000
_POLL_SECONDS = 0.02
# Reports are at least this many times as far apart as they take, or else a second.
_QUIET = 8


def together(*shares: tuple[float, Method]) -> Method:
    """Run methods side by side, each with its share of the work, until one of them ends."""
    used = [0.0] * len(shares)
    while True:
        behind = used.index(min(used))
        share, method = shares[behind]
        work = next(method, None)
        if work is None:
            return
        used[behind] += work / share
        yield work


def by_merit(*shares: tuple[Callable[[], float], Method]) -> Method:
    """As ``together``, but until all have ended. Each share is asked for anew, and may be 0."""
    running = {method: (share, 0.0) for share, method in shares}
    while ready := [(method, now) for method, (share, _) in running.items() if (now := share())]:
        for method, now in ready:
            share, credit = running[method]
            credit += now * _TURN
            while credit > 0 and (work := next(method, None)) is not None:
                credit -= work
                yield work
            running[method] = share, credit
            if credit > 0:
                del running[method]


def for_a_while(method: Method, work: int) -> Method:
    """Run a method for some work, leaving it able to go on."""
    while work > 0 and (done := next(method, None)) is not None:
        work -= done
        yield done


def on_two_cores(
    part: _P, here: Method, there: Callable[[_P], Method], meet: Callable[[], float] = lambda: 1.0
) -> Method:
    """Run a second method in a thread, on a copy of the part, for as long as the part is open.

    The two trade what they know after fixed stretches of work, so that a run repeats exactly.
    Then ``meet`` is called, and gives the length of the thread's next stretch as a share of ours.
    Whichever matters less should have the shorter stretch, so that the other does not wait for it.
    """
    twin, halt = copy.copy(part), threading.Event()
    other = there(twin)

    def stretch(work: int) -> int:
        while work > 0 and not (halt.is_set() or twin.closed):
            work -= next(other, work)
        return min(work, 0)

    ahead, share = 0, 1.0
    while True:
        running = in_thread(partial(stretch, int(share * STRETCH) + ahead))
        try:
            yield from for_a_while(here, STRETCH)
            while not wait([running], _POLL_SECONDS).done:
                yield 0
        finally:
            if not running.done():
                halt.set()
            wait([running])
        ahead = running.result()
        part.learn_from(twin)
        twin.learn_from(part)
        share = meet()
        yield 1


class Scheduler:
    """The parts of one instance. ``floor`` is a bound on the whole, known from an earlier run."""

    def __init__(self, parts: Sequence[Part], control: Control, floor: int) -> None:
        self._parts = parts
        self._control = control
        self._floor = floor
        self._cost = sum(part.cost for part in parts)
        self._unsolved = sum(part.deleted is None for part in parts)
        self._news = True
        self._quiet_until = 0.0

    def work(self, plan: Callable[[Part], Method]) -> Outcome:
        """Give the open parts turns until all are closed, their plans end, or time is up."""
        waiting = deque((part, plan(part)) for part in self._parts if not part.closed)
        try:
            while waiting and self._goes_on():
                part, method = waiting[0]
                more = self._turn(part, method)
                if part.infeasible:
                    return Outcome(infeasible=True)
                if more:
                    waiting.rotate(-1)
                else:
                    waiting.popleft()[1].close()
        finally:
            for _, method in waiting:
                method.close()
        outcome = self._outcome()
        if self._news:
            self._control.report(outcome)
        return outcome

    def _goes_on(self) -> bool:
        if self._news:
            self._report()
        return (self._unsolved > 0 or self._cost > self._floor) and not self._control.expired()

    def _turn(self, part: Part, method: Iterator[int]) -> bool:
        """Whether the part wants another turn."""
        left = _TURN
        while left > 0:
            cost, bound, unsolved = part.cost, part.bound, part.deleted is None
            work = next(method, None)
            self._cost += part.cost - cost
            self._unsolved += (part.deleted is None) - unsolved
            self._news |= part.cost < cost or part.bound > bound
            if work is None or part.closed:
                return False
            if not self._goes_on():
                break
            left -= work
        return True

    def _report(self) -> None:
        """Improvements in quick succession share a report, to keep reporting cheap."""
        began = self._control.elapsed()
        if began >= self._quiet_until:
            self._control.report(self._outcome())
            self._news = False
            self._quiet_until = began + min(1.0, _QUIET * (self._control.elapsed() - began))

    def _outcome(self) -> Outcome:
        bound = max(self._floor, sum(part.bound for part in self._parts))
        if self._unsolved:
            return Outcome(lower_bound=bound)
        deleted = frozenset(v for part in self._parts for v in part.lifted())
        return Outcome(deleted, bound)
