"""The Challenge's mode in which the student runs the algorithm. proving.js draws it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import streamlit as st

from twoclub.branching import Switches
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.core.workspace import Workspace
from twoclub.teaching import trace_format
from twoclub.teaching.clicking import TOOLS, ProofByClicks
from twoclub.teaching.trace import record
from twoclub.ui.canvas.component import mount
from twoclub.ui.challenge.styles import styles
from twoclub.ui.player import lesson
from twoclub.ui.shell import background
from twoclub.ui.shell.state import ForGraph

# Past this, a proof by hand is hopeless anyway.
MAX_VERTICES = 50
_SOLVER_STEPS = 600
_TREE_FIELDS = "kind", "node", "reason", "base"


@dataclass
class _Proving(ForGraph):
    fingerprint: str = ""
    clicks: ProofByClicks | None = None

    def hear(self, message: Mapping[str, Any]) -> None:
        if self.clicks is None or message["graph"] != self.fingerprint:
            return
        if message["kind"] == "vertex":
            self.clicks.click(message["value"])
        elif message["kind"] == "tool":
            self.clicks.choose(message["value"])
        else:
            self.clicks.undo()


def show(workspace: Workspace, places: Mapping[str, tuple[float, float]]) -> None:
    """Draw it. The proof starts afresh when the graph changes."""
    proving, graph = _Proving.here(), workspace.graph
    if proving.clicks is None or proving.fingerprint != workspace.fingerprint:
        proving.fingerprint = workspace.fingerprint
        proving.clicks = ProofByClicks(workspace.question())
    clicks = proving.clicks
    question, finished = clicks.proof.question, clicks.proof.solution is not None
    names = list(map(str, question.instance.names))
    place = st.container()
    solver = background.compute(
        "Growing the solver's tree", workspace.fingerprint, solver_tree, question, brief=True
    )
    if solver is not None and not finished:
        solver = {**solver, "graph": {**solver["graph"], "vertices": ["?"] * len(names)}}
    data = {
        **lesson.setting(workspace.fingerprint, names, graph.edges, places, "", ""),
        **_standing(clicks),
        "solver": solver,
    }
    with place:
        mount(Path(__file__).with_suffix(".js"), styles(), "proof", data, proving.hear)


def solver_tree(question: Question, control: Control) -> dict[str, Any]:
    """The solver's run, with no more of its steps than a tree needs."""
    run = record(question, Switches(), _SOLVER_STEPS, control, for_player=False).to_dict()
    steps = [
        {key: step[key] for key in _TREE_FIELDS if key in step}
        | ({"evidence": step["evidence"]} if step["kind"] == "branch" else {})
        for step in run["steps"]
    ]
    return {"steps": steps} | {key: run[key] for key in ("graph", "nodes", "result")}


def _standing(clicks: ProofByClicks) -> dict[str, Any]:
    proof, packed = clicks.proof, clicks.packing()
    instance, solution = proof.question.instance, proof.solution
    trace = {
        "graph": trace_format.graph_fields(instance),
        "steps": [trace_format.named(step, instance) for step in proof.recorder.steps],
        "nodes": [dict(node) for node in proof.recorder.nodes],
        **(
            trace_format.closing_fields(solution.status, {}, solution, instance) if solution else {}
        ),
    }
    return {
        "trace": trace,
        "moved": clicks.first_new_step,
        "tool": clicks.tool,
        "tools": list(TOOLS.items()),
        "prompt": clicks.prompt(),
        "picked": list(clicks.picked),
        "packing": {"paths": list(packed), "counts": list(packed.values())},
        "refusal": clicks.refusal,
        "undoable": clicks.can_undo,
    }
