"""The pictures of the Hardness page: a graph being edited, and the paper's two constructions."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

import networkx as nx
import numpy as np

from twoclub.core.solution import Solution
from twoclub.core.workspace import Positions
from twoclub.drawing import layout
from twoclub.drawing.scene import PALETTE, Edge, Group, Scene, Vertex, cluster_colour
from twoclub.hardness.composition import Composition
from twoclub.hardness.domination import Construction
from twoclub.hardness.local import Edit, edited

_CHOSEN, _CLIQUE, _X = PALETTE[2], PALETTE[9], PALETTE[0]
_CENTRE, _SELECTED = PALETTE[0], PALETTE[2]
_GREY = "#8795a6"
# In a composition: the width for each input, the height of each level, and the size of a fan.
_SLOT, _LEVEL, _RADIUS = 260.0, 190.0, 85


def editing(
    key: str, graph: nx.Graph, edits: Sequence[Edit], selected: str | None, done: bool
) -> Scene:
    """The graph with its edits. Once it is ``done``, each 2-club has a colour."""
    clubs = list(nx.connected_components(edited(graph, edits))) if done else []
    colours = {name: cluster_colour(at) for at, club in enumerate(clubs) for name in club}
    vertices = [
        Vertex(name, (data["x"], data["y"]), colour=colours.get(name))
        for name, data in graph.nodes(data=True)
    ]
    edges = [Edge(*edge) for edge in graph.edges if frozenset(edge) not in edits]
    for one, other in edits:
        edges.append(Edge(one, other, "removed" if graph.has_edge(one, other) else "inserted"))
    return Scene(key, vertices, edges, selection=[selected] if selected else [])


def domination(key: str, built: Construction, chosen: set[str], far: list[str]) -> Scene:
    """Theorem 1, with an edge from x to each ``chosen`` vertex, and a ring on the ``far`` ones."""
    names, size = list(built.source), len(built.source)
    vertices = [
        Vertex(
            name,
            _on_ring(at, size, (0, 0), 150),
            colour=_CHOSEN if name in chosen else None,
            highlighted=name in far,
        )
        for at, name in enumerate(names)
    ]
    vertices.append(Vertex(built.x, (640, -190), colour=_X))
    vertices += [
        Vertex(
            block[0],
            _on_ring(at, size + 1, (500, 130), 95),
            colour=_CLIQUE,
            weight=len(block),
            label=f"C{at}",
            tooltip=f"{len(block)} vertices of the clique, all adjacent to {owner}",
        )
        for at, (owner, block) in enumerate(built.blocks.items())
    ]
    drawn = [block[0] for block in built.blocks.values()]
    edges = [
        *(Edge(*edge) for edge in built.source.edges),
        *(Edge(*pair, "faint") for pair in combinations(drawn, 2)),
        *(
            Edge(name, block[0], "faint" if name != built.x else None)
            for name, block in built.blocks.items()
        ),
        *(Edge(built.x, name, "inserted") for name in sorted(chosen)),
    ]
    groups = [Group("G", names, _GREY), Group("clique", drawn, _CLIQUE, "The clique")]
    legend = {
        "p4": f"three steps from {built.x}",
        _CHOSEN: "chosen",
        "inserted": "inserted edge",
        _CLIQUE: f"a block of {size + 1} clique vertices",
    }
    return Scene(key, vertices, edges, groups, legend=legend)


def _on_ring(at: int, count: int, centre: tuple[int, int], radius: int) -> tuple[float, float]:
    angle = 2 * math.pi * at / count
    return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)


def composition_positions(built: Composition) -> Positions:
    """Gadgets from the top down, each centre under a fan of its leaves, and the inputs in a row."""
    places: Positions = {}
    for centre, leaves in built.leaves.items():
        below = [at for at, way in enumerate(built.ways) if way.startswith(centre)]
        x, y = _SLOT * sum(below) / len(below), _LEVEL * len(centre)
        places[centre] = x, y
        for leaf, angle in zip(leaves, np.linspace(-1, 1, len(leaves)), strict=True):
            places[leaf] = x + _RADIUS * math.sin(angle), y - _RADIUS * math.cos(angle)
    for at, (graph, names) in enumerate(zip(built.inputs, built.members, strict=True)):
        sparse = max(degree for _, degree in graph.degree) <= 2
        drawing = nx.circular_layout(graph) if sparse else layout.positions(graph)
        points = nx.rescale_layout(np.array([drawing[name] for name in graph]), _RADIUS)
        shift = (_SLOT * at, _LEVEL * (built.depth + 1))
        places |= layout.named(list(names.values()), points + shift)
    return places


def composition(key: str, built: Composition, places: Positions, whole: Solution | None) -> Scene:
    """Theorem 2, with the deletions of the ``whole`` graph's solution once that is known."""
    deleted = whole.deleted if whole else frozenset()
    selected = built.selected(deleted)
    vertices = [
        Vertex(
            name,
            places[name],
            "deleted" if name in deleted else "plain",
            _CENTRE if name in built.leaves and name not in deleted else None,
            label=None if name in built.leaves else "",
            size=1.35 if name in built.leaves else 0.75,
        )
        for name in built.graph
    ]
    own = {frozenset((centre, leaf)) for centre, leaves in built.leaves.items() for leaf in leaves}
    own |= {frozenset((f"{centre[:-1]}L", f"{centre[:-1]}R")) for centre in built.leaves}
    for graph, names in zip(built.inputs, built.members, strict=True):
        own |= {frozenset((names[one], names[other])) for one, other in graph.edges}
    edges = [Edge(e[0], e[1], None if frozenset(e) in own else "faint") for e in built.graph.edges]
    groups = [
        Group(f"G{at + 1}", list(names.values()), _SELECTED if at == selected else _GREY)
        for at, names in enumerate(built.members)
    ]
    legend = {
        _CENTRE: "centre, adjacent to all below it",
        "deleted": "deleted",
        _SELECTED: "selected",
    }
    return Scene(key, vertices, edges, groups, legend=legend)
