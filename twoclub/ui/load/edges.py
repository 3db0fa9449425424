"""Choosing edges by score: a threshold or the top percentage, with a histogram and live counts."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from numpy.typing import NDArray

from twoclub.drawing import charts
from twoclub.ui.shell import session, sources, widgets
from twoclub.ui.shell.navigation import redraw_page
from twoclub.ui.shell.text import counted

_DEFAULT, _THRESHOLD, _TOP = "As listed", "Threshold", "Top %"
_PRESETS = (33, 50, 66)
_BINS = 30
_LARGEST = 1e300


@st.fragment
def panel(opened: sources.Opened) -> None:
    """The counts follow the controls at once; the graph changes on Apply."""
    reading, key = opened.reading, f"scores {session.current().lineage}"
    pairs, options = reading.pairs, reading.options
    if pairs is None or pairs.scores is None:
        return
    drawable = np.abs(pairs.scores) < _LARGEST
    finite = pairs.scores[drawable]
    now = _TOP if options.keep_top else _DEFAULT if options.threshold is None else _THRESHOLD
    positive = pairs.complete and not pairs.lower_is_closer
    mode = st.segmented_control(
        "Which pairs are edges",
        (_DEFAULT, _THRESHOLD, _TOP),
        default=now,
        required=True,
        format_func=lambda mode: "Above 0" if mode == _DEFAULT and positive else mode,
        key=f"{key} mode",
    )

    def turn(lower_is_closer: bool) -> None:
        sources.attempt(opened.source, replace(options, lower_is_closer=lower_is_closer), "reading")
        redraw_page()

    st.toggle("Lower is closer", **widgets.showing(f"{key} lower", pairs.lower_is_closer, turn))
    asked = f"Keep the pairs that score {pairs.direction}"
    threshold = _threshold(asked, finite, options.threshold, key) if mode == _THRESHOLD else None
    keep_top = _percentage(options.keep_top, key) if mode == _TOP else None
    vertices, edges = pairs.counts(threshold, keep_top)
    with st.container(horizontal=True, vertical_alignment="center"):
        counts = f"{counted(vertices, 'vertex', 'vertices')} and {counted(edges, 'edge')}"
        st.markdown(f"Gives **{counts}**", width="stretch")
        # Never disabled: a number that is still being typed reaches the app only with this click.
        st.button("Apply", type="primary", key=f"{key} go", on_click=_apply, args=(opened, key))
    if len(finite):
        chosen = pairs.select(threshold, keep_top)
        figure = _histogram(finite, pairs.scores[chosen[drawable[chosen]]])
        st.plotly_chart(figure, key=f"{key} histogram", config={"staticPlot": True})


def _apply(opened: sources.Opened, key: str) -> None:
    fields, reading = st.session_state, opened.reading
    mode = fields[f"{key} mode"]
    threshold = fields.get(f"{key} threshold") if mode == _THRESHOLD else None
    keep_top = fields.get(f"{key} percentage") if mode == _TOP else None
    if (threshold, keep_top) == (reading.options.threshold, reading.options.keep_top):
        session.toast("The graph already has these edges.")
    elif reading.pairs is not None and not reading.pairs.counts(threshold, keep_top)[0]:
        session.toast("That would leave no vertices, so the graph stays as it is.")
    else:
        sources.reselect(opened, threshold, keep_top)
    redraw_page()


def _threshold(label: str, scores: NDArray[np.float64], chosen: float | None, key: str) -> float:
    middle, spread = (float(np.median(scores)), float(np.ptp(scores))) if len(scores) else (0, 0)
    return st.number_input(
        label,
        value=float(f"{middle:.3g}") if chosen is None else float(chosen),
        step=float(10 ** np.floor(np.log10(max(spread, 1e-200) / 10))) if spread else 1.0,
        format="%g",
        key=f"{key} threshold",
    )


def _percentage(chosen: float | None, key: str) -> float:
    name = f"{key} percentage"
    st.session_state.setdefault(name, float(chosen or _PRESETS[0]))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        percentage = st.number_input(
            "Percent of all pairs",
            min_value=0.001,
            max_value=100.0,
            step=1.0,
            format="%g",
            key=name,
            help="As in the paper: the best-scoring share of all pairs of vertices, with ties in "
            "file order. Vertices left without an edge are dropped.",
        )
        for preset in _PRESETS:
            st.button(
                f"{preset}%",
                key=f"{key} {preset}",
                on_click=st.session_state.update,
                args=({name: float(preset)},),
            )
    return percentage


def _histogram(scores: NDArray[np.float64], kept: NDArray[np.float64]) -> go.Figure:
    """Binned here, so that a million scores are not sent to the browser."""
    low, high = float(scores.min()), float(scores.max())
    if high - low <= _BINS and not np.any(scores % 1) and abs(low) < 1e12:
        borders = np.arange(low - 0.5, high + 1)  # a bar for each whole number
    else:
        margin = max(abs(low), abs(high), 1e-200) * 1e-9
        borders = np.linspace(low - margin, high + margin, _BINS + 1)
    total, edges = np.histogram(scores, borders)[0], np.histogram(kept, borders)[0]
    centres = (borders[:-1] + borders[1:]) / 2
    figure = charts.blank("Score", "Pairs", height=190)
    figure.add_bar(name="Edges", x=centres, y=edges, marker_color=charts.SERIES_COLOURS[0])
    figure.add_bar(
        name="Left out", x=centres, y=total - edges, marker_color=charts.SERIES_COLOURS[-1]
    )
    return figure.update_layout(barmode="stack", bargap=0.08)
