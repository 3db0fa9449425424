"""The engine on real and awkward graphs, and when it is stopped."""

import inspect
import itertools
import random
import sys

import networkx as nx
import pytest

from tests import oracle
from twoclub.branching import Switches, engine, solve
from twoclub.branching.catalogue import RULES
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.greedy import greedy_deletions
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.solvers import solve_instance


def answer(graph, control=None, switches=None, **options):
    question = Question(graph, **options)
    return question.answer(
        solve(question.instance, control or Control(), switches or Switches()), 0
    )


def stop_after(polls, **options):
    count = itertools.count()
    return Control(should_stop=lambda: next(count) >= polls, **options)


def test_karate_is_counted_and_timed():
    solution = answer(nx.karate_club_graph())
    assert (solution.status, solution.cost) == ("optimal", 6)
    assert 0 < solution._stats["branches"] < 4**6
    for name in [*(rule.key for rule in RULES.values()), "bound1"]:
        assert solution._stats[f"{name}_seconds"] > 0
    assert solution._stats["bound2_seconds"] == 0


def test_agrees_with_maxsat_on_graphs_with_twins_and_fringes():
    for seed in range(60):
        rng = random.Random(seed)
        graph = nx.gnm_random_graph(12, rng.randint(12, 24), seed=seed)
        for vertex in range(12, 24):
            model = rng.randrange(vertex)
            kinds = [[model], [*graph[model]], [*graph[model], model]]
            nx.add_star(graph, [vertex, *rng.choice(kinds)])
        nx.set_node_attributes(graph, {v: rng.choice([1, 1, 2]) for v in graph}, "weight")
        instance = Instance.from_graph(graph, "weight", rng.sample(range(24), seed % 4))
        ours, theirs = (
            solve(instance, Control()),
            solve_instance(instance, "2cvd", "maxsat", Control()),
        )
        assert ours.infeasible == theirs.infeasible
        if not ours.infeasible:
            assert oracle.is_valid(instance, ours.deleted)
            assert instance.cost(ours.deleted) == ours.lower_bound == theirs.lower_bound


def test_huge_weights_do_not_mean_as_many_budgets():
    graph = nx.cycle_graph(9)
    nx.set_node_attributes(graph, {v: 10**9 - 1234567 * v for v in graph}, "weight")
    solution = answer(graph, weight="weight")
    assert solution.cost == oracle.optimum(Instance.from_graph(graph, "weight"))
    assert solution._stats["branches"] < 1000


def test_depth_is_not_bound_by_the_recursion_limit():
    instance, limit = Instance.from_graph(nx.path_graph(150)), sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 40)
    try:
        outcome = solve(instance, Control(), Switches(frozenset(), frozenset(), budget=150))
    finally:
        sys.setrecursionlimit(limit)
    assert outcome.stats["branches"] > 100
    assert oracle.is_valid(instance, outcome.deleted)


@pytest.mark.parametrize("polls", [0, 10, 300, 3_000, 10_000])
def test_stopping_gives_a_valid_solution_and_an_honest_bound(polls):
    reports = []
    solution = answer(nx.les_miserables_graph(), stop_after(polls, on_progress=reports.append))
    assert solution.status == "feasible"
    assert solution.lower_bound <= 12 <= solution.cost
    assert reports[-1].lower_bound == solution.lower_bound
    assert (solution.lower_bound > 0) == (polls >= 3_000)


def test_fallback_is_valid_and_keeps_permanent_vertices():
    for seed in range(300):
        instance = oracle.random_instance(seed)
        deleted = greedy_deletions(instance, diameter=2)
        if deleted is None:
            assert not oracle.is_valid(instance, set(range(len(instance))) - instance.permanent)
        else:
            assert oracle.is_valid(instance, deleted)
            assert not deleted & instance.permanent


@pytest.mark.parametrize(
    ("budget", "status"), [(None, "optimal"), (900, "optimal"), (899, "unknown")]
)
def test_large_graph_of_small_components(budget, status):
    graph = nx.disjoint_union_all([nx.cycle_graph(6), nx.path_graph(4), nx.star_graph(3)] * 300)
    solution = answer(graph, switches=Switches(budget=budget))
    assert (solution.status, solution.lower_bound) == (status, 900)


def test_component_too_large_for_bitsets_still_gets_a_solution():
    large = engine.MAX_VERTICES + 1
    solution = answer(nx.disjoint_union(nx.path_graph(large), nx.cycle_graph(6)))
    assert (solution.status, solution.lower_bound) == ("feasible", 2)
    assert answer(nx.star_graph(large)).status == "optimal"


def test_empty_graph():
    assert answer(nx.Graph()).cost == 0


@pytest.mark.parametrize(
    "options",
    [
        {"rules": [max(RULES) + 1]},
        {"rules": "12"},
        {"rules": 3},
        {"rules": [True]},
        {"bounds": [3]},
        {"budget": -1},
    ],
    ids=str,
)
def test_bad_switches(options):
    with pytest.raises(InputError):
        Switches(**options)
