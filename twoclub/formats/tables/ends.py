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

# A rival is named to the user if it is within so many points: in all, or on the evidence alone.
_CLOSE = 1.5
_CLOSE_IN_DATA = 0.5  # doubled among small numbers, whose evidence is weak

# Points for one column.
_KINDS = {
    "text": 0.0,
    "whole": -0.5,  # ids, but also counts
    "empty": -0.5,  # the sampled rows do not tell
    "decimal": -4.0,  # nearly always a score
    "time": -5.0,  # says when a tie was made, not with whom
    "flag": -5.0,  # yes and no would be the only vertices
}
_YEARS = -1.5  # whole numbers that all lie between these two are seldom ids
_FIRST_YEAR, _LAST_YEAR = 1900, 2100
_ROW_NUMBERS = -4.0  # it counts the rows, and is headed as pandas and R head such a column
_COUNTS_ROWS = -1.0  # without that heading it may be the ids of a sorted list
_OTHER_HEADING = -3.0  # the heading names a score, a time or a category

# Points for two columns. The first four are multiplied by a share from 0 to 1.
_OVERLAP = 4.0  # the best sign, since a vertex can stand at either end
_LIKENESS = 2.0  # names of one kind are written alike
_LOOPS = -4.0  # equal cells mean that one column copies the other
_GAPS = -2.0  # an edge needs both ends
_PER_DOUBLING, _MOST_FOR_SHARED = 0.4, 2.0  # many shared names are less likely to be chance
_SMALL = 32  # counts and ratings lie below this, and so share values with any ids by chance
_SMALL_DISCOUNT = 0.6  # what is left of the points for shared names among such numbers
_FEW_VALUES = 3  # a column with no more, each of them repeated, is a category
_CATEGORY = -2.5
_HUBS = 1.5  # given back if those values look like the other column's names
_PAIRED_HEADINGS = 3.0  # such as source and target
_LIKELIEST_HEADINGS = 2.0  # for the best such pair, since a header can have several
_SPAN_DISCOUNT = 0.25  # "start" and "end" head periods as often as edges

# Points from habit.
_FIRST_TWO = 1.0  # most files begin with the ends
_BARE_IDS = 4.0  # on top: without a header, two like columns of whole numbers are "u v"
_BARE_NUMBERS = 1.0  # on top, for other numbers without a header
_ADJACENT = 0.5  # ends tend to stand side by side
_PER_COLUMN = -0.05  # only breaks ties, in favour of the left

# Points for cells with several names.
_KNOWN_ONCE_SPLIT = 4.0  # names that overlap only after splitting show that the split is right
_BOTH_INSIDE = 1.0  # few other cells have the form "Ada (likes) Ben"

# Points for a survey, over the best pair among its columns.
_NUMBERED_HEADINGS = 2.0  # such as friend1 and friend2
_TAPERS = 1.5  # people name different numbers of others, so later columns are emptier
_SEVERAL_TARGETS = 1.0  # a second could be a score, but hardly a third as well
_MUTUAL = 1.5  # those who are named tend to name back
_NAMED_TWICE = -4.0  # by the share of rows: nobody names a person twice, but ratings repeat
_TEXT_EGO, _NUMERIC_EGO = 1.5, -1.0  # numbers can meet the other tests by chance
_STRANGERS = -4.0  # by how far the overlap of those named and those asked is below the usual

# Shares from 0 to 1, at which a sign counts.
_LIKE_IDS = 0.5  # likeness of the first two columns, for _BARE_IDS
_LIKER_ONCE_SPLIT = 0.2  # gain in likeness that shows a cell to be a list
_UNDER_NUMBERED_HEADINGS = 0.3  # known names, and likeness: low, as the headings agree
_IN_ADJACENCY_LIST = 0.5  # known names after the first column
_IN_RAGGED_ROWS = 0.6  # likeness, where rows of many lengths stand in for known names
_IN_LONE_COLUMN = 0.6  # known names in a column that has nothing else to speak for it
_TAPERED = 0.8  # how full the last column is at most, beside the first
_MOSTLY_MUTUAL = 0.6
_USUAL_OVERLAP = 0.7

_FEW_ROWS = 9  # in so few rows, ids may go up by one by chance
# These bound the work on a wide table.
_MOST_CANDIDATES, _MOST_EGOS, _CELLS_TRIED, _KINDS_COMPARED = 16, 8, 5, 10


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
        small = any(_is_small(self._columns[at]) for at in best.ends.columns)
        doubt = 2 * _CLOSE_IN_DATA if small else _CLOSE_IN_DATA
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
            alike = (
                mark in ";\n" and likeness(parts, ego) > likeness(column, ego) + _LIKER_ONCE_SPLIT
            )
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
        if column.kind == "whole" and all(_FIRST_YEAR <= x <= _LAST_YEAR for x in column.numbers):
            merit += _YEARS
        if column.counts_rows and (at == 0 or column.filled[0] in "01"):
            unnamed = self._has_header and (not heading or headings.is_row_id(heading))
            merit += _ROW_NUMBERS if unnamed else _COUNTS_ROWS
        if at not in self._likeliest and headings.is_no_end(heading):
            merit += _OTHER_HEADING
        return merit

    def _draw_on_one_set(self, one: Column, other: Column, gaps: bool = True) -> float:
        rows = [(a, b) for a, b in zip(one.cells, other.cells, strict=False) if a and b]
        joined = [(a, b) for a, b in rows if a != b]
        ours, theirs = {a for a, _ in joined}, {b for _, b in joined}
        alike = likeness(one, other)
        shared = _OVERLAP * overlap(ours, theirs)
        shared += min(_MOST_FOR_SHARED, _PER_DOUBLING * math.log2(1 + len(ours & theirs)))
        if _is_small(one) or _is_small(other):
            shared *= _SMALL_DISCOUNT
        merit = shared + _LIKENESS * alike
        merit += _LOOPS * (1 - len(joined) / len(rows)) if rows else 0
        merit += _GAPS * (1 - len(rows) / len(one.cells)) if gaps else 0
        for column in one, other:
            if len(column.names) <= min(_FEW_VALUES, len(column.filled) / 2):
                merit += _CATEGORY + _HUBS * alike
        return merit

    def _pairs(self, free: Sequence[int]) -> Iterator[_Proposal]:
        for one, other in combinations(free, 2):
            merit = self._draw_on_one_set(self._columns[one], self._columns[other])
            merit += self._fitness[one] + self._fitness[other]
            texts = self._header[one], self._header[other]
            if order := headings.end_columns(texts):
                bonus = _PAIRED_HEADINGS
                if {one, other} == self._likeliest:
                    bonus += _LIKELIEST_HEADINGS
                merit += bonus * _SPAN_DISCOUNT if headings.is_span(texts[0]) else bonus
            habit = _PER_COLUMN * (one + other)
            if other == one + 1:
                habit += _ADJACENT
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
        numbers_rows = first.counts_rows and len(first.cells) > _FEW_ROWS
        usual = likeness(first, second) >= _LIKE_IDS and not numbers_rows
        if usual and first.rises and second.numbers:  # times soon outgrow the ids
            usual = median(first.numbers) <= 2 * max(second.numbers)
        are_ids = usual and first.kind == second.kind == "whole"
        return _FIRST_TWO + (_BARE_IDS if are_ids else _BARE_NUMBERS)

    def _lists(self, free: Sequence[int]) -> Iterator[_Proposal]:
        for source, target in permutations(free, 2):
            if (mark := self.mark_in(source, target)) is None:
                continue
            cells = zip(self._columns[source].cells, self._columns[target].cells, strict=True)
            rows = [(name, item) for name, cell in cells for item in items(cell, mark)]
            one, other = (Column(side) for side in zip(*rows, strict=True))
            merit = self._draw_on_one_set(one, other, gaps=False) + _KINDS[other.kind]
            if {source, target} == self._likeliest:
                merit += _PAIRED_HEADINGS
            if headings.is_no_end(self._header[target]):
                merit += _OTHER_HEADING
            merit += _KNOWN_ONCE_SPLIT * share_in(other, one.names) + _KINDS[one.kind]
            yield _Proposal(Ends(source, (target,), mark), merit, _PER_COLUMN * (source + target))

    def _insides(self, free: Sequence[int]) -> Iterator[_Proposal]:
        for at in free:
            cells = self._columns[at].filled
            if cells and all(map(INSIDE.fullmatch, cells[:_CELLS_TRIED])):
                found = [match for match in map(INSIDE.fullmatch, cells) if match]
                one, other = (Column(match[group] for match in found) for group in (1, 3))
                merit = self._draw_on_one_set(one, other) + _GAPS * (1 - len(found) / len(cells))
                yield _Proposal(Ends(at, ()), merit + _BOTH_INSIDE, _PER_COLUMN * at)

    def _nominations(self, free: list[int], others: list[_Proposal]) -> list[_Proposal]:
        """A row for each person, and several columns of the people whom they name.

        Any two of those columns pass for ends, so this is weighed against the best such pair.
        """
        found = []
        stems = Counter(headings.stem(self._header[at]) for at in free)
        lone = [at for at in free if not (s := headings.stem(self._header[at])) or stems[s] == 1]
        full = [at for at in lone if self._columns[at].is_full]
        egos = [at for at in full if self._columns[at].kind in ("text", "whole")]
        for source in egos[:_MOST_EGOS]:
            targets, numbered = self._named_by(source, [at for at in free if at != source])
            ego, columns = self._columns[source], [self._columns[at] for at in targets]
            if len(targets) < 2 or not (ego.is_distinct or (numbered and len(targets) > 2)):
                continue
            within = (each for each in others if set(each.ends.columns) <= {source, *targets})
            if (pair := max(within, key=lambda each: each.merit, default=None)) is None:
                continue
            margin = _as_survey(ego, columns) + (_NUMBERED_HEADINGS if numbered else 0)
            margin += _PER_COLUMN * source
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
            if min(share_in(pool, ego.names), likeness(pool, ego)) > _UNDER_NUMBERED_HEADINGS:
                return group, True
        if not self._has_header and source == 0 and len(free) > 1:
            # In an adjacency list, all that follows the first name is names.
            first, rest = self._columns[free[0]], _pooled([self._columns[at] for at in free[1:]])
            lengths = {len(self._columns[at].filled) for at in free}
            ragged = len(lengths) > 2 and likeness(rest, first) > _IN_RAGGED_ROWS
            known = share_in(rest, ego.names | first.names)
            kinds = {self._columns[at].kind for at in free[:_KINDS_COMPARED]}
            some_known = known > 0 or not ego.names.isdisjoint(first.names)
            are_names = known > _IN_ADJACENCY_LIST or (ragged and some_known)
            if kinds <= {ego.kind, "empty"} and are_names:
                return free, False
        drawing = (at for at in free if share_in(self._columns[at], ego.names) > _IN_LONE_COLUMN)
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
    merit = 0.0
    if counts[-1] <= _TAPERED * counts[0] and all(a >= b for a, b in pairwise(counts)):
        merit += _TAPERS
    if len(columns) > 2:
        merit += _SEVERAL_TARGETS
    if mutual > _MOSTLY_MUTUAL:
        merit += _MUTUAL
    merit += _NAMED_TWICE * repeats
    merit += _TEXT_EGO if ego.kind == "text" else _NUMERIC_EGO
    missing = _USUAL_OVERLAP - overlap(_pooled(columns).names, ego.names)
    return merit + _STRANGERS * max(0, missing)


def _is_small(column: Column) -> bool:
    return column.kind == "whole" and max(column.numbers) < _SMALL


def _pooled(columns: Sequence[Column]) -> Column:
    return Column(cell for column in columns for cell in column.filled)
