"""Tables with a group in each row, such as a paper's authors: in one cell, or across columns."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from twoclub.formats.drafts import headings
from twoclub.formats.drafts.blanks import is_blank, without_point
from twoclub.formats.tables.ends import Ends
from twoclub.formats.tables.profile import LIST_MARK, Column, items, overlap, share_in
from twoclub.formats.tables.rows import Table, used

_AND = " and "
_LAST_AND = re.compile(r",? (?:and|&) ")
_BELONGS_TO_THE_LAST = re.compile(r"(?:[A-Z]\.[- ]?)+|[JS]r\.?|I{2,3}")  # as in "Vell, A."
_NO_NAMES = {"et al", "et al.", "others", "anonymous", "[no author name available]"}
_LONGEST_NAME = 60
# Two columns hold the same kind of name if they share so many. Numbers share some by chance.
_SHARED_NAMES, _SHARED_NUMBERS = 0.15, 0.3
# Shares of the names in other columns that also have a row of their own.
_SOME_KNOWN, _MOST_KNOWN = 0.3, 0.8
_MUTUAL = 0.8  # share of names that name back, as in lists of neighbours
_NEARLY_ALL = 0.9
_ROWS_PER_GROUP = 10  # one row in so many must name several, since most papers may have one author
_NAMES_PER_RECURRING = 20  # one name in so many must come again in other company


@dataclass(frozen=True)
class Together:
    """Everyone named in these ``columns`` of a row is linked. A column's mark divides its cells."""

    columns: tuple[int, ...]
    marks: tuple[str | None, ...]

    @classmethod
    def of(cls, chosen: Sequence[int], columns: Sequence[Column]) -> Together:
        """With the marks that these columns use."""
        alone = len(chosen) == 1
        marks = (_mark(columns[at], alone) if at < len(columns) else None for at in chosen)
        return cls(tuple(chosen), tuple(marks))

    def names_in(self, cells: Sequence[str]) -> list[str]:
        """Those of one row."""
        marked = zip(self.columns, self.marks, strict=True)
        return [name for at, mark in marked if at < len(cells) for name in _names(cells[at], mark)]


@dataclass(frozen=True)
class Proposal:
    """Whether to ``prefer`` it to the best reading as pairs, and whether the other is ``close``."""

    together: Together
    prefer: bool
    close: bool


def has_numbered_members(table: Table) -> bool:
    """Whether columns such as member1 to member5 are filled from the left. That is no matrix."""
    header, *rows = (cells for _, cells in table.head)
    stems = Counter(filter(None, map(headings.stem, header)))
    stem = max(stems, key=stems.__getitem__, default="")
    chosen = [at for at, title in enumerate(header) if headings.stem(title) == stem]
    groups = [used([cells[at] for at in chosen if at < len(cells)]) for cells in rows]
    if not stem or len(chosen) < 3 or any(cells[0] in header[1:] for cells in rows):
        return False
    are_names = all(len({x for x in each if x.isdigit()} - {"0"}) == len(each) for each in groups)
    return are_names and (headings.names_members(stem) or len(set(map(len, groups))) > 2)


def proposals(
    columns: Sequence[Column], header: Sequence[str] | None, ends: Ends | None, free: Sequence[int]
) -> list[Proposal]:
    """The likeliest first. A reading as pairs that the data bear out is never displaced."""
    titles = [*(header or ()), *[""] * len(columns)]
    found = [
        *_in_one_cell(columns, titles, ends, free),
        *_across_columns(columns, titles, ends, free),
    ]
    return sorted(found, key=lambda each: (not each.prefer, each.close))


def is_borne_out(ends: Ends | None, columns: Sequence[Column], titles: Sequence[str]) -> bool:
    """Whether the headings call these columns ends, or they draw on one set of names."""
    if ends is None or not ends.targets:
        return ends is not None
    source, targets = columns[ends.source], [columns[at] for at in ends.targets]
    if not ends.is_pair:
        named = (name for each in targets for name in each.split(ends.mark or LIST_MARK).filled)
        return _is_varied(source) and share_in(Column(named), source.names) > _SOME_KNOWN
    pair = [titles[at] for at in ends.columns]
    if headings.end_columns(pair) and not headings.is_span(pair[0]):
        return True
    rows = [(a, b) for a, b in zip(source.cells, targets[0].cells, strict=True) if a and b != a]
    shared = overlap({a for a, _ in rows}, {b for _, b in rows if b})
    return shared >= (_SHARED_NAMES if source.kind == "text" else _SHARED_NUMBERS)


def _in_one_cell(
    columns: Sequence[Column], titles: Sequence[str], ends: Ends | None, free: Sequence[int]
) -> Iterator[Proposal]:
    borne_out = is_borne_out(ends, columns, titles)
    by_numbers = ends is not None and ends.is_pair and columns[ends.source].kind != "text"
    by_numbers = by_numbers and not headings.end_columns([t for t in titles if t != "start"])
    for at in free:
        of_people = headings.names_members(titles[at])
        mark = _mark(columns[at], of_people) if columns[at].kind == "text" else None
        groups = [_names(cell, mark) for cell in columns[at].filled] if mark else []
        if not _are_groups(groups, must_recur=not of_people):
            continue
        together = Together((at,), (mark,))
        if borne_out and ends is not None and ends.targets == (at,):
            # Numbers that count the rows are among any ids, so then it takes more evidence.
            source = columns[ends.source]
            if source.kind == "text" or _are_mutual(source, columns[at], mark):
                continue
            yield Proposal(together, prefer=of_people, close=True)
            continue
        if borne_out and not (by_numbers and of_people):
            if by_numbers and mark != ",":
                yield Proposal(together, prefer=False, close=True)
            continue
        # A name with a list of other things, such as hobbies, is as often meant as two-mode.
        as_list = ends is not None and ends.targets == (at,) and ends.mark is not None
        yield Proposal(together, prefer=of_people or not as_list, close=not of_people)


def _across_columns(
    columns: Sequence[Column], titles: Sequence[str], ends: Ends | None, free: Sequence[int]
) -> Iterator[Proposal]:
    usable = [at for at in free if columns[at].kind in ("text", "whole", "empty")]
    stems = defaultdict(list)
    for at in usable:
        stems[headings.stem(titles[at])].append(at)
    numbered = [each for stem, each in stems.items() if stem and len(each) > 1]
    for chosen in numbered or [_one_pool(columns, usable, any(titles))]:
        title = titles[chosen[0]] if numbered else ""
        of_people = headings.names_members(headings.stem(title))
        together = Together.of(chosen, columns)
        rows = zip(*(each.cells for each in columns), strict=True)
        groups = [together.names_in(row) for row in rows]
        if not _are_groups(groups, not of_people) or max(map(len, groups)) < 3:
            continue
        if ends is not None and _is_survey(ends, columns):
            # Numbers that only count the rows are among any ids.
            doubtful = of_people or ends.source > chosen[0]
            if numbered and doubtful and columns[ends.source].counts_rows:
                yield Proposal(together, prefer=of_people and ends.source > chosen[0], close=True)
            continue
        within = ends is None or set(ends.columns) <= set(chosen)
        numbers = any(columns[at].kind == "whole" for at in chosen) and not of_people
        named_ends = not numbered and headings.end_columns(titles) is not None
        if named_ends or (
            not within and ends and ends.is_pair and is_borne_out(ends, columns, titles)
        ):
            continue
        ragged = len({len(each) for each in groups}) > 2
        if numbers and not ragged and (ends is None or ends.is_pair):
            continue  # such as scores in several rounds, or a pair with a count
        # Rows that begin with different names can as well list each one's neighbours.
        listing = ends is not None and not ends.is_pair and not (numbered and of_people)
        by_shape = bool(numbered) or len({len(each) for each in groups}) > 1
        yield Proposal(together, prefer=by_shape and not listing, close=listing or not of_people)


def _one_pool(columns: Sequence[Column], usable: Sequence[int], has_header: bool) -> list[int]:
    """The columns that share names with the others. Without a header, so do all after them."""
    uses = Counter(name for at in usable for name in columns[at].names)
    shared = {name for name, count in uses.items() if count > 1}
    found = [at for at in usable if share_in(columns[at], shared) >= _SHARED_NAMES]
    if has_header or not found:
        return found
    kinds = columns[found[0]].kind, "empty"
    later = (at for at in usable if at > found[-1] and not columns[at].is_full)
    return [*found, *(at for at in later if columns[at].kind in kinds)]


def _is_survey(ends: Ends, columns: Sequence[Column]) -> bool:
    """Whether those who are named have rows of their own, and nobody has two."""
    source = columns[ends.source]
    named = Column(name for at in ends.targets for name in columns[at].filled)
    known = share_in(named, source.names) > _MOST_KNOWN
    return len(ends.targets) > 1 and source.is_distinct and known


def _are_mutual(source: Column, lists: Column, mark: str | None) -> bool:
    rows = zip(source.cells, lists.cells, strict=True)
    named = {(name, other) for name, cell in rows for other in _names(cell, mark)}
    return sum(pair[::-1] in named for pair in named) > _MUTUAL * len(named)


def _is_varied(column: Column) -> bool:
    return len(column.names) > len(column.filled) / 2


def _are_groups(groups: Sequence[Sequence[str]], must_recur: bool) -> bool:
    """Whether several rows name two or more, and some names come again in other company."""
    company = defaultdict(set)
    for group in groups:
        for name in group:
            company[name].add(tuple(group))
    recurring = sum(len(each) > 1 for each in company.values())
    short = sum(len(name) <= _LONGEST_NAME for name in company) >= _NEARLY_ALL * len(company)
    several = sum(len(group) > 1 for group in groups) >= max(2, len(groups) / _ROWS_PER_GROUP)
    recur = recurring >= max(2, len(company) / _NAMES_PER_RECURRING)
    return several and short and (recur or not must_recur)


def _mark(column: Column, is_list: bool) -> str | None:
    """What divides the cells. Unless it ``is_list``, one comma in each is as in "Vell, Ansa"."""
    cells = column.filled
    for mark in LIST_MARK, ";", "|", "\n":
        if any(mark in cell for cell in cells):
            return mark
    joined = [part for cell in cells for part in cell.split(_AND) if part not in _NO_NAMES]
    commas = Counter(part.count(",") for part in joined)
    surname_first = commas[1] >= _NEARLY_ALL * len(joined)
    if any(_AND in cell for cell in cells) and (surname_first or commas.keys() == {0}):
        return _AND if is_list or surname_first else None
    if commas.keys() - {0} and not (surname_first and not _recur_on_both_sides(joined)):
        return ","
    return next((mark for mark in (" & ", "/") if is_list and any(mark in x for x in cells)), None)


def _recur_on_both_sides(cells: Sequence[str]) -> bool:
    halves = [items(cell, ",") for cell in cells]
    return overlap({each[0] for each in halves}, {each[-1] for each in halves}) >= _SHARED_NAMES


def _names(cell: str, mark: str | None) -> list[str]:
    names: list[str] = []
    for name in items(_LAST_AND.sub(",", cell) if mark == "," else cell, mark):
        if mark == "," and names and len(names[-1]) > 2 and _BELONGS_TO_THE_LAST.fullmatch(name):
            names[-1] += f", {name}"
        elif not is_blank(name) and name.lower() not in _NO_NAMES:
            names.append(without_point(name.removesuffix(" et al.")))
    return names
