"""Keeps a new solution as close to an old one as its cost allows."""

from __future__ import annotations

from twoclub.core.instance import Instance


def closest(instance: Instance, old: frozenset[int], new: frozenset[int]) -> frozenset[int]:
    """A solution no dearer than ``new``, without its needless departures from ``old``.

    The vertices that both delete cut the graph into parts that can be settled apart, so each
    part may go back to ``old`` where that is still allowed and costs no more.
    """
    deleted = set(old & new)
    for part in instance.components(without=old & new):
        before, after = old.intersection(part), new.intersection(part)
        allowed = before.isdisjoint(instance.permanent)
        deleted |= before if allowed and instance.cost(before) <= instance.cost(after) else after
    return frozenset(deleted)
