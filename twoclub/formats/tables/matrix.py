"""Adjacency and similarity matrices, with names along the top, down the side, both or neither."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from twoclub.core.counting import counted
from twoclub.formats.drafts import limits, projection
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import fault, shown
from twoclub.formats.tables.matrix_shape import Shape, entry, loosely
from twoclub.formats.tables.rows import Table, is_remark, used


def parse(table: Table, shape: Shape, draft: Draft) -> None:
    """Every cell scores a pair; an empty cell leaves its pair out."""
    limits.check_claim(shape.start, shape.size)
    draft.all_pairs = True
    names = list(shape.columns or (str(at + 1) for at in range(shape.size)))
    rows = _RowFinder(shape, names, draft)
    line = shape.start
    # A sheet does not store empty cells at the end of a row, and a triangle has short rows too.
    may_be_short = table.separator is None
    for line, found in table.rows_from(shape.start):
        if not is_remark(found):
            vertex = rows.vertex(found[0], line)
            cells = found[1:] if shape.row_names else found
            may_be_short |= line == shape.start and len(cells) <= 1
            if len(used(cells)) > shape.size or (len(cells) < shape.size and not may_be_short):
                count = counted(len(cells), "value")
                raise fault(line, f"{count} in a matrix of {shape.size:,} columns")
            values = _values(cells, line)
            listed = ~np.isnan(values)
            if shape.size > limits.MAX_DENSE:
                listed &= values != 0
            draft.edges_from(vertex, np.flatnonzero(listed), values[listed])
    if len(rows.seen) < shape.size and not (shape.two_mode or shape.crossed):
        size = f"{counted(shape.size, 'column')} but {counted(len(rows.seen), 'row')}"
        raise fault(line, f"the matrix has {size}; it may be cut off")
    _note(shape, draft)


class _RowFinder:
    """Tells which vertex each row is about. Rows may come in another order than the columns."""

    def __init__(self, shape: Shape, names: list[str], draft: Draft) -> None:
        self.shape, self.names, self.draft = shape, names, draft
        self.seen: set[int] = set()
        self.exact = {name: at for at, name in enumerate(names)}
        self.loose = {loosely(name): at for at, name in enumerate(names)}
        for at, name in enumerate(names):
            self._add(name, at)

    def vertex(self, name: str, line: int) -> int:
        at, shape = len(self.seen), self.shape
        if shape.row_names and not name:
            raise fault(line, "this row of the matrix has no name")
        if shape.two_mode:
            at = self._add(name, len(self.draft.index))
        elif shape.crossed:
            at = self.exact.get(name, self.loose.get(loosely(name), -1))
            at = self.draft.vertex(name) if at < 0 else at
        elif at >= shape.size:
            raise fault(line, f"the matrix has more rows than its {counted(shape.size, 'column')}")
        elif shape.row_names:
            if shape.columns and (loosely(name) != loosely(self.names[at]) or at in self.seen):
                at = self.exact.get(name, self.loose.get(loosely(name), at))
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


def _values(cells: list[str], line: int) -> NDArray[np.float64]:
    try:
        return np.array(list(map(float, cells)))
    except ValueError:
        values = [entry(cell) for cell in cells]
    if None in values:
        raise fault(line, f"the entry {shown(cells[values.index(None)])} is not a number")
    return np.array(values)


def _note(shape: Shape, draft: Draft) -> None:
    sides = [("the first row", shape.columns), ("the first column", shape.row_names)]
    named = " and ".join(side for side, present in sides if present)
    draft.note(f"Names come from {named}." if named else "The vertices are numbered from 1.")
    if shape.two_mode:
        projection.offer_for_matrix(draft, shape.size)
        return
    if shape.crossed:
        draft.note("Rows and columns share only some names, and were matched by name.")
    if shape.size > limits.MAX_DENSE:
        draft.note("The matrix is large, so its zeros count as pairs without a score.")
    sources, targets, scores = map(np.asarray, (draft.sources, draft.targets, draft.scores))
    halves = []
    for half in sources < targets, sources > targets:
        chosen = half & (scores != 0)
        low, high = sources[chosen].astype(np.int64), targets[chosen].astype(np.int64)
        keys = np.minimum(low, high) * len(draft.index) + np.maximum(low, high)
        order = np.argsort(keys)
        halves.append(np.concatenate([keys[order], scores[chosen][order]]))
    draft.directed = all(map(len, halves)) and not np.array_equal(halves[0], halves[1])
