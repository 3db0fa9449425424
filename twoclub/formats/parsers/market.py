"""Matrix Market, also with the damaged headers that some collections give it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import chain

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import content_lines, count_in, fault, score_in, shown

_BANNER = re.compile(r"%+ ?MatrixMarket([^\n]{0,200})", re.IGNORECASE)
_COMMENTED_SIZE = re.compile(
    r"^%[ \t]*(\d{1,20})[ \t]+(\d{1,20})[ \t]+(\d{1,20})[ \t]*$", re.MULTILINE
)

_Rows = Iterator[tuple[int, str]]


def parse(text: str, draft: Draft) -> None:
    """A square matrix is an adjacency matrix; any other joins its rows to its columns."""
    banner = _BANNER.search(text, 0, 5000)
    kind = banner[1].lower().split() if banner else []
    rows: _Rows = content_lines(text)
    line, first = next(rows, (0, ""))
    if not first:
        raise InputError("The file holds only comments.")
    fields = first.split()
    if "array" in kind:
        _dense(fields, line, rows, kind, draft)
        return
    hidden = _COMMENTED_SIZE.search(text, 0, text.find(first + "\n") + 1 or len(text))
    if hidden and (len(fields) != 3 or ("pattern" not in kind and _is_entry(fields, hidden))):
        draft.note("The size line is commented out; it was used all the same.")
        fields, rows = list(hidden.groups()), chain([(line, first)], rows)
    if len(fields) != 3:
        raise fault(line, f"expected the rows, columns and entries, but found {shown(first)}")
    height, width, entries = (count_in(word, line, "a count") for word in fields)
    limits.check_claim(line, 0, entries // 2 if "general" in kind else entries)
    offset = _declare(height, width, line, draft)
    for line, content in rows:
        fields = content.replace(",", " ").split() if " " not in content else content.split()
        if len(fields) < 2:
            raise fault(line, "an entry needs a row and a column; the file may be cut off")
        row, column = _index(fields[0], height, line), _index(fields[1], width, line)
        scored = len(fields) > 2 and "complex" not in kind
        draft.edge(row, offset + column, score_in(fields[2], line) if scored else math.nan)
    draft.check_count(entries, len(draft.sources), line, "pair")
    draft.directed = "general" in kind and height == width


def _is_entry(fields: list[str], size: re.Match[str]) -> bool:
    return fields != list(size.groups()) and (fields[0] != fields[1] or not fields[2].isdigit())


def _index(word: str, size: int, line: int) -> int:
    index = count_in(word, line, "a row or column number")
    if not 1 <= index <= size:
        raise fault(line, f"unknown vertex {index}; the header allows 1 to {size}")
    return index - 1


def _declare(height: int, width: int, line: int, draft: Draft) -> int:
    """Add the vertices, and return the number of the first column's vertex."""
    if height == width:
        draft.number_vertices(height, line)
        return 0
    limits.check_claim(line, height + width)
    for side, count in ("row", height), ("column", width):
        for at in range(count):
            draft.vertex(f"{side} {at + 1}")
    draft.note("The matrix is not square, so each row and each column is a vertex of its own.")
    return height


def _dense(size: list[str], line: int, rows: _Rows, kind: list[str], draft: Draft) -> None:
    """Values go column by column; a symmetric matrix gives only its lower triangle."""
    if len(size) != 2:
        raise fault(line, "expected the numbers of rows and columns")
    height, width = (count_in(word, line, "a count") for word in size)
    offset = _declare(height, width, line, draft)
    draft.all_pairs = True
    full = "general" in kind or height != width
    below = 1 if "skew-symmetric" in kind else 0  # such a matrix leaves its diagonal out
    cells = ((i, j) for j in range(width) for i in range(0 if full else j + below, height))
    for line, content in rows:
        for word in content.split()[: 1 if "complex" in kind else None]:
            cell = next(cells, None)
            if cell is None:
                raise fault(line, "more values than the matrix has room for")
            draft.edge(cell[0], offset + cell[1], score_in(word, line))
    if next(cells, None):
        raise fault(line, "the matrix ends early; the file may be cut off")
