"""Parts of sentences that several rules, and the other steps of the search, have in common."""

from __future__ import annotations

import math
from collections import Counter

from twoclub.branching.events import Event
from twoclub.branching.state import EVERYONE
from twoclub.core.bitsets import lowest, mask_of
from twoclub.teaching.phrases import Names, agree


def deletion(event: Event, names: Names) -> str:
    """The deleted vertex, with the twins that go with it and its cost unless that is 1."""
    vertex = lowest(event.change.deleted)
    words = names[vertex]
    if twins := event.before.twins.get(vertex):
        words += f" with its {agree(twins, 'twin', 'twins')} {names.of(twins)}"
    cost = event.before.weights[vertex]
    return words if cost == 1 else f"{words} (cost {cost:,})"


def paid(event: Event) -> str:
    """What a deletion did to the budget, if there is one."""
    before, after = event.before.budget, event.state.budget
    return "" if before == math.inf else f", and the budget drops from {before:,} to {after:,}"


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


def through(among: int, names: Names, words: str) -> str:
    """The words with the one vertex that is asked about, or nothing if all are."""
    return "" if among == EVERYONE else words.format(names.of(among))
