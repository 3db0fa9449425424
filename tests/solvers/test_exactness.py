"""Every engine against brute force, and against each other where that is out of reach."""

import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings

from tests import oracle
from tests.sweeps import sweep
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.instance import MAX_WEIGHT, Instance
from twoclub.solvers import solve_instance
from twoclub.solvers.vertices import encodings, ilp, plans

both_problems = pytest.mark.parametrize("problem", ["2cvd", "cvd"])
own_engines = pytest.mark.parametrize("engine", ["auto", "maxsat", "ilp", "heuristic"])


def check(instance, problem, engine, best="brute force"):
    if best == "brute force":
        best = oracle.optimum(instance, problem)
    outcome = solve_instance(instance, problem, engine, Control())
    assert outcome.infeasible == (best is None)
    if best is None:
        assert outcome.deleted is None
        return
    assert oracle.is_valid(instance, outcome.deleted, problem)
    assert outcome.deleted.isdisjoint(instance.permanent)
    assert instance.cost(outcome.deleted) == best
    assert outcome.lower_bound <= best
    assert outcome.lower_bound == best or (engine == "heuristic" and len(instance) > 16)


@both_problems
@own_engines
def test_all_connected_graphs_up_to_seven_vertices(problem, engine):
    for graph in sweep(oracle.connected_graphs()):
        check(Instance.from_graph(graph), problem, engine)


@both_problems
@own_engines
def test_weights_and_permanents(problem, engine):
    instances = [oracle.random_instance(seed) for seed in range(150)]
    assert sum(oracle.optimum(instance, problem) is None for instance in instances) >= 5
    for instance in sweep(instances):
        check(instance, problem, engine)


@both_problems
@own_engines
@pytest.mark.parametrize("lightest", [1, MAX_WEIGHT - 3])
def test_huge_weights(problem, engine, lightest):
    for seed in range(25):
        instance, rng = oracle.random_instance(seed, 10), random.Random(seed)
        weights = tuple(rng.randint(lightest, MAX_WEIGHT) for _ in instance.weights)
        check(replace(instance, weights=weights), problem, engine)


@both_problems
@settings(max_examples=150)
@given(instance=oracle.instances())
def test_auto_on_generated_instances(problem, instance):
    check(instance, problem, "auto")


def test_pair_clauses_alone(monkeypatch):
    monkeypatch.setattr(encodings, "_PLAIN_CLAUSES_PER_VERTEX", 0)
    for seed in range(150):
        check(oracle.random_instance(seed), "2cvd", "maxsat")


def test_few_p3s_at_a_time(monkeypatch):
    monkeypatch.setattr(encodings, "_P3S_PER_ROUND", 0)
    for seed in range(150):
        check(oracle.random_instance(seed), "cvd", "maxsat")


@both_problems
@pytest.mark.parametrize("entries", [0, ilp.MAX_ENTRIES], ids=["growing", "whole"])
def test_ilp_unaided(problem, entries, monkeypatch):
    monkeypatch.setattr(ilp, "MAX_ENTRIES", entries)
    monkeypatch.setattr(plans, "packing_bound", lambda part: iter(()))
    monkeypatch.setattr(plans, "core_guided", lambda part: pytest.fail("the ILP left a gap"))
    for seed in sweep(range(100)):
        check(oracle.random_instance(seed), problem, "ilp")


@both_problems
def test_maxsat_beside_the_local_search_matches_the_ilp(problem, monkeypatch):
    monkeypatch.setattr(plans, "_HEAD_START", 0)
    for seed in range(12):
        rng = random.Random(seed)
        graph = nx.gnm_random_graph(22, rng.randint(30, 50), seed=seed)
        nx.set_node_attributes(graph, {v: rng.randint(1, 1 + seed) for v in graph}, "weight")
        instance = Instance.from_graph(graph, "weight", rng.sample(range(22), 2))
        check(
            instance,
            problem,
            "auto",
            solve_instance(instance, problem, "ilp", Control()).lower_bound,
        )


@own_engines
@pytest.mark.parametrize(("problem", "best"), [("2cvd", 6), ("cvd", 11)])
def test_karate(engine, problem, best):
    check(Instance.from_graph(nx.karate_club_graph()), problem, engine, best)


@own_engines
@both_problems
@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3), nx.complete_graph(5)])
def test_nothing_to_delete(engine, problem, graph):
    check(Instance.from_graph(graph), problem, engine, 0)


def test_branch_is_dispatched():
    for seed in range(20):
        check(oracle.random_instance(seed), "2cvd", "branch")


@pytest.mark.parametrize(
    ("problem", "engine", "cause"), [("cvd", "branch", "2CVD only"), ("2cvd", "best", "'best'")]
)
def test_bad_engine(problem, engine, cause):
    with pytest.raises(InputError, match=cause):
        solve_instance(oracle.random_instance(0), problem, engine, Control())
