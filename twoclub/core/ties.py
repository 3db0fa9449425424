"""What all the optimal solutions of a question agree on, as far as that has been settled."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from twoclub.core.roles import Name

Fate = Literal["always", "sometimes", "never", "undecided"]
NOT_KNOWN = "not known"
_MOST_DIGITS = 15


@dataclass(frozen=True, eq=False)
class Ties:
    """As made without arguments, it knows nothing.

    ``count`` optima are known, and if ``complete`` there are no others. ``fates`` says in which of
    them a vertex is deleted. Two vertices have the same number in ``together`` exactly if they are
    in one cluster in every optimum; it lacks those that are ever deleted, or are not settled.
    """

    count: int = 0
    complete: bool = False
    fates: Mapping[Hashable, Fate] = field(default_factory=dict)
    together: Mapping[Hashable, int] = field(default_factory=dict)

    def fate(self, name: Hashable) -> Fate:
        """In which optima the vertex is deleted."""
        return self.fates.get(name, "undecided")

    def core(self, cluster: Collection[Name]) -> list[Name] | None:
        """The most members, two or more, that are together in every optimum. None if not known."""
        if any(name not in self.together and self.fate(name) != "sometimes" for name in cluster):
            return None
        sizes = Counter(self.together[name] for name in cluster if name in self.together)
        largest = min(sizes, key=lambda number: (-sizes[number], number), default=-1)
        members = [name for name in cluster if self.together.get(name) == largest]
        return members if len(members) > 1 else []

    def in_core(self, clusters: Iterable[Collection[Name]]) -> dict[Name, bool | None]:
        """For each member of a cluster of two or more; None if it is not known."""
        found: dict[Name, bool | None] = {}
        for cluster in (each for each in clusters if len(each) > 1):
            core = self.core(cluster)
            found |= dict.fromkeys(cluster, None if core is None else False)
            found |= dict.fromkeys(core or (), True)
        return found

    def how_many(self) -> str:
        """The number of optima, as in "4" or "at least 4", or else that it is not known."""
        if self.count < 2 and not self.complete:
            return NOT_KNOWN
        digits = int(math.log10(self.count))
        if digits >= _MOST_DIGITS:
            return f"at least 10^{digits}"
        return f"{'' if self.complete else 'at least '}{self.count:,}"

    def sentence(self, deleted: Collection[Hashable]) -> str:
        """How sure the optimum is that deletes these."""
        if self.how_many() == NOT_KNOWN:
            return f"Whether other solutions are as good is {NOT_KNOWN}."
        if self.count == 1:
            return "No other solution is as good."
        fates = Counter(map(self.fate, deleted))
        always = fates["always"]
        shared = f"{always:,} {'is' if always == 1 else 'are'} in all of them"
        if not (always or "undecided" in fates):
            shared = "none is in all of them"
        unsettled = f", and for {fates['undecided']:,} that is {NOT_KNOWN}" * ("undecided" in fates)
        return (
            f"One of {self.how_many()} equally good solutions. "
            f"Of its {len(deleted):,} deletion{'s' * (len(deleted) != 1)}, {shared}{unsettled}."
        )
