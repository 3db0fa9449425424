"""The diameters 3 to 6: each engine, bound and reduction against brute force."""

import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings

import twoclub
from tests import oracle
from tests.solvers.test_exactness import check
from tests.sweeps import sweep
from twoclub.core import verifier
from twoclub.core.control import Control
from twoclub.core.greedy import greedy_deletions
from twoclub.core.instance import Instance
from twoclub.core.problems import BY_DIAMETER
from twoclub.solvers.parts import balls
from twoclub.solvers.parts.part import Part
from twoclub.solvers.scheduling.turns import for_a_while
from twoclub.solvers.vertices import heuristic, optima, plans
from twoclub.solvers.vertices.far_paths import far_path_bound
from twoclub.solvers.vertices.reductions import split

each_diameter = pytest.mark.parametrize("problem", ["3cvd", "4cvd", "5cvd", "6cvd"])


def stretched(seed, largest=13):
    """A long tree with a few more edges and some twins, so that even diameter 6 must delete."""
    rng = random.Random(seed)
    size = rng.randint(largest - 3, largest)
    graph = nx.Graph((v, max(0, v - rng.choice([1, 1, 1, 2, 3]))) for v in range(1, size - 2))
    for _ in range(rng.randint(0, size // 4)):
        graph.add_edge(*rng.sample(range(size - 2), 2))
    for twin in size - 2, size - 1:
        original = rng.randrange(twin)
        near = [*graph[original], *[original] * rng.randrange(2)]
        graph.add_edges_from((twin, other) for other in near)
    heaviest, share = rng.choice([1, 3, 9]), rng.choice([0, 0, 0.3, 0.6, 0.95])
    nx.set_node_attributes(graph, {v: rng.randint(1, heaviest) for v in graph}, "weight")
    return Instance.from_graph(graph, "weight", [v for v in graph if rng.random() < share])


def whole(instance, problem):
    return Part(instance, [[vertex] for vertex in range(len(instance))], problem)


@each_diameter
@pytest.mark.parametrize("engine", ["auto", "maxsat", "heuristic"])
def test_engines_with_weights_and_permanents(problem, engine):
    instances = [stretched(seed) for seed in range(150)]
    for instance in sweep([*instances, *map(oracle.random_instance, range(50))]):
        check(instance, problem, engine)


@each_diameter
def test_the_cases_are_neither_trivial_nor_all_solvable(problem):
    best = [oracle.optimum(stretched(seed), problem) for seed in range(150)]
    assert best.count(None) >= 2
    assert sum(map(bool, best)) >= 25


@each_diameter
@settings(max_examples=60)
@given(instance=oracle.instances(11))
def test_auto_on_generated_instances(problem, instance):
    check(instance, problem, "auto")


@each_diameter
def test_all_methods_together(problem, monkeypatch):
    monkeypatch.setattr(plans, "_SMALL", 0)
    for seed in sweep(range(40)):
        check(stretched(seed), problem, "auto")


@each_diameter
def test_merging_twins_and_dropping_finished_components_keep_the_optimum(problem):
    merged = 0
    for seed in sweep(range(150)):
        instance = stretched(seed)
        parts = list(filter(None, split(instance, problem)))
        best = [oracle.optimum(part.instance, problem) for part in parts]
        assert oracle.optimum(instance, problem) == (None if None in best else sum(best))
        assert 0 not in best
        merged += sum(len(part.merges) for part in parts)
    assert merged


@each_diameter
def test_the_first_solution_is_valid_and_packed_paths_are_a_bound(problem):
    tight = 0
    for seed in sweep(range(150)):
        instance = stretched(seed)
        best, part = oracle.optimum(instance, problem), whole(instance, problem)
        if (first := greedy_deletions(instance, part.diameter)) is not None:
            assert oracle.is_valid(instance, first, problem)
            assert first.isdisjoint(instance.permanent)
        list(far_path_bound(part))
        assert best is None or (part.bound <= best and not part.infeasible)
        tight += bool(best) and part.bound == best
    assert tight


@each_diameter
def test_every_state_of_the_local_search_is_valid(problem):
    from twoclub.solvers.kernels import wide_annealing

    for seed in sweep(range(20)):
        size = 150 if seed % 5 == 0 else 40  # the larger have more suspects than fit in a word
        graph = nx.connected_watts_strogatz_graph(size, 4, 0.1 + seed / 40, seed=seed)
        instance = Instance.from_graph(graph if seed % 2 else nx.gnm_random_graph(size, 70, seed))
        state = heuristic._WideClusters(wide_annealing, whole(instance, problem), False)
        for step in range(40):
            state.anneal(3.0, 10_000, step)
            deleted = (~state._kept[0]).nonzero()[0].tolist()
            assert oracle.is_valid(instance, deleted, problem)
            assert state._costs[0] == len(deleted)


@each_diameter
def test_the_local_search_alone_finds_most_optima(problem):
    """It adds one vertex at a time, so it cannot build a club that is a long cycle."""
    hits = []
    for seed in sweep(range(40)):
        instance = stretched(seed)
        part = whole(instance, problem)
        list(heuristic.from_smaller_diameters(part, "seed"))
        list(for_a_while(heuristic.local_search(part, "seed").forever(), 5_000))
        best = oracle.optimum(instance, problem)
        hits.append((None if part.deleted is None else part.cost) == best)
    assert sum(hits) >= 0.75 * len(hits)


def test_a_part_too_large_for_maxsat_is_closed_by_the_search_and_the_packing(monkeypatch):
    monkeypatch.setattr(balls, "MOST_VERTICES", 0)
    found = twoclub.solve(nx.path_graph(50), "3cvd")
    assert (found.status, found.cost) == ("optimal", 10)


@each_diameter
def test_what_all_optima_share(problem):
    for seed in sweep(range(100)):
        instance = stretched(seed)
        if (best := oracle.optimum(instance, problem)) is None:
            continue
        every = [
            each for each in oracle.solutions(instance, problem) if instance.cost(each) == best
        ]
        found = optima.explore(instance, problem, every[0], Control())
        assert found.always == frozenset.intersection(*every)
        assert found.never == set(range(len(instance))).difference(*every)
        homes = [
            {v: at for at, cluster in enumerate(instance.components(each)) for v in cluster}
            for each in every
        ]
        pairs = combinations(sorted(found.never), 2)
        together = {(a, b) for a, b in pairs if all(home[a] == home[b] for home in homes)}
        assert {pair for x in found.together for pair in combinations(sorted(x), 2)} == together


@pytest.mark.parametrize("at_once", [2, 100])
def test_the_verifier_agrees_with_networkx_on_every_diameter(at_once, monkeypatch):
    monkeypatch.setattr(verifier, "_AT_ONCE", at_once)
    claim = twoclub.solve(nx.empty_graph(1))
    for seed in sweep(range(200)):
        graph = nx.from_dict_of_lists(dict(enumerate(stretched(seed, 8 + seed % 9).neighbours)))
        for diameter, problem in BY_DIAMETER.items():
            as_it_is = replace(claim, problem=problem.key, clusters=[frozenset(graph)])
            assert twoclub.verify(graph, as_it_is) == (nx.diameter(graph) <= diameter)


def test_karate_by_diameter():
    costs = [twoclub.solve(nx.karate_club_graph(), each.key).cost for each in BY_DIAMETER.values()]
    assert costs == [11, 6, 4, 1, 0, 0]


@pytest.mark.parametrize("engine", ["ilp", "branch"])
def test_an_engine_that_does_not_apply_is_refused(engine):
    with pytest.raises(ValueError, match=f"The {engine} engine solves 2CVD.* only"):
        twoclub.solve(nx.path_graph(9), "4cvd", engine=engine)
