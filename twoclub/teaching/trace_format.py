"""The top-level keys of docs/trace-format.md, in the groups in which they become known."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from twoclub.branching import Switches
from twoclub.core.instance import Instance
from twoclub.core.solution import Solution, solution_fields
from twoclub.teaching.rules import RULE_WORDS
from twoclub.teaching.terms import (
    BOUND_NAMES,
    GUIDED_PSEUDOCODE,
    PSEUDOCODE,
    USUAL_LETTERS,
    role_letters,
)

VERSION = 1


def graph_fields(instance: Instance) -> dict[str, Any]:
    """The value of ``graph``."""
    rows, letters = enumerate(instance.neighbours), role_letters(instance.names)
    return {
        "vertices": [str(name) for name in instance.names],
        "edges": [[one, other] for one, row in rows for other in row if one < other],
        "weights": list(instance.weights),
        "permanent": sorted(instance.permanent),
        **({} if letters == USUAL_LETTERS else {"letters": list(letters)}),
    }


def switch_fields(switches: Switches) -> dict[str, Any]:
    """The value of ``switches``."""
    return {
        "rules": sorted(switches.rules),
        "bounds": sorted(switches.bounds),
        "permanence": switches.permanence,
        "budget": switches.budget,
    }


def opening_fields(switches: Switches, guided: bool) -> dict[str, Any]:
    """What is known before the first step, apart from the graph."""
    lines = GUIDED_PSEUDOCODE if guided else PSEUDOCODE
    return {
        "version": VERSION,
        **({"guided": True} if guided else {}),
        "switches": switch_fields(switches),
        "pseudocode": [{"id": key, "indent": indent, "text": text} for key, indent, text in lines],
        "rule_names": {str(number): words.name for number, words in RULE_WORDS.items()},
        "bound_names": {str(number): name for number, name in BOUND_NAMES.items()},
    }


def closing_fields(
    result: str, stats: Mapping[str, float], solution: Solution, instance: Instance
) -> dict[str, Any]:
    """What is known after the last step."""
    return {
        "result": result,
        "stats": dict(stats),
        "truncated": result == "stopped",
        "solution": solution_fields(solution, instance.names),
    }


def named(step: Mapping[str, Any], instance: Instance) -> dict[str, Any]:
    """A recorder's step as it is written, with names in ``vertices``."""
    return {**step, "vertices": [str(instance.names[vertex]) for vertex in step["vertices"]]}
