"""The final clusters, why each vertex is deleted, and how sure that is."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from twoclub.core.problems import PROBLEMS
from twoclub.core.ties import Ties
from twoclub.drawing.figure import Style
from twoclub.ui.clusters import (
    changed,
    choice,
    deleted,
    exports,
    figure,
    focus,
    keeping,
    live,
    members,
    optima,
    picture,
    proof,
    tabs,
    ties,
)
from twoclub.ui.shell import results, session, solver_settings, status


def show() -> None:
    """Draw the page."""
    diameter, progress, actions = st.columns([4, 3, 3], vertical_alignment="top")
    problem = choice.current()
    with diameter:
        choice.diameter()
    results.attend_to([problem])
    run = results.run(problem.key)
    run.await_first()
    keeping.tidy(run)
    with progress:
        results.strip(run)
    buttons = actions.container(horizontal=True, horizontal_alignment="right")

    left, right = st.columns([17, 10], gap="medium")
    with left, st.container(key="leading"):
        # The note on a layout has a slot of its own, so that the picture stays mounted.
        with st.container(key="arranging"):
            current = live.shown(run, session.look().apart)
            if before := None if current else live.outdated(run):
                st.container(key="hidden-outdated").empty()  # shell.css then fades the picture
        frame = st.container()
    with progress if current is None else right, st.container():
        keeping.report(problem.key, None if run.job else run.solution)
    if current is None:
        if before is not None:
            with frame:
                picture.show_outdated(before)
        with buttons:
            solver_settings.popover([problem], choice.changes)
        return
    # What a click changes is sent first: the open tab and the picture.
    ties.catch_up(current.solution)
    known, above = ties.known(current.solution), right.container()
    with right:
        path = _open_tab(current, known)
    with frame:
        drawn = picture.show(current, path, known)
    with above:
        _summary(run, current)
    with buttons:
        solver_settings.popover([problem], choice.changes)
        figure.button(partial(figure.whole_or_cluster, current.view, drawn), Style())
        exports.menu(run, current.solution, drawn)
    ties.begin(current.solution)


def _summary(run: results.Run, current: live.ShownSolution) -> None:
    view = current.view
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(status.summary(view.clustering), width="content")
        proof.mark(run)
    ties.say(current.solution, session.look().mark_ties)
    with st.container():
        if remark := status.remark(view.clustering, PROBLEMS[run.problem]):
            st.caption(remark)
        live.offer_newer(run)
    with st.container(horizontal=True, vertical_alignment="center"):
        focus.search_box(view, then=lambda: tabs.follow(view))
        picture.view_menu()


def _open_tab(current: live.ShownSolution, known: Ties) -> Sequence[str]:
    """Gives the path that is to be marked in the picture."""
    view, problem = current.view, PROBLEMS[current.solution.problem]
    cluster_tab, change_tab, *optima_tabs = tabs.show(problem.key)
    if cluster_tab.open:
        with cluster_tab:
            return members.panel(view, known, problem)
    if change_tab.open:
        with change_tab:
            return changed.panel(view) if problem.edits else deleted.panel(view, problem, known)
    with optima_tabs[0]:
        optima.panel(current.solution)
    return ()
