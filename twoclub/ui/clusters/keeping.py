"""Keeping a deleted vertex: make it permanent, solve again, and tell the price."""

from __future__ import annotations

from dataclasses import dataclass, field

import streamlit as st

from twoclub.analysis.changes import closest
from twoclub.core import edits
from twoclub.core.solution import Outcome, Solution
from twoclub.core.workspace import Workspace
from twoclub.ui.shell import results, session
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import escape, listed


@dataclass
class _Kept:
    vertex: str
    before: Solution
    tidied: bool = False


@dataclass
class _History(ForTab):
    """By the graph that keeping a vertex led to."""

    steps: dict[Workspace, _Kept] = field(default_factory=dict)


def button(name: str, problem: str) -> None:
    """Offer to keep the vertex."""
    st.button(
        "Keep this vertex",
        icon=":material/push_pin:",
        help="Make it permanent and solve again.",
        on_click=_keep,
        args=(name, problem),
    )


def _keep(name: str, problem: str) -> None:
    before = results.run(problem).best
    assert before is not None
    session.open_workspace(edits.set_permanence(session.current(), {name: True}))
    _History.here().steps[session.current()] = _Kept(name, before)


def _last(problem: str) -> _Kept | None:
    kept = _History.here().steps.get(session.current())
    return kept if kept is not None and kept.before.problem == problem else None


def tidy(run: results.Run) -> None:
    """Change a finished run's solution back wherever keeping the vertex did not force a change."""
    kept, solution = _last(run.problem), run.solution
    if kept is None or kept.tidied or run.job is not None or solution is None:
        return
    kept.tidied = True
    question = session.current().question(solution.problem)
    old, new = (
        question.outcome_of(each).deleted or frozenset() for each in (kept.before, solution)
    )
    nearest = Outcome(closest(question.instance, old, new), solution.lower_bound)
    run.best = question.answer(nearest, solution.seconds)


def report(problem: str, after: Solution | None) -> None:
    """What keeping the last vertex cost and changed, with Undo."""
    kept = _last(problem)
    if kept is None:
        return
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        text = "is now permanent." if after is None else _price(kept.before, after)
        st.markdown(f":material/push_pin: **{escape(kept.vertex)}** {text}", width="stretch")
        st.button("Undo", icon=":material/undo:", on_click=session.undo)


def _price(before: Solution, after: Solution) -> str:
    assert before.cost is not None
    assert after.cost is not None
    rise = after.cost - before.cost
    if before.status == after.status == "optimal":
        price = f"is kept at a price of {rise:,}" if rise else "is kept at no extra cost"
    else:
        price = "is kept, at a price that is not proven"
    changes = {
        "Now deleted": after.deleted - before.deleted,
        "Now kept": before.deleted - after.deleted,
    }
    told = [
        f"{change}: {escape(listed(sorted(map(str, names))))}."
        for change, names in changes.items()
        if names
    ]
    return " ".join([f"{price}: the cost goes from {before.cost:,} to {after.cost:,}.", *told])
