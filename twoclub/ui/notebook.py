"""Pictures and traces for notebooks and files. Nothing heavy is loaded until one is shown."""

from __future__ import annotations

import functools
import html
import os
import warnings
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.core.solution import Solution
from twoclub.core.verifier import find_fault
from twoclub.formats import write_atomically
from twoclub.formats.objects import as_graph
from twoclub.teaching import trace as tracing

if TYPE_CHECKING:
    from twoclub.drawing.scene import Scene

KINDS = ("svg", "pdf", "png", "html")

_Arguments = ParamSpec("_Arguments")


class Picture:
    """Shows itself in a notebook, and saves itself as a figure."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def __repr__(self) -> str:
        return f"<Picture of {len(self._scene.vertices):,} vertices>"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a figure (.svg, .pdf or .png), or the interactive picture (.html)."""
        kind = Path(path).suffix.lower().lstrip(".")
        if kind not in KINDS:
            choices = ", ".join(f".{each}" for each in KINDS)
            raise InputError(f"Cannot tell a format from {Path(path).name!r}; end it in {choices}.")
        if kind == "html":
            write_atomically(path, self._page())
            return
        from twoclub.drawing.figure import Style
        from twoclub.drawing.figure_files import figure_bytes, font_warning

        write_atomically(path, figure_bytes([("", self._scene)], Style(), kind))
        if kind != "svg" and (warning := font_warning([("", self._scene)])):
            warnings.warn(warning, stacklevel=2)

    def _page(self) -> str:
        from twoclub.ui.player.lesson import picture_html

        return picture_html(self._scene)

    def _repr_html_(self) -> str:
        return _framed(self._page(), "Graph", 560)


def draw(graph: Any, solution: Solution | None = None) -> Picture:
    """A picture of the graph, in clusters if a solution is given.

    Parameters
    ----------
    graph
        As for ``solve``.
    solution : Solution, optional

    Returns
    -------
    Picture
        Interactive in a notebook, also offline. ``save(path)`` writes SVG, PDF, PNG or HTML.

    Raises
    ------
    ValueError
        If the solution does not belong to the graph, or a graph of over 2,000 vertices has none.

    Examples
    --------
    >>> import networkx as nx, twoclub
    >>> graph = nx.karate_club_graph()
    >>> twoclub.draw(graph, twoclub.solve(graph)).save("karate.svg")
    """
    from twoclub.drawing import whole

    graph = as_graph(graph)
    if solution is not None and (fault := find_fault(graph, solution)):
        raise InputError(f"The solution does not belong to this graph: {fault}.")
    return Picture(whole.scene(graph, solution))


class _ShownTrace(tracing.Trace):
    def _repr_html_(self) -> str | None:
        from twoclub.drawing import layout
        from twoclub.drawing.scene import drawable
        from twoclub.ui.player.lesson import lesson_html

        names: list[Hashable] = list(map(str, self._instance.names))
        graph = nx.empty_graph(names)
        for vertex, row in enumerate(self._instance.neighbours):
            graph.add_edges_from((names[vertex], names[other]) for other in row)
        if not drawable(graph) or len(graph) < len(names):
            return None
        return _framed(lesson_html(self, layout.positions(graph), "2CVD"), "Walkthrough", 900)


def _showing(record: Callable[_Arguments, tracing.Trace]) -> Callable[_Arguments, tracing.Trace]:
    @functools.wraps(record)
    def shown(*args: _Arguments.args, **options: _Arguments.kwargs) -> tracing.Trace:
        return _ShownTrace(**vars(record(*args, **options)))

    shown.__module__ = __name__
    return shown


trace = _showing(tracing.trace)


def _framed(page: str, title: str, height: int) -> str:
    """A frame keeps the notebook's styles and keys apart from ours."""
    size = f'width="100%" height="{height}" frameborder="0"'
    return (
        f'<iframe title="{title}" {size} allow="fullscreen" srcdoc="{html.escape(page)}"></iframe>'
    )
