"""Private: a result as a file for spreadsheets, Gephi, Cytoscape or twoclub itself."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.core.solution import Solution
from twoclub.formats.containers.files import check_folder, write_atomically
from twoclub.formats.writers import jsons, sheets, xmls
from twoclub.formats.writers.result import Extras, Positions, Result


class Export(NamedTuple):
    """A format that results can be written in."""

    title: str
    write: Callable[[Result], bytes]


EXPORTS = {
    "csv": Export("CSV", sheets.csv_bytes),
    "xlsx": Export("Excel", sheets.xlsx_bytes),
    "json": Export("JSON", jsons.node_link),
    "graphml": Export("GraphML", xmls.graphml),
    "gexf": Export("GEXF (Gephi)", xmls.gexf),
    "cyjs": Export("Cytoscape JSON", jsons.cytoscape),
    "twoclub": Export("Project", jsons.project),
}


def result_bytes(
    extension: str,
    graph: nx.Graph,
    solution: Solution,
    positions: Positions | None = None,
    extras: Extras | None = None,
) -> bytes:
    """The file's content. ``positions`` replace those that the graph has stored."""
    return EXPORTS[extension].write(Result(graph, solution, positions or {}, extras or Extras()))


def check_result_path(path: str | os.PathLike[str], others: Sequence[str] = ()) -> str:
    """The path's extension, or an error if no result could be written there."""
    file = Path(path)
    extension = file.suffix.lower().lstrip(".")
    if extension not in (*EXPORTS, *others):
        choices = ", ".join(f".{key}" for key in (*EXPORTS, *others))
        raise InputError(f"Cannot tell a format from {file.name!r}; end the name in {choices}.")
    check_folder(file)
    return extension


def write_result(
    path: str | os.PathLike[str],
    graph: nx.Graph,
    solution: Solution,
    positions: Positions | None = None,
    extras: Extras | None = None,
) -> None:
    """Write the result atomically, in the format that the extension names."""
    write_atomically(
        path, result_bytes(check_result_path(path), graph, solution, positions, extras)
    )
