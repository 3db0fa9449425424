"""The scene of a whole result, for callers that have no page."""

from __future__ import annotations

from collections.abc import Hashable

import networkx as nx

from twoclub.analysis.clustering import Clustering
from twoclub.core.errors import InputError
from twoclub.core.solution import Solution
from twoclub.core.workspace import Workspace
from twoclub.drawing import atlas, layout
from twoclub.drawing.scene import MAX_EDGES, MAX_VERTICES, Scene, bare, drawable
from twoclub.drawing.stored_positions import stored
from twoclub.drawing.view import Showing, View


def scene(given: nx.Graph, solution: Solution | None, attach: bool = False) -> Scene:
    """With the clusters apart; or the bare graph, where its file put it."""
    text = _as_text(given)
    graph = nx.Graph()
    graph.add_nodes_from((text[name], data) for name, data in given.nodes(data=True))
    graph.add_edges_from((text[one], text[other]) for one, other in given.edges() if one != other)
    if solution is None or solution.cost is None:
        if not drawable(graph):
            raise InputError(
                f"Without clusters, a picture holds {MAX_VERTICES:,} vertices and "
                f"{MAX_EDGES:,} edges. Give a solution too."
            )
        return bare(Workspace(graph, "", lineage="graph"), layout.positions(graph, stored(graph)))
    clustering = Clustering(
        graph,
        [{text[name] for name in cluster} for cluster in solution.clusters],
        *(
            [(text[a], text[b]) for a, b in edges]
            for edges in (solution.inserted, solution.removed)
        ),
    )
    permanent = frozenset(text[name] for name in solution.permanent)
    view = View(Workspace(graph, "", permanent=permanent), clustering, None)
    view.set_apart(places := atlas.arranged(clustering))
    return view.scene(places, "clusters", Showing(apart=True, attach=attach))


def _as_text(graph: nx.Graph) -> dict[Hashable, str]:
    """A different text for each vertex, also for 1 and "1"."""
    found: dict[str, Hashable] = {}
    for name in graph:
        text = str(name)
        while text in found:
            text += "'"
        found[text] = name
    return {name: text for text, name in found.items()}
