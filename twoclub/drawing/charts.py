"""What all plotly charts share."""

from __future__ import annotations

import plotly.graph_objects as go

# Okabe and Ito's colour-blind-safe colours.
SERIES_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#999999")


def blank(x_title: str, y_title: str, height: int = 280) -> go.Figure:
    """An empty chart in the app's style."""
    return go.Figure(
        layout={
            "height": height,
            "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
            "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom"},
            "colorway": SERIES_COLOURS,
            "xaxis": {"title": x_title},
            "yaxis": {"title": y_title},
        }
    )
