"""Both problems' costs and cluster counts across the thresholds of a scored file."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import plotly.graph_objects as go
import streamlit as st

from twoclub.analysis.sweep import Point, sweep
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Solution, counts_of
from twoclub.drawing import charts
from twoclub.ui.shell import background, figures, session, sources
from twoclub.ui.shell.state import ForGraph


@dataclass
class _Sweep(ForGraph):
    """How many thresholds were asked for, and the seconds for each."""

    asked: tuple[int, int] | None = None

    def ask(self) -> None:
        self.asked = st.session_state["sweep count"], st.session_state["sweep seconds"]


def panel() -> None:
    """Ask for the sweep's size, run it, and plot it."""
    opened = sources.current()
    if opened is None or not opened.reading.scored:
        st.caption("A sweep needs a file whose pairs have scores. Upload one on the Load page.")
        return
    with st.form("sweep", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("Thresholds", 2, 50, 10, key="sweep count")
        st.number_input("Seconds for each solve, at most", 1, 600, 3, key="sweep seconds")
        st.form_submit_button("Sweep", icon=":material/timeline:", on_click=_Sweep.here().ask)
    if (asked := _Sweep.here().asked) is None:
        return
    key = session.current().lineage, asked
    points = background.compute("Sweeping the threshold", key, sweep, opened.reading.pairs, *asked)
    if points is None:
        return
    left, right = st.columns(2)
    with left:
        figures.show(_plot(points, "Deletions", lambda each: each.cost), key="sweep-costs")
    with right:
        clusters = _plot(
            points, "Clusters", lambda each: None if each.cost is None else counts_of(each).clusters
        )
        figures.show(clusters, key="sweep-clusters")
    st.caption(
        "Pairs that are closer than the threshold are edges; every vertex weighs 1 and none is "
        "permanent. A filled point is a proven optimum, and an open one the best found in time."
    )


def _plot(
    points: Sequence[Point], title: str, measure: Callable[[Solution], int | None]
) -> go.Figure:
    figure = charts.blank("Threshold", title, height=320)
    for problem in points[0].solutions if points else ():
        solutions = [point.solutions[problem] for point in points]
        proven = [solution.status == "optimal" for solution in solutions]
        figure.add_scatter(
            name=PROBLEMS[problem].name,
            x=[point.threshold for point in points],
            y=[measure(solution) for solution in solutions],
            text=[
                f"{point.edges:,} edges, lower bound {solution.lower_bound:,}"
                for point, solution in zip(points, solutions, strict=True)
            ],
            mode="lines+markers",
            marker={"size": 10, "symbol": ["circle" if each else "circle-open" for each in proven]},
        )
    return figure
