"""A table of vertices beside the edges: labels, attributes, positions and isolated vertices."""

from __future__ import annotations

from twoclub.core.counting import counted
from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import ID_WORDS, LABEL_WORDS, plain
from twoclub.formats.drafts.naming import as_name, take_label_attribute
from twoclub.formats.drafts.text import fault, shown, typed
from twoclub.formats.tables.layout import column_names
from twoclub.formats.tables.rows import Row, Table, is_remark, used


def apply(table: Table, draft: Draft) -> None:
    """Rows are matched by id or, failing that, by label. Other rows add isolated vertices."""
    take_label_attribute(draft)
    known = {label: vertex for vertex, label in draft.labels.items()} | draft.index
    start, names = _header(table, known)
    body = [cells for line, cells in table.head if line >= start]
    key = _id_column(names, body, known)
    label = next(
        (
            at
            for word in LABEL_WORDS
            for at, name in enumerate(names)
            if plain(name) == word and at != key
        ),
        None,
    )
    before = len(draft.index)
    seen: dict[int, list[str]] = {}
    for line, cells in table.rows_from(start):
        if is_remark(cells):
            continue
        cells = (cells + [""] * len(names))[: len(names)]
        if not cells[key]:
            raise fault(line, f"the {shown(names[key])} cell is empty")
        vertex = known.get(cells[key], known.get(cells[key].removeprefix("'")))
        vertex = draft.vertex(cells[key]) if vertex is None else vertex
        if seen.setdefault(vertex, cells) != cells:
            raise fault(line, f"the id {shown(cells[key])} has two different rows")
        if label is not None and cells[label]:
            draft.labels[vertex] = as_name(cells[label])
        others = (at for at, cell in enumerate(cells) if cell and at not in (key, label))
        draft.describe(vertex, {names[at]: typed(cells[at]) for at in others})
    _note(draft, names[key], before, len(seen))


def _header(table: Table, known: dict[str, int]) -> tuple[int, list[str]]:
    """The first line of vertices, and the columns' names."""
    rows: list[Row] = [row for row in table.head if not is_remark(row[1])]
    if not rows:
        raise InputError("It has no rows.")
    width = max(len(used(cells)) for _, cells in rows)
    for line, cells in rows[:10]:
        if any(plain(cell) in ID_WORDS and cell not in known for cell in cells):
            return line + 1, column_names([cells[0].lstrip("#"), *cells[1:]], width)
    line, cells = next(row for row in rows if len(used(row[1])) >= min(2, width))
    if cells[0] in known:
        return line, column_names(["id", "label"] if width == 2 else ["id"], width)
    return line + 1, column_names(cells, width)


def _id_column(names: list[str], body: list[list[str]], known: dict[str, int]) -> int:
    """The column with most of the edges' ids, a column called id being preferred."""

    def merit(at: int) -> tuple[int, int]:
        matches = len({cells[at] for cells in body if at < len(cells)} & known.keys())
        word = plain(names[at])
        return matches, -ID_WORDS.index(word) if word in ID_WORDS else -len(ID_WORDS)

    called_id = [at for at, name in enumerate(names) if plain(name) == "id" and merit(at)[0]]
    return called_id[0] if called_id else max(range(min(len(names), 50)), key=merit)


def _note(draft: Draft, column: str, before: int, rows: int) -> None:
    added = len(draft.index) - before
    matched = rows - added
    if before and not matched:
        example = shown(next(iter(draft.index)))
        raise InputError(f"No id in its column {shown(column)} is in the graph, such as {example}.")
    draft.note(f"The vertex table, matched by {shown(column)}, has {counted(rows, 'row')}.")
    if added:
        draft.note(f"It adds {counted(added, 'isolated vertex', 'isolated vertices')}.")
    if matched < before:
        draft.note(f"It has no row for {counted(before - matched, 'vertex', 'vertices')}.")
