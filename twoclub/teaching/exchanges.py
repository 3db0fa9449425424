"""Pictures of why Rules 3, 5, 6 and 7 are safe: the ``views`` of docs/trace-format.md."""

from __future__ import annotations

import math
from typing import Any

from twoclub import branching
from twoclub.branching.events import Event
from twoclub.branching.marking import apart_pairs, robustness
from twoclub.branching.paths import is_solved
from twoclub.branching.state import Change, State
from twoclub.core.bitsets import lowest, mask_of, members, neighbourhood
from twoclub.core.control import Control
from twoclub.core.counting import counted
from twoclub.core.instance import Instance
from twoclub.teaching.phrases import Names

View = dict[str, Any]

# Completing the example to a whole solution takes a search, which is instant up to this size.
_LARGEST_COMPLETED = 20


def views_of(event: Event, names: Names, complete: bool) -> list[View]:
    """None for other steps. ``complete`` asks for whole solutions where they are quick to find."""
    centre = event.witness.centre
    if centre is None or event.rule not in (3, 5, 6, 7):
        return []
    if event.rule == 3:
        return _twins(event, centre, names)
    if event.rule == 5:
        return _shrinking(event, centre, names)
    return [*_swap(event, centre, names, complete), _no_promotion(event, centre, names)]


def _twins(event: Event, keeper: int, names: Names) -> list[View]:
    state, free = event.before, event.change.merged & ~event.before.permanent
    if not free:
        text = "All these twins are permanent, so they stay together in every solution anyway."
        return [_view("All permanent", text, ring=list(members(event.witness.groups[0])))]
    twin, shared = lowest(free), event.witness.shared & state.alive
    gone, kept = names[twin], names[keeper]
    before = f"Suppose that a solution splits the twins: it deletes {gone} and keeps {kept}."
    after = (
        f"Put {gone} back. It has the neighbours that {kept} has, so it is just as close to every "
        "other vertex, and connects nothing new. That is a cheaper solution. So a cheapest one "
        "deletes both twins or neither."
    )
    marks = {"ring": [twin, keeper], "coloured": list(members(shared))}
    return [_view("Before", before, **marks, deleted=[twin]), _view("After", after, **marks)]


def _shrinking(event: Event, centre: int, names: Names) -> list[View]:
    club, standins, name = event.witness.groups[0], event.change.standins, names[centre]
    rings = _rings(event.before, centre, club)[1:]

    def depths(mask: int) -> list[tuple[int, str]]:
        numbered = enumerate(rings, 1)
        return [
            (v, counted(steps, "step")) for steps, ring in numbered for v in members(ring & mask)
        ]

    before = (
        f"Nothing in this 2-club may be deleted, and every way out leads through {name}. So how "
        f"far a member is from any outside vertex depends only on its steps to {name}."
    )
    after = (
        f"The farthest members were {counted(len(rings), 'step')} from {name}, and so is "
        f"{names.of(rings[-1] & standins)}. If {name} "
        "stays, the same outside vertices are too far away as before. If it is deleted, what hangs "
        "on it is finished either way."
    )
    common = {"ring": [centre]}
    return [
        _view("Before", before, **common, groups=[list(members(club))], badges=depths(club)),
        _view("After", after, **common, after=True, badges=depths(standins)),
    ]


def _swap(event: Event, centre: int, names: Names, complete: bool) -> list[View]:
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
        _view("Before", before, **common, deleted=list(members(rest | 1 << inside))),
        _view("After", after, **common, deleted=list(members(outside | 1 << centre))),
    ]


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


def _no_promotion(event: Event, centre: int, names: Names) -> View:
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
        moot = ", and no robustness to check" * (event.rule == 7)
        return _view(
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
        text += " So their robustness is infinite." * (event.rule == 7)
    if len(pairs) > 1:
        text += f" No other pair of its neighbours is easier to part ({len(pairs):,} pairs in all)."
    return _view("No new P4", text, **marks, paths=[path] if path else [])


def _induced_p4(state: State, a: int, b: int) -> list[int]:
    only_b = state.neighbours(b) & ~state.adjacency[a]
    for t in members(state.neighbours(a) & ~state.adjacency[b]):
        if ends := state.adjacency[t] & only_b:
            return [a, t, lowest(ends), b]
    return []


def _rings(state: State, start: int, within: int) -> list[int]:
    """The vertices at 0, 1, 2, ... steps from ``start``, by way of the set."""
    rings, unseen = [1 << start], within & ~(1 << start)
    while ring := neighbourhood(state.adjacency, rings[-1]) & unseen:
        rings.append(ring)
        unseen ^= ring
    return rings


def _shortest_path(state: State, a: int, b: int, within: int) -> list[int]:
    path: list[int] = []
    for ring in reversed(_rings(state, b, within)):
        if path or ring >> a & 1:
            path.append(lowest(ring & state.adjacency[path[-1]]) if path else a)
    return path


def _view(title: str, text: str, **marks: Any) -> View:
    return {"title": title, "text": text, **marks}
