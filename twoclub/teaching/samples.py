"""The sample graphs, and the catalogue of what each one teaches."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.core.paths import APP_ROOT
from twoclub.formats.projects import project
from twoclub.teaching import puzzles

# Other people's data stays in NetworkX; the catalogue names the generator.
_GENERATORS: dict[str, Callable[[], nx.Graph]] = {
    "karate": nx.karate_club_graph,
    "lesmis": nx.les_miserables_graph,
    "florentine": nx.florentine_families_graph,
    "davis": nx.davis_southern_women_graph,
}
NETWORKS, FIGURES = "Classic networks", "From the paper"


@dataclass(frozen=True)
class Sample:
    """``lesson`` says what to look for; ``group`` says where the sample is offered."""

    key: str
    title: str
    lesson: str
    credit: str
    group: str


def catalogue() -> list[Sample]:
    """Every sample. The first is the first lesson."""
    return [Sample(key, **entry) for key, entry in _entries().items()]


def of_group(group: str) -> list[Sample]:
    """The ``NETWORKS`` are on the home page, and the paper's ``FIGURES`` in the course."""
    return [sample for sample in catalogue() if sample.group == group]


def load(key: str) -> nx.Graph:
    """The sample or puzzle, with string vertices that may have x, y, weight and permanent."""
    if key in _GENERATORS:
        return _generated(key)
    if key in _entries():
        return _from_project(key)
    if level_and_number := puzzles.parse(key):
        return puzzles.puzzle(*level_and_number)
    raise InputError(f"There is no sample or puzzle called {key!r}.")


def _from_project(key: str) -> nx.Graph:
    file = APP_ROOT / "sample_graphs" / f"{key}.twoclub"
    saved, _ = project.from_document(json.loads(file.read_bytes()))
    graph = saved.graph
    graph.add_nodes_from((name, {"x": x, "y": y}) for name, (x, y) in saved.positions.items())
    nx.set_node_attributes(graph, saved.weights, "weight")
    nx.set_node_attributes(graph, dict.fromkeys(saved.permanent, True), "permanent")
    return graph


def _generated(key: str) -> nx.Graph:
    source = _GENERATORS[key]()
    graph = nx.Graph()
    graph.add_nodes_from((str(name), data) for name, data in source.nodes(data=True))
    graph.add_edges_from((str(one), str(other)) for one, other in source.edges)
    return graph


@cache
def _entries() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
