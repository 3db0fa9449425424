"""What the rules about a 2-club that hangs on one vertex say alike."""

from __future__ import annotations

import math
from collections.abc import Callable

from twoclub import branching
from twoclub.branching.events import Event
from twoclub.branching.marking import apart_pairs, robustness
from twoclub.branching.paths import is_solved
from twoclub.branching.state import Change, Hanging, State
from twoclub.core.bitsets import lowest, mask_of, members, neighbourhood
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.teaching.clauses import through
from twoclub.teaching.phrases import Names, agree
from twoclub.teaching.rules.words import View, view

# Completing the example to a whole solution takes a search, which is instant up to this size.
_LARGEST_COMPLETED = 20


def exchange(event: Event, names: Names, harmless: str) -> str:
    """Why the centre can go instead. ``harmless`` says why that promotes no path."""
    centre, marked = names[event.witness.centre], event.change.permanent
    clubs = event.witness.groups
    behind = sum(clubs)
    shape = "a 2-club" if len(clubs) == 1 else f"{len(clubs)} separate 2-clubs"
    left = "on its own" if behind.bit_count() == 1 else f"as {shape}"
    if behind == marked:
        who = agree(marked, f"{names.of(marked)} becomes", "they become")
    else:
        who = f"{names.of(marked)} {agree(marked, 'becomes', 'become')}"
    return (
        f"Deleting {centre} would leave {names.of(behind)} {left}. That costs no more than "
        f"deleting {agree(behind, names.of(behind), 'any of them')}, and promotes no path"
        f"{harmless}. So a solution that deletes there could take {centre} instead, and {who} "
        "permanent."
    )


def no_exchange(
    state: State, names: Names, among: int, obstacle: Callable[[Hanging, int], str]
) -> str:
    """Why it cannot. ``obstacle`` is the reason that remains when the prices are in order."""
    if not (found := state.hanging_on(among)):
        lead = through(among, names, "Deleting {} does not cut") or "No deletable vertex cuts"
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


def swap(event: Event, centre: int, names: Names, complete: bool) -> list[View]:
    """A solution before and after the exchange. If ``complete``, a whole one if quick."""
    state, clubs, fresh = event.before, sum(event.witness.groups), event.change.permanent
    inside = min(members(fresh & state.adjacency[centre] or fresh), key=state.weights.__getitem__)
    rest = _completion(state, centre, inside, clubs) if complete else 0
    outside = rest & ~clubs
    also = f", and also {names.of(outside)} outside it" if outside else ""
    within = rest & clubs | 1 << inside
    saving = state.weight(within) - state.weights[centre]
    before = f"Suppose that a solution deletes {names.of(within)} inside the 2-club{also}."
    if state.weights[inside] > state.budget:
        before += " Here the budget does not even allow that, but the rule need not check it."
    elif not rest:
        before += " Whatever it deletes outside is not drawn."
    after = (
        f"Delete {names[centre]} instead, and change nothing outside. That costs "
        f"{'less' if saving else 'the same'}, and cuts the whole 2-club off, finished. So no "
        "solution needs to delete inside it."
    )
    common = {"ring": [centre], "groups": [list(members(club)) for club in event.witness.groups]}
    return [
        view("Before", before, **common, deleted=list(members(rest | 1 << inside))),
        view("After", after, **common, deleted=list(members(outside | 1 << centre))),
    ]


def no_promotion(event: Event, centre: int, names: Names, by_robustness: bool) -> View:
    """The picture of why deleting the centre promotes no path."""
    state, name = event.before, names[centre]
    outside = state.neighbours(centre) & ~sum(event.witness.groups)
    pairs = list(apart_pairs(state, outside))
    text = f"Deleting {name} can only promote a path whose ends are both neighbours of {name}. "
    marks: View = {"ring": list(members(outside)), "deleted": [centre]}
    if not pairs:
        cause = (
            f"{names.of(outside)} are adjacent to each other"
            if outside.bit_count() > 1
            else f"it has {f'only {names.of(outside)}' if outside else 'none'}"
        )
        moot = ", and no robustness to check" * by_robustness
        return view(
            "No new P4", f"{text}Outside the 2-club {cause}, so there is none{moot}.", **marks
        )
    a, b = min(pairs, key=lambda pair: robustness(state, *pair))
    both, common = names.of(1 << a | 1 << b), state.neighbours(a) & state.adjacency[b]
    if path := _induced_p4(state, a, b):
        text += f"{names.path(path)} is one, but it turns restricted only if all common neighbours "
        text += f"of {both} go: {names.of(common)}. "
        if fixed := common & state.permanent:
            text += f"{names[lowest(fixed)]} is permanent, so their robustness is infinite."
        else:
            text += f"That is their robustness: it costs {state.price(common):,}, "
            text += f"and the budget is only {state.budget:,}."
        marks["coloured"] = list(members(common ^ 1 << centre))
    else:
        path = _shortest_path(state, a, b, state.alive ^ 1 << centre)
        apart = f"are {len(path) - 1} steps apart" if path else "are in separate components"
        text += f"No induced P4 joins {both}: without {name} they {apart}, and no further "
        text += "deletion can leave them exactly three steps apart."
        text += " So their robustness is infinite." * by_robustness
    if len(pairs) > 1:
        text += f" No other pair of its neighbours is easier to part ({len(pairs):,} pairs in all)."
    return view("No new P4", text, **marks, paths=[path] if path else [])


def rings_around(state: State, start: int, within: int) -> list[int]:
    """The vertices at 0, 1, 2, ... steps from ``start``, by way of the set."""
    rings, unseen = [1 << start], within & ~(1 << start)
    while ring := neighbourhood(state.adjacency, rings[-1]) & unseen:
        rings.append(ring)
        unseen ^= ring
    return rings


def _completion(state: State, centre: int, inside: int, clubs: int) -> int:
    """What else the cheapest solution deletes that keeps the centre; empty if none can be shown."""
    component = next(each for each in state.components if each >> centre & 1)
    if component.bit_count() > _LARGEST_COMPLETED:
        return 0
    rows = tuple(
        tuple(members(state.neighbours(vertex))) if component >> vertex & 1 else ()
        for vertex in range(component.bit_length())
    )
    fixed = frozenset(members(state.permanent & component | 1 << centre))
    whole = Instance(tuple(range(len(rows))), rows, tuple(state.weights[: len(rows)]), fixed)
    left = list(members(component ^ 1 << inside))
    found = branching.solve(whole.induced(left), Control()).deleted
    rest = mask_of(left[vertex] for vertex in found or ())
    if state.weight(rest | 1 << inside) > state.budget:
        return 0
    swapped = state.focus(component, math.inf).after(Change(deleted=rest & ~clubs | 1 << centre))
    return rest if is_solved(swapped) else 0


def _induced_p4(state: State, a: int, b: int) -> list[int]:
    only_b = state.neighbours(b) & ~state.adjacency[a]
    for t in members(state.neighbours(a) & ~state.adjacency[b]):
        if ends := state.adjacency[t] & only_b:
            return [a, t, lowest(ends), b]
    return []


def _shortest_path(state: State, a: int, b: int, within: int) -> list[int]:
    path: list[int] = []
    for ring in reversed(rings_around(state, b, within)):
        if path or ring >> a & 1:
            path.append(lowest(ring & state.adjacency[path[-1]]) if path else a)
    return path
