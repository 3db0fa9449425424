"""XGMML, as Cytoscape writes it."""

from __future__ import annotations

import math

from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import number
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.drafts.xmlwalk import XmlWalker, converted


def parse(text: str, draft: Draft) -> None:
    """Nested graphs are flattened."""
    walker = _XgmmlWalker(draft)
    walker.walk(text)
    if not walker.has_graph:
        raise InputError("The file has no <graph> element, so it is not XGMML.")
    draft.check_references()


class _XgmmlWalker(XmlWalker):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.draft, self.has_graph = draft, False
        # The open nodes and edges, each with its vertices; a link to one elsewhere has none.
        self.items: list[tuple[list[int], Attributes]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.path[-1] if self.path else ""
        if tag == "graph" and not parent:
            self.has_graph, self.draft.directed = True, attributes.get("directed") == "1"
        elif tag in ("node", "edge"):
            self.items.append(self._opened(tag, attributes))
        elif tag == "att" and parent in ("node", "edge") and attributes.get("value"):
            kind = attributes.get("type", "").replace("real", "double")
            self.items[-1][1][attributes.get("name", "att")] = converted(attributes["value"], kind)
        elif tag == "graphics" and parent == "node":
            place = {axis: number(attributes.get(axis, "")) for axis in "xy"}
            self.items[-1][1].update(place if None not in place.values() else {})

    def end(self, tag: str, text: str) -> None:
        if tag in ("node", "edge"):
            vertices, found = self.items.pop()
            if len(vertices) == 2:
                self.draft.edge(vertices[0], vertices[1], math.nan, found)
            elif vertices:
                self.draft.describe(vertices[0], found)

    def _opened(self, tag: str, attributes: dict[str, str]) -> tuple[list[int], Attributes]:
        if any(name.endswith("href") for name in attributes) and "id" not in attributes:
            return [], {}
        found: Attributes = {}
        if tag == "edge":
            if "weight" in attributes:
                found["weight"] = converted(attributes["weight"], "double")
            ends = (self.required(attributes, end, tag) for end in ("source", "target"))
            return list(map(self.draft.refer, ends)), found
        if label := attributes.get("label"):
            found["label"] = label
        return [self.draft.declare(self.required(attributes, "id", tag), self.line)], found
