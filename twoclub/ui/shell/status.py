"""How a result's status looks, the same on every page."""

from __future__ import annotations

import streamlit as st

from twoclub.analysis.clustering import Clustering
from twoclub.core.problems import BY_DIAMETER, Problem
from twoclub.core.solution import Solution
from twoclub.ui.shell.text import counted, steps

_JUDGED_FROM, _MOST_OUTSIDE, _MOST_IN_ONE = 20, 0.6, 0.9


def show(solution: Solution | None) -> None:
    """A badge that tells a proof from a best effort by colour, icon and words."""
    if solution is None or solution.status == "unknown":
        st.badge("No solution yet", icon=":material/help:", color="gray")
        st.caption("The search stopped before it found one.", width="content")
    elif solution.cost is None:
        st.badge("No solution exists", icon=":material/block:", color="red")
        st.caption(
            "The permanent vertices rule out every clustering. Free some on the Load page.",
            width="content",
        )
    elif solution.status == "optimal":
        st.badge("Optimal", icon=":material/verified:", color="green")
        st.caption(f"Cost {solution.cost:,}, proven in {_time(solution)}", width="content")
    else:
        gap = solution.cost - solution.lower_bound
        st.badge(
            f"Best found, at most {gap:,} above optimal", icon=":material/warning:", color="orange"
        )
        st.caption(
            f"Cost {solution.cost:,}, lower bound {solution.lower_bound:,}, "
            f"after {_time(solution)}",
            width="content",
        )


def summary(clustering: Clustering) -> str:
    """The deletions or edits, the clusters, and those in none, in one line of Markdown."""
    everyone, deleted = len(clustering.graph) or 1, len(clustering.deleted)
    changes = f"**{deleted:,} deleted** of {len(clustering.graph):,} ({deleted / everyone:.0%})"
    if clustering.inserted or clustering.removed:
        edges, removed = clustering.graph.number_of_edges(), len(clustering.removed)
        changes = f"**{removed:,} removed** of {counted(edges, 'edge')} ({removed / edges:.0%})"
    if clustering.inserted:
        changes = f"**{len(clustering.inserted):,} inserted, {len(clustering.removed):,} removed**"
    counts = clustering.counts
    return " · ".join([changes, f"**{counted(counts.clusters, 'cluster')}**", *counts.singles()])


def remark(clustering: Clustering, problem: Problem) -> str:
    """A plain word where the result says little about the graph; else nothing."""
    counts, kind = clustering.counts, problem.cluster
    everyone = counts.members + counts.deleted + counts.alone  # nothing could cluster the isolated
    if everyone < _JUDGED_FROM:
        return ""
    if counts.deleted + counts.alone > _MOST_OUTSIDE * everyone:
        advice = "Attach, under View, puts each of them with the nearest one."
        if problem.deletes_vertices and problem.diameter + 1 in BY_DIAMETER:
            advice = f"Try allowing members to be {steps(problem.diameter + 1)} apart."
        return f"Most vertices are in no cluster. {advice}"
    if max(clustering.sizes, default=0) > _MOST_IN_ONE * everyone:
        text = f"Nearly all of this graph is one {kind}, so the clusters say little about it."
        can_be_fewer = problem.deletes_vertices and problem.diameter - 1 in BY_DIAMETER
        return text + " Try fewer steps." * can_be_fewer
    return ""


def _time(solution: Solution) -> str:
    seconds = solution.seconds
    return f"{max(1, round(seconds * 1000))} ms" if seconds < 1 else f"{seconds:.1f} s"
