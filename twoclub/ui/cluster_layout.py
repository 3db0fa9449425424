"""A layout in which clusters stand apart, with deleted vertices between those that they touch."""

from __future__ import annotations

import math
from collections.abc import Sequence

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import shortest_path

from twoclub.analysis.clustering import Clustering
from twoclub.ui import layout
from twoclub.ui.layout import Points
from twoclub.ui.workspace import Positions

_SPACING = 62.0  # between members of a cluster
_MARGIN = 52.0  # around a cluster, for its outline and label
_DELETED_RADIUS = 30.0


def apart(clustering: Clustering) -> Positions:
    """A place for every vertex. Each cluster, and each deleted vertex, is one disc."""
    graph = clustering.graph
    if not len(graph):
        return {}
    groups = [*clustering.clusters, *([name] for name in clustering.deleted)]
    drawings = [compact(graph, group) for group in groups]
    radii = np.array([np.linalg.norm(drawing, axis=1).max() + _MARGIN for drawing in drawings])
    radii[len(clustering.clusters) :] = _DELETED_RADIUS
    disc_of = {name: disc for disc, group in enumerate(groups) for name in group}
    links = nx.empty_graph(len(groups))
    links.add_edges_from(
        (disc_of[one], disc_of[other])
        for one, other in graph.edges
        if disc_of[one] != disc_of[other]
    )
    centres = discs(links, radii)
    placed: Positions = {}
    for disc, (group, drawing) in enumerate(zip(groups, drawings, strict=True)):
        pulls = np.zeros_like(drawing)
        for row, name in enumerate(group):
            pulls[row] = (
                centres[[disc_of[other] for other in graph.adj[name]]] - centres[disc]
            ).sum(0)
        placed |= layout.named(group, _facing(drawing, pulls) + centres[disc])
    return placed


def compact(graph: nx.Graph, names: Sequence[str]) -> Points:
    """Lay out a connected set around the origin, in about the room that its vertices need."""
    points = layout.connected(graph, names)
    if len(names) <= 2:
        return points * 0.8
    room = 0.42 * _SPACING * math.sqrt(len(names)) + 12
    points *= room / np.sqrt((points**2).sum(axis=1).mean())
    points = layout.separated(points, np.full(len(names), _SPACING / 2))
    return points - (points.min(axis=0) + points.max(axis=0)) / 2


def discs(links: nx.Graph, radii: Points) -> Points:
    """Centres for discs 0, 1, ... so that none overlap and linked ones are close."""
    parts = sorted(map(sorted, nx.connected_components(links)), key=lambda part: -radii[part].sum())
    drawings = [_linked_discs(links, part, radii[part]) for part in parts]
    centres = np.zeros((len(radii), 2))
    shifted = layout.packed(drawings, [radii[part] - layout.EDGE_LENGTH / 3 for part in parts])
    centres[np.concatenate(parts)] = np.vstack(shifted)
    return centres


def _linked_discs(links: nx.Graph, part: Sequence[int], radii: Points) -> Points:
    if len(part) == 1:
        return np.zeros((1, 2))
    edges = nx.to_scipy_sparse_array(links, part, weight=None, dtype=float, format="coo")
    edges.data = radii[edges.row] + radii[edges.col]
    points = layout.by_distance(shortest_path(edges.tocsr(), directed=False))
    # Fill an ellipse of the screen's shape: a sprawling drawing has unreadably small vertices.
    spread = np.maximum(np.sqrt(np.average(points**2, axis=0, weights=radii**2)), radii.mean())
    wanted = 0.62 * math.sqrt(float((radii**2).sum())) * np.array([1.25, 0.8])
    return layout.separated(points * wanted / spread, radii, rounds=150)


def _facing(drawing: Points, pulls: Points) -> Points:
    """Turn or mirror the drawing so that its vertices lie towards their outside neighbours."""
    if len(drawing) == 1 or not pulls.any():
        return drawing
    left, _, right = np.linalg.svd(drawing.T @ pulls)
    turned: Points = drawing @ left @ right
    return turned
