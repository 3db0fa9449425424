"""From an instance, a problem and an engine's name to an outcome."""

from __future__ import annotations

from importlib import import_module

from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.instance import Instance
from twoclub.core.problems import ENGINES, PROBLEMS
from twoclub.core.solution import Outcome
from twoclub.solvers import exiting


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
    if engine not in PROBLEMS[problem].engines:
        *some, last = (each.name for each in PROBLEMS.values() if engine in each.engines)
        served = f"{', '.join(some)} and {last}" if some else last
        raise InputError(
            f"The {engine} engine solves {served} only; choose another for {problem!r}."
        )
    start = start or Outcome()
    if start.infeasible:
        return start
    # Continuing with the same seed would only repeat the search that has been done.
    rng_seed = f"{seed} {start.lower_bound} {sorted(start.deleted or start.edits)}"
    solver, arguments = PROBLEMS[problem].solver, (instance, problem, engine, control, rng_seed)
    if not exiting.is_too_late():
        try:
            outcome: Outcome = import_module(solver).solve(*arguments, start)
            return outcome
        except RuntimeError:
            if not exiting.is_too_late():  # the main thread may have ended meanwhile
                raise
    return exiting.solve_in_child(solver, *arguments, start)
