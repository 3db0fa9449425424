import itertools
import random

import networkx as nx
import pytest

import twoclub
from tests import oracle
from tests.analysis.examples import loose_graph
from tests.sweeps import sweep
from twoclub.analysis import distances
from twoclub.analysis.changes import closest
from twoclub.analysis.clustering import Clustering
from twoclub.core.instance import Instance
from twoclub.core.problems import BY_DIAMETER


def solved(seed, diameter):
    dense = nx.relabel_nodes(oracle.random_case(seed, largest=16)[0], str)
    graph = dense if diameter <= 2 and seed % 2 else loose_graph(seed)
    return graph, Clustering(graph, twoclub.solve(graph, BY_DIAMETER[diameter].key).clusters)


@pytest.mark.parametrize("diameter", BY_DIAMETER)
def test_profiles_diameters_and_routes_agree_with_networkx(diameter):
    for seed in sweep(range(25)):
        graph, clustering = solved(seed, diameter)
        real = [members for members in clustering.clusters if len(members) > 1]
        for at, (members, profile) in enumerate(zip(real, clustering.profiles, strict=True)):
            inside = graph.subgraph(members).copy()
            most = max(degree for _, degree in inside.degree)
            assert clustering.diameter(at, diameter) == nx.diameter(inside)
            assert (profile.density or 0) == pytest.approx(nx.density(inside))
            assert set(profile.hubs) == {name for name, degree in inside.degree if degree == most}
            if profile.conductance is not None:
                assert profile.conductance == pytest.approx(nx.conductance(graph, members))
            for one, other in itertools.combinations(members, 2):
                assert clustering.route(one, other) in nx.all_shortest_paths(inside, one, other)


def test_a_diameter_is_exact_when_the_members_are_taken_a_few_at_a_time(monkeypatch):
    monkeypatch.setattr(distances, "_AT_ONCE", 2)
    for graph in map(loose_graph, range(100)):
        assert distances.diameter(graph.adj, "0", set(graph), len(graph)) == nx.diameter(graph)


@pytest.mark.parametrize("diameter", BY_DIAMETER)
def test_a_vertex_has_a_reason_exactly_if_it_cannot_be_put_back(diameter):
    """The solutions delete at random until they are valid, so some deletions are needless."""
    outcomes = set()
    for seed in sweep(range(100)):
        graph, rng = loose_graph(seed), random.Random(seed)
        left = graph.copy()
        while furthest(left) > diameter:
            left.remove_node(rng.choice(sorted(left)))
        clustering = Clustering(graph, nx.connected_components(left))
        for name in clustering.deleted:
            restored = graph.subgraph([*left, name]).copy()
            among = {name, *rng.sample(sorted(graph), len(graph) * 3 // 4)}
            reasons = [
                path
                for _, paths in nx.all_pairs_all_shortest_paths(restored)
                for path in itertools.chain(*paths.values())
                if len(path) == diameter + 2
            ]
            best = [path for path in reasons if among.issuperset(path)] or reasons or [None]
            assert clustering.conflict(name, diameter) in (reasons or [None])
            path = clustering.conflict(name, diameter, among)
            assert path in best
            outcomes.add(path and ("at an end" if name in (path[0], path[-1]) else "within"))
    assert outcomes == {None, "at an end", "within"}


def furthest(graph):
    return max(max(steps.values()) for _, steps in nx.all_pairs_shortest_path_length(graph))


def test_a_needless_deletion_has_no_reason():
    assert Clustering(nx.path_graph("abc"), [{"a", "b"}]).conflict("c", 2) is None


def test_the_closest_optimum_is_an_optimum():
    checked = 0
    for seed in range(60):
        graph, _ = oracle.random_case(seed, largest=9)
        old = next(oracle.solutions(Instance.from_graph(graph, "weight")))
        for vertex in old:
            pinned = Instance.from_graph(graph, "weight", [vertex])
            nearest = closest(pinned, old, next(oracle.solutions(pinned)))
            assert oracle.is_valid(pinned, nearest)
            assert vertex not in nearest
            assert pinned.cost(nearest) == oracle.optimum(pinned)
            checked += 1
    assert checked > 20


def test_keeping_a_vertex_leaves_other_parts_as_they_were():
    two_paths = nx.disjoint_union(nx.path_graph(4), nx.path_graph(4))
    pinned = Instance.from_graph(two_paths, permanent=[0])
    assert closest(pinned, old=frozenset({0, 4}), new=frozenset({1, 7})) == {1, 4}
