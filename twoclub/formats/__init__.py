"""Private: files to graphs with notes on how they were read, and results to files.

Bytes pass through ``archives`` and ``decoding``; ``detect`` names the format; one of ``parsers``
fills a ``Draft``; ``assemble`` makes ``Pairs`` of it, from which the scores select the graph.
"""

from __future__ import annotations

import os
from pathlib import Path

import networkx as nx

from twoclub.formats.catalogue import FORMATS
from twoclub.formats.files import read_limited, write_atomically
from twoclub.formats.model import Reading, ReadOptions, VertexTable

__all__ = [
    "FORMATS",
    "ReadOptions",
    "Reading",
    "VertexTable",
    "read_bytes",
    "read_graph",
    "read_limited",
    "read_path",
    "write_atomically",
]


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    keep_top: float | None = None,
    threshold: float | None = None,
) -> nx.Graph:
    """Read a file as a simple undirected graph whose vertices are strings.

    The format is found from the content unless ``format`` names it. Where pairs have scores,
    ``threshold`` keeps those that score above it, and ``keep_top`` keeps the best ones, as a
    percentage of all pairs of vertices, and then drops isolated vertices. With neither, every
    listed pair is an edge, except that a file which lists all pairs keeps those above 0.

    Raises ValueError, with a message that names the cause, if the file cannot be read.
    """
    return read_path(path, ReadOptions(format=format, keep_top=keep_top, threshold=threshold)).graph


def read_path(path: str | os.PathLike[str], options: ReadOptions | None = None) -> Reading:
    """Read a graph or project file from disk."""
    return read_bytes(read_limited(path), Path(path).name, options)


def read_bytes(data: bytes, filename: str = "", options: ReadOptions | None = None) -> Reading:
    """Read a file's content. Its name only settles what the content leaves open."""
    # Imported here so that `import twoclub` does not wait for numpy.
    from twoclub.formats.pipeline import read

    return read(data, filename, options or ReadOptions())
