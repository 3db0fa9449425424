"""A graph past the drawing limit is walked through one part at a time."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace

import streamlit as st

from twoclub.core.question import Question
from twoclub.core.solution import Solution
from twoclub.core.workspace import Positions, Workspace
from twoclub.drawing.drawable_part import DrawablePart, part_of
from twoclub.ui.clusters import focus
from twoclub.ui.shell import background, news, results

# A guided run waits this long for a proof, and then follows the best solution so far.
_SECONDS_FOR_A_PROOF = 4.0


@dataclass(frozen=True)
class _Cutting:
    question: Question
    source: Solution


@dataclass
class Parts:
    """``stage`` goes from None (no solution to cut along yet) through cutting to the part.

    A part lies ``near`` a vertex that the reader chose, or away from those ``seen`` before.
    """

    near: str | None = None
    seen: frozenset[Hashable] = frozenset()
    stage: _Cutting | DrawablePart | None = None

    def cut_along(self, workspace: Workspace, source: Solution) -> None:
        """Take the next part from this solution."""
        self.stage = _Cutting(workspace.question(), source)

    def advance(self, workspace: Workspace, run: results.Run) -> bool:
        """Whether there is a part. Until then, this shows what is being waited for."""
        if self.stage is None and (source := _source(run)) is not None:
            self.cut_along(workspace, source)
        if isinstance(cutting := self.stage, _Cutting):
            self.near = self.near or (None if self.seen else focus.chosen_vertex())
            key = workspace.fingerprint, cutting.source.deleted, self.near, self.seen
            arguments = cutting.question, cutting.source, self.near, self.seen
            part = background.compute("Cutting out a part", key, part_of, *arguments, brief=True)
            self.stage = part or cutting
        return isinstance(self.stage, DrawablePart)

    def start_again(self, elsewhere: bool) -> None:
        """Cut anew, along the best solution now known."""
        if isinstance(self.stage, DrawablePart):
            self.seen |= self.stage.solution.deleted if elsewhere else frozenset()
            self.stage = self.near = None

    def move(self, dragged: Positions) -> None:
        """Remember where the user has dragged the part's vertices."""
        if isinstance(self.stage, DrawablePart):
            self.stage = replace(self.stage, positions=self.stage.positions | dragged)


def is_settled(run: results.Run) -> bool:
    """Whether the solver has had its time, so that a guided run should go ahead."""
    best = run.peek()
    if run.job is None or (best is not None and best.status == "optimal"):
        return best is not None
    return best is not None and best.cost is not None and run.seconds >= _SECONDS_FOR_A_PROOF


def _source(run: results.Run) -> Solution | None:
    settled = is_settled(run)
    run.catch_up()
    if settled and run.best is not None and run.best.deleted:
        return run.best
    if settled:
        st.info("This graph is too large to draw, and no deletion is known to walk through.")
    else:
        st.markdown(
            "This graph is too large to draw whole. A first solution will cut it into parts."
        )
        news.when(lambda: is_settled(run), lambda: run.job is not None)
    results.strip(run)
    return None
