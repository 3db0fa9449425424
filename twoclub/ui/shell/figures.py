"""Puts a plotly figure on the page, without links to other sites."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

_CONFIG = {"displaylogo": False, "modeBarButtonsToRemove": ["select2d", "lasso2d"]}


def show(figure: go.Figure, tools: bool = True, **options: Any) -> Any:
    """Without ``tools``, it has no buttons for zooming and saving."""
    config = _CONFIG if tools else {"displayModeBar": False}
    return st.plotly_chart(figure, config=config, **options)
