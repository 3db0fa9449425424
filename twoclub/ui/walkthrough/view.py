"""The player inside the app: hands it the current graph's recording as that grows."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.core.workspace import Positions, Workspace
from twoclub.drawing.scene import drawable
from twoclub.teaching import samples, trace_format
from twoclub.teaching.stream import Chunk
from twoclub.teaching.trace import MAX_STEPS
from twoclub.ui.canvas.component import mount
from twoclub.ui.canvas.serving import Served
from twoclub.ui.player import lesson
from twoclub.ui.shell import news, options, results, session
from twoclub.ui.shell.state import ForGraph, ForPageLoad, ForVisit
from twoclub.ui.shell.text import escape
from twoclub.ui.walkthrough import address, notices, saved
from twoclub.ui.walkthrough.parts import is_settled
from twoclub.ui.walkthrough.recording import Recording
from twoclub.ui.walkthrough.state import MOST_EFFORT, Mode, WalkthroughState, origin_of

_PLAYER = Path(lesson.__file__).with_name("mount.js")
_JSON = "application/json"
_REDRAW_SECONDS = 0.3

_served_chunks: WeakKeyDictionary[Chunk, Served] = WeakKeyDictionary()


@dataclass
class _Current(ForGraph):
    state: WalkthroughState | None = None


@dataclass
class _Address(ForPageLoad):
    followed: bool = False


@dataclass
class _WalkthroughPage(ForVisit):
    """``setting`` is the picture that was last written out, with the positions that it has.

    ``answer`` is likewise the picture of the result, with what it was made from.
    """

    fault_in_link: str | None = None
    setting: tuple[Positions, Served] | None = None
    answer: tuple[object, dict[str, Any] | None] | None = None


def show() -> None:
    """Draw the walkthrough of the current graph."""
    workspace, run = session.current(), results.run("2cvd")
    # Messages get a slot of their own, so that the player keeps its place and stays mounted.
    with st.container(key="recording"):
        state = _current_state(workspace, run)
        run.await_first()
        whole = drawable(workspace.graph)
        ready = session.laid_out() if whole else state.parts.advance(workspace, run)
    if not ready:
        return
    told = _standing(run)  # before anything is decided on it, or a change could go unnoticed
    run.catch_up()
    recording = state.advance(workspace, run)
    data = _player_data(workspace, state, recording, run)
    mount(_PLAYER, lesson.styles(), "player", data, partial(state.receive, run))
    latest = state.recording or recording
    if latest.job or latest.pricing or run.job or _standing(run) != told:
        news.when(lambda: latest.has_news() or _standing(run) != told, pause=_REDRAW_SECONDS)


def _standing(run: results.Run) -> tuple[object, ...]:
    """What the player says of the solver."""
    best, job = run.peek(), run.job
    return job is None or job.done.is_set(), is_settled(run), best and (best.cost, best.lower_bound)


def _current_state(workspace: Workspace, run: results.Run) -> WalkthroughState:
    """Another graph starts from the usual switches. A link's switches count once, on arrival."""
    state = _Current.here().state
    if state is None or state.fingerprint != workspace.fingerprint:
        kept = session.settings().get("walkthrough")
        fits = isinstance(kept, dict) and kept.get("graph") == workspace.fingerprint
        state = saved.resumed(workspace, kept if fits else None, run)
    if not _Address.here().followed:
        _Address.here().followed = True
        try:
            state = _from_address(workspace) or state
        except InputError as error:
            _WalkthroughPage.here().fault_in_link = str(error)
    if fault := _WalkthroughPage.here().fault_in_link:
        st.warning(escape(f"Part of this link was ignored: {fault}"), icon=":material/link_off:")
    _Current.here().state = state
    return state


def _from_address(workspace: Workspace) -> WalkthroughState | None:
    fields = st.query_params.to_dict()
    switches, guided = address.from_fields(fields), address.is_guided(fields)
    step = address.whole_number("step", fields.get("step", "1"))
    if guided is None:
        return None
    state = WalkthroughState(
        workspace.fingerprint, switches, Mode.of(guided), opens_at=max(0, step - 1)
    )
    while step > MAX_STEPS * state.effort and state.effort < MOST_EFFORT:
        state.effort *= 2
    return state


def _player_data(
    workspace: Workspace, state: WalkthroughState, recording: Recording, run: results.Run
) -> dict[str, Any]:
    origin, fork_step = origin_of(recording)
    fields = {**address.to_fields(recording.switches), **address.mode_field(recording.guided)}
    for chunk in recording.chunks:
        if chunk not in _served_chunks:
            _served_chunks[chunk] = Served(chunk.text, _JSON)
    place = saved.fields_of(state)
    session.settings()["walkthrough"] = {"graph": workspace.fingerprint, **place}
    return {
        "place": options.data_folder() and saved.place_of(workspace, place),
        "setting": _setting(workspace, state, recording).address,
        "chunks": [_served_chunks[chunk].address for chunk in recording.chunks],
        "fields": (closing := recording.fields(state.known(run))),
        "answer": _answer(state, recording, closing.get("solution")),
        "shell": _shell().address,
        "run": recording.id,
        "named": "step" in st.query_params,
        "opensAt": recording.opens_at,
        "growing": recording.growing,
        "choosing": recording.trial,
        "address": workspace.sample
        and not recording.trial
        and {"graph": workspace.sample, **fields},
        "lastAddressable": None if recording is origin else fork_step,
        "changes": address.changes(recording.switches),
        "extendable": recording is origin and state.effort < MOST_EFFORT,
        "notice": notices.with_diameter(notices.above(state, recording, run)),
        "ending": notices.at_the_end(state, recording, run),
        "notes": workspace.notes,
        "prices": notices.price_rows(recording),
        "pricing": recording.pricing and recording.pricing[0],
    }


def _setting(workspace: Workspace, state: WalkthroughState, recording: Recording) -> Served:
    """The graph and its picture, which are written out again only when a vertex has moved."""
    part, graph = state.part, recording.question.graph
    places = part.positions if part else session.positions()
    written = _WalkthroughPage.here().setting
    if written is None or written[0] is not places:
        lessons = (each.lesson for each in samples.catalogue() if each.key == workspace.sample)
        about = part.about if part else next(lessons, "")
        scene_id = f"{state.fingerprint} {hash(tuple(graph)) if part else ''}"
        content = lesson.setting(scene_id, list(graph), graph.edges, places, workspace.title, about)
        content["graph"] = trace_format.graph_fields(recording.question.instance)
        text = json.dumps(content, separators=(",", ":"))
        written = _WalkthroughPage.here().setting = places, Served(text.encode(), _JSON)
    return written[1]


def _answer(
    state: WalkthroughState, recording: Recording, solution: dict[str, Any] | None
) -> dict[str, Any] | None:
    if solution is None:
        return None
    page, places = (
        _WalkthroughPage.here(),
        state.part.positions if state.part else session.positions(),
    )
    if page.answer is None or page.answer[0] != (solution["clusters"], places):
        graph = trace_format.graph_fields(recording.question.instance)
        page.answer = (solution["clusters"], places), lesson.answer(graph, solution, places)
    return page.answer[1]


@cache
def _shell() -> Served:
    return Served(json.dumps(lesson.shell()).encode(), _JSON)
