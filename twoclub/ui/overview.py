"""Pictures of a graph that is too large to draw at once: all clusters as discs, or a part of it."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Iterable
from weakref import WeakKeyDictionary

import networkx as nx
import numpy as np

from twoclub.analysis.clustering import Clustering
from twoclub.ui import cluster_layout, layout
from twoclub.ui.canvas import MAX_EDGES, MAX_VERTICES, Edge, Scene, Vertex, cluster_colour
from twoclub.ui.text import counted
from twoclub.ui.view import View

DISC_CHOICES = (100, 300, 1_000, MAX_VERTICES)
_LINKS_EACH = 2
_SURROUNDING = 100  # vertices drawn around the opened ones

_overviews: WeakKeyDictionary[View, dict[int, Scene]] = WeakKeyDictionary()
_last_parts: WeakKeyDictionary[View, Scene] = WeakKeyDictionary()


def all_clusters(view: View, most: int = DISC_CHOICES[0]) -> Scene:
    """One disc for each of the largest clusters, named by its index, with its strongest links."""
    scenes = _overviews.setdefault(view, {})
    if most not in scenes:
        scenes[most] = _discs(view, most)
    return scenes[most]


def _discs(view: View, most: int) -> Scene:
    clusters = view.clustering.clusters[:most]
    links = _strongest_links(view.clustering, len(clusters))
    largest = len(clusters[0])
    sizes = np.array([max(0.85, 2.0 * math.sqrt(len(cluster) / largest)) for cluster in clusters])
    names = [str(at) for at in range(len(clusters))]
    places = layout.named(names, cluster_layout.discs(links, 22 * sizes + 26))
    vertices = [
        Vertex(
            name,
            places[name],
            colour=cluster_colour(at),
            label=str(at + 1),
            size=float(sizes[at]),
            tooltip=f"{counted(len(cluster), 'vertex', 'vertices')} around {cluster[0]}",
        )
        for at, (name, cluster) in enumerate(zip(names, clusters, strict=True))
    ]
    edges = [Edge(names[one], names[other]) for one, other in links.edges]
    return Scene(f"{view.id} overview {most}", vertices, edges, legend={})


def _strongest_links(clustering: Clustering, shown: int) -> nx.Graph:
    """Joins each cluster to those with which it shares the most deleted neighbours or edges."""
    shared: list[Counter[int]] = [Counter() for _ in range(shown)]
    for name in clustering.graph:
        home = clustering.home.get(name)
        touched = [at for at, _ in clustering.touched_by(name).most_common(8) if at < shown]
        for one, other in itertools.permutations(touched, 2):
            shared[one][other] += home in (None, one)
    links = nx.empty_graph(shown)
    for one, counts in enumerate(shared):
        links.add_edges_from((one, other) for other, _ in (+counts).most_common(_LINKS_EACH))
    return links


def one_cluster(view: View, index: int) -> Scene:
    """A cluster with the deleted vertices that touch it most, as far as a picture holds them."""
    members, near = view.clustering.clusters[index], view.workspace.graph.adj
    outside = Counter(
        other
        for name in members
        for other in near[name]
        if view.clustering.home.get(other) != index
    )
    around = [name for name, _ in outside.most_common(min(_SURROUNDING, len(members) // 2 + 10))]
    return _part(view, f"cluster {index}", [*members, *around])


def one_deleted(view: View, name: str, conflict: Iterable[str]) -> Scene:
    """A deleted vertex with its neighbours and the path that it would bring back."""
    near = sorted(view.workspace.graph.adj[name], key=lambda n: n not in view.clustering.home)
    return _part(view, f"vertex {name}", [name, *conflict, *near[:_SURROUNDING]])


def _part(view: View, title: str, wanted: Iterable[str]) -> Scene:
    scene_id = f"{view.id} {title}"
    if view not in _last_parts or _last_parts[view].id != scene_id:
        part = _fitting(view.clustering.edited, wanted)
        home = view.clustering.home
        inside = nx.Graph(edge for edge in part.edges if home.get(edge[0], -1) == home.get(edge[1]))
        pieces = Clustering(part, nx.connected_components(inside))
        _last_parts[view] = view.scene(cluster_layout.apart(pieces), scene_id)
    return _last_parts[view]


def _fitting(graph: nx.Graph, wanted: Iterable[str]) -> nx.Graph:
    """The subgraph on as many of the first ``wanted`` vertices as can be drawn."""
    part, edges = nx.Graph(), 0
    for name in dict.fromkeys(wanted):
        joined = [(name, other) for other in graph.adj[name] if other in part]
        edges += len(joined)
        if len(part) == MAX_VERTICES or edges > MAX_EDGES:
            break
        part.add_node(name)
        part.add_edges_from(joined)
    return part
