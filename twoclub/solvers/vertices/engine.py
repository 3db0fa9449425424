"""Solves the problems that delete vertices, for every diameter."""

from __future__ import annotations

from dataclasses import replace

from twoclub import branching
from twoclub.core.control import Control
from twoclub.core.greedy import greedy_deletions
from twoclub.core.instance import Instance
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Outcome
from twoclub.solvers.scheduling.turns import Scheduler
from twoclub.solvers.vertices.plans import PLANS
from twoclub.solvers.vertices.reductions import split


def solve(
    instance: Instance, problem: str, engine: str, control: Control, seed: str, start: Outcome
) -> Outcome:
    """The best that ``engine`` finds before ``control`` expires, going on from ``start``."""
    if engine == "branch":
        return _branch(instance, control, start)
    parts, diameter = [], PROBLEMS[problem].diameter
    for part in split(instance, problem):
        if part is not None:
            if (deleted := greedy_deletions(part.instance, diameter)) is not None:
                part.offer(deleted)
            if start.deleted is not None:
                part.adopt(start.deleted)
            parts.append(part)
        if control.expired():
            return _best_of(instance, start, Outcome(greedy_deletions(instance, diameter)))
    parts.sort(key=lambda part: len(part.instance))
    return Scheduler(parts, control, start.lower_bound).work(lambda part: PLANS[engine](part, seed))


def _branch(instance: Instance, control: Control, start: Outcome) -> Outcome:
    def report(outcome: Outcome) -> None:
        control.report(_best_of(instance, start, outcome))

    outcome = branching.solve(instance, Control(should_stop=control.expired, on_progress=report))
    return _best_of(instance, start, outcome)


def _best_of(instance: Instance, earlier: Outcome, later: Outcome) -> Outcome:
    known = [each.deleted for each in (later, earlier) if each.deleted is not None]
    return replace(
        later,
        deleted=min(known, key=instance.cost, default=None),
        lower_bound=max(earlier.lower_bound, later.lower_bound),
    )
