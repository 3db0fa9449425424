"""2CVD and CVD across a range of score thresholds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from twoclub.core.control import Control
from twoclub.core.problems import CLIQUES, CLUBS
from twoclub.core.question import Question, exchanged
from twoclub.core.solution import Solution
from twoclub.formats.edges.pairs import Pairs
from twoclub.formats.selection import Selection
from twoclub.solvers.api import answer


@dataclass(frozen=True)
class Point:
    """The graph of the pairs that are closer than ``threshold``, solved for each problem."""

    threshold: float
    edges: int
    solutions: dict[str, Solution]


class Request(NamedTuple):
    """So many thresholds, from one end to the other, and the time for each solve."""

    low: float
    high: float
    steps: int = 10
    seconds: int = 3
    inclusive: bool = False


def usual_range(pairs: Pairs) -> tuple[float, float]:
    """The scores without the lowest and the highest twentieth."""
    if not len(scores := _finite(pairs)):
        return 0.0, 0.0
    low, high = np.quantile(scores, [0.05, 0.95], method="nearest").tolist()
    return low, high


def thresholds(pairs: Pairs, asked: Request) -> list[float]:
    """Both ends, and between them those that add even shares of the pairs. Strictest first."""
    scores, (low, high) = _finite(pairs), sorted([asked.low, asked.high])
    cuts = {low, high}
    if len(between := scores[(low <= scores) & (scores <= high)]):
        shares = np.linspace(0, 1, asked.steps)[1:-1]
        cuts.update(np.quantile(between, shares, method="nearest").tolist())
    return sorted(cuts, reverse=not pairs.lower_is_closer)


def sweep(pairs: Pairs, asked: Request, control: Control) -> list[Point]:
    """Solve 2CVD and CVD at each threshold. After Stop, the points reached so far."""
    points = []
    for threshold in thresholds(pairs, asked):
        if control.expired():
            break
        graph = pairs.graph(Selection(threshold, inclusive=asked.inclusive))
        questions = {each.key: Question(graph, each.key) for each in (CLIQUES, CLUBS)}
        cliques, clubs = (
            answer(question, "auto", 0, None, Control(asked.seconds, control.expired))
            for question in questions.values()
        )
        cliques, clubs = exchanged(cliques, clubs, questions.__getitem__)
        solutions = {CLUBS.key: clubs, CLIQUES.key: cliques}
        points.append(Point(threshold, graph.number_of_edges(), solutions))
    return points


def _finite(pairs: Pairs) -> np.ndarray:
    assert pairs.scores is not None
    return np.asarray(pairs.scores[np.isfinite(pairs.scores)])
