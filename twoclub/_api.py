"""The public ``solve``, and the form of it that the app and the command line can interrupt."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from numbers import Integral, Real

import networkx as nx

from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.solvers import solve_instance

_TOLERATED_SECONDS = 0.3


def solve(
    graph: nx.Graph,
    problem: str = "2cvd",
    *,
    engine: str = "auto",
    weight: str | None = None,
    permanent: Iterable[Hashable] = (),
    time_limit: float | None = None,
    seed: int = 0,
) -> Solution:
    """Delete vertices of least total weight so that every component left is a 2-club.

    A 2-club is a graph in which any two vertices are at most two steps apart. With
    ``problem="cvd"`` the components must be cliques instead. ``problem="editing"`` inserts and
    removes the fewest edges, and takes no weights or permanent vertices. The problems are those of
    Figiel, Himmel, Nichterlein and Niedermeier, arXiv:2006.14972.

    ``engine`` is ``"auto"``, ``"branch"`` (the paper's algorithm), ``"maxsat"``, ``"ilp"`` or
    ``"heuristic"``. ``weight`` names a vertex attribute that holds positive integers, and the
    vertices in ``permanent`` are never deleted. After ``time_limit`` seconds the best solution so
    far is returned with a proven lower bound. The graph is not changed, and bad arguments raise
    ValueError.

    >>> import networkx as nx
    >>> solution = solve(nx.karate_club_graph())
    >>> solution.status, solution.cost
    ('optimal', 6)
    """
    if not isinstance(seed, Integral):
        raise InputError(f"The seed must be a whole number, not {seed!r}.")
    control = Control(checked_time_limit(time_limit))
    return answer(Question(graph, problem, weight, permanent), engine, int(seed), None, control)


def checked_time_limit(seconds: object) -> float | None:
    """``seconds`` as a time limit, or an error that says why it cannot be one."""
    if seconds is None:
        return None
    if not isinstance(seconds, Real) or not float(seconds) >= 0:
        raise InputError(f"The time limit must be a number of seconds from 0 up, not {seconds!r}.")
    return float(seconds)


def answer(
    question: Question, engine: str, seed: int, start: Outcome | None, control: Control
) -> Solution:
    """Run an engine, going on from ``start`` if given, and verify what it finds."""
    control.reserve(max(0.0, question.checking_seconds - _TOLERATED_SECONDS))
    outcome = solve_instance(
        question.instance, question.problem, engine, control, seed=seed, start=start
    )
    return question.answer(outcome, control.elapsed())
