"""Lets a page wait for a worker without freezing: the tab's jobs, their progress and Stop."""

from __future__ import annotations

import atexit
import os
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast
from weakref import WeakSet

import streamlit as st

from twoclub.jobs.pool import CRASHED, Pool
from twoclub.jobs.process import Job
from twoclub.jobs.sharing import Sharing
from twoclub.jobs.solving import uninterrupted
from twoclub.ui.shell import news, options, tab
from twoclub.ui.shell.state import ForTab, Work
from twoclub.ui.shell.text import counted, escape

T = TypeVar("T")

# A job that ends this soon shows no progress at all. Clicks wait for the run, so it is short.
PATIENCE = 0.1
_KEPT_RESULTS = 12
_FEW_VERTICES = 120
_PRELOAD = (
    "twoclub.jobs.solving",
    "twoclub.solvers.vertices.engine",
    "twoclub.teaching.stream",
    "twoclub.drawing.result.layout",
)

_left_behind: WeakSet[Job] = WeakSet()

_Entry = tuple[str, Hashable]  # the label and the key that ``compute`` was given


@dataclass
class _Jobs(ForTab):
    """``crashed`` is the brief job that has been run once more unasked, as it is cheap enough."""

    submitted: list[Job] = field(default_factory=list)
    computed: dict[_Entry, Job] = field(default_factory=dict)
    crashed: _Entry | None = None

    @property
    def running(self) -> list[Job]:
        return [job for job in self.submitted if not job.done.is_set()]


@st.cache_resource(show_spinner=False)
def pool() -> Pool:
    """The server's workers."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    sharing = Sharing(cores, options.memory_bytes(), max(8, cores), preload=_PRELOAD)
    workers = Pool(sharing.most_short, tab.is_open, keep_warm=20.0, sharing=sharing)
    atexit.register(workers.close)
    return workers


def warm_up() -> None:
    """Start workers ahead of this tab's first jobs."""
    pool().warm_up(tab.current().id)


def stop(job: Job) -> None:
    """Ask a job to end with the best that it has."""
    pool().stop(job)


def submit(
    function: Callable[..., Any],
    *args: Any,
    time_limit: float | None = None,
    brief: bool = False,
    key: Hashable = None,
) -> Job:
    """Queue ``function(*args, control)`` for this tab. All tabs share the work for one ``key``."""
    shared = None if key is None else (function.__name__, key, time_limit)
    shown, mine = Work.here().shown, _Jobs.here()
    small = shown is not None and len(shown.workspace.graph) <= _FEW_VERTICES
    job = pool().submit(Job(tab.current().id, function, args, time_limit, shared, brief, small))
    mine.submitted = [*mine.running, job]
    return job


def waiting(job: Job) -> str:
    """What holds the job up on a busy server, in a few words; empty if nothing does."""
    if job.started is None and not job.done.is_set():
        return f"Waiting for a free worker{f', behind {job.ahead}' if job.ahead else ''}…"
    return f"Taking turns with {counted(job.rivals, 'other job')}" if job.rivals else ""


def stop_all() -> None:
    """Stop this tab's jobs, because it has moved on to another graph."""
    mine = _Jobs.here()
    for job in mine.running:
        _left_behind.add(job)
        stop(job)
    mine.computed = {key: job for key, job in mine.computed.items() if job not in _left_behind}


def was_left_behind(job: Job) -> bool:
    """Whether it was ``stop_all`` that stopped the job."""
    return job in _left_behind


def compute(
    label: str,
    key: Hashable,
    function: Callable[..., T],
    *args: Any,
    time_limit: float | None = None,
    brief: bool = False,
) -> T | None:
    """The result of ``function(*args, control)``, cached in this tab under ``key``.

    Until there is one, this draws the progress or the failure and returns None. ``label`` says
    what is going on; a newer job with the same label replaces one that is still running.
    """
    mine, entry = _Jobs.here(), (label, key)
    jobs = mine.computed
    if brief and entry in jobs and jobs[entry].error == CRASHED and mine.crashed != entry:
        mine.crashed = entry
        del jobs[entry]
    if entry not in jobs:
        for other, job in list(jobs.items()):
            if other[0] == label and not job.done.is_set():
                pool().cancel(jobs.pop(other))
        jobs[entry] = submit(function, *args, time_limit=time_limit, brief=brief)
        jobs[entry].done.wait(PATIENCE)
    job = jobs[entry] = jobs.pop(entry)  # the most recently used comes last
    for old in [old for old, kept in jobs.items() if kept.done.is_set()][:-_KEPT_RESULTS]:
        del jobs[old]
    if not job.done.is_set():
        _wait_for(job, label, brief)
    elif job.error is not None:
        st.error(escape(job.error), icon=":material/error:")
        st.button("Try again", key=f"retry-{label}", on_click=_forget, args=(entry,))
    else:
        return cast("T", job.result)
    return None


def arranged(
    label: str, key: Hashable, vertices: int, layout: Callable[..., T], *args: Any
) -> T | None:
    """``layout(*args)``, from a worker unless it places so few vertices that this is quicker."""
    if vertices <= _FEW_VERTICES:
        return layout(*args)
    return compute(label, key, uninterrupted, layout, args, brief=True)


def _forget(entry: _Entry) -> None:
    _Jobs.here().computed.pop(entry, None)


def _wait_for(job: Job, label: str, brief: bool) -> None:
    news.when(job.done.is_set)
    if brief:
        news.line(lambda: waiting(job) or f"{label}…")
        return
    limit = "" if job.time_limit is None else f" of at most {job.time_limit:g} s"
    with st.container(border=True):
        activity(job, lambda: f"{label}… {job.seconds:.0f} s{limit}", key=label)


def activity(job: Job, doing: Callable[[], str], key: str) -> None:
    """One line that says what the job is doing, with its Stop button."""

    def text() -> str:
        if job.stop_asked is not None:
            return "Stopping…"
        return " · ".join(filter(None, [doing(), waiting(job)]))

    with st.container(horizontal=True, vertical_alignment="center", key=f"status-{key}"):
        news.line(text)
        st.button(
            "Stop",
            key=f"stop-{key}",
            icon=":material/stop_circle:",
            on_click=stop,
            args=(job,),
            disabled=job.stop_asked is not None,
        )
