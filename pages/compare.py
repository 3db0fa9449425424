"""Two methods side by side, and what they do differently."""

import streamlit as st

from twoclub.core.look import Look
from twoclub.drawing import comparing
from twoclub.drawing.figure import Style
from twoclub.ui.clusters import figure, focus, live
from twoclub.ui.compare import (
    diameters,
    finding,
    groups,
    methods,
    overview,
    panels,
    selection,
    thresholds,
)
from twoclub.ui.compare.methods import Side
from twoclub.ui.shell import figures, session, solver_settings

_FIGURE = Style(height=85, font_size=5.5, labels="main")


def show() -> None:
    """Draw the page."""
    chosen = methods.chosen()
    methods.start(chosen)
    words, controls = st.columns([7, 3], gap="medium")
    with controls:
        search = st.container(horizontal=True, horizontal_alignment="right")
        with st.container(horizontal=True, vertical_alignment="center"):
            dim = st.toggle("Dim what both agree on", key="dim", persist_state="session")
            st.space("stretch")
            solver_settings.popover([each.problem for each in chosen if each.problem])
    columns = st.columns(2)
    for side, column in enumerate(columns):
        with column, st.container(horizontal=True, vertical_alignment="center", key=f"head-{side}"):
            panels.method_choice(side)
            methods.strip(chosen[side])
    # The note on a layout has a slot of its own, so that the pictures stay mounted.
    with columns[0], st.container(key="arranging"):
        shown = panels.compared()
    told = words.container(key="finding")
    table, views = st.columns([2, 3], gap="medium")
    if shown is None:
        for side, column in enumerate(columns):
            with column:
                panels.show_alone(side)
    else:
        with told:
            path = _explain(shown)
        scenes = panels.scenes(shown, dim)
        for side, column in enumerate(columns):
            with column:
                panels.show(shown, side, scenes[side], path)
        with search:
            focus.search_box(shown.sides[0].view)
            headed = list(zip(map(_heading, shown.sides), scenes, strict=True))
            figure.button(lambda: headed, _FIGURE)
    with views:
        _views(shown, solving=any(map(methods.is_at_work, chosen)))
    with table:
        overview.show()


def _explain(shown: panels.Compared) -> list[str]:
    """The finding, and what is to be said of the selection. Gives the path that this speaks of."""
    look, (left, right) = session.look(), shown.sides
    told = selection.Told(finding.breakups(*shown.by_size, shown.pair.contrast, look))
    for own, other in (left, right), (right, left):
        chosen = focus.current(own.view)
        if chosen.vertex is not None:
            told = selection.of_vertex(chosen.vertex, shown.sides, look)
        elif chosen.cluster is not None:
            told = selection.of_cluster(chosen.cluster, own, other, look)
    st.markdown(f"{finding.headline(left, right)}  \n{told.text}")
    panels.offer_newer()
    return list(told.path)


def _heading(side: Side) -> str:
    if side.solution is None:
        return side.method.title
    return (
        f"{side.method.title}, {'optimal' if side.solution.status == 'optimal' else 'not proven'}"
    )


def _views(shown: panels.Compared | None, solving: bool) -> None:
    """The last needs no pair, and so helps also where a panel has no solution."""
    scored = thresholds.can_be_swept()
    titles = ["Where vertices go", "Known groups", "By diameter" + " and threshold" * scored]
    flows, known, sweep = st.tabs(titles, key="compare tab", on_change="rerun")
    if shown and flows.open and live.pictures_are_up(solving):
        left, right = shown.sides
        with flows:
            st.caption(f"From {left.method.name} on the left to {right.method.name} on the right.")
            chart = comparing.flows(left.view, right.view, Look(names=session.look().names))
            figures.show(chart, key="sankey", tools=False)
    if shown and known.open:
        with known:
            groups.panel(shown.sides)
    if sweep.open:
        with sweep:
            diameters.panel()
            if scored:
                thresholds.panel()
