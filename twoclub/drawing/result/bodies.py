"""Places round bodies in a frame, so that linked ones are close and no two overlap.

A body can carry a label above it, for which room is kept. Apart from the first few bodies, the time
grows about linearly.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra
from scipy.spatial import KDTree

from twoclub.drawing import layout
from twoclub.drawing.layout import Points

LABEL_HEIGHT = 19.0
_LEADING = 90  # bodies that are placed by their distances; the others follow those near them
_LARGE = 40  # circles that are checked against all others, so that the rest need look only nearby
_ROUNDS, _FEWER_ROUNDS_FROM, _SETTLING_ROUNDS = 60, 400, 15
_ROUNDS_PER_LOOK = 5
_PULL = 0.22  # the share of the way to its neighbours that a body moves in the first round
_EVEN_SPREAD = 0.54  # the standard deviation in a frame that is evenly full, as a share of its half
_CORNERS = 5  # the frame is a superellipse with this exponent

_Pairs = tuple[NDArray[np.intp], NDArray[np.intp]]


@dataclass(frozen=True)
class Bodies:
    """``links`` is symmetric, and says how strongly two belong together. A label may be 0 wide."""

    radii: Points
    label_widths: Points
    links: csr_array


def placed(bodies: Bodies, half: Points, gap: float, earlier: Points | None = None) -> Points:
    """Centres around the origin, about ``gap`` apart, within ``half`` the frame if they fit.

    They stay near their ``earlier`` centres, if they have such.
    """
    if len(bodies.radii) < 2:
        return np.zeros((len(bodies.radii), 2))
    padded = bodies.radii + gap / 2
    centres = _spread(_by_links(bodies), padded**2, half) if earlier is None else earlier
    centres = centres + np.random.default_rng(0).normal(scale=0.05, size=centres.shape)
    circles = _Circles(padded, bodies)
    strength = np.asarray(bodies.links.sum(axis=1)).reshape(-1, 1)
    # Small bodies go to large ones, and not the other way round.
    agility = (strength > 0) * np.minimum(1, np.median(padded) / padded)[:, None]
    rounds = _ROUNDS if len(centres) < _FEWER_ROUNDS_FROM else _ROUNDS // 2
    # In a crowd the pulls add up, and would crush the middle.
    first_pull = _PULL * min(1.0, (120 / len(centres)) ** 0.6) * (1 if earlier is None else 0.25)
    for at in range(rounds):
        pull = first_pull * max(0.0, 1 - 1.6 * at / rounds)
        way = bodies.links @ centres / np.maximum(strength, 1e-9) - centres
        step = pull * agility * way
        centres = centres + step / np.maximum(1, np.hypot(*step.T) / padded)[:, None]
        centres = _stretched(centres, padded, half) if pull else centres
        centres = _inside(circles.pushed(centres, look=at % _ROUNDS_PER_LOOK == 0), bodies, half)
    circles = _Circles(bodies.radii + gap / 4, bodies)
    for at in range(_SETTLING_ROUNDS):
        centres = circles.pushed(centres, look=at % _ROUNDS_PER_LOOK == 0)
    return apart(centres, bodies.radii + gap / 16, labelled=bodies)


def apart(
    centres: Points, radii: Points, fixed: int | None = None, labelled: Bodies | None = None
) -> Points:
    """Move the bodies, all but one that is ``fixed``, until none overlap, and off any labels."""
    bare, circles = _Circles(radii), _Circles(radii * 1.02, labelled, fixed)
    centres = centres + np.random.default_rng(1).normal(scale=1e-3, size=centres.shape)
    anchor, tries = 0.0 if fixed is None else centres[fixed].copy(), 0
    patience = 6 if len(radii) < _FEWER_ROUNDS_FROM or fixed is not None else 2
    while True:
        if not len(bare.near(centres, 0.0)[0]):
            return centres
        for at in range(_ROUNDS_PER_LOOK):
            centres = circles.pushed(centres, look=at == 0)
        tries += 1
        if tries > patience:  # they are jammed, and ever more room is sure to end that
            centres = anchor + (centres - anchor) * (1 + 0.004 * (tries - patience))


class _Circles:
    """The bodies, followed by rows of small circles that stand for their labels."""

    def __init__(
        self, radii: Points, bodies: Bodies | None = None, fixed: int | None = None
    ) -> None:
        owners, offsets = list(range(len(radii))), [(0.0, 0.0)] * len(radii)
        for at in [] if bodies is None else np.flatnonzero(bodies.label_widths).tolist():
            assert bodies is not None
            reach = max(0.0, (bodies.label_widths[at] - LABEL_HEIGHT * 0.6) / 2)
            row = np.linspace(-reach, reach, 1 + int(np.ceil(2.6 * reach / LABEL_HEIGHT)))
            owners += [at] * len(row)
            offsets += [(x, -bodies.radii[at] - LABEL_HEIGHT / 2) for x in row.tolist()]
        self._owners, self._offsets = np.array(owners), np.array(offsets)
        self._radii = np.append(radii, np.full(len(owners) - len(radii), 0.68 * LABEL_HEIGHT))
        # Large and labelled bodies stand firm, or a crowd of small ones would push them to the rim.
        self._mass = (radii + (0 if bodies is None else bodies.label_widths / 4)) ** 4
        if fixed is not None:
            self._mass[fixed] = 1e24
        self._pairs: _Pairs = np.zeros(0, np.intp), np.zeros(0, np.intp)

    def near(self, centres: Points, slack: float) -> _Pairs:
        """The pairs that overlap, or would if their radii were larger by the share ``slack``."""
        points, radii = centres[self._owners] + self._offsets, self._radii * (1 + slack)
        order = np.argsort(-radii, kind="stable")
        large, small = (
            order[: max(_LARGE, len(order) // 25)],
            order[max(_LARGE, len(order) // 25) :],
        )
        xs, ys, reach = (each[order].astype(np.float32) for each in (*points.T, radii))
        top = slice(len(large))
        close = (xs[top, None] - xs) ** 2 + (ys[top, None] - ys) ** 2 < (
            reach[top, None] + reach
        ) ** 2
        close[:, top] = np.triu(close[:, top], 1)
        rows, columns = np.nonzero(close)
        one, other = large[rows], order[columns]
        if len(small):
            found = KDTree(points[small]).query_pairs(2 * radii[small[0]], output_type="ndarray")
            first, second = small[found[:, 0]], small[found[:, 1]]
            hit = np.hypot(*(points[first] - points[second]).T) < radii[first] + radii[second]
            one, other = np.append(one, first[hit]), np.append(other, second[hit])
        strangers = self._owners[one] != self._owners[other]
        return one[strangers], other[strangers]

    def pushed(self, centres: Points, look: bool) -> Points:
        """After one round of pushing overlapping circles apart. ``look`` for new neighbours."""
        if look:
            self._pairs = self.near(centres, 0.5)
        (one, other), points = self._pairs, centres[self._owners] + self._offsets
        way = points[one] - points[other]
        overlap = self._radii[one] + self._radii[other] - np.hypot(way[:, 0], way[:, 1])
        hit = np.flatnonzero(overlap > 0)
        first, second, overlap = self._owners[one[hit]], self._owners[other[hit]], overlap[hit]
        # Along the line between the bodies, so that none is caught between a body and its label.
        way = centres[first] - centres[second]
        length = np.maximum(np.hypot(way[:, 0], way[:, 1]), 1e-9)
        share = self._mass[second] / (self._mass[first] + self._mass[second])
        movers, shares = np.append(first, second), np.append(share, share - 1)
        shoves = np.tile(way * (overlap / length)[:, None], (2, 1)) * shares[:, None]
        # Many shoves at once would overshoot.
        crowding = np.bincount(movers, np.abs(shares), len(centres))
        moves = np.column_stack([np.bincount(movers, side, len(centres)) for side in shoves.T])
        moved: Points = centres + moves / np.maximum(1, 0.6 * crowding)[:, None]
        return moved


def _by_links(bodies: Bodies) -> Points:
    """A first guess, in any units."""
    radii, links = bodies.radii, bodies.links.tocoo()
    lengths = (radii[links.row] + radii[links.col]) * (1 + 0.5 / np.sqrt(links.data))
    graph = csr_array((lengths, (links.row, links.col)), shape=links.shape)
    leading = np.argsort(-(radii + bodies.label_widths), kind="stable")[:_LEADING]
    distances = dijkstra(graph, indices=leading)
    linked = np.isfinite(distances)
    far = max(1.05 * float(distances[linked].max()), 2 * float(radii.max()))
    distances[~linked] = far
    known = layout.by_distance(distances[:, leading], rounds=60)
    nearness = np.maximum(distances, 1e-6) ** -5.0
    points: Points = (nearness / nearness.sum(axis=0)).T @ known
    # Those that nothing links to the leading ones go to the rim, each piece to one place.
    pieces = connected_components(graph, directed=False)[1]
    stray, turn = ~linked.any(axis=0), 2.39996 * pieces
    rim = 1.1 * np.abs(known).max(axis=0) * np.column_stack([np.cos(turn), np.sin(turn)])
    points[stray] = rim[stray]
    return points


def _spread(points: Points, areas: Points, half: Points) -> Points:
    """The points in the same order from left to right and top to bottom, but filling the frame."""

    def shares(side: Points, weights: Points) -> Points:
        order, found = np.argsort(side, kind="stable"), np.zeros(len(side))
        found[order] = (np.cumsum(weights[order]) - weights[order] / 2) / weights.sum()
        return found

    across, down = shares(points[:, 0], areas), np.zeros(len(points))
    strips = (across * max(1, round(len(points) ** 0.5 / 2.5))).astype(int)
    for strip in np.unique(strips):
        down[strips == strip] = shares(points[strips == strip, 1], areas[strips == strip])
    even = 2 * np.column_stack([across, down]) - 1
    own = points / np.maximum(np.abs(points).max(axis=0), 1e-9)
    keeps_shape = min(0.6, 12 / len(points))
    spread: Points = (keeps_shape * own + (1 - keeps_shape) * even) * half * 0.94
    return spread


def _stretched(centres: Points, radii: Points, half: Points) -> Points:
    """A little closer to filling the frame. Pulls alone would make a round heap in its middle."""
    weights = (radii**2 / (radii**2).sum())[:, None]
    centres = centres - 0.3 * (weights * centres).sum(axis=0)
    spread = np.sqrt((weights * (centres**2 + radii[:, None] ** 2 / 4)).sum(axis=0))
    stretched: Points = centres * np.clip(_EVEN_SPREAD * half / spread, 0.97, 1.08)
    return stretched


def _inside(centres: Points, bodies: Bodies, half: Points) -> Points:
    above = LABEL_HEIGHT / 2 * (bodies.label_widths > 0)
    size = np.column_stack(
        [np.maximum(bodies.radii, bodies.label_widths / 2), bodies.radii + above]
    )
    middles = centres - np.column_stack([0 * above, above])
    outside = (np.abs(middles / np.maximum(half - size, 1)) ** _CORNERS).sum(axis=1)
    kept: Points = centres - middles * (1 - np.maximum(outside, 1) ** (-1 / _CORNERS))[:, None]
    return kept
