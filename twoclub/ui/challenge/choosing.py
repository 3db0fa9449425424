"""What the Challenge is played on, and in which mode."""

from __future__ import annotations

import random
from collections.abc import Mapping
from dataclasses import dataclass, replace

import streamlit as st

from twoclub.core.workspace import Workspace
from twoclub.drawing import layout
from twoclub.teaching import puzzles, samples
from twoclub.ui.shell import session, widgets
from twoclub.ui.shell.state import ForGraph
from twoclub.ui.shell.text import escape, shortened

_DRAWN_NUMBERS = 9_999
_MODES = {"solve": "Solve it", "algorithm": "Be the algorithm"}


@dataclass
class _Chosen(ForGraph):
    puzzle: Workspace | None = None


def puzzle() -> Workspace | None:
    """What is played in place of the tab's graph, if anything. No other page sees it."""
    return _Chosen.here().puzzle


def move(dragged: Mapping[str, tuple[float, float]]) -> None:
    """Remember where the student has dragged vertices."""
    chosen = _Chosen.here()
    if chosen.puzzle is None:
        session.move(dragged)
    else:
        chosen.puzzle = replace(chosen.puzzle, positions={**chosen.puzzle.positions, **dragged})


def chooser() -> bool:
    """The title, the mode and the puzzles. Tells whether the student is to be the algorithm."""
    if puzzles.parse(asked := st.query_params.get("graph")):
        _choose_puzzle(str(asked))
    own = session.current()
    shown = puzzle() or own
    if shown.sample not in (None, asked):
        st.query_params["graph"] = str(shown.sample)
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown(f"#### {escape(shortened(shown.title, 50))}", width="stretch")
        mode = "algorithm" if st.query_params.get("mode") == "algorithm" else "solve"
        st.segmented_control(
            "Mode",
            _MODES,
            format_func=_MODES.__getitem__,
            required=True,
            label_visibility="collapsed",
            **widgets.showing("challenge mode", mode, _choose_mode, argument="default"),
        )
        if shown.fingerprint != own.fingerprint:
            label = f"Back to {escape(shortened(own.title, 24))}"
            st.button(label, on_click=_leave_puzzle, type="tertiary")
        st.markdown("New puzzle:", width="content")
        for level in puzzles.LEVELS:
            st.button(level.capitalize(), on_click=_open_puzzle, args=(level,))
    return mode == "algorithm"


def _choose_puzzle(key: str) -> None:
    chosen = _Chosen.here()
    if chosen.puzzle is None or chosen.puzzle.sample != key:
        graph = samples.load(key)
        loaded = Workspace.from_attributes(graph, graph.name, sample=key)
        chosen.puzzle = replace(loaded, positions=layout.positions(graph, loaded.positions))


def _choose_mode(mode: str) -> None:
    st.query_params["mode"] = mode


def _open_puzzle(level: str) -> None:
    st.query_params["graph"] = puzzles.key_of(level, random.randint(1, _DRAWN_NUMBERS))


def _leave_puzzle() -> None:
    _Chosen.here().puzzle = None
    st.query_params.pop("graph", None)
