"""The Challenge's mode in which the student solves a graph. solving.js holds the board.

The browser makes the moves. From here come the optimum and the hints.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import streamlit as st

from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.core.workspace import Workspace
from twoclub.drawing import course_pictures
from twoclub.drawing.describe import describe
from twoclub.drawing.scene import PALETTE
from twoclub.jobs.solving import solve_live
from twoclub.teaching import challenge
from twoclub.teaching.terms import role_letters
from twoclub.ui.canvas.component import mount
from twoclub.ui.challenge import choosing
from twoclub.ui.challenge.styles import styles
from twoclub.ui.shell import background, results
from twoclub.ui.shell.state import ForGraph

# Past this, listing the restricted P4s after every click is no longer instant.
MAX_VERTICES = 500
_HINT_SECONDS = 10.0


@dataclass
class _Game:
    """``history`` has the deleted vertices after each move.

    ``hint_stage`` is 0 without a hint, 1 for its nudge and 2 for its answer.
    """

    history: list[list[int]] = field(default_factory=list)
    hint_stage: int = 0
    hints_used: int = 0

    @property
    def deleted(self) -> list[int]:
        return self.history[-1] if self.history else []


@dataclass
class _Solving(ForGraph):
    fingerprint: str = ""
    question: Question | None = None
    game: _Game = field(default_factory=_Game)
    solved: bool = False

    def hear(self, message: Mapping[str, Any]) -> None:
        if message["graph"] != self.fingerprint:
            return
        if message["kind"] == "drag":
            choosing.move({name: (x, y) for name, x, y in message["moved"]})
        else:
            self.game, self.solved = _Game(**message["game"]), message["solved"]


def show(workspace: Workspace, places: Mapping[str, tuple[float, float]]) -> None:
    """Draw it. The game starts afresh when the graph changes."""
    solving = _Solving.here()
    if solving.question is None or solving.fingerprint != workspace.fingerprint:
        solving.fingerprint, solving.question = workspace.fingerprint, workspace.question()
        solving.game, solving.solved = _Game(), False
    question, place = solving.question, st.container()
    hint, best = _hint(solving, question), _best(solving, question)
    infeasible = best is not None and best.status == "infeasible"
    if infeasible:
        st.error("The permanent vertices allow no solution. Free some on the Load page.")
    data = {
        "scene": describe(course_pictures.challenge(workspace, places)),
        "palette": PALETTE,
        "letters": role_letters(question.instance.names),
        "game": asdict(solving.game),
        "best": best and {"cost": best.cost, "bound": best.lower_bound, "infeasible": infeasible},
        "hint": hint,
    }
    with place:
        script = Path(__file__).with_suffix(".js")
        mount(script, styles(), "challenge", data, solving.hear)


def _best(solving: _Solving, question: Question) -> Solution | None:
    """The solver's answer. A student who beats it on the tab's graph is believed, once verified."""
    own = question.answer(Outcome(frozenset(solving.game.deleted)), 0.0) if solving.solved else None
    if choosing.puzzle() is not None:
        arguments = question, "auto", 0, None
        key = solving.fingerprint
        return background.compute("Solving", key, solve_live, *arguments, brief=True)
    run = results.run("2cvd")
    run.await_first()
    if own is not None:
        run.offer(own)
    if run.job is not None or run.error is not None:
        results.strip(run)
    return run.best


def _hint(solving: _Solving, question: Question) -> dict[str, Any] | None:
    """The hint for the position, once it has been asked for and found."""
    if not solving.game.hint_stage:
        return None
    deleted = frozenset(solving.game.deleted)
    key = solving.fingerprint, deleted
    found = background.compute(
        "Finding a hint", key, challenge.hint, question, deleted, time_limit=_HINT_SECONDS
    )
    return None if found is None else {**asdict(found), "deleted": solving.game.deleted}
