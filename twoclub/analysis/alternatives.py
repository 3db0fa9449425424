"""The optimal solutions of a question, ready to show: marks, a list, and the two extremes."""

from __future__ import annotations

import itertools
import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Literal

from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.solvers.optima import explore

Fate = Literal["always", "sometimes", "never", "undecided"]
MOST_LISTED = 50


@dataclass(frozen=True)
class Alternatives:
    """``count`` optima are known, and the first of them are ``listed``; each is verified.

    If ``complete``, there are no others, and ``fewest`` and ``most`` have the extreme numbers of
    clusters (of two or more) among all optima. ``fates`` says in which optima each vertex is
    deleted.
    """

    fates: dict[Hashable, Fate]
    listed: list[Solution]
    count: int
    complete: bool
    fewest: Solution
    most: Solution


def alternatives(question: Question, optimal: Solution, control: Control) -> Alternatives:
    """Look for the other optima until ``control`` expires."""
    instance, first = question.instance, question.outcome_of(optimal).deleted
    assert first is not None
    assert optimal.status == "optimal"
    found = explore(instance, question.problem, first, control)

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
    marks: dict[Fate, set[int]] = {
        "always": found.always,
        "sometimes": found.sometimes,
        "never": found.never,
    }
    fates: dict[Hashable, Fate] = dict.fromkeys(instance.names, "undecided")
    fates.update((instance.names[v], fate) for fate, vertices in marks.items() for v in vertices)
    combined = itertools.product(*(piece.choices for piece in found.pieces))
    # Verifying takes time in proportion to the graph, so a large one gets a shorter list.
    most_listed = max(3, min(MOST_LISTED, 200_000 // max(1, len(instance))))
    return Alternatives(
        fates,
        list(map(solution, itertools.islice(combined, most_listed))),
        math.prod(len(piece.choices) for piece in found.pieces),
        all(piece.complete for piece in found.pieces),
        solution(fewest for fewest, _ in ranked),
        solution(most for _, most in ranked),
    )
