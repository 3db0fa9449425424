"""Where a finer clustering stands: each of its clusters inside the outline of a coarser one."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import median

import numpy as np

from twoclub.analysis.contrast import Contrast
from twoclub.drawing.layout import Points
from twoclub.drawing.result import bodies, seats
from twoclub.drawing.result.layout import Layout
from twoclub.drawing.scene import Circle

# These radii are shares of the distance between two members of a piece.
_MEMBER, _CROSS, _ALONE, _MARGIN = 0.27, 0.4, 0.17, 0.08
_FIRST_DENSITY, _GROWTH = 0.7, 1.05
_SPOTS_PER_SQUARE, _MOST_SPOTS = 30, 12_000


@dataclass(frozen=True)
class Piece:
    """A cluster with its index, or else one vertex that is in none."""

    names: Sequence[str]
    cluster: int | None = None
    deleted: bool = False

    @property
    def radius(self) -> float:
        if self.cluster is None:
            return _CROSS if self.deleted else 1.5 * _ALONE
        return seats.reach(seats.in_cluster(len(self.names))) + seats.RIM


@dataclass(frozen=True)
class Nesting:
    """The pieces ``inside`` each coarse cluster's outline, and those that belong to none.

    It holds no graph, and so is quick to hand to a worker.
    """

    inside: Mapping[int, Sequence[Piece]]
    outside: Sequence[Piece]
    unchanged: Collection[int]

    @classmethod
    def of(cls, contrast: Contrast, outer: Layout) -> Nesting:
        """Of the vertices that the ``outer`` layout draws."""
        fine, inside = contrast.fine, defaultdict(list)
        for at, parent in enumerate(contrast.parents):
            if names := [name for name in fine.clusters[at] if name in outer.dots]:
                inside[parent if parent in outer.rings else None].append(Piece(names, at))
        for name in outer.dots:
            if fine.roles[name] != "member":
                parent = contrast.coarse.home.get(name)
                piece = Piece([name], deleted=name not in fine.home)
                inside[parent if parent in outer.rings else None].append(piece)
        by_ring = {at: pieces for at, pieces in inside.items() if at is not None}
        return cls(by_ring, inside[None], set(contrast.unchanged))


def lay_out_inside(nesting: Nesting, outer: Layout) -> tuple[Layout, dict[int, Circle]]:
    """The fine layout, and where the coarse outlines stand in it."""
    spacing = 0.7 * outer.room / seats.ROOM
    circles = [*outer.rings.values(), *(_free(each, outer, spacing) for each in nesting.outside)]
    if any(each.cluster is not None for each in nesting.outside):
        rows = np.array(circles)
        moved = np.column_stack([bodies.apart(rows[:, :2], rows[:, 2]), rows[:, 2]])
        circles = list(map(Circle._make, moved.round(2).tolist()))
    outlines = dict(zip(outer.rings, circles, strict=False))
    dots: dict[str, Circle] = {}
    rings: dict[int, Circle] = {}

    def place(piece: Piece, x: float, y: float, scale: float, usual: float) -> None:
        """No member is larger than is ``usual`` in the outer layout."""
        share = _MEMBER if piece.cluster is not None else _CROSS if piece.deleted else _ALONE
        dot = Circle(x, y, round(share * min(scale, usual / _MEMBER), 2))
        offsets = (scale * seats.in_cluster(len(piece.names))).tolist()
        dots.update((name, dot.shifted(*by)) for name, by in zip(piece.names, offsets, strict=True))
        if piece.cluster is not None:
            rings[piece.cluster] = Circle(round(x, 2), round(y, 2), round(scale * piece.radius, 2))

    for at, pieces in nesting.inside.items():
        ring, before = outlines[at], outer.rings[at]
        if at in nesting.unchanged and pieces[0].cluster is not None:
            shift, rings[pieces[0].cluster] = (ring.x - before.x, ring.y - before.y), ring
            dots |= {name: outer.dots[name].shifted(*shift) for name in pieces[0].names}
            continue
        ranked = sorted(pieces, key=lambda piece: -piece.radius)
        centres, reach = _packed(tuple(piece.radius + _MARGIN for piece in ranked))
        scale = ring.radius / (reach + _MARGIN)
        usual = median(outer.dots[name].radius for piece in pieces for name in piece.names)
        for piece, (x, y) in zip(ranked, (centres * scale).tolist(), strict=True):
            place(piece, ring.x + x, ring.y + y, scale, max(usual, 0.4 * outer.room))
    for piece, circle in zip(nesting.outside, circles[len(outlines) :], strict=True):
        if piece.cluster is None:
            dots[piece.names[0]] = circle
        else:
            place(piece, circle.x, circle.y, spacing, 0.5 * outer.room)
    return Layout(dots, rings, outer.room), outlines


def _free(piece: Piece, outer: Layout, spacing: float) -> Circle:
    """It stays where its largest vertex stood."""
    dot = max((outer.dots[name] for name in piece.names), key=lambda each: each.radius)
    if piece.cluster is not None:
        return dot._replace(radius=round(spacing * piece.radius, 2))
    return dot if piece.deleted else dot._replace(radius=min(dot.radius, _ALONE * spacing))


@lru_cache(maxsize=512)
def _packed(radii: tuple[float, ...]) -> tuple[Points, float]:
    """Centres for circles, largest first, that fill a small circle; and that one's radius."""
    if len(radii) == 1:
        return np.zeros((1, 2)), radii[0]
    reach = max(radii[0] + radii[1], math.sqrt(sum(each**2 for each in radii) / _FIRST_DENSITY))
    while (centres := _fitted(radii, reach)) is None:
        reach *= _GROWTH
    return centres, reach


def _fitted(radii: Sequence[float], reach: float) -> Points | None:
    """Each circle takes the free spot at which it fits most tightly."""
    count = min(max(_MOST_SPOTS, 8 * len(radii)), round(_SPOTS_PER_SQUARE * math.pi * reach**2))
    steps = np.arange(count)
    distances = reach * np.sqrt(steps / count)
    spots, room = distances * np.exp(1j * math.pi * (3 - 5**0.5) * steps), reach - distances
    chosen = []
    for radius in radii:
        fitting = np.where(room >= radius, room, np.inf)
        if math.isinf(fitting[at := int(fitting.argmin())]):
            return None
        chosen.append(spots[at])
        room = np.minimum(room, np.abs(spots - spots[at]) - radius)
        spots, room = spots[room >= radii[-1]], room[room >= radii[-1]]
        if not len(spots) and len(chosen) < len(radii):
            return None
    return np.column_stack([np.real(chosen), np.imag(chosen)])
