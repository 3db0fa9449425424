"""What a caller hears during a run is verified, and verifying does not hold up the run."""

import networkx as nx
import pytest

from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.core.solution import Outcome
from twoclub.solvers.watching import listener


class Clock(Control):
    """Stands still but for verifying, which takes one second."""

    now = 0.0

    def elapsed(self):
        return self.now

    def remaining(self):
        return 100 - self.now


@pytest.fixture
def report(monkeypatch):
    """Reports at a time, and gives what was heard of it and how many answers were verified."""
    question, clock, heard, verified = Question(nx.path_graph(9)), Clock(), [], []
    question.checking_seconds, answer = 1.0, question.answer

    def slow_answer(*arguments, **options):
        clock.now += 1
        verified.append(answer(*arguments, **options))
        return verified[-1]

    monkeypatch.setattr(question, "answer", slow_answer)
    hear = listener(question, lambda best: heard.append((best.cost, best.lower_bound)), clock)

    def report(now, deleted, bound):
        clock.now = now
        heard.clear()
        hear(Outcome(frozenset(deleted), bound))
        return heard, len(verified)

    return report


def test_a_solution_is_verified_once_and_not_too_often_or_too_late(report):
    assert report(0, {1, 3, 5, 7}, 0) == ([(4, 0)], 1)
    assert report(2, {1, 3, 7}, 0) == ([], 1)
    assert report(3, {1, 3, 7}, 1) == ([(4, 1)], 1)
    assert report(10, {1, 3, 7}, 1) == ([(3, 1)], 2)
    assert report(50, {1, 3, 7}, 2) == ([(3, 2)], 2)
    assert report(99.5, {3, 7}, 2) == ([], 2)


def test_an_invalid_solution_is_never_heard(report):
    with pytest.raises(RuntimeError, match="failed verification"):
        report(0, {0}, 0)
