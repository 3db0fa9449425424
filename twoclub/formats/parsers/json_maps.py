"""JSON that leads from each vertex to its neighbours, rewritten as nodes and edges."""

from __future__ import annotations

from typing import Any

from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.parsers.jsontext import flat, kept, key_of


def is_map(document: Any) -> bool:
    """Whether the keys are vertices, since what they lead to names them again; or a tree."""
    rows = list(document.values())[:100] if isinstance(document, dict) else []
    if rows and isinstance(document.get("children"), list):
        return True
    return any(name in document for row in rows for name, _ in _neighbours(row) or ())


def from_neighbours(document: Any, draft: Draft) -> Attributes | None:
    """A mapping from each vertex to its neighbours, or a tree of children."""
    for _ in range(3):
        if not isinstance(document, dict) or not document:
            return None
        if isinstance(document.get("children"), list):
            return _from_tree(document)
        inner = [value for value in document.values() if isinstance(value, dict)]
        rows = {name: _neighbours(row) for name, row in document.items()}
        if None not in rows.values() and (is_map(document) or not any(map(is_map, inner))):
            edges = [
                found | {"source": name, "target": other}
                for name, row in rows.items()
                for other, found in row or ()
            ]
            draft.zero_is_no_tie = draft.both_ways = True
            names = dict.fromkeys([*document, *(edge["target"] for edge in edges)])
            return {"nodes": list(filter(None, names)), "edges": edges}
        document = max(inner, key=len, default=None)
    return None


def _neighbours(row: Any) -> list[tuple[str, Attributes]] | None:
    """Each with its edge's attributes."""

    def about(value: Any) -> Attributes:
        if isinstance(value, dict):
            return value
        return {"weight": int(value) if isinstance(value, bool) else value}

    if isinstance(row, dict):
        return [(name, about(value)) for name, value in row.items() if value is not None]
    if not isinstance(row, list):
        return None
    return [
        (key_of(item[0]), about(item[1] if item[1:] else {}))
        if isinstance(item, list) and item
        else (key_of(item), flat(item))
        for item in row
    ]


def _from_tree(root: Attributes) -> Attributes:
    nodes, edges = [root], []
    for parent, node in enumerate(nodes):
        children = node.get("children")
        for child in children if isinstance(children, list) else ():
            edges.append([parent, len(nodes)])
            nodes.append(child if isinstance(child, dict) else {"name": child})
    named = ({"name": key_of(node)} | node | {"id": at} for at, node in enumerate(nodes))
    return {"nodes": [kept(node, ("children",)) for node in named], "edges": edges}
