"""Private: files to graphs with notes on how they were read, and results to files.

``pipeline`` takes a file through these steps, and returns a ``Reading``:

1. ``containers/`` unpacks archives and decodes the bytes.
2. ``detect`` names the format, from those in ``catalogue``.
3. ``parsers/`` reads graph formats, and ``tables/`` reads text tables and workbooks. Both fill a
   ``Draft``, which ``drafts/`` holds beside the helpers that they share.
4. ``edges/`` turns the draft into scored pairs, and selects the graph from them.

``writers/`` writes graphs and results. ``projects/`` reads and writes twoclub's own project files.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from pathlib import Path

import networkx as nx

from twoclub.formats.catalogue import FORMATS
from twoclub.formats.containers.files import read_limited, write_atomically
from twoclub.formats.objects import mark_project
from twoclub.formats.options import ReadOptions, VertexTable
from twoclub.formats.reading import Reading

__all__ = [
    "FORMATS",
    "ReadOptions",
    "Reading",
    "VertexTable",
    "read_bytes",
    "read_graph",
    "read_limited",
    "read_path",
    "read_vertex_table",
    "write_atomically",
]


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    keep_top: float | None = None,
    threshold: float | None = None,
    source: str | int | None = None,
    target: str | int | Sequence[str | int] | None = None,
    score: str | int | None = None,
    lower_is_closer: bool | None = None,
    header: bool | None = None,
    vertex_table: str | os.PathLike[str] | None = None,
    encoding: str | None = None,
    together: str | int | Sequence[str | int] | None = None,
    two_mode: bool | None = None,
    side: str | int | None = None,
    inclusive: bool = False,
) -> nx.Graph:
    """Read a file as a simple undirected graph whose vertices are strings.

    Parameters
    ----------
    path : str or path
        A graph, table or project file, which may be packed.
    format : str, optional
        Such as "csv" or "graphml". By default it is found from the content.
    keep_top : float, optional
        Keep the best-scoring pairs, as a percentage of all pairs, and drop isolated vertices.
    threshold : float, optional
        Keep the pairs that score above it. With neither, every listed pair is an edge, except
        that a table's 0 is no tie, and that a file which lists all pairs keeps those above 0.
    source, target : str or int, optional
        The columns of a table that hold the ends, by name or by number from 1. A survey has
        several targets. By default they are found from the data and the headings.
    score : str or int, optional
        The column or edge attribute with the scores, or "none".
    lower_is_closer : bool, optional
        Whether the scores are distances or E-values, which turns `threshold` and `keep_top`
        round. By default it is found from their heading and their values.
    header : bool, optional
        Whether a table's first row names its columns.
    vertex_table : str or path, optional
        A table with one row per vertex: labels, attributes and isolated vertices.
    encoding : str, optional
        Such as "cp1252".
    together : str, int or several, optional
        A column that lists names, or several columns of names. Everyone in one row is linked, and
        scored by the number of rows that they share.
    two_mode : bool, optional
        Whether the two ends are different kinds of thing, so that equal ids are different
        vertices. By default it is found from the headings.
    side : str or int, optional
        "rows" or "columns" of a two-mode matrix, or one of a two-mode table's columns. Those on
        that side are linked if they share a neighbour.
    inclusive : bool
        Whether a score equal to `threshold` counts too.

    Returns
    -------
    networkx.Graph
        With the file's attributes on its vertices and edges.

    Raises
    ------
    ValueError
        If the file cannot be read. The message names the cause.

    Warns
    -----
    UserWarning
        If another reading is about as likely, or the graph looks like a misreading.

    Examples
    --------
    >>> import pathlib, twoclub
    >>> _ = pathlib.Path("ties.csv").write_text("source,target,score\\nAda,Ben,9\\nBen,Cy,2")
    >>> list(twoclub.read_graph("ties.csv", threshold=5).edges)
    [('Ada', 'Ben')]
    """
    options = ReadOptions(
        format=format,
        keep_top=keep_top,
        threshold=threshold,
        source=source,
        target=_several(target) or None,
        score=score,
        lower_is_closer=lower_is_closer,
        header=header,
        vertex_table=read_vertex_table(vertex_table),
        encoding=encoding,
        together=_several(together),
        two_mode=two_mode,
        side=side,
        inclusive=inclusive,
    )
    reading = read_path(path, options)
    for text in reading.warnings:
        warnings.warn(f"{Path(path).name}: {text}", stacklevel=2)
    if reading.project is not None:
        mark_project(reading.graph, reading.project.weights, reading.project.permanent)
    return reading.graph


def _several(columns: str | int | Sequence[str | int] | None) -> tuple[str | int, ...]:
    if isinstance(columns, Sequence) and not isinstance(columns, str):
        return tuple(columns)
    return () if columns is None else (columns,)


def read_vertex_table(path: str | os.PathLike[str] | None) -> VertexTable | None:
    """The file, if there is one."""
    return None if path is None else VertexTable(read_limited(path), Path(path).name)


def read_path(path: str | os.PathLike[str], options: ReadOptions | None = None) -> Reading:
    """Read a graph or project file from disk."""
    return read_bytes(read_limited(path), Path(path).name, options)


def read_bytes(data: bytes, filename: str = "", options: ReadOptions | None = None) -> Reading:
    """Read a file's content. Its name only settles what the content leaves open."""
    # Imported here so that `import twoclub` does not wait for numpy.
    from twoclub.formats.pipeline import read

    return read(data, filename, options or ReadOptions())
