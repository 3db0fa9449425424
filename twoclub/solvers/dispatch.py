"""From an instance and an engine's name to an outcome."""

from __future__ import annotations

from dataclasses import replace

from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.instance import Instance
from twoclub.core.solution import Outcome
from twoclub.solvers.greedy import greedy_deletions
from twoclub.solvers.reductions import split
from twoclub.solvers.schedule import Run

ENGINES = ("auto", "branch", "maxsat", "ilp", "heuristic")


def solve_instance(
    instance: Instance,
    problem: str,
    engine: str,
    control: Control,
    *,
    seed: int = 0,
    start: Outcome | None = None,
) -> Outcome:
    """The best that ``engine`` finds before ``control`` expires.

    ``start`` is an earlier outcome for the same instance and problem. It is trusted, and the
    result is never worse in cost or bound.
    """
    if engine not in ENGINES:
        raise InputError(f"Unknown engine {engine!r}; choose from {', '.join(ENGINES)}.")
    if engine == "branch" and problem != "2cvd":
        raise InputError(f"The branch engine solves 2CVD only; choose another for {problem!r}.")
    start = start or Outcome()
    if start.infeasible:
        return start
    if engine == "branch":
        return _branch(instance, control, start)
    # Continuing with the same seed would only repeat the search that has been done.
    rng_seed = f"{seed} {start.lower_bound} {sorted(start.deleted or start.edits)}"
    if problem == "editing":
        from twoclub.solvers.editing.engine import solve

        return solve(instance, engine, control, rng_seed, start)
    # Imported here, so that reading a file or listing the engines loads no solver library.
    from twoclub.solvers.plans import PLANS

    parts = []
    for part in split(instance, problem):
        if part is not None:
            if (deleted := greedy_deletions(part.instance, problem)) is not None:
                part.offer(deleted)
            if start.deleted is not None:
                part.adopt(start.deleted)
            parts.append(part)
        if control.expired():
            return _best_of(instance, start, _at_once(instance, problem))
    parts.sort(key=lambda part: len(part.instance))
    return Run(parts, control, start.lower_bound).work(lambda part: PLANS[engine](part, rng_seed))


def _branch(instance: Instance, control: Control, start: Outcome) -> Outcome:
    from twoclub.branching import solve

    def report(outcome: Outcome) -> None:
        control.report(_best_of(instance, start, outcome))

    outcome = solve(instance, Control(should_stop=control.expired, on_progress=report))
    if outcome.deleted is None and not outcome.infeasible:
        outcome = _best_of(instance, _at_once(instance, "2cvd"), outcome)
    return _best_of(instance, start, outcome)


def _at_once(instance: Instance, problem: str) -> Outcome:
    """What can be said when there is no time left."""
    deleted = greedy_deletions(instance, problem)
    return Outcome(None if deleted is None else frozenset(deleted))


def _best_of(instance: Instance, earlier: Outcome, later: Outcome) -> Outcome:
    known = [each.deleted for each in (later, earlier) if each.deleted is not None]
    return replace(
        later,
        deleted=min(known, key=instance.cost, default=None),
        lower_bound=max(earlier.lower_bound, later.lower_bound),
    )
