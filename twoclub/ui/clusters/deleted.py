"""The table of deleted vertices, and why the selected one cannot be put back."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from twoclub.core.problems import Problem
from twoclub.core.ties import NOT_KNOWN, Fate, Ties
from twoclub.drawing.result.view import View
from twoclub.ui.clusters import focus, keeping, picture
from twoclub.ui.shell import session
from twoclub.ui.shell.text import counted, escape, listed, steps

# In the table, and in a sentence.
_FATES: dict[Fate, tuple[str, str]] = {
    "always": ("every optimum", "It is deleted in every optimum."),
    "sometimes": ("some optima", "Another optimum keeps it."),
    "undecided": (NOT_KNOWN, f"Whether an optimum keeps it is {NOT_KNOWN}."),
}


def panel(view: View, problem: Problem, ties: Ties) -> Sequence[str]:
    """Draw the tab, and return the path that the selected vertex would bring back."""
    clustering, chosen = view.clustering, focus.current(view)
    if not clustering.deleted:
        st.caption("Nothing had to be deleted.")
        return ()
    name = chosen.vertex if chosen.cluster is None else None
    ranked, look = clustering.prominent, session.look()
    joins = [[at for at, _ in clustering.joined_by(each).most_common()] for each in ranked]
    names = [view.name(at, look) for at in range(clustering.real)]
    rows = pd.DataFrame(
        {
            "Vertex": ranked,
            "Deleted in": [_FATES[ties.fate(each)][0] for each in ranked],
            "Edges": [len(clustering.graph.adj[each]) for each in ranked],
            "Next to the clusters": [listed([names[at] for at in each], 3) for each in joins],
        }
    )
    if weights := view.workspace.weights:
        rows["Weight"] = [weights.get(each, 1) for each in ranked]
    focus.table(view, rows, ranked, name, "deleted-table")
    if name is None:
        st.caption("Click a deleted vertex, here or in the picture, to see why it is deleted.")
        return ()
    joined = [
        f"{escape(names[at])} ({counted(edges, 'edge')})"
        for at, edges in clustering.joined_by(name).most_common()
    ]
    clusters = "cluster" if len(joined) == 1 else "clusters"
    touches = f"the {clusters} of {listed(joined, 6)}" if joined else "no cluster"
    st.markdown(f"**{escape(name)}** touches {touches}. {_FATES[ties.fate(name)][1]}")
    path = clustering.conflict(name, problem.diameter)
    st.markdown(reason(path, problem))
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        keeping.button(name, problem.key)
    with right:
        picture.label_choice(name)
    return path or ()


def reason(path: Sequence[str] | None, problem: Problem) -> str:
    """Why a vertex cannot be put back, given the path that would return with it."""
    if path is None:
        return "It could be put back as things stand, so this solution is not optimal."
    names = [escape(name) for name in path]
    route, ends = " — ".join(names), f"{names[0]} and {names[-1]}"
    if problem.diameter == 1:
        return f"Put back, it makes the path {route}, and {ends} are not adjacent."
    kind, lacking = "path", "shorter way"
    if problem.diameter == 2:
        kind, lacking = problem.forbidden_path, "common neighbour"
    return (
        f"Put back, it makes the {kind} {route}: {ends} would be in one cluster but "
        f"{steps(len(path) - 1)} apart, with no {lacking} left."
    )
