"""GEXF 1.1 to 1.3."""

from __future__ import annotations

import math

from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.naming import as_name
from twoclub.formats.drafts.text import number
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.drafts.xmlwalk import XmlWalker, converted

_MAX_DEFAULTS = 200


def parse(text: str, draft: Draft) -> None:
    """Read every node and edge, whatever its time span or its place in a hierarchy."""
    walker = _GexfWalker(draft)
    walker.walk(text)
    if not walker.has_graph:
        raise InputError("The file has no <graph> element, so it is not GEXF.")
    draft.check_references()
    if walker.has_weights:  # Gephi leaves out the weights that are 1
        for row in range(len(draft.sources)):
            draft.edge_attributes.setdefault(row, {}).setdefault("weight", 1.0)


class _GexfWalker(XmlWalker):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.draft = draft
        self.has_graph = self.has_weights = False
        self.edge_type = "undirected"
        self.domain = "node"
        self.column = ("", "")
        self.columns: dict[tuple[str, str], tuple[str, str]] = {}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        self.items: list[tuple[str, list[int], Attributes]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "graph":
            self.has_graph = True
            self.edge_type = attributes.get("defaultedgetype", "undirected")
            if attributes.get("mode") == "dynamic":
                self.draft.note("Time spans were ignored: every vertex and edge is included.")
        elif tag == "attributes":
            self.domain = "edge" if attributes.get("class") == "edge" else "node"
        elif tag == "attribute":
            key = attributes.get("id", "")
            self.column = attributes.get("title") or key, attributes.get("type", "string")
            self.columns[self.domain, key] = self.column
        elif tag == "node":
            vertex = self.draft.declare(self.required(attributes, "id", tag), self.line)
            if label := as_name(attributes.get("label")):
                self.draft.labels[vertex] = label
            self.items.append((tag, [vertex], dict(self.defaults[tag])))
        elif tag == "edge":
            self._open_edge(attributes)
        elif self.items:
            self._describe(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag == "node":
            _, (vertex,), found = self.items.pop()
            self.draft.describe(vertex, found)
        elif tag == "edge":
            _, (one, other), found = self.items.pop()
            self.draft.edge(one, other, math.nan, found)
        elif tag == "creator":
            self.draft.creator = text
        elif tag == "default" and text and len(self.defaults[self.domain]) < _MAX_DEFAULTS:
            name, kind = self.column
            self.defaults[self.domain][name] = converted(text, kind)

    def _open_edge(self, attributes: dict[str, str]) -> None:
        keys = [self.required(attributes, end, "edge") for end in ("source", "target")]
        found = dict(self.defaults["edge"])
        for name, kind in ("weight", "double"), ("label", "string"), ("kind", "string"):
            if attributes.get(name):
                found[name] = converted(attributes[name], kind)
        self.has_weights |= "weight" in attributes
        self.draft.directed |= attributes.get("type", self.edge_type) == "directed"
        self.items.append(("edge", [self.draft.refer(key) for key in keys], found))

    def _describe(self, tag: str, attributes: dict[str, str]) -> None:
        domain, _, found = self.items[-1]
        if tag == "attvalue":
            key = attributes.get("for", attributes.get("id", ""))
            name, kind = self.columns.get((domain, key), (key, "string"))
            if value := attributes.get("value"):
                found[name] = converted(value, kind)
        elif tag == "position":
            x, y = number(attributes.get("x", "")), number(attributes.get("y", ""))
            if x is not None and y is not None:
                found.update(x=x, y=0.0 - y)  # Gephi's y points up
