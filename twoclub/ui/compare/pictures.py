"""Clusterings side by side, on one layout, with shared pan, zoom and selection."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from twoclub.ui import canvas, focus, overview
from twoclub.ui.canvas import Event
from twoclub.ui.view import View

_HEIGHT = 470


def show(key: str, view: View, lead: View, apart: bool, selection: list[str]) -> None:
    """Draw ``view`` on the layout of ``lead``, or as an overview if the graph is too large."""
    if not canvas.drawable(view.workspace.graph):
        _overview(key, view, selection)
        return

    def on_event(event: Event) -> None:
        if event.kind == "drag":
            lead.on_drag(apart, event)
        else:
            focus.on_click(view, event)

    scene_id = f"{lead.id} apart" if apart else view.workspace.lineage
    scene = view.scene(lead.positions(apart), scene_id, outlined=apart and view is lead)
    scene = replace(scene, selection=selection)
    canvas.draw(scene, key=key, height=_HEIGHT, link="compare", on_event=on_event, filename=key)


def _overview(key: str, view: View, selection: list[str]) -> None:
    scene = overview.all_clusters(view)
    homes = {str(view.clustering.home.get(name)) for name in selection}
    discs = [disc.name for disc in scene.vertices if disc.name in homes]
    canvas.draw(
        replace(scene, selection=discs),
        key=key,
        height=_HEIGHT,
        on_event=lambda event: focus.on_click(view, event, overview=True),
        filename=key,
    )
    st.caption(
        f"Too large to draw whole: one disc per cluster, for the {len(scene.vertices)} largest. "
        "Click one to ring the clusters that hold its members on the other side."
    )
