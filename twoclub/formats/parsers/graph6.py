"""nauty's graph6, sparse6 and digraph6, decoded here so that a false size is caught first."""

from __future__ import annotations

import math
import re

import numpy as np
from numpy.typing import NDArray

from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import fault

_CODE = re.compile(r"\s*(?:>>(?:graph|sparse|digraph)6<<\s*)?([:&]?)([?-~]+)[ \t]*(?:\n|\Z)")
_OFFSET = 63  # each character holds six bits, added to this so that it can be printed


def is_code(text: str) -> bool:
    """Whether the first line is a graph6 code with the very length that its size demands."""
    code = _CODE.match(text)
    if code is None:
        return False
    size, used = _size(code[2])
    return bool(code[1] == ":" or len(code[2]) - used == _length(size, code[1]))


def parse(text: str, draft: Draft) -> None:
    """Read the first graph; its vertices are numbered from 0."""
    code = _CODE.match(text)
    if code is None:
        raise fault(1, "graph6 uses only the characters from ? to ~")
    if text[code.end() :].strip():
        draft.note("The file holds several graphs; the first was read.")
    size, used = _size(code[2])
    draft.number_vertices(size, 1, first=0)
    values = np.frombuffer(code[2].encode(), dtype=np.uint8)[used:] - np.uint8(_OFFSET)
    if code[1] == ":":
        _sparse(values, size, draft)
        return
    if len(values) != _length(size, code[1]):
        wanted = f"{size:,} vertices need {_length(size, code[1]):,} characters"
        raise fault(1, f"{wanted}, but there are {len(values):,}; the file may be cut off")
    limits.check_claim(1, size, int(np.bitwise_count(values).sum()))
    filled = np.flatnonzero(values)
    holder, bit = np.nonzero(_bits(values[filled]))
    draft.directed = code[1] == "&"
    for position in (filled[holder] * 6 + bit).tolist():
        if draft.directed:
            one, other = divmod(position, size)
        else:
            other = (1 + math.isqrt(1 + 8 * position)) // 2
            one = position - math.comb(other, 2)
        if max(one, other) < size:
            draft.edge(one, other)


def _size(code: str) -> tuple[int, int]:
    """The number of vertices, and how many characters state it."""
    start, end = (2, 8) if code[:2] == "~~" else (1, 4) if code[0] == "~" else (0, 1)
    size = 0
    for character in code[start:end]:
        size = size << 6 | ord(character) - _OFFSET
    return size, end


def _length(size: int, prefix: str) -> int:
    return -(-(size * size if prefix == "&" else math.comb(size, 2)) // 6)


def _bits(values: NDArray[np.uint8]) -> NDArray[np.uint8]:
    return np.unpackbits(values[:, None], axis=1)[:, 2:]


def _sparse(values: NDArray[np.uint8], size: int, draft: Draft) -> None:
    """Each record has a bit that moves to the next vertex, and a vertex to join or jump to."""
    width = max(1, (size - 1).bit_length())
    records = len(values) * 6 // (width + 1)
    limits.check_claim(1, size, records - size - 6)
    bits = _bits(values).ravel()[: records * (width + 1)].reshape(records, width + 1)
    numbers = np.zeros(records, dtype=np.int64)
    for column in range(1, width + 1):
        numbers = numbers << 1 | bits[:, column]
    current = 0
    for step, other in zip(bits[:, 0].tolist(), numbers.tolist(), strict=True):
        current += step
        if max(current, other) >= size:
            break
        if other > current:
            current = other
        else:
            draft.edge(other, current)
