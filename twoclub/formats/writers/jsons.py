"""Results as node-link JSON, as Cytoscape JSON and as a project."""

from __future__ import annotations

import json
from typing import Any

from twoclub.core.look import Look
from twoclub.core.solution import solution_fields
from twoclub.formats.drafts.values import CREATOR, json_attributes
from twoclub.formats.projects.project import Project, to_bytes
from twoclub.formats.writers.result import Result

_VERSION = 1
_EDGE_FIELDS = ("id", "key", "source", "target")
_PLAIN_GRAPH = {"generated_by": CREATOR, "directed": False, "multigraph": False}


def node_link(result: Result) -> bytes:
    """The fields of ``twoclub solve --json``, and the graph in NetworkX's node-link form."""
    nodes = [
        {"id": name, "label": name, **json_attributes(record)}
        for name, record in result.vertices(("id", "label")).items()
    ]
    edges = [
        {"source": one, "target": other, **json_attributes(record)}
        for one, other, record in result.edges(_EDGE_FIELDS)
    ]
    fields = solution_fields(result.solution, result.graph)
    graph = {"graph": result.summary(), "nodes": nodes, "edges": edges}
    return _encoded({"version": _VERSION, **fields, **_PLAIN_GRAPH, **graph})


def cytoscape(result: Result) -> bytes:
    """For Cytoscape and Cytoscape.js. NetworkX also needs each name as ``value``."""
    name_fields = ("id", "name", "label", "value")
    nodes = []
    for name, record in result.vertices((*name_fields, "parent", "source", "target")).items():
        data = json_attributes(record)
        node: dict[str, Any] = {"data": dict.fromkeys(name_fields, name) | data}
        if all(isinstance(data.get(axis), float) for axis in "xy"):
            node["position"] = {axis: data[axis] for axis in "xy"}
        nodes.append(node)
    edges = [
        {"data": {"source": one, "target": other, **json_attributes(record)}}
        for one, other, record in result.edges(_EDGE_FIELDS)
    ]
    data = {"name": result.graph.name or "twoclub result", **result.summary()}
    elements = {"nodes": nodes, "edges": edges}
    return _encoded({"format_version": "1.0", **_PLAIN_GRAPH, "data": data, "elements": elements})


def project(result: Result) -> bytes:
    """A project that holds this one result."""
    graph, solution = result.graph, result.solution
    weights = graph.nodes(data=solution.weight) if solution.weight else ()
    return to_bytes(
        Project(
            graph,
            title=graph.name,
            weights={name: int(weight) for name, weight in weights if weight not in (None, 1)},
            permanent=frozenset(map(str, solution.permanent)),
            positions=result.positions,
            results={solution.problem: solution},
            look=Look(problem=solution.problem),
        )
    )


def _encoded(document: dict[str, Any]) -> bytes:
    return (json.dumps(document, ensure_ascii=False, allow_nan=False) + "\n").encode()
