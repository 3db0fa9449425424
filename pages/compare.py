"""2-clubs beside the cliques of Cluster Vertex Deletion."""

import streamlit as st

from twoclub.ui import canvas, charts, focus, results, session, solver_settings, status, view
from twoclub.ui.compare import differences, pictures, reference, thresholds

graph = session.current().graph
controls = st.container(horizontal=True, vertical_alignment="center")
with controls:
    st.markdown("A clique needs every pair linked, so CVD never deletes less.", width="stretch")
    search = st.container(width=220)
    apart = canvas.drawable(graph) and st.toggle("2-clubs apart", len(graph) > 40)
    shown = {
        "2cvd": True,
        "cvd": True,
        "editing": st.toggle("Editing", key="with editing", persist_state="session"),
        "louvain": st.toggle("Louvain", key="with louvain", persist_state="session"),
    }
    solver_settings.popover()

names = {
    "2cvd": "2-clubs (2CVD)",
    "cvd": "Cliques (CVD)",
    "editing": "Editing",
    "louvain": "Louvain",
}
titles = {key: name for key, name in names.items() if shown[key]}
columns = dict(zip(titles, st.columns(len(titles)), strict=True))
views = {}
for key, column in columns.items():
    with column:
        heading = st.empty()
        heading.markdown(f"**{titles[key]}**")
        if key != "louvain":
            solution = results.solution(key)
            found = solution and view.of(solution)
        elif found := reference.louvain():
            st.badge("Heuristic, for reference", icon=":material/info:", color="gray")
        if found:
            views[key] = found
            heading.markdown(f"**{titles[key]}:** {status.summary(found.clustering)}")

if views:
    lead = next(iter(views.values()))
    with search:
        focus.search_box(lead)
    selection = next(filter(None, (focus.current(each).names(each) for each in views.values())), [])
    for key, each in views.items():
        with columns[key]:
            pictures.show(key, each, lead, apart, selection)

if "2cvd" in views and "cvd" in views:
    clubs, cliques = views["2cvd"].clustering, views["cvd"].clustering
    named = {titles[key]: each for key, each in views.items()}
    sizes, fates, flows, agreement, sweep = st.tabs(
        ["Cluster sizes", "Who is deleted", "Cliques to 2-clubs", "Agreement", "Threshold sweep"],
        key="compare tab",
        on_change="rerun",
    )
    if sizes.open:
        with sizes:
            counted = {title: each.clustering.sizes for title, each in named.items()}
            charts.show(charts.cluster_sizes(counted), key="sizes")
    if fates.open:
        with fates:
            differences.deleted_by(clubs, cliques)
    if flows.open:
        with flows:
            differences.sankey(clubs, cliques)
    if agreement.open:
        with agreement:
            reference.agreement_panel(named)
    if sweep.open:
        with sweep:
            thresholds.panel()
