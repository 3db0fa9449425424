"""The learner solves a graph by hand, or runs the algorithm on it and so proves the optimum."""

import streamlit as st

from twoclub.drawing.scene import drawable
from twoclub.ui.canvas import draw
from twoclub.ui.challenge import panels, proving
from twoclub.ui.challenge.game import MAX_VERTICES, Game, current, workspace
from twoclub.ui.shell import session

HEIGHT = 580


def show() -> None:
    """Draw the page."""
    by_algorithm = panels.chooser()
    graph = workspace().graph
    if len(graph) > (proving.MAX_VERTICES if by_algorithm else MAX_VERTICES) or not drawable(graph):
        st.info(
            "This graph is too large to play by hand. Pick a puzzle above, or load a smaller graph."
        )
        return
    game = current()
    # Each mode has a place of its own, so that it never shows among the other's elements.
    if not by_algorithm:
        _solve(game)
    st.empty()
    if by_algorithm and (game.puzzle is not None or session.laid_out()):
        proving.show(workspace(), game.puzzle.positions if game.puzzle else session.positions())


def _solve(game: Game) -> None:
    board, panel = st.columns([2, 1])
    with panel, st.container(height=HEIGHT + 30, border=False):
        st.markdown(
            "Click a vertex to delete it, and again to restore it. Leave no **restricted P4** "
            "(a path whose ends are three steps apart), and pay as little as you can."
        )
        with st.container():
            panels.score(game)
        panels.moves(game)
        with st.container():
            hint = panels.hint(game)
            path = hint.path if hint else panels.remaining(game)
        panels.deletions(game)
    with board:
        pointed_at = hint.vertex if hint and game.hint_stage == 2 else None
        if game.puzzle is not None or session.laid_out():
            draw(game.scene(path, pointed_at), key="challenge", height=HEIGHT, on_event=game.handle)
