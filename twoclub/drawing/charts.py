"""What all plotly charts share, and the histogram of a file's scores."""

from __future__ import annotations

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

# Okabe and Ito's colour-blind-safe colours.
SERIES_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#999999")
_BINS = 30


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


def scores(listed: NDArray[np.float64], kept: NDArray[np.float64]) -> go.Figure:
    """Binned here, so that a million scores are not sent to the browser."""
    low, high = float(listed.min()), float(listed.max())
    if high - low <= _BINS and not np.any(listed % 1) and abs(low) < 1e12:
        borders = np.arange(low - 0.5, high + 1)  # a bar for each whole number
    else:
        margin = max(abs(low), abs(high), 1e-200) * 1e-9
        borders = np.linspace(low - margin, high + margin, _BINS + 1)
    total, edges = np.histogram(listed, borders)[0], np.histogram(kept, borders)[0]
    centres = (borders[:-1] + borders[1:]) / 2
    figure = blank("Score", "Pairs", height=190)
    figure.add_bar(name="Edges", x=centres, y=edges, marker_color=SERIES_COLOURS[0])
    figure.add_bar(name="Left out", x=centres, y=total - edges, marker_color=SERIES_COLOURS[-1])
    return figure.update_layout(barmode="stack", bargap=0.08)
