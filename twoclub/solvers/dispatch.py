"""From an instance, a problem and an engine's name to an outcome."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module

from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.instance import Instance
from twoclub.core.order import by_name
from twoclub.core.problems import ENGINES, PROBLEMS, names_of
from twoclub.core.solution import Outcome
from twoclub.solvers import exiting
from twoclub.solvers.parts.part import ordered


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
    result is never worse in cost or bound. Every engine but the paper's gets the vertices in the
    order of their names, so that the order of a file's rows cannot decide among equal solutions.
    """
    if engine not in ENGINES:
        raise InputError(f"Unknown engine {engine!r}; choose from {', '.join(ENGINES)}.")
    if engine not in PROBLEMS[problem].engines:
        served = names_of(each for each in PROBLEMS.values() if engine in each.engines)
        raise InputError(
            f"The {engine} engine solves {served} only; choose another for {problem!r}."
        )
    start = start or Outcome()
    if start.infeasible:
        return start
    old_of = sorted(range(len(instance)), key=list(map(by_name, instance.names)).__getitem__)
    if engine == "branch" or old_of == list(range(len(instance))):
        return _solve(instance, problem, engine, control, seed, start)
    new_of = sorted(range(len(instance)), key=old_of.__getitem__)
    in_order, start = instance.induced(old_of), _renumbered(start, new_of, old_of)
    inner = control.translating(lambda outcome: _renumbered(outcome, old_of, new_of))
    return _renumbered(_solve(in_order, problem, engine, inner, seed, start), old_of, new_of)


def _renumbered(outcome: Outcome, number: Sequence[int], back: Sequence[int]) -> Outcome:
    """Vertex ``v`` becomes ``number[v]``, and ``back`` is the inverse of that."""
    deleted = outcome.deleted and frozenset(map(number.__getitem__, outcome.deleted))
    edits = frozenset(ordered(number[one], number[other]) for one, other in outcome.edits)
    homes = outcome.homes and list(map(outcome.homes.__getitem__, back))
    return replace(outcome, deleted=deleted, edits=edits, homes=homes)


def _solve(
    instance: Instance, problem: str, engine: str, control: Control, seed: int, start: Outcome
) -> Outcome:
    # Continuing with the same seed would only repeat the search that has been done.
    rng_seed = f"{seed} {start.lower_bound} {sorted(start.deleted or start.homes or start.edits)}"
    solver, arguments = PROBLEMS[problem].solver, (instance, problem, engine, control, rng_seed)
    if not exiting.is_too_late():
        try:
            outcome: Outcome = import_module(solver).solve(*arguments, start)
            return outcome
        except RuntimeError:
            if not exiting.is_too_late():  # the main thread may have ended meanwhile
                raise
    return exiting.solve_in_child(solver, *arguments, start)
