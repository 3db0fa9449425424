"""A walkthrough's place as plain data among the tab's settings, and so in its project.

The step itself is kept by the browser, under the name that ``place_of`` gives.
"""

from __future__ import annotations

import contextlib
import hashlib
import json
from typing import Any

from twoclub.core.errors import InputError
from twoclub.core.solution import Outcome
from twoclub.core.workspace import Workspace
from twoclub.drawing.scene import drawable
from twoclub.ui.shell import results
from twoclub.ui.walkthrough import address
from twoclub.ui.walkthrough.parts import Parts
from twoclub.ui.walkthrough.state import MOST_EFFORT, Mode, WalkthroughState, origin_of


def fields_of(state: WalkthroughState) -> dict[str, Any]:
    """What it takes to record the same run again. A detour is saved as the run that it left."""
    followed = (
        state.part.whole
        if state.part
        else state.recording and origin_of(state.recording)[0].followed
    )
    return {
        "switches": address.to_fields(state.switches),
        "guided": None if state.mode is Mode.UNDECIDED else state.mode is Mode.GUIDED,
        "effort": state.effort,
        "followed": sorted(map(str, followed.deleted)) if followed and followed.cost else None,
        "near": state.parts.near,
        "seen": sorted(map(str, state.parts.seen)),
    }


def place_of(workspace: Workspace, fields: dict[str, Any]) -> str:
    """Names the run, for as long as its steps are the same."""
    same = [workspace.lineage, {**fields, "effort": None}]
    return hashlib.sha256(json.dumps(same).encode()).hexdigest()[:24]


def resumed(workspace: Workspace, fields: object, run: results.Run) -> WalkthroughState:
    """The state that the fields describe, or a fresh one if they do not fit the graph."""
    fresh = WalkthroughState(workspace.fingerprint)
    match fields:
        case {
            "switches": dict(switches),
            "guided": bool(guided),
            "effort": int(effort),
            "followed": list() | None as followed,
            "near": str() | None as near,
            "seen": list(seen),
        } if 0 < effort <= MOST_EFFORT:
            with contextlib.suppress(InputError, KeyError, RuntimeError, TypeError, AttributeError):
                number = {name: at for at, name in enumerate(workspace.graph)}
                chosen = address.from_fields(switches), Mode.of(guided), effort
                parts = Parts(near, frozenset(number.keys() & seen))
                state = WalkthroughState(workspace.fingerprint, *chosen, parts=parts)
                if followed is not None:
                    deleted = frozenset(number[name] for name in followed)
                    outcome = Outcome(deleted, run.best.lower_bound if run.best else 0)
                    state.resumed = workspace.question().answer(outcome, 0.0)
                    if not drawable(workspace.graph):
                        parts.cut_along(workspace, state.resumed)
                return state
    return fresh
