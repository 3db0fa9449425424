"""2-clubs beside the cliques of Cluster Vertex Deletion."""

import streamlit as st

from twoclub.core.problems import CLIQUES, CLUBS, PROBLEMS
from twoclub.drawing import charts
from twoclub.drawing.result.view import View
from twoclub.ui.clusters import focus, live
from twoclub.ui.compare import differences, pictures, reference, thresholds
from twoclub.ui.shell import figures, results, solver_settings, status


def show() -> None:
    """Draw the page."""
    controls = st.container(horizontal=True, vertical_alignment="center")
    with controls:
        st.markdown("A clique needs every pair linked, so CVD never deletes less.", width="stretch")
        search = st.container(width=220)
        layout_choice = st.container(width="content")
        titles = {
            key: problem.title
            for key, problem in PROBLEMS.items()
            if problem.always_compared
            or st.toggle(problem.choice, key=f"with {key}", persist_state="session")
        }
        if st.toggle("Louvain", key="with louvain", persist_state="session"):
            titles["louvain"] = "Louvain"
        solver_settings.popover()

    runs = {key: results.run(key) for key in titles if key in PROBLEMS}
    for run in runs.values():
        run.await_first()
    with layout_choice:
        apart = pictures.apart_toggle(solving=runs[CLUBS.key].job is not None)
    views: dict[str, View] = {}
    gap = "  \n" if len(titles) > 2 else " "  # narrow columns wrap alike, so the pictures line up
    for key, column in zip(titles, st.columns(len(titles)), strict=True):
        with column:
            heading = st.empty()
            current = pictures.result(key, runs.get(key), apart)
            summary = f":**{gap}{status.summary(current.view.clustering)}" if current else "**"
            heading.markdown(f"**{titles[key]}{summary}")
            if current is None:
                continue
            if not views:
                with search:
                    focus.search_box(current.view)
            views[key] = current.view
            pictures.show(key, current)
            if key in runs:
                live.offer_newer(runs[key])

    if CLUBS.key in views and CLIQUES.key in views:
        _charts(views, titles, solving=any(run.job for run in runs.values()))


def _charts(views: dict[str, View], titles: dict[str, str], solving: bool) -> None:
    clubs, cliques = views[CLUBS.key], views[CLIQUES.key]
    named = {titles[key]: each for key, each in views.items()}
    sizes, fates, flows, agreement, sweep = st.tabs(
        ["Cluster sizes", "Who is deleted", "Cliques to 2-clubs", "Agreement", "Threshold sweep"],
        key="compare tab",
        on_change="rerun",
    )
    if sizes.open and live.pictures_are_up(solving):
        with sizes:
            counted = {
                title: each.clustering.sizes[: each.clustering.real]
                for title, each in named.items()
            }
            figures.show(charts.cluster_sizes(counted), key="sizes")
    if fates.open:
        with fates:
            differences.deleted_by(clubs.clustering, cliques.clustering)
    if flows.open:
        with flows:
            differences.sankey(clubs, cliques)
    if agreement.open:
        with agreement:
            reference.agreement_panel(named)
    if sweep.open:
        with sweep:
            thresholds.panel()
