"""The paper's plots, from a table of results. Every point carries its graph's name."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from twoclub.drawing import charts
from twoclub.experiments.configs import CONFIGS
from twoclub.experiments.table import COLUMNS, STEPS, Row

HEIGHT = 470
_TEXTS = ("file", "config", "status", "message")
_GUIDE = "#8795a6"
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "star", "hexagon")
_SHORTEST = 1e-4


def frame(rows: Sequence[Row]) -> pd.DataFrame:
    """The rows with numbers as numbers, and ``late`` for the runs that ran out of time."""
    table = pd.DataFrame(rows, columns=list(COLUMNS)).fillna("")
    for name in set(COLUMNS) - set(_TEXTS):
        numbers = pd.to_numeric(table[name], errors="coerce")
        table[name] = numbers.where(np.isfinite(numbers) & (numbers >= 0))
    table["late"] = table["status"].isin(["feasible", "unknown"])
    return table.drop_duplicates(["file", "config"], keep="last")


def title(config: str) -> str:
    """What to call a configuration; a table from elsewhere may have others."""
    return CONFIGS[config].title if config in CONFIGS else html.escape(config)


def paired(table: pd.DataFrame, one: str, other: str) -> pd.DataFrame:
    """The graphs that ran under both configurations; their columns end in _x and _y."""
    ran = table[table["status"] != "error"]
    return ran[ran["config"] == one].merge(ran[ran["config"] == other], on="file")


def sizes(table: pd.DataFrame) -> go.Figure:
    """Vertices and edges, with the graphs in order of their edges."""
    graphs = table.dropna(subset="edges").drop_duplicates("file").sort_values("edges")
    figure = charts.blank("Graphs, by number of edges", "Count", HEIGHT)
    for at, name in enumerate(("vertices", "edges")):
        _points(figure, graphs, np.arange(1, len(graphs) + 1), graphs[name], name.title(), at)
    return _logarithmic(figure, "y")


def branches(table: pd.DataFrame, against: str) -> go.Figure:
    """Branches against the ``cost`` or the ``vertices``, for the runs that finished."""
    runs = table[(table["status"] == "optimal") & table["branches"].notna()]
    figure = charts.blank("Optimum k" if against == "cost" else "Vertices n", "Branches", HEIGHT)
    for at, (config, each) in enumerate(runs.groupby("config", sort=False)):
        _points(figure, each, each[against], each["branches"].clip(lower=1), title(config), at)
    most = 10 * max(10, runs["branches"].max())
    for base, dash in ((2, "dash"), (4, "solid")) if against == "cost" and len(runs) else ():
        k = min(runs["cost"].max(), np.log(most) / np.log(base))
        _guide(figure, [0, k], [1, base**k], f"{base}<sup>k</sup>", dash)
    return _logarithmic(figure, "y")


def times(pairs: pd.DataFrame, one: str, other: str) -> go.Figure:
    """One configuration's seconds against another's, with lines at factors of 1, 5 and 25."""
    figure = charts.blank(f"{title(one)}, seconds", f"{title(other)}, seconds", HEIGHT)
    x, y = (pairs[f"seconds_{axis}"].clip(lower=_SHORTEST) for axis in "xy")
    late = pairs["late_x"] | pairs["late_y"]
    _points(figure, pairs[~late], x[~late], y[~late], "Both finished", 0)
    _points(figure, pairs[late], x[late], y[late], "Timed out", 5, "x")
    low, high = min(x.min(), y.min()) / 2, max(x.max(), y.max()) * 2
    for factor, dash in (1, "solid"), (5, "dash"), (25, "dot"):
        ends = [low, high, None, low * factor, high * factor]
        _guide(figure, ends, [*ends[3:], None, *ends[:2]], f"{factor}\u00d7", dash)
    for axis, draw in ("x", figure.add_vline), ("y", figure.add_hline):
        for limit in pairs.loc[pairs[f"late_{axis}"], f"time_limit_{axis}"].dropna().unique()[:5]:
            draw(limit, line={"color": charts.SERIES_COLOURS[5], "width": 1})
    span = [np.log10(low), np.log10(high)]
    return _logarithmic(figure, "xy").update_xaxes(range=span).update_yaxes(range=span)


def slowdown(pairs: pd.DataFrame) -> float:
    """The geometric mean of the second configuration's time over the first's."""
    x, y = (pairs[f"seconds_{axis}"].clip(lower=_SHORTEST) for axis in "xy")
    return float(np.exp(np.log(y / x).mean()))


def against_cvd(pairs: pd.DataFrame, measure: str, noun: str) -> go.Figure:
    """2CVD against CVD, with lines at the same, half and a quarter."""
    figure = charts.blank(f"{noun} with CVD", f"{noun} with 2CVD", HEIGHT)
    x, y = pairs[f"{measure}_x"], pairs[f"{measure}_y"]
    late = pairs["late_x"] | pairs["late_y"]
    _points(figure, pairs[~late], x[~late], y[~late], "Both optimal", 0)
    _points(figure, pairs[late], x[late], y[late], "Best found", 5, "circle-open")
    for share, name, dash in (1, "Same", "solid"), (0.5, "½", "dash"), (0.25, "¼", "dot"):
        _guide(figure, [0, x.max()], [0, share * x.max()], name, dash)
    return figure


def per_rule(runs: pd.DataFrame, measure: str) -> go.Figure:
    """The ``seconds`` or ``firings`` of each rule and of the bound, summed over the runs."""
    figure = charts.blank("", f"{measure.title()} in all", HEIGHT)
    names = [re.sub(r"\d+$", r" \g<0>", step.title()) for step in STEPS]
    return figure.add_bar(x=names, y=[runs[f"{step}_{measure}"].sum() for step in STEPS])


def _points(
    figure: go.Figure,
    rows: pd.DataFrame,
    x: Sequence[float] | np.ndarray,
    y: Sequence[float],
    name: str,
    series: int,
    symbol: str | None = None,
) -> None:
    series %= len(_SYMBOLS)
    marker = {"color": charts.SERIES_COLOURS[series], "symbol": symbol or _SYMBOLS[series]}
    figure.add_scatter(
        x=list(x),
        y=list(y),
        name=name,
        mode="markers",
        marker={**marker, "size": 9, "opacity": 0.8},
        customdata=[[file] for file in rows["file"]],
        text=[html.escape(file, quote=False) for file in rows["file"]],
        hovertemplate="%{text}<br>%{x:.4~g}, %{y:.4~g}<extra></extra>",
    )


def _guide(
    figure: go.Figure, x: Sequence[float | None], y: Sequence[float | None], name: str, dash: str
) -> None:
    line = {"color": _GUIDE, "dash": dash, "width": 1.2}
    figure.add_scatter(x=x, y=y, name=name, mode="lines", line=line, hoverinfo="skip")


def _logarithmic(figure: go.Figure, axes: str) -> go.Figure:
    scale = {"type": "log", "dtick": 1, "exponentformat": "none"}
    return figure.update_layout({f"{axis}axis": scale for axis in axes})
