"""Choose, read or draw a graph."""

import streamlit as st

from twoclub.drawing.result import picture
from twoclub.drawing.scene import MAX_EDGES, MAX_VERTICES, bare, drawable
from twoclub.ui import canvas
from twoclub.ui.clusters import live
from twoclub.ui.load import editor, importer, recent, sample_picker, sketch
from twoclub.ui.shell import downloads, results, session
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.shell.text import counted, escape

_AROUND_PICTURE = 225  # pixels of the window's height


def show() -> None:
    """Draw the page."""
    choose, preview = st.columns([3, 5], gap="medium")
    with choose:
        editing, weighting = _choices()
    with preview:
        _preview(editing)
    if not (editing or weighting):
        live.prepare(results.prepare())


def _choices() -> tuple[bool, bool]:
    """The ways to get a graph. Tells whether Edit is open, and whether Weights is."""
    st.markdown(
        "In a **2-club** everyone is at most two steps apart: any two members are linked, or "
        "share a neighbour in it. twoclub deletes as few vertices as possible so that every "
        "component left is a 2-club, and shows you how."
    )
    st.button(
        "New here? Take the course", icon=":material/school:", on_click=go_to, args=("Course",)
    )
    samples, upload, paste, saved, edit, weights = st.tabs(
        ["Samples", "Upload", "Paste", "Recent", "Edit", "Weights"],
        key="load tab",
        on_change="rerun",
    )
    with samples:
        sample_picker.panel()
    with upload:
        importer.upload_panel()
    with paste:
        importer.paste_panel()
    if saved.open:
        with saved:
            recent.panel()
    elif edit.open:
        with edit:
            editor.panel()
    elif weights.open:
        with weights:
            editor.table()
    else:
        importer.reading_panel()
    return bool(edit.open), bool(weights.open)


def _preview(editing: bool) -> None:
    briefing = sketch.briefing() if editing else None
    workspace = session.current()
    graph = workspace.graph
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"#### {escape(workspace.title)}", width="stretch")
        st.button(
            "Walk through it",
            type="primary",
            icon=":material/play_arrow:",
            on_click=go_to,
            args=("Walkthrough",),
        )
        st.button(
            "See the clusters", icon=":material/bubble_chart:", on_click=go_to, args=("Clusters",)
        )
    counts = [
        counted(len(graph), "vertex", "vertices"),
        counted(graph.number_of_edges(), "edge"),
        counted(workspace.components, "component"),
    ]
    if workspace.weights:
        counts.append(f"{len(workspace.weights):,} weighted")
    if workspace.permanent:
        counts.append(f"{len(workspace.permanent):,} permanent")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(" · ".join(counts), width="stretch")
        st.button(
            "Undo",
            icon=":material/undo:",
            help="Go back to the graph before the last edit or load.",
            disabled=not session.can_undo(),
            on_click=session.undo,
        )
        with st.container(width=104):
            downloads.project_download()
    if not drawable(graph):
        st.info(
            f"One picture holds {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges, "
            "and this graph has more. Clusters shows its result, "
            "and Walkthrough takes one part at a time.",
            icon=":material/info:",
        )
    elif session.laid_out():
        selection = [name] if editing and (name := sketch.selected()) else []
        places = session.positions()
        canvas.draw(
            bare(workspace, places, selection) if editing else picture.of_graph(workspace, places),
            key="preview",
            below=_AROUND_PICTURE,
            clicks=editing,
            on_event=sketch.receive,
            editing=briefing,
        )
    sample_picker.lesson()
