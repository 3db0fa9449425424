"""Which solution a page shows while a solve improves it, and where that one's clusters stand."""

from __future__ import annotations

import time
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import streamlit as st

from twoclub.analysis.clustering import Clustering
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Solution, with_bound
from twoclub.drawing.result.layout import Layout, dragged, lay_out, saved
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import MAX_MAPPED, MAX_MAPPED_EDGES, MAX_VERTICES, CanvasEvent, drawable
from twoclub.ui.clusters import focus
from twoclub.ui.shell import background, news, results, session
from twoclub.ui.shell.state import ForGraph, ForTab, ForVisit

T = TypeVar("T")
Found = Solution | Sequence[Collection[Hashable]]  # what a method gives: a solution, or clusters

_SECONDS_FOR_PICTURES = 1.5
_KEPT_VIEWS = 8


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
class Steady(Generic[T]):
    """What a page has ``made`` of some results, while solves improve them.

    The results that are ``coming`` take over once that is done for them. A selection ``holds_back``
    better ones, unless it was made ``earlier`` than this record.
    """

    made: T | None = None
    made_of: Sequence[Found] = ()
    coming: Sequence[Found] = ()
    holds_back: bool = False
    earlier: focus.Inspection = field(default_factory=focus.Inspection.here)

    def follow(
        self, best: Sequence[Found], make: Callable[[Sequence[Found]], T | None]
    ) -> T | None:
        """``make`` gives None while it waits for a worker."""
        inspection = focus.Inspection.here()
        improved = bool(self.made_of) and _costs(best) != _costs(self.made_of)
        self.holds_back = improved and bool(inspection.names) and inspection is not self.earlier
        wanted = self.made_of if self.holds_back else self.coming or best
        wanted = list(map(_with_bound_of, wanted, best))
        if (made := make(wanted)) is None:
            self.coming = wanted
            return self.made
        if self.coming and not self.holds_back and _changes(wanted) != _changes(best):
            news.when(lambda: True)  # better ones have come meanwhile
        self.made, self.made_of, self.coming = made, wanted, ()
        return made


def _costs(results: Sequence[Found]) -> list[int | None]:
    return [each.cost for each in results if isinstance(each, Solution)]


def _changes(results: Sequence[Found]) -> list[object]:
    return [(x.deleted, x.inserted, x.removed) if isinstance(x, Solution) else x for x in results]


def _with_bound_of(found: Found, best: Found) -> Found:
    if isinstance(found, Solution) and isinstance(best, Solution):
        return with_bound(found, best.lower_bound)
    return found


@dataclass
class _Page(ForVisit):
    """The ``panel`` follows the ``problem``. ``before`` is the last picture of another problem."""

    problem: str | None = None
    panel: Steady[ShownSolution] | None = None
    before: ShownSolution | None = None
    charts_due: float | None = None


def view_of(method: str, found: Found, after: View | None = None) -> View:
    """The view of a solution, or of any clusters.

    It carries on the colours of the view that it comes ``after``, or else of the method's last
    view, or else of that for the nearest diameter.
    """
    workspace, views = session.current(), _Views.here().known
    clusters = found.clusters if isinstance(found, Solution) else found
    edits = (found.inserted, found.removed) if isinstance(found, Solution) else ()
    key = (method, workspace.lineage, workspace, frozenset(map(frozenset, clusters)), edits)
    if key not in views:
        same_graph = [views[old] for old in reversed(views) if old[1] == workspace.lineage]
        earlier = after or _nearest(method, same_graph)
        views[key] = View(workspace, Clustering(workspace.graph, clusters, *edits), method, earlier)
    elif after is not None:
        views[key] = views[key].after(after)
    view = views[key] = views.pop(key)
    for old in list(views)[:-_KEPT_VIEWS]:
        del views[old]
    return view


def _nearest(method: str, views: Sequence[View]) -> View | None:
    """The first of the method's own, or else of those for the nearest diameter."""
    if (problem := PROBLEMS.get(method)) is None:
        return next((view for view in views if view.method == method), None)
    gaps = {
        key: abs(each.diameter - problem.diameter)
        for key, each in PROBLEMS.items()
        if each.changes == problem.changes
    }
    related = (view for view in views if view.method in gaps)
    return min(related, key=lambda view: gaps[view.method], default=None)


def shown(run: results.Run, apart: bool) -> ShownSolution | None:
    """The best solution that can be drawn, unless the user has selected something in another."""
    best, page = run.solution, _Page.here()
    if page.problem != run.problem:
        page.before = (page.panel and page.panel.made) or page.before
        page.problem, page.panel = run.problem, None
    if best is None or (page.panel is None and run.held_back):
        return None
    if page.panel is None:
        # What another page had ready stands in until the best solution has been laid out.
        last = None if page.before else _Layouts.here().ready.get(run.problem)
        fits = last is not None and last.view.workspace is session.current()
        page.panel = Steady(last, [last.solution]) if last and fits else Steady()

    def laid_out(found: Sequence[Found]) -> ShownSolution | None:
        (solution,) = found
        assert isinstance(solution, Solution)
        before = page.before
        view = view_of(run.problem, solution, before.view if before else None)
        if (ready := pictured(view, apart, before.layout if before else None)) is None:
            return None
        page.before = None
        made = _Layouts.here().ready[run.problem] = ShownSolution(
            ready.view, ready.layout, solution
        )
        return made

    return page.panel.follow([best], laid_out)


def outdated(run: results.Run) -> Shown | None:
    """The picture of the problem that was chosen before, while this one's is still to come."""
    return _Page.here().before if run.job or run.solution else None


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


def pictured(view: View, apart: bool, after: Layout | None = None) -> Shown | None:
    """None while it is being laid out, which this then says. A new layout stays near ``after``."""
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
            0 if _is_quicker_here(view, earlier) else len(graph),
            lay_out,
            view.clustering,
            after or earlier,
            [chosen] if chosen else [],
        )
    if layout is None:
        return None
    latest[view.method] = view.id, layout
    return Shown(view, layout)


def _is_quicker_here(view: View, earlier: Layout | None) -> bool:
    """A first picture is, unless it is large. A later one can wait, and so can one in a crowd."""
    small = len(view.workspace.graph) <= MAX_VERTICES
    return earlier is None and small and background.pool().crowding() <= 1


def on_drag(current: Shown, event: CanvasEvent) -> None:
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
    best, panel = run.solution, _Page.here().panel
    if best is not None and panel is not None and panel.made and panel.holds_back:
        before = panel.made.solution.cost
        newer_button(f"Show the better solution: cost {best.cost:,}, down from {before:,}")


def newer_button(label: str) -> None:
    """Lets the picture go on, though something in it is selected."""
    st.button(
        label,
        key="newer",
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
