"""Signs, in the graph that came out, that a file was not read as its author meant."""

from __future__ import annotations

import re
from itertools import islice
from typing import TYPE_CHECKING

import networkx as nx

from twoclub.formats.drafts.headings import is_familiar
from twoclub.formats.drafts.text import is_time, number, shown
from twoclub.formats.options import Columns

if TYPE_CHECKING:
    from twoclub.formats.edges.pairs import Pairs

_NAMES_SEEN = 2000
_DECIMAL = re.compile(r"-?\d*[.,]\d*[1-9]\d*(?:[eE][-+]?\d+)?|\d[eE]-\d+")
_UNIX_TIME = re.compile(r"1[0-9]{9}(?:[0-9]{3})?")
_ADVICE = "Check which columns are the ends."


def about(graph: nx.Graph, pairs: Pairs, columns: Columns | None) -> list[str]:
    """One sentence for each sign. Only a table's ends are guessed, so only they are doubted."""
    degrees = (len(neighbours) for _, neighbours in graph.adjacency())
    if not any(degrees):
        return ["The graph has no edges."]
    found = []
    if pairs.lower_is_closer and all(len(graph[name]) == len(graph) - 1 > 2 for name in graph):
        found.append("Every pair is an edge, however far apart. Choose a threshold.")
    if columns is None:
        return found
    if not columns.header and len(columns.rows) == 1 and _may_be_header(columns.rows[0]):
        row = ", ".join(map(shown, columns.rows[0][:3]))
        found.append(
            f"The only row ({row}) was read as data, but it looks like a header. "
            "The rows below it may be missing."
        )
    if len(graph) > 5 and all(len(graph[name]) < 2 for name in graph):
        found.append(f"No two edges share a vertex. {_ADVICE}")
    if columns.clock:
        found.append(f"The ends in {columns.clock} rise as times or row numbers do. {_ADVICE}")
    names = list(islice(graph, _NAMES_SEEN))
    for looks_so, what, tolerated_share in (
        (is_time, "dates or times", 0.25),
        (_UNIX_TIME.fullmatch, "times in seconds", 0.5),
        (_DECIMAL.fullmatch, "decimal numbers", 0.25),
    ):
        odd = [name for name in names if looks_so(name)]
        if len(odd) > max(1, tolerated_share * len(names)):
            found.append(f"Many vertices look like {what}, such as {shown(odd[0])}. {_ADVICE}")
    return found


def _may_be_header(cells: tuple[str, ...]) -> bool:
    """With no rows to compare it with, only its words can tell."""
    return all(number(cell) is None for cell in cells) and any(map(is_familiar, cells))
