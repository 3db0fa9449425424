"""The menu of files that hold a result."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Solution
from twoclub.core.workspace import Positions, Workspace
from twoclub.drawing import layout
from twoclub.drawing.scene import Scene
from twoclub.formats.drafts.values import Scalar
from twoclub.formats.projects.project import Project
from twoclub.formats.writers import EXPORTS, result_bytes
from twoclub.formats.writers.result import Extras
from twoclub.solvers.vertices.ilp_text import model_text
from twoclub.ui.clusters import proof, ties
from twoclub.ui.shell import downloads, results, session, solver_settings, sources
from twoclub.ui.shell.downloads import File

_GROUPS = {
    "Each vertex's cluster": ("csv", "xlsx"),
    "The graph with clusters and positions": ("graphml", "gexf", "cyjs", "json"),
}


def menu(run: results.Run, solution: Solution, drawn: Scene) -> None:
    """A menu of every result format, the ILP and the certificate."""
    workspace = session.current()
    # As on screen, also after a drag. What is not drawn stands in rows beside it.
    positions = {vertex.name: vertex.position for vertex in drawn.vertices}
    extras = Extras(_run(solution), ties.known(solution), session.look().attach)
    stem = f"{downloads.stem(workspace)}-{solution.problem}"
    groups = {
        heading: [
            File(
                EXPORTS[kind].title,
                f"{stem}.{kind}",
                partial(_result, kind, workspace, solution, positions, extras),
            )
            for kind in kinds
        ]
        for heading, kinds in _GROUPS.items()
    }
    if PROBLEMS[solution.problem].exports_ilp:
        groups["The ILP, for another solver"] = [
            File(kind.upper(), f"{stem}.{kind}", partial(_model, kind, workspace, solution.problem))
            for kind in ("lp", "mps")
        ]
    with st.popover("Download", icon=":material/download:"), st.container(width=330):
        downloads.buttons("result", groups)
        if PROBLEMS[solution.problem].has_certificates:
            proof.section(run)


def _run(solution: Solution) -> dict[str, Scalar]:
    choice, workspace = solver_settings.current(solution.problem), session.current()
    opened = sources.current()
    options = opened.reading.options.given() if opened else "not known"
    run = {"input": workspace.title, "reading options": options}
    return {**run, "engine": choice.engine, "seed": choice.seed}


def _model(kind: str, workspace: Workspace, problem: str) -> str:
    return model_text(workspace.question(problem).instance, problem, kind)


def _result(
    kind: str, workspace: Workspace, solution: Solution, positions: Positions, extras: Extras
) -> bytes:
    graph = workspace.graph
    if workspace.weights and solution.weight:
        graph = Project(graph, weights=workspace.weights).weighted_graph()
    else:
        solution = replace(solution, weight=None)
    return result_bytes(kind, graph, solution, layout.completed(graph, positions), extras)
