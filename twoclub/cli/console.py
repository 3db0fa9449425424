"""What the commands print, and how Ctrl-C stops them."""

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import Any, TextIO

import networkx as nx

from twoclub.core.control import Control
from twoclub.core.garbage import uncollected
from twoclub.core.problems import PROBLEMS
from twoclub.core.question import Question
from twoclub.core.roles import roles_of
from twoclub.core.solution import Solution
from twoclub.formats import Reading
from twoclub.solvers.watching import listener, stopped_by_interrupt

_PROGRESS_SECONDS = 1.0


@contextlib.contextmanager
def interruptible(question: Question, time_limit: float | None = None) -> Iterator[Control]:
    """A control that prints progress, and that Ctrl-C stops. A second Ctrl-C ends the program."""

    def show(best: Solution) -> None:
        note(f"{best.seconds:.0f} s: best cost {best.cost}, lower bound {best.lower_bound}")

    with stopped_by_interrupt(own_program=True) as stop:
        control = Control(time_limit, stop.is_set)
        control.listen(listener(question, show, control, _PROGRESS_SECONDS))
        yield control


@uncollected()
def described(solution: dict[str, Any], graph: nx.Graph) -> str:
    """A solution's fields as text for people."""
    status, cost, bound = solution["status"], solution["cost"], solution["lower_bound"]
    if status == "infeasible":
        return "infeasible: the permanent vertices allow no solution"
    if status == "unknown":
        return f"unknown: stopped before a solution was found; lower bound {bound}"
    verdict = (
        "proven" if status == "optimal" else f"best found, at most {cost - bound} above optimal"
    )
    lines = [
        f"{status}: cost {cost} ({verdict}), in {solution['seconds']:.2f} s",
    ]
    for change in PROBLEMS[solution["problem"]].changes:
        items = [item if change == "deleted" else " - ".join(item) for item in solution[change]]
        lines.append(f"{change} ({len(items)}): {', '.join(items)}")
    for number, cluster in enumerate(solution["clusters"], 1):
        if len(cluster) > 1:
            lines.append(f"cluster {number} ({len(cluster)}): {', '.join(cluster)}")
    roles = roles_of(dict(graph.degree), solution["clusters"])
    for role, words in ("alone", "left alone"), ("isolated", "isolated"):
        if names := [name for name in roles if roles[name] == role]:
            lines.append(f"{words} ({len(names)}): {', '.join(names)}")
    return "\n".join(lines)


def remarks(reading: Reading) -> list[str]:
    """A line for each note on how a file was read, and then for each warning."""
    warnings = reading.warnings
    return [f"{'warning' if text in warnings else 'note'}: {text}" for text in reading.notes]


def note_reading(reading: Reading) -> None:
    for line in remarks(reading):
        note(line)


def note(text: str) -> None:
    say(text, sys.stderr)


def say(text: str, stream: TextIO) -> None:
    """Print, and go on if the reader has left, as ``head`` does: a file may still be to come."""
    try:
        print(text, file=stream, flush=True)
    except BrokenPipeError:
        discard(stream)


def discard(stream: TextIO) -> None:
    """Send the rest of the stream nowhere, so that Python's last flush does not fail."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
