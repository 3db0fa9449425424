"""The order of a file's rows never decides among equally good solutions."""

import random

import networkx as nx
import pytest

import twoclub
from tests import oracle
from tests.sweeps import sweep
from twoclub.analysis.agreement import louvain
from twoclub.analysis.clustering import Clustering
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.problems import PROBLEMS

ENGINES = [(key, x) for key, each in PROBLEMS.items() for x in each.engines if x != "branch"]


def shuffled(graph, seed):
    rng, other = random.Random(seed), nx.Graph()
    other.add_nodes_from(rng.sample(list(graph.nodes(data=True)), len(graph)))
    other.add_edges_from(rng.sample(x, 2) for x in rng.sample(list(graph.edges), graph.size()))
    return other


def content(solution):
    edits = set(map(frozenset, solution.inserted | solution.removed))
    return solution.status, solution.deleted, solution.clusters, edits


@pytest.mark.parametrize(("problem", "engine"), ENGINES)
def test_every_engine_gives_the_same_clusters_in_the_same_order(problem, engine):
    for seed in sweep(range(15)):
        graph, permanent = oracle.random_case(seed, 8)
        deletes = PROBLEMS[problem].deletes_vertices
        question = {"weight": "weight", "permanent": permanent} if deletes else {}
        first, other = (
            twoclub.solve(each, problem, engine=engine, **question)
            for each in (graph, shuffled(graph, seed))
        )
        assert content(first) == content(other)
        if deletes and engine != "heuristic":
            assert other.cost == oracle.optimum(Instance.from_graph(graph, **question), problem)


@pytest.mark.parametrize(
    "name", [str, str.encode, lambda x: (len(x), x), lambda x: frozenset([x, 1, "more"])]
)
def test_les_miserables_has_one_answer_under_any_kind_of_name(name):
    graph = nx.relabel_nodes(nx.les_miserables_graph(), name)
    assert len({tuple(twoclub.solve(shuffled(graph, at)).clusters) for at in range(6)}) == 1


def test_hubs_and_louvains_groups_do_not_depend_on_it_either():
    graphs = [shuffled(nx.les_miserables_graph(), at) for at in range(4)]
    assert len({Clustering(each, louvain(each, 0, Control())).digest for each in graphs}) == 1
