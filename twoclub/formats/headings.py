"""What the names of columns and attributes mean, in the programs that people use."""

from __future__ import annotations

import re
from collections.abc import Sequence

# Best first.
SCORE_WORDS = (
    *("combinedscore", "weight", "score", "stringdbscore", "similarity", "sim", "value"),
    *("correlation", "corr", "cor", "confidence", "bitscore", "strength", "count", "w"),
)
LABEL_WORDS = ("label", "displayname", "name", "sharedname")
ID_WORDS = ("id", "node", "vertex", "nodeid", "vertexid", "key", "name", "sharedname", "label")

_END_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("start", "end"),
    ("head", "tail"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("bait", "prey"),
    ("parent", "child"),
    ("query", "subject"),
    ("qseqid", "sseqid"),
    ("regulator", "target"),
    ("tf", "target"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("source", "cible"),
    ("origen", "destino"),
)
_THINGS = (
    "node|vertex|gene|protein|prot|interactor|id|name|symbol|item|user|person|actor|character|"
    "author|species|entity|label|index|seq"
)
_ABOUT_A_THING = re.compile(_THINGS)
_ONLY_THINGS = re.compile(f"(?:{_THINGS}|s){{0,3}}")
_ENDINGS = (("1", "2"), ("a", "b"), ("i", "j"), ("x", "y"), ("u", "v"), ("one", "two"))


def plain(heading: str) -> str:
    """The heading without case, spaces or punctuation."""
    return "".join(filter(str.isalnum, heading[:100].casefold()))


def end_columns(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns whose headings say that they hold the two ends of an edge."""
    column: dict[str, int] = {}
    for at, heading in enumerate(headings[:200]):
        column.setdefault(plain(heading), at)
    for first, second in _END_WORDS:
        if first in column and second in column:
            return column[first], column[second]
    for first, second in _END_WORDS:  # FromNodeId, source_name, id_source
        for word, at in column.items():
            before, found, after = word.partition(first)
            if (
                found
                and before + second + after in column
                and _ONLY_THINGS.fullmatch(before + after)
            ):
                return at, column[before + second + after]
    numbered = [
        (at, column[word.removesuffix(first) + second], "symbol" in word)
        for word, at in column.items()
        for first, second in _ENDINGS
        if word.endswith(first) and word.removesuffix(first) + second in column
        if _ABOUT_A_THING.search(word)
    ]
    # BioGRID gives several kinds of id; its gene symbols are the ones that every row has.
    return max(numbered, key=lambda found: found[2])[:2] if numbered else None
