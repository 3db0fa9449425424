"""Clusterings side by side, with one selection. On the graph's layout they pan together."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from twoclub.drawing.scene import Event
from twoclub.ui import canvas
from twoclub.ui.clusters import focus, live, picture
from twoclub.ui.compare import reference
from twoclub.ui.shell import results

_HEIGHT = 540


def result(key: str, run: results.Run | None) -> live.Shown | None:
    """What the column shows, with its status drawn. Louvain has no run."""
    # A note that a layout is under way has a slot of its own, so that the picture stays mounted.
    standing, arranging = st.container(), st.container(key=f"arranging {key}")
    if run is not None:
        run.await_first()
        with standing:
            results.strip(run)
        with arranging:
            return live.shown(run)
    with standing:
        if (communities := reference.louvain()) is None:
            return None
        with st.container(key="status-louvain", horizontal=True, vertical_alignment="center"):
            st.badge("Heuristic, for reference", icon=":material/info:", color="gray")
    with arranging:
        return live.pictured(communities)


def show(key: str, current: live.Shown) -> None:
    """Draw one clustering."""

    def on_event(event: Event) -> None:
        if event.kind == "drag":
            live.on_drag(current, event)
        else:
            focus.on_click(current.view, event)

    scene = replace(picture.scene_of(current), selection=focus.selected_names())
    link = "compare" if current.layout is None else None
    canvas.draw(scene, key=key, height=_HEIGHT, link=link, on_event=on_event, filename=key)
