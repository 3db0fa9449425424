"""Choosing the edges by score, and the vertices that stay, with a histogram and live counts."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from twoclub.drawing import charts
from twoclub.formats import ReadOptions
from twoclub.formats.edges.pairs import Pairs
from twoclub.formats.selection import Selection, Vertices
from twoclub.ui.shell import session, sources, widgets
from twoclub.ui.shell.navigation import redraw_page
from twoclub.ui.shell.text import counted

_DEFAULT, _THRESHOLD, _TOP = "As listed", "Threshold", "Top %"
_VERTICES: dict[Vertices, str] = {
    "all": "Keep all",
    "linked": "Drop those without an edge",
    "largest": "Keep only the largest component",
}
_PRESETS = (33, 50, 66)
_LARGEST = 1e300


@st.fragment
def panel(opened: sources.Opened) -> None:
    """The counts follow the controls at once; the graph changes on Apply."""
    reading, key = opened.reading, f"scores {session.current().lineage}"
    pairs, options = reading.pairs, reading.options
    if pairs is None:
        return
    if pairs.scores is not None:
        _by_score(opened, pairs, pairs.scores[np.abs(pairs.scores) < _LARGEST], key)
    index = list(_VERTICES).index(options.vertices)
    st.selectbox("Vertices", list(_VERTICES), index, _VERTICES.__getitem__, key=f"{key} vertices")
    if reading.largest_group is not None:
        largest_group_field(options, f"{key} groups", f"The largest has {reading.largest_group:,}")
    wanted = _wanted(options, key)
    vertices, edges = pairs.counts(wanted.selection)
    with st.container(horizontal=True, vertical_alignment="center"):
        counts = f"Gives **{counted(vertices, 'vertex', 'vertices')} and {counted(edges, 'edge')}**"
        same_groups = wanted.largest_group == options.largest_group
        st.markdown(counts if same_groups else "Reads the file again", width="stretch")
        # Never disabled: a number that is still being typed reaches the app only with this click.
        st.button("Apply", type="primary", key=f"{key} go", on_click=_apply, args=(opened, key))
    if pairs.scores is not None and (drawable := np.abs(pairs.scores) < _LARGEST).any():
        chosen = pairs.select(wanted.selection)
        figure = charts.scores(pairs.scores[drawable], pairs.scores[chosen[drawable[chosen]]])
        st.plotly_chart(figure, key=f"{key} histogram", config={"staticPlot": True})


def largest_group_field(options: ReadOptions, key: str, placeholder: str = "") -> None:
    """Everyone in a group is linked, so one huge group can drown all the others."""
    label = "Leave out groups with more members than"
    st.number_input(label, 2, value=options.largest_group, placeholder=placeholder, key=key)


def _by_score(opened: sources.Opened, pairs: Pairs, scores: NDArray[np.float64], key: str) -> None:
    options, lower = opened.reading.options, pairs.lower_is_closer
    now = _TOP if options.keep_top else _DEFAULT if options.threshold is None else _THRESHOLD
    positive = pairs.complete and not lower
    mode = st.segmented_control(
        "Which pairs are edges",
        (_DEFAULT, _THRESHOLD, _TOP),
        default=now,
        required=True,
        format_func=lambda mode: "Above 0" if mode == _DEFAULT and positive else mode,
        key=f"{key} mode",
    )
    if mode == _THRESHOLD:
        words = {True: "or less", False: "and below, but not equal"}
        words = words if lower else {True: "or more", False: "and above, but not equal"}
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _threshold(scores, options.threshold, f"{key} threshold")
            st.selectbox(
                "Whether that score itself counts",
                list(words),
                int(options.threshold is not None and not options.inclusive),
                words.__getitem__,
                key=f"{key} inclusive",
                label_visibility="collapsed",
            )
    elif mode == _TOP:
        _percentage(options.keep_top, f"{key} percentage")

    def turn(lower_is_closer: bool) -> None:
        sources.attempt(opened.source, replace(options, lower_is_closer=lower_is_closer), "reading")
        redraw_page()

    label = "The scores are distances: low means close"
    st.toggle(label, **widgets.showing(f"{key} lower", lower, turn))


def _wanted(options: ReadOptions, key: str) -> ReadOptions:
    """As the fields stand."""
    fields = st.session_state
    mode = fields.get(f"{key} mode")
    selection = Selection(
        fields.get(f"{key} threshold") if mode == _THRESHOLD else None,
        fields.get(f"{key} percentage") if mode == _TOP else None,
        mode == _THRESHOLD and fields.get(f"{key} inclusive", True),
        fields[f"{key} vertices"],
    )
    return replace(options, **selection._asdict(), largest_group=fields.get(f"{key} groups"))


def _apply(opened: sources.Opened, key: str) -> None:
    options, pairs = opened.reading.options, opened.reading.pairs
    wanted = _wanted(options, key)
    if wanted == options:
        session.toast("The graph already has these edges.")
    elif wanted.largest_group != options.largest_group:
        sources.attempt(opened.source, wanted, "reading")
    elif pairs is not None and not pairs.counts(wanted.selection)[0]:
        session.toast("That would leave no vertices, so the graph stays as it is.")
    else:
        sources.reselect(opened, wanted.selection)
    redraw_page()


def _threshold(scores: NDArray[np.float64], chosen: float | None, key: str) -> None:
    middle, spread = (float(np.median(scores)), float(np.ptp(scores))) if len(scores) else (0, 0)
    step = float(10 ** np.floor(np.log10(max(spread, 1e-200) / 10))) if spread else 1.0
    st.number_input(
        "Keep the pairs that score",
        value=float(f"{middle:.3g}") if chosen is None else float(chosen),
        step=step if np.any(scores % 1) else max(step, 1.0),
        format="%g",
        key=key,
    )


def _percentage(chosen: float | None, key: str) -> None:
    st.session_state.setdefault(key, float(chosen or _PRESETS[0]))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Percent of all pairs",
            min_value=0.001,
            max_value=100.0,
            step=1.0,
            format="%g",
            key=key,
            help="As in the paper: the best-scoring share of all pairs of vertices, with ties in "
            "file order. Vertices left without an edge are dropped.",
        )
        for preset in _PRESETS:
            st.button(
                f"{preset}%",
                key=f"{key} {preset}",
                on_click=st.session_state.update,
                args=({key: float(preset)},),
            )
