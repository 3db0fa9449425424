"""The project file: a graph with its weights, permanents, positions, settings and results.

It is JSON with a version. Unknown keys are ignored, so that later versions can add to it, and
results of unknown problems are left out with a note.
"""

from __future__ import annotations

import json
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.core.instance import checked_weight
from twoclub.core.look import Look
from twoclub.core.solution import Solution
from twoclub.core.workspace import Notes
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.text import shown
from twoclub.formats.drafts.values import json_attributes
from twoclub.formats.parsers.jsontext import is_simple
from twoclub.formats.projects.saved_results import restore_results, saved_result

MARK = "twoclub-project"
VERSION = 1
WEIGHT = "weight"

_T = TypeVar("_T")


@dataclass(frozen=True, eq=False)
class Project:
    """``weights`` lists only those other than 1. ``results`` is keyed by problem."""

    graph: nx.Graph
    title: str = ""
    weights: Mapping[str, int] = field(default_factory=dict)
    permanent: frozenset[str] = frozenset()
    positions: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    settings: Mapping[str, Any] = field(default_factory=dict)
    results: Mapping[str, Solution] = field(default_factory=dict)
    notes: Notes = field(default_factory=dict)
    look: Look = field(default_factory=Look)

    def weighted_graph(self) -> nx.Graph:
        """A copy of the graph with the project's weights in the vertex attribute "weight"."""
        graph = self.graph.copy()
        nx.set_node_attributes(graph, {name: self.weights.get(name, 1) for name in graph}, WEIGHT)
        return graph


def is_project(document: object) -> bool:
    """Whether the JSON data says that it is a project."""
    return isinstance(document, dict) and document.get("format") == MARK


def to_bytes(project: Project) -> bytes:
    """The file's content, with one vertex or edge on each line."""
    graph = project.graph
    index: dict[Hashable, int] = {name: at for at, name in enumerate(graph)}
    vertices = [_saved_vertex(name, project) for name in graph]
    edges = [
        [index[one], index[other], *filter(None, [json_attributes(data)])]
        for one, other, data in graph.edges(data=True)
    ]
    weighted = project.weighted_graph() if project.results else graph
    head = {
        "format": MARK,
        "version": VERSION,
        "title": project.title,
        "settings": dict(project.settings),
        **({"notes": project.notes} if project.notes else {}),
        **({"look": look} if (look := project.look.fields()) else {}),
        "results": {key: saved_result(found, weighted) for key, found in project.results.items()},
    }
    encode = json.JSONEncoder(ensure_ascii=False).encode
    parts = [f"{encode(key)}: {encode(value)}" for key, value in head.items()]
    for key, items in ("vertices", vertices), ("edges", edges):
        parts.append(f'"{key}": [\n' + ",\n".join(map(encode, items)) + "\n]")
    data = ("{\n" + ",\n".join(parts) + "\n}\n").encode()
    limits.check_size(len(data), "The project could not be opened again: it")
    return data


def from_document(document: Any) -> tuple[Project, list[str]]:
    """The project in the JSON data, and notes on the results that did not stand up."""
    if not is_project(document):
        raise InputError("The file is not a twoclub project.")
    version = _expect(document.get("version"), int, "the version")
    if not 1 <= version <= VERSION:
        raise InputError(f"The project has version {shown(version)}; update twoclub to open it.")
    vertices = _expect(document.get("vertices"), list, "the list of vertices")
    graph = _graph(vertices, _expect(document.get("edges"), list, "the list of edges"))
    named = dict(zip(graph, vertices, strict=True))
    weights = {name: checked_weight(name, found.get("weight", 1)) for name, found in named.items()}
    results: dict[str, Solution] = {}
    project = Project(
        graph=graph,
        title=_expect(document.get("title", ""), str, "the title"),
        weights={name: weight for name, weight in weights.items() if weight != 1},
        permanent=frozenset(
            name
            for name, found in named.items()
            if _expect(found.get("permanent", False), bool, f"the permanence of {shown(name)}")
        ),
        positions={
            name: _position(name, found["position"])
            for name, found in named.items()
            if "position" in found
        },
        settings=_settings(document.get("settings", {})),
        results=results,
        notes=checked_notes(document.get("notes", {})),
        look=Look.from_fields(document.get("look", {})),
    )
    saved = _expect(document.get("results", {}), dict, "the results")
    notes: list[str] = []
    if saved:
        restored, notes = restore_results(
            saved, project.weighted_graph(), WEIGHT, project.permanent
        )
        results.update(restored)
    return project, notes


def checked_notes(saved: object) -> Notes:
    """The notes on steps, or an error if one lacks its title or text."""
    return {
        step: {
            part: _expect(_expect(note, dict, "a note").get(part), str, f"the {part} of a note")
            for part in ("title", "text")
        }
        for step, note in _expect(saved, dict, "the set of notes").items()
    }


def _saved_vertex(name: str, project: Project) -> dict[str, Any]:
    saved: dict[str, Any] = {"name": name}
    if project.weights.get(name, 1) != 1:
        saved["weight"] = project.weights[name]
    if name in project.permanent:
        saved["permanent"] = True
    if name in project.positions:
        saved["position"] = [float(value) for value in project.positions[name]]
    if attributes := json_attributes(project.graph.nodes[name]):
        saved["attributes"] = attributes
    return saved


def _expect(value: object, kind: type[_T], what: str) -> _T:
    if type(value) is not kind:
        raise InputError(f"The project is damaged: {what} is missing or of the wrong type.")
    return value


def _graph(vertices: list[Any], edges: list[Any]) -> nx.Graph:
    for items, limit, what in (
        (vertices, limits.MAX_VERTICES, "vertices"),
        (edges, limits.MAX_EDGES, "edges"),
    ):
        if len(items) > limit:
            raise limits.too_many(limit, what)
    graph = nx.Graph()
    for at, vertex in enumerate(vertices, 1):
        name = _expect(_expect(vertex, dict, f"vertex {at}").get("name"), str, f"name {at}")
        if name in graph:
            raise InputError(f"The project is damaged: it has two vertices {shown(name)}.")
        graph.add_nodes_from([(name, _attributes(vertex.get("attributes", {})))])
    names = list(graph)
    for at, edge in enumerate(edges, 1):
        ends = edge[:2] if isinstance(edge, list) else []
        if len(ends) < 2 or not all(type(end) is int and 0 <= end < len(names) for end in ends):
            raise InputError(
                f"The project is damaged: edge {at} does not join two of its vertices."
            )
        if ends[0] != ends[1]:
            data = _attributes(edge[2]) if len(edge) > 2 else {}
            graph.add_edges_from([(names[ends[0]], names[ends[1]], data)])
    return graph


def _attributes(saved: object) -> dict[str, Any]:
    found = _expect(saved, dict, "a set of attributes")
    return {name: value for name, value in found.items() if is_simple(value)}


def _position(name: str, saved: object) -> tuple[float, float]:
    values = _expect(saved, list, f"the position of {shown(name)}")
    if len(values) != 2 or not all(type(at) in (int, float) and abs(at) < 1e15 for at in values):
        raise InputError(f"The project is damaged: the position of {shown(name)} is not x and y.")
    return float(values[0]), float(values[1])


def _settings(saved: object) -> dict[str, Any]:
    settings = _expect(saved, dict, "the settings")
    level: list[Any] = [settings]
    for _ in range(limits.MAX_DEPTH):
        nested = (item.values() if isinstance(item, dict) else item for item in level)
        level = [item for items in nested for item in items if isinstance(item, dict | list)]
    if level:
        raise InputError("The project is damaged: its settings are nested too deeply.")
    return settings
