"""Choosing the problem: how far apart members may be, and whether edges change instead."""

from __future__ import annotations

import streamlit as st

from twoclub.core.problems import BY_DIAMETER, CLUBS, PROBLEMS, Problem
from twoclub.ui.shell import session, widgets
from twoclub.ui.shell.text import counted

_DELETING = "vertices"
_RANGE = f"for {min(BY_DIAMETER)} to {max(BY_DIAMETER)} steps"
_BY_EDGES = {key: problem for key, problem in PROBLEMS.items() if problem.edits}


def current() -> Problem:
    """The one that is saved with the graph."""
    return PROBLEMS.get(session.look().problem, CLUBS)


def diameter() -> None:
    """A sentence in which the number can be chosen, unless the problem changes edges."""
    problem = current()
    with st.container(key="diameter", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if problem.edits:
            st.markdown(f"Members at most {counted(problem.diameter, 'step')} apart")
            st.button(
                problem.choice,
                icon=":material/close:",
                icon_position="right",
                help="Go back to deleting vertices.",
                on_click=_choose_diameter,
                args=(problem.diameter,),
            )
            return
        st.markdown("Members at most")
        st.segmented_control(
            "Members at most so many steps apart",
            list(BY_DIAMETER),
            required=True,
            label_visibility="collapsed",
            **widgets.showing("diameter", problem.diameter, _choose_diameter, argument="default"),
        )
        st.markdown("step apart" if problem.diameter == 1 else "steps apart")


def changes() -> None:
    """Whether vertices are deleted or edges changed."""
    problem = current()

    def choose(key: str) -> None:
        session.restyle(problem=(_BY_EDGES.get(key) or BY_DIAMETER[problem.diameter]).key)

    now = problem.key if problem.edits else _DELETING
    st.radio(
        "Method",
        format_func=lambda key: _BY_EDGES[key].choice if key in _BY_EDGES else "Vertex deletion",
        captions=[_RANGE, *(each.meaning for each in _BY_EDGES.values())],
        **widgets.choosing("changes", [_DELETING, *_BY_EDGES], now, choose),
    )


def _choose_diameter(steps: int) -> None:
    session.restyle(problem=BY_DIAMETER[steps].key)
