"""Stopping early, going on, and the local search by itself."""

from itertools import count

import networkx as nx
import pytest

from tests import oracle
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.solvers import ENGINES, solve_instance
from twoclub.solvers.api import answer
from twoclub.solvers.packing import limits
from twoclub.solvers.vertices import plans, reductions
from twoclub.solvers.vertices.heuristic import local_search

HARD = nx.gnm_random_graph(120, 500, seed=1)


def after(polls):
    """A control that stops after being asked so often, which does not depend on the clock."""
    asked = count()
    return Control(should_stop=lambda: next(asked) >= polls)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("polls", [0, 3, 40])
def test_a_stopped_engine_gives_a_solution_and_continuing_loses_nothing(engine, polls):
    question = Question(HARD)
    first = answer(question, engine, 0, None, after(polls))
    assert first.status == "feasible"
    second = answer(question, engine, 0, question.outcome_of(first), after(polls))
    assert first.lower_bound <= second.lower_bound < second.cost <= first.cost


@pytest.mark.parametrize("problem", ["2cvd", "cvd"])
def test_the_local_search_alone_is_valid_and_nearly_always_optimal(problem, monkeypatch):
    monkeypatch.setitem(
        plans.PLANS, "heuristic", lambda part, seed: local_search(part, seed).until_stale()
    )
    reached = 0
    for seed in range(80):
        instance = oracle.random_instance(seed)
        deleted = solve_instance(instance, problem, "heuristic", Control()).deleted
        assert deleted is None or oracle.is_valid(instance, deleted, problem)
        assert deleted is None or deleted.isdisjoint(instance.permanent)
        cost = None if deleted is None else instance.cost(deleted)
        reached += cost == oracle.optimum(instance, problem)
    assert reached >= 76  # permanent vertices can hide a solution from it


@pytest.mark.parametrize(("edges", "status"), [(0, "feasible"), (1000, "optimal")])
def test_a_part_too_large_for_bitsets_is_priced_if_it_can_be(edges, status, monkeypatch):
    monkeypatch.setattr(reductions, "BITSET_LIMIT", 5)
    monkeypatch.setattr(limits, "_MOST_PRICED_EDGES", edges)
    found = answer(Question(nx.les_miserables_graph()), "auto", 0, None, Control())
    assert 0 < found.lower_bound <= found.cost == 12
    assert found.status == status
