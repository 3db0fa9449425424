"""The optimal solutions of a question, ready to show: what they share, and how they differ."""

from __future__ import annotations

import itertools
import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.order import by_name
from twoclub.core.problems import PROBLEMS
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.core.ties import Fate, Ties
from twoclub.solvers.vertices.optima import Optima, explore

MOST_LISTED = 50


@dataclass(frozen=True)
class Alternatives:
    """The first of the known optima are ``listed``; each is verified.

    If all are known, ``fewest`` and ``most`` have the extreme numbers of clusters of two or more.
    """

    ties: Ties
    listed: list[Solution]
    fewest: Solution
    most: Solution


def can_be_explored(solution: Solution) -> bool:
    """Other optima are looked for only among vertex deletions, and only once one is proven."""
    return solution.status == "optimal" and PROBLEMS[solution.problem].deletes_vertices


def ties(question: Question, solution: Solution, control: Control) -> Ties:
    """What can be settled before ``control`` expires."""
    if not can_be_explored(solution):
        return Ties()
    return _named(question.instance, _explored(question, solution, control))


def alternatives(question: Question, optimal: Solution, control: Control) -> Alternatives:
    """Look for the other optima until ``control`` expires."""
    instance, found = question.instance, _explored(question, optimal, control)

    def solution(choices: Iterable[frozenset[int]]) -> Solution:
        deleted = frozenset(found.always).union(*choices)
        verified = question.answer(Outcome(deleted, optimal.lower_bound), optimal.seconds)
        if verified.status != "optimal":
            raise RuntimeError("Bug in twoclub: an alternative costs more than the optimum.")
        return verified

    ranked = []
    for piece in found.pieces:
        inside = instance.induced(piece.vertices)
        gone = ([at for at, v in enumerate(piece.vertices) if v in each] for each in piece.choices)
        sizes = [sum(len(cluster) > 1 for cluster in inside.components(each)) for each in gone]
        ranked.append([piece.choices[sizes.index(pick(sizes))] for pick in (min, max)])
    combined = itertools.product(*(piece.choices for piece in found.pieces))
    # Verifying takes time in proportion to the graph, so a large one gets a shorter list.
    most_listed = max(3, min(MOST_LISTED, 200_000 // max(1, len(instance))))
    return Alternatives(
        _named(instance, found),
        list(map(solution, itertools.islice(combined, most_listed))),
        solution(fewest for fewest, _ in ranked),
        solution(most for _, most in ranked),
    )


def _explored(question: Question, optimal: Solution, control: Control) -> Optima:
    first = question.outcome_of(optimal).deleted
    assert first is not None
    assert can_be_explored(optimal)
    return explore(question.instance, question.problem, first, control)


def _named(instance: Instance, found: Optima) -> Ties:
    names = instance.names
    marks: dict[Fate, set[int]] = {
        "always": found.always,
        "sometimes": found.sometimes,
        "never": found.never,
    }
    fates: dict[Hashable, Fate] = dict.fromkeys(names, "undecided")
    fates.update((names[v], fate) for fate, vertices in marks.items() for v in vertices)
    classes = sorted(found.together, key=lambda each: min(by_name(names[v]) for v in each))
    return Ties(
        math.prod(len(piece.choices) for piece in found.pieces),
        all(piece.complete for piece in found.pieces),
        fates,
        {names[v]: number for number, each in enumerate(classes) for v in each},
    )
