"""The two pictures, which change together, and share their selection, pan and zoom."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from twoclub.analysis.contrast import Contrast, pairs_together
from twoclub.core.problems import BY_DIAMETER
from twoclub.core.solution import Solution
from twoclub.drawing.result import marks
from twoclub.drawing.result import pair as pairs
from twoclub.drawing.result.nested import Nesting, lay_out_inside
from twoclub.drawing.result.pair import Pair
from twoclub.drawing.scene import MAX_VERTICES, CanvasEvent, Scene
from twoclub.ui import canvas
from twoclub.ui.clusters import focus, live, picture
from twoclub.ui.clusters.live import Found
from twoclub.ui.compare import methods
from twoclub.ui.compare.methods import METHODS, Method, Side
from twoclub.ui.shell import background, results, session, widgets
from twoclub.ui.shell.state import ForVisit

_AROUND_PICTURES = 275  # pixels of the window's height
_SIDES = "left", "right"
_BY_DIAMETER = [problem.key for problem in BY_DIAMETER.values()]


@dataclass(frozen=True)
class Compared:
    """The left and the right side, and how they are laid out together."""

    sides: tuple[Side, Side]
    pair: Pair

    @property
    def by_size(self) -> tuple[Side, Side]:
        """The coarse side, and the fine one."""
        left, right = self.sides
        return (left, right) if left.view is self.pair.coarse else (right, left)


@dataclass
class _Page(ForVisit):
    """``steady`` goes by the two methods. The rest is kept so that a click draws nothing anew."""

    steady: dict[tuple[Method, Method], live.Steady[Compared]] = field(default_factory=dict)
    pair: Pair | None = None
    scenes: tuple[tuple[object, ...], tuple[Scene, Scene]] | None = None


def method_choice(side: int) -> None:
    """The box above a panel."""
    key = methods.chosen()[side].key
    keys = [*_BY_DIAMETER, *(each for each in METHODS if each not in _BY_DIAMETER)]
    st.selectbox(
        f"Method on the {_SIDES[side]}",
        format_func=lambda key: f"{METHODS[key].title}: {METHODS[key].meaning}",
        label_visibility="collapsed",
        **widgets.choosing(f"method {side}", keys, key, partial(methods.choose, side)),
    )


def compared() -> Compared | None:
    """The best two results that can be drawn. None until both methods have one."""
    chosen, page = methods.chosen(), _Page.here()
    found = [each for each in map(methods.found, chosen) if each is not None]
    held_back = any(run.held_back for each in chosen if (run := results.known(each.key)))
    if len(found) < 2 or (held_back and chosen not in page.steady):
        return None
    page.steady = {chosen: page.steady.get(chosen) or live.Steady()}
    return page.steady[chosen].follow(found, partial(_laid_out, chosen))


def offer_newer() -> None:
    """Say so if better solutions are being held back."""
    if any(each.holds_back for each in _Page.here().steady.values()):
        live.newer_button("Show the better solutions")


def _laid_out(chosen: tuple[Method, Method], found: Sequence[Found]) -> Compared | None:
    views = [live.view_of(method.key, each) for method, each in zip(chosen, found, strict=True)]
    coarse, fine = sorted(views, key=lambda view: -pairs_together(view.clustering))
    if (shown := live.pictured(coarse, apart=True)) is None or (outer := shown.layout) is None:
        return None
    pair = _Page.here().pair
    if pair is None or pair.outer is not outer or pair.fine.clustering is not fine.clustering:
        contrast = Contrast(coarse.clustering, fine.clustering)
        inside = background.arranged(
            "Matching the clusters",
            (coarse.id, fine.id, id(outer)),
            len(outer.dots) if len(outer.dots) > MAX_VERTICES else 0,
            lay_out_inside,
            Nesting.of(contrast, outer),
            outer,
        )
        if inside is None:
            return None
        recoloured = pairs.in_parents_colours(fine, coarse, contrast)
        pair = _Page.here().pair = Pair(contrast, coarse, recoloured, outer, *inside)
    left, right = (
        Side(
            method,
            pair.coarse if view is coarse else pair.fine,
            each if isinstance(each, Solution) else None,
        )
        for method, view, each in zip(chosen, views, found, strict=True)
    )
    return Compared((left, right), pair)


def scenes(shown: Compared, dim: bool) -> tuple[Scene, Scene]:
    """The left and the right one, without any selection."""
    page, look, (coarse, fine) = _Page.here(), session.look(), shown.by_size
    made_from = shown.pair, look.labels, look.names, dim, coarse is shown.sides[0]
    if page.scenes is None or page.scenes[0] != made_from:
        ghost = f"{coarse.method.cluster} on the {_SIDES[shown.sides[1] is coarse]}"
        page.scenes = made_from, pairs.scenes(shown.pair, look, ghost, fine.method.unit, dim)
    first, second = page.scenes[1]
    return (first, second) if shown.sides[0] is coarse else (second, first)


def show(shown: Compared, side: int, scene: Scene, path: Sequence[str]) -> None:
    """Draw one panel, with the selection and the path that explains it."""

    def on_event(event: CanvasEvent) -> None:
        if event.kind == "group" and event.name and event.name.startswith(pairs.GHOST):
            focus.choose(shown.pair.coarse, int(event.name.removeprefix(pairs.GHOST)))
        else:
            focus.on_click(shown.sides[side].view, event)

    _draw(side, marks.on_panel(scene, focus.selected_names(), path), on_event)


def show_alone(side: int) -> None:
    """Draw a method's result by itself, where the other has ended without one."""
    method, other = methods.chosen()[side], methods.chosen()[1 - side]
    found = methods.found(method)
    if found is None or methods.is_at_work(other) or methods.found(other) is not None:
        return
    if (current := live.pictured(live.view_of(method.key, found), apart=True)) is not None:
        scene = marks.on_panel(picture.scene_of(current), focus.selected_names())
        _draw(side, scene, partial(focus.on_click, current.view))


def _draw(side: int, scene: Scene, on_event: Callable[[CanvasEvent], None]) -> None:
    key = _SIDES[side]
    canvas.draw(
        scene, key=key, below=_AROUND_PICTURES, link="compare", on_event=on_event, filename=None
    )
