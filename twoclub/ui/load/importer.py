"""The panels for opening a file and for pasting a graph."""

from __future__ import annotations

import streamlit as st

from twoclub.formats import ReadOptions
from twoclub.ui.load import overrides
from twoclub.ui.shell import session, sources
from twoclub.ui.shell.text import escape

_PASTED = "Pasted graph"


def upload_panel() -> None:
    """Open a file as soon as it is dropped."""
    st.file_uploader(
        "Drop a table of who is linked or together with whom, or any graph file. Spreadsheets, "
        "surveys, matrices and the files of Gephi and Cytoscape all work.",
        key="graph file",
        on_change=_open_upload,
    )
    _show_failure("upload")


def paste_panel() -> None:
    """Open typed or pasted text, in any of the text formats."""
    with st.form("paste", border=False):
        st.text_area(
            "One edge on each line, or the text of any graph file",
            placeholder="Ada Ben\nBen Cleo\nCleo Dan",
            height=120,
            key="pasted text",
            persist_state="session",
        )
        st.form_submit_button("Load graph", type="primary", on_click=_open_pasted)
    _show_failure("paste")


def _open_pasted() -> None:
    text = st.session_state["pasted text"].encode(errors="replace")
    sources.attempt(sources.Source(text, _PASTED), ReadOptions(), "paste")


def _open_upload() -> None:
    sources.forget_failure("upload")
    if file := st.session_state["graph file"]:
        sources.attempt(sources.Source(file.getvalue(), file.name), ReadOptions(), "upload")


def _show_failure(panel: str) -> None:
    if failure := sources.failure(panel):
        kept = " The loaded graph is unchanged." if session.has_chosen() else ""
        st.error(escape(failure.message + kept), icon=":material/error:")
        with st.expander("Try another way of reading it"):
            overrides.form(failure.source, failure.options, None, panel)
