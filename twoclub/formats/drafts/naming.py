"""Gives each vertex a unique name, and puts its attributes in their usual form."""

from __future__ import annotations

import math
from collections import Counter

from twoclub.core.counting import counted
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import LABEL_WORDS, plain
from twoclub.formats.drafts.text import number, shown
from twoclub.formats.drafts.values import Attributes

FILE_ID = "file_id"


def as_number(value: object) -> float | None:
    """An attribute's value as a number, if it is one or spells one."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return None
    return value if isinstance(value, float) else number(str(value))


def as_name(value: object) -> str:
    """A label as text on one line; empty if it cannot be a name."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return ""
    return " ".join(filter(None, (part.strip() for part in str(value).split("\n"))))


def vertex_names(draft: Draft) -> list[str]:
    """The label where there is one, with the id added where labels repeat; else the id."""
    take_label_attribute(draft)
    for attributes in draft.vertex_attributes.values():
        _tidy_position(attributes)
    keys = list(draft.index)
    if "\n" in "".join(keys):  # a cell may hold several lines
        draft.labels = {at: as_name(key) for at, key in enumerate(keys)} | draft.labels
    if not draft.labels:
        return keys
    names = [draft.labels.get(vertex) or key for vertex, key in enumerate(keys)]
    uses = Counter(names)
    taken = set(names)
    renamed = 0
    for vertex, key in enumerate(keys):
        if uses[names[vertex]] > 1 and names[vertex] != key:
            renamed += 1
            while names[vertex] in taken:
                names[vertex] += f" ({key})"
            taken.add(names[vertex])
        if names[vertex] != key:
            draft.vertex_attributes.setdefault(vertex, {}).setdefault(FILE_ID, key)
    if renamed:
        count = counted(renamed, "vertex shares its label", "vertices share their labels")
        draft.note(f"{count}; the id in brackets keeps them apart.")
    return names


def take_label_attribute(draft: Draft) -> None:
    """Use the attribute that holds the names as labels, unless the parser has found labels."""
    if draft.labels:
        return
    present = {name: None for found in draft.vertex_attributes.values() for name in found}
    candidates = [name for word in LABEL_WORDS for name in present if plain(name) == word]
    for name in candidates:
        values = ((at, as_name(found.get(name))) for at, found in draft.vertex_attributes.items())
        draft.labels = {vertex: label for vertex, label in values if label}
        if draft.labels:
            for vertex in draft.labels:
                del draft.vertex_attributes[vertex][name]
            draft.note(f"Names come from the attribute {shown(name)}.")
            return


def _tidy_position(attributes: Attributes) -> None:
    for across, down in ("x", "y"), ("X", "Y"):
        x, y = as_number(attributes.get(across)), as_number(attributes.get(down))
        if x is not None and y is not None and math.isfinite(x) and math.isfinite(y):
            del attributes[across], attributes[down]
            attributes.update(x=x, y=y)
            return
