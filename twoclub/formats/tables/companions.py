"""Tells a table of vertices from the table of edges beside it, where their names do not."""

from __future__ import annotations

from itertools import islice

from twoclub.formats.drafts import limits
from twoclub.formats.tables.profile import columns_of, share_in
from twoclub.formats.tables.rows import Table

_ID_COLUMNS, _END_COLUMNS = 2, 12
_KNOWN_ENDS = 0.8


def lists_vertices_of(table: Table, other: Table) -> bool:
    """Whether ``table`` has a row for each of the names in two of the ``other``'s columns."""
    rows = islice(table.changed(list).rows_from(1), limits.MAX_VERTICES)
    firsts = columns_of([cells[:_ID_COLUMNS] for _, cells in rows], _ID_COLUMNS)
    ends = columns_of([cells for _, cells in other.head[1:]], _END_COLUMNS)
    for ids in (each for each in firsts if len(each.names) == len(each.cells) > 2):
        known = [each for each in ends if share_in(each, ids.names) >= _KNOWN_ENDS]
        if len(known) > 1 and not all(each.is_distinct for each in known):
            # An edge table's own row numbers would cover any small numbers.
            own = (each for each in firsts if each is not ids)
            return not any(share_in(each, ids.names) >= _KNOWN_ENDS for each in own)
    return False
