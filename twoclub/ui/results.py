"""The current graph's solutions: solving in the background, Stop, Continue and the cache."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import cast

import streamlit as st

from twoclub._api import answer
from twoclub.core.question import PROBLEMS, Question
from twoclub.core.solution import Outcome, Solution
from twoclub.jobs.pool import STOPPED
from twoclub.jobs.process import Job
from twoclub.ui import background, charts, session, solver_settings, status
from twoclub.ui.text import escape

_Key = tuple[str, str, str, int]  # the graph's fingerprint, problem, engine and seed
_KEPT_RUNS = 40


@dataclass
class _Run:
    """All attempts at one question. ``best`` is verified, and outlives a crashed worker."""

    best: Solution | None = None
    job: Job | None = None
    question: Question | None = None
    error: str | None = None
    history: list[charts.Progress] = field(default_factory=list)
    earlier_seconds: float = 0.0
    seen: Outcome | None = None

    def start(self, problem: str) -> None:
        """Solve, going on from the best so far."""
        choice = solver_settings.current(problem)
        self.question = session.current().question(problem)
        self.error = None
        self.earlier_seconds = 0.0 if self.best is None else self.best.seconds
        start = None if self.best is None else self.question.outcome_of(self.best)
        self.job = background.submit(
            answer, self.question, choice.engine, choice.seed, start, time_limit=choice.time_limit
        )

    def catch_up(self) -> None:
        """Take in whatever the worker has reported since the last look."""
        if self.job is None or self.question is None:
            return
        job, finished = self.job, self.job.done.is_set()
        seconds = self.earlier_seconds
        if finished and job.result is not None:
            self._note(replace(job.result, seconds=seconds + job.result.seconds))
        elif (progress := job.progress) is not None and progress is not self.seen:
            self.seen = progress
            self._note(self.question.answer(progress, seconds + job.seconds))
        if finished:
            self.error = None if job.error == STOPPED else job.error
            self.job = self.question = None

    def _note(self, solution: Solution) -> None:
        self.best = solution
        self.history.append((solution.seconds, solution.lower_bound, solution.cost))


def solution(problem: str) -> Solution | None:
    """The clustering of the current graph, with its status drawn; None while there is none.

    Solving starts by itself. The page is run again when it ends.
    """
    run, workspace = _run(problem), session.current()
    if problem == "editing" and (workspace.weights or workspace.permanent):
        st.caption("Editing deletes no vertices, so weights and permanent vertices play no part.")
    if run.job is not None:
        _show_progress(run, problem)
        return None
    if run.error is not None:
        kept = "" if run.best is None else " The best result so far is kept."
        st.error(escape(run.error + kept), icon=":material/error:")
    with st.container(horizontal=True, vertical_alignment="center", key=f"status-{problem}"):
        status.show(run.best)
        if run.best is None or run.best.status in ("feasible", "unknown"):
            st.button(
                "Continue",
                key=f"continue-{problem}",
                icon=":material/play_arrow:",
                help="Search on from the best solution and bound so far.",
                on_click=run.start,
                args=(problem,),
            )
    return None if run.best is None or run.best.cost is None else run.best


def known() -> dict[str, Solution]:
    """The current graph's results so far, by problem. Starts nothing."""
    runs = {problem: _runs().get(_key(problem)) for problem in PROBLEMS}
    for run in filter(None, runs.values()):
        run.catch_up()
    return {problem: run.best for problem, run in runs.items() if run and run.best}


def adopt(verified: Solution) -> None:
    """Show this solution for the current graph from now on."""
    replaced = _runs().get(_key(verified.problem))
    if replaced is not None and replaced.job is not None:
        background.pool().cancel(replaced.job)
    _runs()[_key(verified.problem)] = _Run(best=verified)


def _runs() -> dict[_Key, _Run]:
    return cast("dict[_Key, _Run]", st.session_state.setdefault("runs", {}))


def _key(problem: str) -> _Key:
    choice = solver_settings.current(problem)
    return session.current().fingerprint, problem, choice.engine, choice.seed


def _run(problem: str) -> _Run:
    runs, key = _runs(), _key(problem)
    run = runs.pop(key, None)
    if run is None:
        for other_key, other in runs.items():
            if other_key[1] == problem and other.job is not None:
                background.pool().stop(other.job)  # its settings are no longer wanted
        run = _Run()
        run.start(problem)
    runs[key] = run  # the most recently used comes last
    for old in list(runs)[:-_KEPT_RUNS]:
        del runs[old]
    run.catch_up()
    return run


@st.fragment(run_every=background.POLL_SECONDS)
def _show_progress(run: _Run, problem: str) -> None:
    run.catch_up()
    if run.job is None:
        st.rerun()
    with st.container(border=True):
        background.activity(run.job, f"Solving {status.SHORT_NAMES[problem]}", key=problem)
        cost = None if run.best is None else run.best.cost
        left, right = st.columns(2)
        left.metric("Best cost so far", "none yet" if cost is None else f"{cost:,}")
        right.metric("Proven lower bound", f"{run.best.lower_bound if run.best else 0:,}")
        if run.history:
            now = run.earlier_seconds + run.job.seconds
            charts.show(charts.closing_in(run.history, now), key=f"progress-{problem}")
        st.caption("The answer is proven optimal when the two meet. Stop keeps the best so far.")
