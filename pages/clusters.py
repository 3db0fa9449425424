"""The final clusters, and why each deleted vertex had to go."""

import streamlit as st

from twoclub.core.problems import CLUBS, PROBLEMS
from twoclub.ui.clusters import (
    changed,
    deleted,
    exports,
    figure,
    keeping,
    live,
    members,
    optima,
    picture,
    proof,
    tabs,
)
from twoclub.ui.shell import results, solver_settings, status


def show() -> None:
    """Draw the page."""
    problem_choice, progress, actions = st.columns([3.4, 3.3, 2.5], vertical_alignment="top")
    with problem_choice, st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        problem = st.segmented_control(
            "Clusters are",
            list(PROBLEMS),
            default=CLUBS.key,
            required=True,
            format_func=lambda key: PROBLEMS[key].choice,
            label_visibility="collapsed",
            key="problem",
            persist_state="session",
        )
        with st.popover("Which?", type="tertiary"):
            st.markdown(
                "\n\n".join(f"**{each.choice}.** {each.advice}" for each in PROBLEMS.values())
            )
    run = results.run(problem)
    run.await_first()
    keeping.tidy(run)
    solving = run.job is not None
    current = live.shown(run)
    with progress:
        results.strip(run)
    buttons = actions.container(horizontal=True, horizontal_alignment="right")
    with buttons:
        solver_settings.popover()

    left, right = st.columns([8, 5], gap="medium")
    with progress if current is None else right, st.container():
        keeping.report(problem, None if solving else run.solution)
    if current is not None:
        shown = current.view
        with right:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(status.summary(shown.clustering), width="content")
                proof.mark(run)
            if remark := status.remark(shown.clustering, PROBLEMS[problem]):
                st.caption(remark)
            cluster_tab, change_tab, *optima_tabs = tabs.show(problem)
            if cluster_tab.open:
                with cluster_tab:
                    marks = members.panel(shown)
            elif change_tab.open:
                with change_tab:
                    editing = PROBLEMS[problem].edits
                    marks = changed.panel(shown) if editing else deleted.panel(shown, problem)
            else:
                with optima_tabs[0]:
                    marks = optima.panel(shown, current.solution)
            live.offer_newer(run)
        with left:
            drawn = picture.show(current, marks, solving)
        with buttons:
            if drawn is not None:
                figure.button(shown, drawn[0])
            exports.menu(run, current.solution, drawn)
