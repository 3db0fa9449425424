"""The way from bytes to a reading."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from twoclub.core.errors import InputError
from twoclub.formats.catalogue import FORMATS, format_named, format_suggested
from twoclub.formats.containers.archives import Content, choose_parts, unpack
from twoclub.formats.containers.decoding import decode
from twoclub.formats.detect import detect, looks_like_json
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import shown
from twoclub.formats.edges.assemble import assemble
from twoclub.formats.options import SIDES, ReadOptions, VertexTable
from twoclub.formats.parsers import (
    counted,
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    jsontext,
    market,
    mermaid,
    nodelink,
    pajek,
    sections,
    ucinet,
    xgmml,
)
from twoclub.formats.projects import project
from twoclub.formats.reading import Reading
from twoclub.formats.tables import (
    companions,
    edges,
    lists,
    matrix,
    matrix_shape,
    rows,
    together,
    vertices,
)
from twoclub.formats.tables.rows import COLON, SPACES, Table

_PARSERS: dict[str, Callable[[str, Draft], None]] = {
    "pairs": counted.parse_pairs,
    "jena": counted.parse_jena,
    "metis": counted.parse_metis,
    "graphml": graphml.parse,
    "gexf": gexf.parse,
    "gml": gml.parse,
    "pajek": pajek.parse,
    "dot": dot.parse,
    "dimacs": dimacs.parse,
    "pace": dimacs.parse,
    "mtx": market.parse,
    "graph6": graph6.parse,
    "xgmml": xgmml.parse,
    "dl": ucinet.parse,
    "gdf": sections.parse_gdf,
    "vna": sections.parse_vna,
    "tgf": sections.parse_tgf,
    "lgl": sections.parse_lgl,
    "mermaid": mermaid.parse,
}
_PARTS_TRIED = 4
_JSON = ("json", "cyjs", "cx", "project")


def read(data: bytes, filename: str, options: ReadOptions) -> Reading:
    """Unpack, decode, parse and select."""
    kind = None if options.format is None else format_named(options.format)
    draft = Draft(options)
    content = _unpacked(data, filename, options)
    parts = content.parts
    _note_part(
        parts, content.vertex_table.filename if content.vertex_table else None, "file", draft
    )
    sheet = None
    if content.is_workbook:
        kind, sheet_names, sheet = _read_workbook(content, kind, draft)
        parts = parts if len(parts) > 1 else sheet_names
    else:
        text = decode(content.data, options.encoding, draft)
        if kind is None:
            kind = detect(text, content.filename, draft) if not options.picks_columns else None
            kind = kind or ("json" if looks_like_json(text) else None)
        if kind in _JSON:
            document = jsontext.load(text)
            if kind == "project" or project.is_project(document):
                return _project_reading(document, options)
            kind, table = nodelink.parse(document, text, draft)
            if table is not None:
                _read_table(table, None, draft)
        else:
            kind = _read_text(text, kind, content.filename, draft)
    return _finished(draft, kind, options.vertex_table or content.vertex_table or sheet, parts)


def read_rows(cells: list[list[str]]) -> Reading:
    """Read a table that is in memory, and has a header."""
    draft = Draft(ReadOptions())
    return _finished(draft, _read_table(rows.of_rows(cells, True), None, draft), None, ())


def _unpacked(data: bytes, filename: str, options: ReadOptions) -> Content:
    """Of an archive's tables, one that lists another's vertices is not the one to read."""
    content = unpack(data, filename, options.part)
    tables = [name for name in content.parts if format_suggested(name) in (None, "csv")]
    if options.part or content.vertex_table or content.filename not in tables:
        return content
    first, trial = VertexTable(content.data, content.filename), Draft(options)
    for name in tables[1:_PARTS_TRIED]:
        with suppress(InputError):
            other = unpack(data, filename, name)
            pair = (_table_in(each, trial) for each in (first, VertexTable(other.data, name)))
            if companions.lists_vertices_of(*pair):
                return replace(other, vertex_table=first)
    return content


def _check_used(draft: Draft, kind: str) -> None:
    """Refuse an option that would be ignored. Programs may rely on that for rows and columns."""
    options, is_table = draft.options, bool(draft.sentence)
    if options.together and draft.largest_group is None:
        raise InputError(f"together names columns of a table, and this is {FORMATS[kind].title}.")
    if not is_table and (options.two_mode or options.side not in (None, *SIDES)):
        raise InputError(
            f"two_mode and side are for tables of pairs, and this was read as "
            f"{FORMATS[kind].title}. Give its source and target columns too."
        )


def _finished(
    draft: Draft, kind: str, about_vertices: VertexTable | Table | None, parts: tuple[str, ...]
) -> Reading:
    listed, options = len(draft.index), draft.options
    _check_used(draft, kind)
    _add_vertex_table(about_vertices, draft)
    pairs = assemble(draft, listed)
    return Reading(
        graph=pairs.graph(options.selection),
        format=kind,
        options=options,
        remarks=tuple(draft.notes),
        ambiguities=tuple(draft.ambiguities),
        pairs=pairs,
        columns=draft.columns,
        score_choices=draft.score_choices,
        parts=parts,
        sentence=draft.sentence,
        largest_group=draft.largest_group,
    )


def _project_reading(document: object, options: ReadOptions) -> Reading:
    opened, notes = project.from_document(document)
    reading = Reading(opened.graph, "project", options, tuple(notes), project=opened)
    if options.threshold is not None or options.keep_top is not None:
        return reading.reselect(options.selection)
    return reading


def _read_text(text: str, kind: str | None, filename: str, draft: Draft) -> str:
    if kind in _PARSERS:
        _PARSERS[kind](text, draft)
        return kind
    if kind == "xlsx":
        raise InputError("The file is not a workbook.")
    suggested = format_suggested(filename)
    is_sif = "sif" in (kind, kind or suggested)
    # SIF's own rule: if there is any tab, then spaces belong to the names.
    separator = ("\t" if "\t" in text else SPACES) if is_sif else None
    if kind is None and suggested in ("sif", "adjlist") and not draft.options.picks_columns:
        kind = suggested
    return _read_table(rows.split(text, separator), kind, draft)


def _read_table(table: Table, kind: str | None, draft: Draft) -> str:
    options = draft.options
    if not table.head:
        raise InputError("The file has only empty cells.")
    if kind == "adjlist" or table.separator == COLON:
        lists.parse_adjacency(table, draft)
        return "adjlist"
    undecided = kind in (None, "csv", "xlsx", "markdown") and not options.picks_columns
    undecided = undecided and not together.has_numbered_members(table)
    if (undecided or kind == "matrix") and _read_matrix(table, kind == "matrix", draft):
        return "matrix"
    if (kind == "sif" or (kind is None and undecided)) and lists.is_sif(table, kind == "sif"):
        lists.parse_sif(table, draft)
        return "sif"
    layout, about_vertices = edges.parse(table, draft)
    _add_vertex_table(about_vertices, draft)
    if table.is_markdown or table.separator is None:
        return "markdown" if table.is_markdown else "xlsx"
    if layout.adjacency and layout.together is None:
        return "adjlist"
    commented = table.head[0][1][0].startswith(("# ", "%"))  # SNAP and KONECT
    has_header = layout.header is not None and not commented
    is_csv = table.separator in ",;|" or (table.separator == "\t" and has_header)
    return "csv" if is_csv else "edgelist"


def _read_matrix(table: Table, must: bool, draft: Draft) -> bool:
    """False, with the table unread, if it is no matrix."""
    grid, had_totals = matrix_shape.trimmed(table)
    shape = None if must else matrix_shape.recognise(grid)
    if shape is None and not must:
        return False
    if shape and shape.doubtful:
        text = "The file was read as a matrix; its rows could also be edges."
        draft.ambiguous(text, "Read as an edge list", source=1, target=2)
    if had_totals:
        draft.note("Left out the totals.")
    matrix.parse(grid, matrix_shape.assume(grid, draft.options.header), draft)
    return True


def _read_workbook(
    content: Content, kind: str | None, draft: Draft
) -> tuple[str, tuple[str, ...], Table | None]:
    """The format, the sheets' names, and a sheet of vertices if there is one."""
    from twoclub.formats.tables.workbook import sheets  # openpyxl is slow to load

    if kind in _PARSERS or kind in _JSON:
        raise InputError(f"The file is a workbook, not {FORMATS[kind].title}.")
    tables = sheets(content.data, draft)
    wanted = draft.options.part if len(content.parts) < 2 else None
    # A sheet of notes has one column, and so cannot hold edges.
    names = sorted(tables, key=lambda name: all(len(cells) < 2 for _, cells in tables[name].head))
    names, companion = choose_parts(names, wanted)
    for name in names[1:_PARTS_TRIED] if wanted is None and companion is None else ():
        if companions.lists_vertices_of(tables[names[0]], tables[name]):
            names, companion = [name, *(each for each in names if each != name)], names[0]
            break
    _note_part(tuple(names), companion, "sheet", draft)
    kind = _read_table(tables[names[0]], kind, draft)
    return kind, tuple(names), tables[companion] if companion else None


def _note_part(parts: tuple[str, ...], companion: str | None, noun: str, draft: Draft) -> None:
    others = [name for name in parts[1:] if name != companion]
    if others and draft.options.part is None:
        text = (
            f"Of {len(parts):,} {noun}s, {shown(parts[0])} was read; another is {shown(others[0])}."
        )
        draft.ambiguous(text, f"Read {shown(others[0])}", part=others[0])
    elif len(parts) > 1:
        draft.note(f"Read the {noun} {shown(parts[0])}.")


def _add_vertex_table(source: VertexTable | Table | None, draft: Draft) -> None:
    if source is None:
        return
    try:
        vertices.apply(source if isinstance(source, Table) else _table_in(source, draft), draft)
    except InputError as error:
        raise InputError(f"Vertex table: {error}") from None


def _table_in(file: VertexTable, draft: Draft) -> Table:
    content = unpack(file.data, file.filename)
    if content.is_workbook:
        from twoclub.formats.tables.workbook import sheets

        tables = sheets(content.data, draft)
        names, companion = choose_parts(list(tables), None)
        return tables[companion or names[0]]
    text = decode(content.data, draft.options.encoding, draft)
    separator = rows.find_separator(text)
    if separator not in "\t;,|" and (
        separator != SPACES or format_suggested(content.filename) == "csv"
    ):
        separator = "\t"  # one column of names, which may hold spaces and hyphens
    return rows.split(text, separator)
