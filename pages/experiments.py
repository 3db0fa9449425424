"""The paper's experiments, on any set of graphs."""

import streamlit as st

from twoclub.ui.experiments import report, setup, state


def show() -> None:
    """Draw the page."""
    controls, plots = st.columns([4, 9], gap="medium")
    with controls:
        graphs = setup.panel()
    with plots:
        if state.current().rows:
            report.panel(graphs)
        else:
            st.subheader("What does each part of the algorithm buy?")
            st.markdown(
                "Run many graphs with the reduction rules, permanent vertices or lower bound "
                "switched off, and against the ILP and CVD, as the paper does. The plots appear "
                "here.\n\nPress **Run** to try a dozen random graphs. For thousands, use "
                "`twoclub batch` and open its CSV on this page."
            )
