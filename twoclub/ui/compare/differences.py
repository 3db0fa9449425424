"""Where the 2-clubs and the cliques differ: who is deleted, and which clique goes where."""

from __future__ import annotations

import html
from collections import Counter

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from twoclub.analysis.clustering import Clustering
from twoclub.drawing import charts, colours
from twoclub.drawing.result.view import View
from twoclub.ui.shell import figures, session

_FATES = {
    (True, True): "Both",
    (True, False): "2CVD only",
    (False, True): "CVD only",
    (False, False): "Neither",
}
_DELETED, _SMALLER, _ALONE = -1, colours.COLOURED, colours.COLOURED + 1


def deleted_by(clubs: Clustering, cliques: Clustering) -> None:
    """How many vertices one problem, both or neither deletes, and which they are."""
    fates = {name: _FATES[name not in clubs.home, name not in cliques.home] for name in clubs.graph}
    counts = Counter(fates.values())
    for column, fate in zip(st.columns(len(_FATES)), _FATES.values(), strict=True):
        column.metric(f"Deleted by {fate if 'CVD' in fate else fate.lower()}", f"{counts[fate]:,}")
        names = pd.array([name for name in fates if fates[name] == fate], "string")
        column.dataframe({"Vertex": names}, hide_index=True, height=210, row_height=28)


def sankey(club_view: View, clique_view: View) -> None:
    """Each vertex flows from its clique on the left to its 2-club on the right."""
    clubs, cliques, sides = club_view.clustering, clique_view.clustering, (clique_view, club_view)
    linked = (name for name, role in clubs.roles.items() if role != "isolated")
    flows = Counter((_band(cliques, name), _band(clubs, name)) for name in linked)
    nodes = [(side, band) for side in (0, 1) for band in sorted({flow[side] for flow in flows})]
    figure = charts.blank("", "", height=min(640, 200 + 16 * len(nodes)))
    figure.add_trace(
        go.Sankey(
            node={
                "label": [_label(sides[side], side, band) for side, band in nodes],
                "color": [_colour(sides[side], band) for side, band in nodes],
                "pad": 12,
                "line": {"width": 0},
            },
            link={
                "source": [nodes.index((0, clique)) for clique, _ in flows],
                "target": [nodes.index((1, club)) for _, club in flows],
                "value": list(flows.values()),
                "color": [_translucent(_colour(club_view, club)) for _, club in flows],
            },
            valueformat="d",
            valuesuffix=" vertices",
            textfont={"shadow": "none", "size": 13},
        )
    )
    figures.show(figure, key="sankey")


def _band(clustering: Clustering, name: str) -> int:
    at = clustering.home.get(name, _DELETED)
    return _ALONE if at >= clustering.real else min(at, _SMALLER)


def _label(view: View, side: int, band: int) -> str:
    problem, cluster = (("CVD", "clique"), ("2CVD", "2-club"))[side]
    special = {
        _DELETED: f"Deleted by {problem}",
        _SMALLER: f"Smaller {cluster}s",
        _ALONE: "Left alone",
    }
    return special.get(band) or html.escape(view.title(band, session.look()))


def _colour(view: View, band: int) -> str:
    return "#d55e00" if band == _DELETED else view.colour(band)


def _translucent(colour: str) -> str:
    return "rgba({}, {}, {}, 0.35)".format(*bytes.fromhex(colour[1:]))
