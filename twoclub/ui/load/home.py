"""What a newcomer sees first: what twoclub is, a place for their file, and some real networks."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import networkx as nx
import streamlit as st

from twoclub.core.workspace import Workspace
from twoclub.drawing import thumbnail
from twoclub.solvers.api import solve
from twoclub.teaching import samples
from twoclub.ui.load import importer, recent
from twoclub.ui.shell import session
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.shell.state import ForVisit
from twoclub.ui.shell.text import escape, shortened

TAB, EDIT = "load tab", "Edit"


@dataclass
class _Choosing(ForVisit):
    """Whether the user has left their graph for this view. Opening another one ends that."""

    asked: bool = False


def is_shown() -> bool:
    """It is until the user has chosen a graph, and again when they ask for another."""
    return _Choosing.here().asked or not session.has_chosen()


def come_back() -> None:
    """Show it in place of the graph."""
    _Choosing.here().asked = True


def show() -> None:
    """Draw it."""
    with st.container(key="home"):
        words, ways = st.columns([4, 5], gap="large")
        with words:
            _introduction()
        with ways:
            _ways_in()
        st.markdown("**Or look at a real network**")
        with st.container(horizontal=True):
            for sample in samples.of_group(samples.NETWORKS):
                _card(sample)


def _introduction() -> None:
    st.title("twoclub", anchor=False)
    st.markdown(
        "It splits a network into groups in which everyone is **at most two steps apart**, by "
        "deleting as few vertices as possible, and shows you how."
    )
    with st.container(horizontal=True):
        course = "New here? Take the course"
        st.button(course, icon=":material/school:", on_click=go_to, args=("Course",))
        if session.has_chosen():
            back = f"Back to {escape(shortened(session.current().title, 24))}"
            st.button(back, on_click=_Choosing.forget, type="tertiary")


def _ways_in() -> None:
    upload, paste, draw, saved = st.tabs(
        ["Upload", "Paste", "Draw", "Recent"], key="home tab", on_change="rerun"
    )
    with upload:
        importer.upload_panel()
    with paste:
        importer.paste_panel()
    with draw:
        st.caption(
            "Click to add vertices and edges. Any other graph can be edited in that way too."
        )
        st.button("Start from an empty graph", icon=":material/draft:", on_click=_draw)
    if saved.open:
        with saved:
            recent.panel()


def _draw() -> None:
    session.open_workspace(Workspace(nx.Graph(), "New graph"))
    st.session_state[TAB] = EDIT


def _card(sample: samples.Sample) -> None:
    picture, size = _preview(sample.key)
    with st.container(border=True, key=f"card-{sample.key}", gap="xxsmall"):
        st.image(picture, width="stretch", alt=f"The clusters of {sample.title}")
        st.button(escape(sample.title), on_click=_look_at, args=(sample.key,), type="tertiary")
        st.caption(size)


def _look_at(key: str) -> None:
    session.open_sample(key)
    go_to("Clusters", {"graph": key})


@cache
def _preview(key: str) -> tuple[str, str]:
    """The sample's clusters as SVG without any text, and its figures in a line."""
    graph = samples.load(key)
    solution = solve(graph, engine="maxsat")
    picture = thumbnail.svg(graph, solution)
    return picture, f"{len(graph):,} vertices, of which {solution.cost:,} are deleted"
