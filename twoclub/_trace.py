"""Private: records a run of the paper's algorithm. docs/trace-format.md describes the record."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any, cast

import networkx as nx

from twoclub.branching import Switches
from twoclub.branching.engine import MAX_VERTICES, outcome_of
from twoclub.branching.events import StoppedError
from twoclub.branching.search import Search
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution, solution_fields
from twoclub.solvers import solve_instance
from twoclub.teaching import narration
from twoclub.teaching.recorder import Recorder
from twoclub.teaching.terms import BOUND_NAMES, PSEUDOCODE, RULE_NAMES

VERSION = 1
MAX_STEPS = 20_000
# How long the fast engine may take over the answer when the recording ends early.
_SECONDS_AFTER_LIMIT = 10.0
_SECONDS_AFTER_STOP = 0.5


@dataclass(frozen=True)
class Step:
    """``rule`` is 1-8 on a reduction step. ``budget`` is None while it is unlimited."""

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
    _search: Mapping[str, Any]

    def __repr__(self) -> str:
        return f"<Trace of {len(self.steps)} steps, {self.solution.status}>"

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON, with names as strings."""
        instance = self._instance
        rows = enumerate(instance.neighbours)
        return {
            "version": VERSION,
            "graph": {
                "vertices": [str(name) for name in instance.names],
                "edges": [[one, other] for one, row in rows for other in row if one < other],
                "weights": list(instance.weights),
                "permanent": sorted(instance.permanent),
            },
            "steps": [
                {**step._record, "vertices": [str(name) for name in step.vertices]}
                for step in self.steps
            ],
            **self._search,
            "pseudocode": [
                {"id": key, "indent": indent, "text": text} for key, indent, text in PSEUDOCODE
            ],
            "rule_names": {str(number): name for number, name in RULE_NAMES.items()},
            "bound_names": {str(number): name for number, name in BOUND_NAMES.items()},
            "truncated": self.truncated,
            "solution": solution_fields(self.solution, instance.names),
        }


def trace(
    graph: nx.Graph,
    *,
    weight: str | None = None,
    permanent: Iterable[Hashable] = (),
    rules: Iterable[int] | None = None,
    max_steps: int = MAX_STEPS,
) -> Trace:
    """Run the paper's branching algorithm for 2-Club Cluster Vertex Deletion, step by step.

    ``weight`` and ``permanent`` are as for ``solve``. ``rules`` lists the reduction rules to use,
    by their numbers 1-8; the default is all. After ``max_steps`` the recording ends, and the
    answer comes from the ``auto`` engine, which is given ten seconds.

    >>> run = trace(nx.path_graph("abcd"), rules=[])
    >>> [step.kind for step in run.steps]
    ['start', 'bound', 'budget', 'branch', 'delete', 'solved', 'end']
    >>> run.solution.cost
    1
    """
    switches = Switches() if rules is None else Switches(cast("frozenset[int]", rules))
    return record(Question(graph, "2cvd", weight, permanent), switches, max_steps, Control())


def record(question: Question, switches: Switches, max_steps: int, control: Control) -> Trace:
    """The trace of at most ``max_steps`` steps. It ends early when the control expires."""
    if not isinstance(max_steps, Integral) or max_steps < 2:
        raise InputError(f"max_steps must be a whole number from 2 up, not {max_steps!r}.")
    instance = question.instance
    recorder = Recorder(instance, switches, max_steps)
    search = Search(switches, control, recorder, lambda bound: control.report(Outcome(None, bound)))
    outcome = None
    if len(instance) <= MAX_VERTICES:
        with suppress(StoppedError):
            outcome = outcome_of(search, search.run(instance), switches)
    if outcome is None:
        result = "stopped"
        cause = _cause_of_stop(recorder, instance)
        solution = question.answer(_finish(instance, search, control), control.elapsed())
        _add_stop(recorder, narration.interruption(cause, solution))
    else:
        result = _result_of(outcome, switches)
        solution = question.answer(outcome, control.elapsed())
        _add_end(recorder, instance, outcome, result, solution, switches)
    recorder.finish()
    search_fields = {
        "switches": {
            "rules": sorted(switches.rules),
            "bounds": sorted(switches.bounds),
            "permanence": switches.permanence,
            "budget": switches.budget,
        },
        "nodes": recorder.nodes,
        "result": result,
        "stats": dict(search.stats),
    }
    steps = [_step(entry, instance) for entry in recorder.steps]
    return Trace(steps, solution, outcome is None, instance, search_fields)


def _step(entry: Mapping[str, Any], instance: Instance) -> Step:
    names = tuple(instance.names[vertex] for vertex in entry["vertices"])
    return Step(entry["kind"], entry["rule"], names, entry["budget"], entry["text"], entry)


def _result_of(outcome: Outcome, switches: Switches) -> str:
    if outcome.infeasible:
        return "infeasible"
    if switches.budget is None:
        return "optimal"
    return "no" if outcome.deleted is None else "yes"


def _cause_of_stop(recorder: Recorder, instance: Instance) -> str:
    if len(instance) > MAX_VERTICES:
        return f"The search is not recorded on graphs of over {MAX_VERTICES:,} vertices."
    if recorder.full:
        return f"The search goes on, but the recording ends at {len(recorder.steps) + 1:,} steps."
    return "The search was stopped here, before it finished."


def _finish(instance: Instance, search: Search, control: Control) -> Outcome:
    """The answer that the recording did not reach."""
    if control.expired():
        limited = Control(_SECONDS_AFTER_STOP)
    else:
        limited = Control(_SECONDS_AFTER_LIMIT, control.expired, control.report)
    outcome = solve_instance(instance, "2cvd", "auto", limited)
    return replace(outcome, lower_bound=max(outcome.lower_bound, search.proven))


def _add_stop(recorder: Recorder, told: narration.Told) -> None:
    last = recorder.steps[-1]
    recorder.add("stop", told, **{key: last[key] for key in ("budget", "cost", "proven")})


def _add_end(
    recorder: Recorder,
    instance: Instance,
    outcome: Outcome,
    result: str,
    solution: Solution,
    switches: Switches,
) -> None:
    deleted = sorted(outcome.deleted or ())
    names = [str(instance.names[vertex]) for vertex in deleted]
    cost = solution.cost or 0
    fields: dict[str, Any] = {"base": 0}
    if outcome.deleted is not None:
        clusters = sorted(instance.components(deleted), key=len, reverse=True)
        fields = {"change": {"active": None}, "evidence": {"groups": clusters}}
    recorder.add(
        "end",
        narration.closing(result, solution, names, switches.budget),
        vertices=deleted,
        budget=None if switches.budget is None else switches.budget - cost,
        cost=cost,
        proven=solution.lower_bound,
        **fields,
    )
