"""Makes the editor's changes, also those that the browser has already drawn."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, cast

from twoclub.core import edits
from twoclub.core.errors import InputError
from twoclub.core.workspace import Workspace
from twoclub.drawing.scene import Event, drawable
from twoclub.ui.shell import session, tab

_SPARE_NAMES = 100


def selected() -> str | None:
    """The vertex being edited."""
    name = tab.state().get("edited vertex")
    return cast("str", name) if name in session.current().graph else None


def select(name: str | None) -> None:
    """Edit this vertex, or none."""
    tab.state()["edited vertex"] = name


def briefing() -> dict[str, Any]:
    """Names for new vertices, and the last edit made. Ask before drawing the graph."""
    heard = tab.state().get("heard edits", ("", 0))
    return {"names": edits.unused_names(session.current(), _SPARE_NAMES), "heard": heard}


def receive(event: Event) -> None:
    """Take a drag, or those of the browser's edits that are new."""
    if event.kind == "drag":
        session.move(event.positions)
    elif event.kind == "edits" and event.details["graph"] == session.current().lineage:
        author = event.details["author"]
        for edit in event.details["edits"]:
            last_author, number = tab.state().get("heard edits", ("", 0))
            if last_author != author or edit["number"] > number:
                _make(edit)
                tab.state()["heard edits"] = author, edit["number"]


def _make(edit: Mapping[str, Any]) -> None:
    graph = session.current().graph
    match edit:
        case {"kind": "select", "name": name}:
            select(name)
        case {"kind": "drag", "moved": moved}:
            session.move({name: (x, y) for name, x, y in moved})
        case {"kind": "vertex", "name": name, "x": x, "y": y}:
            apply(edits.add_vertex, name, (float(x), float(y)))
        case {"kind": "edge", "ends": [one, other], "present": present}:
            if one in graph and other in graph and graph.has_edge(one, other) != present:
                apply(edits.toggle_edge, one, other)


def apply(edit: Callable[..., Workspace], *arguments: object) -> None:
    """Make one of the edits in ``core.edits``, or keep its refusal for the panel to show."""
    workspace, state = session.current(), tab.state()
    if drawable(workspace.graph):  # an edit must not move the other vertices
        workspace = replace(workspace, positions=session.positions())
    state["edit count"] = state.get("edit count", 0) + 1
    try:
        session.open_workspace(edit(workspace, *arguments))
    except InputError as error:
        state["refused edit"] = str(error)
