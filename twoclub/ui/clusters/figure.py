"""The dialog that makes a figure for print of what the picture shows."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import streamlit as st

from twoclub.drawing.figure import Labels, Panels, Style
from twoclub.drawing.result.picture import of_cluster
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import Scene
from twoclub.ui.clusters import focus
from twoclub.ui.shell import dialogs, downloads, session
from twoclub.ui.shell.text import escape

_LABELS: dict[Labels, str] = {"all": "All that fit", "main": "The main ones", "none": "None"}
_CLUSTERS_OFFERED = 50
_PREVIEW_PIXELS = 1300


def button(panels: Callable[[], Panels], usual: Style) -> None:
    """``panels`` gives what to draw, and may ask. The dialog outlasts a solve's redrawing."""
    st.button("Figure", icon=":material/image:", on_click=dialogs.begin)
    if dialogs.is_open():
        _dialog(panels, usual)


def whole_or_cluster(view: View, scene: Scene) -> Panels:
    """Ask whether the figure is to show everything, or one cluster."""
    drawn = {vertex.name for vertex in scene.vertices}
    clusters, chosen = view.clustering.clusters, focus.current(view).cluster
    offered = [at for at in range(view.clustering.real) if at < _CLUSTERS_OFFERED or at == chosen]
    part = st.selectbox(
        "Show",
        [-1, *(at for at in offered if clusters[at][0] in drawn)],
        format_func=lambda at: "The whole graph" if at < 0 else view.title(at, session.look()),
    )
    return [("", scene if part < 0 else of_cluster(view, scene, session.look(), part))]


@st.dialog("Figure", width="large", on_dismiss=dialogs.dismiss)
def _dialog(ask: Callable[[], Panels], usual: Style) -> None:
    from twoclub.drawing.figure_files import (  # Matplotlib is slow to load
        figure_bytes,
        font_warning,
    )

    choices, preview = st.columns([1, 3], gap="medium")
    with choices:
        panels = ask()
        style = _style(usual, len(panels))
        stem = downloads.stem(session.current())
        files = [
            downloads.File(
                kind.upper(), f"{stem}.{kind}", partial(figure_bytes, panels, style, kind)
            )
            for kind in ("svg", "pdf", "png")
        ]
        downloads.buttons("figure", {"": files})
    if warning := font_warning(panels):
        preview.warning(escape(warning), icon=":material/warning:")
    dpi = round(_PREVIEW_PIXELS * 25.4 / max(style.width, 1.4 * style.height))
    preview.image(figure_bytes(panels, style, "png", dpi), width="content")


def _style(usual: Style, panels: int) -> Style:
    def number(label: str, least: float, most: float, value: float) -> float:
        return st.number_input(
            label,
            float(least),
            float(most),
            float(value),
            0.5 if most < 100 else 5.0,
            "%g",
            key=f"figure of {panels} {label}",
            persist_state="session",
        )

    with st.container(horizontal=True):
        width = number("Width in mm", 50, 600, usual.width)
        height = number("Height in mm", 40, 600, usual.height)
    with st.container(horizontal=True):
        labels = st.selectbox(
            "Labels", list(_LABELS), list(_LABELS).index(usual.labels), _LABELS.__getitem__
        )
        font_size = number("Font in pt", 4, 24, usual.font_size)
    legend = st.toggle("Legend", usual.legend)
    for_print = st.toggle(
        "Colours for grey print",
        help="In this palette, the largest clusters also differ in lightness.",
    )
    return Style(width, height, font_size, labels, legend, for_print)
