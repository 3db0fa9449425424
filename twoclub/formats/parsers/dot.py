"""Graphviz's DOT language."""

from __future__ import annotations

import html
import math
import re
from itertools import pairwise

from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.naming import as_name
from twoclub.formats.drafts.text import fault, number, typed
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.parsers.tokens import Tokens

_TOKEN = re.compile(
    r"(?:\s+|(?://|#)[^\n]*|/\*.*?(?:\*/|\Z))*+"
    r'(?:"(?P<string>(?:[^"\\]+|\\.)*+)"'
    r"|(?P<word>-?[\w.\xa1-\U0010ffff]+)|(?P<mark>--|->|.))?",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_MAX_DEFAULTS = 100

_Defaults = dict[str, Attributes]


def parse(text: str, draft: Draft) -> None:
    """Read the first graph. Subgraphs are flattened."""
    tokens = Tokens(text, _TOKEN)
    if _keyword(tokens) == "strict":
        tokens.take()
    if _keyword(tokens) not in ("graph", "digraph"):
        raise tokens.unexpected("'graph' or 'digraph'")
    draft.directed = tokens.take().lower() == "digraph"
    parser = _DotParser(tokens, draft)
    if not tokens.at("{"):
        parser.name()
    parser.block({"node": {}, "edge": {}}, 0)
    if _keyword(tokens) in ("strict", "graph", "digraph"):
        draft.note("The file holds several graphs; the first was read.")
    for key, vertex in draft.index.items():
        _interpret(key, vertex, draft)


def _keyword(tokens: Tokens) -> str:
    return tokens.value.lower() if tokens.kind == "word" else ""


class _DotParser:
    def __init__(self, tokens: Tokens, draft: Draft) -> None:
        self.tokens, self.draft = tokens, draft

    def block(self, outer: _Defaults, depth: int) -> list[int]:
        """The statements between braces. Returns the vertices that they mention."""
        tokens = self.tokens
        if depth >= limits.MAX_DEPTH:
            raise limits.too_deep(tokens.line)
        if not tokens.skip("{"):
            raise tokens.unexpected("'{'")
        defaults = dict(outer)
        mentioned: dict[int, None] = {}
        while not tokens.skip("}"):
            if tokens.skip(";") or tokens.skip(","):
                continue
            if (keyword := _keyword(tokens)) in ("node", "edge", "graph"):
                tokens.take()
                defaults[keyword] = defaults.get(keyword, {}) | self._attributes()
                if len(defaults[keyword]) > _MAX_DEFAULTS:
                    raise fault(tokens.line, f"more than {_MAX_DEFAULTS} default attributes")
            else:
                mentioned.update(dict.fromkeys(self._statement(defaults, depth)))
        return list(mentioned)

    def name(self) -> str:
        """A word, a string, strings joined by +, or HTML between angle brackets."""
        tokens = self.tokens
        if tokens.at("<"):
            return self._markup()
        if tokens.kind not in ("word", "string"):
            raise tokens.unexpected("a name")
        parts = [tokens.take()]
        while tokens.skip("+"):
            parts.append(tokens.take())
        return "".join(parts).replace("\\\n", "").replace('\\"', '"')

    def _statement(self, defaults: _Defaults, depth: int) -> list[int]:
        is_block = self.tokens.at("{") or _keyword(self.tokens) == "subgraph"
        chain = [self._operand(defaults, depth)]
        while self.tokens.skip("--") or self.tokens.skip("->"):
            chain.append(self._operand(defaults, depth))
        attributes = self._attributes()
        if len(chain) == 1 and not is_block:
            for vertex in chain[0]:
                self.draft.describe(vertex, attributes)
        for tails, heads in pairwise(chain):
            limits.check_claim(self.tokens.line, 0, len(tails) * len(heads))
            for tail in tails:
                for head in heads:
                    self.draft.edge(tail, head, math.nan, defaults["edge"] | attributes)
        return [vertex for operand in chain for vertex in operand]

    def _operand(self, defaults: _Defaults, depth: int) -> list[int]:
        tokens = self.tokens
        if _keyword(tokens) == "subgraph":
            tokens.take()
            if not tokens.at("{"):
                self.name()
            return self.block(defaults, depth + 1) if tokens.at("{") else []
        if tokens.at("{"):
            return self.block(defaults, depth + 1)
        vertices: list[int] = []
        while True:
            key = self.name()
            if tokens.skip("="):  # an attribute of the graph
                self.name()
                return vertices
            while tokens.skip(":"):  # a port
                self.name()
            if not key:
                key = '""'
            is_new = key not in self.draft.index
            vertices.append(self.draft.vertex(key))
            if is_new:
                self.draft.describe(vertices[-1], defaults["node"])
            if not tokens.skip(",") or tokens.kind == "mark":
                return vertices

    def _attributes(self) -> Attributes:
        tokens = self.tokens
        found: Attributes = {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                if not (tokens.skip(",") or tokens.skip(";")):
                    key = self.name()
                    value = self.name() if tokens.skip("=") else "true"
                    found[key] = value if key in ("label", "name", "pos") else typed(value)
        return found

    def _markup(self) -> str:
        text, start = self.tokens.rest()
        depth = 1
        for angle in _ANGLE.finditer(text, start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self.tokens.jump(angle.end())
                content = re.sub("<[^<>]*>", " ", text[start : angle.start()])
                return " ".join(html.unescape(content[:10_000]).split())
        raise fault(self.tokens.line, "a '<' is never closed; the file may be cut off")


def _interpret(key: str, vertex: int, draft: Draft) -> None:
    """Turn Graphviz's label and pos into ours."""
    attributes = draft.vertex_attributes.get(vertex, {})
    if "label" in attributes:
        label = attributes.pop("label").replace("\\N", key[:1000])
        if name := as_name(re.sub(r"\\[nlr]", "\n", label)):
            draft.labels[vertex] = name
    position = [number(word) for word in attributes.get("pos", "").rstrip("!").split(",")[:2]]
    if len(position) == 2 and position[0] is not None and position[1] is not None:
        del attributes["pos"]
        attributes.update(x=position[0], y=0.0 - position[1])  # Graphviz's y points up
