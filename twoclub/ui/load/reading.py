"""How the current graph was read from its file, and the other ways to read it."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.core.instance import checked_weight
from twoclub.drawing.scene import drawable
from twoclub.formats import FORMATS, VertexTable
from twoclub.formats.candidates import Candidate
from twoclub.ui.load import edges, overrides, roles
from twoclub.ui.shell import session, sources
from twoclub.ui.shell.text import counted, escape, shortened


def panel(opened: sources.Opened) -> None:
    """Questions come first, and then what was done."""
    source, reading = opened.source, opened.reading
    with st.container(key="reading", gap="xsmall"):
        if failure := sources.failure("reading"):
            st.error(escape(failure.message), icon=":material/error:")
        _candidates(opened)
        notes = "\n".join(f"- {escape(note)}" for note in reading.done)
        st.markdown(f"**Read as:** {FORMATS[reading.format].title}")
        st.caption(notes)
        if reading.project is not None:
            return
        if _is_edited(opened):
            st.caption(
                "The graph has been edited. Reading it again drops the edits; Undo restores them."
            )
        _offer_weights()
        selection = reading.options.selection
        chosen = selection.threshold is not None or selection.keep_top is not None
        expanded = chosen or (
            reading.scored and reading.pairs is not None and reading.pairs.complete
        )
        with st.expander("Choose edges and vertices", expanded=expanded):
            edges.panel(opened)
        with st.expander("Read it in another way"):
            _remarks(opened)
            if reading.columns is not None:
                roles.table(opened, reading.columns)
            overrides.form(source, reading.options, reading, "reading")
        with st.expander("Add a table about the vertices"):
            _vertex_table(opened)


def _candidates(opened: sources.Opened) -> None:
    if len(opened.candidates) < 2:
        return
    st.markdown("**Which did you mean?**")
    for at, each in enumerate(opened.candidates):
        is_shown = each.is_read_by(opened.reading.options)
        key = f"card-reading-{at}-shown" if is_shown else f"card-reading-{at}"
        with st.container(border=True, key=key, gap="xxsmall"):
            st.button(
                escape(each.sentence),
                key=f"candidate {at}",
                icon=f":material/radio_button_{'checked' if is_shown else 'unchecked'}:",
                on_click=sources.pick,
                args=(opened, each),
                type="tertiary",
            )
            if facts := _facts(each, is_shown):
                st.caption(escape(facts))


def _facts(candidate: Candidate, is_shown: bool) -> str:
    if candidate.size is None:
        return ""
    vertices, edges = candidate.size
    counts = f"{counted(vertices, 'vertex', 'vertices')}, {counted(edges, 'edge')}"
    pairs = (" — ".join(shortened(name, 22) for name in pair) for pair in candidate.examples)
    examples = f", such as {'; '.join(pairs)}" if candidate.examples else ""
    return f"{'Shown now: ' if is_shown else ''}{counts}{examples}"


def _remarks(opened: sources.Opened) -> None:
    """The other readings that are not among the candidates."""
    options = opened.reading.options
    others = [
        each
        for each in opened.reading.ambiguities
        if not any(x.is_read_by(replace(options, **each.changes)) for x in opened.candidates)
    ]
    for text, offers in groupby(others, key=lambda each: each.text):
        st.caption(escape(text))
        with st.container(horizontal=True):
            for each in offers:
                st.button(
                    escape(each.other),
                    key=f"other reading {others.index(each)}",
                    on_click=sources.attempt,
                    args=(opened.source, replace(options, **each.changes), "reading"),
                )


def _is_edited(opened: sources.Opened) -> bool:
    """A graph that was opened again from Recent is another object, but no other graph."""
    now, read = session.current().graph, opened.reading.graph
    if now is read or not (drawable(now) or drawable(read)):  # larger ones cannot be edited
        return False
    return {v: set(row) for v, row in now.adjacency()} != {v: set(x) for v, x in read.adjacency()}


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
