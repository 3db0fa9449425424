"""What an engine finds (by vertex number) and what the user gets (by vertex name)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from twoclub.core.attaching import attached
from twoclub.core.garbage import uncollected
from twoclub.core.instance import Instance, Weight
from twoclub.core.problems import PROBLEMS
from twoclub.core.roles import Counts, Role, roles_of

if TYPE_CHECKING:
    import pandas as pd

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Pair = tuple[int, int]
Edge = tuple[Hashable, Hashable]


@dataclass(frozen=True)
class Outcome:
    """An engine's best knowledge of an instance, not yet verified.

    ``deleted`` is None while no solution is known. ``lower_bound`` and ``infeasible`` are proven.
    ``stats`` holds the engine's counters and timers by name.

    The problems that change edges delete no vertex. Their ``edits`` are pairs that change, lower
    vertex first. With ``homes``, which labels each vertex's cluster, the edges between clusters go
    too without being listed, as there can be a million of them.
    """

    deleted: frozenset[int] | None = None
    lower_bound: int = 0
    infeasible: bool = False
    stats: Mapping[str, float] = field(default_factory=dict)
    edits: frozenset[Pair] = frozenset()
    homes: Sequence[int] | None = None

    def has_solution_of(self, other: Outcome) -> bool:
        """Whether the two differ at most in their bounds and statistics."""
        return (self.deleted, self.edits, self.homes) == (other.deleted, other.edits, other.homes)


def grouped(homes: Sequence[int]) -> list[list[int]]:
    """The vertices that share a label, by smallest vertex."""
    groups: dict[int, list[int]] = {}
    for vertex, home in enumerate(homes):
        groups.setdefault(home, []).append(vertex)
    return list(groups.values())


@dataclass(frozen=True, repr=False)
class Solution:
    """A verified answer, in the user's own vertex names.

    ``status`` is ``"optimal"`` (proven), ``"feasible"`` (valid, but stopped before a proof),
    ``"infeasible"`` (the permanent vertices allow no solution) or ``"unknown"`` (stopped before
    either was found). In the last two cases ``cost`` is None and there are no clusters.
    ``clusters`` lists the largest first and includes singletons. ``problem``, ``weight`` and
    ``permanent`` record the question, so that the answer can be verified again. Editing deletes
    no vertex; its ``inserted`` and ``removed`` edges list their ends in the graph's order.
    """

    problem: str
    status: Status
    cost: int | None
    lower_bound: int
    deleted: frozenset[Hashable]
    clusters: list[frozenset[Hashable]]
    seconds: float
    weight: Weight = None
    permanent: frozenset[Hashable] = frozenset()
    inserted: frozenset[Edge] = frozenset()
    removed: frozenset[Edge] = frozenset()
    _stats: Mapping[str, float] = field(default_factory=dict, repr=False, compare=False)
    _graph: Instance | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        problem = PROBLEMS[self.problem]
        if self.cost is None:
            return f"<{problem.name} result: {self.status}, lower bound {self.lower_bound:,}>"
        bound = "" if self.status == "optimal" else f", lower bound {self.lower_bound:,}"
        changes = ", ".join(f"{len(getattr(self, each)):,} {each}" for each in problem.changes)
        sizes = [len(cluster) for cluster in self.clusters if len(cluster) > 1]
        listed = ", ".join(map(str, sizes[:5])) + (", ..." if len(sizes) > 5 else "")
        return (
            f"<{problem.name} solution: {self.status}, cost {self.cost:,}{bound}; {changes}; "
            f"{len(sizes):,} cluster{'s' * (len(sizes) != 1)} ({listed})"
            f"{''.join(f', {each}' for each in counts_of(self).singles())}>"
        )

    def labels(self, *, attach: bool = False) -> dict[Hashable, int | None]:
        """Each vertex's cluster, numbered from 1 as in ``clusters``, or None if it is deleted.

        With ``attach``, each deleted or single vertex gets the cluster that holds most of its
        neighbours. Those groups are no longer 2-clubs.
        """
        if self.cost is None:
            raise ValueError(f"A result that is {self.status} has no clusters.")
        home = {name: at for at, cluster in enumerate(self.clusters) for name in cluster}
        names = self._graph.names if self._graph else (*home, *self.deleted)
        if attach and self._graph is not None:
            rows = zip(names, self._graph.neighbours, strict=True)
            home |= attached({name: [names[v] for v in row] for name, row in rows}, self.clusters)
        return {name: home[name] + 1 if name in home else None for name in names}

    def to_frame(self) -> pd.DataFrame:
        """A row for each vertex: ``cluster``, ``deleted``, ``group`` (with attaching), ``role``.

        The role is "member", "deleted", "alone" (left so by the changes) or "isolated".
        """
        import pandas as pd

        labels = self.labels()
        columns = {
            "cluster": pd.array(list(labels.values()), "Int64"),
            "deleted": [name in self.deleted for name in labels],
            "group": pd.array(list(self.labels(attach=True).values()), "Int64"),
            "role": list(map(_roles(self).__getitem__, labels)),
        }
        return pd.DataFrame(columns, pd.Index(list(labels), name="vertex", tupleize_cols=False))


def counts_of(solution: Solution) -> Counts:
    """Its clusters, and how many vertices have each role."""
    return Counts.of(_roles(solution).values(), solution.clusters)


def _roles(solution: Solution) -> dict[Hashable, Role]:
    if (graph := solution._graph) is None:  # then nothing tells the isolated from those left alone
        names = [*solution.deleted, *(name for each in solution.clusters for name in each)]
        return roles_of(dict.fromkeys(names, 1), solution.clusters)
    return roles_of(
        dict(zip(graph.names, map(len, graph.neighbours), strict=True)), solution.clusters
    )


def with_bound(solution: Solution, bound: int) -> Solution:
    """The solution, once it is proven that none costs less than ``bound``."""
    if bound <= solution.lower_bound:
        return solution
    if solution.cost is not None and bound > solution.cost:
        raise RuntimeError(
            f"Bug in twoclub: a bound of {bound} is above a cost of {solution.cost}."
        )
    status: Status = "optimal" if bound == solution.cost else solution.status
    return replace(solution, lower_bound=bound, status=status)


def better(known: Solution | None, found: Solution) -> Solution:
    """The cheaper of two answers to one question, with the higher bound. A tie keeps ``known``."""
    if known is None or found.status == "infeasible":
        return found
    wins = found.cost is not None and (known.cost is None or found.cost < known.cost)
    return with_bound(found if wins else known, max(known.lower_bound, found.lower_bound))


@uncollected()
def solution_fields(solution: Solution, order: Iterable[Hashable]) -> dict[str, Any]:
    """The solution as plain data for JSON, with names as strings, listed as in ``order``."""
    rank = {name: position for position, name in enumerate(order)}
    texts, size = list(map(str, rank)), len(rank)

    def listed(names: Iterable[Hashable]) -> list[str]:
        return [texts[at] for at in sorted(map(rank.__getitem__, names))]

    def paired(edges: Iterable[Edge]) -> list[list[str]]:
        ends = ((rank[one], rank[other]) for one, other in edges)
        codes = sorted([a * size + b if a < b else b * size + a for a, b in ends])
        return [[texts[code // size], texts[code % size]] for code in codes]

    edits = {"inserted": paired(solution.inserted), "removed": paired(solution.removed)}
    return {
        "problem": solution.problem,
        "status": solution.status,
        "cost": solution.cost,
        "lower_bound": solution.lower_bound,
        "deleted": listed(solution.deleted),
        "clusters": [listed(cluster) for cluster in solution.clusters],
        "seconds": solution.seconds,
        **(edits if PROBLEMS[solution.problem].edits else {}),
    }
