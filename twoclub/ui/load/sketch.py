"""Makes the editor's changes, also those that the browser has already drawn."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from twoclub.core import edits
from twoclub.core.errors import InputError
from twoclub.core.workspace import Workspace
from twoclub.drawing.scene import CanvasEvent, drawable
from twoclub.ui.shell import session
from twoclub.ui.shell.state import ForTab

_SPARE_NAMES = 100


@dataclass
class Editing(ForTab):
    """``heard`` is the author and the number of the browser's last edit that was made."""

    vertex: str | None = None
    heard: tuple[str, int] = ("", 0)
    attempts: int = 0
    refusal: str | None = None


def selected() -> str | None:
    """The vertex being edited."""
    name = Editing.here().vertex
    return name if name in session.current().graph else None


def select(name: str | None) -> None:
    """Edit this vertex, or none."""
    Editing.here().vertex = name


def briefing() -> dict[str, Any]:
    """Names for new vertices, and the last edit made. Ask before drawing the graph."""
    heard = Editing.here().heard
    return {"names": edits.unused_names(session.current(), _SPARE_NAMES), "heard": heard}


def receive(event: CanvasEvent) -> None:
    """Take a drag, or those of the browser's edits that are new."""
    if event.kind == "drag":
        session.move(event.positions)
    elif event.kind == "edits" and event.details["graph"] == session.current().lineage:
        author = event.details["author"]
        for edit in event.details["edits"]:
            last_author, number = Editing.here().heard
            if last_author != author or edit["number"] > number:
                _make(edit)
                Editing.here().heard = author, edit["number"]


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
    workspace, editing = session.current(), Editing.here()
    if drawable(workspace.graph):  # an edit must not move the other vertices
        workspace = replace(workspace, positions=session.positions())
    editing.attempts += 1
    try:
        session.open_workspace(edit(workspace, *arguments))
    except InputError as error:
        editing.refusal = str(error)
