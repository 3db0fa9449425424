"""What can be compared: each problem, and Louvain's communities for reference."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

import streamlit as st

from twoclub.analysis import agreement
from twoclub.core.look import Look
from twoclub.core.problems import PROBLEMS, Problem
from twoclub.core.solution import Solution
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import drawable
from twoclub.jobs.process import Job
from twoclub.ui.clusters.live import Found
from twoclub.ui.shell import background, news, results, session, solver_settings
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import escape

# What a method gets for its row in the table, until it is shown in a panel.
_SECONDS_FOR_A_ROW = 2


@dataclass(frozen=True)
class Method:
    """``name`` is for a sentence, and ``cluster`` is what it calls a cluster."""

    key: str
    title: str
    name: str
    cluster: str
    meaning: str
    problem: Problem | None = None

    @property
    def unit(self) -> str:
        """What its clusters are counted in, since "3 2-clubs" cannot be read."""
        return "cluster" if self.cluster[0].isdigit() else self.cluster


@dataclass(frozen=True)
class Side:
    """A method's result. Louvain's is no ``solution``, since it solves none of our problems."""

    method: Method
    view: View
    solution: Solution | None


LOUVAIN = Method("louvain", "Louvain", "Louvain", "group", "a common heuristic, for reference")
METHODS = {
    key: Method(key, each.title, each.name, each.cluster, each.meaning, each)
    for key, each in PROBLEMS.items()
} | {LOUVAIN.key: LOUVAIN}
# These have a row in the table, and are tried unasked. The other diameters have a chart.
_ALWAYS_LISTED = [each for each in PROBLEMS.values() if each.always_compared or each.edits]


@dataclass
class _Louvain(ForTab):
    """The latest job, under the graph's fingerprint and the seed."""

    jobs: dict[Hashable, Job] = field(default_factory=dict)


def chosen() -> tuple[Method, Method]:
    """Those of the left and the right panel."""
    keys = session.look().left, session.look().right
    if keys[0] == keys[1] or not METHODS.keys() >= set(keys):
        keys = Look().left, Look().right
    return METHODS[keys[0]], METHODS[keys[1]]


def listed() -> list[Method]:
    """Those in the table. Any that are there only while in a panel come last, and move no row."""
    usual = [METHODS[each.key] for each in _ALWAYS_LISTED]
    return list(dict.fromkeys([*usual, LOUVAIN, *chosen()]))


def choose(side: int, key: str) -> None:
    """Fill a panel. If the other one has that method, the two change places."""
    keys = [each.key for each in chosen()]
    if keys[1 - side] == key:
        keys.reverse()
    keys[side] = key
    session.restyle(left=keys[0], right=keys[1])


def start(methods: tuple[Method, Method]) -> None:
    """Have the two at work. Then try the others in the table, unless the server is crowded."""
    results.attend_to([each.problem for each in methods if each.problem])
    runs = [results.run(each.key) for each in methods if each.problem]
    if LOUVAIN in methods:
        _louvain(begin=True)
    for run in runs:
        run.await_first()
    if any(run.job for run in runs) or not drawable(session.current().graph):
        return
    _louvain(begin=True)
    try_next(_ALWAYS_LISTED, _SECONDS_FOR_A_ROW, may_begin=background.pool().crowding() <= 1)
    results.share()


def try_next(problems: Iterable[Problem], seconds: float, may_begin: bool = True) -> Problem | None:
    """Try them one at a time, for so many seconds each. Gives the one whose turn it is."""
    for problem in problems:
        if results.known(problem.key) is None and not may_begin:
            break
        run = results.glance(problem.key, seconds)
        if (job := run.job) is not None:
            news.when(job.done.is_set)
            if not run.is_asked_for:
                return problem
    return None


def found(method: Method) -> Found | None:
    """The best clustering so far."""
    if method.problem is not None:
        return None if (run := results.known(method.key)) is None else run.solution
    job = _louvain()
    return job.result if job and job.done.is_set() else None


def is_at_work(method: Method) -> bool:
    """Whether there is more to come."""
    if method.problem is not None:
        return (run := results.known(method.key)) is not None and run.job is not None
    return (job := _louvain()) is not None and not job.done.is_set()


def strip(method: Method) -> None:
    """One line on how far it has got."""
    if (run := results.known(method.key)) is not None:
        results.strip(run)
    elif (job := _louvain()) and job.error:
        st.error(escape(job.error), icon=":material/error:")
        st.button("Try again", on_click=_Louvain.forget)
    else:
        with st.container(key="status-louvain", horizontal=True, vertical_alignment="center"):
            if is_at_work(method):
                news.line(lambda: "Running Louvain…")
            else:
                st.badge("No proof", icon=":material/info:", color="gray")


def _louvain(begin: bool = False) -> Job | None:
    workspace, seed, mine = session.current(), solver_settings.current().seed, _Louvain.here()
    key = workspace.fingerprint, seed
    job = mine.jobs.get(key)
    if begin and (job is None or background.was_left_behind(job)):
        job = background.submit(agreement.louvain, workspace.graph, seed, brief=True, key=key)
        mine.jobs = {key: job}
    if begin and job is not None and not job.done.is_set():
        news.when(job.done.is_set)
    return job
