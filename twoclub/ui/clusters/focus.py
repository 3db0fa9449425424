"""The selected cluster or vertex, which pictures, tables and the search box all share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from twoclub.drawing.result.view import View
from twoclub.drawing.scene import CanvasEvent
from twoclub.ui.shell import session, widgets
from twoclub.ui.shell.state import ForGraph, ForVisit

_LISTED_NAMES = 5_000  # a longer list makes every rerun slow


@dataclass(frozen=True)
class Focus:
    """A vertex with its cluster, a deleted vertex alone, a cluster alone, or nothing."""

    vertex: str | None = None
    cluster: int | None = None

    def names(self, view: View) -> list[str]:
        """The vertices to ring in a picture."""
        if self.vertex is not None:
            return [self.vertex]
        return [] if self.cluster is None else view.clustering.clusters[self.cluster]


@dataclass
class _Choice(ForGraph):
    """A vertex by name, or a cluster by its index in the view with that id."""

    chosen: str | int | None = None
    view_id: str | None = None


@dataclass
class Inspection(ForVisit):
    """The vertices that were selected on this page. Each selection makes a new one."""

    names: Sequence[str] = ()


def current(view: View) -> Focus:
    """A chosen vertex stays chosen in any clustering; a cluster only in its own."""
    chosen, view_id = _Choice.here().chosen, _Choice.here().view_id
    if isinstance(chosen, str) and chosen in view.workspace.graph:
        return Focus(chosen, view.clustering.home.get(chosen))
    if isinstance(chosen, int) and view_id == view.id:
        return Focus(cluster=chosen)
    return Focus()


def choose(view: View, chosen: str | int | None) -> None:
    """Select a vertex by name, a cluster by index, or nothing."""
    _Choice.here().chosen, _Choice.here().view_id = chosen, view.id
    Inspection.forget()
    Inspection.here().names = current(view).names(view)


def selected_names() -> list[str]:
    """The chosen vertex, or the members of the cluster that was chosen on this page."""
    vertex = chosen_vertex()
    return list(Inspection.here().names) if vertex is None else [vertex]


def chosen_vertex() -> str | None:
    """The vertex that was last selected, on whichever page."""
    chosen = _Choice.here().chosen
    return chosen if isinstance(chosen, str) else None


def on_click(view: View, event: CanvasEvent) -> None:
    """Select what was clicked."""
    if event.name is not None and event.kind == "group":
        choose(view, int(event.name))
    elif event.kind in ("vertex", "empty"):
        choose(view, event.name)


def search_box(view: View, then: Callable[[], None] = lambda: None) -> None:
    """Find a vertex by name. In a large graph, what is typed need only be part of the name."""
    graph = view.workspace.graph
    vertex = current(view).vertex

    def find(typed: str | None) -> None:
        if typed is not None and typed not in graph:
            typed = next((name for name in graph if typed.casefold() in name.casefold()), None)
            if typed is None:
                session.toast("No vertex has that in its name.", icon=":material/search_off:")
        choose(view, typed)
        then()

    listed = len(graph) <= _LISTED_NAMES
    st.selectbox(
        "Find a vertex",
        list(graph) if listed else list(filter(None, [vertex])),
        placeholder="Find a vertex",
        label_visibility="collapsed",
        accept_new_options=not listed,
        **widgets.finding("search", vertex, find),
    )


def table(
    view: View,
    rows: pd.DataFrame,
    choices: Sequence[str | int],
    chosen: str | int | None,
    key: str,
    **options: Any,
) -> None:
    """A table whose row ``i`` selects ``choices[i]``, with the row of ``chosen`` marked.

    It leaves room below for what is chosen.
    """
    marked = choices.index(chosen) if chosen in choices else None
    picking_table(
        rows,
        marked,
        lambda row: choose(view, None if row is None else choices[row]),
        key,
        430 if chosen is None else 150,
        **options,
    )


def picking_table(
    rows: pd.DataFrame,
    marked: int | None,
    on_pick: Callable[[int | None], None],
    key: str,
    tallest: int,
    **options: Any,
) -> None:
    """A table that reports the row that was clicked, or None if that row was then cleared."""
    picking = widgets.showing(
        key,
        marked,
        on_pick,
        argument="selection_default",
        write=lambda row: {"selection": {"rows": [] if row is None else [row], "cells": []}},
        read=_picked_row,
        callback="on_select",
    )
    # With both, a click anywhere in the row selects it. The row is then ticked in the cell's place.
    if (held := st.session_state.get(picking["key"])) and held["selection"]["cells"]:
        st.session_state[picking["key"]] = picking["selection_default"]
    modes: list[Any] = ["single-row", "single-cell"]
    options |= {"row_height": 28, "height": min(38 + 28 * len(rows), tallest), "hide_index": True}
    st.dataframe(rows, selection_mode=modes, **picking, **options)


def _picked_row(state: dict[str, Any]) -> int | None:
    selection = state["selection"]
    return next(iter([row for row, _ in selection["cells"]] or selection["rows"]), None)
