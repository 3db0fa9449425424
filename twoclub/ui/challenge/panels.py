"""The controls around the Challenge's board."""

from __future__ import annotations

import random

import streamlit as st

from twoclub.branching.state import Path
from twoclub.core.solution import Outcome, Solution
from twoclub.jobs.solving import solve_live
from twoclub.teaching import challenge, puzzles
from twoclub.teaching.challenge import Hint
from twoclub.ui.challenge.game import Game, choose_puzzle, workspace
from twoclub.ui.shell import background, results, session, widgets
from twoclub.ui.shell.text import counted, escape, shortened

_HINT_SECONDS = 10.0
_DRAWN_NUMBERS = 9_999
_MODES = {"solve": "Solve it", "algorithm": "Be the algorithm"}


def chooser() -> bool:
    """The title, the mode and the puzzles. Tells whether the learner is to be the algorithm."""
    if puzzles.parse(asked := st.query_params.get("graph")):
        choose_puzzle(asked)
    shown, own = workspace(), session.current()
    if shown.sample not in (None, asked):
        st.query_params["graph"] = str(shown.sample)
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown(f"#### {escape(shortened(shown.title, 50))}", width="stretch")
        mode = "algorithm" if st.query_params.get("mode") == "algorithm" else "solve"
        st.segmented_control(
            "Mode",
            _MODES,
            format_func=_MODES.__getitem__,
            required=True,
            label_visibility="collapsed",
            **widgets.showing("challenge mode", mode, _choose_mode),
        )
        if shown.fingerprint != own.fingerprint:
            label = f"Back to {escape(shortened(own.title, 24))}"
            st.button(label, on_click=_leave_puzzle, type="tertiary")
        st.markdown("New puzzle:", width="content")
        for level in puzzles.LEVELS:
            st.button(level.capitalize(), on_click=_open_puzzle, args=(level,))
    return mode == "algorithm"


def score(game: Game) -> None:
    """The numbers, and the verdict once no restricted P4 is left."""
    board = game.board
    # What the solver is doing has a place of its own, so that the figures are not drawn twice.
    with st.container():
        best = _best(game)
    cost, target, left = st.columns(3)
    cost.metric("Your cost", f"{board.cost:,}")
    if best is None or best.cost is None:
        target.metric("Optimum", "none" if best and best.status == "infeasible" else "?")
    else:
        target.metric("Optimum" if best.status == "optimal" else "Best found", f"{best.cost:,}")
    left.metric("P4s left", f"{board.path_count:,}")
    if best is not None and best.status == "infeasible":
        st.error("The permanent vertices allow no solution. Free some on the Load page.")
    elif board.solved and best is not None:
        optimal, text = challenge.verdict(board.cost, best)
        if optimal:
            hints = counted(game.hints_used, "hint") if game.hints_used else "no hints"
            st.success(f"{text} You used {hints}.", icon=":material/trophy:")
        else:
            st.warning(text, icon=":material/check:")


def moves(game: Game) -> None:
    """Hint, Undo and Start over."""
    with st.container(horizontal=True, gap="small"):
        st.button(
            "Tell me" if game.hint_stage else "Hint",
            key="challenge-hint",
            icon=":material/lightbulb:",
            on_click=game.ask_hint,
            disabled=game.hint_stage == 2,
        )
        st.button("Undo", icon=":material/undo:", on_click=game.undo, disabled=not game.history)
        st.button(
            "Start over", on_click=game.play, args=(frozenset(),), disabled=not game.board.deleted
        )


def hint(game: Game) -> Hint | None:
    """The hint for this position, once it has been asked for and found."""
    if not game.hint_stage:
        return None
    deleted = game.board.deleted
    key = game.fingerprint, deleted
    found = background.compute(
        "Finding a hint", key, challenge.hint, game.question, deleted, time_limit=_HINT_SECONDS
    )
    if found is not None:
        text = found.nudge if game.hint_stage == 1 else found.answer
        st.info(escape(text), icon=":material/lightbulb:")
    return found


def remaining(game: Game) -> Path | None:
    """Pages through the restricted P4s that are left. Returns the one to draw."""
    if game.remark:
        st.warning(escape(game.remark), icon=":material/info:")
    paths = game.listed_paths()
    if not paths:
        return None
    at = game.shown % len(paths)
    path, names = paths[at], game.names
    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="small"):
            st.markdown(f"**P4 {at + 1} of {game.board.path_count:,}**", width="stretch")
            for label, by in ("Previous", -1), ("Next", 1):
                st.button(label, on_click=game.turn, args=(by,), disabled=len(paths) == 1)
        st.markdown(
            escape(f"{names.path(path)}: {names[path[0]]} and {names[path[3]]}")
            + " have no common neighbour."
        )
    return path


def deletions(game: Game) -> None:
    """The deleted vertices as a list that can be edited by keyboard."""
    instance, key = game.board.instance, f"challenge-deleted-{game.fingerprint}"
    st.multiselect(
        "Deleted vertices",
        [vertex for vertex in range(len(instance)) if vertex not in instance.permanent],
        format_func=game.names.__getitem__,
        placeholder="Click the picture, or type a name",
        select_all=False,
        **widgets.showing(key, game.board.deleted, game.play, write=sorted, read=frozenset),
    )


def _best(game: Game) -> Solution | None:
    """The solver's answer. A learner who beats it on the tab's graph is believed, once verified."""
    own = game.question.answer(Outcome(game.board.deleted), 0.0) if game.board.solved else None
    if game.puzzle is not None:
        arguments = game.question, "auto", 0, None
        return background.compute("Solving", game.fingerprint, solve_live, *arguments, brief=True)
    run = results.run("2cvd")
    run.await_first()
    if own is not None:
        run.offer(own)
    if run.job is not None or run.error is not None:
        results.strip(run)
    return run.best


def _choose_mode(mode: str) -> None:
    st.query_params["mode"] = mode


def _open_puzzle(level: str) -> None:
    st.query_params["graph"] = puzzles.key_of(level, random.randint(1, _DRAWN_NUMBERS))


def _leave_puzzle() -> None:
    choose_puzzle(None)
    st.query_params.pop("graph", None)
