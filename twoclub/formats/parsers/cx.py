"""CX and CX2, the JSON of NDEx and Cytoscape, rewritten as nodes and edges."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from twoclub.formats.drafts.naming import as_name
from twoclub.formats.drafts.text import typed
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.parsers.jsontext import is_simple

_MARKS = {"CXVersion", "numberVerification", "metaData", "nodes"}
_SHORT = {"@id": "id", "n": "name", "r": "represents", "i": "interaction"}
_SHORT |= {"s": "source", "t": "target"}  # so that no attribute is taken for an end


def is_cx(document: Any) -> bool:
    """Whether it is a list of aspects."""
    if not isinstance(document, list) or not all(isinstance(each, dict) for each in document[:9]):
        return False
    return any(each.keys() & _MARKS and len(each) <= 2 for each in document[:1]) and any(
        isinstance(each.get("nodes", each.get("metaData")), list) for each in document[:9]
    )


def as_node_link(document: list[Any]) -> Attributes:
    """An aspect may come in several fragments."""
    aspects: dict[str, list[Attributes]] = defaultdict(list)
    for fragment in document:
        for name, items in fragment.items() if isinstance(fragment, dict) else ():
            if isinstance(items, list):
                aspects[name] += [item for item in items if isinstance(item, dict)]
    graph = {}
    for kind in "node", "edge":
        declared = {
            name: rules
            for each in aspects["attributeDeclarations"]
            for name, rules in _mapping(each.get(f"{kind}s")).items()
        }
        graph[f"{kind}s"] = [_element(item, declared) for item in aspects[f"{kind}s"]]
        by_id = {as_name(item.get("id")): item for item in graph[f"{kind}s"]}
        for each in aspects[f"{kind}Attributes"]:
            value = each.get("v")
            if isinstance(value, str) and each.get("d") in ("double", "integer", "long"):
                value = typed(value)
            by_id.get(as_name(each.get("po")), {}).setdefault(as_name(each.get("n")), value)
        for each in aspects["cartesianLayout"] if kind == "node" else ():
            by_id.get(as_name(each.get("node")), {}).update(x=each.get("x"), y=each.get("y"))
    return graph


def _element(item: Attributes, declared: Attributes) -> Attributes:
    """CX2 keeps the attributes under ``v``, perhaps by an alias and without their defaults."""
    values = dict(_mapping(item.get("v")))
    for name, rules in declared.items():
        alias = as_name(_mapping(rules).get("a")) or name
        if is_simple(value := values.pop(alias, values.get(name, _mapping(rules).get("v")))):
            values[name] = value
    values = {name: value for name, value in values.items() if name not in ("source", "target")}
    return values | {_SHORT.get(key, key): value for key, value in item.items() if key != "v"}


def _mapping(value: Any) -> Attributes:
    return value if isinstance(value, dict) else {}
