"""A clustering's picture on a page, and the controls for how it looks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from twoclub.core.look import MOST_MEMBERS
from twoclub.core.ties import Ties
from twoclub.drawing import attributes
from twoclub.drawing.result import marks, picture
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import CanvasEvent, Scene, drawable
from twoclub.ui import canvas
from twoclub.ui.clusters import changed, focus, live, tabs
from twoclub.ui.shell import session, widgets
from twoclub.ui.shell.state import ForVisit

_AROUND_PICTURE = 122  # pixels of the window's height
_USUAL = "usual"
_LABELS = {None: "If there is room", True: "Always", False: "Never"}


@dataclass
class _Made(ForVisit):
    """By method, the last scene with what it was made from. A click then only changes the marks."""

    scenes: dict[str, tuple[tuple[object, ...], Scene]] = field(default_factory=dict)
    choices: tuple[dict[str, str], dict[str, str]] | None = None


def scene_of(current: live.Shown, ties: Ties | None = None) -> Scene:
    """The picture, without any selection."""
    view, look, scenes = current.view, session.look(), _Made.here().scenes
    where = current.layout or session.positions()
    made_from = view, where, look, ties
    if scenes.get(view.method, (None,))[0] != made_from:
        scene_id = view.workspace.lineage + f" {view.method} apart" * (current.layout is not None)
        scenes[view.method] = made_from, picture.of_result(view, where, look, scene_id, ties)
    return scenes[view.method][1]


def show(current: live.Shown, path: Sequence[str], ties: Ties) -> Scene:
    """Draw the picture of the Clusters page, and give it without its marks."""
    view, scene = current.view, scene_of(current, ties)

    def on_event(event: CanvasEvent) -> None:
        if event.kind == "drag":
            live.on_drag(current, event)
        elif event.edge is not None and view.clustering.is_edited(*event.edge):
            changed.choose(view, event.edge)
            tabs.open_edits()
        else:
            focus.on_click(view, event)
            tabs.follow(view)

    marked = marks.on_result(scene, focus.current(view).names(view), path)
    canvas.draw(marked, key="clusters", below=_AROUND_PICTURE, on_event=on_event, filename=None)
    return scene


def show_outdated(before: live.Shown) -> None:
    """Keep the last picture up, so that the next one can grow out of it."""
    made = _Made.here().scenes.get(before.view.method)
    scene = marks.on_result(made[1] if made else scene_of(before), (), ())
    canvas.draw(scene, key="clusters", below=_AROUND_PICTURE, clicks=False, filename=None)


def view_menu() -> None:
    """The layout, colours, sizes, and what is left out."""
    made, graph = _Made.here(), session.current().graph
    made.choices = made.choices or (
        attributes.colour_choices(graph),
        attributes.size_choices(graph),
    )
    with st.popover("View", icon=":material/palette:"):
        if drawable(graph):
            st.toggle("Clusters apart", **_setting("apart"))
        _choice("Colour by", "colour_by", {_USUAL: "Cluster", **made.choices[0]})
        _choice("Size by", "size_by", {_USUAL: "Hubs and main deleted vertices", **made.choices[1]})
        st.number_input(
            "Smallest cluster shown",
            min_value=1,
            max_value=MOST_MEMBERS,
            help="2 hides the vertices that are left alone.",
            **_setting("smallest"),
        )
        st.toggle(
            "Attach",
            help="Put each vertex that is deleted or left alone with the cluster that holds most "
            "of its neighbours, here and in downloads. Members may then be further apart.",
            **_setting("attach"),
        )
        st.toggle(
            "Mark what differs in other optima",
            help="An open cross is a vertex that another optimum keeps. An open dot is a member "
            "that is not in its cluster's core, the part that stays together in every optimum.",
            **_setting("mark_ties"),
        )
        if session.look().layouts:
            st.button("Put back what was dragged", on_click=live.undo_drags)


def name_box(view: View, cluster: int) -> None:
    """Lets the user rename the cluster."""

    def rename(name: str) -> None:
        session.restyle(names=view.renamed(cluster, name, session.look()).names)

    given = view.given_names(session.look()).get(cluster, "")
    st.text_input(
        "Name of the cluster",
        max_chars=60,
        placeholder=view.clustering.clusters[cluster][0],
        **widgets.showing(f"name of {view.method} {cluster}", given, rename),
    )


def label_choice(name: str) -> None:
    """Lets the user pin or hide the vertex's label."""
    words = {word: shown for shown, word in _LABELS.items()}

    def choose(word: str) -> None:
        others = {each: shown for each, shown in session.look().labels.items() if each != name}
        session.restyle(labels=others if words[word] is None else {**others, name: words[word]})

    now = _LABELS[session.look().labels.get(name)]
    st.selectbox("Show its name", **widgets.choosing(f"label of {name}", list(words), now, choose))


def _setting(name: str) -> dict[str, Any]:
    def take(value: object) -> None:
        session.restyle(**{name: value})

    return widgets.showing(f"look {name}", getattr(session.look(), name), take)


def _choice(label: str, name: str, titles: Mapping[str, str]) -> None:
    def take(value: str) -> None:
        session.restyle(**{name: None if value == _USUAL else value})

    now = getattr(session.look(), name)
    choice = widgets.choosing(f"look {name}", list(titles), now if now in titles else _USUAL, take)
    st.selectbox(label, format_func=titles.__getitem__, **choice)
