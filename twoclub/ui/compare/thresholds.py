"""Both problems' costs and cluster counts across the thresholds of a scored file."""

from __future__ import annotations

from dataclasses import dataclass

import streamlit as st

from twoclub.analysis.sweep import Request, sweep, usual_range
from twoclub.core.solution import Solution, counts_of
from twoclub.drawing import comparing
from twoclub.ui.shell import background, figures, session, sources
from twoclub.ui.shell.state import ForGraph


@dataclass
class _Sweep(ForGraph):
    asked: Request | None = None

    def ask(self, keys: list[str], inclusive: bool) -> None:
        low, high, steps, seconds = (st.session_state[key] for key in keys)
        self.asked = Request(low, high, steps, seconds, inclusive)


def panel() -> None:
    """Ask for the sweep's range and size, run it, and plot it."""
    opened = sources.current()
    if opened is None or not opened.reading.scored or opened.reading.pairs is None:
        st.caption("A sweep needs a file whose pairs have scores. Upload one on the Load page.")
        return
    pairs, lineage = opened.reading.pairs, session.current().lineage
    first = _Sweep.here().asked or Request(*usual_range(pairs))
    keys = [f"sweep {name} {lineage}" for name in ("low", "high", "steps", "seconds")]
    inclusive = opened.reading.options.inclusive
    with st.form("sweep", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("From the threshold", value=first.low, format="%g", key=keys[0])
        st.number_input("To", value=first.high, format="%g", key=keys[1])
        st.number_input("Steps", 2, 50, first.steps, key=keys[2])
        st.number_input("Seconds for each", 1, 600, first.seconds, key=keys[3])
        st.form_submit_button("Sweep", on_click=_Sweep.here().ask, args=(keys, inclusive))
    if (asked := _Sweep.here().asked) is None:
        return
    points = background.compute("Sweeping the threshold", (lineage, asked), sweep, pairs, asked)
    if points is None:
        return
    left, right = st.columns(2)
    with left:
        costs = comparing.by_threshold(points, "Deletions", lambda each: each.cost)
        figures.show(costs, key="sweep-costs")
    with right:
        figures.show(comparing.by_threshold(points, "Clusters", _clusters), key="sweep-clusters")
    st.caption(
        f"Pairs that are {'at least as close as' if asked.inclusive else 'closer than'} the "
        "threshold are edges; every vertex weighs 1 and none is permanent. A filled point is a "
        "proven optimum, and an open one the best found in time."
    )


def _clusters(solution: Solution) -> int | None:
    return None if solution.cost is None else counts_of(solution).clusters
