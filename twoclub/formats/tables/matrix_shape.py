"""Tells a matrix from a list of edges, and finds where its names are."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from itertools import pairwise

from twoclub.core.errors import InputError
from twoclub.formats.drafts.headings import TOTAL_WORDS, end_columns, plain
from twoclub.formats.drafts.text import FLAGS, MISSING, number
from twoclub.formats.tables.rows import Row, Table, is_remark, used

_MARKS = FLAGS | {"x": 1.0}
_COLUMNS_SEEN = 300
_LONGEST_TITLE = 5  # rows
_MOSTLY_VALUES = 0.8  # of a matrix's cells; the rest may be names and remarks
# Shares of the rows' names that also head a column.
_MOSTLY_SHARED, _PARTLY_SHARED = 0.8, 0.3
_SPARSE = 0.3  # share of empty cells and zeros, which an edge table seldom reaches
# Numbers of columns. An edge list has up to 3, and an edge table often 5 but seldom over 30.
_LIST_WIDTH, _TABLE_WIDTH, _WIDEST_TABLE = 3, 5, 30

_Grid = list[list[float | None]]


@dataclass(frozen=True)
class Shape:
    """``start`` is the first line of values.

    With ``two_mode``, rows and columns are apart; ``crossed``, they share only some names.
    """

    start: int
    size: int
    columns: list[str] | None = None
    row_names: bool = False
    two_mode: bool = False
    crossed: bool = False
    doubtful: bool = False


def entry(cell: str) -> float | None:
    """The cell's value: NaN if it is missing, None if it is not a value."""
    found = number(cell)
    if found is not None:
        return found
    return math.nan if cell.lower() in MISSING else _MARKS.get(cell.lower())


def loosely(name: str) -> str:
    """The name as it survives R, which calls the column "a b" a.b, and the column 1 X1 or V1."""
    return re.sub(r"^[xv](?=\d)", "", plain(name)) or name


def recognise(table: Table) -> Shape | None:
    """The shape, if the first rows look more like a matrix than like a list of edges."""
    rows = _without_title(table)
    if len(rows) < 2:
        return None
    top, body = rows[0][1], rows[1:]
    cells = [cell for _, found in body[:20] for cell in found[1:_COLUMNS_SEEN] if cell]
    if not cells or sum(entry(cell) is not None for cell in cells) < _MOSTLY_VALUES * len(cells):
        return None
    if all(len(found) > 1 and entry(found[1]) is None for _, found in body):
        return None  # a second column of names
    shape = _named_on_both_sides(top, body, table.whole)
    lengths = [len(cells) for _, cells in body[:5]]
    if shape or (table.separator and any(abs(a - b) > 1 for a, b in pairwise(lengths[:-1]))):
        return shape
    return _named_on_one_side_at_most(rows, table.whole)


def trimmed(table: Table) -> tuple[Table, bool]:
    """With the names first and without margins. The flag says that totals were taken off."""
    table = table.without_margin()
    rows = [cells for _, cells in _without_title(table)]
    if len(rows) < 3 or len(top := used(rows[0])) < 3:
        return table, False
    width, body = max(len(top), len(used(rows[1]))), rows[1:]
    names_last = all(len(used(c)) == width and _is_name(c[width - 1]) for c in body)
    if names_last and not any(entry(cells[0]) is None for cells in body):
        distinct = len({cells[width - 1] for cells in body}) == len(body)
        if distinct and loosely(body[0][width - 1]) in map(loosely, top):
            table = table.changed(
                lambda c: [*(c + [""] * width)[width - 1 : width], *c[: width - 1]]
            )
        return table, False
    # R leaves the corner out, so the header may be shorter than the rows.
    totals = {at - len(top) for at, cell in enumerate(top) if at and plain(cell) in TOTAL_WORDS}
    has_row = plain(rows[-1][0]) in TOTAL_WORDS
    is_vertex = any(plain(cells[0]) in TOTAL_WORDS for cells in body[:-1])
    if is_vertex or not (totals or has_row):
        return table, False

    def without_totals(cells: list[str]) -> list[str]:
        length = len(top) if used(cells) == top else width
        if plain(cells[0]) in TOTAL_WORDS and used(cells) != top:
            return []
        return [cell for at, cell in enumerate(cells) if at - length not in totals]

    return table.changed(without_totals), True


def assume(table: Table, header: bool | None) -> Shape:
    """The shape of what is known to be a matrix."""
    shape = recognise(table)
    if shape and header in (None, shape.columns is not None):
        return shape
    rows = _without_title(table)
    if not rows:
        raise InputError("The file holds no rows of a matrix.")
    top = used(rows[0][1])
    if header is None:
        header = any(entry(cell) is None for cell in top[1:])
    if not header or len(rows) < 2:
        named = _is_name(top[0])
        return Shape(rows[0][0], len(top) - 1 if named else len(top), None, named)
    start, second = rows[1]
    no_corner = len(second) > len(rows[0][1])
    named = not top[0] or _is_name(second[0]) or no_corner
    columns = top[1:] if named and not no_corner else top
    two_mode = named and loosely(second[0]) not in set(map(loosely, columns))
    return Shape(start, len(columns), columns, named, two_mode)


def _is_name(cell: str) -> bool:
    return bool(cell) and number(cell) is None


def _without_title(table: Table) -> list[Row]:
    """The rows after any that are too short for the matrix, such as a title or a count."""
    rows = [row for row in table.head if not is_remark(row[1])]
    rows = table.sample if table.sample and len(rows) - len(table.sample) < 3 else rows
    widest = max((len(cells) for _, cells in rows[-2:]), default=0)
    for _ in range(min(_LONGEST_TITLE, len(rows) - 2)):
        cells = used(rows[0][1])
        is_title = all(cells) and entry(cells[0]) is None and len(cells) < widest - 1
        if not (is_title or (len(cells) == 1 and widest > 2)):
            break
        if len(cells) == 1 and len(used(rows[1][1])) == 2:
            break  # the tip of a triangle
        rows = rows[1:]
    return rows


def _named_on_both_sides(top: list[str], body: list[Row], whole: bool) -> Shape | None:
    side = [loosely(cells[0]) for _, cells in body]
    # R, and any file with spaces between cells, leaves the corner out.
    no_corner = bool(top[0]) and max(len(used(cells)) for _, cells in body) > len(used(top))
    columns = used(top) if no_corner else used(top)[1:]
    keys = list(map(loosely, columns))
    if len(columns) < 2:
        return None
    shape = Shape(body[0][0], len(columns), columns, row_names=True)
    distinct, in_order = len(set(side)) == len(side), side == keys[: len(side)]
    if number(top[0]) is not None:
        return shape if distinct and in_order and len(side) > 2 else None
    known = set(keys)
    shared = sum(name in known for name in side) / len(side)
    grid = [[entry(cell) for cell in cells[1:_COLUMNS_SEEN]] for _, cells in body]
    if in_order or (distinct and set(side) == known):
        return shape
    if not distinct or (end_columns(top) and shared < _MOSTLY_SHARED):
        return None
    if shared >= _MOSTLY_SHARED and len(side) == len(keys) and _is_symmetric(grid):
        return shape  # a name is spelled in two ways
    if shared == 1 and not whole:
        return replace(shape, crossed=True)
    # Without the same names on both sides, it takes the look of a matrix: many empty cells.
    values = [
        value
        for row in grid
        for value in (row + [0.0] * len(keys))[: len(keys)][: _COLUMNS_SEEN - 1]
    ]
    sparse = sum(not value or math.isnan(value) for value in values) >= _SPARSE * len(values)
    ticks = {cell.lower() for _, cells in body for cell in cells[1:]} <= {"0", "1", "", *_MARKS}
    named = all(_is_name(cells[0]) for _, cells in body)
    partly_shared = shared > _PARTLY_SHARED
    headed = any(map(_is_name, columns)) or partly_shared
    # Two columns beside the names could be a target and a score, unless they hold only ticks.
    fewest_columns = 2 if ticks and named else 3
    filled_like_matrix = ticks or (sparse and (named or partly_shared))
    wide = len(keys) >= fewest_columns and headed and filled_like_matrix
    if wide or shared >= _MOSTLY_SHARED or (named and (not top[0] or partly_shared)):
        return replace(shape, two_mode=not shared, crossed=bool(shared))
    return None


def _is_symmetric(grid: _Grid) -> bool:
    side = min(len(grid), _COLUMNS_SEEN - 1)
    corner = [(row + [None] * side)[:side] for row in grid[:side]]
    facing = ((corner[i][j], corner[j][i]) for i in range(side) for j in range(i))
    return all(one == other for one, other in facing if None not in (one, other))


def _named_on_one_side_at_most(rows: list[Row], whole: bool) -> Shape | None:
    top = used(rows[0][1])
    row_names = all(_is_name(cells[0]) for _, cells in rows) and entry(rows[-1][1][0]) is None
    numbering = top in ([str(at + first) for at in range(len(top))] for first in (0, 1))
    numbering = numbering and len(top) > 2 and (len(rows) == len(top) + 1 or not whole)
    header = not row_names and (numbering or any(entry(cell) is None for cell in top))
    if header and end_columns(top) and len(rows) != len(top) + 1:
        return None
    body = rows[1:] if header else rows
    first_value = 1 if row_names else 0
    grid = [[entry(cell) for cell in cells[first_value:_COLUMNS_SEEN]] for _, cells in body]
    if whole and not header and len(body) > 3 and _is_lower_triangle(grid):
        return Shape(body[0][0], len(body), None, row_names)
    size = len(top) - first_value
    if _looks_like_matrix(grid, size, square=whole and len(body) == size):
        diagonal = {row[at] for at, row in enumerate(grid) if at < len(row)}
        doubtful = size <= _TABLE_WIDTH or not (len(diagonal) == 1 or _is_symmetric(grid))
        return Shape(body[0][0], size, top if header else None, row_names, doubtful=doubtful)
    return None


def _is_lower_triangle(grid: _Grid) -> bool:
    return all(len(row) == at + len(grid[0]) <= at + 1 for at, row in enumerate(grid))


def _looks_like_matrix(grid: _Grid, size: int, square: bool) -> bool:
    """A few rows of numbers may be either; the narrower they are, the more evidence it takes."""
    side = min(len(grid), size, _COLUMNS_SEEN - 1)
    if side < 2 or len(grid[0]) < side or None in grid[0]:
        return False
    symmetric = _is_symmetric(grid[:side])
    diagonal = {row[at] for at, row in enumerate(grid[:side]) if at < len(row)} - {None}
    binary = {value for row in grid for value in row} <= {0, 1, None}
    # The first column of a survey or an edge table is often ids: whole, and all different.
    firsts = {row[0] for row in grid if row and row[0] and row[0] % 1 == 0}
    too_wide = size > _WIDEST_TABLE or (square and size > _TABLE_WIDTH)
    if too_wide and (len(firsts) < len(grid) or symmetric):
        return True
    if not square:
        fractions = any(value and value % 1 > 0 for row in grid for value in row[:2])
        correlations = fractions and diagonal == {1}
        return size > _LIST_WIDTH and (binary or (side > 2 and symmetric) or correlations)
    if size == 2:
        return symmetric and diagonal == {0}
    even = diagonal in ({0}, {1})
    return binary or (symmetric and even) or (size > _LIST_WIDTH and (symmetric or even))
