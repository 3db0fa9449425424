"""What has become of each vertex. Every count that people see is in these four words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, TypeVar

Role = Literal["member", "deleted", "alone", "isolated"]
Name = TypeVar("Name", bound=Hashable)


def roles_of(degrees: Mapping[Name, int], clusters: Iterable[Collection[Name]]) -> dict[Name, Role]:
    """A member's cluster has two or more. One that is left alone had a neighbour in the input."""
    sizes = {name: len(cluster) for cluster in clusters for name in cluster}
    roles: dict[Name, Role] = {}
    for name, degree in degrees.items():
        if name not in sizes:
            roles[name] = "deleted"
        elif sizes[name] > 1:
            roles[name] = "member"
        else:
            roles[name] = "alone" if degree else "isolated"
    return roles


@dataclass(frozen=True)
class Counts:
    """``clusters`` are those of two or more."""

    clusters: int
    members: int
    deleted: int
    alone: int
    isolated: int

    @classmethod
    def of(cls, roles: Iterable[Role], clusters: Iterable[Collection[Hashable]]) -> Counts:
        """From each vertex's role."""
        found, real = Counter(roles), sum(len(cluster) > 1 for cluster in clusters)
        return cls(real, found["member"], found["deleted"], found["alone"], found["isolated"])

    def singles(self) -> list[str]:
        """Those that are kept but in no cluster, as in ["3 left alone", "2 isolated"]."""
        words = {"left alone": self.alone, "isolated": self.isolated}
        return [f"{count:,} {word}" for word, count in words.items() if count]
