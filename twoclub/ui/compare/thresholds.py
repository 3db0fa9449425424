"""2CVD's and CVD's costs and cluster counts across the thresholds of a scored file."""

from __future__ import annotations

from dataclasses import dataclass

import streamlit as st

from twoclub.analysis.sweep import Request, sweep, usual_range
from twoclub.drawing import comparing
from twoclub.ui.shell import background, figures, session, sources
from twoclub.ui.shell.state import ForGraph


@dataclass
class _Sweep(ForGraph):
    asked: Request | None = None

    def ask(self, keys: list[str], inclusive: bool) -> None:
        low, high, steps, seconds = (st.session_state[key] for key in keys)
        self.asked = Request(low, high, steps, seconds, inclusive)


def can_be_swept() -> bool:
    """Whether the graph comes from a file whose pairs have scores."""
    opened = sources.current()
    return opened is not None and opened.reading.scored and opened.reading.pairs is not None


def panel() -> None:
    """Ask for the sweep's range and size, run it, and plot it."""
    opened = sources.current()
    assert opened is not None
    assert opened.reading.pairs is not None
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
        figures.show(comparing.costs_by_threshold(points), key="sweep-costs")
    with right:
        figures.show(comparing.clusters_by_threshold(points), key="sweep-clusters")
    st.caption(
        f"Pairs that are {'at least as close as' if asked.inclusive else 'closer than'} the "
        "threshold are edges; every vertex weighs 1 and none is permanent. A filled point is a "
        "proven optimum, and an open one the best found in time."
    )
