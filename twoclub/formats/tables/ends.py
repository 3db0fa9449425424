"""Proposes where a table's edges have their ends, and weighs the evidence for each proposal.

Merit is in points, and one point is about a doubling of the odds. It comes from the data, from
the headings, and from habit, which is that the ends come first.
"""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations
from statistics import median

from twoclub.formats.drafts import headings
from twoclub.formats.tables.profile import (
    LIST_MARK,
    LIST_MARKS,
    Column,
    items,
    likeness,
    overlap,
    share_in,
)

INSIDE = re.compile(r"(.{1,200}?) (?:\((.{0,80}?)\)|<?[-=]+>|--|\u2192) (.+)")

_CLOSE, _CLOSE_IN_DATA = 1.5, 0.5
_OVERLAP, _LIKENESS, _LOOPS, _GAPS = 4.0, 2.0, -4.0, -2.0
_KINDS = {"text": 0.0, "whole": -0.5, "decimal": -4.0, "time": -5.0, "flag": -5.0, "empty": -0.5}
_PAIRED_HEADINGS, _LIKELIEST_HEADINGS, _OTHER_HEADING = 3.0, 2.0, -3.0
_FIRST_TWO, _ADJACENT, _PER_COLUMN = 1.0, 0.5, -0.05
# Counts and ratings are numbers below this, and so share values with any ids by chance.
_SMALL = 32
_MOST_CANDIDATES = 16


@dataclass(frozen=True)
class Ends:
    """Each row joins the name in ``source`` to those in ``targets``.

    With a ``mark``, a target cell is a list. Without targets, the source cell holds both ends.
    """

    source: int
    targets: tuple[int, ...]
    mark: str | None = None

    @property
    def columns(self) -> tuple[int, ...]:
        return self.source, *self.targets

    @property
    def is_pair(self) -> bool:
        return len(self.targets) == 1 and self.mark is None


@dataclass(frozen=True)
class _Proposal:
    ends: Ends
    evidence: float
    habit: float = 0.0

    @property
    def merit(self) -> float:
        return self.evidence + self.habit


class Judge:
    """Weighs the readings of some columns, with or without a header."""

    def __init__(self, columns: Sequence[Column], header: Sequence[str] | None) -> None:
        self._columns, self._has_header = columns, header is not None
        self._header = [*(header or ()), *[""] * len(columns)][: len(columns)]
        self._likeliest = set(headings.end_columns(self._header) or ())
        self._fitness = [self._fitness_of(at) for at in range(len(columns))]

    def choose(
        self, wanted: Collection[int] = (), barred: Collection[int] = ()
    ) -> tuple[Ends | None, Ends | None]:
        """The best reading with all ``wanted`` columns, and a rival if there is a close one."""
        free = [at for at in range(len(self._columns)) if at not in barred]
        free.sort(key=lambda at: (at not in wanted, at not in self._likeliest, -self._fitness[at]))
        few = sorted({*free[:_MOST_CANDIDATES], *({0, 1} & set(free))})
        proposals = [*self._pairs(few), *self._lists(few), *self._insides(few)]
        proposals += self._nominations(sorted(free), proposals)
        fitting = [each for each in proposals if set(wanted) <= set(each.ends.columns)]
        if not fitting:
            return None, None
        best, *others = sorted(fitting, key=lambda each: -each.merit)
        doubt = _CLOSE_IN_DATA * (1 + any(_is_small(self._columns[at]) for at in best.ends.columns))
        close = (
            each.ends
            for each in others
            if each.merit > best.merit - _CLOSE or each.evidence > best.evidence - doubt
        )
        return best.ends, next((ends for ends in close if not self._same(best.ends, ends)), None)

    def mark_in(self, source: int, target: int) -> str | None:
        """What separates the names in the target's cells, if they are lists."""
        ego, column = self._columns[source], self._columns[target]
        for mark in () if INSIDE.fullmatch("".join(column.filled[:1])) else LIST_MARKS:
            if mark in ego.marks or mark not in column.marks or column.kind == "time":
                continue
            parts = column.split(mark)
            alike = mark in ";\n" and likeness(parts, ego) > likeness(column, ego) + 0.2
            if (
                mark == LIST_MARK
                or alike
                or share_in(parts, ego.names) > share_in(column, ego.names)
            ):
                return mark
        return None

    def _fitness_of(self, at: int) -> float:
        """How well the column, seen alone, could hold names."""
        column, heading = self._columns[at], self._header[at]
        merit = _KINDS[column.kind]
        if column.kind == "whole" and all(1900 <= value <= 2100 for value in column.numbers):
            merit -= 1.5
        if column.counts_rows and (at == 0 or column.filled[0] in "01"):
            unnamed = self._has_header and (not heading or headings.is_row_id(heading))
            merit -= 4.0 if unnamed else 1.0
        if at not in self._likeliest and headings.is_no_end(heading):
            merit += _OTHER_HEADING
        return merit

    def _draw_on_one_set(self, one: Column, other: Column, gaps: bool = True) -> float:
        rows = [(a, b) for a, b in zip(one.cells, other.cells, strict=False) if a and b]
        joined = [(a, b) for a, b in rows if a != b]
        ours, theirs = {a for a, _ in joined}, {b for _, b in joined}
        alike = likeness(one, other)
        by_chance = _is_small(one) or _is_small(other)
        shared = _OVERLAP * overlap(ours, theirs) + min(
            2.0, 0.4 * math.log2(1 + len(ours & theirs))
        )
        merit = shared * (0.6 if by_chance else 1) + _LIKENESS * alike
        merit += _LOOPS * (1 - len(joined) / len(rows)) if rows else 0
        merit += _GAPS * (1 - len(rows) / len(one.cells)) if gaps else 0
        for column in one, other:
            # A column of few values is a category, unless they are hubs among the other's names.
            if len(column.names) <= min(3, len(column.filled) / 2):
                merit -= 2.5 - 1.5 * alike
        return merit

    def _pairs(self, free: Sequence[int]) -> Iterator[_Proposal]:
        for one, other in combinations(free, 2):
            merit = self._draw_on_one_set(self._columns[one], self._columns[other])
            merit += self._fitness[one] + self._fitness[other]
            texts = self._header[one], self._header[other]
            if order := headings.end_columns(texts):
                bonus = _PAIRED_HEADINGS + _LIKELIEST_HEADINGS * ({one, other} == self._likeliest)
                merit += bonus / (4 if headings.is_span(texts[0]) else 1)
            habit = _ADJACENT * (other == one + 1) + _PER_COLUMN * (one + other)
            if other == 1:
                habit += self._habit_of_first_two()
            source, target = (other, one) if order == (1, 0) else (one, other)
            if self.mark_in(source, target) is None:
                yield _Proposal(Ends(source, (target,)), merit, habit)

    def _habit_of_first_two(self) -> float:
        """Bare numbers nearly always mean ``u v score``, unless the first is another kind."""
        first, second = self._columns[:2]
        if self._has_header or not first.is_numeric:
            return _FIRST_TWO
        usual = likeness(first, second) >= 0.5 and not (first.counts_rows and len(first.cells) > 9)
        if usual and first.rises and second.numbers:  # times soon outgrow the ids
            usual = median(first.numbers) <= 2 * max(second.numbers)
        return _FIRST_TWO + (4.0 if usual and first.kind == second.kind == "whole" else 1.0)

    def _lists(self, free: Sequence[int]) -> Iterator[_Proposal]:
        for source, target in permutations(free, 2):
            if (mark := self.mark_in(source, target)) is None:
                continue
            cells = zip(self._columns[source].cells, self._columns[target].cells, strict=True)
            rows = [(name, item) for name, cell in cells for item in items(cell, mark)]
            one, other = (Column(side) for side in zip(*rows, strict=True))
            merit = self._draw_on_one_set(one, other, gaps=False) + _KINDS[other.kind]
            merit += _PAIRED_HEADINGS * ({source, target} == self._likeliest)
            merit += _OTHER_HEADING * headings.is_no_end(self._header[target])
            # Names that overlap only once they are split are evidence beyond the overlap.
            merit += 4.0 * share_in(other, one.names) + _KINDS[one.kind]
            yield _Proposal(Ends(source, (target,), mark), merit, _PER_COLUMN * (source + target))

    def _insides(self, free: Sequence[int]) -> Iterator[_Proposal]:
        for at in free:
            cells = self._columns[at].filled
            if cells and all(map(INSIDE.fullmatch, cells[:5])):
                found = [match for match in map(INSIDE.fullmatch, cells) if match]
                one, other = (Column(match[group] for match in found) for group in (1, 3))
                merit = self._draw_on_one_set(one, other) + _GAPS * (1 - len(found) / len(cells))
                yield _Proposal(Ends(at, ()), merit + 1.0, _PER_COLUMN * at)

    def _nominations(self, free: list[int], others: list[_Proposal]) -> list[_Proposal]:
        """A row for each person, and several columns of the people whom they name.

        Any two of those columns pass for ends, so this is weighed against the best such pair.
        """
        found = []
        stems = Counter(headings.stem(self._header[at]) for at in free)
        lone = [at for at in free if not (s := headings.stem(self._header[at])) or stems[s] == 1]
        full = [at for at in lone if self._columns[at].is_full]
        for source in [at for at in full if self._columns[at].kind in ("text", "whole")][:8]:
            targets, numbered = self._named_by(source, [at for at in free if at != source])
            ego, columns = self._columns[source], [self._columns[at] for at in targets]
            if len(targets) < 2 or not (ego.is_distinct or (numbered and len(targets) > 2)):
                continue
            within = (each for each in others if set(each.ends.columns) <= {source, *targets})
            if (pair := max(within, key=lambda each: each.merit, default=None)) is None:
                continue
            margin = _as_survey(ego, columns) + 2.0 * numbered + _PER_COLUMN * source
            if set(pair.ends.columns) == self._likeliest and not (numbered and len(targets) > 2):
                margin -= _PAIRED_HEADINGS + _LIKELIEST_HEADINGS
            ends = Ends(source, tuple(targets))
            found.append(_Proposal(ends, pair.evidence + margin, pair.habit))
        return found

    def _named_by(self, source: int, free: list[int]) -> tuple[list[int], bool]:
        """The columns that draw on the source's names, and whether their headings are numbered."""
        ego = self._columns[source]
        stems = defaultdict(list)
        for at in free:
            stems[headings.stem(self._header[at])].append(at)
        groups = [group for stem, group in stems.items() if stem and len(group) > 1]
        for group in groups:
            pool = _pooled([self._columns[at] for at in group])
            if share_in(pool, ego.names) > 0.3 and likeness(pool, ego) > 0.3:
                return group, True
        if not self._has_header and source == 0 and len(free) > 1:
            # In an adjacency list, all that follows the first name is names.
            first, rest = self._columns[free[0]], _pooled([self._columns[at] for at in free[1:]])
            lengths = {len(self._columns[at].filled) for at in free}
            ragged = len(lengths) > 2 and likeness(rest, first) > 0.6
            known = share_in(rest, ego.names | first.names)
            alike = all(self._columns[at].kind in (ego.kind, "empty") for at in free[:10])
            if alike and (known > 0.5 or (ragged and (known or ego.names & first.names))):
                return free, False
        drawing = (at for at in free if share_in(self._columns[at], ego.names) > 0.6)
        return [at for at in drawing if not headings.is_no_end(self._header[at])], False

    def _same(self, one: Ends, other: Ends) -> bool:
        """Whether they give one graph under different names, as two kinds of id do."""
        if not (one.is_pair and other.is_pair):
            return not one.targets and not other.targets
        ours, theirs = (
            [c for at in e.columns for c in self._columns[at].cells] for e in (one, other)
        )
        return len(set(zip(ours, theirs, strict=True))) == len(set(ours)) == len(set(theirs))


def _as_survey(ego: Column, columns: Sequence[Column]) -> float:
    """Points for the marks of a survey: nobody is named twice in a row, and some name back."""
    rows = list(zip(ego.cells, *(column.cells for column in columns), strict=True))
    people = [[cell for cell in row if cell in ego.names] for row in rows]
    repeats = sum(len(set(row)) < len(row) for row in people) / len(rows)
    named = {(row[0], other) for row in people for other in row[1:] if other != row[0]}
    mutual = sum(pair[::-1] in named for pair in named) / max(1, len(named))
    counts = [len(column.filled) for column in columns]
    tapers = 0.8 * counts[0] >= counts[-1] and all(a >= b for a, b in pairwise(counts))
    merit = 1.5 * tapers + 1.0 * (len(columns) > 2) + 1.5 * (mutual > 0.6) - 4.0 * repeats
    merit += 1.5 if ego.kind == "text" else -1.0
    return merit + min(0, 4 * (overlap(_pooled(columns).names, ego.names) - 0.7))


def _is_small(column: Column) -> bool:
    return column.kind == "whole" and max(column.numbers) < _SMALL


def _pooled(columns: Sequence[Column]) -> Column:
    return Column(cell for column in columns for cell in column.filled)
