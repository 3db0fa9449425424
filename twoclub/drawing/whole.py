"""The scene of a whole result, for callers that have no page."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Any

import networkx as nx

from twoclub.analysis.clustering import Clustering
from twoclub.core.errors import InputError
from twoclub.core.look import Look
from twoclub.core.problems import CLUBS
from twoclub.core.solution import Solution
from twoclub.core.ties import Ties
from twoclub.core.workspace import Positions, Workspace
from twoclub.drawing import layout
from twoclub.drawing.result import picture
from twoclub.drawing.result.layout import lay_out, saved
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import MAX_EDGES, MAX_VERTICES, Scene, drawable
from twoclub.drawing.stored_positions import stored


def scene(
    given: nx.Graph,
    solution: Solution | None,
    look: Look | None = None,
    positions: Positions | None = None,
    ties: Ties | None = None,
) -> Scene:
    """The clusters, as the ``look`` has them; or the bare graph, where its file put it."""
    text, look = _as_text(given), look or Look()
    graph = nx.Graph()
    graph.add_nodes_from((text[name], data) for name, data in given.nodes(data=True))
    ends = ((text[one], text[other]) for one, other in given.edges())
    graph.add_edges_from((one, other) for one, other in ends if one != other)
    if solution is None or solution.cost is None:
        if not drawable(graph):
            raise InputError(
                f"Without clusters, a picture holds {MAX_VERTICES:,} vertices and "
                f"{MAX_EDGES:,} edges. Give a solution too."
            )
        workspace = Workspace(graph, "", lineage="graph")
        return picture.of_graph(workspace, layout.positions(graph, positions or stored(graph)))
    clustering = Clustering(
        graph,
        [{text[name] for name in cluster} for cluster in solution.clusters],
        *(
            [(text[a], text[b]) for a, b in edges]
            for edges in (solution.inserted, solution.removed)
        ),
    )
    permanent = frozenset(text[name] for name in solution.permanent)
    workspace = Workspace(graph, "", permanent=permanent, positions=positions or stored(graph))
    return _of_view(View(workspace, clustering, solution.problem), look, ties)


def of_trace(
    fields: Mapping[str, Any], clusters: Iterable[Collection[str]], look: Look, positions: Positions
) -> Scene:
    """The result of a walkthrough, from the trace's ``graph``."""
    names = fields["vertices"]
    graph = nx.empty_graph(names)
    graph.add_edges_from((names[one], names[other]) for one, other in fields["edges"])
    weights = {name: each for name, each in zip(names, fields["weights"], strict=True) if each != 1}
    permanent = frozenset(names[at] for at in fields["permanent"])
    workspace = Workspace(graph, "", weights, permanent, positions)
    return _of_view(View(workspace, Clustering(graph, clusters), CLUBS.key), look)


def _of_view(view: View, look: Look, ties: Ties | None = None) -> Scene:
    graph, clustering = view.workspace.graph, view.clustering
    if not look.apart and drawable(graph):
        places = layout.positions(graph, view.workspace.positions)
        return picture.of_result(view, places, look, "clusters", ties)
    apart = saved(look.layouts.get(view.method), clustering) or lay_out(clustering)
    return picture.of_result(view, apart, look, "clusters", ties)


def _as_text(graph: nx.Graph) -> dict[Hashable, str]:
    """A different text for each vertex, also for 1 and "1"."""
    found: dict[str, Hashable] = {}
    for name in graph:
        text = str(name)
        while text in found:
            text += "'"
        found[text] = name
    return {name: text for text, name in found.items()}
