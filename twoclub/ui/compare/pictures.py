"""Clusterings side by side, with one selection. On the graph's layout they pan together."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from twoclub.drawing.scene import Event, drawable
from twoclub.ui import canvas
from twoclub.ui.clusters import focus, live, picture
from twoclub.ui.compare import reference
from twoclub.ui.shell import results, session, widgets
from twoclub.ui.shell.state import ForVisit

_HEIGHT = 540
_SMALL = 40


@dataclass
class _Toggle(ForVisit):
    apart: bool | None = None


def apart_toggle(solving: bool) -> bool:
    """It starts off for a small graph and during a solve, when one shared layout compares best."""
    toggle, graph = _Toggle.here(), session.current().graph
    if toggle.apart is None:
        toggle.apart = len(graph) > _SMALL and not solving
    if not drawable(graph):
        return True
    showing = widgets.showing("compare apart", toggle.apart, partial(setattr, toggle, "apart"))
    return st.toggle("Clusters apart", **showing)


def result(key: str, run: results.Run | None, apart: bool) -> live.Shown | None:
    """What the column shows, with its status drawn. Louvain has no run."""
    # A note that a layout is under way has a slot of its own, so that the picture stays mounted.
    standing, arranging = st.container(), st.container(key=f"arranging {key}")
    if run is not None:
        with standing:
            results.strip(run)
        with arranging:
            return live.shown(run, apart)
    with standing:
        if (communities := reference.louvain()) is None:
            return None
        with st.container(key="status-louvain", horizontal=True, vertical_alignment="center"):
            st.badge("Heuristic, for reference", icon=":material/info:", color="gray")
    with arranging:
        return live.pictured(communities, apart)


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
