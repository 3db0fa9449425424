"""The table of clusters, and the selected one from close up."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from twoclub.core.problems import Problem
from twoclub.core.ties import NOT_KNOWN, Ties
from twoclub.drawing.result.view import View
from twoclub.ui.clusters import focus, picture
from twoclub.ui.shell import session
from twoclub.ui.shell.text import counted, escape, steps

_COLUMNS = {
    "Cluster": st.column_config.NumberColumn("#", width=36),
    "Name": st.column_config.TextColumn(
        width=110, help="Until you rename it: its hub, the member with most neighbours in it."
    ),
    "Size": st.column_config.NumberColumn(width=46),
    "Core": st.column_config.TextColumn(
        width=74, alignment="right", help="How many of them are together in every optimum."
    ),
    "Density": st.column_config.NumberColumn(
        format="%.2f", width=64, help="The share of its pairs that are edges. A clique has 1."
    ),
    "Conductance": st.column_config.NumberColumn(
        format="%.2f",
        width=98,
        help="Edges that leave the cluster in the input, over the edge ends in it (or in the "
        "rest, if that has fewer). Low means well separated.",
    ),
}


def panel(view: View, ties: Ties, problem: Problem) -> Sequence[str]:
    """Draw the tab, and return the path between two chosen members."""
    profiles, chosen = view.clustering.profiles, focus.current(view)
    look = session.look()
    cores = [ties.core(each) for each in view.clustering.clusters[: view.clustering.real]]
    sizes = [NOT_KNOWN if core is None else f"{len(core):,}" for core in cores]
    rows = pd.DataFrame(
        [
            (at + 1, view.name(at, look), each.size, sizes[at], each.density, each.conductance)
            for at, each in enumerate(profiles)
        ],
        columns=list(_COLUMNS),
    )
    focus.table(
        view,
        rows,
        range(len(rows)),
        chosen.cluster,
        "cluster-table",
        column_config=_COLUMNS,
        placeholder="",
    )
    if chosen.cluster is None:
        st.caption("Click a cluster or a vertex, here or in the picture, to inspect it.")
        st.caption(f"About this method: {problem.advice[0].lower()}{problem.advice[1:]}")
        return ()
    members = view.clustering.clusters[chosen.cluster]
    if len(members) == 1:
        if view.clustering.roles[members[0]] == "isolated":
            st.markdown(f"**{escape(members[0])}** is isolated: it has no edges, and is not drawn.")
        else:
            st.markdown(f"**{escape(members[0])}** is left alone: it has no neighbour any more.")
            picture.label_choice(members[0])
        return ()
    words, names = _core(members, cores[chosen.cluster])
    diameter = view.clustering.diameter(chosen.cluster, problem.diameter)
    spread = "all linked to each other" if diameter == 1 else f"up to {steps(diameter)} apart"
    size = counted(len(members), "member")
    st.markdown(f"**Cluster {chosen.cluster + 1}** has {size}, {spread}. {words}")
    with st.container(height=72 if len(names) > 250 else "content", border=False):
        st.text(names)
    left, right = st.columns(2)
    with left:
        picture.name_box(view, chosen.cluster)
    if chosen.vertex is not None:
        with right:
            picture.label_choice(chosen.vertex)
    return _route(view, members, chosen.vertex)


def _core(members: list[str], core: list[str] | None) -> tuple[str, str]:
    """A sentence on the core, and the list of members."""
    everyone = ", ".join(members)
    if core is None:
        return f"Its core is {NOT_KNOWN}.", everyone
    if not core:
        return "No two of them are together in every optimum.", everyone
    if len(core) == len(members):
        return "They are together in every optimum.", everyone
    in_core = set(core)
    others = ", ".join(name for name in members if name not in in_core)
    words = f"Its core, which is together in every optimum, has {len(core):,}."
    return words, f"Core: {', '.join(core)}\nOthers: {others}"


def _route(view: View, members: list[str], clicked: str | None) -> Sequence[str]:
    first = None if clicked is None else members.index(clicked)
    left, right = st.columns(2)
    one = left.selectbox("Path from", members, first, placeholder="A member")
    other = right.selectbox("Path to", members, None, placeholder="Another member")
    if one is None or other is None or one == other:
        return ()
    path = view.clustering.route(one, other)
    st.markdown(f"{counted(len(path) - 1, 'step')}: {' — '.join(map(escape, path))}")
    return path
