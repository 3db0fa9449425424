"""Rows that hold a vertex and its neighbours: adjacency lists and Cytoscape's SIF."""

from __future__ import annotations

import math

from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import end_columns, plain
from twoclub.formats.drafts.text import fault, shown
from twoclub.formats.tables.profile import Column, likeness, share_in
from twoclub.formats.tables.rows import SPACES, Table, is_remark, used

_INTERACTIONS = {
    *("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "ppi", "interactswith", "interacts"),
    *("activates", "inhibits", "binds", "incomplexwith", "controlsexpressionof"),
    *("controlsstatechangeof", "catalysisprecedes", "neighborof", "chemicalaffects"),
}
# Cells after the third are vertices if this share of them are known, or else are this much alike.
_KNOWN, _ALIKE = 0.3, 0.7
_ENDS_ALIKE = 0.5  # the likeness of the first and third columns in plain SIF


def parse_adjacency(table: Table, draft: Draft) -> None:
    """A name alone on its line is an isolated vertex."""
    for line, cells in table.rows_from(1):
        if cells[0][:1] in ("#", "%"):
            continue
        name = cells[0].removesuffix(":").strip()
        if not name:
            raise fault(line, "the first cell is empty")
        vertex = draft.vertex(name)
        for other in filter(None, cells[1:]):
            draft.edge(vertex, draft.vertex(other))


def parse_sif(table: Table, draft: Draft) -> None:
    """A source, the kind of interaction, and any number of targets; or a lone vertex."""
    for line, found in table.rows_from(1):
        cells = used(found)
        if is_remark(cells):
            continue
        if line == table.head[0][0] and end_columns(cells) == (0, 2):
            draft.note("Skipped the header.")
            continue
        if len(cells) == 2 or not cells[0]:
            missing = "target" if cells[0] else "source"
            raise fault(line, f"the interaction {shown(cells[1])} has no {missing}")
        vertex = draft.vertex(cells[0])
        for other in filter(None, cells[2:]):
            draft.edge(vertex, draft.vertex(other), math.nan, {"interaction": cells[1]})


def is_sif(table: Table, expected: bool) -> bool:
    """Whether the second column names kinds of interaction, and all after it are vertices.

    If SIF is ``expected``, only further columns that are not vertices speak against it.
    """
    rows = [used(cells) for _, cells in table.sample if len(used(cells)) > 1]
    if rows and len(rows[0]) > 3 and end_columns(rows[0]):
        return False
    names = Column(cell for cells in rows for cell in cells[:3:2])
    more = Column(cell for cells in rows for cell in cells[3:])
    if more.filled and share_in(more, names.names) < _KNOWN:
        uniform = len(rows) > 2 and len({len(cells) for cells in rows}) == 1
        if more.kind != names.kind or (uniform and likeness(more, names) < _ALIKE):
            return False
    if expected:
        return True
    if not rows or end_columns(rows[0]) or table.separator not in ("\t", SPACES):
        return False
    kinds = Column(cells[1] for cells in rows)
    if kinds.names & (names.names | more.names) or kinds.kind != "text":
        return False
    known = [plain(kind) in _INTERACTIONS for kind in kinds.cells]
    lengths = {len(cells) for _, cells in table.sample}
    if len(lengths) == 1 and len(rows) > 1:  # left to the tables, unless it is plain SIF
        sides = (Column(cells[at] for cells in rows if cells[2:]) for at in (0, 2))
        return lengths == {3} and all(known) and likeness(*sides) > _ENDS_ALIKE
    few = len(kinds.names) <= len(rows) / 2 and kinds.cells.count(kinds.cells[0]) > 1
    return sum(known) >= len(rows) / 2 or (few and min(map(len, rows)) > 2)
