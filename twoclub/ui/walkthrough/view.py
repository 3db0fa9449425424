"""The player inside the app: hands it the current graph's recording as that grows."""

from __future__ import annotations

import json
from functools import cache, partial
from pathlib import Path
from typing import Any, cast
from weakref import WeakKeyDictionary

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.core.workspace import Workspace
from twoclub.drawing.part import part_of
from twoclub.drawing.scene import drawable
from twoclub.teaching import samples, trace_format
from twoclub.teaching.stream import Chunk
from twoclub.teaching.trace import MAX_STEPS
from twoclub.ui.canvas.component import mount
from twoclub.ui.canvas.serving import Served
from twoclub.ui.clusters import focus
from twoclub.ui.player import lesson
from twoclub.ui.shell import background, internals, options, results, session, tab
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.shell.text import escape
from twoclub.ui.walkthrough import address, notices, saved
from twoclub.ui.walkthrough.take import Take
from twoclub.ui.walkthrough.walk import MOST_EFFORT, Walk, is_settled, origin_of

_PLAYER = Path(lesson.__file__).with_name("mount.js")
_JSON = "application/json"

_served_chunks: WeakKeyDictionary[Chunk, Served] = WeakKeyDictionary()


def show() -> None:
    """Draw the walkthrough of the current graph."""
    workspace, run = session.current(), results.run("2cvd")
    # Messages get a slot of their own, so that the player keeps its place and stays mounted.
    with st.container(key="recording"):
        walk = _current_walk(workspace, run)
        if walk.leaving:
            walk.leaving = False
            go_to("Clusters")
        run.await_first()
        ready = session.laid_out() if drawable(workspace.graph) else _cut_out(workspace, walk, run)
    if not ready:
        return
    told = _standing(run)  # before anything is decided on it, or a change could go unnoticed
    take = walk.advance(workspace, run)
    internals.end_if_overtaken()  # while this run waited, a newer one may have opened another graph
    data = _player_data(workspace, walk, take, run)
    mount(_PLAYER, lesson.styles(), "player", data, partial(walk.receive, run))
    latest = walk.take or take
    if latest.job or latest.pricing or run.job or _standing(run) != told:
        with st.container(key="watching"):
            background.rerun_when(lambda: latest.has_news() or _standing(run) != told)


def _standing(run: results.Run) -> tuple[object, ...]:
    """What the player says of the solver."""
    run.catch_up()
    best = run.best
    return run.job is None, is_settled(run), best and (best.cost, best.lower_bound)


def _current_walk(workspace: Workspace, run: results.Run) -> Walk:
    """Another graph starts from the usual switches. A link's switches count once, on arrival."""
    walk = cast("Walk | None", tab.state().get("walkthrough"))
    if walk is None or walk.fingerprint != workspace.fingerprint:
        kept = session.settings().get("walkthrough")
        fits = isinstance(kept, dict) and kept.get("graph") == workspace.fingerprint
        walk = saved.resumed(workspace, kept if fits else None, run)
    if "walkthrough address" not in st.session_state:
        st.session_state["walkthrough address"] = True
        try:
            walk = _from_address(workspace) or walk
        except InputError as error:
            session.visit()["faulty link"] = str(error)
    if fault := session.visit().get("faulty link"):
        st.warning(escape(f"Part of this link was ignored: {fault}"), icon=":material/link_off:")
    tab.state()["walkthrough"] = walk
    return walk


def _from_address(workspace: Workspace) -> Walk | None:
    fields = st.query_params.to_dict()
    switches, guided = address.from_fields(fields), address.is_guided(fields)
    step = address.whole_number("step", fields.get("step", "1"))
    if guided is None:
        return None
    walk = Walk(workspace.fingerprint, switches, guided, opens_at=max(0, step - 1))
    while step > MAX_STEPS * walk.effort and walk.effort < MOST_EFFORT:
        walk.effort *= 2
    return walk


def _cut_out(workspace: Workspace, walk: Walk, run: results.Run) -> bool:
    """Whether there is a part to walk through. Until then, this shows what is being waited for."""
    if walk.part is not None:
        return True
    if walk.source is None and is_settled(run):
        walk.source = run.best
    if walk.source is None:
        st.markdown(
            "This graph is too large to draw whole. A first solution will cut it into parts."
        )
        results.strip(run)
        if run.job is not None:
            background.rerun_when(lambda: _standing(run)[1] is True)
        return False
    if not walk.source.deleted:
        st.info("This graph is too large to draw, and no deletion is known to walk through.")
        results.strip(run)
        walk.source = None
        return False
    if walk.question is None:
        walk.question = workspace.question()
    near = walk.near = walk.near or (None if walk.seen else focus.chosen_vertex())
    key = walk.fingerprint, walk.source.deleted, near, walk.seen
    arguments = walk.question, walk.source, near, walk.seen
    walk.part = background.compute("Cutting out a part", key, part_of, *arguments, brief=True)
    if walk.part is not None:
        walk.question = walk.part.question
    return walk.part is not None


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
        "fields": take.fields(walk.known(run)),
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
    written = session.visit().get("player setting")
    if written is None or written[0] is not places:
        lessons = (each.lesson for each in samples.catalogue() if each.key == workspace.sample)
        about = part.about if part else next(lessons, "")
        scene_id = f"{walk.fingerprint} {hash(tuple(graph)) if part else ''}"
        content = lesson.setting(scene_id, list(graph), graph.edges, places, workspace.title, about)
        content["graph"] = trace_format.graph_fields(take.question.instance)
        text = json.dumps(content, separators=(",", ":"))
        written = session.visit()["player setting"] = places, Served(text.encode(), _JSON)
    return cast("Served", written[1])


@cache
def _shell() -> Served:
    return Served(json.dumps(lesson.shell()).encode(), _JSON)
