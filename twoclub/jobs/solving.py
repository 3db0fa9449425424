"""Jobs that the pages hand to workers."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from twoclub.certificates import file
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.solvers.api import answer

T = TypeVar("T")

# Verifying rests this many times as long as it took, which leaves most of the time to the engine.
_REST = 5
_LEAST_REST_SECONDS = 0.1


def solve_live(
    question: Question, engine: str, seed: int, start: Outcome | None, control: Control
) -> Solution:
    """Solve, and share each improvement: a verified solution, or only a higher bound."""
    latest: list[Outcome] = []
    news, finished = threading.Event(), threading.Event()

    def hear(outcome: Outcome) -> None:
        latest[:] = [outcome]
        news.set()

    def share_news() -> None:
        shared: Outcome | None = None
        while news.wait() and not finished.is_set():
            news.clear()
            outcome, began = latest[0], time.monotonic()
            if shared is not None and shared.has_solution_of(outcome):
                control.share(outcome.lower_bound)
            elif control.remaining() > 2 * question.checking_seconds:  # or it delays the answer
                shared = outcome
                control.share(question.answer(outcome, control.elapsed()))
            if finished.wait(max(_LEAST_REST_SECONDS, _REST * (time.monotonic() - began))):
                return

    with ThreadPoolExecutor(1) as thread:
        sharing = thread.submit(share_news)
        try:
            inner = Control(control.remaining(), control.expired, hear)
            solution = answer(question, engine, seed, start, inner)
        finally:
            finished.set()
            news.set()
    sharing.result()
    return solution


def certify_and_check(question: Question, known: Solution, control: Control) -> file.Certificate:
    """The certificate, once the checker has accepted the very file."""
    from twoclub.solvers.vertices.certifying import certify  # loads NumPy

    made = certify(question, known, control)
    file.verdict(question, file.read(made.data))
    return made


def uninterrupted(function: Callable[..., T], args: tuple[Any, ...], _: Control) -> T:
    """A job made of a function that knows nothing of Stop."""
    return function(*args)
