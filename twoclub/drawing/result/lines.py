"""How a result's edges are drawn: one by one, bundled into lines, or only from close up."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

import numpy as np

from twoclub.analysis.clustering import Clustering
from twoclub.drawing.colours import QUIET
from twoclub.drawing.layout import Points
from twoclub.drawing.result.layout import MAIN_DELETED
from twoclub.drawing.scene import MAX_MAPPED_EDGES, Bundle, Circle, Edge, Strand

_NEVER_BUNDLED = 24  # with so few edges between the bodies, each is drawn by itself
_MOST_BUNDLES, _MOST_BUNDLES_IN_A_CROWD, _MOST_IF_SPARSE = 190, 110, 24
_MOST_FROM_AFAR = 20_000
_SMALLEST_WITH_EDGES = 1.5  # the radius of members, below which their edges would hide them
_BENDS = np.array([0, 0.14, -0.14, 0.28, -0.28, 0.46, -0.46])
_STEPS = np.linspace(0, 1, 15)[:, None]
_OBSTACLES = 90

_End = int | str  # a cluster by its index, or a vertex that is in none


@dataclass
class Lines:
    """``strands`` style the ``edges``, in their order.

    ``shown`` counts the input's edges that are drawn from afar, by themselves or in a bundle. Of
    the others, ``loose`` counts those that touch no cluster.
    """

    edges: list[Edge] = field(default_factory=list)
    strands: list[Strand] = field(default_factory=list)
    bundles: list[Bundle] = field(default_factory=list)
    shown: int = 0
    loose: int = 0

    def add(self, edges: list[Edge], ink: str, opacity: float, close_up: bool = False) -> None:
        """Those past the limit of a picture are left out."""
        edges = edges[: MAX_MAPPED_EDGES - len(self.edges)]
        if not edges:
            return
        role = edges[0].role
        width = 2.6 if role == "inserted" else 1.4 if opacity > 0.6 else 1.0
        self.strands.append(
            Strand(len(edges), ink, round(opacity, 2), width, role == "removed", close_up)
        )
        self.edges += edges
        self.shown += 0 if close_up or role == "inserted" else len(edges)


def lines_of(
    clustering: Clustering,
    dots: Mapping[str, Circle],
    rings: Mapping[int, Circle],
    ink_of: Callable[[int], str],
    sparse: bool = False,
) -> Lines:
    """Without ``rings`` the clusters do not stand apart, and every edge is drawn by itself.

    A ``sparse`` picture has only the main lines between its bodies.
    """
    inside, between, hanging, outside = _sorted_edges(clustering, dots)
    lines = Lines()
    crossing = [edge for edges in between.values() for edge in edges]
    bundled = bool(rings) and len(crossing) + len(outside) > _NEVER_BUNDLED
    inserted = [Edge(*ends, "inserted") for ends in clustering.inserted if dots.keys() >= {*ends}]
    lines.add(inserted, "aside", 1.0)
    if sparse and bundled:
        outside, hanging = [*outside, *hanging], []
    lines.add(hanging, "edge", 0.55)
    # Clusters that look alike share a strand, so that a thousand of them are painted at once.
    strands: dict[tuple[str, float, bool], list[Edge]] = defaultdict(list)
    room = _MOST_FROM_AFAR
    for at, edges in sorted(inside.items()):
        members = clustering.clusters[at]
        tiny = bool(rings) and dots[edges[0].source].radius < _SMALLEST_WITH_EDGES
        close_up = tiny or (bool(rings) and len(edges) > room)
        room -= 0 if close_up else len(edges)
        opacity = min(0.7, 0.95 / (len(edges) / len(members)) ** 0.75)
        strands[ink_of(at), max(0.03, round(opacity, 1 + (opacity < 0.15))), close_up] += edges
    for (ink, opacity, close_up), edges in sorted(strands.items(), key=lambda item: item[0][2]):
        lines.add(edges, ink, opacity, close_up)
    loose = len(crossing) + len(outside)
    faint = 0.3 if bundled else max(0.04, min(0.7, 4.5 / math.sqrt(loose or 1)))
    for role, ink, boost in (None, "edge", 1), ("removed", "deleted", 2):
        edges = [edge for edge in (*crossing, *outside) if edge.role == role]
        lines.add(edges, ink, min(1.0, boost * faint), close_up=bundled)
    if bundled:
        circles: dict[_End, Circle] = dict([*dots.items(), *rings.items()])
        lines.bundles = _bundles(clustering, between, circles, ink_of, sparse)
        lines.loose = sum(clustering.roles[edge.source] != "member" for edge in outside)
        lines.shown += sum(bundle.edges for bundle in lines.bundles)
    return lines


def _sorted_edges(
    clustering: Clustering, drawn: Collection[str]
) -> tuple[dict[int, list[Edge]], dict[tuple[_End, _End], list[Edge]], list[Edge], list[Edge]]:
    """Those inside each cluster; those into a cluster from elsewhere, by their two ends; those on
    which a vertex that is left alone hung; and the rest."""
    real, hosts = clustering.real, clustering.hosts
    end_of: dict[str, _End] = {
        name: at if (at := clustering.home.get(name, real)) < real else name for name in drawn
    }
    removed = {*clustering.removed, *(edge[::-1] for edge in clustering.removed)}
    inside: dict[int, list[Edge]] = defaultdict(list)
    between: dict[tuple[_End, _End], list[Edge]] = defaultdict(list)
    hanging: list[Edge] = []
    outside: list[Edge] = []
    for one, other in clustering.graph.edges:
        first, second = end_of.get(one), end_of.get(other)
        if first is None or second is None:
            continue
        edge = Edge(one, other, "removed" if removed and (one, other) in removed else None)
        if isinstance(first, str) and isinstance(second, str):
            (hanging if hosts.get(one) == other or hosts.get(other) == one else outside).append(
                edge
            )
        elif first == second and isinstance(first, int):
            (outside if edge.role else inside[first]).append(edge)
        elif isinstance(second, str) or (isinstance(first, int) and first < second):
            between[second, first].append(edge)
        else:
            between[first, second].append(edge)
    return inside, between, hanging, outside


def _bundles(
    clustering: Clustering,
    between: Mapping[tuple[_End, _End], list[Edge]],
    circles: Mapping[_End, Circle],
    ink_of: Callable[[int], str],
    sparse: bool,
) -> list[Bundle]:
    """The weightiest: short ones of many edges, of large clusters, and of main deleted vertices."""
    main, sizes = set(clustering.prominent[:MAIN_DELETED]), clustering.sizes

    def weight(ends: tuple[_End, _End]) -> float:
        factors = (
            math.sqrt(sizes[end]) if isinstance(end, int) else 1 + 9 * (end in main) for end in ends
        )
        length = math.dist(circles[ends[0]][:2], circles[ends[1]][:2])
        return math.sqrt(len(between[ends]) / (length + 30)) * math.prod(factors)

    crowd = sparse or len(between) > 2 * _MOST_BUNDLES
    chosen = sorted(between, key=weight, reverse=True)
    chosen = chosen[
        : _MOST_IF_SPARSE if sparse else _MOST_BUNDLES_IN_A_CROWD if crowd else _MOST_BUNDLES
    ]
    if not chosen:
        return []
    large = sorted(circles, key=lambda end: -circles[end].radius)
    obstacles = [end for end in large if isinstance(end, int) or end not in clustering.home]
    curves, crossings = _curves(chosen, circles, obstacles[:_OBSTACLES])
    most = max(4, *(len(between[ends]) for ends in chosen))
    found, widest = [], 2.0 if crowd else 3.6
    for ends, curve, crosses in zip(chosen, curves, crossings, strict=True):
        edges, cluster = between[ends], ends[1]
        assert isinstance(cluster, int)
        is_cut = edges[0].role == "removed"
        share = math.sqrt(len(edges) / most)
        opacity = (0.32 + 0.5 * share) * (0.55 if crosses else 1)
        ink, width = "deleted" if is_cut else ink_of(cluster), round(0.4 + widest * share**1.5, 2)
        ink = "edge" if ink == QUIET else ink  # which would be too pale for a thin line
        found.append(Bundle(curve, len(edges), edges[0][:2], ink, round(opacity, 2), width, is_cut))
    return found[::-1]


def _curves(
    chosen: list[tuple[_End, _End]], circles: Mapping[_End, Circle], obstacles: list[_End]
) -> tuple[list[list[tuple[float, float]]], list[bool]]:
    """For each pair the straightest arc, from rim to rim, that crosses least of anything else."""
    starts, ends = (np.array([circles[pair[side]] for pair in chosen]) for side in (0, 1))
    way = (ends - starts)[:, None, :2]
    control = starts[:, None, :2] + way / 2 + _BENDS[:, None] * way[..., ::-1] * [1, -1]

    def on_rim(own: Points) -> Points:
        out = control - own[:, None, :2]
        scale = own[:, None, 2] / np.maximum(np.linalg.norm(out, axis=2), 1e-9)
        rim: Points = own[:, None, :2] + out * scale[..., None]
        return rim

    first, last = on_rim(starts), on_rim(ends)
    # Between the rims, with the same bulge in proportion.
    chord = last - first
    middle = first + chord / 2 + _BENDS[:, None] * chord[..., ::-1] * [1, -1]
    parts = (1 - _STEPS) ** 2, 2 * _STEPS * (1 - _STEPS), _STEPS**2
    points = sum(w * p[:, :, None] for w, p in zip(parts, (first, middle, last), strict=True))
    points = np.asarray(points, np.float32)
    hits = np.zeros(points.shape[:2])
    for end in obstacles:
        x, y, radius = circles[end]
        within = (points[..., 0] - x) ** 2 + (points[..., 1] - y) ** 2 < (radius + 3) ** 2
        foreign = np.array([end not in pair for pair in chosen])
        hits += foreign[:, None] * (within.any(axis=2) + 0.25 * within.sum(axis=2))
    drawn = np.array(list(circles.values()))
    low, high = (drawn[:, :2] - drawn[:, 2:]).min(axis=0), (drawn[:, :2] + drawn[:, 2:]).max(axis=0)
    hits += 100 * ((points < low) | (points > high)).any(axis=(2, 3)) * (_BENDS != 0)
    best = (hits + 1.6 * np.abs(_BENDS)).argmin(axis=1)
    rows = np.arange(len(chosen))
    curves = points[rows, best].astype(float).round(1).tolist()
    bent = (_BENDS[best] != 0).tolist()
    found = [
        [(x, y) for x, y in (c if b else (c[0], c[-1]))] for c, b in zip(curves, bent, strict=True)
    ]
    return found, (hits[rows, best] > 0).tolist()
