"""Why a wrong answer is wrong, in terms of the working graph."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import combinations

from twoclub.branching.fans import fan_above_budget
from twoclub.branching.marking import apart_pairs, joined_by_induced_p4, robustness
from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import EVERYONE, Hanging, State
from twoclub.core.bitsets import lowest, mask_of, members
from twoclub.core.counting import counted
from twoclub.teaching.phrases import Names, listing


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
    return f"Not Rule {rule}. {_REASONS[rule](state, names, EVERYONE)}"


def why_not_at(state: State, rule: int, vertex: int, names: Names) -> str:
    """Why a vertex is no witness of the rule."""
    if state.permanent >> vertex & 1 and rule > 3:
        return f"{names[vertex]} is permanent, and Rule {rule} turns on a vertex that is not."
    return _REASONS[rule](state, names, 1 << vertex)


def _through(among: int, names: Names, words: str) -> str:
    """The words with the one vertex that is asked about, or nothing if all are."""
    return "" if among == EVERYONE else words.format(names.of(among))


def _no_club(state: State, names: Names, among: int) -> str:
    part = next(each for each in state.components if each & among)
    path = next(path for path in restricted_p4s(state) if mask_of(path) & part)
    lead = _through(among, names, "The component of {} is no 2-club") or "No component is a 2-club"
    return f"{lead}: the ends of {names.path(path)}, for one, are three steps apart."


def _no_fan(state: State, names: Names, among: int) -> str:
    if state.budget == math.inf:
        return "It needs more P4s than the budget, and there is no budget yet."
    if among != EVERYONE:
        if not (fan := fan_above_budget(state.focus(state.alive, 0), lowest(among))):
            return f"No restricted P4 starts at {names.of(among)}."
        return (
            f"The best fan from {names.of(among)} is {listing(map(names.path, fan))}. Breaking it "
            f"elsewhere costs {sum(fan.values()):,}, which the budget of {state.budget:,} can pay."
        )
    return (
        f"With budget {state.budget} it needs {counted(int(state.budget) + 1, 'restricted P4')} "
        "that meet only in their first vertex, and its flow test finds no such fan."
    )


def _no_twins(state: State, names: Names, among: int) -> str:
    def difference(pair: tuple[int, int]) -> int:
        return (state.neighbours(pair[0]) ^ state.neighbours(pair[1])) & ~mask_of(pair)

    pairs = (pair for pair in combinations(members(state.alive), 2) if mask_of(pair) & among)
    closest = min(pairs, key=lambda pair: difference(pair).bit_count(), default=None)
    if closest is None:
        return "There are no twins left to merge."
    lead = _through(among, names, "{} has no twin.") or "There are no twins."
    return (
        f"{lead} {names.of(mask_of(closest))} come closest, but only one is adjacent "
        f"to {names[lowest(difference(closest))]}."
    )


def _no_last_choice(state: State, names: Names, among: int) -> str:
    path = min(
        (path for path in restricted_p4s(state) if mask_of(path) & among),
        key=lambda path: (mask_of(path) & ~state.permanent).bit_count(),
        default=None,
    )
    where = _through(among, names, " through {}")
    if path is None:
        return f"There is no restricted P4{where}."
    return (
        f"No restricted P4{where} has three permanent vertices. In {names.path(path)}, any of "
        f"{names.of(mask_of(path) & ~state.permanent)} may go."
    )


def _nothing_to_shrink(state: State, names: Names, among: int) -> str:
    for _, clubs, _ in state.hanging_on(among):
        for club in clubs:
            if not club & ~state.permanent:
                return f"The permanent 2-club of {names.of(club)} is already as small as it gets."
    where = _through(among, names, "{}") or "a single deletable vertex"
    return f"No 2-club of permanent vertices hangs on {where}."


def _no_exchange(
    state: State, names: Names, among: int, obstacle: Callable[[Hanging, int], str]
) -> str:
    """For Rules 6 and 7. ``obstacle`` is the reason that remains when the prices are in order."""
    if not (found := state.hanging_on(among)):
        lead = _through(among, names, "Deleting {} does not cut") or "No deletable vertex cuts"
        return f"{lead} a 2-club off from the rest."
    hanging = max(found, key=lambda each: bool(sum(each.clubs) & ~state.permanent))
    free = sum(hanging.clubs) & ~state.permanent
    cuts = f"{names[hanging.centre]} cuts off {names.of(sum(hanging.clubs))}"
    if not free:
        return f"{cuts}, but there is nothing left there to make permanent."
    cheapest = min(members(free), key=state.weights.__getitem__)
    if state.weights[cheapest] < state.weights[hanging.centre]:
        return f"{cuts}, but {names[cheapest]} is cheaper to delete."
    return f"{cuts}, but {obstacle(hanging, state.neighbours(hanging.centre))}."


def _no_cut_vertex(state: State, names: Names, among: int) -> str:
    def obstacle(hanging: Hanging, neighbours: int) -> str:
        if not hanging.rest and len(hanging.clubs) == 1:
            return "it is no cut vertex: the rest of its component stays connected"
        pair = next(p for p in apart_pairs(state, neighbours) if joined_by_induced_p4(state, *p))
        return f"it is a bridge: an induced P4 joins its neighbours {names.of(mask_of(pair))}"

    return _no_exchange(state, names, among, obstacle)


def _no_robust_vertex(state: State, names: Names, among: int) -> str:
    def obstacle(hanging: Hanging, neighbours: int) -> str:
        pairs = apart_pairs(state, neighbours & hanging.rest)
        value, pair = min((robustness(state, *pair), pair) for pair in pairs)
        limit = (
            "an unlimited budget" if state.budget == math.inf else f"the budget of {state.budget}"
        )
        return f"its neighbours {names.of(mask_of(pair))} have robustness {value}, within {limit}"

    return _no_exchange(state, names, among, obstacle)


def _no_last_neighbour(state: State, names: Names, among: int) -> str:
    if not state.deleted:
        return "It looks at deleted vertices, and nothing is deleted yet."
    near = (each for each in members(state.deleted) if (state.adjacency[each] | 1 << each) & among)
    if not (kept := {vertex: state.adjacency[vertex] & ~state.deleted for vertex in near}):
        return f"{names.of(among)} has no deleted neighbour."
    vertex = min(kept, key=lambda each: kept[each].bit_count())
    if kept[vertex].bit_count() < 2:
        return f"The deleted {names[vertex]} has no neighbour left to make permanent."
    return (
        f"It needs a deleted vertex with just one kept neighbour, but {names[vertex]} has "
        f"{kept[vertex].bit_count()} kept neighbours ({names.of(kept[vertex])})."
    )


_REASONS: dict[int, Callable[[State, Names, int], str]] = {
    1: _no_club,
    2: _no_fan,
    3: _no_twins,
    4: _no_last_choice,
    5: _nothing_to_shrink,
    6: _no_cut_vertex,
    7: _no_robust_vertex,
    8: _no_last_neighbour,
}
