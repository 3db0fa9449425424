"""GraphML, as yEd, Cytoscape, Gephi, igraph and NetworkX write it."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.naming import as_name, take_label_attribute
from twoclub.formats.drafts.text import fault, number
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.drafts.xmlwalk import XmlWalker, converted

_MAX_DEFAULTS = 200
_COUNTING_ID = re.compile(r"(?:n|v|node)?_?\d+")
_LONGEST_NAME = 60


def parse(text: str, draft: Draft) -> None:
    """Read the first graph. Groups are flattened, and stay only where an edge ends at them."""
    walker = _GraphmlWalker(draft)
    walker.walk(text)
    if not walker.graphs:
        raise InputError("The file has no <graph> element, so it is not GraphML.")
    if walker.graphs > 1:
        draft.note(f"The file holds {walker.graphs:,} graphs; the first was read.")
    walker.add_groups()
    walker.name_by_descriptions()
    draft.check_references()


@dataclass
class _Item:
    """A node (one id) or an edge (two) whose element is still open."""

    ids: tuple[str, ...]
    line: int
    attributes: Attributes = field(default_factory=dict)
    drawn: Attributes = field(default_factory=dict)
    is_group: bool = False


class _GraphmlWalker(XmlWalker):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.draft = draft
        self.graphs = 0
        # Cytoscape uses one key id for both nodes and edges, so the domain is part of the key.
        self.keys: dict[tuple[str, str], tuple[str, str]] = {}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        self.key = ("all", "")
        self.items: list[_Item] = []
        self.groups: list[_Item] = []
        self.data_key = ""
        self.descriptions: dict[str, str] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if "data" in self.path:
            if self.items and tag in ("Geometry", "RectD"):
                self._place(attributes)
        elif tag == "graph":
            self._open_graph(attributes)
        elif self.graphs > 1:
            return
        elif tag == "key":
            self.key = attributes.get("for", "all"), attributes.get("id", "")
            drawing = "yfiles.type" in attributes or "y:attr.uri" in attributes
            name = "" if drawing else attributes.get("attr.name", self.key[1])
            self.keys[self.key] = name, attributes.get("attr.type", "string")
        elif tag == "node":
            self.items.append(_Item((self.required(attributes, "id", tag),), self.line))
        elif tag == "edge":
            ends = tuple(self.required(attributes, end, tag) for end in ("source", "target"))
            self.items.append(_Item(ends, self.line))
            self.draft.directed |= attributes.get("directed") == "true"
        elif tag == "data":
            self.data_key = attributes.get("key", "")
        elif tag == "hyperedge":
            raise fault(self.line, "hyperedges are not supported; an edge has two ends")
        if tag == "Label" and self.items and attributes.get("Text"):
            self.items[-1].drawn.setdefault("label", attributes["Text"])

    def end(self, tag: str, text: str) -> None:
        if self.graphs > 1 or not self.path:
            return
        if "data" in self.path:
            if tag in ("NodeLabel", "Label.Text") and text and self.items:
                self.items[-1].drawn.setdefault("label", text)
        elif tag == "data" and self.path[-1] in ("node", "edge"):
            self._store(self.items[-1].attributes, self.path[-1], self.data_key, text)
        elif tag == "desc" and self.path[-1] == "node":
            self.descriptions[self.items[-1].ids[0]] = as_name(text)
        elif tag == "default" and self.path[-1] == "key":
            for domain, defaults in self.defaults.items():
                if self.key[0] in (domain, "all") and len(defaults) < _MAX_DEFAULTS:
                    self._store(defaults, domain, self.key[1], text)
        elif tag == "edge":
            item = self.items.pop()
            one, other = (self.draft.refer(key) for key in item.ids)
            self.draft.edge(one, other, math.nan, self.defaults["edge"] | item.attributes)
        elif tag == "node":
            item = self.items.pop()
            if item.is_group:
                self.groups.append(item)
            else:
                self._add_node(item)

    def add_groups(self) -> None:
        """A group is a box around vertices, and a vertex itself only if it has edges."""
        for group in self.groups:
            if group.ids[0] in self.draft.index:
                self._add_node(group)
            else:
                self.draft.note("Groups were flattened; a group without edges is not a vertex.")

    def name_by_descriptions(self) -> None:
        """Where ids only count, and each vertex has a short text of its own and no label."""
        draft, texts = self.draft, self.descriptions
        if not texts or not all(map(_COUNTING_ID.fullmatch, draft.index)):
            return
        take_label_attribute(draft)
        names = {draft.index[key]: text for key, text in texts.items() if key in draft.index}
        fitting = {text for text in names.values() if 0 < len(text) <= _LONGEST_NAME}
        if not draft.labels and len(fitting) == len(draft.index):
            draft.labels = names
            draft.note("Names come from the <desc> elements.")

    def _open_graph(self, attributes: dict[str, str]) -> None:
        if self.items:
            self.items[-1].is_group = len(self.items[-1].ids) == 1
        elif "graph" not in self.path:
            self.graphs += 1
        if self.graphs == 1:
            self.draft.creator = attributes.get("id", "")
            self.draft.directed |= attributes.get("edgedefault") == "directed"

    def _add_node(self, item: _Item) -> None:
        vertex = self.draft.declare(item.ids[0], item.line)
        self.draft.describe(vertex, self.defaults["node"] | item.attributes | item.drawn)

    def _store(self, attributes: Attributes, domain: str, key: str, text: str) -> None:
        name, kind = self.keys.get((domain, key)) or self.keys.get(("all", key), (key, "string"))
        value = converted(text, kind)
        if name and text and not (isinstance(value, float) and math.isnan(value)):
            attributes[name] = value

    def _place(self, box: dict[str, str]) -> None:
        """yEd gives the top left corner and the size."""
        sizes = {name.lower(): number(value) for name, value in box.items()}
        for axis, extent in ("x", "width"), ("y", "height"):
            if (corner := sizes.get(axis)) is not None:
                self.items[-1].drawn.setdefault(axis, corner + (sizes.get(extent) or 0) / 2)
