"""The Load page's panels for opening a file, pasting a graph, and seeing how either was read."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.core.instance import checked_weight
from twoclub.formats import FORMATS, ReadOptions, VertexTable
from twoclub.ui.load import overrides, roles, scores
from twoclub.ui.shell import session, sources
from twoclub.ui.shell.text import escape

_PASTED = "Pasted graph"


def upload_panel() -> None:
    """Open a file as soon as it is dropped, and let a vertex table be added to it."""
    st.file_uploader(
        "Graph or project file",
        key="graph file",
        on_change=_open_upload,
        help="Tables, surveys and matrices as text or workbooks; JSON; and the formats of Gephi, "
        "Cytoscape, Pajek, UCINET, Graphviz and others. Also zipped or gzipped.",
    )
    _show_failure("upload")


def paste_panel() -> None:
    """Open typed or pasted text, in any of the text formats."""
    with st.form("paste", border=False):
        st.text_area(
            "One edge on each line, or the text of any graph file",
            placeholder="Ada Ben\nBen Cleo\nCleo Dan",
            height=160,
            key="pasted text",
            persist_state="session",
        )
        st.form_submit_button("Load graph", type="primary", on_click=_open_pasted)
    _show_failure("paste")


def _open_pasted() -> None:
    text = st.session_state["pasted text"].encode(errors="replace")
    sources.attempt(sources.Source(text, _PASTED), ReadOptions(), "paste")


def reading_panel() -> None:
    """Say how the current graph was read, and offer the other ways. Draws nothing for a sample."""
    opened = sources.current()
    if opened is None:
        return
    source, reading = opened.source, opened.reading
    with st.container(border=True, key="reading", gap="xsmall"):
        st.markdown(f"**Read as:** {FORMATS[reading.format].title}")
        _offer_other_readings(opened, close=True)
        if reading.columns is not None:
            roles.table(opened, reading.columns)
        if failure := sources.failure("reading"):
            st.error(escape(failure.message), icon=":material/error:")
        if done := reading.done:
            st.caption("\n".join(f"- {escape(note)}" for note in done))
        if reading.project is not None:
            return
        if session.current().graph is not reading.graph:
            st.caption(
                "The graph has been edited. Reading it again drops the edits; Undo restores them."
            )
        _offer_other_readings(opened, close=False)
        if reading.scored:
            chosen = reading.options.threshold is not None or reading.options.keep_top is not None
            expanded = chosen or (reading.pairs is not None and reading.pairs.complete)
            with st.expander("Choose edges by score", expanded=expanded):
                scores.panel(opened)
        with st.expander("Change format, header or encoding"):
            overrides.form(source, reading.options, reading, "reading")
        with st.expander("Add a vertex table"):
            _vertex_table(opened)
        _offer_weights()


def _open_upload() -> None:
    sources.forget_failure("upload")
    if file := st.session_state["graph file"]:
        sources.attempt(sources.Source(file.getvalue(), file.name), ReadOptions(), "upload")


def _show_failure(panel: str) -> None:
    if failure := sources.failure(panel):
        st.error(
            escape(f"{failure.message} The loaded graph is unchanged."), icon=":material/error:"
        )
        with st.expander("Try another way of reading it"):
            overrides.form(failure.source, failure.options, None, panel)


def _offer_other_readings(opened: sources.Opened, close: bool) -> None:
    """A close choice is a question; any other is a remark."""
    choices = [each for each in opened.reading.ambiguities if each.close == close]
    for text, others in groupby(choices, key=lambda each: each.text):
        if close:
            st.info(escape(text), icon=":material/alt_route:")
        else:
            st.caption(escape(text))
        with st.container(horizontal=True):
            for each in others:
                st.button(
                    escape(each.other),
                    key=f"other reading {close} {choices.index(each)}",
                    on_click=sources.attempt,
                    args=(
                        opened.source,
                        replace(opened.reading.options, **each.changes),
                        "reading",
                    ),
                )


def _vertex_table(opened: sources.Opened) -> None:
    source, options = opened.source, opened.reading.options
    key = f"vertex table {source.token}"

    def use(table: VertexTable | None) -> None:
        sources.attempt(source, replace(options, vertex_table=table), "reading")

    def use_upload() -> None:
        file = st.session_state[key]
        use(VertexTable(file.getvalue(), file.name) if file else None)

    st.file_uploader(
        "CSV or Excel, with an id column and any labels, positions or attributes",
        key=key,
        on_change=use_upload,
    )
    # The uploader is empty after a visit to another page, though the table is still in use.
    if options.vertex_table and not st.session_state.get(key):
        st.button(escape(f"Remove {options.vertex_table.filename}"), on_click=use, args=(None,))


def _offer_weights() -> None:
    """A file's vertex weights change the problem, so they count only when the user says so."""
    workspace = session.current()
    found = {
        name: value
        for name, data in workspace.graph.nodes(data=True)
        if (value := data.get("weight", data.get("Weight", 1))) != 1
    }
    if not found or found == workspace.weights:
        return
    st.button(
        "Use the file's vertex weights",
        icon=":material/weight:",
        on_click=_use_weights,
        args=(found,),
    )


def _use_weights(found: dict[str, object]) -> None:
    try:
        weights = {name: checked_weight(name, value) for name, value in found.items()}
    except InputError as error:
        session.warn(f"The file's vertex weights cannot be used. {error}")
    else:
        placed = session.positions()
        session.open_workspace(replace(session.current(), weights=weights, positions=placed))
