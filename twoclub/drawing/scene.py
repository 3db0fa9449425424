"""What a picture shows, and what the user did in it."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import networkx as nx

from twoclub.core.workspace import Positions, Workspace
from twoclub.teaching.terms import role_letters

MAX_VERTICES = 2_000
MAX_EDGES = 20_000
# A picture of clusters that stand apart holds more, since most edges show only from close up.
MAX_MAPPED, MAX_MAPPED_EDGES = 12_000, 50_000

Role = Literal["plain", "permanent", "deleted", "alone", "aside", "merged", "p4", "faded"]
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


class Circle(NamedTuple):
    x: float
    y: float
    radius: float

    def shifted(self, across: float, down: float) -> Circle:
        """The same circle elsewhere."""
        return Circle(round(self.x + across, 2), round(self.y + down, 2), self.radius)


@dataclass(frozen=True)
class Vertex:
    """``colour`` is ``#rrggbb``. ``badge`` is a letter or two at the vertex's shoulder.

    ``highlighted`` adds the P4's ring to any role. ``label`` replaces the name in the picture,
    and ``size`` multiplies the radius.
    In a scene with an overview it has a ``radius`` in canvas units instead. There it fades
    if ``minor``, nearly vanishes if ``dimmed``, and is only outlined if ``hollow``.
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
    radius: float = 0.0
    minor: bool = False
    dimmed: bool = False
    hollow: bool = False


class Edge(NamedTuple):
    """Without a role, an edge is faint if an end is out of the graph, and otherwise plain."""

    source: str
    target: str
    role: EdgeRole | None = None


@dataclass(frozen=True)
class Group:
    """An outline behind its members. Clicks report ``name``; ``label`` replaces it on show.

    In a scene with an overview, the outline is the ``ring``, and the first member is the hub. A
    ``ghost`` is a cluster of another result, and is only a dashed line.
    """

    name: str
    members: Collection[str]
    colour: str = PALETTE[0]
    label: str | None = None
    ring: Circle | None = None
    ghost: bool = False
    dimmed: bool = False


@dataclass(frozen=True)
class Path:
    """A broad band along some vertices, in the P4's colour unless another is given."""

    vertices: Sequence[str]
    colour: str | None = None


class Strand(NamedTuple):
    """The look of so many of a scene's edges. An ink is a colour, or the name of a theme's."""

    edges: int
    ink: str
    opacity: float
    width: float
    dashed: bool
    close_up: bool


class Bundle(NamedTuple):
    """One line that stands for so many edges, among them the ``example``. It ends at a cluster."""

    points: Sequence[tuple[float, float]]
    edges: int
    example: tuple[str, str]
    ink: str
    opacity: float
    width: float
    dashed: bool


@dataclass(frozen=True)
class Overview:
    """All that a painter needs for the picture of a result, beside the vertices and groups.

    The ``strands`` divide up the scene's edges in their order. Those that are ``close_up`` replace
    the ``bundles`` on zooming in, or where a vertex is selected. Labels get room in this order: the
    ``titles`` of groups, then the vertices in ``labels``. Titles and the first ``insisted`` labels
    may stand off at the end of a line; the others are left out where there is no room.
    """

    strands: Sequence[Strand]
    bundles: Sequence[Bundle]
    titles: Sequence[str]
    labels: Sequence[str]
    insisted: int
    caption: str


@dataclass(frozen=True)
class Scene:
    """The view is fitted anew, and dragging forgotten, when ``id`` changes.

    ``legend`` maps a vertex role, an edge role or a colour to its caption. By default it lists
    the roles in use; an empty mapping hides it. If it is ``fixed``, no vertex can be dragged.
    """

    id: str
    vertices: Sequence[Vertex]
    edges: Sequence[Edge] = ()
    groups: Sequence[Group] = ()
    paths: Sequence[Path] = ()
    selection: Collection[str] = ()
    legend: Mapping[str, str] | None = None
    overview: Overview | None = None
    fixed: bool = False

    def circles(self) -> list[Circle]:
        """Those of the vertices and the outlines."""
        rings = [group.ring for group in self.groups if group.ring]
        return [*rings, *(Circle(*each.position, each.radius) for each in self.vertices)]


def with_path(scene: Scene, path: Sequence[str], lettered: bool = False) -> Scene:
    """The scene with a band along the path, whose vertices may be ``lettered`` as in a P4."""
    names = {vertex.name for vertex in scene.vertices}
    if not names.issuperset(path):
        return scene
    badges = dict(zip(path, role_letters(names) if lettered else (), strict=False))
    vertices = [
        replace(vertex, highlighted=True, badge=badges.get(vertex.name))
        if vertex.name in path
        else vertex
        for vertex in scene.vertices
    ]
    legend = None if scene.legend is None else {**scene.legend, "p4": "on the path"}
    return replace(scene, vertices=vertices, paths=[Path(path)], legend=legend)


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
class CanvasEvent:
    """A click on a vertex or group (``name``), an ``edge`` or empty space, or a finished drag.

    ``positions`` is what moved, in canvas units. The editor's ``edits`` are among the ``details``.
    """

    kind: Literal["vertex", "edge", "group", "empty", "drag", "edits"]
    name: str | None = None
    edge: tuple[str, str] | None = None
    positions: dict[str, tuple[float, float]] = field(default_factory=dict)
    details: Mapping[str, Any] = field(default_factory=dict)
