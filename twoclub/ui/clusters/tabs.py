"""The tabs beside the picture, which follow what is selected in it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import streamlit as st

from twoclub.core.problems import PROBLEMS
from twoclub.drawing.result.view import View
from twoclub.ui.clusters import focus

_KEY, _EDGE_KEY = "clusters tab", "editing tab"
_CLUSTERS, _DELETED, _OPTIMA, _EDITS = "Clusters", "Deleted", "Other optima", "Edits"


def show(problem: str) -> Sequence[Any]:
    """The tabs; only the ``open`` one needs filling. A problem about edges has only two."""
    if PROBLEMS[problem].edits:
        return st.tabs([_CLUSTERS, _EDITS], key=_EDGE_KEY, on_change="rerun")
    return st.tabs([_CLUSTERS, _DELETED, _OPTIMA], key=_KEY, on_change="rerun")


def open_edits() -> None:
    """Open the tab that explains an edge."""
    st.session_state[_EDGE_KEY] = _EDITS


def follow(view: View) -> None:
    """Open the tab that describes the selection."""
    chosen = focus.current(view)
    if chosen != focus.Focus() and st.session_state.get(_KEY) != _OPTIMA:
        st.session_state[_KEY] = _DELETED if chosen.cluster is None else _CLUSTERS
