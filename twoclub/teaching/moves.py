"""Judges what a student clicks: a restricted P4, a packing of them, or a rule's witness."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, pairwise, permutations

from twoclub.branching.catalogue import RULES
from twoclub.branching.events import Event
from twoclub.branching.state import Change, Path, State
from twoclub.core.bitsets import lowest, mask_of, members
from twoclub.teaching import objections
from twoclub.teaching.phrases import TAGS
from twoclub.teaching.rules import RULE_WORDS


class RefusedError(Exception):
    """A move that is not valid. The message says why, with tags in place of names."""


def check_present(state: State, vertex: int) -> None:
    """Refuse a vertex that has left the working graph."""
    if state.deleted >> vertex & 1:
        raise RefusedError(f"{TAGS[vertex]} is already deleted.")
    if state.with_twins(state.alive) >> vertex & 1 and not state.alive >> vertex & 1:
        raise RefusedError(f"{TAGS[vertex]} has been merged into its twin.")
    if not state.alive >> vertex & 1:
        raise RefusedError(f"{TAGS[vertex]} has been set aside.")


def restricted_p4(state: State, picked: Sequence[int]) -> Path:
    """The restricted P4 on these four vertices, which may come in any order."""

    def adjacent(pair: Sequence[int]) -> bool:
        return bool(state.adjacency[pair[0]] >> pair[1] & 1)

    for vertex in picked:
        check_present(state, vertex)
    walk = next((each for each in permutations(picked) if all(map(adjacent, pairwise(each)))), None)
    if walk is None:
        gap = TAGS.of(mask_of(next(pair for pair in pairwise(picked) if not adjacent(pair))))
        raise RefusedError(f"No path runs through these four: {gap} are not adjacent.")
    s, t, u, v = walk
    chords = [pair for pair in combinations(walk, 2) if pair not in pairwise(walk)]
    shortcut: Sequence[int] | None = next(filter(adjacent, chords), None)
    if shortcut is None and (common := state.neighbours(s) & state.adjacency[v]):
        shortcut = s, lowest(common), v
    if shortcut is not None:
        raise RefusedError(
            f"The ends of {TAGS.path(walk)} are not three steps apart, "
            f"because of the shortcut {TAGS.path(shortcut)}."
        )
    return s, t, u, v


def packing(state: State, paths: Sequence[Path]) -> dict[Path, float]:
    """How often each path counts: as often as it is listed, and more where weights leave room."""
    room, counts = dict(state.prices), Counter(paths)
    for at, path in enumerate(paths):
        for vertex in path:
            room[vertex] -= 1
            if room[vertex] < 0:
                other = next(each for each in paths[:at] if vertex in each)
                raise RefusedError(
                    f"{TAGS.path(path)} and {TAGS.path(other)} share {TAGS[vertex]}. "
                    "Deleting it would break more of the paths than it costs."
                )
    packed: dict[Path, float] = {}
    for path, count in counts.items():
        if (spare := min(room[vertex] for vertex in path)) == math.inf:
            return {path: spare}
        packed[path] = count + spare
        for vertex in path:
            room[vertex] -= spare
    return packed


def rule_step(state: State, number: int, vertex: int) -> Event:
    """The use of the rule that the vertex is a witness of. It may show that the branch fails."""
    if not (RULE_WORDS[number].witness_may_be_deleted and state.deleted >> vertex & 1):
        check_present(state, vertex)
    find = RULES[number].find
    others = (
        change for at in members(state.alive | state.deleted) for change in find(state, 1 << at)
    )
    change = next(find(state, 1 << vertex), None) or next(
        (each for each in others if _concerned(each) >> vertex & 1), None
    )
    if change is None:
        raise RefusedError(objections.why_not_at(state, number, vertex, TAGS))
    return step_of(state, number, change)


def step_of(state: State, number: int, change: Change) -> Event:
    """The step that makes a rule's change, or the dead end if that deletes a permanent vertex."""
    if change.deleted & state.permanent:
        return Event("fail", state, state, change, change.witness, reason=RULES[number].key)
    return Event("reduce", state, state.after(change), change, change.witness, rule=number)


def _concerned(change: Change) -> int:
    return change.permanent | sum(change.witness.groups)
