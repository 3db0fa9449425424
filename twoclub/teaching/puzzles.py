"""Seeded random puzzles. A key such as ``puzzle-easy-7`` gives the same graph in every release.

So the generator draws only on ``Random.random``, whose sequence Python keeps stable, and accepts a
graph by its optimum, which no change to an engine can alter.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from itertools import combinations
from random import Random
from string import ascii_uppercase

import networkx as nx

from twoclub.branching import solve
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.teaching.challenge import Position


@dataclass(frozen=True)
class _Level:
    """Vertices lie on a triangular grid. In a ``tricky`` puzzle the obvious strategy fails."""

    vertices: int
    rows: int
    columns: int
    optima: range
    tricky: bool


LEVELS = {
    "easy": _Level(11, 3, 5, range(2, 3), tricky=False),
    "medium": _Level(17, 4, 6, range(4, 5), tricky=True),
    "hard": _Level(26, 5, 7, range(7, 9), tricky=True),
}

_KEY = re.compile(rf"puzzle-({'|'.join(LEVELS)})-([1-9][0-9]{{0,5}})")
_SPACING = 100
_JITTER = 24
_EDGE_CHANCE = 0.8


def key_of(level: str, number: int) -> str:
    return f"puzzle-{level}-{number}"


def parse(key: str | None) -> tuple[str, int] | None:
    """The level and the number, if the key is a puzzle's."""
    match = _KEY.fullmatch(key or "")
    return None if match is None else (match[1], int(match[2]))


def puzzle(level: str, number: int) -> nx.Graph:
    """A connected graph whose vertices have ``x`` and ``y``, drawn without crossings."""
    rng = Random(key_of(level, number))
    while True:
        graph = _candidate(LEVELS[level], rng)
        if nx.is_connected(graph) and _suits(LEVELS[level], Instance.from_graph(graph)):
            graph.name = f"{level.capitalize()} puzzle {number}"
            return graph


def _candidate(level: _Level, rng: Random) -> nx.Graph:
    grid = [
        (_SPACING * (column + row % 2 / 2), _SPACING * row * math.sqrt(3) / 2)
        for row in range(level.rows)
        for column in range(level.columns)
    ]
    chosen = sorted(sorted(grid, key=lambda _: rng.random())[: level.vertices])
    points = dict(zip(ascii_uppercase, chosen, strict=False))
    graph = nx.Graph()
    for name, point in points.items():
        x, y = (float(round(value + _JITTER * (rng.random() - 0.5))) for value in point)
        graph.add_node(name, x=x, y=y)
    for one, other in combinations(points, 2):
        if math.dist(points[one], points[other]) < 1.1 * _SPACING and rng.random() < _EDGE_CHANCE:
            graph.add_edge(one, other)
    return graph


def _suits(level: _Level, instance: Instance) -> bool:
    optimum = solve(instance, Control()).lower_bound
    return optimum in level.optima and not (level.tricky and obvious_cost(instance) == optimum)


def obvious_cost(instance: Instance) -> int:
    """What it costs to keep deleting the first vertex that lies on the most restricted P4s."""
    position = Position(instance)
    while not position.solved:
        busiest = max(sorted(position.load), key=position.load.__getitem__)
        position = Position(instance, position.deleted | {busiest})
    return position.cost
