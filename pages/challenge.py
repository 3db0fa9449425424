"""The student solves a graph by hand, or runs the algorithm on it and so proves the optimum."""

import streamlit as st

from twoclub.drawing.scene import drawable
from twoclub.ui.challenge import choosing, proving, solving
from twoclub.ui.shell import session


def show() -> None:
    """Draw the page."""
    mode = proving if choosing.chooser() else solving
    puzzle = choosing.puzzle()
    shown = puzzle or session.current()
    if len(shown.graph) > mode.MAX_VERTICES or not drawable(shown.graph):
        st.info(
            "This graph is too large to play by hand. Pick a puzzle above, or load a smaller graph."
        )
        return
    # Each mode has a place of its own, so that it never shows among the other's elements.
    places = {each: st.container() if each is mode else st.empty() for each in (solving, proving)}
    with places[mode]:
        if puzzle is not None or session.laid_out():
            mode.show(shown, puzzle.positions if puzzle else session.positions())
