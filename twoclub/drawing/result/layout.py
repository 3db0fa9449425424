"""Where everything stands when the clusters are apart.

Each cluster is one round body, and so is each deleted vertex with those that it left alone. The
units are pixels of a picture that is 900 wide, so that room can be kept for labels.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from twoclub.analysis.clustering import Clustering
from twoclub.drawing.colours import COLOURED
from twoclub.drawing.layout import Points
from twoclub.drawing.result import bodies, naming, seats
from twoclub.drawing.scene import MAX_MAPPED, Circle

MAIN_DELETED = 10  # these stay large in a crowd, and room is kept for their names
_FRAME = np.array([900.0, 610.0])
_FILLED, _FILLED_WITH_GAPS = 0.49, 0.74  # the share of the frame that bodies and labels cover
_WIDEST_SPACING = 78.0
_CROWD = 220  # vertices; among more, small clusters and minor deleted vertices shrink
# In other clusters, and in the small ones of a crowd, members sit by degree alone.
_SEATED_CLUSTERS, _SEATED_MEMBERS = 40, 300
_MEMBER, _ALONE = 0.165, 0.1  # radii, as shares of the spacing
_SCATTERED = (
    70.0  # if vertices were so far from their new bodies on average, a layout starts afresh
)
_BETWEEN_OUTSIDERS = 0.12  # the pull of an edge between two vertices that are in no cluster


@dataclass(frozen=True)
class Layout:
    """The ``dots`` of the vertices that are drawn, and the ``rings`` of the clusters by index.

    Every vertex has ``room`` for that radius.
    """

    dots: Mapping[str, Circle]
    rings: Mapping[int, Circle]
    room: float

    def fields(self, clustering: Clustering) -> dict[str, Any]:
        """Plain data, as ``Look.layouts`` holds it."""
        dots = {name: list(dot) for name, dot in self.dots.items()}
        rings = {str(at): list(ring) for at, ring in self.rings.items()}
        return {"of": clustering.digest, "room": self.room, "dots": dots, "rings": rings}


def saved(fields: Mapping[str, Any] | None, clustering: Clustering) -> Layout | None:
    """The layout that was saved, if it is one of this very clustering."""
    if fields is None or fields["of"] != clustering.digest:
        return None
    dots = {name: Circle(*dot) for name, dot in fields["dots"].items() if name in clustering.graph}
    listed = ((at, fields["rings"].get(str(at))) for at in range(clustering.real))
    rings = {at: Circle(*ring) for at, ring in listed if ring}
    members = (name for name in dots if clustering.roles[name] == "member")
    whole = {clustering.home[name] for name in members} == rings.keys()
    return Layout(dots, rings, fields["room"]) if whole else None


@dataclass(frozen=True)
class _Body:
    """Its sizes are shares of the spacing. A body that is no ``cluster`` has its centre first."""

    names: list[str]
    cluster: int | None
    seats: Points
    dots: Points
    radius: float
    label_width: float


def lay_out(
    clustering: Clustering, earlier: Layout | None = None, wanted: Collection[str] = ()
) -> Layout:
    """Things stay near their ``earlier`` places. Past ``MAX_MAPPED``, the ``wanted`` are drawn."""
    groups = _groups(clustering, wanted)
    if not groups:
        return Layout({}, {}, 1.0)
    shrink = max(0.5, min(1.0, (_CROWD / sum(map(len, groups))) ** 0.4))
    found = _bodies(clustering, groups, shrink)
    radii, widths = np.array([(body.radius, body.label_width) for body in found]).T
    labelled = float(widths.sum()) * bodies.LABEL_HEIGHT
    area = max(_FILLED * float(_FRAME.prod()) - labelled, 0.2 * float(_FRAME.prod()))
    spacing = min(_WIDEST_SPACING, math.sqrt(area / math.pi / float((radii**2).sum())))
    radii = radii * spacing
    covered = math.pi * float((radii**2).sum())
    half = _FRAME / 2 * min(1.0, math.sqrt((covered + labelled) / _FILLED / _FRAME.prod()))
    # The gap at which the bodies spread over the whole frame.
    spare = (_FILLED_WITH_GAPS / _FILLED - 1) * (covered + labelled) / math.pi
    gap = 2 * (math.sqrt(radii.sum() ** 2 + len(radii) * spare) - radii.sum()) / len(radii)
    body_of = {name: at for at, body in enumerate(found) for name in body.names}
    links = _links(clustering, body_of, found)
    start = None if earlier is None else _earlier_centres(found, earlier)
    centres = bodies.placed(bodies.Bodies(radii, widths, links), half, gap, start)
    dots: dict[str, Circle] = {}
    rings, seated = {}, _SEATED_CLUSTERS if shrink > 0.7 else COLOURED
    for at, body in enumerate(found):
        own = body.seats
        if body.cluster is not None:
            rings[body.cluster] = Circle(*np.append(centres[at], radii[at]).round(2).tolist())
            if body.cluster < seated and len(body.names) <= _SEATED_MEMBERS:
                size = seats.reach(own) / max(seats.reach(seats.in_cluster(len(own))), 1e-9)
                own = size * _seated(clustering, body.names, body_of, centres - centres[at])
        rows = np.column_stack([centres[at] + own * spacing, body.dots * spacing]).round(2)
        dots.update(zip(body.names, map(Circle._make, rows.tolist()), strict=True))
    return Layout(dots, rings, round(seats.ROOM * spacing * shrink, 2))


def dragged(before: Layout, clustering: Clustering, name: str, x: float, y: float) -> Layout:
    """A member moves within its outline, and takes its cluster along if dropped outside.

    A deleted vertex takes along those that it left alone. Whatever is in the way gives way.
    """
    if name not in before.dots:
        return before
    dot, ring = before.dots[name], before.rings.get(clustering.home.get(name, -1))
    stays = ring is not None and math.dist((x, y), ring[:2]) <= ring.radius - dot.radius
    if stays or name in clustering.hosts:
        return replace(before, dots={**before.dots, name: dot._replace(x=x, y=y)})
    groups = [[each for each in group if each in before.dots] for group in _all_groups(clustering)]
    groups = [group for group in groups if group]
    circles = np.array([_around(before, clustering, group) for group in groups])
    moved = next(at for at, group in enumerate(groups) if name in group)
    centres = circles[:, :2].copy()
    centres[moved] += x - dot.x, y - dot.y
    shifts = (bodies.apart(centres, circles[:, 2], fixed=moved) - circles[:, :2]).round(2).tolist()
    dots: dict[str, Circle] = {}
    rings = {}
    for group, shift in zip(groups, shifts, strict=True):
        dots |= {each: before.dots[each].shifted(*shift) for each in group}
        if (at := clustering.home.get(group[0], -1)) in before.rings:
            rings[at] = before.rings[at].shifted(*shift)
    return Layout(dots, rings, before.room)


def _around(drawn: Layout, clustering: Clustering, group: list[str]) -> Circle:
    if (ring := drawn.rings.get(clustering.home.get(group[0], -1))) is not None:
        return ring._replace(radius=ring.radius + 0.05)
    centre, dots = drawn.dots[group[0]], (drawn.dots[name] for name in group)
    return centre._replace(radius=max(math.dist(centre[:2], dot[:2]) + dot.radius for dot in dots))


def _all_groups(clustering: Clustering) -> list[list[str]]:
    """The clusters, each deleted vertex with those that hung on it, and the others left alone."""
    deleted = {name: [name] for name in clustering.prominent}
    for name, host in clustering.hosts.items():
        deleted[host].append(name)
    alone = (name for name, role in clustering.roles.items() if role == "alone")
    unhosted = ([name] for name in alone if name not in clustering.hosts)
    return [*clustering.clusters[: clustering.real], *deleted.values(), *unhosted]


def _groups(clustering: Clustering, wanted: Collection[str]) -> list[list[str]]:
    """Those that are drawn. Past the limit, clusters get three quarters of the room."""
    groups = _all_groups(clustering)
    if sum(map(len, groups)) <= MAX_MAPPED:
        return groups
    kept, room = [], MAX_MAPPED * 3 // 4
    for at, group in enumerate(groups):
        room += MAX_MAPPED // 4 * (at == clustering.real)
        needed = [name for name in group if name in wanted]
        is_main = at < COLOURED or clustering.real <= at < clustering.real + MAIN_DELETED
        if len(group) > (room // 2 if is_main else room):
            group = group[: max(2, room // 2)] if is_main or needed else []
        if group := list(dict.fromkeys([*group, *needed])):
            kept.append(group)
            room -= len(group)
    return kept


def _bodies(clustering: Clustering, groups: list[list[str]], shrink: float) -> list[_Body]:
    near, roles = clustering.graph.adj, clustering.roles
    texts = naming.Texts(clustering.graph)
    main = set(clustering.prominent[:MAIN_DELETED])
    most_edges = max([len(near[name]) for name in main] + [1])
    # In a crowd the main things would be specks, unless they grew as the spacing shrank.
    main_size = max(1.0, math.sqrt(sum(map(len, groups)) / _CROWD / 1.6))

    @cache
    def cluster(count: int, is_main: bool) -> tuple[Points, Points, float]:
        size = main_size**0.45 if is_main else shrink
        own, dots = size * seats.in_cluster(count), np.full(count, size * _MEMBER)
        dots *= 1 + 0.9 * (1 - shrink)  # in a crowd there are few labels to leave room for
        dots[0] *= 1.35
        return own, dots, seats.reach(own) + size * seats.RIM

    @cache
    def deleted(edges: int, alone: int, is_main: bool) -> tuple[Points, Points, float]:
        cross = 0.11 + 0.23 * math.sqrt(edges / most_edges)
        cross *= main_size if is_main else (1 + shrink) / 2
        cross = max(cross, min(0.19, 0.05 * main_size))
        own = np.vstack([np.zeros(2), shrink * seats.around(alone, cross / shrink)])
        radius = max(0.42 * shrink, cross * 1.15, seats.reach(own) + 1.3 * shrink * _ALONE)
        return own, np.array([cross, *[shrink * _ALONE] * alone]), radius

    found, cut_off = [], (np.zeros((1, 2)), np.array([shrink * _ALONE]), 0.36 * shrink)
    for group in groups:
        first, at = group[0], clustering.home.get(group[0], -1)
        if roles[first] == "member":
            width = naming.width(texts.title(first, len(group)), title=True) if at < COLOURED else 0
            found.append(_Body(group, at, *cluster(len(group), at < COLOURED), width))
        elif roles[first] == "deleted":
            width = naming.width(texts.short(first)) if first in main else 0
            shape = deleted(len(near[first]), len(group) - 1, first in main)
            found.append(_Body(group, None, *shape, width))
        else:
            found.append(_Body(group, None, *cut_off, 0))
    return found


def _links(clustering: Clustering, body_of: Mapping[str, int], found: list[_Body]) -> csr_array:
    drawn = (ends for ends in clustering.graph.edges if ends[0] in body_of and ends[1] in body_of)
    pairs = np.array([body_of[name] for ends in drawn for name in ends], int).reshape(-1, 2)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    edges = csr_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(found), len(found)))
    links = (edges + edges.T).tocoo()
    outsider = np.array([body.cluster is None for body in found])
    weak = outsider[links.row] & outsider[links.col]
    links.data = np.sqrt(links.data) * np.where(weak, _BETWEEN_OUTSIDERS, 1)
    return links.tocsr()


def _earlier_centres(found: list[_Body], earlier: Layout) -> Points | None:
    """None if the two have too little in common for one to grow out of the other."""
    known = [
        [earlier.dots[name][:2] for name in body.names if name in earlier.dots] for body in found
    ]
    if sum(map(bool, known)) < 0.9 * len(found):
        return None
    means = [
        [sum(side) / len(side) for side in zip(*each, strict=True)] or [0, 0] for each in known
    ]
    ways = [
        math.dist(mean, place) for mean, each in zip(means, known, strict=True) for place in each
    ]
    return np.array(means, float) if sum(ways) / len(ways) < _SCATTERED else None


def _seated(
    clustering: Clustering, members: list[str], body_of: Mapping[str, int], ways: Points
) -> Points:
    row_of = {name: row for row, name in enumerate(members)}
    adjacent, pulls = np.zeros((len(members), len(members))), np.zeros((len(members), 2))
    for name, row in row_of.items():
        adjacent[row, [row_of[x] for x in clustering.edited.adj[name] if x in row_of]] = 1
        outside = ways[
            [body_of[x] for x in clustering.graph.adj[name] if x in body_of and x not in row_of]
        ]
        if len(outside):
            pulls[row] = (outside / np.maximum(np.hypot(*outside.T), 1e-9)[:, None]).mean(axis=0)
    return seats.seated(adjacent, pulls)
