"""Adjacency and similarity matrices, with names along the top, down the side, both or neither."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from twoclub.core.errors import InputError
from twoclub.formats import limits
from twoclub.formats.draft import Draft
from twoclub.formats.headings import end_columns, plain
from twoclub.formats.tables.rows import Row, Table, is_remark, used
from twoclub.formats.text import MISSING, counted, fault, is_count, number, shown

_MARKS = {"true": 1.0, "false": 0.0, "x": 1.0}
# Past this size the zeros would take more room than the largest graph allowed.
_ZEROS_KEPT_UP_TO = 2000


@dataclass(frozen=True)
class Shape:
    """``start`` is the first line of values. With ``two_mode``, rows and columns are apart."""

    start: int
    size: int
    columns: list[str] | None = None
    row_names: bool = False
    two_mode: bool = False


def recognise(table: Table) -> Shape | None:
    """The shape, if the first rows look more like a matrix than like a list of edges."""
    rows = _without_title(table)
    if len(rows) < 2 or any(end_columns(cells) and len(cells) < 4 for _, cells in rows[:1]):
        return None
    top, body = rows[0][1], rows[1:]
    cells = [cell for _, found in body[:20] for cell in found[1:300] if cell]
    if not cells or sum(_value(cell) is not None for cell in cells) < 0.85 * len(cells):
        return None
    return _named_on_both_sides(top, body) or _named_on_one_side_at_most(rows, table.whole)


def forced(table: Table, header: bool | None) -> Shape:
    """The shape of what the user says is a matrix."""
    shape = recognise(table)
    if shape and header in (None, shape.columns is not None):
        return shape
    rows = _without_title(table)
    if not rows:
        raise InputError("The file holds no rows of a matrix.")
    top = used(rows[0][1])
    if header is None:
        header = len(rows) > 1 and any(_value(cell) is None for cell in top[1:])
    if not header or len(rows) < 2:
        named = _value(top[0]) is None
        return Shape(rows[0][0], len(top) - named, None, named)
    named = not top[0] or _value(rows[1][1][0]) is None or len(rows[1][1]) > len(top)
    columns = top[1:] if named and len(rows[1][1]) <= len(rows[0][1]) else top
    two_mode = named and _key(rows[1][1][0]) not in set(map(_key, columns))
    return Shape(rows[1][0], len(columns), columns, named, two_mode)


def parse(table: Table, shape: Shape, draft: Draft) -> None:
    """Every cell scores a pair; an empty cell leaves its pair out."""
    limits.check_claim(shape.start, shape.size)
    draft.all_pairs = True
    names = list(shape.columns or (str(at + 1) for at in range(shape.size)))
    rows = _RowFinder(shape, names, draft)
    line = shape.start
    for line, cells in table.rows_from(shape.start):
        if not is_remark(cells):
            vertex = rows.vertex(cells[0], line)
            values = _values(cells[shape.row_names :], vertex, shape, table, line)
            listed = ~np.isnan(values)
            if shape.size > _ZEROS_KEPT_UP_TO:
                listed &= values != 0
            draft.edges_from(vertex, np.flatnonzero(listed), values[listed])
    if len(rows.seen) < shape.size and not shape.two_mode:
        size = f"{counted(shape.size, 'column')} but {counted(len(rows.seen), 'row')}"
        raise fault(line, f"the matrix has {size}; it may be cut off")
    _note(shape, draft)


class _RowFinder:
    """Tells which vertex each row is about. Rows may come in another order than the columns."""

    def __init__(self, shape: Shape, names: list[str], draft: Draft) -> None:
        self.shape, self.names, self.draft = shape, names, draft
        self.seen: set[int] = set()
        self.exact = {name: at for at, name in enumerate(names)}
        self.loose = {_key(name): at for at, name in enumerate(names)}
        for at, name in enumerate(names):
            self._add(name, at)

    def vertex(self, name: str, line: int) -> int:
        at, shape = len(self.seen), self.shape
        if shape.row_names and not name:
            raise fault(line, "this row of the matrix has no name")
        if shape.two_mode:
            at = self._add(name, len(self.draft.index))
        elif at >= shape.size:
            raise fault(line, f"the matrix has more rows than its {counted(shape.size, 'column')}")
        elif shape.row_names:
            if shape.columns and (_key(name) != _key(self.names[at]) or at in self.seen):
                at = self.exact.get(name, self.loose.get(_key(name), at))
            if at in self.seen:
                raise fault(line, f"the row {shown(name)} has no column of its own")
            if name != self.names[at]:
                self.draft.labels[at] = name
        self.seen.add(at)
        return at

    def _add(self, name: str, at: int) -> int:
        key = name
        while not key or key in self.draft.index:
            key = f"{key} ({at + 1})".strip()
        return self.draft.vertex(key)


def _values(
    cells: list[str], vertex: int, shape: Shape, table: Table, line: int
) -> NDArray[np.float64]:
    triangle = (
        len(cells) in (vertex, vertex + 1) and len(table.sample[-1][1]) != len(table.sample[-2][1])
        if len(table.sample) > 1
        else False
    )
    short = len(cells) < shape.size and table.separator is not None and not triangle
    if short or len(used(cells)) > shape.size:
        raise fault(line, f"{counted(len(cells), 'value')} in a matrix of {shape.size:,} columns")
    try:
        return np.array(list(map(float, cells)))
    except ValueError:
        values = [_value(cell) for cell in cells]
    if None in values:
        raise fault(line, f"the entry {shown(cells[values.index(None)])} is not a number")
    return np.array(values)


def _value(cell: str) -> float | None:
    found = number(cell)
    if found is not None:
        return found
    return math.nan if cell.lower() in MISSING else _MARKS.get(cell.lower())


def _key(name: str) -> str:
    """R turns the column "a b" into a.b, and the column 1 into X1 or V1."""
    return re.sub(r"^[xv](?=\d)", "", plain(name)) or name


def _without_title(table: Table) -> list[Row]:
    rows = [row for row in table.head if not is_remark(row[1])]
    rows = table.sample if table.sample and len(rows) - len(table.sample) < 3 else rows
    widest = max((len(cells) for _, cells in rows[-2:]), default=0)
    for _ in range(min(5, len(rows) - 2)):
        cells = used(rows[0][1])
        words = all(cells) and _value(cells[0]) is None and len(cells) < widest - 1
        triangle = [len(used(found)) for _, found in rows[:3]] == [1, 2, 3] and is_count(cells[0])
        if triangle or not (words or (len(cells) == 1 and widest > 2)):
            break
        rows = rows[1:]
    return rows


def _named_on_both_sides(top: list[str], body: list[Row]) -> Shape | None:
    side = [_key(cells[0]) for _, cells in body]
    no_corner = bool(top[0]) and max(len(used(cells)) for _, cells in body) > len(used(top))
    no_corner = no_corner or (
        bool(top[0]) and _key(top[0]) == side[0] != _key(top[-1]) and len(body[0][1]) > len(top)
    )
    columns = used(top) if no_corner else used(top)[1:]
    keys = list(map(_key, columns))
    if len(columns) < 2:
        return None
    shape = Shape(body[0][0], len(columns), columns, row_names=True)
    if number(top[0]) is not None:
        return shape if len(set(side)) == len(side) > 2 and side == keys[: len(side)] else None
    known = set(keys)
    if sum(name in known for name in side) >= max(0.8 * len(side), len(side) / 2 + 0.5):
        repeats = len(set(side)) < len(side) and side != keys[: len(side)]
        return None if repeats else shape
    marks = {cell for _, cells in body for cell in cells[1:]} <= {"0", "1", ""} and len(keys) > 2
    named = all(number(cells[0]) is None for _, cells in body) and len(set(side)) == len(side)
    if named and not end_columns(top) and (not top[0] or (marks and _value(top[1]) is None)):
        return Shape(body[0][0], len(columns), columns, row_names=True, two_mode=True)
    return None


def _named_on_one_side_at_most(rows: list[Row], whole: bool) -> Shape | None:
    top = used(rows[0][1])
    named_rows = all(_value(cells[0]) is None for _, cells in rows)
    numbering = top in ([str(at + first) for at in range(len(top))] for first in (0, 1))
    numbering = numbering and len(top) > 2 and (len(rows) == len(top) + 1 or not whole)
    header = not named_rows and (
        numbering
        or (
            all(number(cell) is None for cell in top[1:])
            and any(_value(cell) is None for cell in top)
        )
    )
    body = rows[header:]
    if header and end_columns(top):
        return None
    grid = [[_value(cell) for cell in used(cells)[named_rows:][:300]] for _, cells in body]
    size = (
        max(
            len(top),
            len(body[0][1]) if not header and top != rows[0][1] and len(top) < len(body) else 0,
        )
        - named_rows
    )
    square = whole and len(body) == size
    if _looks_like_matrix(grid, size, square, named_rows):
        return Shape(body[0][0], size, top if header else None, named_rows)
    return None


def _looks_like_matrix(
    grid: list[list[float | None]], size: int, square: bool, named_rows: bool
) -> bool:
    """A few rows of numbers may be either; the narrower they are, the more evidence it takes."""
    side = min(len(grid), size, 300)
    if side < 2 or any(len(row) < side for row in grid[: side - 1]) or None in grid[0]:
        return False
    if size > 30 or (square and size > 5):
        return True
    corner = [(row + [None] * side)[:side] for row in grid[:side]]
    symmetric = all(corner[i][j] == corner[j][i] for i in range(side) for j in range(i))
    diagonal = {corner[at][at] for at in range(side)}
    binary = {value for row in grid for value in row} <= {0, 1}
    if not square:
        fractions = any(value and value % 1 for row in grid for value in row[:2])
        return size > 3 and (binary or (side > 2 and symmetric) or (fractions and diagonal == {1}))
    if size == 2:
        return symmetric and diagonal == {0}
    even = diagonal in ({0}, {1})
    return binary or (symmetric and (even or size > 3 or named_rows)) or (size > 3 and even)


def _note(shape: Shape, draft: Draft) -> None:
    sides = [("the first row", shape.columns), ("the first column", shape.row_names)]
    named = " and ".join(side for side, present in sides if present)
    draft.note(f"Names come from {named}." if named else "The vertices are numbered from 1.")
    if shape.two_mode:
        draft.note("Rows and columns have different names, so each is a vertex of its own.")
        return
    if shape.size > _ZEROS_KEPT_UP_TO:
        draft.note("The matrix is large, so its zeros count as pairs without a score.")
    sources, targets, scores = map(np.asarray, (draft.sources, draft.targets, draft.scores))
    halves = []
    for half in sources < targets, sources > targets:
        chosen = half & (scores != 0)
        low, high = sources[chosen].astype(np.int64), targets[chosen].astype(np.int64)
        keys = np.minimum(low, high) * shape.size + np.maximum(low, high)
        order = np.argsort(keys)
        halves.append(np.concatenate([keys[order], scores[chosen][order]]))
    draft.directed = all(map(len, halves)) and not np.array_equal(*halves)
    apart = scores[sources != targets]
    if len(set(apart[:1000])) > 2 and apart.min() > 0 and not scores[sources == targets].any():
        draft.note("Higher values count as more similar. If these are distances, convert them.")
