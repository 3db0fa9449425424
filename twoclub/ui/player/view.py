"""The player inside the app: records the current graph, and acts on what the player asks for."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, cast

import streamlit as st

from twoclub import _samples
from twoclub._trace import MAX_STEPS
from twoclub.branching import Switches
from twoclub.core.errors import InputError
from twoclub.ui import background, session
from twoclub.ui.canvas.component import mount, serve
from twoclub.ui.player import address, lesson
from twoclub.ui.player.worker import Recorded, record_for_browser
from twoclub.ui.text import escape
from twoclub.ui.workspace import Workspace

_HERE = Path(__file__).parent
_SECONDS = 30.0
_MOST_EFFORT = 8  # 160,000 steps are about as much as a browser tab holds with ease


@dataclass
class _Run:
    """What is asked for one graph. ``effort`` multiplies the limits on steps and time."""

    fingerprint: str
    switches: Switches
    effort: int = 1
    shown: Recorded | None = None


def show() -> None:
    """Draw the walkthrough of the current graph."""
    workspace = session.current()
    # Messages get a slot of their own, so that the player keeps its place and stays mounted.
    with st.container(key="recording"):
        run = _current_run(workspace)
        recorded = background.compute(
            "Recording the search",
            (run.fingerprint, run.switches, run.effort),
            record_for_browser,
            workspace.question(),
            run.switches,
            MAX_STEPS * run.effort,
            time_limit=_SECONDS * run.effort,
        )
    run.shown = recorded or run.shown
    if run.shown is not None:
        data = _player_data(workspace, run, run.shown) | {"stale": recorded is None}
        mount(_HERE / "mount.js", lesson.styles(), "player", data, partial(_receive, run))
        if recorded is None:
            st.html(_HERE / "waiting.css")


def _current_run(workspace: Workspace) -> _Run:
    """Another graph starts from the usual switches. A link's switches count once, on arrival."""
    run = cast("_Run | None", st.session_state.get("walkthrough"))
    if run is None or run.fingerprint != workspace.fingerprint:
        arriving = run is None
        run = st.session_state["walkthrough"] = _Run(workspace.fingerprint, Switches())
        if arriving:
            _follow_address(run)
    return run


def _follow_address(run: _Run) -> None:
    try:
        run.switches = address.from_fields(st.query_params.to_dict())
        step = address.whole_number("step", st.query_params.get("step", "1"))
    except InputError as error:
        st.warning(escape(f"Part of this link was ignored: {error}"), icon=":material/link_off:")
        return
    while step > MAX_STEPS * run.effort and run.effort < _MOST_EFFORT:
        run.effort *= 2


def _player_data(workspace: Workspace, run: _Run, shown: Recorded) -> dict[str, Any]:
    graph, key = workspace.graph, workspace.sample
    about = next((sample.lesson for sample in _samples.catalogue() if sample.key == key), "")
    places = session.positions()
    return {
        **lesson.setting(run.fingerprint, list(graph), graph.edges, places, workspace.title, about),
        "trace": serve(shown.text, "application/json", "player.trace"),
        "shell": serve(json.dumps(lesson.shell()), "application/json", "player.shell"),
        "run": json.dumps([run.fingerprint, address.to_fields(shown.switches)]),
        "address": key and {"graph": key, **address.to_fields(shown.switches)},
        "switches": address.as_data(run.switches),
        "changes": address.changes(run.switches),
        "extendable": run.effort < _MOST_EFFORT,
    }


def _receive(run: _Run, message: dict[str, Any]) -> None:
    if message["kind"] == "drag":
        session.move({name: (x, y) for name, x, y in message["moved"]})
    elif message["kind"] == "more":
        run.effort = min(2 * run.effort, _MOST_EFFORT)
    elif message["kind"] == "switches":
        run.switches, run.effort = Switches(**message["switches"] or {}), 1
