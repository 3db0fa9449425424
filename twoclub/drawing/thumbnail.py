"""A result as a picture too small for words, which suits a light page and a dark one alike."""

from __future__ import annotations

from dataclasses import replace

import networkx as nx

from twoclub.core.solution import Solution
from twoclub.drawing import whole
from twoclub.drawing.figure import PAPER, Dot, Shape, Style, compose
from twoclub.drawing.figure_svg import svg_bytes

_STYLE = Style(width=84, height=52, font_size=2, labels="none", legend=False)
_TINT = "29"  # the opacity of a cluster's disc, as the last two digits of its colour


def svg(graph: nx.Graph, solution: Solution) -> str:
    """The page shows through it, so the server need not know the browser's theme."""
    scene = whole.scene(graph, solution)
    scene = replace(scene, overview=scene.overview and replace(scene.overview, caption=""))
    figure = compose([("", scene)], _STYLE, lambda *_: 0.0)
    for layer, shapes in figure.layers.items():
        shapes[:] = [_without_white(shape, is_cluster=layer == "clusters") for shape in shapes]
    return svg_bytes(figure, paper="none").decode()


def _without_white(shape: Shape, is_cluster: bool) -> Shape:
    if not isinstance(shape, Dot):
        return shape
    if is_cluster:
        return replace(shape, fill=f"{shape.stroke}{_TINT}")
    return replace(shape, fill=None) if shape.fill == PAPER else shape
