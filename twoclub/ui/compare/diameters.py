"""The deletions and the clusters for each diameter, to help in choosing one."""

from __future__ import annotations

from functools import partial

import streamlit as st

from twoclub.core.problems import BY_DIAMETER
from twoclub.drawing import comparing
from twoclub.ui.compare import methods
from twoclub.ui.shell import figures, news, results, session

# What a diameter gets, until it is shown in a panel.
_SECONDS_FOR_A_POINT = 5


def panel() -> None:
    """Try the diameters briefly, one after another, and plot those that have a solution."""
    trying = methods.try_next(BY_DIAMETER.values(), _SECONDS_FOR_A_POINT)
    runs = {steps: results.known(problem.key) for steps, problem in BY_DIAMETER.items()}
    solutions = {steps: run.solution if run else None for steps, run in runs.items()}
    chosen = methods.chosen()
    shown = [steps for steps in BY_DIAMETER if any(BY_DIAMETER[steps] is x.problem for x in chosen)]
    # A new key clears the chart's own selection, so that any point can be clicked again.
    key = f"by-diameter {chosen[0].key} {chosen[1].key}"
    figures.show(
        comparing.by_diameter(solutions, shown, weighted=bool(session.current().weights)),
        tools=False,
        key=key,
        on_select=partial(_choose, key),
        selection_mode="points",
    )
    if trying is not None:
        news.line(lambda: f"Trying {trying.cluster}s…")
    text = "Click a point to show that result on the right."
    if any(each and each.status != "optimal" for each in solutions.values()):
        text += " An open point is the best found so far, and not proven."
    bests = {steps: run and run.best for steps, run in runs.items()}
    if impossible := [
        steps for steps, best in bests.items() if best and best.status == "infeasible"
    ]:
        text += f" The permanent vertices need at least {max(impossible) + 1} steps."
    st.caption(text)


def _choose(key: str) -> None:
    for point in st.session_state[key]["selection"]["points"][:1]:
        methods.choose(1, BY_DIAMETER[point["x"]].key)
