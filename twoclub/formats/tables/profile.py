"""What the cells of a column say about it, and whether two columns draw on one set of names."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Literal

from twoclub.formats.drafts.blanks import is_blank, without_point
from twoclub.formats.drafts.text import FLAGS, is_time, number

Kind = Literal["empty", "whole", "decimal", "time", "flag", "text"]

# Joins the items of a JSON list into one cell.
LIST_MARK = "\x1f"
LIST_MARKS = (LIST_MARK, "\n", ";", "|", ",", "/", " ")

_CLASSIFIED = 300
# Shares of a column's cells.
_FULL, _DISTINCT = 0.75, 0.9
_REPEATING = 0.7  # with more different values, any other column follows from it by chance
_RUNS = (
    (re.compile("[0-9]+"), "9"),
    (re.compile("[A-Z]+"), "A"),
    (re.compile(r"[^\W0-9A-Z]+"), "a"),
)


def kind_of(cell: str) -> Kind:
    """What one cell holds."""
    if is_time(cell):
        return "time"
    if number(cell) is not None:
        return "whole" if cell.removeprefix("-").isdigit() else "decimal"
    return "flag" if cell.lower() in FLAGS else "text"


def shape_of(cell: str) -> str:
    """The same for names of one kind: ``Aa`` for Kofi, ``A9`` for TP53, ``999`` for 505."""
    if cell.isdigit():
        return "9" * max(2, len(cell))
    for run, letter in _RUNS:
        cell = run.sub(letter, cell[:40])
    return cell[:6]


def items(cell: str, mark: str | None) -> list[str]:
    """The names in a cell, which may be written as Python or JSON writes a list."""
    if mark is None:
        return [cell]
    if mark != LIST_MARK and cell[:1] + cell[-1:] in ("[]", "{}"):
        return [item.strip().strip("'\"") for item in cell[1:-1].split(mark)]
    return [item.strip() for item in cell.split(mark)]


class Column:
    """``cells`` has one entry for each sampled row, which is empty where the value is missing."""

    def __init__(self, cells: Iterable[str]) -> None:
        self.cells = ["" if is_blank(cell) else without_point(cell) for cell in cells]
        self.filled = [cell for cell in self.cells if cell]
        self.names = set(self.filled)
        self._parts: dict[str, Column] = {}

    @cached_property
    def marks(self) -> set[str]:
        """The characters in it that could separate names. Brackets stand for a comma."""
        text = "".join(self.names).replace("[", ",")
        return {mark for mark in LIST_MARKS if mark in text}

    def split(self, mark: str) -> Column:
        """The items of all its cells."""
        if mark not in self._parts:
            self._parts[mark] = Column(item for cell in self.filled for item in items(cell, mark))
        return self._parts[mark]

    @cached_property
    def kind(self) -> Kind:
        """That of most cells. Whole numbers among decimals are decimals."""
        kinds = Counter(map(kind_of, self._some))
        if kinds["decimal"] > kinds["whole"] / 10:
            kinds["decimal"] += kinds.pop("whole", 0)
        if kinds["flag"] < len(self._some):
            kinds["text"] += kinds.pop("flag", 0)
        return kinds.most_common(1)[0][0] if self.filled else "empty"

    @cached_property
    def shapes(self) -> Counter[str]:
        """How often each shape occurs."""
        return Counter(map(shape_of, self._some))

    @cached_property
    def numbers(self) -> list[float]:
        """The cells that are numbers, in order."""
        return [value for value in map(number, self.filled) if value is not None]

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("whole", "decimal")

    @property
    def is_full(self) -> bool:
        """Whether few values are missing."""
        return len(self.filled) >= _FULL * len(self.cells)

    @property
    def is_distinct(self) -> bool:
        """Whether hardly any value repeats."""
        return len(self.names) >= _DISTINCT * len(self.filled) > 0

    @cached_property
    def rises(self) -> bool:
        """Whether it is sorted, as times are."""
        return len(self.names) > 2 and all(a <= b for a, b in pairwise(self.numbers))

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it goes up by one from row to row, also as in e1, e2, e3."""
        found = [re.fullmatch(r"(\D*)([0-9]{1,18})", cell) for cell in self.cells[:50]]
        steps = [
            a and b and a[1] == b[1] and int(b[2]) - int(a[2]) == 1 for a, b in pairwise(found)
        ]
        return len(steps) > 1 and all(steps)

    @property
    def _some(self) -> list[str]:
        return self.filled[:: len(self.filled) // _CLASSIFIED + 1]


def columns_of(rows: Sequence[list[str]], width: int) -> list[Column]:
    """The first ``width`` columns."""
    return [Column(cells[at] if at < len(cells) else "" for cells in rows) for at in range(width)]


def overlap(one: set[str], other: set[str]) -> float:
    """From 0 to 1, how far two sets of names are the same set."""
    return len(one & other) / math.sqrt(len(one) * len(other) or 1)


def likeness(one: Column, other: Column) -> float:
    """From 0 to 1, how far their cells are written alike."""
    ours, theirs = one.shapes.total(), other.shapes.total()
    shared = one.shapes.keys() & other.shapes.keys()
    return sum(min(one.shapes[shape] / ours, other.shapes[shape] / theirs) for shape in shared)


def share_in(column: Column, names: set[str]) -> float:
    """The share of its cells that are among the names."""
    return sum(cell in names for cell in column.filled) / max(1, len(column.filled))


def coarser_columns(columns: Sequence[Column], free: Sequence[int]) -> set[int]:
    """Those that only say what another column's values belong to, as a genus does of a species."""
    texts = [at for at in free if columns[at].kind == "text" and columns[at].is_full]

    def follows_from(coarse: Column, fine: Column) -> bool:
        pairs = set(zip(coarse.cells, fine.cells, strict=True))
        return len(coarse.names) < len(fine.names) == len(pairs) <= _REPEATING * len(fine.cells)

    return {at for at in texts if any(follows_from(columns[at], columns[x]) for x in texts)}
