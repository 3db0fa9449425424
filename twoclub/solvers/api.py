"""The public ``solve``, and the form of it that the app and the command line can interrupt."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.instance import Weight
from twoclub.core.problems import problem_named
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.core.verifier import find_fault
from twoclub.formats.objects import as_graph, project_of
from twoclub.solvers import solve_instance, watching

_TOLERATED_SECONDS = 0.5


class _NotGiven(tuple[()]):
    """No vertices, unless a project has some."""


NOT_GIVEN = _NotGiven()


def solve(
    graph: Any,
    problem: str = "2cvd",
    *,
    engine: str = "auto",
    weight: Weight = None,
    permanent: Iterable[Hashable] = NOT_GIVEN,
    time_limit: float | None = None,
    seed: int = 0,
    progress: bool | watching.Progress | None = None,
) -> Solution:
    """Delete vertices of least total weight so that every component left is a 2-club.

    A 2-club is a graph in which any two vertices are at most two steps apart.

    Parameters
    ----------
    graph : NetworkX or igraph graph, DataFrame of edges, adjacency matrix, or pairs
        Directions, loops and repeated edges are ignored. The graph is not changed.
    problem : {"2cvd", "cvd", "3cvd", "4cvd", "5cvd", "6cvd", "edge-deletion", "editing"}
        "cvd" asks for cliques, and "3cvd" to "6cvd" let members be that many steps apart.
        "edge-deletion" removes edges instead of vertices, and "editing" also inserts them.
    engine : {"auto", "branch", "maxsat", "ilp", "heuristic"}
        "branch" is the paper's algorithm, for "2cvd" only. There is no "ilp" for edge deletion,
        nor for a diameter above 2.
    weight : str or mapping, optional
        Whole weights from 1 to 10**9, or the vertex attribute that holds them. Other vertices
        weigh 1. A graph read from a project brings its weights and permanent vertices along.
    permanent : iterable
        Vertices that may not be deleted.
    time_limit : float, optional
        Seconds, after which the best solution so far is returned with a proven lower bound.
    seed : int
        The same input and seed give the same answer, if the run ends within its limit.
    progress : True or function, optional
        Show a bar, or call the function with the best solution so far.

    Returns
    -------
    Solution
        Verified, with ``status``, ``cost``, ``lower_bound``, ``deleted`` and ``clusters``.

    Raises
    ------
    ValueError
        If an argument is not valid, or does not apply to the problem.
    KeyboardInterrupt
        With the best result as its ``solution``. In a notebook, that result is returned instead.

    Examples
    --------
    >>> import networkx as nx, twoclub
    >>> solution = twoclub.solve(nx.karate_club_graph())
    >>> solution.status, solution.cost
    ('optimal', 6)

    References
    ----------
    Figiel, Himmel, Nichterlein and Niedermeier, "On 2-Clubs in Graph-Based Data Clustering: Theory
    and Algorithm Engineering", arXiv:2006.14972.
    """
    if not isinstance(seed, Integral):
        raise InputError(f"The seed must be a whole number, not {seed!r}.")
    clock = Control(checked_time_limit(time_limit))
    question = asked(graph, problem, weight, permanent)
    with watching.stopped_by_interrupt() as stop, watching.shown(progress) as show:
        control = Control(clock.remaining(), stop.is_set)
        if show is not None:
            control.listen(watching.listener(question, show, control))
        found = answer(question, engine, int(seed), None, control)
        solution = replace(found, seconds=clock.elapsed(), _graph=question.instance)
        if show is not None:
            show(solution)
    return watching.after_interrupt(solution) if stop.is_set() else solution


def verify(graph: Any, solution: Solution) -> bool:
    """Whether ``solution`` is valid for ``graph``.

    Checks that the clusters are exactly the components left by the deletions or edits, that each
    has at most the problem's diameter, that no permanent vertex is deleted, and that cost, bound
    and status agree. It does not repeat the proof of optimality. An ``infeasible`` or ``unknown``
    result holds no clustering, so it is only checked to claim none.

    Parameters
    ----------
    graph
        As for ``solve``.
    solution : Solution
        As ``solve`` returns it. It records its problem, weights and permanent vertices.

    Returns
    -------
    bool

    Examples
    --------
    >>> import networkx as nx, twoclub
    >>> solution = twoclub.solve(nx.path_graph(4))
    >>> twoclub.verify(nx.path_graph(4), solution), twoclub.verify(nx.path_graph(5), solution)
    (True, False)
    """
    return find_fault(as_graph(graph), solution) is None


def asked(given: Any, problem: str, weight: Weight, permanent: Iterable[Hashable]) -> Question:
    """The question behind a public call. What is not given comes from the graph's project."""
    graph = as_graph(given)
    if weight is not None and hasattr(weight, "items"):
        weight = dict(weight.items())
    if problem_named(problem).deletes_vertices:
        weights, kept = project_of(graph)
        weight = weights or None if weight is None else weight
        permanent = kept if permanent is NOT_GIVEN else permanent
    return Question(graph, problem, weight, permanent)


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
