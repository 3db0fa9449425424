"""Lets a page wait for a worker without freezing: the tab's jobs, their progress and Stop."""

from __future__ import annotations

import atexit
import os
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from twoclub.jobs.pool import Pool
from twoclub.jobs.process import Job
from twoclub.ui.text import escape

T = TypeVar("T")

POLL_SECONDS = 0.5
_PATIENCE = 0.7  # a job that ends this soon shows no progress display at all
_KEPT_RESULTS = 12


def _is_present(tab: str) -> bool:
    return not runtime.exists() or runtime.get_instance().is_active_session(tab)


@st.cache_resource(show_spinner=False)
def pool() -> Pool:
    """The server's workers: at least three, so that one tab's pages never wait on each other."""
    workers = Pool(min(8, max(3, os.cpu_count() or 1)), _is_present)
    atexit.register(workers.close)
    return workers


def tab_id() -> str:
    """Names this browser tab's session."""
    context = get_script_run_ctx()
    return "" if context is None else context.session_id


def submit(function: Callable[..., Any], *args: Any, time_limit: float | None = None) -> Job:
    """Queue ``function(*args, control)`` for this tab, and give it a moment to finish."""
    job = pool().submit(Job(tab_id(), function, args, time_limit))
    st.session_state["running"] = [*_running(), job]
    job.done.wait(_PATIENCE)
    return job


def stop_all() -> None:
    """Stop this tab's jobs, because it has moved on to another graph."""
    for job in _running():
        pool().stop(job)
        for key in [key for key, kept in _by_key().items() if kept is job]:
            del _by_key()[key]


def _running() -> list[Job]:
    return [job for job in st.session_state.get("running", []) if not job.done.is_set()]


def _by_key() -> dict[tuple[str, Hashable], Job]:
    return cast("dict[tuple[str, Hashable], Job]", st.session_state.setdefault("jobs", {}))


def compute(
    label: str,
    key: Hashable,
    function: Callable[..., T],
    *args: Any,
    time_limit: float | None = None,
) -> T | None:
    """The result of ``function(*args, control)``, cached in this tab under ``key``.

    Until there is one, this draws the progress or the failure and returns None. ``label`` says
    what is going on; a newer job with the same label replaces one that is still running.
    """
    jobs = _by_key()
    entry = (label, key)
    if entry not in jobs:
        for other, job in list(jobs.items()):
            if other[0] == label and not job.done.is_set():
                pool().cancel(jobs.pop(other))
        jobs[entry] = submit(function, *args, time_limit=time_limit)
    job = jobs[entry] = jobs.pop(entry)  # the most recently used comes last
    for old in [old for old, kept in jobs.items() if kept.done.is_set()][:-_KEPT_RESULTS]:
        del jobs[old]
    if not job.done.is_set():
        _wait_for(job, label)
    elif job.error is not None:
        st.error(escape(job.error), icon=":material/error:")
        st.button("Try again", key=f"retry-{label}", on_click=_forget, args=(entry,))
    else:
        return cast("T", job.result)
    return None


def _forget(entry: tuple[str, Hashable]) -> None:
    _by_key().pop(entry, None)


@st.fragment(run_every=POLL_SECONDS)
def _wait_for(job: Job, label: str) -> None:
    if job.done.is_set():
        st.rerun()
    with st.container(border=True):
        activity(job, label, key=label)


def activity(job: Job, label: str, key: str) -> None:
    """One line that says what the job is doing, with its Stop button."""
    if job.stop_asked is not None:
        doing = "Stopping…"
    elif job.started is None:
        doing = "Waiting for a free worker…"
    else:
        limit = "" if job.time_limit is None else f" of at most {job.time_limit:g} s"
        doing = f"{label}… {job.seconds:.0f} s{limit}"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f":material/hourglass_top: {doing}", width="stretch")
        st.button(
            "Stop",
            key=f"stop-{key}",
            icon=":material/stop_circle:",
            on_click=pool().stop,
            args=(job,),
            disabled=job.stop_asked is not None,
        )
