"""Records a run of the paper's algorithm. docs/trace-format.md describes the record."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any, cast

from twoclub.branching import Switches
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.instance import Instance, Weight
from twoclub.core.question import Question
from twoclub.core.solution import Solution
from twoclub.solvers import solve_instance
from twoclub.solvers.api import NOT_GIVEN, answer, asked
from twoclub.teaching import narration, runs, trace_format
from twoclub.teaching.recorder import Recorder, stop_step

MAX_STEPS = 20_000
# How long the fast engine may look for the solution that a guided run follows.
_SECONDS_TO_GUIDE = 20.0
# How long it may take over the answer when the recording of the full search ends early.
_SECONDS_AFTER_LIMIT = 10.0
_SECONDS_AFTER_STOP = 0.5


@dataclass(frozen=True)
class Step:
    """``rule`` is its number on a reduction step. ``budget`` is None while it is unlimited."""

    kind: str
    rule: int | None
    vertices: tuple[Hashable, ...]
    budget: int | None
    text: str
    _record: Mapping[str, Any] = field(repr=False, compare=False)


@dataclass(frozen=True, repr=False)
class Trace:
    """The steps of one run and its answer. ``truncated`` says that the steps end early."""

    steps: list[Step]
    solution: Solution
    truncated: bool
    _instance: Instance
    _fields: Mapping[str, Any]

    def __repr__(self) -> str:
        return f"<Trace of {len(self.steps)} steps, {self.solution.status}>"

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON, with names as strings."""
        instance = self._instance
        return {
            **self._fields,
            "graph": trace_format.graph_fields(instance),
            "steps": [trace_format.named(step._record, instance) for step in self.steps],
        }


def trace(
    graph: Any,
    *,
    weight: Weight = None,
    permanent: Iterable[Hashable] = NOT_GIVEN,
    rules: Iterable[int] | None = None,
    max_steps: int = MAX_STEPS,
    guided: bool = False,
) -> Trace:
    """Run the paper's branching algorithm for 2-Club Cluster Vertex Deletion, step by step.

    Parameters
    ----------
    graph, weight, permanent
        As for ``solve``.
    rules : iterable of int, optional
        The reduction rules to use, by their numbers in arXiv:2006.14972. All by default.
    max_steps : int
        The recording ends here, and the "auto" engine gets ten seconds to find the answer.
    guided : bool
        Let the "auto" engine go first, for up to 20 seconds. The cost of its solution is the
        budget, and at each branching only a branch that succeeds is entered.

    Returns
    -------
    Trace
        With ``steps``, a verified ``solution``, ``truncated`` and ``to_dict()``. A notebook shows
        it in the player.

    Raises
    ------
    ValueError
        If an argument is not valid.

    Examples
    --------
    >>> import networkx as nx, twoclub
    >>> run = twoclub.trace(nx.path_graph("abcd"), rules=[])
    >>> [step.kind for step in run.steps]
    ['start', 'bound', 'budget', 'branch', 'delete', 'solved', 'end']
    """
    switches = Switches() if rules is None else Switches(cast("frozenset[int]", rules))
    question = asked(graph, "2cvd", weight, permanent)
    _check_limit(max_steps)
    known = solution_to_follow(question, Control()) if guided else None
    return record(question, switches, max_steps, Control(), known, for_player=False)


def solution_to_follow(question: Question, control: Control) -> Solution:
    """The fast engine's answer, within the time that a guided run gives it."""
    limited = Control(_SECONDS_TO_GUIDE, control.expired, control.report)
    return answer(question, "auto", 0, None, limited)


def record(
    question: Question,
    switches: Switches,
    max_steps: int,
    control: Control,
    known: Solution | None = None,
    for_player: bool = True,
) -> Trace:
    """The full search, or the guided run that follows ``known``.

    It ends early after ``max_steps`` steps, or when the control expires.
    """
    _check_limit(max_steps)
    instance = question.instance
    recorder = Recorder(instance, switches, max_steps, for_player)
    if known is None:
        ending = runs.search_fully(recorder, question, control)
    else:
        ending = runs.follow(recorder, question, known, control)
    solution = ending.solution or known or _finish(question, ending.proven, control)
    if ending.solution is None:
        told = narration.interruption(ending.cause, solution)
        recorder.steps.append(stop_step(recorder.steps[-1], recorder.open_nodes[-1], told))
        recorder.finish()
    fields = {
        **trace_format.opening_fields(switches, guided=known is not None),
        **trace_format.closing_fields(ending.result, ending.stats, solution, instance),
        "nodes": recorder.nodes,
    }
    steps = [_step(entry, instance) for entry in recorder.steps]
    solution = replace(solution, _graph=instance)
    return Trace(steps, solution, ending.solution is None, instance, fields)


def _check_limit(max_steps: int) -> None:
    if not isinstance(max_steps, Integral) or max_steps < 2:
        raise InputError(f"max_steps must be a whole number from 2 up, not {max_steps!r}.")


def _step(entry: Mapping[str, Any], instance: Instance) -> Step:
    names = tuple(instance.names[vertex] for vertex in entry["vertices"])
    return Step(entry["kind"], entry["rule"], names, entry["budget"], entry["text"], entry)


def _finish(question: Question, proven: int, control: Control) -> Solution:
    """The answer that the recording did not reach."""
    if control.expired():
        limited = Control(_SECONDS_AFTER_STOP)
    else:
        limited = Control(_SECONDS_AFTER_LIMIT, control.expired, control.report)
    outcome = solve_instance(question.instance, "2cvd", "auto", limited)
    outcome = replace(outcome, lower_bound=max(outcome.lower_bound, proven))
    return question.answer(outcome, control.elapsed())
