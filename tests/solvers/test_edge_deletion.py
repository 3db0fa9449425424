"""2-Club Cluster Edge Deletion against brute force, method by method."""

import random
from functools import cache
from itertools import combinations, count

import networkx as nx
import pytest
from hypothesis import given, settings

import twoclub
from tests import oracle
from tests.sweeps import sweep
from twoclub.analysis.clustering import Clustering
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.core.solution import Outcome
from twoclub.solvers.api import answer
from twoclub.solvers.backends import jit
from twoclub.solvers.edges import engine, heuristic
from twoclub.solvers.edges.maxsat import packing_bound
from twoclub.solvers.edges.part import EdgePart
from twoclub.solvers.edges.relaxation import EdgeRelaxation
from twoclub.solvers.edges.spiders import SpiderBound
from twoclub.solvers.packing.search import BranchAndPrice

PROBLEM = "edge-deletion"


@cache
def fewest_cuts(instance):
    """Over all partitions into 2-clubs, subset by subset."""
    near = instance.adjacency

    def kept_edges(club):
        inside = [v for v in range(len(near)) if club >> v & 1]
        close = all(
            near[a] >> b & 1 or near[a] & near[b] & club for a, b in combinations(inside, 2)
        )
        return sum((near[v] & club).bit_count() for v in inside) // 2 if close else -1000

    worth, best = [kept_edges(club) for club in range(1 << len(near))], [0]
    for vertices in range(1, 1 << len(near)):
        options, club = [], vertices
        while club:
            if club & vertices & -vertices:
                options.append(worth[club] + best[vertices ^ club])
            club = (club - 1) & vertices
        best.append(max(options))
    return sum(map(len, instance.neighbours)) // 2 - best[-1]


def small_graphs():
    return [graph for graph in nx.graph_atlas_g() if len(graph) <= 6]


def seeded_graphs(number=80):
    for seed in range(number):
        size = 7 + seed % 4
        yield nx.gnm_random_graph(size, random.Random(seed).randint(size - 2, 2 * size), seed)


def check(graph, engine="auto", exact=True):
    best = fewest_cuts(Instance.from_graph(graph))
    found = twoclub.solve(graph, PROBLEM, engine=engine)
    assert twoclub.verify(graph, found)
    assert found.lower_bound <= best <= found.cost == len(found.removed)
    assert not found.deleted
    assert not found.inserted
    assert found.status == "optimal" or not exact
    return found.cost == best


def test_the_brute_force_over_partitions_is_the_one_over_sets_of_edges():
    for graph in small_graphs():
        instance = Instance.from_graph(graph)
        cuts = (cut for size in count() for cut in combinations(graph.edges, size))
        first = next(cut for cut in cuts if oracle.is_valid(instance.edited(cut), ()))
        assert len(first) == fewest_cuts(instance)


@pytest.mark.parametrize("name", ["auto", "maxsat", "heuristic"])
def test_all_graphs_up_to_six_vertices_and_seeded_ones_up_to_ten(name):
    assert len(small_graphs()) == 209
    for graph in sweep((*small_graphs(), *seeded_graphs())):
        check(graph, name, exact=name != "heuristic")


@settings(max_examples=60)
@given(instance=oracle.instances(largest=8))
def test_generated_graphs(instance):
    check(nx.Graph(dict(enumerate(instance.neighbours))))


def alone(monkeypatch, method):
    jit.warm_up()
    monkeypatch.setattr(engine, "_plan", lambda part, _, seed: method(part, seed))


@pytest.mark.parametrize("tree_only", [False, True])
def test_the_lp_alone(monkeypatch, tree_only):
    alone(monkeypatch, lambda part, seed: BranchAndPrice(part, seed, EdgeRelaxation).run())
    if tree_only:
        monkeypatch.setattr(BranchAndPrice, "solve_root", lambda _: iter(()))
        monkeypatch.setattr(EdgeRelaxation, "round", lambda _: iter(()))
    for graph in seeded_graphs(20 if tree_only else 80):
        check(graph)


def test_the_packing_bound_alone(monkeypatch):
    alone(monkeypatch, lambda part, _: packing_bound(part))
    for graph in seeded_graphs():
        check(graph, exact=False)
    assert twoclub.solve(nx.path_graph(10), PROBLEM).lower_bound == 3


def spider_bound(part):
    spiders = SpiderBound()
    yield from spiders.begin(part)
    yield from spiders.go_on(part)


def test_the_spider_bound_alone(monkeypatch):
    alone(monkeypatch, lambda part, _: spider_bound(part))
    trees = [nx.random_labeled_tree(10, seed=seed) for seed in range(20)]
    bounds = optima = 0
    for graph in sweep((*small_graphs(), *seeded_graphs(200), *trees)):
        bound, best = (
            twoclub.solve(graph, PROBLEM).lower_bound,
            fewest_cuts(Instance.from_graph(graph)),
        )
        assert bound <= best
        bounds, optima = bounds + bound, optima + best
    assert 2 * bounds > optima


def test_the_spider_bound_is_true_before_a_solution_caps_it():
    """On graphs with hubs and many legs, whose optima come from the LP."""
    graphs = [nx.powerlaw_cluster_graph(40, 1 + seed % 3, seed % 4 / 4, seed) for seed in range(24)]
    for graph in sweep(graphs):
        part = EdgePart(Instance.from_graph(graph), range(len(graph)), PROBLEM)
        part.cost = part.edge_count
        list(spider_bound(part))
        assert 0 < part.bound <= twoclub.solve(graph, PROBLEM).cost


def test_spiders_prove_more_than_a_third_of_the_edges(monkeypatch):
    alone(monkeypatch, lambda part, _: spider_bound(part))
    spider = nx.Graph(edge for leg in range(1, 31) for edge in ((0, leg), (leg, -leg)))
    assert twoclub.solve(spider, PROBLEM).lower_bound == 29


@pytest.mark.parametrize("name", ["auto", "heuristic"])
def test_the_plan_for_large_graphs_is_right_and_repeats(name, monkeypatch):
    monkeypatch.setattr(engine, "_FEW_EDGES", 0)
    monkeypatch.setattr(engine, "_MANY_EDGES", 0)
    monkeypatch.setattr(heuristic, "_LARGE_EDGES", 0)
    for graph in sweep(list(seeded_graphs(10))):
        check(graph, name, exact=name == "auto")
    first, second = (twoclub.solve(nx.les_miserables_graph(), PROBLEM) for _ in range(2))
    assert first.removed == second.removed


def test_the_lp_does_not_wait_for_spiders_that_go_on_for_ever(monkeypatch):
    monkeypatch.setattr(engine, "_MANY_EDGES", 0)
    monkeypatch.setattr(SpiderBound, "_pays", lambda self, part: True)
    assert twoclub.solve(nx.les_miserables_graph(), PROBLEM).status == "optimal"


@pytest.mark.parametrize("problem", [PROBLEM, "editing"])
def test_reports_do_not_list_the_removed_edges_and_a_start_survives_renumbering(
    problem, monkeypatch
):
    monkeypatch.setattr("twoclub.solvers.edges.part._SLOW_TO_SPLIT", 0)
    graph = nx.disjoint_union_all([nx.karate_club_graph(), nx.path_graph(7), nx.path_graph(2)])
    question, heard = Question(nx.relabel_nodes(graph, lambda v: 7 * v % 43), problem), []
    found = answer(question, "heuristic", 0, None, Control(on_progress=heard.append))
    assert question.answer(heard[-1], found.seconds) == found
    assert len(heard[-1].edits) == len(found.inserted) < found.cost
    for control in Control(0), Control(should_stop=lambda: True):
        again = answer(question, "heuristic", 0, question.outcome_of(found), control)
        assert (again.removed, again.inserted) == (found.removed, found.inserted)
    assert answer(question, "auto", 0, None, Control(0)).status == "feasible"


def test_the_local_search_alone_is_valid_and_nearly_always_optimal(monkeypatch):
    alone(monkeypatch, lambda part, seed: heuristic.local_search(part, seed).until_stale())
    # A 5-cycle has no 2-club of four vertices to grow from.
    assert sum(check(graph, exact=False) for graph in seeded_graphs(40)) >= 36
    monkeypatch.setattr("twoclub.solvers.backends.local_search._MOST_PATIENCE", 3_000_000)
    for seed in range(8):
        graph = nx.powerlaw_cluster_graph(150, 1 + seed % 4, 0.4, seed)
        assert twoclub.verify(graph, twoclub.solve(graph, PROBLEM))


def test_the_lp_agrees_with_maxsat_on_larger_graphs(monkeypatch):
    graphs = [nx.powerlaw_cluster_graph(14 + seed, 2, 0.5, seed) for seed in range(12)]
    proven = [twoclub.solve(graph, PROBLEM, engine="maxsat").cost for graph in graphs]
    alone(monkeypatch, lambda part, seed: BranchAndPrice(part, seed, EdgeRelaxation).run())
    assert [twoclub.solve(graph, PROBLEM).lower_bound for graph in graphs] == proven


def test_stop_keeps_a_solution_and_continue_goes_on_from_it():
    question = Question(nx.karate_club_graph(), PROBLEM)
    stopped = answer(question, "auto", 0, None, Control(should_stop=lambda: True))
    assert stopped.status == "feasible"
    best = answer(question, "auto", 0, question.outcome_of(stopped), Control())
    assert (best.status, best.cost) == ("optimal", 16)
    start = question.outcome_of(best)
    again = answer(question, "heuristic", 0, start, Control(should_stop=lambda: True))
    assert (again.removed, again.status) == (best.removed, "optimal")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weight": {0: 2}}, "Edge deletion deletes no vertices"),
        ({"permanent": [0]}, "Edge deletion deletes no vertices"),
        ({"engine": "branch"}, "solves 2CVD only"),
        ({"engine": "ilp"}, "solves 2CVD, CVD and editing only"),
    ],
)
def test_options_that_do_not_apply(options, message):
    with pytest.raises(ValueError, match=message):
        twoclub.solve(nx.path_graph(4), PROBLEM, **options)


def test_the_verifier_refuses_an_insertion():
    with pytest.raises(RuntimeError, match="inserted, which edge deletion does not allow"):
        Question(nx.path_graph(4), PROBLEM).answer(Outcome(frozenset(), edits={(0, 3)}), 0)


def test_editing_is_never_worse():
    graph = nx.powerlaw_cluster_graph(60, 2, 0.5, 1)
    cuts, edits = (twoclub.solve(graph, each, engine="heuristic") for each in (PROBLEM, "editing"))
    assert edits.cost <= cuts.cost


def test_each_cut_of_an_optimum_would_bring_back_a_restricted_p4():
    lengths = set()
    for graph in seeded_graphs():
        graph = nx.relabel_nodes(graph, str)
        found = twoclub.solve(graph, PROBLEM)
        clustering = Clustering(graph, found.clusters, (), found.removed)
        for edge in clustering.removed:
            path, back = clustering.returning_with(*edge), clustering.edited.copy()
            back.add_edge(*edge)
            assert nx.is_path(back, path)
            assert nx.shortest_path_length(back, path[0], path[3]) == 3
            lengths.add(min(map(path.index, edge)))
    assert lengths == {0, 1}
    three = nx.path_graph("abc")
    assert Clustering(three, ["a", "bc"], (), ["ab"]).returning_with("a", "b") is None
