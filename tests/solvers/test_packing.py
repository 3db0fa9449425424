"""The packing LP by itself, against brute force and against MaxSAT."""

import random
from dataclasses import replace
from functools import partialmethod
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

from tests import oracle
from tests.sweeps import sweep
from twoclub.core.control import Control
from twoclub.core.greedy import greedy_deletions
from twoclub.core.instance import MAX_WEIGHT, Instance
from twoclub.core.problems import PROBLEMS
from twoclub.solvers import solve_instance
from twoclub.solvers.backends import jit
from twoclub.solvers.packing import pricer, search
from twoclub.solvers.packing import settings as packing_settings
from twoclub.solvers.packing.family import Family
from twoclub.solvers.packing.relaxation import Relaxation
from twoclub.solvers.packing.shared_tree import SharedTree
from twoclub.solvers.parts.part import Part
from twoclub.solvers.scheduling import race, turns
from twoclub.solvers.vertices import plans
from twoclub.solvers.vertices.neighbourhoods import exact_neighbourhoods
from twoclub.solvers.vertices.reductions import split

both_problems = pytest.mark.parametrize("problem", ["2cvd", "cvd"])


@pytest.fixture(autouse=True)
def lp_alone(monkeypatch):
    """Makes the "ilp" engine the packing LP, with no other method to prove or find anything."""
    jit.warm_up()
    monkeypatch.setitem(
        plans.PLANS, "ilp", lambda part, seed: search.BranchAndPrice(part, seed).run()
    )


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


def middling_instance(seed, sizes=(20, 60)):
    rng = random.Random(seed)
    size = rng.randint(*sizes)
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
    for seed in sweep(range(60)):
        instance, rng = oracle.random_instance(seed, 9), np.random.default_rng(seed)
        size = len(instance)
        graph = nx.Graph(dict(enumerate(instance.neighbours)))
        cliques = list(nx.find_cliques(graph))
        weights, prices = rng.integers(1, 50, size), rng.integers(0, 30, len(cliques))
        monkeypatch.setattr(packing_settings, "DEAR_ROW", seed % 2)  # so that rows are branched on
        unmarked = replace(instance, permanent=frozenset())
        kept = (set(graph) - deleted for deleted in oracle.solutions(unmarked, problem))
        clusters = [each for each in kept if each and nx.is_connected(graph.subgraph(each))]
        for root in range(size):
            profit = max(
                weights[list(cluster)].sum()
                - sum(price for price, row in zip(prices, cliques, strict=True) if cluster & {*row})
                for cluster in clusters
                if max(cluster) == root
            )
            engine = pricer.Pricer(kernel, Family.of(instance.neighbours), problem == "cvd")
            offer = pricer.Offer(weights, Family.of(cliques), prices)
            priced = finish(engine.price(offer, pricer.Effort(effort, 1, roots=np.array([root]))))
            assert priced.best[root] <= max(0, profit) <= priced.bound[root]
            assert priced.best[root] == priced.bound[root] or effort == 1
            assert all({*priced.clusters.at(at)} in clusters for at in range(priced.clusters.size))


@pytest.mark.parametrize("steps", [10**9, 1])
def test_pricing_goes_on_in_a_smaller_area_without_the_hopeless(steps, monkeypatch):
    """A crowd of the root's neighbours, each too dear to take, changes no profit."""
    monkeypatch.setattr(pricer, "_STEPS_PER_CALL", steps)
    kernel, crowd, shrunk = finish(jit.load_kernel("pricing")), 70, 0

    def spy(*arguments):
        nonlocal shrunk
        kernel.price(*arguments)
        shrunk += arguments[8][kernel.SIZE] < crowd

    for seed in sweep(range(100)):
        instance, rng = oracle.random_instance(seed, 11), np.random.default_rng(seed)
        graph = nx.Graph(
            {v + crowd: [u + crowd for u in row] for v, row in enumerate(instance.neighbours)}
        )
        cliques, root = list(nx.find_cliques(graph)), max(graph)
        weights, prices = rng.integers(1, 50, root + 1), rng.integers(0, 20, len(cliques))
        offer = pricer.Offer(
            weights,
            Family.of([*cliques, *([v] for v in range(crowd))]),
            np.r_[prices, [9_999] * crowd],
        )
        graph.add_nodes_from(range(crowd))
        profits = []
        for joined, used in (0, kernel), (crowd, SimpleNamespace(**vars(kernel) | {"price": spy})):
            graph.add_edges_from((v, root) for v in range(joined))
            engine = pricer.Pricer(
                used, Family.of([sorted(graph[v]) for v in range(root + 1)]), False
            )
            priced = finish(engine.price(offer, pricer.Effort(10**9, roots=np.array([root]))))
            profits.append((priced.best[root], priced.bound[root]))
        assert profits[0] == profits[1]
    assert shrunk


@both_problems
@pytest.mark.parametrize("cores", [1, 2])
def test_rough_and_cheap_rounds_keep_every_bound_true(problem, cores, monkeypatch):
    monkeypatch.setattr(pricer, "_STEPS_PER_CALL", 1_000)
    monkeypatch.setattr(packing_settings, "WORTH_TWO_CORES", 0)
    for name, value in ("EXPLORING_EFFORT", 1), ("CHEAP_STEPS", 0.6), ("CHEAP_PROFIT", 0):
        monkeypatch.setattr(packing_settings, name, value)
    monkeypatch.setattr(Part, "prove", partialmethod(noting_bounds, seen := [], Part.prove))
    for seed in sweep(range(100)):
        instance = replace(oracle.random_instance(seed), permanent=frozenset())
        for part in filter(None, split(instance, problem)):
            seen.clear()
            part.offer(range(len(part.instance)))
            lp = search.BranchAndPrice(part, "seed")
            lp.cores = cores
            finish(lp.begin())
            assert max(seen) <= oracle.optimum(part.instance, problem)


def noting_bounds(part, seen, prove, bound):
    """A part itself would cut a false bound down to its best cost."""
    seen.append(bound)
    prove(part, bound)


def test_the_lp_leads_on_a_large_part_and_the_answer_repeats(monkeypatch):
    monkeypatch.setattr(plans, "_HEAD_START", 0)
    monkeypatch.setattr(race, "LARGE", 0)
    monkeypatch.setattr(turns, "STRETCH", 2_000)
    for seed in sweep(range(10)):
        instance = middling_instance(seed)
        first, second = (solve_instance(instance, "2cvd", "auto", Control()) for _ in range(2))
        assert first == second
        assert (
            first.lower_bound == solve_instance(instance, "2cvd", "maxsat", Control()).lower_bound
        )


@both_problems
@settings(max_examples=80)
@given(instance=oracle.instances())
def test_generated_instances(problem, instance):
    check(instance, problem, oracle.optimum(instance, problem))


@both_problems
def test_weights_and_permanents(problem):
    for seed in sweep(range(100)):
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
    monkeypatch.setattr(search.BranchAndPrice, "solve_root", lambda _: iter(()))
    monkeypatch.setattr(Relaxation, "round", lambda _: iter(()))
    for seed in range(40):
        instance = oracle.random_instance(seed, 10)
        check(instance, "2cvd", oracle.optimum(instance))


@pytest.mark.parametrize("first", range(0, 240, 40))
def test_against_maxsat(first):
    for seed in sweep(range(first, first + 40)):
        instance, problem = middling_instance(seed), "cvd" if seed % 6 == 5 else "2cvd"
        proven = solve_instance(instance, problem, "maxsat", Control())
        check(instance, problem, None if proven.infeasible else proven.lower_bound)


def test_two_cores_give_the_same_answer_every_time(monkeypatch):
    monkeypatch.setattr(plans, "_HEAD_START", 0)
    instance = Instance.from_graph(nx.powerlaw_cluster_graph(70, 2, 0.5, seed=1))
    first, second = (solve_instance(instance, "2cvd", "auto", Control()) for _ in range(2))
    assert first == second
    assert first.lower_bound == len(first.deleted)


def hub_instance(seed):
    """Over 64 vertices lie within two steps of a hub, so sets take several machine words."""
    rng = random.Random(seed)
    graph = nx.barabasi_albert_graph(rng.randint(70, 200), 1, seed)
    hubs = sorted(graph, key=graph.degree)[-3:]
    graph.add_edges_from((rng.choice(hubs), v) for v in list(graph) if rng.random() < 0.8)
    return Instance.from_graph(graph, {v: rng.randint(1, 3) for v in graph})


def test_areas_of_several_words():
    widest = 0
    for seed in range(12):
        instance = hub_instance(seed)
        check(instance, "2cvd", solve_instance(instance, "2cvd", "maxsat", Control()).lower_bound)
        widest = max(widest, *(len(part.instance) for part in split(instance, "2cvd") if part))
    assert widest > 128


@both_problems
def test_weights_that_mix_one_and_a_billion(problem):
    for seed in sweep(range(25)):
        instance, rng = middling_instance(seed, (15, 35)), random.Random(seed)
        instance = replace(instance, weights=tuple(rng.choices([1, MAX_WEIGHT], k=len(instance))))
        proven = solve_instance(instance, problem, "maxsat", Control())
        check(instance, problem, None if proven.infeasible else proven.lower_bound)


@pytest.mark.parametrize("poison", [np.nan, np.inf, -np.inf, -5.0, 1e300])
@pytest.mark.parametrize("where", ["price", "estimate"])
def test_no_fault_of_floating_point_gives_a_wrong_proof(where, poison, monkeypatch):
    optimise, rng = Relaxation.optimise, random.Random(0)

    def faulty(lp, *arguments):
        estimate = yield from optimise(lp, *arguments)
        if rng.random() < 0.5:
            return estimate
        if where == "price":
            lp.node.prices[rng.randrange(len(lp.node.prices))] = poison
        return poison if where == "estimate" else estimate

    monkeypatch.setattr(Relaxation, "optimise", faulty)
    monkeypatch.setattr(Relaxation, "round", lambda _: iter(()))
    for seed in sweep([*range(1, 12), 0]):  # 0 is slow, and last so that a quick run skips it
        instance = oracle.random_instance(seed, 10)
        with np.errstate(all="ignore"):
            check(instance, "2cvd", oracle.optimum(instance))


def test_the_heaviest_graph_with_many_permanent_vertices_does_not_overflow():
    size = 200_000
    rows = tuple(tuple(v for v in (at - 1, at + 1) if 0 <= v < size) for at in range(size))
    instance = Instance(
        tuple(range(size)), rows, (MAX_WEIGHT,) * size, frozenset(range(0, size, 4))
    )
    part = Part(instance, [[v] for v in range(size)], "2cvd")
    lp = Relaxation(part, finish(jit.load_kernel("master")), finish(jit.load_kernel("pricing")), "")
    finish(lp.start())
    assert lp._at_stake() == sum(lp.node.weights.tolist())
    assert -size * MAX_WEIGHT <= finish(lp.price(1000)).proven <= size // 4 * MAX_WEIGHT


def test_a_tree_that_two_searches_share_is_exact_and_repeats(monkeypatch):
    """Nothing is done at the root, and they meet all the time, so nodes go back and forth."""
    helped = []

    def shared_tree(part, seed):
        tree = SharedTree(part, seed)

        def meet():
            tree.meet()
            helped.append(tree._leader.helped)
            return 1

        return turns.on_two_cores(part, tree.help(), tree.lead, meet)

    monkeypatch.setitem(plans.PLANS, "ilp", shared_tree)
    monkeypatch.setattr(turns, "STRETCH", 300)
    monkeypatch.setattr(search.BranchAndPrice, "solve_root", lambda _: iter(()))
    monkeypatch.setattr(Relaxation, "round", lambda _: iter(()))
    for seed in range(25):
        instance = oracle.random_instance(seed, 11)
        check(instance, "2cvd", oracle.optimum(instance))
    assert any(helped)
    instance = middling_instance(3, (20, 20))
    assert len({solve_instance(instance, "2cvd", "ilp", Control()).deleted for _ in "123"}) == 1


@both_problems
def test_exact_neighbourhoods_keep_a_solution_valid_and_improve_it(problem):
    improved = 0
    for seed in range(20):
        for part in filter(None, split(middling_instance(seed, (60, 120)), problem)):
            first = greedy_deletions(part.instance, PROBLEMS[problem].diameter)
            if first is not None:
                part.offer(first)
                finish(turns.for_a_while(exact_neighbourhoods(part, "seed"), 30_000))
                assert oracle.is_valid(part.instance, part.deleted, problem)
                improved += part.deleted != first
    assert improved >= 10
