"""Theorem 2: several graphs under a tree of selection gadgets."""

from __future__ import annotations

from collections.abc import Callable

import networkx as nx
import streamlit as st

from twoclub.core.solution import Solution
from twoclub.core.workspace import Positions, Workspace
from twoclub.drawing import hardness as scenes
from twoclub.hardness.composition import Composition, compose, solve_all
from twoclub.ui import canvas
from twoclub.ui.hardness.domination import YOURS
from twoclub.ui.shell import background, session
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.shell.text import escape

_INPUTS: dict[str, Callable[[], nx.Graph]] = {
    "Ring of 6": lambda: nx.cycle_graph(6),
    "Path of 7": lambda: nx.path_graph(7),
    "Cube": lambda: nx.cubical_graph(),
    "Path of 8": lambda: nx.path_graph(8),
    "Ring of 9": lambda: nx.cycle_graph(9),
    "Path of 4": lambda: nx.path_graph(4),
    "Ring of 5": lambda: nx.cycle_graph(5),
}
_MOST_VERTICES = 20  # of the loaded graph, to be offered as an input
_SECONDS = 60


def panel(height: int) -> None:
    """Draw the section."""
    picture, side = st.columns([8, 5], gap="medium")
    workspace = session.current()
    with side:
        offered = [*_INPUTS, YOURS] if 0 < len(workspace.graph) <= _MOST_VERTICES else [*_INPUTS]
        titles = st.multiselect("Input graphs", offered, list(_INPUTS)[:3], select_all=False)
        k = st.slider("Budget k for each input", 0, 4, 1)
        if len(titles) < 2:
            picture.info("Choose at least two input graphs.", icon=":material/info:")
            return
        built = compose([_input(title, workspace) for title in titles], k)
        key = f"{titles} {k} {workspace.fingerprint if YOURS in titles else ''}"
        found = background.compute("Solving each", key, solve_all, built, time_limit=_SECONDS)
        if found is not None:
            _report(built, titles, k, *found)
        places = scenes.composition_positions(built)
        st.button(
            "Walk through the composed graph",
            icon=":material/play_arrow:",
            on_click=_walk_through,
            args=(built, places),
        )
    with picture:
        scene = scenes.composition(key, built, places, None if found is None else found[1])
        canvas.draw(scene, key="composition", height=height, clicks=False, filename="theorem-2")


def _walk_through(built: Composition, places: Positions) -> None:
    title = f"Composition of {len(built.inputs)} graphs"
    session.open_workspace(Workspace(built.graph, title, positions=places))
    go_to("Walkthrough")


def _input(title: str, workspace: Workspace) -> nx.Graph:
    if title == YOURS:
        return workspace.graph
    return nx.relabel_nodes(_INPUTS[title](), lambda number: str(number + 1))


def _report(
    built: Composition, titles: list[str], k: int, each: list[Solution], whole: Solution
) -> None:
    if any(solution.status != "optimal" for solution in (*each, whole)):
        st.warning("The solver was stopped before it had proven every answer.")
        return
    lines = []
    for at, solution in enumerate(each):
        title, again = escape(titles[at % len(titles)]), " again" if at >= len(titles) else ""
        answer = ":green[**yes**]" if solution.lower_bound <= k else "no"
        lines.append(f"**G{at + 1}** {title}{again}: needs {solution.cost}, so {answer}")
    st.markdown("  \n".join(lines))
    budget = f"k\u2032 = k + log₂ {len(each)} = {built.budget}"
    if whole.lower_bound > built.budget:
        st.warning(f"**No**, as for every input: the whole needs {whole.cost}, more than {budget}.")
        return
    selected = built.selected(whole.deleted)
    assert selected is not None
    centres = ", ".join(centre for centre in built.leaves if centre in whole.deleted)
    st.success(
        f"**Yes**, as for an input: the whole needs {whole.cost}, within {budget}. "
        f"Deleting {centres} selects G{selected + 1}."
    )
    st.caption("Each gadget must lose a centre. The other centre then holds all below it together.")
