"""The final clusters, and why each deleted vertex had to go."""

import streamlit as st

from twoclub.ui import downloads, results, solver_settings, status, view
from twoclub.ui.clusters import changed, deleted, keeping, members, optima, picture, tabs

problem_choice, progress, actions = st.columns([2.3, 4.4, 2.3], vertical_alignment="top")
with problem_choice:
    problem = st.segmented_control(
        "Clusters are",
        list(status.CLUSTER_NAMES),
        default="2cvd",
        required=True,
        format_func=status.CLUSTER_NAMES.__getitem__,
        label_visibility="collapsed",
        key="problem",
        persist_state="session",
    )
with progress:
    solution = results.solution(problem)
    solution = solution and keeping.tidied(solution)
with actions, st.container(horizontal=True, horizontal_alignment="right"):
    solver_settings.popover()
    if solution is not None:
        downloads.result_downloads(solution)

left, right = st.columns([8, 5], gap="medium")
with progress if solution is None else right:
    keeping.report(problem, solution)
if solution is not None:
    shown = view.of(solution)
    with right:
        st.markdown(status.summary(shown.clustering))
        cluster_tab, change_tab, *optima_tabs = tabs.show(problem)
        if cluster_tab.open:
            with cluster_tab:
                marks = members.panel(shown)
        elif change_tab.open:
            with change_tab:
                editing = problem == "editing"
                marks = changed.panel(shown) if editing else deleted.panel(shown, problem)
        else:
            with optima_tabs[0]:
                marks = optima.panel(shown, solution)
    with left:
        picture.show(shown, marks)
