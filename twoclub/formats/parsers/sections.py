"""Formats that are a list of vertices and a list of edges: GDF, VNA, TGF and LGL."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from twoclub.core.errors import InputError
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import content_lines, fault, number, score_in, shown, typed, words
from twoclub.formats.drafts.values import Attributes

_MOSTLY = 0.8  # leaves room for a few edges to undeclared vertices
_GDF_HEADING = re.compile(r"(node|edge)def *>(.*)", re.IGNORECASE)
_GDF_TYPE = re.compile(
    r"\s+(?:var)?(?:char|double|float|(?:tiny|big)?int|integer|boolean|string)\b.*", re.IGNORECASE
)
_GDF_CELL = re.compile(r"""\s*+(?:"((?:[^"]|"")*+)"\s*|'((?:[^']|'')*+)'\s*|([^,]*+)),""")
_VNA_HEADING = re.compile(r"\*\s*(node|tie)\s+(data|properties)\W*", re.IGNORECASE)
_VNA_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')


@dataclass
class _Section:
    """Rows under a header. The first cell is a vertex's id, or the first two an edge's ends."""

    has_edges: bool
    draft: Draft
    header: list[str] = field(default_factory=list)

    def read(self, cells: list[str], line: int) -> None:
        ends, draft = (2 if self.has_edges else 1), self.draft
        if len(cells) < ends or not all(cells[:ends]):
            raise fault(line, "a vertex is missing; the file may be cut off")
        if any(cells[len(self.header) :]):
            raise fault(line, f"{len(cells):,} cells where {len(self.header)} were expected")
        found = _attributes(self.header[ends:], cells[ends:])
        if self.has_edges:
            draft.edge(draft.refer(cells[0]), draft.refer(cells[1]), math.nan, found)
        else:
            draft.describe(draft.vertex(cells[0]), found)


def _attributes(names: Sequence[str], cells: Iterable[str]) -> Attributes:
    pairs = zip(names, cells, strict=False)
    return {name: cell if name == "label" else typed(cell) for name, cell in pairs if cell}


def parse_gdf(text: str, draft: Draft) -> None:
    """GUESS's and Gephi's two tables, under ``nodedef>`` and ``edgedef>``."""
    section = None
    for line, content in content_lines(text, comments=""):
        if heading := _GDF_HEADING.match(content):
            names = [_GDF_TYPE.sub("", name.strip()) for name in _gdf_cells(heading[2])]
            section = _Section(heading[1].lower() == "edge", draft, names)
        elif section is not None:
            section.read(_gdf_cells(content), line)
        elif content[0] != "#":
            raise fault(line, "expected 'nodedef>', with which GDF begins")
    if section is None or not section.has_edges:
        raise InputError("The GDF file has no 'edgedef>' line; it may be cut off.")
    draft.check_references()


def _gdf_cells(content: str) -> list[str]:
    """Gephi puts double quotes around labels, and single ones around colours."""
    cells = (
        double.replace('""', '"') or single.replace("''", "'") or bare
        for double, single, bare in _GDF_CELL.findall(f"{content},")
    )
    return [cell.strip() for cell in cells]


def parse_vna(text: str, draft: Draft) -> None:
    """NetDraw's sections. A tie is there if any of its relations is not 0."""
    section, skipping, has_ties = None, False, False
    for line, content in content_lines(text, comments=""):
        cells = [quoted or bare for quoted, bare in _VNA_WORD.findall(content)]
        if heading := _VNA_HEADING.fullmatch(content):
            section = _Section(heading[1].lower() == "tie", draft)
            skipping = section.has_edges and heading[2].lower() == "properties"
            has_ties |= section.has_edges
        elif section is None:
            raise fault(line, "expected '*Node data' or '*Tie data', with which VNA begins")
        elif not section.header:
            section.header = cells
        elif section.has_edges and cells[2:] and all(number(cell) == 0 for cell in cells[2:]):
            draft.dropped["whose relations are all 0"] += 0 if skipping else 1
        elif not skipping:
            section.read(cells, line)
    if not has_ties:
        raise InputError("The file has no '*Tie data' line; it may be cut off.")
    draft.check_references()


def parse_tgf(text: str, draft: Draft) -> None:
    """Ids with labels, a line that holds only #, and pairs of ids with labels."""
    has_edges = False
    for line, content in content_lines(text, comments=""):
        first, *rest = content.split(maxsplit=2 if has_edges else 1)
        if content == "#":
            has_edges = True
        elif not has_edges:
            vertex = draft.declare(first, line)
            draft.labels[vertex] = "".join(rest)
        elif not rest:
            raise fault(line, f"{shown(first)} has no target; an edge needs two vertices")
        else:
            found = _attributes(["label"], rest[1:])
            draft.edge(draft.refer(first), draft.refer(rest[0]), math.nan, found)
    if not has_edges:
        raise InputError("The file has no line with only '#'; it may be cut off.")
    draft.check_references()


def parse_lgl(text: str, draft: Draft) -> None:
    """``# name``, and below it a neighbour with an optional score on each line."""
    vertex = None
    for line, content in content_lines(text, comments=""):
        cells = words(content.removeprefix("#"))
        if content[0] == "#" and len(cells) == 1:
            vertex = draft.vertex(cells[0])
        elif vertex is None or content[0] == "#" or len(cells) > 2:
            raise fault(line, f"expected '# name' or a neighbour, but found {shown(content)}")
        else:
            score = score_in(cells[1], line) if cells[1:] else math.nan
            draft.edge(vertex, draft.vertex(cells[0]), score)


def looks_like_tgf(start: str) -> bool:
    """Whether a lone # follows lines whose first words differ, and are what the next lines join."""
    before, *after = re.split(r"\n[ \t]*#[ \t]*\n", start, maxsplit=1)
    ids = [content.split()[0] for _, content in content_lines(before, comments="")]
    if not after or not ids or ids[0][0] in "#%" or len(set(ids)) < len(ids):
        return False
    known, rows = set(ids), [content.split()[:2] for _, content in content_lines(after[0])][:50]
    return sum(len(row) == 2 and known.issuperset(row) for row in rows) > _MOSTLY * len(rows)


def looks_like_lgl(start: str) -> bool:
    """Whether names after # are followed by lines that cannot be edges."""
    rows = [content.split() for _, content in content_lines(start, comments="")][:-1][:500]
    named = [row for row in rows if row[0][0] == "#"]
    others = [row for row in rows if row[0][0] != "#"]
    if not others or not named or named[0] is not rows[0] or any(len(row) != 2 for row in named):
        return False
    if all(len(row) == 1 for row in others):
        return True
    scored = all(len(row) == 1 or (len(row) == 2 and number(row[1]) is not None) for row in others)
    heads = {row[1] for row in named}
    return scored and len(heads) > 1 and any(row[0] in heads for row in others)
