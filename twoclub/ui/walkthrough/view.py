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
from twoclub.ui.walkthrough.take import Take
from twoclub.ui.walkthrough.walk import MOST_EFFORT, Mode, Walk, origin_of

_PLAYER = Path(lesson.__file__).with_name("mount.js")
_JSON = "application/json"
_REDRAW_SECONDS = 0.3

_served_chunks: WeakKeyDictionary[Chunk, Served] = WeakKeyDictionary()


@dataclass
class _Current(ForGraph):
    walk: Walk | None = None


@dataclass
class _Address(ForPageLoad):
    followed: bool = False


@dataclass
class _Page(ForVisit):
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
        walk = _current_walk(workspace, run)
        run.await_first()
        whole = drawable(workspace.graph)
        ready = session.laid_out() if whole else walk.parts.advance(workspace, run)
    if not ready:
        return
    told = _standing(run)  # before anything is decided on it, or a change could go unnoticed
    run.catch_up()
    take = walk.advance(workspace, run)
    data = _player_data(workspace, walk, take, run)
    mount(_PLAYER, lesson.styles(), "player", data, partial(walk.receive, run))
    latest = walk.take or take
    if latest.job or latest.pricing or run.job or _standing(run) != told:
        news.when(lambda: latest.has_news() or _standing(run) != told, pause=_REDRAW_SECONDS)


def _standing(run: results.Run) -> tuple[object, ...]:
    """What the player says of the solver."""
    best, job = run.peek(), run.job
    return job is None or job.done.is_set(), is_settled(run), best and (best.cost, best.lower_bound)


def _current_walk(workspace: Workspace, run: results.Run) -> Walk:
    """Another graph starts from the usual switches. A link's switches count once, on arrival."""
    walk = _Current.here().walk
    if walk is None or walk.fingerprint != workspace.fingerprint:
        kept = session.settings().get("walkthrough")
        fits = isinstance(kept, dict) and kept.get("graph") == workspace.fingerprint
        walk = saved.resumed(workspace, kept if fits else None, run)
    if not _Address.here().followed:
        _Address.here().followed = True
        try:
            walk = _from_address(workspace) or walk
        except InputError as error:
            _Page.here().fault_in_link = str(error)
    if fault := _Page.here().fault_in_link:
        st.warning(escape(f"Part of this link was ignored: {fault}"), icon=":material/link_off:")
    _Current.here().walk = walk
    return walk


def _from_address(workspace: Workspace) -> Walk | None:
    fields = st.query_params.to_dict()
    switches, guided = address.from_fields(fields), address.is_guided(fields)
    step = address.whole_number("step", fields.get("step", "1"))
    if guided is None:
        return None
    walk = Walk(workspace.fingerprint, switches, Mode.of(guided), opens_at=max(0, step - 1))
    while step > MAX_STEPS * walk.effort and walk.effort < MOST_EFFORT:
        walk.effort *= 2
    return walk


def _player_data(workspace: Workspace, walk: Walk, take: Take, run: results.Run) -> dict[str, Any]:
    origin, fork_step = origin_of(take)
    fields = {**address.to_fields(take.switches), **address.mode_field(take.guided)}
    for chunk in take.chunks:
        if chunk not in _served_chunks:
            _served_chunks[chunk] = Served(chunk.text, _JSON)
    place = saved.fields_of(walk)
    session.settings()["walkthrough"] = {"graph": workspace.fingerprint, **place}
    return {
        "place": options.data_folder() and saved.place_of(workspace, place),
        "setting": _setting(workspace, walk, take).address,
        "chunks": [_served_chunks[chunk].address for chunk in take.chunks],
        "fields": (closing := take.fields(walk.known(run))),
        "answer": _answer(walk, take, closing.get("solution")),
        "shell": _shell().address,
        "run": take.id,
        "named": "step" in st.query_params,
        "opensAt": take.opens_at,
        "growing": take.growing,
        "choosing": take.trial,
        "address": workspace.sample and not take.trial and {"graph": workspace.sample, **fields},
        "lastAddressable": None if take is origin else fork_step,
        "changes": address.changes(take.switches),
        "extendable": take is origin and walk.effort < MOST_EFFORT,
        "notice": notices.above(walk, take, run),
        "ending": notices.at_the_end(walk, take, run),
        "notes": workspace.notes,
        "prices": notices.price_rows(take),
        "pricing": take.pricing and take.pricing[0],
    }


def _setting(workspace: Workspace, walk: Walk, take: Take) -> Served:
    """The graph and its picture, which are written out again only when a vertex has moved."""
    part, graph = walk.part, take.question.graph
    places = part.positions if part else session.positions()
    written = _Page.here().setting
    if written is None or written[0] is not places:
        lessons = (each.lesson for each in samples.catalogue() if each.key == workspace.sample)
        about = part.about if part else next(lessons, "")
        scene_id = f"{walk.fingerprint} {hash(tuple(graph)) if part else ''}"
        content = lesson.setting(scene_id, list(graph), graph.edges, places, workspace.title, about)
        content["graph"] = trace_format.graph_fields(take.question.instance)
        text = json.dumps(content, separators=(",", ":"))
        written = _Page.here().setting = places, Served(text.encode(), _JSON)
    return written[1]


def _answer(walk: Walk, take: Take, solution: dict[str, Any] | None) -> dict[str, Any] | None:
    if solution is None:
        return None
    page, places = _Page.here(), walk.part.positions if walk.part else session.positions()
    if page.answer is None or page.answer[0] != (solution["clusters"], places):
        graph = trace_format.graph_fields(take.question.instance)
        page.answer = (solution["clusters"], places), lesson.answer(graph, solution, places)
    return page.answer[1]


@cache
def _shell() -> Served:
    return Served(json.dumps(lesson.shell()).encode(), _JSON)
