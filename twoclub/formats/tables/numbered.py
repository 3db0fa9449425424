"""A short cut for the commonest large file: two plain whole numbers on every line."""

from __future__ import annotations

import re

import numpy as np

from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft

# Only numbers that print back as they were written, so that 007 is never mistaken for 7.
_PLACE_BITS = 25  # enough for both ends of limits.MAX_LISTED pairs
_NUMBER = "(?:0|[1-9][0-9]{0,9}+)"
_PAIRS = {mark: re.compile(f"(?:{_NUMBER}{mark}{_NUMBER}(?:\n+|\\Z))++") for mark in " \t,;"}


def parse(text: str, separator: str | None, first_line: int, draft: Draft) -> bool:
    """Read the edges from this line on, if they are of that kind; else change nothing."""
    body = text.split("\n", first_line - 1)[-1]
    if separator not in _PAIRS or not _PAIRS[separator].fullmatch(body):
        return False
    if body.count(separator) > limits.MAX_LISTED:
        raise limits.too_many(limits.MAX_LISTED, "listed pairs")
    ends = np.fromstring(body.replace(separator, " "), np.int64, sep=" ")
    # A number and its place fit in one integer, which sorts fastest.
    packed = np.sort(ends << _PLACE_BITS | np.arange(len(ends)))
    places = packed & (2**_PLACE_BITS - 1)
    is_new = np.diff(packed >> _PLACE_BITS, prepend=-1) > 0
    firsts = places[is_new]
    order = np.argsort(firsts)[: limits.MAX_VERTICES + 1]
    vertex_of = np.empty(len(firsts), np.int32)
    vertex_of[order] = [draft.vertex(str(number)) for number in ends[firsts[order]].tolist()]
    vertices = np.empty(len(ends), np.int32)
    vertices[places] = vertex_of[np.cumsum(is_new) - 1]
    draft.sources.frombytes(vertices[::2].tobytes())
    draft.targets.frombytes(vertices[1::2].tobytes())
    draft.scores.frombytes(np.full(len(ends) // 2, np.nan).tobytes())
    return True
