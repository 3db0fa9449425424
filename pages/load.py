"""Choose, read or draw a graph."""

import streamlit as st

from twoclub.drawing.result import picture
from twoclub.drawing.scene import MAX_EDGES, MAX_VERTICES, bare, drawable
from twoclub.teaching import samples
from twoclub.ui import canvas
from twoclub.ui.clusters import live
from twoclub.ui.load import editor, home, reading, sketch
from twoclub.ui.shell import downloads, results, session, sources
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.shell.text import counted, escape

_AROUND_PICTURE = 128  # pixels of the window's height


def show() -> None:
    """Draw the page."""
    # Each view empties the other's place. Emptying its own would rebuild the picture in mid-click.
    if home.is_shown():
        home.show()
        st.empty()
        return
    st.empty()
    with st.container():
        heading = st.container(horizontal=True, vertical_alignment="center", key="heading")
        settings, preview = st.columns([3, 5], gap="medium")
    with heading:
        _heading()
    with settings:
        editing, weighting = _settings()
    with preview:
        _preview(editing)
    if not (editing or weighting):
        live.prepare(results.prepare())


def _heading() -> None:
    st.markdown(f"#### {escape(session.current().title)}", width="content")
    st.button("Open another graph", icon=":material/folder_open:", on_click=home.come_back)
    st.space("stretch")
    st.button(
        "Undo",
        icon=":material/undo:",
        help="Go back to the graph before the last edit or load.",
        disabled=not session.can_undo(),
        on_click=session.undo,
    )
    with st.container(width=104):
        downloads.project_download()
    st.button(
        "Walk through it", icon=":material/play_arrow:", on_click=go_to, args=("Walkthrough",)
    )
    st.button(
        "See the clusters",
        type="primary",
        icon=":material/bubble_chart:",
        on_click=go_to,
        args=("Clusters",),
    )


def _settings() -> tuple[bool, bool]:
    """Tells whether Edit is open, and whether Weights is."""
    workspace = session.current()
    counts = [
        counted(len(workspace.graph), "vertex", "vertices"),
        counted(workspace.graph.number_of_edges(), "edge"),
        counted(workspace.components, "component"),
    ]
    if workspace.weights:
        counts.append(f"{len(workspace.weights):,} weighted")
    if workspace.permanent:
        counts.append(f"{len(workspace.permanent):,} permanent")
    st.markdown(" · ".join(counts))
    source, edit, weights = st.tabs(
        ["Source", home.EDIT, "Weights"], key=home.TAB, on_change="rerun"
    )
    if edit.open:
        with edit:
            editor.panel()
    elif weights.open:
        with weights:
            editor.table()
    else:
        with source:
            _source()
    return bool(edit.open), bool(weights.open)


def _source() -> None:
    sample = next((x for x in samples.catalogue() if x.key == session.current().sample), None)
    if (opened := sources.current()) is not None:
        reading.panel(opened)
    elif sample is not None:
        st.markdown(escape(sample.lesson))
        st.caption(escape(sample.credit))
    else:
        st.caption(
            "No file is open behind this graph. To choose other edges or columns of a file, "
            "upload it again."
        )


def _preview(editing: bool) -> None:
    briefing = sketch.briefing() if editing else None
    workspace = session.current()
    if not drawable(workspace.graph):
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
