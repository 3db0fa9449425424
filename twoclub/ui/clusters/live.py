"""Keeps a page still while its solution improves: what it shows, and where things stand."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field, replace

import streamlit as st

from twoclub.analysis.clustering import Clustering
from twoclub.core.solution import Solution, with_bound
from twoclub.core.workspace import Positions
from twoclub.drawing import atlas
from twoclub.drawing.scene import FOLDS_FROM, MAX_VERTICES, Event
from twoclub.drawing.view import View
from twoclub.ui.clusters import focus
from twoclub.ui.shell import background, news, results, session, widgets
from twoclub.ui.shell.state import ForTab, ForVisit

_SECONDS_FOR_PICTURES = 1.5
_KEPT_VIEWS = 6
_LEAD = "lead"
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


@dataclass
class _Views(ForTab):
    """The latest used comes last. ``wishes`` holds the user's choice for each "apart" toggle."""

    known: dict[tuple[Hashable, ...], View] = field(default_factory=dict)
    wishes: dict[str, bool] = field(default_factory=dict)


@dataclass
class _Panel:
    """One problem on the page. An ``earlier`` selection than its first solution holds nothing."""

    shown: ShownSolution
    earlier: focus.Inspection

    @property
    def held(self) -> bool:
        inspection = focus.Inspection.here()
        return bool(inspection.names) and inspection is not self.earlier


@dataclass
class _Apart:
    """One picture's clusters, set apart. ``drawn`` lags behind ``wanted`` during a layout."""

    edition: str
    wanted: View | None = None
    drawn: Arrangement | None = None


@dataclass
class _Page(ForVisit):
    panels: dict[str, _Panel] = field(default_factory=dict)
    toggles: dict[str, bool] = field(default_factory=dict)
    layouts: dict[str, _Apart] = field(default_factory=dict)
    charts_due: float | None = None


def view_of(method: str, found: Solution | Sequence[Collection[Hashable]]) -> View:
    """The view of a solution, or of any clusters, in the colours of the method's last view."""
    workspace = session.current()
    views = _Views.here().known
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
    best, panels = run.solution, _Page.here().panels
    panel = panels.get(run.problem)
    if best is None or (panel is None and run.held_back):
        return None
    if panel is None:
        view = view_of(run.problem, best)
        panel = panels[run.problem] = _Panel(
            ShownSolution(view, view.id, best), focus.Inspection.here()
        )
    before = panel.shown
    improved = best.cost != before.solution.cost
    if improved and panel.held:
        return replace(before, solution=with_bound(before.solution, best.lower_bound))
    view = view_of(run.problem, best)
    same = improved or before.view is view
    panel.shown = ShownSolution(view, before.edition if same else view.id, best)
    return panel.shown


def offer_newer(run: results.Run) -> None:
    """Say so if a better solution is being held back."""
    best, panel = run.solution, _Page.here().panels.get(run.problem)
    if best is not None and panel is not None and best.cost != (cost := panel.shown.solution.cost):
        st.button(
            f"Show the better solution: cost {best.cost:,}, down from {cost:,}",
            key=f"newer-{run.problem}",
            icon=":material/refresh:",
            help="The picture is held still while something in it is selected.",
            on_click=focus.Inspection.forget,
        )


def pictures_are_up(solving: bool) -> bool:
    """False at first beside a solve, so that the browser paints the pictures before any chart."""
    page = _Page.here()
    if page.charts_due is None:
        page.charts_due = time.monotonic() + _SECONDS_FOR_PICTURES
    due = page.charts_due
    if waits := solving and time.monotonic() < due:
        news.when(lambda: time.monotonic() >= due)
    else:
        page.charts_due = 0.0
    return not waits


def apart_toggle(label: str, usual: bool, solving: bool) -> bool:
    """Whether to set the clusters apart. It starts off while they are still changing."""
    toggles, wishes = _Page.here().toggles, _Views.here().wishes
    toggles.setdefault(label, wishes.get(label, usual) and not solving)

    def remember(apart: bool) -> None:
        toggles[label] = wishes[label] = apart
        _rearrange()

    return st.toggle(label, **widgets.showing(f"apart {label}", toggles[label], remember))


def arrangement(lead: Shown, apart: bool, slot: str = _LEAD) -> Arrangement | None:
    """The positions to draw ``lead`` on; None while a worker is still computing the first."""
    workspace = session.current()
    if not apart:
        return Arrangement(workspace.lineage, session.positions()) if session.laid_out() else None
    layouts = _Page.here().layouts
    if slot not in layouts or layouts[slot].edition != lead.edition:
        layouts[slot] = _Apart(lead.edition)
    layout = layouts[slot]
    earlier = layout.wanted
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
    layout.wanted = wanted
    if wanted.apart is None:
        return layout.drawn
    scene_id = (
        f"{lead.edition} apart" if len(workspace.graph) >= FOLDS_FROM else f"{wanted.id} apart"
    )
    layout.drawn = Arrangement(scene_id, wanted.apart, wanted)
    return layout.drawn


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
    layout = _Page.here().layouts.get(_LEAD)
    if layout and layout.edition == lead.edition and layout.wanted not in (None, lead.view):
        st.button(
            "Rearrange",
            icon=":material/scatter_plot:",
            help="The solution has improved since the clusters were set apart.",
            on_click=_rearrange,
        )


def _rearrange() -> None:
    if layout := _Page.here().layouts.get(_LEAD):
        layout.wanted = None
