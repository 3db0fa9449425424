"""Which solution a page shows while a solve improves it, and where that one's clusters stand."""

from __future__ import annotations

import time
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field

import streamlit as st

from twoclub.analysis.clustering import Clustering
from twoclub.core.solution import Solution, with_bound
from twoclub.drawing.result.layout import Layout, dragged, lay_out, saved
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import MAX_MAPPED, MAX_MAPPED_EDGES, MAX_VERTICES, Event, drawable
from twoclub.ui.clusters import focus
from twoclub.ui.shell import background, news, results, session
from twoclub.ui.shell.state import ForGraph, ForTab, ForVisit

_SECONDS_FOR_PICTURES = 1.5
_KEPT_VIEWS = 6


@dataclass(frozen=True)
class Shown:
    """A clustering on the page. Without a ``layout`` it is drawn on the graph's own positions."""

    view: View
    layout: Layout | None


@dataclass(frozen=True)
class ShownSolution(Shown):
    """One that solves a problem."""

    solution: Solution


@dataclass
class _Views(ForTab):
    """The latest used comes last."""

    known: dict[tuple[Hashable, ...], View] = field(default_factory=dict)


@dataclass
class _Layouts(ForGraph):
    """By method, the latest layout with the id of its view, and the solution last made ready."""

    latest: dict[str, tuple[str, Layout]] = field(default_factory=dict)
    ready: dict[str, ShownSolution] = field(default_factory=dict)


@dataclass
class _Panel:
    """One problem on the page. A ``coming`` solution takes over once it has been laid out.

    A selection holds the solution still, unless it was made ``earlier`` than the panel.
    """

    earlier: focus.Inspection
    shown: ShownSolution | None = None
    coming: Solution | None = None

    def holds_back(self, best: Solution) -> bool:
        inspection = focus.Inspection.here()
        improved = self.shown is not None and best.cost != self.shown.solution.cost
        return improved and bool(inspection.names) and inspection is not self.earlier


@dataclass
class _Page(ForVisit):
    panels: dict[str, _Panel] = field(default_factory=dict)
    charts_due: float | None = None


def view_of(method: str, found: Solution | Sequence[Collection[Hashable]]) -> View:
    """The view of a solution, or of any clusters, in the colours of the method's last view."""
    workspace, views = session.current(), _Views.here().known
    clusters = found.clusters if isinstance(found, Solution) else found
    edits = (found.inserted, found.removed) if isinstance(found, Solution) else ()
    key = (method, workspace.lineage, workspace, frozenset(map(frozenset, clusters)), edits)
    if key not in views:
        earlier = next((views[old] for old in reversed(views) if old[:2] == key[:2]), None)
        views[key] = View(workspace, Clustering(workspace.graph, clusters, *edits), method, earlier)
    view = views[key] = views.pop(key)
    for old in list(views)[:-_KEPT_VIEWS]:
        del views[old]
    return view


def shown(run: results.Run, apart: bool) -> ShownSolution | None:
    """The best solution that can be drawn, unless the user has selected something in another."""
    best, panels = run.solution, _Page.here().panels
    if best is None or (run.problem not in panels and run.held_back):
        return None
    if run.problem not in panels:
        # What another page had ready stands in until the best solution has been laid out.
        last = _Layouts.here().ready.get(run.problem)
        fits = last is not None and last.view.workspace is session.current()
        panels[run.problem] = _Panel(focus.Inspection.here(), last if fits else None)
    panel = panels[run.problem]
    wanted = panel.coming or best
    if panel.shown is not None and panel.holds_back(best):
        wanted = panel.shown.solution
    ready = pictured(view_of(run.problem, wanted), apart)
    panel.coming = None if ready else wanted
    if ready is not None:
        panel.shown = ShownSolution(ready.view, ready.layout, with_bound(wanted, best.lower_bound))
        _Layouts.here().ready[run.problem] = panel.shown
        if view_of(run.problem, best) is not ready.view and not panel.holds_back(best):
            news.when(lambda: True)  # a better one has come meanwhile
    return panel.shown


def prepare(run: results.Run) -> None:
    """Have a large graph's first solution laid out, while the user is still on Load."""
    graph = session.current().graph
    # Past what a picture holds, even this would make clicks on Load wait.
    fits = MAX_VERTICES < len(graph) <= MAX_MAPPED and graph.number_of_edges() <= MAX_MAPPED_EDGES
    if fits and run.problem not in _Layouts.here().ready:
        if run.solution is None:
            news.when(lambda: (best := run.peek()) and best.cost is not None, lambda: run.job)
        with st.container(key="hidden-layout"):
            shown(run, apart=True)


def pictured(view: View, apart: bool) -> Shown | None:
    """None while it is being laid out, which this then says."""
    graph, look = view.workspace.graph, session.look()
    if not apart and drawable(graph):
        return Shown(view, None) if session.laid_out() else None
    latest = _Layouts.here().latest
    view_id, earlier = latest.get(view.method, ("", None))
    layout = (
        earlier if view_id == view.id else saved(look.layouts.get(view.method), view.clustering)
    )
    chosen = focus.current(view).vertex if len(graph) > MAX_MAPPED else None
    if chosen is not None and view.clustering.roles[chosen] == "isolated":
        chosen = None
    if layout is None or (chosen is not None and chosen not in layout.dots):
        layout = background.arranged(
            f"Setting the {view.clustering.real:,} clusters apart",
            (view.id, chosen),
            # Up to that size this is quicker than handing the graph to a worker.
            len(graph) if len(graph) > MAX_VERTICES else 0,
            lay_out,
            view.clustering,
            earlier,
            [chosen] if chosen else [],
        )
    if layout is None:
        return None
    latest[view.method] = view.id, layout
    return Shown(view, layout)


def on_drag(current: Shown, event: Event) -> None:
    """Keep dragged vertices where they were dropped."""
    view, layout, latest = current.view, current.layout, _Layouts.here().latest
    if layout is None:
        session.move(event.positions)
        return
    if latest.get(view.method, ("",))[0] == view.id:
        layout = latest[view.method][1]  # an earlier drag may not have been drawn yet
    for name, (x, y) in event.positions.items():
        layout = dragged(layout, view.clustering, name, round(x, 2), round(y, 2))
    latest[view.method] = view.id, layout
    session.restyle(layouts={**session.look().layouts, view.method: layout.fields(view.clustering)})


def undo_drags() -> None:
    """Lay all clusters out afresh."""
    _Layouts.forget()
    session.restyle(layouts={})


def offer_newer(run: results.Run) -> None:
    """Say so if a better solution is being held back."""
    best, panel = run.solution, _Page.here().panels.get(run.problem)
    if best is not None and panel is not None and panel.shown and panel.holds_back(best):
        before = panel.shown.solution.cost
        st.button(
            f"Show the better solution: cost {best.cost:,}, down from {before:,}",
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
