"""Walkthrough: the paper's algorithm on the current graph, step by step."""

import streamlit as st

from twoclub.ui import canvas, results, session
from twoclub.ui.player import view
from twoclub.ui.text import escape

workspace = session.current()
graph = workspace.graph
if canvas.drawable(graph):
    view.show()
else:
    st.subheader(escape(workspace.title))
    st.info(
        f"This graph is too large to walk through. It has {len(graph):,} vertices and "
        f"{graph.number_of_edges():,} edges, and a picture holds at most {canvas.MAX_VERTICES:,} "
        f"and {canvas.MAX_EDGES:,}. It can still be solved, and its clusters explored.",
        icon=":material/visibility_off:",
    )
    results.solution("2cvd")
    st.page_link("pages/clusters.py", label="See its clusters", icon=":material/bubble_chart:")
    st.page_link("pages/load.py", label="Choose a smaller graph", icon=":material/folder_open:")
