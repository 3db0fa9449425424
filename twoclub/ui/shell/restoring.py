"""Brings a tab's work back, from memory after a reload and otherwise from the disk.

The browser's cookie says whose work it is. The tab's own storage says which tab it is and what it
showed, so none of that is ever in a page address.
"""

from __future__ import annotations

import os
import uuid
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.core.workspace import Workspace
from twoclub.drawing.stored_positions import stored
from twoclub.formats.projects.project import Project
from twoclub.ui.canvas.component import mount_small
from twoclub.ui.shell import news, opening, options, results, saving, session, state, tab
from twoclub.ui.shell.store import Copy, Label
from twoclub.ui.shell.text import escape

_HERE = Path(__file__).parent


@dataclass
class _Greeting(state.ForPageLoad):
    """Whether the browser has said which tab this is."""

    heard: bool = False


def start_afresh_if_closed() -> None:
    """A tab that was away for too long has been closed."""
    if not tab.is_open(tab.current().id):
        tab.start_afresh()


def is_ready() -> bool:
    """False until a browser that may have work here has said which tab this is."""
    if _Greeting.here().heard or session.has_graph():
        return True
    disk = saving.store_of(tab.current())
    return not (tab.siblings() or (disk and disk.entries()))


def keep_in_touch(ready: bool) -> None:
    """Ask the tab what it showed before, and have it remember what it shows now."""
    owner, shown = tab.current(), None
    if ready and session.has_graph():
        workspace = session.current()
        shown = {
            "work": saving.shown_id(owner),
            "title": workspace.title,
            "sample": workspace.sample,
        }
    data = {"tab": owner.id, "heard": _Greeting.here().heard, "shown": shown}
    mount_small(_HERE / "restoring.js", "restoring", data, _receive)


def open_saved(key: str, refuse: Callable[[InputError], None]) -> None:
    """Make a saved graph the tab's own, or else tell ``refuse`` why it cannot be read."""
    disk = saving.store_of(tab.current())
    holders = [each for each in tab.siblings() if saving.shown_id(each) == key]

    def read() -> tuple[Project, Label, list[str], Copy]:
        if disk is None:
            raise InputError("This server does not save work.")
        for holder in holders:
            saving.write_now(holder)
        return disk.open(key)

    def show(found: tuple[Project, Label, list[str], Copy]) -> None:
        project, label, notes, copy = found
        shared = any(holder.connected for holder in holders)
        for holder in holders:
            if not holder.connected:
                tab.close(holder)
        # A graph that another tab is showing is copied, so that the two stay separate.
        copy = Copy(uuid.uuid4().hex) if shared else copy
        known = replace(workspace_of(project), lineage=copy.id, sample=label.sample)
        open_project(project, replace(known, chosen_by=label.chosen_by))
        saving.Saves.here().copies[copy.id] = copy
        if lost := [note for note in notes if "verified again" not in note]:
            session.warn(" ".join(lost))

    opening.begin("Opening your saved graph", read, show, refuse)


def workspace_of(project: Project, filename: str = "") -> Workspace:
    """The project's graph, weights, permanent vertices, positions and notes."""
    positions = dict(project.positions) or stored(project.graph)
    title = project.title or filename
    weights, notes = dict(project.weights), project.notes
    return Workspace(project.graph, title, weights, project.permanent, positions, notes=notes)


def open_project(project: Project, workspace: Workspace) -> None:
    """Make it the tab's graph, with the project's settings and results."""
    session.open_workspace(workspace)
    session.restyle(project.look)
    # A result stands for the settings under which it is adopted, so they come first.
    session.settings().clear()
    session.settings().update(project.settings)
    for solution in project.results.values():
        results.adopt(solution)


def show_trouble() -> None:
    """Say what could not be restored or saved."""
    owner = tab.current()
    if text := session.Trouble.here().text:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(escape(text), icon=":material/warning:")
            st.button("Dismiss", on_click=session.Trouble.forget)
    saves, workspace = saving.Saves.here(), session.current()
    drawn = saves.error, saves.copy_of(workspace).id
    news.when(lambda: (saves.error, saves.copy_of(workspace).id) != drawn, lambda: saves.busy)
    blocked = owner.browser is None and options.data_folder() is not None
    cause = "This browser blocks cookies." if blocked else drawn[0]
    if cause is not None:
        text = (
            f"Your work is not being saved. {cause} Save project, on the Load page, keeps a copy."
        )
        st.warning(escape(text), icon=":material/warning:")


def _receive(before: dict[str, Any]) -> None:
    """``before`` is what the tab remembers; it is empty in a new tab."""
    if _Greeting.here().heard or "reconnected" in before:
        return
    _Greeting.here().heard = True
    if state.take_over(before.get("tab")):
        return
    key, title, sample = before.get("work"), before.get("title"), before.get("sample")
    if not tab.is_secret(key):
        key, title = _latest()

    def refuse(error: InputError) -> None:
        if isinstance(sample, str):
            session.open_sample_if_any(sample)
        else:
            shown = f"What you see is {session.current().title}, not your graph."
            session.warn(f"{str(title)[:200]} could not be restored. {error} {shown}")

    if key is not None:
        open_saved(key, refuse)


def _latest() -> tuple[str | None, str]:
    """What a browser that has just been started goes on with. A second tab starts afresh."""
    disk = saving.store_of(tab.current())
    asked = options.START_FILE in os.environ or "graph" in st.query_params
    if disk is None or asked or any(each.connected for each in tab.siblings()):
        return None, ""
    own = (entry for entry in disk.entries() if entry.label.sample is None)
    return next(((entry.id, entry.label.title) for entry in own), (None, ""))
