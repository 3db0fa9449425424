"""What a picture shows, and what the user did in it."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import networkx as nx

from twoclub.core.workspace import Positions, Workspace

MAX_VERTICES = 2_000
MAX_EDGES = 20_000
# From this many vertices on, clusters that stand apart are discs until one zooms in.
FOLDS_FROM = 200
# Such a picture holds more, since only what is in view is drawn.
MAX_MAPPED, MAX_MAPPED_EDGES = 12_000, 50_000
MEMBER_SPACING = 70.0  # in canvas units, where clusters stand apart

Role = Literal["plain", "permanent", "deleted", "aside", "merged", "p4", "faded"]
EdgeRole = Literal["plain", "faint", "highlighted", "inserted", "removed"]

# Hues from Okabe and Ito's and Paul Tol's colour-blind-safe sets that show on white and on black.
# Vermilion is left out, because it means "deleted".
PALETTE = (
    "#56b4e9",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#4477aa",
    "#ddcc77",
    "#aa4499",
    "#44bb99",
    "#999933",
    "#9999dd",
)


def cluster_colour(index: int) -> str:
    """The colour of the cluster at this place in a list. Colours repeat, outlines tell apart."""
    return PALETTE[index % len(PALETTE)]


def drawable(graph: nx.Graph) -> bool:
    """Whether the whole graph fits in one picture."""
    return bool(len(graph) <= MAX_VERTICES and graph.number_of_edges() <= MAX_EDGES)


@dataclass(frozen=True)
class Vertex:
    """``colour`` is ``#rrggbb``. ``badge`` is a letter or two at the vertex's shoulder.

    ``highlighted`` adds the P4's ring to any role. ``label`` replaces the name in the picture,
    ``size`` multiplies the radius, and a ``named`` vertex keeps its label however crowded it is.
    """

    name: str
    position: tuple[float, float]
    role: Role = "plain"
    colour: str | None = None
    badge: str | None = None
    weight: int = 1
    tooltip: str | None = None
    highlighted: bool = False
    label: str | None = None
    size: float = 1.0
    named: bool = False


class Edge(NamedTuple):
    """Without a role, an edge is faint if an end is out of the graph, and otherwise plain."""

    source: str
    target: str
    role: EdgeRole | None = None


@dataclass(frozen=True)
class Group:
    """An outline behind its members. Clicks report ``name``; ``label`` replaces it on show."""

    name: str
    members: Collection[str]
    colour: str = PALETTE[0]
    label: str | None = None


@dataclass(frozen=True)
class Path:
    """A broad band along some vertices, in the P4's colour unless another is given."""

    vertices: Sequence[str]
    colour: str | None = None


class Disc(NamedTuple):
    """A group from afar. ``size`` counts its members."""

    name: str
    centre: tuple[float, float]
    radius: float
    colour: str
    label: str
    size: int


@dataclass(frozen=True)
class Folded:
    """A scene from afar. A spoke is a vertex, the index of a disc, and the edges between them.

    A cut is two discs, and the removed edges between those.
    """

    discs: Sequence[Disc]
    spokes: Sequence[tuple[str, int, int]]
    cuts: Sequence[tuple[int, int, int]] = ()


@dataclass(frozen=True)
class Scene:
    """The view is fitted anew, and dragging forgotten, when ``id`` changes.

    ``legend`` maps a vertex role, an edge role or a colour to its caption. By default it lists
    the roles in use; an empty mapping hides it.
    """

    id: str
    vertices: Sequence[Vertex]
    edges: Sequence[Edge] = ()
    groups: Sequence[Group] = ()
    paths: Sequence[Path] = ()
    selection: Collection[str] = ()
    legend: Mapping[str, str] | None = None
    folded: Folded | None = None


def bare(workspace: Workspace, positions: Positions, selection: Collection[str] = ()) -> Scene:
    """The graph with its weights and permanent vertices."""
    roles: dict[str, Role] = dict.fromkeys(workspace.permanent, "permanent")
    vertices = [
        Vertex(
            name, positions[name], roles.get(name, "plain"), weight=workspace.weights.get(name, 1)
        )
        for name in workspace.graph
    ]
    edges = [Edge(one, other) for one, other in workspace.graph.edges]
    return Scene(workspace.lineage, vertices, edges, selection=selection)


@dataclass(frozen=True)
class Event:
    """A click on a vertex or group (``name``), an ``edge`` or empty space, or a finished drag.

    ``position`` is where the click fell and ``positions`` is what moved, both in canvas units.
    The editor's ``edits`` are among the ``details``.
    """

    kind: Literal["vertex", "edge", "group", "empty", "drag", "edits"]
    name: str | None = None
    edge: tuple[str, str] | None = None
    position: tuple[float, float] = (0.0, 0.0)
    positions: dict[str, tuple[float, float]] = field(default_factory=dict)
    shift: bool = False
    details: Mapping[str, Any] = field(default_factory=dict)
