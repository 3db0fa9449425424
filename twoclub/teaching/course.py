"""The chapters of course.toml, and the runs and optima that their screens rest on."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

from twoclub.branching import Switches
from twoclub.core.control import Control
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Solution
from twoclub.core.workspace import Workspace
from twoclub.solvers.api import answer
from twoclub.teaching import rulebook, samples
from twoclub.teaching.trace import MAX_STEPS, Trace, record

Fields = dict[str, Any]

_RING_RADIUS = 100


@cache
def chapters() -> list[Fields]:
    """As the file has them."""
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return list(tomllib.loads(text)["chapters"])


def workspace_of(spec: Mapping[str, Any]) -> Workspace:
    """The graph of a ``sample``, which may be ``free`` of permanent vertices, or of ``edges``.

    That of a ``miss`` is the near miss of a rule.
    """
    if "miss" in spec:
        return Workspace.from_attributes(rulebook.near_miss(spec["miss"])[0].graph, "")
    if "edges" in spec:
        graph = nx.Graph([edge.split("-") for edge in spec["edges"].split()])
        ring = nx.circular_layout(graph, scale=_RING_RADIUS)
        return Workspace(graph, "", positions={name: (x, y) for name, (x, y) in ring.items()})
    workspace = Workspace.from_attributes(samples.load(spec["sample"]), "")
    return replace(workspace, permanent=frozenset()) if spec.get("free") else workspace


def optimum(workspace: Workspace, diameter: int) -> Solution:
    """A cheapest deletion of vertices that leaves clusters of this diameter."""
    fitting = (p for p in PROBLEMS.values() if p.deletes_vertices and p.diameter == diameter)
    return answer(workspace.question(next(fitting).key), "maxsat", 0, None, Control())


def run_of(workspace: Workspace, spec: Mapping[str, Any]) -> Trace:
    """The full search, under those switches that ``spec`` names."""
    named = {key: spec[key] for key in ("rules", "bounds", "permanence", "budget") if key in spec}
    return record(workspace.question(), Switches(**named), MAX_STEPS, Control())


def stops_in(trace: Trace, wanted: Sequence[Mapping[str, Any]]) -> list[Fields]:
    """Each stop with the number of its step. Raises StopIteration if the run has no such step."""
    titles, at, stops = [step["title"] for step in trace.to_dict()["steps"]], 0, []
    for stop in wanted:
        later = range(at + (not stop.get("again")), len(titles))
        at = next(step for step in later if titles[step].startswith(stop["step"]))
        if not stop.get("skip"):
            stops.append({"at": at, "view": stop.get("view"), "note": stop["note"]})
    return stops


def shuffled(check: Mapping[str, Any]) -> Fields:
    """The check, with its options in an order that is the same every time."""
    options = [
        {"text": text, "why": why, "right": not at}
        for at, (text, why) in enumerate(check["options"])
    ]
    chance = Random(check["question"])
    return {**check, "options": sorted(options, key=lambda _: chance.random())}
