"""Finds where a table begins, and whether its first row is a header."""

from __future__ import annotations

from collections import Counter

from twoclub.core.counting import counted
from twoclub.formats.drafts.blanks import is_blank
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import (
    ID_WORDS,
    are_different_kinds,
    end_columns,
    is_id,
    names_members,
    plain,
)
from twoclub.formats.drafts.text import is_count, number, shown
from twoclub.formats.tables.profile import Column, columns_of, kind_of, shape_of
from twoclub.formats.tables.rows import SPACES, Row, Table, commonest, is_remark, used

_COLUMNS_SEEN = 60
_LONGEST_TITLE = 5  # rows
_USES_OF_A_CATEGORY = 2.5  # on average; a value that is used only once stands out above them
_FEW_LONELY = 0.3  # share of names used only once, below which new names in a row are surprising
_TYPED_ROWS = 5  # so short a list with spaces was typed by hand, and has no header


def header_and_body(table: Table, draft: Draft) -> tuple[list[str] | None, list[Row]]:
    """The header's cells, if there is one, and those of the first rows that come after it."""
    wanted = draft.options.header
    if table.has_header is not None and wanted is None:
        return (table.head[0][1], table.head[1:]) if table.has_header else (None, table.head)
    rows = [row for row in table.head if not is_remark(row[1])]
    data = table.sample and [row for row in table.sample if not is_remark(row[1])]
    if not data and table.separator != SPACES:
        data = rows  # every source is a hashtag
    if wanted is not False:
        for at, (line, cells) in enumerate(table.head[:2000]):
            if len(data) > 10 and line > data[10][0]:
                break
            header = _uncommented(cells)
            if end_columns(header) and _heads(table.head[at + 1 :], cells, header):
                _note_title([row for row in data if row[0] < line], draft)
                return used(header), [row for row in rows if row[0] > line]
    data = _without_title(data, table.separator != SPACES, draft)
    if not data:
        return None, []
    first, rest = used(data[0][1]), data[1:]
    if wanted or (wanted is None and rest and _differs(first, rest, table, draft)):
        return first, rest
    if any(cells[1][:1] == "#" and not is_blank(cells[1]) for _, cells in data if len(cells) > 1):
        return None, [row for row in rows if row[0] >= data[0][0] or row[1][0][:1] == "#"]
    return None, data


def begins_second_table(cells: list[str], header: list[str] | None) -> bool:
    """Whether a row that follows an empty line is the header of a table of vertices."""
    word, ours = plain(cells[0]), plain(header[0]) if header else ""
    is_id = word in ID_WORDS or (len(word) > 3 and ours.startswith(word))
    return bool(header) and is_id and word != ours and all(number(c) is None for c in cells)


def numbers_rows(body: list[Row]) -> bool:
    """Whether the first column holds row numbers, as pandas and R write them."""
    firsts = [cells[0] for _, cells in body]
    return all(map(is_count, firsts)) and len(set(firsts)) == len(firsts)


def _differs(first: list[str], rest: list[Row], table: Table, draft: Draft) -> bool:
    """Whether a first row of unknown words differs from its columns. Asks if it is close."""
    rows = [cells for _, cells in rest]
    if not first[0] and numbers_rows(rest):
        return True
    if commonest(map(len, rows)) == len(first) + 1 and numbers_rows(rest) and len(first) > 1:
        rows = rows if any(map(is_count, first)) else [cells[1:] for cells in rows]
    columns = columns_of(rows + table.later, min(len(first), _COLUMNS_SEEN))
    pairs = [(c, col) for c, col in zip(first, columns, strict=False) if col.filled and c]
    verdict, sure = _compared([each for each in pairs if not is_blank(each[0])], first, table)
    if not sure:
        row = f"The first row ({', '.join(map(shown, first[:2]))})"
        taken, other = ("a header", "an edge") if verdict else ("an edge", "a header")
        text = f"{row} was read as {taken}; it could also be {other}."
        draft.ambiguous(text, f"Read it as {other}", header=not verdict)
    return verdict


def _compared(pairs: list[tuple[str, Column]], first: list[str], table: Table) -> tuple[bool, bool]:
    """Whether the cells are headings of their columns, and whether that is sure."""
    uses = Counter(cell for _, column in pairs for cell in column.filled)
    rows = max((len(column.filled) for _, column in pairs), default=0)
    if len(first) > 1 and first == [str(at) for at in range(len(first))]:  # as pandas writes
        if any(column.kind == "text" and cell not in uses for cell, column in pairs):
            return True, True
        if not (uses.keys() & first[:2]) and rows > 2:
            return table.separator != SPACES, False
        return False, len(first) < 3 or table.separator == SPACES
    if not pairs or any(kind_of(cell) not in ("text", "flag") or cell in uses for cell, _ in pairs):
        return False, True
    named = len(pairs) == 2 and (all(map(is_id, first)) or are_different_kinds(*first[:2]))
    if over_values := sum(column.kind != "text" for _, column in pairs):
        return over_values > 1 or len(pairs) > 2 or rows > 2, len(pairs) > 2 or named
    if named or any(names_members(cell) and cell.isalpha() for cell, _ in pairs):
        return True, True
    # Text over text. A row of data looks like the others, and its names usually come again.
    unlike = all(
        shape_of(cell) not in column.shapes
        or len(cell) > 2 * max(map(len, column.names))
        or len(column.names) <= len(column.filled) / _USES_OF_A_CATEGORY
        for cell, column in pairs
    )
    lonely = sum(count == 1 for count in uses.values()) / uses.total()
    stands_out = rows > 3 and lonely < _FEW_LONELY
    if rows > 1 and (unlike or (stands_out and table.separator != SPACES)):
        return True, unlike and (stands_out or len(pairs) != 2)
    coded = any(not cell.isalpha() and shape_of(cell) in column.shapes for cell, column in pairs)
    return False, coded or (table.separator == SPACES and rows <= _TYPED_ROWS)


def _uncommented(cells: list[str]) -> list[str]:
    if cells[0][:1] not in ("#", "%"):
        return cells
    first = cells[0].lstrip("#% ")
    return [first, *cells[1:]] if first else cells[1:]


def _heads(following: list[Row], cells: list[str], header: list[str]) -> bool:
    """Whether a row with words such as source and target is the header of what follows."""
    below = [found for _, found in following if not is_remark(found) and found != cells]
    if not below:
        return header is cells or cells[0][1:2].isalnum()
    width = commonest(len(used(found)) for found in below)
    if header is not cells and len(used(header)) != width:
        return False
    if header is cells and len(used(header)) > width and any(map(_heads_too, below[:10])):
        return False  # a title such as "Edges from A to B"
    # In a list that goes "node1 node2", "node2 node3", the first row is an edge like the others.
    ends = end_columns(header) or ()
    names = {found[at] for found in below for at in ends if at < len(found)}
    stems = {name.rstrip("0123456789") for name in names if name[-1:].isdigit()}
    return not any(
        header[at] in names or (header[at][-1:].isdigit() and header[at][:-1] in stems)
        for at in ends
    )


def _heads_too(cells: list[str]) -> bool:
    return end_columns(cells) is not None


def _without_title(data: list[Row], has_cells: bool, draft: Draft) -> list[Row]:
    """Leading rows are a title if they have another shape than the rest and share no name."""
    width = commonest(len(used(cells)) for _, cells in reversed(data))
    count = 0
    while count < min(_LONGEST_TITLE, len(data) - 1) and width > 1:
        cells = used(data[count][1])
        below = {name for _, found in data[count + 1 :] for name in found}
        scored = len(cells) == 3 and number(cells[2]) is not None
        all_numbers = all(is_count(n) for _, found in data[count + 1 :] for n in found[:2])
        longest = max(len(found) for _, found in data[count + 1 :])
        if len(cells) in (width, longest) or scored or number(cells[0]) is not None:
            break
        if below.intersection(cells[:2]) or (len(cells) == 2 and width == 3 and not all_numbers):
            break
        ragged = len({len(used(found)) for _, found in data[count + 1 :]}) > 1
        if has_cells and ragged and len(cells) > 1 and _are_like(cells, below):
            break
        count += 1
    _note_title(data[:count], draft)
    return data[count:]


def _are_like(cells: list[str], names: set[str]) -> bool:
    return {shape_of(cell) for cell in cells} <= {shape_of(name) for name in names if name}


def _note_title(rows: list[Row], draft: Draft) -> None:
    if rows:
        start = shown(" ".join(used(rows[0][1])))
        draft.note(f"Skipped {counted(len(rows), 'line')} of title above the table ({start}).")
