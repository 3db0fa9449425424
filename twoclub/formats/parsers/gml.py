"""GML, as igraph, NetworkX, Gephi, yEd and Cytoscape write it."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterator

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.naming import as_name, as_number
from twoclub.formats.drafts.text import fault, number, typed
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.parsers.tokens import Tokens

# A quote after a backslash ends the string only where it also ends the line.
_TOKEN = re.compile(
    r'(?:\s+|#[^\n]*)*+(?:"(?P<string>(?:[^"\\]+|\\"(?![ \t]*\n)(?=[^\n"]*")|\\)*+)"'
    r'|(?P<word>[^\s\[\]"]+)|(?P<mark>.))?'
)
_ENTITY = re.compile(r"&#?\w{1,10};")
_NAMES = ("id", "source", "target", "label", "name")


def parse(text: str, draft: Draft) -> None:
    """Read the first graph."""
    tokens = Tokens(text, _TOKEN)
    while tokens.kind:
        key = _key(tokens)
        if key.lower() == "graph" and tokens.skip("["):
            _graph(tokens, draft)
            if tokens.value == "graph":
                draft.note("The file holds several graphs; the first was read.")
            return
        _value(tokens, key, 1)
    raise InputError("The file has no 'graph [', so it is not GML.")


def _graph(tokens: Tokens, draft: Draft) -> None:
    groups = []
    for key, line in _keys(tokens):
        value = _value(tokens, key, 1)
        if key.lower() == "directed":
            draft.directed = value == 1
        elif key.lower() == "node" and isinstance(value, dict):
            if value.get("isGroup") == 1:
                groups.append((value, line))
            else:
                _node(value, line, draft)
        elif key.lower() == "edge" and isinstance(value, dict):
            ends = [_required(value, end, line, "edge") for end in ("source", "target")]
            one, other = (draft.refer(end) for end in ends)
            draft.edge(one, other, math.nan, _flat(value))
    for group, line in groups:  # yEd's boxes are vertices only if they have edges
        if group.get("id") in draft.index:
            _node(group, line, draft)
    draft.check_references()


def _node(fields: Attributes, line: int, draft: Draft) -> None:
    vertex = draft.declare(_required(fields, "id", line, "node"), line)
    attributes = _flat(fields)
    graphics, label = fields.get("graphics"), fields.get("LabelGraphics")
    if isinstance(graphics, dict):
        attributes |= {
            axis: graphics[axis] for axis in "xy" if as_number(graphics.get(axis)) is not None
        }
    if isinstance(label, dict) and "text" in label:
        attributes.setdefault("label", as_name(label["text"]))
    draft.describe(vertex, attributes)


def _required(fields: Attributes, name: str, line: int, owner: str) -> str:
    value = as_name(fields.pop(name, None))
    if not value:
        raise fault(line, f"this {owner} has no {name}")
    return value


def _flat(fields: Attributes) -> Attributes:
    return {name: value for name, value in fields.items() if not isinstance(value, dict)}


def _keys(tokens: Tokens) -> Iterator[tuple[str, int]]:
    """The keys of an open list with their lines. The caller takes each value."""
    while not tokens.skip("]"):
        line = tokens.line
        yield _key(tokens), line


def _key(tokens: Tokens) -> str:
    if tokens.kind != "word":
        raise tokens.unexpected("a key or ']'")
    key = tokens.take()
    return key.lower() if key.lower() in _NAMES else key


def _value(tokens: Tokens, key: str, depth: int) -> object:
    if tokens.kind == "string":
        text, end = tokens.rest()
        if text[end : end + 1].strip() not in ("", "]", "#"):
            raise fault(tokens.line, "a text holds a quote; write that as &quot;")
        raw = tokens.take().replace('\\"', '"')
        return _ENTITY.sub(lambda match: html.unescape(match[0]), raw)
    if tokens.kind == "word":
        word = tokens.take()
        value = word if key in _NAMES else typed(word)
        if key not in _NAMES and isinstance(value, str) and number(word) is not None:
            return number(word)
        return value
    if not tokens.skip("["):
        raise tokens.unexpected("a value")
    if depth >= limits.MAX_DEPTH:
        raise limits.too_deep(tokens.line)
    return {name: _value(tokens, name, depth + 1) for name, _ in _keys(tokens)}
