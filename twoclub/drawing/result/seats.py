"""Where vertices sit within a body, around its centre. Neighbours are about 1 apart."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
from scipy.optimize import linear_sum_assignment

from twoclub.drawing import layout
from twoclub.drawing.layout import Points

ROOM = 0.34  # members with this radius never touch
RIM = 0.42  # from the outermost members to the outline
_WITHOUT_A_MIDDLE = 5
_ALONE_GAP = 0.3


@lru_cache(maxsize=512)
def in_cluster(count: int) -> Points:
    """Rings around a middle seat, which comes first. A few members sit in one ring without it."""
    if count <= _WITHOUT_A_MIDDLE:
        return _ring(count, 0.38 / math.sin(math.pi / max(count, 2)) * (count > 1), -math.pi / 2)
    rings = max(1, round(math.sqrt(count / math.pi) - 0.35))
    step = math.sqrt((count - 1) / (math.pi * rings * (rings + 1)))
    filled = np.rint(
        (count - 1) * np.arange(rings + 1) * np.arange(1, rings + 2) / (rings * (rings + 1))
    )
    # Each ring is turned, so that few edges to the middle run through another member.
    seats = [_ring(int(n), step * at, 2.4 * at) for at, n in enumerate(np.diff(filled), 1)]
    return np.vstack([np.zeros((1, 2)), *seats])


def _ring(count: int, radius: float, phase: float) -> Points:
    turn = phase + 2 * math.pi * np.arange(count) / count
    return np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])


def reach(seats: Points) -> float:
    """How far the farthest is from the centre."""
    return float(np.hypot(*seats.T).max(initial=0.0))


def seated(adjacent: Points, pulls: Points) -> Points:
    """A cluster's seats in the order of its members, the first of which is the hub.

    Adjacent members sit together, and each towards its ``pulls``, the neighbours outside.
    """
    seats = in_cluster(len(adjacent))
    middle = int(len(adjacent) > _WITHOUT_A_MIDDLE)
    distances = 2.0 - adjacent[middle:, middle:]
    wishes = layout.by_distance(distances, rounds=12) if len(distances) > 3 else seats[middle:]
    pulls = pulls[middle:] / max(reach(pulls), 1e-9)
    left, _, right = np.linalg.svd(wishes.T @ pulls)
    wishes = wishes @ left @ right / max(reach(wishes), 1e-9) + 0.4 * pulls
    chosen = linear_sum_assignment(wishes @ seats[middle:].T, maximize=True)[1]
    return np.vstack([seats[:middle], seats[middle:][chosen]])


def around(count: int, radius: float) -> Points:
    """For those left alone: arcs below a deleted vertex, whose name is to stand above it."""
    seats, radius = np.zeros((0, 2)), max(radius, 0.22)  # so that it has the usual room
    while len(seats) < count:
        radius += 0.85 * _ALONE_GAP
        step = _ALONE_GAP / radius
        taken = min(count - len(seats), max(1, int(1.45 * math.pi / step)))
        turn = math.pi / 2 + step * (np.arange(taken) - (taken - 1) / 2)
        seats = np.vstack([seats, radius * np.column_stack([np.cos(turn), np.sin(turn)])])
    return seats
