"""An experiment's plots and table. A click on a point opens its graph."""

from __future__ import annotations

from collections.abc import Callable

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from twoclub.core.errors import InputError
from twoclub.core.problems import CLIQUES, CLUBS, PROBLEMS
from twoclub.drawing import plots
from twoclub.experiments import sources
from twoclub.experiments.configs import CONFIGS
from twoclub.experiments.sources import Sources
from twoclub.formats import ReadOptions
from twoclub.ui.experiments import state
from twoclub.ui.shell import figures, session
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.shell.sources import Source, attempt
from twoclub.ui.shell.text import counted, escape

_Draw = Callable[[go.Figure, str], None]


def panel(chosen: Sources) -> None:
    """``chosen`` are the graphs in the controls, which may be those of an opened table."""
    table = plots.frame(list(state.current().rows))

    def draw(figure: go.Figure, key: str) -> None:
        def open_picked() -> None:
            for point in st.session_state[key]["selection"]["points"][:1]:
                if "customdata" in point:
                    _open(point["customdata"][0], chosen)

        figures.show(figure, key=key, on_select=open_picked, selection_mode="points")

    tabs = st.tabs(list(_SECTIONS), key="experiment tab", on_change="rerun")
    for tab, section in zip(tabs, _SECTIONS.values(), strict=True):
        if tab.open:
            with tab:
                section(table, draw)
    failed = table[table["status"] == "error"]["file"].nunique()
    trouble = f" {counted(failed, 'graph')} failed; the table says why." if failed else ""
    late = int(table["late"].sum())
    st.caption(
        f"{counted(len(table), 'run')}, {late:,} timed out.{trouble} "
        "Click a point to open its graph."
    )


def _open(name: str, chosen: Sources) -> None:
    experiment = state.current()
    fetch = (sources.from_names([name]) | chosen | experiment.sources).get(name)
    if fetch is None:
        session.toast(f"To open {escape(name)}, add it under Files.", icon=":material/info:")
        return
    try:
        attempt(Source(fetch(), name), experiment.options.get(name, ReadOptions()))
    except InputError as error:
        session.warn(str(error))
    else:
        go_to("Clusters")


def _ran(table: pd.DataFrame) -> list[str]:
    """The configurations with a result, in the usual order."""
    present = list(table.loc[table["seconds"].notna(), "config"].unique())
    return [
        *(name for name in CONFIGS if name in present),
        *(n for n in present if n not in CONFIGS),
    ]


def _times(table: pd.DataFrame, draw: _Draw) -> None:
    configs = _ran(table)
    if len(configs) < 2:
        st.info("This plot compares two configurations.")
        return
    left, middle, right = st.columns(3, vertical_alignment="bottom")
    one = left.selectbox("Baseline, along the bottom", configs, 0, plots.title)
    other = middle.selectbox("Compared with it", configs, 1, plots.title)
    pairs = plots.paired(table, one, other).dropna(subset=["seconds_x", "seconds_y"])
    if len(pairs):
        right.metric(
            "Its time over the baseline's",
            f"{plots.slowdown(pairs):.3g}\u00d7",
            help="The geometric mean. A run that timed out counts with the time that it had.",
        )
        draw(plots.times(pairs, one, other), "times")


def _branches(table: pd.DataFrame, draw: _Draw) -> None:
    if table["branches"].isna().all():
        st.info("Only the four configurations of the paper's algorithm count branches.")
        return
    for column, against in zip(st.columns(2), ("cost", "vertices"), strict=True):
        with column:
            draw(plots.branches(table, against), f"branches-{against}")


def _against_cvd(table: pd.DataFrame, draw: _Draw) -> None:
    # For each problem, the first of its configurations that ran; the automatic one comes first.
    ran = [name for name in ("auto", *CONFIGS) if name in _ran(table)]
    config_of = {PROBLEMS[CONFIGS[name].problem]: name for name in reversed(ran)}
    if not {CLIQUES, CLUBS} <= config_of.keys():
        st.info("This plot needs CVD and a 2CVD configuration.")
        return
    pairs = plots.paired(table, config_of[CLIQUES], config_of[CLUBS])
    measures = {"cost": "Deletions", "clusters": "Clusters and single vertices"}
    for column, (measure, noun) in zip(st.columns(2), measures.items(), strict=True):
        with column:
            draw(plots.against_cvd(pairs, measure, noun), f"cvd-{measure}")


def _rules(table: pd.DataFrame, _: _Draw) -> None:
    configs = _ran(table[table["branches"].notna()])
    if not configs:
        st.info("Only the four configurations of the paper's algorithm use the rules.")
        return
    runs = table[table["config"] == st.selectbox("Configuration", configs, 0, plots.title)]
    for column, measure in zip(st.columns(2), ("seconds", "firings"), strict=True):
        with column:
            figures.show(plots.per_rule(runs, measure), key=f"rules-{measure}")


def _table(table: pd.DataFrame, _: _Draw) -> None:
    shown = [*table.columns[:10], "message"]
    st.dataframe(table[shown], hide_index=True, height=540, row_height=28, placeholder="")


_SECTIONS: dict[str, Callable[[pd.DataFrame, _Draw], None]] = {
    "Time against time": _times,
    "Branches": _branches,
    "2CVD against CVD": _against_cvd,
    "Rules": _rules,
    "Sizes": lambda table, draw: draw(plots.sizes(table), "sizes"),
    "Table": _table,
}
