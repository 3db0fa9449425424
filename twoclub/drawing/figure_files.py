"""A figure as a file. Matplotlib measures the text, and writes PDF and PNG. Text stays text."""

from __future__ import annotations

import contextlib
import io
import threading
import warnings
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import Any

import matplotlib
import matplotlib.figure
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from twoclub.drawing import fonts
from twoclub.drawing.figure import PAPER, Dot, Figure, Line, Panels, Style, Text, compose
from twoclub.drawing.figure_svg import BASELINE, OUTLINE, svg_bytes

_NO_DATE: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "png": {}}
_MEASURED_AT = 50.0

_lock = threading.Lock()  # Matplotlib's settings and fonts belong to the whole process


def figure_bytes(panels: Panels, style: Style, kind: str, dpi: int = 300) -> bytes:
    """The file's content."""
    with _matplotlib():
        families = tuple(fonts.families_for(_texts(panels))[0])
        figure = compose(panels, style, partial(text_width, families=families))
        if kind == "svg":
            return svg_bytes(figure)
        stream = io.BytesIO()
        _drawn(figure, families).savefig(stream, format=kind, dpi=dpi, metadata=_NO_DATE[kind])
        return stream.getvalue()


def font_warning(panels: Panels) -> str | None:
    """What to tell the user, if some names would come out as boxes in PDF and PNG."""
    with _matplotlib():
        missing = fonts.families_for(_texts(panels))[1]
    if not missing:
        return None
    example = next(text for text in _texts(panels) if not missing.isdisjoint(text))
    return (
        f"No installed font has the letters of names such as {example}, so PDF and PNG show boxes "
        "for them. Install a font for that script, such as one of the Noto fonts, or use SVG."
    )


def text_width(
    text: str, size: float, bold: bool, families: Sequence[str] = (fonts.USUAL,)
) -> float:
    """In points."""
    return size / _MEASURED_AT * _width(text, bold, tuple(families))


@contextlib.contextmanager
def _matplotlib() -> Iterator[None]:
    with _lock, matplotlib.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        matplotlib.rcdefaults()
        matplotlib.rcParams["pdf.fonttype"] = 42
        yield


def _texts(panels: Panels) -> Iterator[str]:
    for heading, scene in panels:
        yield from (vertex.label or vertex.name for vertex in scene.vertices)
        yield from (group.label or "" for group in scene.groups)
        yield from (scene.legend or {}).values()
        yield heading + (scene.overview.caption if scene.overview else "")


@lru_cache(maxsize=20_000)
def _width(text: str, bold: bool, families: tuple[str, ...]) -> float:
    font = _font(_MEASURED_AT, bold, families)
    return float(text_to_path.get_text_width_height_descent(text, font, False)[0])


def _font(size: float, bold: bool, families: Sequence[str]) -> FontProperties:
    return FontProperties(family=list(families), weight="bold" if bold else "normal", size=size)


def _drawn(figure: Figure, families: Sequence[str]) -> matplotlib.figure.Figure:
    page = matplotlib.figure.Figure((figure.width / 72, figure.height / 72))
    axes = page.add_axes((0, 0, 1, 1), xlim=(0, figure.width), ylim=(figure.height, 0))
    axes.set_axis_off()
    for depth, (layer, shapes) in enumerate(figure.layers.items()):
        _add_lines(axes, [each for each in shapes if isinstance(each, Line)], depth)
        _add_dots(axes, [each for each in shapes if isinstance(each, Dot)], depth)
        for text in (each for each in shapes if isinstance(each, Text)):
            backing = {
                "boxstyle": "round,pad=0.04",
                "facecolor": PAPER,
                "alpha": 0.6,
                "linewidth": 0,
            }
            axes.text(
                text.place[0],
                text.place[1] + BASELINE * text.size,
                text.text,
                fontproperties=_font(text.size, text.bold, families),
                color=text.colour,
                ha="left" if text.flush else "center",
                parse_math=False,
                bbox=backing if layer == "labels" else None,
                zorder=depth + 0.5,
            )
    return page


def _add_lines(axes: Axes, lines: list[Line], depth: int) -> None:
    if lines:
        collection = LineCollection(
            [list(line.points) for line in lines],
            colors=[to_rgba(line.colour, line.opacity) for line in lines],
            linewidths=[line.width for line in lines],
            linestyles=[(0, (2.4 / x.width, 1.8 / x.width)) if x.dashed else "-" for x in lines],
            zorder=depth,
        )
        axes.add_collection(collection, autolim=False)


def _add_dots(axes: Axes, dots: list[Dot], depth: int) -> None:
    def path(dot: Dot) -> Path:
        if dot.form == "circle":
            return Path.circle(dot.circle[:2], dot.circle.radius)
        return Path([*(corners := dot.corners()), corners[0]], closed=True)

    if dots:
        collection = PathCollection(
            list(map(path, dots)),
            facecolors=[dot.fill or "none" for dot in dots],
            edgecolors=[dot.stroke or "none" for dot in dots],
            linewidths=[min(OUTLINE, dot.circle.radius / 2) for dot in dots],
            linestyles=[(0, (4, 3)) if dot.dashed else "-" for dot in dots],
            zorder=depth,
        )
        axes.add_collection(collection, autolim=False)
