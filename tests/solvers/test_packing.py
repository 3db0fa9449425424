"""The packing LP by itself, against brute force and against MaxSAT."""

import itertools
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from tests import oracle
from twoclub.core.control import Control
from twoclub.core.instance import MAX_WEIGHT, Instance
from twoclub.solvers import jit, plans, solve_instance
from twoclub.solvers.packing import pricer, search
from twoclub.solvers.packing.family import Family
from twoclub.solvers.packing.relaxation import Relaxation

both_problems = pytest.mark.parametrize("problem", ["2cvd", "cvd"])


@pytest.fixture(autouse=True)
def lp_alone(monkeypatch):
    """Makes the "ilp" engine the packing LP, with no other method to prove or find anything."""
    jit.warm_up()
    monkeypatch.setitem(plans.PLANS, "ilp", search.packing_lp)


def check(instance, problem, best):
    """Every bound on the way must hold, not only the last."""
    seen = []
    outcome = solve_instance(instance, problem, "ilp", Control(on_progress=seen.append))
    assert outcome.infeasible == (best is None)
    if best is not None:
        assert oracle.is_valid(instance, outcome.deleted, problem)
        assert outcome.deleted.isdisjoint(instance.permanent)
        assert instance.cost(outcome.deleted) == outcome.lower_bound == best
        assert all(each.lower_bound <= best for each in seen)


def middling_instance(seed):
    rng = random.Random(seed)
    size = rng.randint(20, 60)
    graph = rng.choice(
        [
            lambda: nx.gnm_random_graph(size, size + rng.randint(0, 20), seed),
            lambda: nx.random_geometric_graph(size, (rng.uniform(1.5, 3) / size) ** 0.5, seed=seed),
            lambda: nx.powerlaw_cluster_graph(size, 2, 0.6, seed),
            lambda: nx.relaxed_caveman_graph(size // 5, 5, 0.15, seed),
        ]
    )()
    heaviest = rng.choice([1, 3, 10])
    nx.set_node_attributes(graph, {v: rng.randint(1, heaviest) for v in graph}, "weight")
    return Instance.from_graph(graph, "weight", rng.sample(list(graph), rng.choice([0, 2, 6])))


def finish(steps):
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value


@both_problems
@pytest.mark.parametrize(("effort", "steps"), [(10**9, 10**9), (10**9, 1), (1, 10**9)])
def test_pricing_bounds_every_cluster(problem, effort, steps, monkeypatch):
    """Also when it pauses after every node, and when it gives up at once."""
    monkeypatch.setattr(pricer, "_STEPS_PER_CALL", steps)
    kernel = finish(jit.load_kernel("pricing"))
    for seed in range(60):
        instance, rng = oracle.random_instance(seed, 9), np.random.default_rng(seed)
        size = len(instance)
        graph = nx.Graph(dict(enumerate(instance.neighbours)))
        cliques = list(nx.find_cliques(graph))
        weights, prices = rng.integers(1, 50, size), rng.integers(0, 30, len(cliques))
        clusters = [
            set(chosen)
            for count in range(1, size + 1)
            for chosen in itertools.combinations(range(size), count)
            if nx.is_connected(graph.subgraph(chosen))
            and oracle.is_valid(instance, set(range(size)) - set(chosen), problem)
        ]
        for root in range(size):
            profit = max(
                weights[list(cluster)].sum()
                - sum(price for price, row in zip(prices, cliques, strict=True) if cluster & {*row})
                for cluster in clusters
                if max(cluster) == root
            )
            engine = pricer.Pricer(kernel, Family.of(instance.neighbours), problem == "cvd")
            rows = Family.of(cliques)
            priced = finish(engine.price(weights, rows, prices, np.array([root]), effort, 1))
            assert priced.best[root] <= max(0, profit) <= priced.bound[root]
            assert priced.best[root] == priced.bound[root] or effort == 1
            assert all({*priced.clusters.at(at)} in clusters for at in range(priced.clusters.size))


@both_problems
@settings(max_examples=80)
@given(instance=oracle.instances())
def test_generated_instances(problem, instance):
    check(instance, problem, oracle.optimum(instance, problem))


@both_problems
def test_weights_and_permanents(problem):
    for seed in range(100):
        instance = oracle.random_instance(seed)
        check(instance, problem, oracle.optimum(instance, problem))


@both_problems
def test_huge_weights(problem):
    for seed in range(15):
        instance, rng = oracle.random_instance(seed, 8), random.Random(seed)
        instance = replace(
            instance, weights=tuple(rng.randint(1, MAX_WEIGHT) for _ in instance.names)
        )
        check(instance, problem, oracle.optimum(instance, problem))


def test_the_tree_alone_is_exact(monkeypatch):
    """With no work at the root and no rounding, branching must find and prove everything."""
    monkeypatch.setattr(search._Search, "solve_root", lambda _: iter(()))
    monkeypatch.setattr(Relaxation, "round", lambda _: iter(()))
    for seed in range(40):
        instance = oracle.random_instance(seed, 10)
        check(instance, "2cvd", oracle.optimum(instance))


@pytest.mark.parametrize("first", range(0, 240, 40))
def test_against_maxsat(first):
    for seed in range(first, first + 40):
        instance, problem = middling_instance(seed), "cvd" if seed % 6 == 5 else "2cvd"
        proven = solve_instance(instance, problem, "maxsat", Control())
        check(instance, problem, None if proven.infeasible else proven.lower_bound)


def test_two_cores_give_the_same_answer_every_time(monkeypatch):
    monkeypatch.setattr(plans, "_HEAD_START", 0)
    instance = Instance.from_graph(nx.powerlaw_cluster_graph(70, 2, 0.5, seed=1))
    first, second = (solve_instance(instance, "2cvd", "auto", Control()) for _ in range(2))
    assert first == second
    assert first.lower_bound == len(first.deleted)
