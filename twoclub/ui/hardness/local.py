"""The learner edits a small graph by clicking, and finds that the best edit may be far away."""

from __future__ import annotations

from dataclasses import dataclass, field

import networkx as nx
import streamlit as st

from twoclub.drawing import hardness as scenes
from twoclub.drawing.scene import CanvasEvent, with_path
from twoclub.hardness.local import Edit, edited, local_edits, restricted_p4s, single_cures
from twoclub.teaching import samples
from twoclub.ui import canvas
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import counted

_BOARDS = {"p4": "A restricted P4", "petersen": "Petersen without an edge"}
_TASKS = {
    "p4": "s and v are three steps apart. Mend that in as many ways as you can find. "
    "Can b help, which is not on the path?",
    "petersen": "One edit is enough to leave no restricted P4. Can you find it?",
}


@dataclass
class _Board:
    graph: nx.Graph
    edits: list[Edit] = field(default_factory=list)
    first: str | None = None

    def handle(self, event: CanvasEvent) -> None:
        """A click on an edge, or on two vertices in turn, changes that pair."""
        if event.kind == "vertex" and self.first is None:
            self.first = event.name
        elif event.kind != "drag":
            ends = frozenset(filter(None, event.edge or (self.first, event.name)))
            self.first = None
            if len(ends) == 2:
                (self.edits.remove if ends in self.edits else self.edits.append)(ends)

    def set(self, *edits: Edit) -> None:
        self.edits, self.first = list(edits), None


@dataclass
class _Boards(ForTab):
    by_graph: dict[str, _Board] = field(default_factory=dict)


def panel(height: int) -> None:
    """Draw the section."""
    picture, side = st.columns([8, 5], gap="medium")
    with side:
        key = st.segmented_control(
            "Graph", list(_BOARDS), default="p4", required=True, format_func=_BOARDS.__getitem__
        )
        board = _board(key)
        st.markdown(f"{_TASKS[key]} Click an edge to remove it, or two vertices to join them.")
        path = next(restricted_p4s(edited(board.graph, board.edits)), [])
        _report(board, path)
    with picture:
        scene = scenes.editing(key, board.graph, board.edits, board.first, done=not path)
        scene = with_path(scene, path, lettered=key != "p4")
        canvas.draw(scene, key="edits", height=height, on_event=board.handle, filename=key)


def _board(key: str) -> _Board:
    boards = _Boards.here().by_graph
    if key not in boards:
        boards[key] = _Board(samples.load(key))
        if key == "p4":
            boards[key].graph.add_node("b", x=150.0, y=-110.0)
    return boards[key]


def _report(board: _Board, path: list[str]) -> None:
    local, cures = local_edits(board.graph), single_cures(board.graph)
    for edit in board.edits:
        verb = "Removed" if board.graph.has_edge(*edit) else "Inserted"
        kind = "local" if edit in local else "**non-local**: no restricted P4 holds both"
        st.markdown(f"{verb} {' — '.join(sorted(edit))} ({kind})")
    if path:
        st.warning(f"{path[0]} and {path[-1]} are three steps apart.", icon=":material/route:")
    else:
        best = "That is optimal." if len(board.edits) == 1 else "One would do."
        st.success(f"Only 2-clubs are left, after {counted(len(board.edits), 'edit')}. {best}")
    with st.container(horizontal=True):
        st.button("Start over", disabled=not board.edits, on_click=board.set)
        st.button("Show a best edit", on_click=board.set, args=(min(cures, key=sorted),))
    working = len(cures & local)
    st.caption(
        f"An edit is *local* if both its ends lie on one restricted P4. Of the {len(local)} local "
        f"edits here, {working or 'none'} {'are' if working else 'is'} enough alone. "
        "Deleting vertices can branch on the four of a P4. Editing cannot branch on its six pairs."
    )
