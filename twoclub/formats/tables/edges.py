"""Tables whose rows hold edges: edge lists, CSV, sheets, surveys and JSON records."""

from __future__ import annotations

import math
import re
from array import array
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from twoclub.core.counting import counted
from twoclub.formats.drafts import blanks, limits, projection
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import SCORE_WORDS, plain
from twoclub.formats.drafts.text import fault, number, score_in, shown, typed
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.tables import numbered, two_modes
from twoclub.formats.tables.ends import INSIDE, Ends
from twoclub.formats.tables.header import begins_second_table
from twoclub.formats.tables.layout import TableLayout, find_layout
from twoclub.formats.tables.profile import items
from twoclub.formats.tables.rows import SEPARATOR_NAMES, Row, Table, is_remark, may_be_comment, used
from twoclub.formats.tables.together import Together

_CHUNK = 100
_TOTALS = frozenset({"Total", "TOTAL", "Totals", "Grand Total", "Sum", "Summe"})
_FILLERS = ("0", "-1", "-9", "-99", "-999", "99", "999", "9999")  # survey codes for no answer
_ENTRY = re.compile(r"'([^']{1,100})': (?:'([^']*)'|(?:np\.\w+\()?([-+.\w]+))")
_THOUSANDS = {
    mark: re.compile(rf"-?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+(?:[.,]\d+)?") for mark in ",."
}


def parse(table: Table, draft: Draft) -> tuple[TableLayout, Table | None]:
    """Read the edges. Gives the layout, and the rows that describe vertices, if there are any."""
    layout = find_layout(table, draft)
    _note_layout(table, layout, draft)
    draft.directed |= _says_directed(table, layout)
    bipartite = _konect_kind(table) == "bip"
    bare = layout.ends == Ends(0, (1,)) and len(layout.names) == 2
    bare = bare and not (bipartite or layout.together)
    if bare and numbered.parse(table.text, table.separator, layout.start, draft):
        two_modes.settle(layout, draft)
        return layout, None
    spare: list[Row] = []
    rows = _edge_rows(table, layout, spare, draft)
    if layout.header:
        rows = _without_total(rows, draft)
    if layout.together is not None:
        _read_groups(rows, layout, layout.together, draft)
        draft.dropped["without any name"] += len(spare)
        return layout, None
    if bipartite:
        draft.note("The network is bipartite: the two columns are numbered apart, as L and R.")
        rows = ((line, ["L" + cells[0], "R" + cells[1], *cells[2:]]) for line, cells in rows)
    fillers: set[str] = set()
    if layout.ends.is_pair:
        _read_pairs(rows, table, layout, draft)
    elif layout.ends.targets:
        fillers = _read_nominations(rows, table, layout, draft)
    else:
        width = len(layout.names)
        opened = replace(layout, ends=Ends(width, (width + 1,)))
        _read_pairs(_with_ends_apart(rows, layout.ends.source), table, opened, draft)
    blanks.tidy(draft, table.text, fillers, per_row=len(layout.ends.targets) < 2)
    about_vertices = _vertex_rows(spare, layout, draft)
    two_modes.settle(layout, draft)
    return layout, about_vertices


def _read_groups(
    rows: Iterator[Row], layout: TableLayout, together: Together, draft: Draft
) -> None:
    members, groups = array("i"), array("i")
    for group, (_, cells) in enumerate(rows):
        names = together.names_in(cells)
        if layout.adjacency:  # a row may be longer than all that were looked at
            names += (
                cell for cell in cells[together.columns[-1] + 1 :] if not blanks.is_blank(cell)
            )
        members.extend(map(draft.vertex, names))
        groups.extend([group] * len(names))
        if len(members) > limits.MAX_LISTED:
            raise limits.too_many(limits.MAX_LISTED, "names in groups")
    projection.link(draft, np.asarray(members), np.asarray(groups))
    draft.note("The score of a pair is the number of rows that name both.")


def _read_pairs(rows: Iterator[Row], table: Table, layout: TableLayout, draft: Draft) -> None:
    (source, target), scored = layout.ends.columns, layout.score
    extras = _extra_columns(table, layout)
    read_score = _score_reader(table, layout, draft)
    vertex, edge, score = draft.vertex, draft.edge, math.nan
    for line, cells in rows if extras else ():
        if scored is not None:
            score = read_score(cells[scored], line)
        edge(vertex(cells[source]), vertex(cells[target]), score, _attributes(cells, extras))
        if len(draft.sources) * len(extras) > limits.MAX_ATTRIBUTE_VALUES // 4:
            draft.note("The table is large, so its other columns were not kept as attributes.")
            draft.edge_attributes.clear()
            extras = {}
            break
    # Bare edges go in many at a time, which is quicker.
    for chunk in _chunks(rows):
        draft.named_edges(
            [cells[end] for _, cells in chunk for end in (source, target)],
            [math.nan] * len(chunk)
            if scored is None
            else [read_score(cells[scored], line) for line, cells in chunk],
        )
    if "" in extras.values():
        draft.columns = None  # the score is in the dictionaries, and is found as an attribute


def _read_nominations(
    rows: Iterator[Row], table: Table, layout: TableLayout, draft: Draft
) -> set[str]:
    """The other columns describe the row's person. Returns the values that only fill cells up."""
    ends, extras = layout.ends, {at: layout.names[at] for at in layout.attributes}
    read_score = _score_reader(table, layout, draft)
    people, fillers = set(), set(_FILLERS if layout.header else ())
    for line, cells in rows:
        people.add(cells[ends.source])
        vertex = draft.vertex(cells[ends.source])
        draft.describe(vertex, _attributes(cells, extras))
        listed = cells[1:] if layout.adjacency else [cells[at] for at in ends.targets]
        names = [name for cell in listed for name in items(cell, ends.mark) if name]
        if layout.header and len(names) > 1 and names[-1] == names[-2]:
            fillers.add(names[-1])
        score = math.nan if layout.score is None else read_score(cells[layout.score], line)
        for name in names:
            draft.edge(vertex, draft.vertex(name), score)
    return fillers - people


def _with_ends_apart(rows: Iterator[Row], column: int) -> Iterator[Row]:
    for line, cells in rows:
        if (found := INSIDE.fullmatch(cells[column])) is None:
            raise fault(line, f"{shown(cells[column])} is not of the form 'A (type) B'")
        yield line, [*cells, found[1], found[3]]


def _edge_rows(table: Table, layout: TableLayout, spare: list[Row], draft: Draft) -> Iterator[Row]:
    """The rows that are edges, with all their cells. Those without any end go into ``spare``."""
    source, target, width = layout.ends.source, layout.ends.columns[-1], len(layout.names)
    header = layout.header
    header_start = header[source] if header and source < len(header) else None
    hashtags = header is not None or any(
        len(cells) > target and may_be_comment(cells[target]) and not is_remark(cells[target:])
        for _, cells in table.head
    )
    hashtags = hashtags or not table.sample
    rows, expected = table.rows_from(layout.start), layout.start
    for line, cells in rows:
        if header and line != expected and begins_second_table(cells, header):
            spare[:] = [(line, cells), *rows]
            return
        expected = line + 1
        if cells[0].startswith(("#", "%", "/")) and _is_comment(cells, width, hashtags, draft):
            continue
        if len(cells) != width and not layout.adjacency:
            cells = _fitted(cells, line, layout, table, draft)
        elif layout.together is not None:  # a small group may end before its columns do
            cells = [*cells, *[""] * (max(layout.ends.columns) + 1 - len(cells))]
        if not cells[source] and not any(cells[at] for at in layout.ends.targets[: len(cells) - 1]):
            spare.append((line, cells))
        elif cells[source] == header_start and used(cells) == header:
            draft.dropped["as a repeat of the header"] += 1
        else:
            yield line, cells


def _without_total(rows: Iterator[Row], draft: Draft) -> Iterator[Row]:
    """A last row that begins with Total, for the first time, sums the table up."""
    held, seen = None, False
    for row in rows:
        if held:
            yield held
            held, seen = None, True
        if not seen and row[1][0] in _TOTALS:
            held = row
        else:
            yield row
    draft.dropped["of totals"] += 0 if held is None else 1


def _vertex_rows(spare: list[Row], layout: TableLayout, draft: Draft) -> Table | None:
    """A second table, or rows without ends that hold the vertices' ids, as Neo4j writes them."""
    if spare and begins_second_table(spare[0][1], layout.header):
        return Table(spare, None)
    for at in layout.attributes if layout.header and spare else ():
        ids = [cells[at] for _, cells in spare]
        if all(ids) and len(draft.index.keys() & ids) > len(draft.index) / 2:
            return Table([(0, layout.names), *spare], None)
    draft.dropped[blanks.REASON] += len(spare)
    return None


def _chunks(rows: Iterator[Row]) -> Iterator[list[Row]]:
    return iter(lambda: list(islice(rows, _CHUNK)), [])


def _is_comment(cells: list[str], width: int, hashtags: bool, draft: Draft) -> bool:
    if is_remark(cells):
        return True
    if not may_be_comment(cells[0]) or (hashtags and len(cells) == width):
        return False
    draft.dropped[f"as a comment, for beginning with {cells[0][0]}"] += 1
    return True


def _fitted(
    cells: list[str], line: int, layout: TableLayout, table: Table, draft: Draft
) -> list[str]:
    """Pad a short row. Cells past the last column would be lost silently, so they are refused."""
    width = len(layout.names)
    is_pair = layout.ends.is_pair and layout.together is None
    if len(cells) == 1 and is_pair and table.separator is not None:
        raise fault(line, f"{shown(cells[0])} has no target; an edge needs two vertices")
    cells = used(cells)
    if len(cells) > width and _stands_beside(cells, layout, table):
        draft.note("Cells to the right of the last heading were left out.")
        cells = cells[:width]
    if (
        len(cells) > width
        and cells[width][:1] not in ("#", "%")
        and not draft.options.picks_columns
    ):
        raise fault(
            line,
            f"{len(cells):,} cells where {width} were expected; put quotes around a name that "
            "holds the separator, or choose the format 'adjlist' for a vertex and its neighbours",
        )
    if width > 2 and len(cells) > 2 and cells[2] in ("#", "%"):
        cells = cells[:2]
    return (cells + [""] * width)[:width]


def _stands_beside(cells: list[str], layout: TableLayout, table: Table) -> bool:
    """Whether extra cells stood beside a sheet's table. No stray separator can have made them."""
    if layout.header is None:
        return False
    above = (len(found) for line, found in table.head if line < layout.start)
    return table.separator is None or len(cells) <= max(above, default=0)


def _extra_columns(table: Table, layout: TableLayout) -> dict[int, str]:
    """The attribute for each other column; no name for one of NetworkX's dictionaries."""
    extras = {at: layout.names[at] for at in layout.attributes}
    last = next(cells for line, cells in table.head if line == layout.start)[-1]
    if list(extras) == [2] and last[:1] == "{" and last[-1:] == "}":
        return {2: ""}
    return extras


def _attributes(cells: list[str], extras: dict[int, str]) -> Attributes:
    if extras.get(2) == "":
        return {name: text or typed(bare) for name, text, bare in _ENTRY.findall(cells[2])}
    return {name: typed(cells[at]) for at, name in extras.items() if cells[at]}


def _score_reader(table: Table, layout: TableLayout, draft: Draft) -> Callable[[str, int], float]:
    """Settles for the whole column whether 1,234 and 1.234 have decimals or thousands."""
    at = layout.score
    if at is None:
        return score_in
    values = [cells[at] for line, cells in table.head if line >= layout.start and at < len(cells)]
    values = [value for value in values if number(value) is not None]
    for mark, other in (",", "."), (".", ","):
        marked = [value for value in values if mark in value]
        has_decimals = any(other in value for value in values) or table.separator == mark
        if marked and has_decimals and all(map(_THOUSANDS[mark].fullmatch, marked)):
            draft.note(f"In scores such as {marked[0]}, the {mark!r} marks thousands.")
            return partial(_score_without, mark)
    if comma := next((value for value in values if "," in value), None):
        draft.note(f"Scores such as {comma} were read with a decimal comma.")
    return score_in


def _score_without(mark: str, word: str, line: int) -> float:
    return score_in(word.replace(mark, ""), line)


def _note_layout(table: Table, layout: TableLayout, draft: Draft) -> None:
    text = f"Edges join {layout.described(layout.together or layout.ends)}"
    if layout.score is not None:
        text += f", scored by {layout.title(layout.score)}"
        name = layout.names[layout.score]
        if layout.header:
            draft.score_name = name.lower() if plain(name) in SCORE_WORDS else name
    facts = ["with a header" if layout.header else "no header"]
    if table.separator:
        name = SEPARATOR_NAMES.get(table.separator, shown(table.separator))
        facts.append(f"{counted(len(layout.names), 'column')} separated by {name}")
    draft.note(f"{text} ({'; '.join(facts)}).")


def _konect_kind(table: Table) -> str | None:
    """KONECT begins with a line such as ``% sym unweighted``."""
    found = re.match(r"%\s*(sym|asym|bip)\s", " ".join(table.head[0][1]))
    return found[1] if found else None


def _says_directed(table: Table, layout: TableLayout) -> bool:
    kinds = [at for at, name in enumerate(layout.names) if plain(name) == "type"]
    return (
        _konect_kind(table) == "asym"
        or table.separator == "->"
        or " ".join(table.head[0][1]).startswith("# Directed graph")
        or any(
            cells[at].lower() == "directed"
            for _, cells in table.head
            for at in kinds
            if at < len(cells)
        )
    )
