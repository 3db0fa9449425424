"""Keeps a page still while its solution improves: what it shows, and where things stand."""

from __future__ import annotations

import threading
import time
from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import cast

import streamlit as st

from twoclub.analysis.clustering import Clustering
from twoclub.core.solution import Solution, with_bound
from twoclub.core.workspace import Positions
from twoclub.drawing import atlas
from twoclub.drawing.scene import FOLDS_FROM, MAX_VERTICES, Event
from twoclub.drawing.view import View
from twoclub.ui.clusters import focus
from twoclub.ui.shell import background, results, session, tab, widgets

_SECONDS_FOR_PICTURES = 1.5
_KEPT_VIEWS = 6
_WATCHED_CLUSTERS, _STAYING = 8, 0.9


@dataclass(frozen=True)
class Shown:
    """A clustering on the page. ``edition`` stays the same while it is only being improved."""

    view: View
    edition: str


@dataclass(frozen=True)
class ShownSolution(Shown):
    """One that solves a problem."""

    solution: Solution


@dataclass(frozen=True)
class Arrangement:
    """Where the vertices stand. Pictures keep their pan and zoom while ``id`` is the same.

    ``made_for`` is the view whose clusters stand apart; None for the graph's own layout.
    """

    id: str
    positions: Positions
    made_for: View | None = None

    def on_drag(self, event: Event) -> None:
        """Keep dragged vertices where they were dropped."""
        if self.made_for is None:
            session.move(event.positions)
        else:
            self.positions.update(event.positions)


def view_of(method: str, found: Solution | Sequence[Collection[Hashable]]) -> View:
    """The view of a solution, or of any clusters, in the colours of the method's last view."""
    workspace = session.current()
    views = cast("dict[tuple[Hashable, ...], View]", tab.state().setdefault("views", {}))
    clusters = found.clusters if isinstance(found, Solution) else found
    edits = (found.inserted, found.removed) if isinstance(found, Solution) else ()
    key = (method, workspace.lineage, workspace, frozenset(map(frozenset, clusters)), edits)
    if key not in views:
        earlier = next((views[old] for old in reversed(views) if old[:2] == key[:2]), None)
        views[key] = View(workspace, Clustering(workspace.graph, clusters, *edits), earlier)
    view = views[key] = views.pop(key)
    for old in list(views)[:-_KEPT_VIEWS]:
        del views[old]
    return view


def shown(run: results.Run) -> ShownSolution | None:
    """The best solution, unless the user has selected something in the one before."""
    # The run before a click may still be at work, and must not swap what the next one holds still.
    with session.visit().setdefault("showing", threading.Lock()):
        return _to_show(run)


def _to_show(run: results.Run) -> ShownSolution | None:
    best, key = run.solution, ("shown", run.problem)
    if best is None:
        return None
    before = cast("ShownSolution | None", session.visit().get(key))
    improved = before is not None and best.cost != before.solution.cost
    if before is not None and improved and focus.is_inspecting():
        return replace(before, solution=with_bound(before.solution, best.lower_bound))
    now = view_of(run.problem, best)
    same = before is not None and (improved or before.view is now)
    session.visit()[key] = ShownSolution(now, before.edition if before and same else now.id, best)
    return cast("ShownSolution", session.visit()[key])


def offer_newer(run: results.Run) -> None:
    """Say so if a better solution is being held back."""
    best, current = run.solution, session.visit().get(("shown", run.problem))
    if best is not None and current is not None and best.cost != current.solution.cost:
        st.button(
            f"Show the better solution: cost {best.cost:,}, down from {current.solution.cost:,}",
            key=f"newer-{run.problem}",
            icon=":material/refresh:",
            help="The picture is held still while something in it is selected.",
            on_click=focus.release,
        )


def pictures_are_up(solving: bool) -> bool:
    """False at first beside a solve, so that the browser paints the pictures before any chart."""
    first = "pictures" not in session.visit()
    due = session.visit().setdefault("pictures", time.monotonic() + _SECONDS_FOR_PICTURES)
    if first and solving:
        background.rerun_when(lambda: time.monotonic() >= due)
    return not (first and solving)


def apart_toggle(label: str, usual: bool, solving: bool) -> bool:
    """Whether to set the clusters apart. It starts off while they are still changing."""
    key, wish = f"apart {label}", f"wish for {label}"
    if key not in session.visit():
        session.visit()[key] = st.session_state.get(wish, usual) and not solving

    def remember(apart: bool) -> None:
        session.visit()[key] = st.session_state[wish] = apart
        session.visit().pop("arrangement", None)

    return st.toggle(label, **widgets.showing(key, session.visit()[key], remember))


def arrangement(lead: Shown, apart: bool, slot: str = "arrangement") -> Arrangement | None:
    """The positions to draw ``lead`` on; None while a worker is still computing the first."""
    workspace = session.current()
    if not apart:
        return Arrangement(workspace.lineage, session.positions()) if session.laid_out() else None
    edition, earlier = session.visit().get(slot, (None, None))
    earlier = earlier if edition == lead.edition else None
    wanted = earlier if earlier and not _has_drifted(earlier, lead.view) else lead.view
    chosen = focus.current(lead.view).vertex
    missing = [chosen] if chosen and wanted.apart and chosen not in wanted.apart else []
    if wanted.apart is None or missing:
        places = background.arranged(
            f"Setting the {wanted.clustering.real:,} clusters apart",
            (wanted.id, *missing),
            # The layout for discs takes linear time, and so is quick up to a much larger size.
            0 if FOLDS_FROM <= len(workspace.graph) <= MAX_VERTICES else len(workspace.graph),
            atlas.arranged,
            wanted.clustering,
            missing,
        )
        if places is not None:
            wanted.set_apart(places)
    session.visit()[slot] = lead.edition, wanted
    before = cast("Arrangement | None", session.visit().get((slot, lead.edition)))
    if wanted.apart is None:
        return before
    scene_id = (
        f"{lead.edition} apart" if len(workspace.graph) >= FOLDS_FROM else f"{wanted.id} apart"
    )
    now = session.visit()[slot, lead.edition] = Arrangement(scene_id, wanted.apart, wanted)
    return now


def fitting(places: Arrangement, view: View) -> View:
    """The view to draw there: an earlier one, until a much better solution is laid out."""
    return places.made_for if places.made_for and _has_drifted(places.made_for, view) else view


def _has_drifted(laid_out: View, now: View) -> bool:
    """Whether so many have changed cluster that discs no longer stand for them."""
    if laid_out is now or laid_out.apart is None or len(now.workspace.graph) < FOLDS_FROM:
        return False
    before, clusters = laid_out.clustering.home, now.clustering.clusters[: now.clustering.real]
    stayed = [max(Counter(before.get(name, name) for name in each).values()) for each in clusters]
    return any(
        sum(stayed[:first]) < _STAYING * sum(map(len, clusters[:first]))
        for first in (_WATCHED_CLUSTERS, None)
    )


def offer_rearranging(lead: Shown) -> None:
    """A button, if the clusters were set apart for an earlier solution."""
    edition, made_for = session.visit().get("arrangement", (None, None))
    if edition == lead.edition and made_for is not lead.view:
        st.button(
            "Rearrange",
            icon=":material/scatter_plot:",
            help="The solution has improved since the clusters were set apart.",
            on_click=session.visit().pop,
            args=("arrangement", None),
        )
