"""Puzzles, positions, hints and scores."""

import hashlib
import itertools
import random
from collections import Counter

import networkx as nx
import pytest

from tests import oracle
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.solvers.api import solve
from twoclub.teaching import puzzles, samples
from twoclub.teaching.challenge import Position, hint


@pytest.mark.parametrize(("level", "optima"), [("easy", {2}), ("medium", {4}), ("hard", {7, 8})])
def test_puzzles_suit_their_level(level, optima):
    graphs = [samples.load(puzzles.key_of(level, number)) for number in range(1, 5)]
    assert len({tuple(graph.edges) for graph in graphs}) == 4
    for graph in graphs:
        cost = solve(graph).cost
        assert nx.is_connected(graph)
        assert cost in optima
        assert level == "easy" or puzzles.obvious_cost(Instance.from_graph(graph)) > cost


def test_a_puzzles_address_keeps_its_graph():
    edges = [sorted(puzzles.puzzle(level, 1).edges) for level in puzzles.LEVELS]
    assert hashlib.sha256(repr(edges).encode()).hexdigest()[:12] == "0b9215dfedb0"


def position(seed):
    graph, permanent = oracle.random_case(seed, largest=10)
    question, rng = Question(graph, "2cvd", "weight", permanent), random.Random(seed)
    return question, frozenset(v for v in graph if v not in permanent and rng.random() < 0.25)


def test_a_position_counts_what_is_left():
    for question, deleted in map(position, range(100)):
        made = Position(question.instance, deleted)
        assert made.solved == oracle.is_valid(question.instance, deleted)
        assert made.load == Counter(itertools.chain.from_iterable(made.paths()))


def test_following_hints_reaches_an_optimum_in_the_fewest_restorations():
    for question, start in map(position, range(80)):
        instance, deleted, restored = question.instance, start, 0
        optimum = oracle.optimum(instance)
        for _ in range(len(instance) + 1):
            advice = hint(question, deleted, Control())
            if advice.vertex is None:
                break
            assert advice.answer.startswith("Restore" if advice.vertex in deleted else "Delete")
            restored += advice.vertex in deleted
            deleted ^= {advice.vertex}
        if optimum is None:
            assert "no solution" in advice.answer
            continue
        assert oracle.is_valid(instance, deleted)
        assert instance.cost(deleted) == optimum
        optima = (found for found in oracle.solutions(instance) if instance.cost(found) == optimum)
        assert restored == min(len(start - found) for found in optima)
