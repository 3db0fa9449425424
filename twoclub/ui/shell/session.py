"""The tab's graph: opening one, undoing, and where its vertices are drawn."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.core.look import Look
from twoclub.core.workspace import Notes, Positions, Workspace
from twoclub.drawing import layout
from twoclub.teaching import puzzles, samples
from twoclub.ui.shell import background, memory
from twoclub.ui.shell.state import ForGraph, ForPageLoad, ForTab, ForVisit, Shown, Work

_UNDO_STEPS = 50


@dataclass
class Arrival(ForPageLoad):
    """The page that the browser last came to, and the sample that it asked for until that opens."""

    page: str | None = None
    sample: str | None = None


@dataclass
class Trouble(ForGraph):
    """A warning that stands above every page."""

    text: str | None = None


@dataclass
class _Toasts(ForTab):
    waiting: list[tuple[str, str | None]] = field(default_factory=list)


def current() -> Workspace:
    """The tab's graph. A first-time visitor gets the first sample."""
    return _shown().workspace


def has_graph() -> bool:
    """False only at the start of a tab's first run."""
    return Work.here().shown is not None


def has_chosen() -> bool:
    """False while the graph is only the first sample, which every newcomer gets unasked."""
    first = samples.catalogue()[0].key
    return current().sample != first or can_undo() or st.query_params.get("graph") == first


def open_workspace(workspace: Workspace) -> None:
    """Make this the tab's graph. Undo leads back to the one before, as far as memory allows.

    Raises InputError if the graph is more than a tab may hold.
    """
    # The other half is for the files that graphs were read from.
    room = memory.room_beside(workspace.graph) / 2
    steps = [_shown(), *reversed(Work.here().undo)][:_UNDO_STEPS] if has_graph() else []
    graphs = [workspace.graph, *(earlier.graph for earlier, _ in steps)]
    sizes = (0 if old is new else memory.size_of(old) for new, old in pairwise(graphs))
    kept = steps[: memory.fitting(sizes, room)]
    if len(kept) < len(steps):
        toast("Undo has forgotten its oldest steps, to stay within this tab's memory.")
    Work.here().undo = kept[::-1]
    background.warm_up()
    _show(Shown(workspace))


def warn(text: str) -> None:
    """Show this above every page, until it is dismissed or another graph is opened."""
    current()  # opening the first sample later would drop the warning
    Trouble.here().text = text


def toast(text: str, icon: str | None = None) -> None:
    """Have it shown at the end of the run. From a callback, it would replace the style sheet."""
    _Toasts.here().waiting.append((text, icon))


def show_toasts() -> None:
    """Those that are waiting."""
    for text, icon in _Toasts.here().waiting:
        st.toast(text, icon=icon)
    _Toasts.forget()


def open_sample(key: str) -> None:
    """Open a sample or puzzle."""
    graph = samples.load(key)
    titles = {sample.key: sample.title for sample in samples.catalogue()}
    title = titles.get(key) or graph.name or key
    open_workspace(Workspace.from_attributes(graph, title, sample=key))


def open_sample_if_any(key: str) -> None:
    """Open it unless it is open, or say that there is none."""
    if has_graph() and current().sample == key:
        return
    try:
        open_sample(key)
    except InputError as error:
        warn(str(error))


def arrive(page: str) -> None:
    """The browser has come to this page by an address or a link, and not by a click inside it."""
    arrival = Arrival.here()
    if arrival.page != page:
        ForVisit.forget()
    arrival.page, arrival.sample = page, st.query_params.get("graph")


def follow_address() -> None:
    """Open the sample that ``?graph=`` named on arrival. Another graph clears the address."""
    arrival = Arrival.here()
    key, arrival.sample = arrival.sample, None
    if arrival.page == "Challenge" and puzzles.parse(st.query_params.get("graph")):
        return  # that page keeps its puzzles to itself
    if key is not None:
        open_sample_if_any(key)
    elif st.query_params.get("graph") not in (None, current().sample):
        del st.query_params["graph"]


def can_undo() -> bool:
    """Whether there is an earlier graph to go back to."""
    return bool(Work.here().undo)


def undo() -> None:
    """Go back to the graph as it was before the last edit or load."""
    if can_undo():
        _show(Work.here().undo.pop())


def laid_out() -> bool:
    """Whether every vertex has a position. Until then, this shows that a worker is placing them."""
    workspace, placed = _shown()
    if placed is None:
        graph, known = workspace.graph, workspace.positions
        unplaced = sum(name not in known for name in graph)
        placed = background.arranged(
            "Laying out the graph", workspace, unplaced, layout.positions, graph, known
        )
        Work.here().shown = Shown(workspace, placed)
    return placed is not None


def positions() -> Positions:
    """Where the vertices are drawn, the same on every page: all of them, once ``laid_out``."""
    return _shown().positions or current().positions


def move(dragged: Mapping[str, tuple[float, float]]) -> None:
    """Remember where the user has dragged vertices."""
    moved = {name: dragged.get(name, place) for name, place in positions().items()}
    Work.here().shown = Shown(current(), moved)


def annotate(notes: Notes) -> None:
    """Keep these notes with the graph, which is then the user's own work and no mere sample."""
    workspace, placed = _shown()
    if notes != workspace.notes:
        Work.here().shown = Shown(replace(workspace, notes=notes, sample=None), placed)


def look() -> Look:
    """How the graph's results are to look."""
    return Work.here().look_of(current())


def restyle(to: Look | None = None, /, **changes: Any) -> None:
    """Replace the look, or change some of its fields."""
    Work.here().looks[current().lineage] = replace(to or look(), **changes)


def settings() -> dict[str, Any]:
    """The tab's choices, as plain data that a project file can hold."""
    return Work.here().settings


def _show(shown: Shown) -> None:
    previous = current() if has_graph() else shown.workspace
    if previous.fingerprint != shown.workspace.fingerprint:
        background.stop_all()
    if previous.lineage != shown.workspace.lineage:
        ForGraph.forget()
    ForVisit.forget()
    Work.here().shown = shown


def _shown() -> Shown:
    work = Work.here()
    if work.shown is None:
        open_sample(samples.catalogue()[0].key)
    assert work.shown is not None
    return work.shown
