"""Why a wrong answer is wrong, in terms of the working graph."""

from __future__ import annotations

import math

from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import EVERYONE, State
from twoclub.core.bitsets import lowest, mask_of
from twoclub.teaching.phrases import Names
from twoclub.teaching.rules import RULE_WORDS


def why_not_forced(state: State, vertex: int, names: Names) -> str:
    """Why neither Rule 2 nor Rule 4, as far as they are on, deletes the vertex."""
    name = names[vertex]
    if state.permanent >> vertex & 1:
        return f"{name} is permanent, so it cannot be deleted."
    path = next((path for path in restricted_p4s(state) if vertex in path), None)
    if path is None:
        return f"{name} lies on no restricted P4."
    others = mask_of(path) & ~state.permanent & ~(1 << vertex)
    if not others:
        return f"Rule 4 would delete {name}, but it is switched off."
    text = f"{name} lies on {names.path(path)}, but there {names[lowest(others)]} could go instead."
    if state.budget == math.inf:
        return text
    return f"{text} Nor does Rule 2 find {state.budget + 1} separate P4s from it."


def why_not_rule(state: State, rule: int, names: Names) -> str:
    """Why a rule that does not apply does not."""
    return f"Not Rule {rule}. {RULE_WORDS[rule].objection(state, names, EVERYONE)}"


def why_not_at(state: State, rule: int, vertex: int, names: Names) -> str:
    """Why a vertex is no witness of the rule."""
    words = RULE_WORDS[rule]
    if state.permanent >> vertex & 1 and words.witness_is_deletable:
        return f"{names[vertex]} is permanent, and Rule {rule} turns on a vertex that is not."
    return words.objection(state, names, 1 << vertex)
