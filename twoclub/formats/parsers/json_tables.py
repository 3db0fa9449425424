"""JSON that is a table by another name: records, rows, columns, and vertices with neighbours."""

from __future__ import annotations

from typing import Any

from twoclub.formats.drafts import limits
from twoclub.formats.drafts.headings import ID_WORDS, end_columns, plain
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.tables.ends import Judge
from twoclub.formats.tables.profile import LIST_MARK, columns_of
from twoclub.formats.tables.rows import Table, of_rows

_MOST_KEYS = 100
_RECORDS_WEIGHED = 1000


def table_in(document: Any) -> Table | None:
    """The table that the document holds, also under a wrapping key or two."""
    for _ in range(3):
        if (table := _table(document)) is not None or not isinstance(document, dict):
            return table
        inner = [value for value in document.values() if isinstance(value, list | dict)]
        document = max(inner, key=len, default=None)
    return None


def end_keys(records: list[Attributes]) -> tuple[str, str] | None:
    """The two keys that hold the ends of these edges."""
    header, *rows = _rows_of(records[:: len(records) // _RECORDS_WEIGHED + 1])
    ends, _ = Judge(columns_of(rows, len(header)), header).choose()
    return (header[ends.source], header[ends.targets[0]]) if ends and ends.is_pair else None


def _table(document: Any) -> Table | None:
    if _all_of(document, dict):
        return of_rows(_rows_of(document), True)
    if _all_of(document, list):
        return of_rows([list(map(_cell, row)) for row in document], None)
    if not isinstance(document, dict):
        return None
    values = list(document.values())
    if (table := _labelled(document)) is not None:
        return table
    if _all_of(values, dict) and end_columns(list(document)):  # a frame of pandas, by column
        document = {key: list(map(column.get, values[0])) for key, column in document.items()}
        values = list(document.values())
    if _all_of(values, list) and _are_columns(document):
        rows = (list(map(_cell, row)) for row in zip(*values, strict=True))
        return of_rows([list(document), *rows], True)
    if _all_of(values, dict) and len(values) > 1 and _are_records(document):
        return of_rows(_rows_of([{"id": key} | record for key, record in document.items()]), True)
    return None


def _labelled(document: Attributes) -> Table | None:
    """Rows beside a list of names: a matrix, or a table whose header stands apart."""
    grids = [value for value in document.values() if _all_of(value, list)]
    if len(grids) != 1:
        return None
    rows = [list(map(_cell, row)) for row in grids[0]]
    lists = {
        key: list(map(_cell, value))
        for key, value in document.items()
        if isinstance(value, list) and value is not grids[0]
    }
    columns = lists.get("columns") or next(
        (names for names in lists.values() if len(names) == len(rows[0])), None
    )
    if columns is None or any(len(row) != len(columns) for row in rows):
        return None
    others = (names for names in lists.values() if names is not columns)
    side = next((names for names in others if len(names) == len(rows)), columns)
    if end_columns(columns) or len(side) != len(rows):
        return of_rows([columns, *rows], True)
    return of_rows(
        [["", *columns], *([name, *row] for name, row in zip(side, rows, strict=True))], True
    )


def _are_columns(document: Attributes) -> bool:
    """Lists of one length, whose keys are headings and not the vertices that they list."""
    lengths = {len(column) for column in document.values()}
    listed = {_cell(item) for column in document.values() for item in column[:_RECORDS_WEIGHED]}
    if len(lengths) > 1 or len(document) < 2 or listed & document.keys():
        return False
    return end_columns(list(document)) is not None or min(lengths) > 2 * len(document)


def _are_records(document: Attributes) -> bool:
    """Objects whose keys are fields, and not the vertices that they lead to."""
    keys = [set(record) for record in document.values()]
    return not set().union(*keys) & document.keys() and bool(set.intersection(*keys))


def _all_of(value: Any, kind: type) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(x, kind) for x in value)


def _rows_of(records: list[Attributes]) -> list[list[str]]:
    header = list(dict.fromkeys(key for record in records for key in record))[:_MOST_KEYS]
    if len(header) * len(records) > 2 * limits.MAX_LISTED:
        raise limits.too_many(2 * limits.MAX_LISTED, "cells")
    return [header, *([_cell(record.get(key)) for key in header] for record in records)]


def _cell(value: Any, depth: int = 0) -> str:
    """An object stands for its id, and a list for its items."""
    if isinstance(value, dict) and depth < 2:
        ids = (value[key] for word in ID_WORDS for key in value if plain(key) == word)
        return _cell(next(ids, None), depth + 1)
    if isinstance(value, list) and not depth:
        return LIST_MARK.join(_cell(item, 1) for item in value)
    if isinstance(value, list) and value and depth < 2:  # a neighbour with its weight
        return _cell(value[0], 2)
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None or isinstance(value, list | dict) else str(value).strip()
