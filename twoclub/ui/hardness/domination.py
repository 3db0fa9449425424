"""Theorem 1: the learner picks a dominating set, and sees it become an editing set."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

import networkx as nx
import streamlit as st

from twoclub.core.errors import InputError
from twoclub.drawing import hardness as scenes
from twoclub.drawing.scene import CanvasEvent
from twoclub.hardness.domination import Construction, construct, solve_both
from twoclub.ui import canvas
from twoclub.ui.shell import background, session, status
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import counted, escape, listed

YOURS = "The graph you have loaded"
_SOURCES: dict[str, Callable[[], nx.Graph]] = {
    "Ring of five": lambda: nx.cycle_graph(5),
    "Wheel": lambda: nx.wheel_graph(6),
    "Prism": lambda: nx.circular_ladder_graph(3),
    "Wagner graph": lambda: nx.circulant_graph(8, [1, 4]),
}
_SECONDS = 60


@dataclass
class _Picks(ForTab):
    by_graph: dict[str, set[str]] = field(default_factory=dict)


def panel(height: int) -> None:
    """Draw the section."""
    picture, side = st.columns([8, 5], gap="medium")
    with side:
        title = st.selectbox("Graph G, of diameter two", [*_SOURCES, YOURS])
        key = session.current().fingerprint if title == YOURS else title
        try:
            built = construct(_source(title))
        except InputError as error:
            picture.info(escape(f"{error} Choose another graph."), icon=":material/info:")
            return
        chosen = _Picks.here().by_graph.setdefault(key, set())
        far = built.far_from_x(chosen)
        st.markdown(
            f"Only {built.x} and the vertices of G are three steps apart. Click vertices of G to "
            f"join them to {built.x}, until every vertex of G is chosen or next to a chosen one."
        )
        _report(built, chosen, far)
        _both_sides(key, built)

    def on_event(event: CanvasEvent) -> None:
        if event.kind == "vertex" and event.name in built.source:
            chosen.symmetric_difference_update({str(event.name)})

    with picture:
        scene = scenes.domination(key, built, chosen, far)
        canvas.draw(scene, key="domination", height=height, on_event=on_event, filename="theorem-1")


def _source(title: str) -> nx.Graph:
    if title == YOURS:
        return session.current().graph
    return nx.relabel_nodes(_SOURCES[title](), lambda number: f"v{number + 1}")


def _report(built: Construction, chosen: set[str], far: list[str]) -> None:
    if far:
        st.warning(
            f"Still three steps from {built.x}: {escape(listed(far, 10))}", icon=":material/route:"
        )
    else:
        st.success(
            f"Your {counted(len(chosen), 'vertex dominates', 'vertices dominate')} G, so "
            f"{counted(len(chosen), 'inserted edge makes', 'inserted edges make')} one 2-club."
        )
    size = len(built.source)
    st.caption(
        f"The clique has (n + 1)² = {(size + 1) ** 2} vertices, drawn as {size + 1} blocks. Any "
        f"cut takes at least {size + 1} edges, more than joining {built.x} to all of G, so "
        "removing edges never pays."
    )


def _both_sides(key: str, built: Construction) -> None:
    if not st.toggle("Solve both problems"):
        return
    found = background.compute("Solving both", key, solve_both, built, time_limit=_SECONDS)
    if found is None:
        return
    dominating, editing = found
    left, right = st.columns(2)
    left.metric("Smallest dominating set of G", len(dominating))
    right.metric("Fewest edits of the whole", editing.cost)
    with st.container(horizontal=True, vertical_alignment="center"):
        status.show(editing)
    if editing.status == "optimal" and editing.cost == len(dominating):
        st.markdown(f"The optima agree. One smallest set is {escape(listed(dominating))}.")
