"""Each rule, bound and graph routine by itself, against its definition."""

import itertools
import math
import random

import networkx as nx
import pytest

from tests import oracle
from twoclub.branching import marking
from twoclub.branching.bounds import BOUNDS
from twoclub.branching.catalogue import RULES
from twoclub.branching.cuts import pieces_around_cut_vertices
from twoclub.branching.fans import fan_above_budget
from twoclub.branching.flow import Flow
from twoclub.branching.paths import branching_path, restricted_p4s
from twoclub.branching.state import Change, State
from twoclub.core.bitsets import mask_of, members
from twoclub.core.instance import Instance
from twoclub.teaching import samples

CASES = [oracle.random_instance(seed, largest=10) for seed in range(1000, 1400)]


def graph_of(instance):
    return nx.Graph(dict(enumerate(instance.neighbours)))


def optimum_of(state):
    """The cost so far plus the least that the working graph needs."""
    everyone = range(len(state.weights))
    rows = tuple(tuple(members(row)) for row in state.adjacency)
    permanent = frozenset(members(state.permanent))
    whole = Instance(tuple(everyone), rows, tuple(state.weights), permanent)
    rest = oracle.optimum(whole.induced(list(members(state.alive))))
    return math.inf if rest is None else state.cost + rest


def paths_by_definition(graph):
    distances = dict(nx.all_pairs_shortest_path_length(graph))
    ends = [(s, v) for s, v in itertools.combinations(graph, 2) if distances[s].get(v) == 3]
    return {tuple(path) for s, v in ends for path in nx.all_shortest_paths(graph, s, v)}


@pytest.mark.parametrize("rule", [rule.number for rule in RULES.values() if not rule.cheapest_only])
def test_every_change_keeps_an_optimum_that_fits_the_budget(rule):
    changes = 0
    for instance in CASES:
        optimum = optimum_of(State.of(instance))
        start = state = State.of(instance, min(optimum, 6))
        for change in RULES[rule].find(start):
            changes += 1
            if change.deleted & state.permanent:
                assert optimum > start.budget
                break
            state = state.after(change)
            assert optimum_of(state) == optimum or optimum_of(state) > optimum > start.budget
    assert changes > 5


def test_merged_twin_stays_permanent():
    graph = nx.Graph([(0, 4), (1, 3), (2, 3), (3, 4)])
    state = State.of(Instance.from_graph(graph, permanent=[0, 2, 3, 4]))
    (change,) = RULES[3].find(state)
    assert optimum_of(state.after(change)) == math.inf


@pytest.mark.parametrize(
    ("gone", "fires"),
    [(Change(deleted=0b100), True), (Change(aside=0b100), False), (Change(), False)],
)
def test_rule_8_counts_every_kept_neighbour(gone, fires):
    state = State.of(Instance.from_graph(nx.path_graph(5))).after(Change(deleted=0b10)).after(gone)
    assert any(change.permanent == 0b1 for change in RULES[8].find(state)) == fires


def test_rule_8_counts_neighbours_in_other_components():
    state = State.of(Instance.from_graph(nx.path_graph(6))).after(Change(deleted=0b10))
    assert not list(RULES[8].find(state.focus(0b111100, 3)))


def test_rule_8_sees_a_neighbour_that_was_merged_into_a_stranger():
    graph = nx.Graph([(0, 1), (1, 2), (2, 3)])
    state = State.of(Instance.from_graph(graph)).after(Change(deleted=0b1000))
    state = state.after(next(RULES[3].find(state)))
    assert [change.permanent for change in RULES[8].find(state)] == [0b1]


@pytest.mark.parametrize("number", BOUNDS)
def test_bound_never_exceeds_the_optimum_and_often_meets_it(number):
    pairs = [(BOUNDS[number](state).value, optimum_of(state)) for state in map(State.of, CASES)]
    assert all(bound <= optimum for bound, optimum in pairs)
    assert sum(1 < bound == optimum for bound, optimum in pairs) > 20


def test_packing_avoids_the_path_that_blocks_all_others():
    graph = samples.load("packing")
    spine_first = nx.empty_graph(["a2", "b2", "c2", "d2"])
    spine_first.add_edges_from(graph.edges)
    assert BOUNDS[1](State.of(Instance.from_graph(spine_first))).value == 4


@pytest.mark.parametrize(
    ("pair", "value"), [("ad", 2), ("fj", 0), ("hk", 0), ("hj", math.inf)], ids=str
)
def test_robustness_in_the_papers_figure(pair, value):
    instance = Instance.from_graph(samples.load("robustness"))
    assert marking.robustness(State.of(instance), *map(instance.names.index, pair)) == value


def test_restricted_p4s_and_the_choice_among_them():
    for instance in CASES:
        state, expected = State.of(instance), paths_by_definition(graph_of(instance))
        assert sorted(restricted_p4s(state)) == sorted(expected)

        def merit(path, instance=instance):
            free = [vertex for vertex in path if vertex not in instance.permanent]
            return -len(free), instance.cost(free) / max(1, len(free))

        if expected:
            chosen = branching_path(state)
            assert chosen in expected or chosen[::-1] in expected
            assert merit(chosen) == max(map(merit, expected))


def test_pieces_around_cut_vertices():
    for graph in oracle.connected_graphs():
        state = State.of(Instance.from_graph(graph))
        found = pieces_around_cut_vertices(state.adjacency, state.alive)
        assert {centre: set(pieces) for centre, pieces in found.items()} == {
            cut: set(map(mask_of, nx.connected_components(nx.restricted_view(graph, [cut], []))))
            for cut in nx.articulation_points(graph)
        }


def reference_flow(instance, arcs, sources, sinks):
    network = nx.DiGraph([((u, "out"), (v, "in")) for u, v in arcs])
    for vertex, weight in enumerate(instance.weights):
        network.add_edge((vertex, "in"), (vertex, "out"), capacity=weight)
    network.add_edges_from(("source", (vertex, "in")) for vertex in sources)
    network.add_edges_from(((vertex, "out"), "sink") for vertex in sinks)
    return nx.maximum_flow_value(network, "source", "sink")


def weighted_network(seed):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(30, 4, 0.4, seed=seed)
    nx.set_node_attributes(graph, {vertex: rng.randint(1, 6) for vertex in graph}, "weight")
    return graph, Instance.from_graph(graph, "weight")


@pytest.mark.parametrize("seed", range(30))
def test_flows_match_networkx(seed):
    graph, instance = weighted_network(seed)
    state, arcs = State.of(instance, 0), list(graph.to_directed().edges)
    flow = Flow(state, dict(enumerate(state.adjacency)), 0b11111, 0b11111 << 15)
    assert flow.maximise() == reference_flow(instance, arcs, range(5), range(15, 20))
    assert state.weight(flow.cut) == flow.value

    depth = nx.single_source_shortest_path_length(graph, 0)
    onward = [(u, v) for u, v in arcs if 1 <= depth[u] == depth[v] - 1 <= 2]
    expected = reference_flow(instance, onward, graph[0], [v for v in graph if depth[v] == 3])
    fan = fan_above_budget(state, 0)
    assert sum(fan.values()) == expected
    for vertex in range(1, 30):
        assert sum(n for path, n in fan.items() if vertex in path) <= instance.weights[vertex]
