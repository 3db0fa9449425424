"""Gives each column of an edge table its role, from the evidence and the user's overrides."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, permutations
from typing import Any

from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import (
    are_different_kinds,
    end_columns,
    may_be_different_kinds,
    plain,
)
from twoclub.formats.drafts.text import fault, is_count, shown
from twoclub.formats.options import NO_SCORE, Columns, Role
from twoclub.formats.tables import score_column, together
from twoclub.formats.tables.ends import Ends, Judge
from twoclub.formats.tables.header import begins_second_table, header_and_body, numbers_rows
from twoclub.formats.tables.profile import Column, coarser_columns, columns_of, likeness, overlap
from twoclub.formats.tables.rows import Row, Table, commonest, used
from twoclub.formats.tables.together import Together

_COLUMNS_WEIGHED = 100
_COLUMNS_PAIRED = 20
_ROWS_SHOWN = 5
_MASH = re.compile(r"\d+/\d+")
_MOST_READINGS = 3
# A rising end may be a clock if its overlap and likeness with the other end are below these.
_CLOCK_OVERLAP, _CLOCK_LIKENESS = 0.2, 0.5


@dataclass(frozen=True)
class TableLayout:
    """``start`` is the first line with an edge, and ``header`` the header's cells, if any.

    In an ``adjacency`` list, every cell after the first is a target, however long the row. Where
    each row is a group, ``together`` says where its names are, and ``ends`` has those columns.
    """

    start: int
    header: list[str] | None
    names: list[str]
    ends: Ends
    score: int | None
    attributes: list[int]
    adjacency: bool
    together: Together | None = None

    def title(self, at: int) -> str:
        """The column, as a message names it."""
        return shown(self.names[at]) if self.header else self.names[at]

    def described(self, ends: Ends | Together) -> str:
        """Where the ends are, in words."""
        source, *targets = map(self.title, ends.columns)
        if isinstance(ends, Together):
            return f"all the names in {source}{f' to {targets[-1]}' if targets else ''}"
        if not targets:
            return f"the two names inside {source}"
        if len(targets) > 1:
            return f"{source} and each of {targets[0]} to {targets[-1]}"
        return f"{source} and {'each name in ' if ends.mark else ''}{targets[0]}"


def find_layout(table: Table, draft: Draft) -> TableLayout:
    """The layout, which is also recorded in ``draft`` for the user to see."""
    header, body = header_and_body(table, draft)
    if not body:
        raise InputError("The file lists no edges.")
    width = len(header) if header else _width(body)
    if header and commonest(len(cells) for _, cells in body) == width + 1 and numbers_rows(body):
        header, width = ["", *header], width + 1  # R gives its row names no heading
    rows = _sample(header, body, table)
    widest = max(width, *map(len, rows))
    names = column_names(header or [], widest)
    weighed = min(width if header else widest, _COLUMNS_WEIGHED)
    options = draft.options
    ignored = {column_called(name, names, "ignored") for name in options.ignored}
    kept = {column_called(name, names, "attribute") for name in options.attributes}
    score = (
        None if options.score in (None, NO_SCORE) else column_called(options.score, names, "score")
    )
    columns = columns_of(rows, weighed)
    barred = ignored | kept | ({score} if score is not None else set())
    if not (readings := _readings(columns, header, names, barred, draft)):
        raise fault(body[0][0], "an edge needs two columns, but the table has one")
    chosen, *rivals = readings
    grouped = chosen if isinstance(chosen, Together) else None
    ends = chosen if isinstance(chosen, Ends) else Ends(chosen.columns[0], chosen.columns[1:])
    if score in ends.columns:
        raise InputError(f"The column {shown(names[score])} cannot be both an end and a score.")
    if options.picks_columns or max(ends.columns) >= width:
        width = widest
    others = [at for at in range(width) if at not in ends.columns]
    free = {at: columns[at] for at in others if at < weighed and at not in barred}
    if grouped and score is not None:
        raise InputError("A table of groups is scored by the groups that two names share.")
    if options.score is None and len(ends.targets) < 2 and not (ends.mark or grouped):
        score = score_column.choose(free, header and names, ends)
    if score is not None and score < weighed:
        score_column.judge_zeros(
            columns[score], names[score] if header else None, len(others), draft
        )
    attributes = [at for at in others if at != score and at not in ignored]
    adjacency = not header and ends.columns == tuple(range(weighed)) and weighed > 2
    adjacency = adjacency or bool(grouped and not header and weighed - 1 in ends.targets)
    layout = TableLayout(
        body[0][0], header, names[:width], ends, score, attributes, adjacency, grouped
    )
    _record(layout, rows, None if grouped else _clock(layout, columns), rivals, draft)
    # Mash ends each row with the share of hashes that two genomes have in common.
    draft.are_distances = score == 2 and all(_MASH.fullmatch("\t".join(row[4:])) for row in rows)
    draft.score_choices = tuple(
        names[at] for at in others if at == score or (at < weighed and columns[at].is_numeric)
    )
    return layout


def column_names(header: list[str], width: int) -> list[str]:
    """A different name for each column."""
    names: dict[str, None] = {}
    for at in range(width):
        name = header[at] if at < len(header) and header[at] else f"column {at + 1}"
        while name in names:
            name += f" ({at + 1})"
        names[name] = None
    return list(names)


def _sample(header: list[str] | None, body: list[Row], table: Table) -> list[list[str]]:
    """The rows that count as evidence."""
    rows = [cells for _, cells in body] + table.later
    gaps = [at for at, (a, b) in enumerate(pairwise(body), 1) if b[0] > a[0] + 1]
    end = next((at for at in gaps if begins_second_table(rows[at], header)), len(rows))
    return [_before_remark(cells) for cells in rows[:end] if used(cells) != header] or rows


def _readings(
    columns: list[Column],
    header: list[str] | None,
    names: list[str],
    barred: set[int],
    draft: Draft,
) -> list[Ends | Together]:
    """The one to take, and then those that are close."""
    options = draft.options
    if options.together:
        chosen = list(
            dict.fromkeys(column_called(each, names, "together") for each in options.together)
        )
        return [Together.of(chosen, columns)]
    ends, rival = _ends(columns, header, names, barred, draft)
    if options.picks_columns:
        return [each for each in (ends, rival) if each]
    free = [at for at in range(len(columns)) if at not in barred]
    titles = [*(header or ()), *[""] * len(columns)]
    if kinds := _two_kinds(columns, titles, free, ends):
        sure = are_different_kinds(*(titles[at] for at in kinds.columns))
        ends, rival = kinds, None if sure or ends is None or ends == kinds else ends
    elif ends and ends.is_pair and not together.is_borne_out(ends, columns, titles):
        coarse = coarser_columns(columns, free)
        finest = [at for at in free if columns[at].kind == "text" and at not in coarse]
        if coarse.intersection(ends.columns) and len(finest) == 2 and len(coarse) > 1:
            ends, rival = Ends(finest[0], (finest[1],)), ends
    asks_for_pairs = options.two_mode or options.side is not None or options.score is not None
    proposals = [] if asks_for_pairs else together.proposals(columns, header, ends, free)
    groups = [each.together for each in proposals]
    if proposals and (proposals[0].prefer or ends is None):
        others = [ends, *groups[1:]] if proposals[0].close else []
        return [groups[0], *filter(None, others)][:_MOST_READINGS]
    return [*filter(None, [ends, *groups[:1], rival])]


def _two_kinds(
    columns: list[Column], titles: list[str], free: list[int], ends: Ends | None
) -> Ends | None:
    """The one pair of columns whose headings name two kinds of thing, and whose values recur."""
    if ends is None or not ends.is_pair or end_columns(titles):
        return None
    repeating = [at for at in free if not columns[at].is_distinct and not columns[at].marks - {" "}]
    pairs = {
        (a, b): (titles[a], titles[b]) for a, b in combinations(repeating[:_COLUMNS_PAIRED], 2)
    }
    found = [pair for pair, named in pairs.items() if are_different_kinds(*named)]
    found = found or [pair for pair, named in pairs.items() if may_be_different_kinds(*named)]
    by_text = columns[ends.source].kind == "text" and together.is_borne_out(ends, columns, titles)
    return Ends(found[0][0], found[0][1:]) if len(found) == 1 and not by_text else None


def _ends(
    columns: list[Column],
    header: list[str] | None,
    names: list[str],
    barred: set[int],
    draft: Draft,
) -> tuple[Ends | None, Ends | None]:
    options, judge = draft.options, Judge(columns, header)
    sources = [] if options.source is None else [column_called(options.source, names, "source")]
    targets = [column_called(each, names, "target") for each in options.targets]
    if len({*sources, *targets}) < len(sources + targets):
        raise InputError("The source and the target must be different columns.")
    if sources and targets:
        weighed = max(*sources, *targets) < len(columns)
        mark = judge.mark_in(sources[0], targets[0]) if weighed and len(targets) == 1 else None
        return Ends(sources[0], tuple(targets), mark), None
    ends, rival = judge.choose(sources + targets, barred - {*sources, *targets})
    if ends is None and (barred or sources or targets):
        raise InputError("An edge needs two ends; choose a source and a target column.")
    if ends and ends.is_pair and (ends.source in targets or ends.targets[0] in sources):
        ends = Ends(ends.targets[0], (ends.source,))
    return ends, rival


def _clock(layout: TableLayout, columns: list[Column]) -> str | None:
    if layout.ends.is_pair and max(layout.ends.columns) < len(columns) > 2:
        for at, other in permutations(layout.ends.columns):
            ours, theirs = columns[at], columns[other]
            rises = ours.kind == "whole" and ours.rises and len(ours.names) > len(theirs.names) > 1
            apart = overlap(ours.names, theirs.names) < _CLOCK_OVERLAP
            if rises and apart and likeness(ours, theirs) < _CLOCK_LIKENESS:
                return layout.title(at)
    return None


def _record(
    layout: TableLayout,
    rows: Sequence[list[str]],
    clock: str | None,
    rivals: Sequence[Ends | Together],
    draft: Draft,
) -> None:
    def role(at: int) -> Role:
        if at in layout.ends.columns:
            return "together" if layout.together else "end"
        return "score" if at == layout.score else "attribute" if at in kept else "ignored"

    names, kept = layout.names, set(layout.attributes)
    draft.columns = Columns(
        tuple(names),
        layout.header is not None,
        tuple(map(role, range(len(names)))),
        tuple(tuple(cells[: len(names)]) for cells in rows[:_ROWS_SHOWN]),
        clock,
    )
    taken = layout.described(layout.together or layout.ends)
    draft.sentence = f"Each row links {taken}."
    for rival in rivals:
        wide = column_names(layout.header or [], max(len(names), max(rival.columns) + 1))
        other = replace(layout, names=wide).described(rival)
        source, *targets = (wide[at] for at in rival.columns)
        changes: dict[str, Any] = {"source": source, "target": tuple(targets) or None}
        if isinstance(rival, Together):
            changes = {"together": (source, *targets)}
        text = f"Edges were read to join {taken}; they could join {other}."
        draft.ambiguous(text, f"Join {other}", **changes)


def _width(body: list[Row]) -> int:
    """The usual number of cells, with room for a score that only some rows have."""
    rows = [_before_remark(cells) for _, cells in body]
    usual = commonest(map(len, rows))
    return max(usual, 3 if columns_of(rows, 3)[2].is_numeric else min(2, max(map(len, rows))))


def _before_remark(cells: list[str]) -> list[str]:
    end = next((at for at in range(2, len(cells)) if cells[at] in ("#", "%", "//")), len(cells))
    return used(cells[:end])


def column_called(wanted: str | int, names: list[str], role: str) -> int:
    """The column that the user gave by name or by number."""
    word = str(wanted).strip()
    if isinstance(wanted, str):
        for candidates, key in (names, word), ([plain(name) for name in names], plain(word)):
            if key and key in candidates:
                return candidates.index(key)
    if is_count(word) and 1 <= int(word) <= len(names):
        return int(word) - 1
    choices = ", ".join(map(shown, names[:12])) + (", ..." if len(names) > 12 else "")
    raise InputError(f"There is no {role} column {shown(word)}; the columns are {choices}.")
