"""A graph and its solution, as the attributes that every export writes."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, get_args

import networkx as nx

from twoclub.core.attaching import attached
from twoclub.core.problems import PROBLEMS
from twoclub.core.roles import Counts, Role, roles_of
from twoclub.core.solution import Solution
from twoclub.core.ties import NOT_KNOWN, Ties
from twoclub.formats.drafts.values import Scalar, scalar

Positions = Mapping[str, tuple[float, float]]
Record = dict[str, Any]

TIE_COLUMNS = "deleted_in_optima", "in_core"
_YES_OR_NO = {True: "yes", False: "no", None: NOT_KNOWN}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Extras:
    """``run`` says how the result came about, and ``ties`` what other optima agree on."""

    run: Mapping[str, Scalar] = field(default_factory=dict)
    ties: Ties = field(default_factory=Ties)
    attach: bool = False


@dataclass(frozen=True)
class Result:
    """Clusters are numbered from 1, largest first; a deleted vertex has cluster 0."""

    graph: nx.Graph
    solution: Solution
    positions: Positions
    extras: Extras = field(default_factory=Extras)

    def summary(self) -> dict[str, Scalar]:
        """What was asked and how good the answer is."""
        fields = ("problem", "status", "cost", "lower_bound")
        values = {name: getattr(self.solution, name) for name in fields}
        return {name: value for name, value in values.items() if value is not None}

    @cached_property
    def roles(self) -> dict[Hashable, Role]:
        """Empty without a solution."""
        degrees = {
            name: len(near) - 1 if name in near else len(near)
            for name, near in self.graph.adjacency()
        }
        return {} if self.solution.cost is None else roles_of(degrees, self.solution.clusters)

    def counts(self) -> Counts:
        """The figures that the pages give."""
        return Counts.of(self.roles.values(), self.solution.clusters)

    @cached_property
    def role_column(self) -> str:
        """A file's own "role" keeps its name, unless it is that of an earlier result."""
        own = (
            value
            for _, data in self.graph.nodes(data=True)
            for key, value in data.items()
            if str(key).lower() == "role"
        )
        is_ours = all(value is None or str(value) in get_args(Role) for value in own)
        return "role" if is_ours else "role_in_result"

    def vertices(self, reserved: Collection[str]) -> dict[str, Record]:
        """Each vertex's result and own attributes; ``reserved`` names belong to the format."""
        solution = self.solution
        home = {name: at for at, cluster in enumerate(solution.clusters, 1) for name in cluster}
        ours = ["cluster", "deleted", *(["permanent"] if solution.permanent else [])]
        if self.extras.attach:
            ours += ["group", "attached"]
        ours += [self.role_column, *TIE_COLUMNS]
        joins = attached(self.graph.adj, solution.clusters) if self.extras.attach else {}
        names = _free_names((data for _, data in self.graph.nodes(data=True)), [*ours, *reserved])
        records, in_core = {}, self.extras.ties.in_core(solution.clusters)
        for vertex, data in self.graph.nodes(data=True):
            record: Record = {}
            if solution.cost is not None:
                record.update(cluster=home.get(vertex, 0), deleted=vertex in solution.deleted)
            if self.extras.attach:
                group = joins[vertex] + 1 if vertex in joins else home.get(vertex, 0)
                record.update(group=group, attached=vertex in joins)
            if solution.permanent:
                record["permanent"] = vertex in solution.permanent
            record.update((names[key], value) for key, value in data.items() if value is not None)
            if vertex in self.positions:
                record["x"], record["y"] = map(float, self.positions[vertex])
            if vertex in self.roles:
                record[self.role_column] = self.roles[vertex]
            if self.extras.ties.fates:
                record["deleted_in_optima"] = self.extras.ties.fate(vertex)
                record["in_core"] = _YES_OR_NO[in_core.get(vertex, False)]
            records[str(vertex)] = record
        return records

    def edges(self, reserved: Collection[str]) -> list[tuple[str, str, Record]]:
        """Every edge of the input with its own attributes, and for editing the inserted ones."""
        edges, solution = self.graph.edges(data=True), self.solution
        editing = bool(PROBLEMS[solution.problem].edits)
        taken = [*reserved, "edit"] if editing else [*reserved]
        names = _free_names((data for _, _, data in edges), taken)
        listed = []
        for one, other, data in edges:
            record = {names[key]: data[key] for key in data if data[key] is not None}
            if editing:
                stays = solution.removed.isdisjoint([(one, other), (other, one)])
                record["edit"] = "kept" if stays else "removed"
            listed.append((str(one), str(other), record))
        return listed + [
            (one, other, {"edit": edit}) for edit, one, other in self.edits() if edit == "inserted"
        ]

    def edits(self) -> list[tuple[str, str, str]]:
        """Each change as "inserted" or "removed", and the two ends."""
        changes = {"inserted": self.solution.inserted, "removed": self.solution.removed}
        return sorted(
            (edit, str(one), str(other)) for edit, edges in changes.items() for one, other in edges
        )


def printable(value: object) -> str:
    """The value as text, with U+FFFD for the control characters that XML cannot hold."""
    plain = scalar(value)
    return _NOT_XML.sub("\ufffd", str(plain).lower() if isinstance(plain, bool) else str(plain))


def _free_names(
    records: Iterable[Mapping[Hashable, object]], reserved: Collection[str]
) -> dict[Hashable, str]:
    """A name for each attribute: its own, or "cluster_in_file" where that is taken."""
    keys = {key: None for record in records for key in record}
    taken = {str(key) for key in keys}
    names = {}
    for key in keys:
        name = str(key)
        if name.lower() in reserved:
            while name in taken:
                name += "_in_file"
            taken.add(name)
        names[key] = name
    return names
