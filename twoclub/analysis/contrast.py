"""Where two clusterings of one graph differ."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from twoclub.analysis.clustering import Clustering


@dataclass(frozen=True)
class Breakup:
    """What a clustering does with some vertices. ``pieces`` counts those in each cluster."""

    pieces: Counter[int]
    deleted: int
    alone: int

    @classmethod
    def of(cls, names: Iterable[str], clustering: Clustering) -> Breakup:
        """The largest piece comes first."""
        homes = [clustering.home.get(name, -1) for name in names]
        pieces = Counter(sorted(at for at in homes if 0 <= at < clustering.real))
        deleted = homes.count(-1)
        alone = len(homes) - deleted - pieces.total()
        return cls(Counter(dict(pieces.most_common())), deleted, alone)

    @property
    def main(self) -> int | None:
        """The cluster that holds most of them."""
        return next(iter(self.pieces), None)

    @property
    def lost(self) -> int:
        """How many are not in that cluster."""
        return (
            self.pieces.total() - max(self.pieces.values(), default=0) + self.deleted + self.alone
        )


def pairs_together(clustering: Clustering) -> int:
    """Of two clusterings, the one with more is the coarser."""
    return sum(size * (size - 1) // 2 for size in clustering.sizes)


@dataclass(frozen=True)
class Contrast:
    """Only clusters of two or more count, and each goes by its index."""

    coarse: Clustering
    fine: Clustering

    @cached_property
    def breakups(self) -> list[Breakup]:
        """What becomes of each coarse cluster."""
        return [Breakup.of(each, self.fine) for each in self.coarse.clusters[: self.coarse.real]]

    @cached_property
    def parents(self) -> list[int | None]:
        """For each fine cluster, the coarse one with which it shares most members, if any."""
        return [Breakup.of(each, self.coarse).main for each in self.fine.clusters[: self.fine.real]]

    @cached_property
    def most_broken(self) -> list[int]:
        """The coarse clusters that lose members, by how many."""
        broken = [at for at, each in enumerate(self.breakups) if each.lost]
        return sorted(broken, key=lambda at: -self.breakups[at].lost)

    @cached_property
    def unchanged(self) -> dict[int, int]:
        """For each coarse cluster that is also a fine one, that one."""
        sizes = self.coarse.sizes, self.fine.sizes
        whole = ((at, each.main) for at, each in enumerate(self.breakups) if not each.lost)
        return {at: own for at, own in whole if own is not None and sizes[0][at] == sizes[1][own]}

    @cached_property
    def agreed(self) -> set[str]:
        """The vertices that both delete, or leave alone, or put in clusters that match best."""

        def agrees(name: str) -> bool:
            roles = self.coarse.roles[name], self.fine.roles[name]
            if roles != ("member", "member"):
                return roles[0] == roles[1]
            parent, piece = self.coarse.home[name], self.fine.home[name]
            return self.breakups[parent].main == piece and self.parents[piece] == parent

        return set(filter(agrees, self.coarse.graph))
