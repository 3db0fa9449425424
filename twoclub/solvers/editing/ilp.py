"""Branch and cut for editing, best bound first, on the simplex method of HiGHS."""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Generator
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csr_array, vstack

from twoclub.solvers.editing.cuts import Array, Model, Row
from twoclub.solvers.editing.part import EditPart
from twoclub.solvers.parts.part import Method

_MARGIN = 1e-6
_ENTRIES_PER_SLICE = 10_000_000
_MOST_NEW_ROWS = 3_000
_IDLE_SOLVES = 5
_Choices = tuple[tuple[int, int], ...]


def branch_and_cut(part: EditPart) -> Method:
    """Raise the part's bound until it meets a solution."""
    model = Model(part.instance)
    lp, order = _Lp(model), itertools.count()
    waiting: list[tuple[float, int, _Choices]] = [(0.0, 0, ())]
    while waiting and not part.closed:
        bound, _, choices = heapq.heappop(waiting)
        lp.fix(choices)
        point = None
        while bound <= part.cost - 1:
            point, proven = yield from lp.solve()
            bound = max(bound, proven)
            part.prove(math.ceil(min(part.cost, bound, *(node[0] for node in waiting[:1]))))
            if point is None or not (yield from lp.cut_off(point)):
                break
        if point is None or bound > part.cost - 1:
            continue
        doubt = np.minimum(point, 1 - point)[: len(model.pairs[0])]
        if doubt.max() < 0.1 / len(part.instance):
            part.offer_edits(model.edits(point))
        if bound <= part.cost - 1:
            # Whether an input edge stays settles more than whether one is inserted.
            variable = int(np.argmax(doubt * (2 - model.costs[: len(doubt)])))
            for value in 0, 1:
                heapq.heappush(waiting, (bound, -next(order), (*choices, (variable, value))))
    part.refute()


class _Lp:
    def __init__(self, model: Model) -> None:
        self._model = model
        size = len(model.costs)
        self._every = np.arange(size, dtype=np.int32)
        self._low, self._high = np.zeros(size), np.ones(size)
        self._matrix, self._least, self._idle = csr_array((0, size)), np.zeros(0), np.zeros(0)
        solver: Any = highspy.Highs
        self._highs = solver()
        for option, value in ("output_flag", False), ("presolve", "off"), ("solver", "simplex"):
            self._highs.setOptionValue(option, value)
        self._highs.addVars(size, self._low, self._high)
        self._highs.changeColsCost(size, self._every, model.costs)

    def fix(self, choices: _Choices) -> None:
        self._low[:], self._high[:] = 0, 1
        for variable, value in choices:
            self._low[variable] = self._high[variable] = value
        self._highs.changeColsBounds(len(self._every), self._every, self._low, self._high)

    def solve(self) -> Generator[int, None, tuple[Array | None, float]]:
        """The optimum, if there is one, and a bound that does not rest on HiGHS's tolerances."""
        highs, status = self._highs, highspy.HighsModelStatus
        entries = self._matrix.nnz + len(self._every)
        highs.setOptionValue("simplex_iteration_limit", max(20, _ENTRIES_PER_SLICE // entries))
        while True:
            highs.run()
            yield 300 + entries * (20 + highs.getInfo().simplex_iteration_count) // 200
            if highs.getModelStatus() == status.kInfeasible:
                return None, math.inf
            if highs.getModelStatus() == status.kOptimal:
                break
            if highs.getModelStatus() != status.kIterationLimit:
                highs.clearSolver()  # numerical trouble: start from a clean basis
        found = highs.getSolution()
        duals = np.maximum(found.row_dual, 0)
        reduced = self._model.costs - duals @ self._matrix
        bound = duals @ self._least + reduced @ np.where(reduced > 0, self._low, self._high)
        slack = np.asarray(found.row_value) > self._least + 0.01
        self._idle = np.where(slack, self._idle + 1, 0)
        return np.asarray(found.col_value), self._model.offset + float(bound) - _MARGIN

    def cut_off(self, point: Array) -> Generator[int, None, bool]:
        """Add rows that the point breaks, and drop idle ones. Returns whether any was broken."""
        rows: list[Row] = []
        for found in self._model.broken_rows(point):
            rows += found
            yield 100 + len(point) // 100 + 20 * len(found)
        if rows:
            self._drop(self._idle >= _IDLE_SOLVES)
            self._add(rows[:: 1 + len(rows) // _MOST_NEW_ROWS])
        return bool(rows)

    def _drop(self, unwanted: Array) -> None:
        numbers, stay = np.flatnonzero(unwanted).astype(np.int32), np.flatnonzero(~unwanted)
        if len(numbers):
            self._highs.deleteRows(len(numbers), numbers)
            self._matrix, self._least = self._matrix[stay], self._least[stay]
            self._idle = self._idle[stay]

    def _add(self, rows: list[Row]) -> None:
        columns = np.array([at for row in rows for at in (*row.true, *row.false)], np.int32)
        counts = np.array([(len(row.true), len(row.false)) for row in rows])
        signs = np.repeat(np.tile([1.0, -1.0], len(rows)), counts.ravel())
        starts, least = np.r_[0, np.cumsum(counts.sum(1))].astype(np.int32), 1.0 - counts[:, 1]
        endless = np.full(len(rows), np.inf)
        self._highs.addRows(len(rows), least, endless, len(columns), starts[:-1], columns, signs)
        added = csr_array((signs, columns, starts), (len(rows), len(self._every)))
        self._matrix = vstack([self._matrix, added], "csr")
        self._least, self._idle = np.r_[self._least, least], np.r_[self._idle, np.zeros(len(rows))]
