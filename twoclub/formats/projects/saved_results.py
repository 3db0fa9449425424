"""Results inside a project file, and how far they are believed when it is opened.

The clustering is verified again. A lower bound cannot be, short of solving again, so it is saved
with a checksum over the question and the claim. If either was changed since, the bound is dropped:
"optimal" becomes "feasible", and "infeasible" is forgotten. The checksum is no signature; it
catches editing and damage, not someone who computes a new one.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

import networkx as nx

from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Solution, Status, solution_fields
from twoclub.core.verifier import find_fault
from twoclub.formats.drafts.text import shown


def saved_result(solution: Solution, weighted: nx.Graph) -> dict[str, Any]:
    """The result as JSON data. ``weighted`` has the weights in the attribute "weight"."""
    return solution_fields(solution, weighted) | {"checksum": _checksum(solution, weighted)}


def restore_results(
    saved: dict[str, Any], weighted: nx.Graph, weight: str, permanent: frozenset[str]
) -> tuple[dict[str, Solution], list[str]]:
    """The results that are valid for the graph, and a note on each."""
    results, notes = {}, []
    for problem, fields in saved.items():
        if problem not in PROBLEMS:
            notes.append(f"The result for {shown(problem)} was left out: that problem is unknown.")
            continue
        subject = f"The saved {PROBLEMS[problem].name} result"
        solution = _solution(problem, fields, weight, permanent)
        reason = find_fault(weighted, solution) if solution else "it is damaged"
        if solution is None or reason:
            notes.append(f"{subject} was left out, because {reason}.")
        elif fields.get("checksum") == _checksum(solution, weighted):
            results[problem] = solution
            notes.append(f"{subject} was verified again.")
        elif solution.cost is None:
            notes.append(f"{subject} was left out, because the file was changed after saving.")
        else:
            status: Status = "feasible" if solution.cost else "optimal"
            results[problem] = replace(solution, status=status, lower_bound=0)
            notes.append(
                f"{subject} is valid, but the file was changed after saving, "
                "so its lower bound no longer counts as proven."
            )
    return results, notes


def _solution(problem: str, fields: Any, weight: str, permanent: frozenset[str]) -> Solution | None:
    """The result as claimed, or None if a field has the wrong type."""
    if PROBLEMS[problem].edits:
        claimed = _solution_without_edits(problem, fields, None, frozenset())
        return claimed and _with_edits(claimed, fields.get("inserted"), fields.get("removed"))
    return _solution_without_edits(problem, fields, weight, permanent)


def _with_edits(solution: Solution, inserted: Any, removed: Any) -> Solution | None:
    for edges in inserted, removed:
        if not (isinstance(edges, list) and all(_is_names(e) and len(e) == 2 for e in edges)):
            return None
    return replace(
        solution, inserted=frozenset(map(tuple, inserted)), removed=frozenset(map(tuple, removed))
    )


def _solution_without_edits(
    problem: str, fields: Any, weight: str | None, permanent: frozenset[str]
) -> Solution | None:
    match fields:
        case {
            "status": "optimal" | "feasible" | "infeasible" | "unknown" as status,
            "cost": int() | None as cost,
            "lower_bound": int(bound),
            "deleted": list(deleted),
            "clusters": list(clusters),
            "seconds": int() | float() as seconds,
        } if all(map(_is_names, [deleted, *clusters])) and bound >= 0 and 0 <= seconds < 1e12:
            return Solution(
                problem=problem,
                status=status,
                cost=None if cost is None else int(cost),
                lower_bound=int(bound),
                deleted=frozenset(deleted),
                clusters=sorted(map(frozenset, clusters), key=len, reverse=True),
                seconds=float(seconds),
                weight=weight,
                permanent=permanent,
            )
    return None


def _is_names(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(name, str) for name in value)


def _checksum(solution: Solution, weighted: nx.Graph) -> str:
    """Version 1 files depend on every byte of this; order in the file does not matter."""

    def ordered(names: Iterable[Hashable]) -> list[str]:
        return sorted(map(str, names))

    claim = [
        solution.problem,
        solution.status,
        solution.lower_bound,
        ordered(solution.permanent),
        sorted(
            [name, weight, ordered(weighted[name])]
            for name, weight in weighted.nodes(data="weight")
        ),
    ]
    return hashlib.sha256(json.dumps(claim).encode()).hexdigest()
