"""Where to draw vertices, in canvas units: y points down and neighbours are about 100 apart."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree

from twoclub.core.workspace import Positions
from twoclub.drawing.scene import MAX_VERTICES

Points = NDArray[np.float64]

EDGE_LENGTH = 100.0
_CLEARANCE = 55.0  # between the centres of two vertices
_ASPECT = 1.5


def positions(graph: nx.Graph, known: Mapping[str, tuple[float, float]] | None = None) -> Positions:
    """A place for every vertex. Those in ``known`` stay where they are."""
    placed = {name: place for name, place in (known or {}).items() if name in graph}
    rest = [name for name in graph if name not in placed]
    if not rest:
        return placed
    order = {name: at for at, name in enumerate(rest)}
    parts = [
        sorted(part, key=order.__getitem__)
        for part in nx.connected_components(graph.subgraph(rest) if placed else graph)
    ]
    parts.sort(key=lambda part: (-len(part), order[part[0]]))
    drawings = [connected(graph, part) for part in parts]
    points = np.vstack(packed(drawings, [np.zeros(len(part)) for part in parts]))
    if placed:
        points[:, 0] += max(x for x, _ in placed.values()) + EDGE_LENGTH
        points[:, 1] += min(y for _, y in placed.values())
    placed |= named([name for part in parts for name in part], points)
    return {name: placed[name] for name in graph}


def completed(graph: nx.Graph, placed: Positions) -> Positions:
    """The places, with the graph's other vertices in a block below them."""
    rest = [name for name in graph if name not in placed]
    left = min((x for x, _ in placed.values()), default=0.0)
    top = max((y for _, y in placed.values()), default=0.0) + _CLEARANCE
    rows, columns = np.divmod(np.arange(len(rest)), max(1, round(2 * math.sqrt(len(rest)))))
    return placed | named(rest, np.column_stack([columns, rows]) * _CLEARANCE / 2 + [left, top])


def named(names: Sequence[str], points: Points) -> Positions:
    """The rows of ``points`` as positions."""
    return {name: (x, y) for name, (x, y) in zip(names, points.round(1).tolist(), strict=True)}


def connected(graph: nx.Graph, names: Sequence[str]) -> Points:
    """Lay out a connected set of vertices around the origin, wider than high."""
    if len(names) <= 2:
        row: Points = (np.arange(len(names))[:, None] - (len(names) - 1) / 2) * [[EDGE_LENGTH, 0.0]]
        return row
    if len(names) > MAX_VERTICES:
        return sunflower(len(names), _CLEARANCE)  # only ever exported, never drawn whole
    matrix = nx.to_scipy_sparse_array(graph, list(names), weight=None, dtype=float).tocsr()
    points = by_distance(shortest_path(_edge_lengths(matrix), directed=False))
    # A dense graph needs more room than its short distances ask for.
    nearest = KDTree(points).query(points, k=2)[0][:, 1]
    points *= np.clip(_CLEARANCE / max(float(np.median(nearest)), 1e-9), 1.0, 6.0)
    return separated(points, np.full(len(names), _CLEARANCE / 2))


def sunflower(count: int, spacing: float) -> Points:
    """Points that fill a disc evenly from its centre outwards, about ``spacing`` apart."""
    turn = np.arange(count) * math.pi * (3 - math.sqrt(5))
    radius = 0.6 * spacing * np.sqrt(np.arange(count) + 0.5)
    return np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])


def _edge_lengths(edges: csr_array) -> csr_array:
    """Edges inside a dense group are shorter than those between groups, so that groups show."""
    rows, columns = edges.nonzero()
    shared = np.asarray((edges @ edges)[rows, columns]).ravel() + 2
    degree = np.asarray(edges.sum(axis=1)).ravel() + 1
    overlap = shared / np.sqrt(degree[rows] * degree[columns])
    return csr_array((EDGE_LENGTH * (1.5 - overlap), (rows, columns)), shape=edges.shape)


def by_distance(distances: Points, rounds: int = 250) -> Points:
    """Points whose distances are close to the given ones.

    Stress majorization (Gansner, Koren and North, 2004) from a start by pivot MDS (Brandes and
    Pich, 2006).
    """
    count = len(distances)
    rng = np.random.default_rng(0)
    squares = distances[:, rng.permutation(count)[:50]] ** 2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    start = np.linalg.svd(centred, full_matrices=False)[0][:, :2]
    start = start / np.abs(start).max() + rng.normal(scale=0.02, size=(count, 2))
    points = (start * distances.max() / 2).astype(np.float32)
    target = distances.astype(np.float32)
    np.fill_diagonal(target, np.inf)
    pull, push = target**-2, 1 / target
    total = pull.sum(1, keepdims=True)
    for _ in range(min(rounds, max(25, int(6e7 / count**2)))):
        x, y = points[:, :1], points[:, 1:]
        ratio = push / np.sqrt((x - x.T) ** 2 + (y - y.T) ** 2 + np.float32(1e-3))
        np.fill_diagonal(ratio, 0)
        moved = ((pull - ratio) @ points + ratio.sum(1, keepdims=True) * points) / total
        points = 0.1 * points + 0.9 * moved
    level: Points = (points - points.mean(0)).astype(np.float64)
    axes: Points = np.linalg.svd(level, full_matrices=False)[2]
    return level @ axes.T


def separated(points: Points, radii: Points, rounds: int = 60) -> Points:
    """Push overlapping discs apart."""
    points = points + np.random.default_rng(0).normal(scale=0.01, size=points.shape)
    for _ in range(rounds):
        one, other = _close_pairs(points, radii)
        apart = points[one] - points[other]
        length = np.linalg.norm(apart, axis=1)
        overlap = np.maximum(radii[one] + radii[other] - length, 0)
        if not (overlap > 1).any():
            break
        shove = apart * (overlap / length)[:, None]
        share = (radii[other] ** 2 / (radii[one] ** 2 + radii[other] ** 2))[:, None]
        np.add.at(points, one, shove * share)
        np.add.at(points, other, -shove * (1 - share))
    return points


def _close_pairs(points: Points, radii: Points) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The pairs of discs that may overlap. Each disc looks only for smaller ones."""
    found = KDTree(points).query_ball_point(points, 2 * radii, return_sorted=False)
    one = np.repeat(np.arange(len(points)), [len(near) for near in found])
    other = np.fromiter(itertools.chain.from_iterable(found), np.intp, len(one))
    once = (radii[one] > radii[other]) | ((radii[one] == radii[other]) & (one < other))
    return one[once], other[once]


def packed(parts: Sequence[Points], radii: Sequence[Points]) -> list[Points]:
    """Shift drawings of discs into rows, so that none overlaps another."""
    lows = [(part - size[:, None]).min(axis=0) for part, size in zip(parts, radii, strict=True)]
    boxes = [
        (part + size[:, None]).max(axis=0) - low + EDGE_LENGTH
        for part, size, low in zip(parts, radii, lows, strict=True)
    ]

    def corners(width: float) -> Points:
        left = top = row_height = 0.0
        found = []
        for part_width, part_height in boxes:
            if left and left + part_width > width:
                left, top, row_height = 0.0, top + row_height, 0.0
            found.append((left, top))
            left, row_height = left + part_width, max(row_height, part_height)
        return np.array(found)

    square = math.sqrt(sum(width * height for width, height in boxes))
    tries = [corners(square * stretch) for stretch in (1.0, 1.2, 1.4, 1.6, 1.9)]
    best = min(tries, key=lambda tried: float(((tried + boxes) / [_ASPECT, 1]).max()))
    return [part - low + corner for part, low, corner in zip(parts, lows, best, strict=True)]
