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
from twoclub.ui.walkthrough.walk import MOST_EFFORT, Mode, Walk, origin_of


def fields_of(walk: Walk) -> dict[str, Any]:
    """What it takes to record the same run again. A detour is saved as the run that it left."""
    followed = walk.part.whole if walk.part else walk.take and origin_of(walk.take)[0].followed
    return {
        "switches": address.to_fields(walk.switches),
        "guided": None if walk.mode is Mode.UNDECIDED else walk.mode is Mode.GUIDED,
        "effort": walk.effort,
        "followed": sorted(map(str, followed.deleted)) if followed and followed.cost else None,
        "near": walk.parts.near,
        "seen": sorted(map(str, walk.parts.seen)),
    }


def place_of(workspace: Workspace, fields: dict[str, Any]) -> str:
    """Names the run, for as long as its steps are the same."""
    same = [workspace.lineage, {**fields, "effort": None}]
    return hashlib.sha256(json.dumps(same).encode()).hexdigest()[:24]


def resumed(workspace: Workspace, fields: object, run: results.Run) -> Walk:
    """The walk that the fields describe, or a fresh one if they do not fit the graph."""
    fresh = Walk(workspace.fingerprint)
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
                walk = Walk(workspace.fingerprint, *chosen, parts=parts)
                if followed is not None:
                    deleted = frozenset(number[name] for name in followed)
                    outcome = Outcome(deleted, run.best.lower_bound if run.best else 0)
                    walk.resumed = workspace.question().answer(outcome, 0.0)
                    if not drawable(workspace.graph):
                        parts.cut_along(workspace, walk.resumed)
                return walk
    return fresh
