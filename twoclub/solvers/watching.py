"""Lets a Python caller watch a solve, and interrupt it without losing the best result."""

from __future__ import annotations

import contextlib
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace

from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution, with_bound

Progress = Callable[[Solution], object]

# Verifying rests this many times as long as it took, which leaves most of the time to the engine.
_REST = 5


@contextlib.contextmanager
def stopped_by_interrupt(own_program: bool = False) -> Iterator[threading.Event]:
    """An event that Ctrl-C sets; a second one raises. Another program's handler is left alone."""
    stop = threading.Event()
    usual, before = signal.default_int_handler, signal.getsignal(signal.SIGINT)
    on_main = threading.current_thread() is threading.main_thread()
    if not (on_main and (own_program or before is usual)):
        yield stop
        return

    def interrupt(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, usual)

    signal.signal(signal.SIGINT, interrupt)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, before)


def after_interrupt(best: Solution) -> Solution:
    """In a notebook, the result. A program ends as it would have, with the result on the error."""
    if "ipykernel" in sys.modules:
        warnings.warn("Interrupted; this is the best result so far.", stacklevel=3)
        return best
    error = KeyboardInterrupt("its attribute `solution` holds the best result so far")
    vars(error)["solution"] = best
    raise error


@contextlib.contextmanager
def shown(progress: bool | Progress | None) -> Iterator[Progress | None]:
    """The function to call with each result."""
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise InputError(f"progress must be True or a function, not {progress!r}.")
    if progress is not True:
        yield progress or None
        return
    from tqdm import tqdm

    with tqdm(total=1, bar_format="{bar:20} {desc} [{elapsed}]") as bar:

        def show(best: Solution) -> None:
            bar.n = 1 if best.cost == 0 else best.lower_bound / (best.cost or float("inf"))
            bar.set_description_str(f"cost {best.cost}, lower bound {best.lower_bound}")

        yield show


def listener(
    question: Question, progress: Progress, clock: Control, every: float = 0.0
) -> Callable[[Outcome], None]:
    """Hands verified solutions to ``progress``, as often as that is cheap, or ``every`` seconds.

    A solution is verified once, however often its bound rises, and not if that would delay the end
    that ``clock`` sets. Until the next is due, ``progress`` gets the last one with the new bound.
    """
    shown_due = verifying_due = every
    known: tuple[Outcome, Solution] | None = None

    def hear(outcome: Outcome) -> None:
        nonlocal shown_due, verifying_due, known
        if (now := clock.elapsed()) < shown_due or outcome.deleted is None:
            return
        in_time = now >= verifying_due and clock.remaining() > question.checking_seconds
        if in_time and not (known and known[0].has_solution_of(outcome)):
            known = outcome, question.answer(outcome, now, with_graph=True)
            verifying_due = now + (1 + _REST) * (clock.elapsed() - now)
        elif known is None or known[1].lower_bound >= outcome.lower_bound:
            return
        known = known[0], replace(with_bound(known[1], outcome.lower_bound), seconds=now)
        verified = clock.elapsed()
        progress(known[1])
        shown_due = verified + max(every, (1 + _REST) * (clock.elapsed() - verified))

    return hear
