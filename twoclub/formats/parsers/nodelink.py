"""Graphs in JSON: node-link (D3, NetworkX, Kumu, VOSviewer and others), Cytoscape's, and maps."""

from __future__ import annotations

import math
from typing import Any

from twoclub.core.errors import InputError
from twoclub.formats.drafts import blanks
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.naming import as_name
from twoclub.formats.drafts.text import fault, is_count, shown
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.parsers import cx, json_tables
from twoclub.formats.parsers.json_maps import from_neighbours, is_map
from twoclub.formats.parsers.jsontext import ID_KEYS, flat, kept, key_of, line_of
from twoclub.formats.tables.rows import Table

_END_KEYS = (("source", "target"), ("from", "to"), ("Source", "Target"), ("s", "t"))
_NODE_LISTS = ("nodes", "vertices", "elements", "items", "Nodes")
_EDGE_LISTS = ("links", "edges", "connections", "relationships", "Links", "Edges")


def parse(document: Any, text: str, draft: Draft) -> tuple[str, Table | None]:
    """The key of the format that the document turns out to be, and a table if it is one.

    Anything else goes into the draft.
    """
    if cx.is_cx(document):
        graph = cx.as_node_link(document)
        _fill(graph["nodes"], graph["edges"], text, draft)
        return "cx", None
    found = _node_link_in(document, draft)
    if found is None:
        table = json_tables.table_in(document)
        found = from_neighbours(document, draft) if table is None or is_map(document) else None
        if found is None and table is not None:
            return "json", table
    if found is None:
        raise InputError("The JSON holds no graph: no nodes and links, no records and no matrix.")
    nodes: list[Attributes] | None
    cytoscape = "elements" in found and not found.keys() & _EDGE_LISTS
    nodes, edges = _elements(found["elements"]) if cytoscape else _nodes_and_edges(found)
    options = found.get("options")
    draft.directed = found.get("directed") is True or (
        isinstance(options, dict) and options.get("type") == "directed"
    )
    draft.creator = as_name(found.get("generated_by"))
    _fill(nodes, edges, text, draft)
    return "cyjs" if cytoscape else "json", None


def _node_link_in(document: Any, draft: Draft, depth: int = 0) -> Attributes | None:
    """The object with the list of edges, wherever a format puts it."""
    if isinstance(document, list) and document and not depth:
        first = document[0]
        if isinstance(first, dict) and "data" in first:
            return {"elements": document}
        if isinstance(first, list):
            is_edge = len(first) == 2 or any(isinstance(item, dict | list) for item in first)
        else:
            is_edge = isinstance(first, dict) and _known_ends(first) is not None
        return {"edges": document} if is_edge else None
    if not isinstance(document, dict) or depth > 2:
        return None
    rows = document.get("adjacency")
    if "nodes" in document and isinstance(rows, list) and all(map(_holds_edges, rows)):
        return document
    if "elements" in document or any(_holds_edges(document.get(key)) for key in _EDGE_LISTS):
        return document
    graphs = document.get("graphs")
    inner = graphs if isinstance(graphs, list) else document.values()
    found = [each for item in inner if (each := _node_link_in(item, draft, depth + 1))]
    if len(found) > 1:
        draft.note(f"The file holds {len(found):,} graphs; the first was read.")
    return found[0] if found else None


def _holds_edges(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict | list) for item in value[:1])


def _elements(elements: Any) -> tuple[list[Attributes], list[Attributes]]:
    if isinstance(elements, dict):
        items = _listed(elements.get("nodes"), "nodes") + _listed(elements.get("edges"), "edges")
        count = len(elements.get("nodes") or ())
        kinds = [at >= count for at in range(len(items))]
    else:
        items = _listed(elements, "elements")
        kinds = [flat(item).keys() >= {"source", "target"} for item in items]
    found = [
        flat({key: item.get(key) for key in ("data", "position")})
        if isinstance(item, dict) and "data" in item
        else flat(item)
        for item in items
    ]
    nodes = [item for item, is_edge in zip(found, kinds, strict=True) if not is_edge]
    edges = [item for item, is_edge in zip(found, kinds, strict=True) if is_edge]
    # A compound node is a box around others, and a vertex only if it has edges.
    boxes = {as_name(node.get("parent")) for node in nodes} - {""}
    boxes -= {as_name(edge.get(end)) for edge in edges for end in ("source", "target")}
    return [node for node in nodes if as_name(node.get("id")) not in boxes], edges


def _nodes_and_edges(document: Attributes) -> tuple[list[Attributes] | None, list[Attributes]]:
    nodes = next((document[key] for key in _NODE_LISTS if key in document), None)
    if isinstance(nodes, dict):
        nodes = [flat(item) | {"id": key} for key, item in nodes.items()]
    if nodes is not None:
        nodes = [
            flat(item) if isinstance(item, dict) else {"id": item}
            for item in _listed(nodes, "nodes")
        ]
    if nodes and "adjacency" in document:  # NetworkX's adjacency_data
        rows = zip(nodes, _listed(document["adjacency"], "adjacency"), strict=False)
        return nodes, [
            _edge(item) | {"source": node.get("id"), "target": flat(item).get("id"), "id": None}
            for node, row in rows
            for item in _listed(row, "adjacency")
        ]
    key = next((key for key in _EDGE_LISTS if _holds_edges(document.get(key))), None)
    if key is None:
        raise InputError("The JSON has nodes but neither 'links' nor 'edges'.")
    return nodes, [_edge(item) for item in _listed(document[key], key)]


def _listed(value: Any, what: str) -> list[Any]:
    if value is not None and not isinstance(value, list):
        raise InputError(f"In the JSON, {what!r} must be a list.")
    return value or []


def _edge(item: Any) -> Attributes:
    if isinstance(item, list):
        rest = item[2] if len(item) > 2 else {}
        ends = dict(zip(("source", "target"), item, strict=False))
        return (rest if isinstance(rest, dict) else {"weight": rest}) | ends
    return flat(item)


def _known_ends(edge: Attributes) -> tuple[str, str] | None:
    return next((pair for pair in _END_KEYS if edge.keys() >= set(pair)), None)


def _fill(nodes: list[Attributes] | None, edges: list[Attributes], text: str, draft: Draft) -> None:
    names = next(filter(None, map(_known_ends, edges[:10])), None)
    if names is None and edges and (names := json_tables.end_keys(edges)):
        draft.note(f"Edges join {shown(names[0])} and {shown(names[1])}.")
    names = names or _END_KEYS[0]
    ends = [[key_of(edge.get(name)) for name in names] for edge in edges]
    numeric = all(type(edge.get(name)) is int for edge in edges for name in names)
    lookup = None if nodes is None else _declare(nodes, ends, numeric, text, draft)

    def vertex(key: str) -> int:
        if lookup is None:
            return draft.vertex(key)
        return lookup[key] if key in lookup else draft.refer(key)

    for at, (edge, pair) in enumerate(zip(edges, ends, strict=True)):
        for name in names:
            if name not in edge:
                raise fault(line_of(text, names[0], at), f"edge {at + 1} has no {name}")
        vertices = [vertex(key) for key in pair if key]
        if len(vertices) < 2:
            draft.dropped[blanks.REASON] += 1
        else:
            draft.edge(vertices[0], vertices[1], math.nan, kept(edge, (*names, "id", "key")))
    draft.check_references()
    if nodes is None:
        blanks.tidy(draft, text)


def _declare(
    nodes: list[Attributes], ends: list[list[str]], numeric: bool, text: str, draft: Draft
) -> dict[str, int]:
    """Add the vertices, and return what the edges call them: by id, by name or by position."""
    id_key = next((key for key in ID_KEYS if nodes and key in nodes[0]), None)
    mentioned = {key for pair in ends for key in pair if key}
    if id_key is None and not numeric:
        id_key = next((key for key in ("name", "label") if nodes and key in nodes[0]), None)
    for at, node in enumerate(nodes):
        key = key_of(node.get(id_key)) if id_key else str(at)
        if not key or key in draft.index:
            cause = (
                f"the vertex id {shown(key)} is declared twice"
                if key
                else f"node {at + 1} has no id"
            )
            raise fault(line_of(text, id_key or "", at), cause)
        copies = [name for name in ("name", "value") if node.get(name) == node.get("label") == key]
        draft.describe(draft.vertex(key), kept(node, (id_key, *copies)))
    if mentioned <= draft.index.keys():
        return draft.index
    for field in "name", "label":
        by_name = {key_of(node.get(field)): at for at, node in enumerate(nodes)}
        matches = len(mentioned & by_name.keys())
        if len(by_name) == len(nodes) and matches > len(mentioned & draft.index.keys()):
            return by_name
    # Numbers that are no ids are positions in the list, as in early D3 and NetworkX 1.
    in_range = numeric and all(is_count(key) and int(key) < len(nodes) for key in mentioned)
    if in_range and ("0" in mentioned or not mentioned & draft.index.keys()):
        draft.note("Edges give their ends as positions in the list of nodes, counted from 0.")
        return {str(at): at for at in range(len(nodes))}
    return draft.index
