"""The graph editor's controls: the edits by keyboard, and the vertex table."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import networkx as nx
import pandas as pd
import streamlit as st

from twoclub.core import edits
from twoclub.core.workspace import Workspace
from twoclub.drawing.scene import drawable
from twoclub.ui.load.sketch import Editing, apply, select, selected
from twoclub.ui.shell import session, widgets
from twoclub.ui.shell.text import escape


def panel() -> None:
    """The editor's controls."""
    workspace = session.current()
    if not drawable(workspace.graph):
        st.info("This graph is too large to draw and edit here. The Weights tab still works.")
        return
    st.caption(
        "In the picture, click empty space to add a vertex, two vertices to join them, "
        "or an edge to remove it."
    )
    _show_refusal()
    st.selectbox(
        "Vertex",
        list(workspace.graph),
        placeholder="Click a vertex, or choose it here",
        **widgets.finding("vertex picker", selected(), select),
    )
    if (name := selected()) is not None:
        _vertex_controls(workspace, name)
    with st.form("new vertex", clear_on_submit=True, border=False), _row():
        st.text_input("New vertex", key="new name", placeholder=edits.unused_names(workspace)[0])
        st.form_submit_button("Add vertex", icon=":material/add:", on_click=_add_named)


def _vertex_controls(workspace: Workspace, name: str) -> None:
    def showing(value: object, edit: Callable[..., Workspace]) -> dict[str, Any]:
        return widgets.showing(edit.__name__, value, lambda new: apply(edit, {name: new}))

    with _row():
        weight = float(workspace.weights.get(name, 1))
        st.number_input("Weight", step=1.0, format="%.10g", **showing(weight, edits.set_weights))
        st.toggle("Permanent", **showing(name in workspace.permanent, edits.set_permanence))
        st.button("Remove vertex", on_click=apply, args=(edits.remove_vertex, name))
    with _row():
        others = [other for other in workspace.graph if other != name]
        other = st.selectbox(
            "Other end of an edge",
            others,
            index=None,
            placeholder="Choose",
            key=(key := f"other end of {name}"),
        )
        st.button(
            "Remove edge" if workspace.graph.has_edge(name, other) else "Add edge",
            disabled=other is None,
            on_click=lambda: apply(edits.toggle_edge, name, st.session_state[key] or other),
        )


def table() -> None:
    """Weights and permanent vertices for the whole graph."""
    workspace = session.current()
    names = list(workspace.graph)
    st.caption("Deleting a vertex costs its weight. A permanent vertex is never deleted.")
    _show_refusal()
    # The table remembers its own edits by row, so it must start afresh after an undo.
    key = f"vertex table {workspace.fingerprint} {Editing.here().attempts}"
    rows = {
        "Vertex": pd.array(names, "string"),
        "Degree": [degree for _, degree in workspace.graph.degree],
        # A column of whole numbers would drop 2.5 without a word.
        "Weight": [float(workspace.weights.get(name, 1)) for name in names],
        "Permanent": pd.array([name in workspace.permanent for name in names], "bool"),
    }
    st.data_editor(
        pd.DataFrame(rows),
        key=key,
        hide_index=True,
        height=320,
        disabled=["Vertex", "Degree"],
        column_config={"Weight": st.column_config.NumberColumn(format="plain")},
        on_change=lambda: apply(_with_rows, names, st.session_state[key]["edited_rows"]),
    )
    _weights_from_attribute(workspace.graph)


def _with_rows(workspace: Workspace, names: list[str], rows: dict[int, Any]) -> Workspace:
    def column(title: str) -> dict[str, Any]:
        return {names[int(at)]: cells[title] for at, cells in rows.items() if title in cells}

    return edits.set_permanence(edits.set_weights(workspace, column("Weight")), column("Permanent"))


def _weights_from_attribute(graph: nx.Graph) -> None:
    numeric = {
        attribute
        for _, data in graph.nodes(data=True)
        for attribute, value in data.items()
        if type(value) in (int, float) and attribute not in ("x", "y")
    }
    if numeric:
        with _row():
            st.selectbox("Weights from an attribute", sorted(numeric), key="weight attribute")
            st.button("Use as weights", on_click=_use_attribute)


def _use_attribute() -> None:
    values = session.current().graph.nodes(data=st.session_state["weight attribute"], default=1)
    apply(edits.set_weights, dict(values))


def _add_named() -> None:
    name = st.session_state["new name"] or edits.unused_names(session.current())[0]
    apply(edits.add_vertex, name)
    select(name.strip())


def _show_refusal() -> None:
    editing = Editing.here()
    message, editing.refusal = editing.refusal, None
    if message:
        st.error(escape(message), icon=":material/error:")


def _row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom")
