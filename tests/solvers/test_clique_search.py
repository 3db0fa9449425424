"""The search over cliques by itself, against brute force and against MaxSAT."""

import random

import networkx as nx
import pytest
from hypothesis import given, settings

from tests import oracle
from tests.solvers.test_packing import check
from tests.sweeps import sweep
from twoclub.core.control import Control
from twoclub.core.instance import MAX_WEIGHT, Instance
from twoclub.solvers import solve_instance
from twoclub.solvers.backends import jit
from twoclub.solvers.vertices import clique_search, plans


@pytest.fixture(autouse=True)
def alone(monkeypatch):
    """Makes the "ilp" engine this search, pausing after every node or so."""
    jit.warm_up()
    monkeypatch.setattr(clique_search, "_STEPS_PER_CALL", 200)
    monkeypatch.setitem(plans.PLANS, "ilp", lambda part, _: clique_search.clique_search(part))


@settings(max_examples=200)
@given(instance=oracle.instances())
def test_it_agrees_with_brute_force(instance):
    check(instance, "cvd", oracle.optimum(instance, "cvd"))


@pytest.mark.parametrize("seed", sweep(range(24)))
def test_it_agrees_with_maxsat_also_past_one_word_and_with_huge_weights(seed):
    rng = random.Random(seed)
    if seed % 2:
        graph = nx.gnp_random_graph(rng.randint(18, 26), rng.uniform(0.2, 0.8), seed)
    else:
        graph = nx.planted_partition_graph(2, rng.randint(33, 70), 0.99, 0.004, seed)
    choices = rng.choice([[1], [1, 2, 7], [1, MAX_WEIGHT]])
    nx.set_node_attributes(graph, {v: rng.choice(choices) for v in graph}, "weight")
    instance = Instance.from_graph(graph, "weight", rng.sample(list(graph), rng.choice([0, 3])))
    other = solve_instance(instance, "cvd", "maxsat", Control())
    check(instance, "cvd", None if other.infeasible else other.lower_bound)
