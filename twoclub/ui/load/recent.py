"""The graphs that this browser has worked on."""

from __future__ import annotations

import time

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.ui.shell import restoring, saving, session, store, tab
from twoclub.ui.shell.text import counted, escape

_UNITS = (("day", 86_400), ("hour", 3_600), ("minute", 60))


def panel() -> None:
    """One row for each, to open or delete it."""
    disk = saving.store_of(tab.current())
    if disk is None:
        st.caption("Work is not saved here. Save project keeps a copy.")
        return
    entries = [entry for entry in disk.entries() if entry.label.sample is None]
    with st.container(height=190 if len(entries) > 3 else "content", border=False, gap="xsmall"):
        for entry in entries:
            _row(entry)
    st.caption(
        f"Your graphs are saved as you work, for this browser alone: the latest "
        f"{store.MOST_GRAPHS}, for {store.MOST_DAYS} days."
    )


def _row(entry: store.Entry) -> None:
    is_shown, label = entry.id == saving.shown_id(tab.current()), entry.label
    facts = [] if label.vertices is None else [counted(label.vertices, "vertex", "vertices")]
    facts += [] if label.edges is None else [counted(label.edges, "edge")]
    facts += [escape(label.chosen_by[:80])] if label.chosen_by else []
    facts.append("open now" if is_shown else _age(time.time() - entry.saved))
    with st.container(horizontal=True, vertical_alignment="center", key=f"recent-{entry.id}"):
        text = f"**{escape(entry.label.title[:80])}**  \n:small[{' · '.join(facts)}]"
        st.markdown(text, width="stretch")
        st.button("Open", f"open {entry.id}", on_click=_open, args=(entry,), disabled=is_shown)
        st.button("Delete", f"delete {entry.id}", on_click=_delete, args=(entry,))


def _age(seconds: float) -> str:
    ages = (
        f"{counted(int(seconds // size), unit)} ago" for unit, size in _UNITS if seconds >= size
    )
    return next(ages, "just now")


def _open(entry: store.Entry) -> None:
    title = entry.label.title
    restoring.open_saved(
        entry.id, lambda error: session.warn(f"{title} could not be opened. {error}")
    )


def _delete(entry: store.Entry) -> None:
    try:
        saving.delete(entry.id)
    except InputError as error:
        session.warn(f"{entry.label.title}: {error}")
