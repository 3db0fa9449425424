"""The final clusters, why each vertex is deleted, and how sure that is."""

from functools import partial

import streamlit as st

from twoclub.core.problems import CLUBS, PROBLEMS
from twoclub.drawing.figure import Style
from twoclub.ui.clusters import (
    changed,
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
from twoclub.ui.clusters.marks import Marks
from twoclub.ui.shell import results, session, solver_settings, status, widgets


def show() -> None:
    """Draw the page."""
    problem_choice, progress, actions = st.columns([3.4, 3.3, 2.5], vertical_alignment="top")
    with problem_choice, st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        problem = session.look().problem if session.look().problem in PROBLEMS else CLUBS.key
        st.segmented_control(
            "Clusters are",
            list(PROBLEMS),
            required=True,
            format_func=lambda key: PROBLEMS[key].choice,
            label_visibility="collapsed",
            **widgets.showing("problem", problem, lambda key: session.restyle(problem=key)),
        )
        with st.popover("Which?", type="tertiary"):
            st.markdown(
                "\n\n".join(f"**{each.choice}.** {each.advice}" for each in PROBLEMS.values())
            )
    run = results.run(problem)
    run.await_first()
    keeping.tidy(run)
    with progress:
        results.strip(run)
    buttons = actions.container(horizontal=True, horizontal_alignment="right")
    with buttons:
        solver_settings.popover()

    left, right = st.columns([17, 10], gap="medium")
    with left, st.container(key="leading"):
        # The note on a layout has a slot of its own, so that the picture stays mounted.
        with st.container(key="arranging"):
            current = live.shown(run, session.look().apart)
        frame = st.container()
    with progress if current is None else right, st.container():
        keeping.report(problem, None if run.job else run.solution)
    if current is None:
        return
    ties.catch_up(current.solution)
    with right:
        marks = _details(run, current)
    with frame:
        drawn = picture.show(current, marks, ties.known(current.solution))
    with buttons:
        figure.button(partial(figure.whole_or_cluster, current.view, drawn), Style())
        exports.menu(run, current.solution, drawn)
    ties.begin(current.solution)


def _details(run: results.Run, current: live.ShownSolution) -> Marks:
    """All that stands beside the picture. Gives what is to be marked in it."""
    view, problem = current.view, PROBLEMS[run.problem]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(status.summary(view.clustering), width="content")
        proof.mark(run)
    known = ties.known(current.solution)
    ties.say(current.solution, session.look().mark_ties)
    with st.container():
        if remark := status.remark(view.clustering, problem):
            st.caption(remark)
        live.offer_newer(run)
    with st.container(horizontal=True, vertical_alignment="center"):
        focus.search_box(view, then=lambda: tabs.follow(view))
        picture.apart_toggle()
        picture.view_menu()
    cluster_tab, change_tab, *optima_tabs = tabs.show(run.problem)
    if cluster_tab.open:
        with cluster_tab:
            return members.panel(view, known)
    if change_tab.open:
        with change_tab:
            return changed.panel(view) if problem.edits else deleted.panel(view, run.problem, known)
    with optima_tabs[0]:
        optima.panel(current.solution)
    return Marks()
