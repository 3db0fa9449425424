"""For each reduction rule, the sentence that says what one use of it did and why that is safe."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable

from twoclub.branching.events import Event
from twoclub.core.bitsets import lowest, mask_of
from twoclub.core.counting import counted
from twoclub.teaching.phrases import Names, agree


def deletion(event: Event, names: Names) -> str:
    """The deleted vertex, with the twins that go with it and its cost unless that is 1."""
    vertex = lowest(event.change.deleted)
    words = names[vertex]
    if twins := event.before.twins.get(vertex):
        words += f" with its {agree(twins, 'twin', 'twins')} {names.of(twins)}"
    cost = event.before.weights[vertex]
    return words if cost == 1 else f"{words} (cost {cost:,})"


def fan(event: Event, names: Names) -> str:
    """Why the centre of Rule 2's fan cannot stay."""
    centre, packing = names[event.witness.centre], event.witness.packing
    size = sum(packing.values())
    if size == math.inf:
        path = names.path(next(iter(packing)))
        return f"Apart from {centre}, the restricted P4 {path} has only permanent vertices."
    start = "starts" if len(packing) == 1 else "start"
    return (
        f"{counted(len(packing), 'restricted P4')} {start} at {centre}. {sharing(event, names)}, "
        f"so keeping {centre} would cost at least {size:,}, more than the budget of "
        f"{event.before.budget:,}."
    )


def sharing(event: Event, names: Names) -> str:
    """Why no deletion breaks more of the packed paths than it pays for."""
    packing, centre = event.witness.packing, event.witness.centre
    other = "" if centre is None else " other"
    if len(packing) == 1:
        return f"Deleting any{other} vertex of it costs at least {sum(packing.values()):,}"
    uses = Counter(vertex for path in packing for vertex in path if vertex != centre)
    shared = mask_of(vertex for vertex, count in uses.items() if count > 1)
    fixed, heavy = shared & event.before.permanent, shared & ~event.before.permanent
    if any(count > 1 for count in packing.values()):
        return (
            f"Some count several times, {sum(packing.values()):,} in all, but no{other} vertex "
            "that can be deleted is counted more often than it weighs"
        )
    if not shared:
        return f"They share no{other} vertex"
    kinds = []
    if fixed:
        kinds.append(f"{names.of(fixed)}, which {agree(fixed, 'is', 'are')} permanent")
    if heavy:
        weighs = agree(heavy, "which weighs", "each of which weighs")
        kinds.append(f"{names.of(heavy)}, {weighs} at least 1 for every path through it")
    return f"{'Otherwise they' if other else 'They'} share only {', and '.join(kinds)}"


def _finished_club(event: Event, names: Names) -> str:
    club = event.before.with_twins(event.change.aside)
    if event.change.aside.bit_count() == 1:
        alone = agree(club, "has no neighbour left", "are twins with no other neighbour left")
        return (
            f"{names.of(club)} {alone}, so nothing can go wrong there. "
            f"{agree(club, 'It is', 'They are')} set aside: kept, at no cost."
        )
    return (
        f"{names.of(club)} are cut off from the rest and all within two steps of each other: "
        "a finished 2-club. They are set aside: kept, at no cost."
    )


def _too_many_p4s(event: Event, names: Names) -> str:
    return f"{fan(event, names)} So {deletion(event, names)} must be deleted{_paid(event)}."


def _paid(event: Event) -> str:
    before, after = event.before.budget, event.state.budget
    return "" if before == math.inf else f", and the budget drops from {before:,} to {after:,}"


def _twins(event: Event, names: Names) -> str:
    keeper = lowest(event.witness.groups[0] & ~event.change.merged)
    shared = event.witness.shared & event.before.alive
    neighbours = f"the same neighbours ({names.of(shared)})" if shared else "no other neighbours"
    weight = event.state.weights[keeper]
    ending = " and stays permanent." if event.state.permanent >> keeper & 1 else "."
    return (
        f"{names.of(event.witness.groups[0])} are twins: they have {neighbours}. Deleting a twin "
        f"never helps while another stays, so they merge into {names[keeper]}, which now weighs "
        f"{weight:,} (shown as \N{MULTIPLICATION SIGN}{weight}){ending}"
    )


def _last_choice(event: Event, names: Names) -> str:
    return (
        f"The restricted P4 {names.path(event.witness.path)} must lose a vertex, and three of "
        f"them are permanent. So {deletion(event, names)} must be deleted{_paid(event)}."
    )


def _shrink(event: Event, names: Names) -> str:
    centre, standins = names[event.witness.centre], event.change.standins
    return (
        f"{names.of(event.witness.groups[0])} form a permanent 2-club that touches the rest only "
        f"through {centre}. All that matters is that it reaches "
        f"{counted(standins.bit_count(), 'step')} from {centre}, so {names.of(standins)} "
        f"{agree(standins, 'stands', 'stand')} in for it, and {names.of(event.change.aside)} "
        f"{agree(event.change.aside, 'is', 'are')} set aside at no cost."
    )


def _exchange(event: Event, names: Names, harmless: str) -> str:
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


def _cut_vertex(event: Event, names: Names) -> str:
    return _exchange(
        event, names, f", since the cut vertex {names[event.witness.centre]} is no bridge"
    )


def _robust_vertex(event: Event, names: Names) -> str:
    finite = [entry for entry in event.witness.robustness if entry[2] < math.inf]
    if not finite:
        name = names[event.witness.centre]
        if event.witness.robustness:
            cause = f"each pair that {name} could part has an infinite robustness"
        else:
            cause = f"outside, {name} stands between no pair whose robustness would matter"
        return _exchange(event, names, f": {cause}")
    a, b, value = min(finite, key=lambda entry: entry[2])
    common = names.of(event.before.neighbours(a) & event.before.adjacency[b])
    return _exchange(
        event,
        names,
        f": {names[event.witness.centre]} is a bridge between {names[a]} and {names[b]}, but their "
        f"robustness is {value:,} (the cost of deleting {common}) and the budget is only "
        f"{event.before.budget:,}",
    )


def _last_neighbour(event: Event, names: Names) -> str:
    deleted, last = names[event.witness.centre], names.of(event.change.permanent)
    twins = " (with its twins)" if lowest(event.change.permanent) in event.before.twins else ""
    return (
        f"{last}{twins} is the only neighbour that the deleted vertex {deleted} has left. If "
        f"{last} went too, {deleted} could come back on its own, so deleting it "
        f"would have been a waste. So {last} becomes permanent."
    )


RULE_SENTENCES: dict[int, Callable[[Event, Names], str]] = {
    1: _finished_club,
    2: _too_many_p4s,
    3: _twins,
    4: _last_choice,
    5: _shrink,
    6: _cut_vertex,
    7: _robust_vertex,
    8: _last_neighbour,
}
