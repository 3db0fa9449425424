"""Rows that hold a vertex and its neighbours: adjacency lists and Cytoscape's SIF."""

from __future__ import annotations

import math

from twoclub.formats.draft import Draft
from twoclub.formats.headings import end_columns, plain
from twoclub.formats.tables.rows import SPACES, Table, is_remark, used
from twoclub.formats.text import fault, number, shown

_INTERACTIONS = {
    *("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "ppi", "interactswith", "interacts"),
    *("activates", "inhibits", "binds", "incomplexwith", "controlsexpressionof"),
    *("controlsstatechangeof", "catalysisprecedes", "neighborof", "chemicalaffects"),
}


def parse_adjacency(table: Table, draft: Draft) -> None:
    """A name alone on its line is an isolated vertex."""
    for line, cells in table.rows_from(1):
        if cells[0][:1] in ("#", "%"):
            continue
        name = cells[0].removesuffix(":")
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


def looks_like_sif(table: Table, draft: Draft) -> bool:
    """Whether the second column names kinds of interaction, and not vertices."""
    rows = [used(cells) for _, cells in table.sample if len(used(cells)) > 1]
    # A lone row without its target is a fault in a SIF file, if the others plainly are one.
    rows = [cells for cells in rows if len(cells) > 2 or plain(cells[1]) not in _INTERACTIONS]
    if not rows or any(len(cells) < 3 for cells in rows) or end_columns(rows[0]):
        return False
    kinds = {cells[1] for cells in rows}
    sources, targets = {cells[0] for cells in rows}, {cells[2] for cells in rows}
    if kinds & (sources | targets) or not all(any(map(str.isalpha, kind)) for kind in kinds):
        return False
    known = sum(plain(cells[1]) in _INTERACTIONS for cells in rows) >= len(rows) / 2
    scores = all(number(name) is not None for name in targets) and not sources & targets
    if known or scores or not sources & targets:
        return known
    draft.ambiguous(
        "The second column was read as the kind of interaction; it could also be the target.",
        "Read as an edge list",
        format="edgelist" if table.separator == SPACES else "csv",
    )
    return True
