"""The search for other optima, which runs behind the picture, and what it says beside it."""

from __future__ import annotations

from dataclasses import dataclass, field

import streamlit as st

from twoclub.analysis.alternatives import Alternatives, alternatives, can_be_explored
from twoclub.core.solution import Solution
from twoclub.core.ties import Ties
from twoclub.jobs.process import Job
from twoclub.ui.shell import background, news, session, solver_settings
from twoclub.ui.shell.state import ForTab

_FIRST_SECONDS = 10
_KEPT = 6
_NOTHING = Ties()


@dataclass
class TieSearch:
    """What was ``found`` stays on show while a longer ``job`` runs."""

    job: Job
    found: Alternatives | None = None


@dataclass
class _Searches(ForTab):
    """By the graph's fingerprint and the problem."""

    known: dict[tuple[str, str], TieSearch] = field(default_factory=dict)


def search_for(solution: Solution) -> TieSearch | None:
    """None if it has not begun, or if this solution has no other optima to look for."""
    search = _Searches.here().known.get(_key(solution))
    return search if can_be_explored(solution) else None


def known(solution: Solution) -> Ties:
    """As far as they are settled."""
    search = search_for(solution)
    return search.found.ties if search and search.found else _NOTHING


def catch_up(solution: Solution) -> None:
    """Take in what the worker has found, or else have the page drawn again once it has."""
    if (search := search_for(solution)) is None:
        return
    if search.job.done.is_set():
        search.found = search.job.result or search.found
    else:
        news.when(search.job.done.is_set)


def begin(solution: Solution) -> None:
    """Look for a few seconds, unless that has been done. A page calls this last."""
    search = search_for(solution)
    if can_be_explored(solution) and (search is None or background.was_left_behind(search.job)):
        look(solution, min(_FIRST_SECONDS, solver_settings.current().time_limit))
        news.when(_Searches.here().known[_key(solution)].job.done.is_set)


def look(solution: Solution, seconds: float) -> None:
    """Start the search anew."""
    workspace, searches, earlier = session.current(), _Searches.here().known, search_for(solution)
    key, question = _key(solution), workspace.question(solution.problem)
    job = background.submit(alternatives, question, solution, time_limit=seconds, key=key)
    searches[key] = TieSearch(job, earlier.found if earlier else None)
    for old in list(searches)[:-_KEPT]:
        del searches[old]


def _key(solution: Solution) -> tuple[str, str]:
    return session.current().fingerprint, solution.problem


def say(solution: Solution, marked: bool) -> None:
    """In a space of its own, so that nothing moves when the answer comes."""
    search, ties = search_for(solution), known(solution)
    text = ties.sentence(solution.deleted)
    if can_be_explored(solution) and ties is _NOTHING and not (search and search.job.error):
        text = "Looking for equally good solutions…"
    elif marked and ties.count > 1:
        text += " Open crosses and dots mark what differs in another."
    with st.container(key="ties"):
        st.caption(text)
