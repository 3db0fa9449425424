import gc
import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracle
from twoclub import verify
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.core.verifier import find_fault

PATH = nx.path_graph("abcde")
GOOD = Solution("2cvd", "optimal", 1, 1, frozenset("c"), [frozenset("ab"), frozenset("de")], 0.0)


def test_accepts_a_valid_solution():
    assert verify(PATH, GOOD) is True


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"cost": 2}, "weigh 1"),
        ({"lower_bound": 0}, "called optimal"),
        ({"lower_bound": 2, "status": "feasible"}, "not between"),
        ({"permanent": frozenset("c")}, "permanent vertex 'c'"),
        ({"deleted": frozenset("z")}, "not in the graph"),
        ({"clusters": [frozenset("ab")]}, "exactly once"),
        ({"clusters": [frozenset("ab"), frozenset("de"), frozenset("a")]}, "exactly once"),
        ({"clusters": [frozenset("ab"), frozenset("de"), frozenset()]}, "exactly once"),
        ({"clusters": [frozenset("a"), frozenset("b"), frozenset("de")]}, "different clusters"),
        ({"clusters": [frozenset("abde")]}, "over two steps"),
        ({"deleted": frozenset("a"), "clusters": [frozenset("bcde")]}, "over two steps"),
        ({"status": "infeasible"}, "cannot hold a clustering"),
        ({"status": "splendid"}, "unknown"),
        ({"problem": "other"}, "unknown"),
    ],
)
def test_names_the_fault(change, fault):
    assert fault in find_fault(PATH, replace(GOOD, **change))
    assert verify(PATH, replace(GOOD, **change)) is False


def test_infeasible_needs_permanent_vertices():
    assert not verify(PATH, Solution("2cvd", "infeasible", None, 0, frozenset(), [], 0.0))


@given(oracle.instances(), st.sets(st.integers(0, 8)), st.sampled_from(["2cvd", "cvd"]))
def test_the_gate_passes_exactly_the_valid_outcomes(instance, picked, problem):
    deleted = frozenset(vertex for vertex in picked if vertex < len(instance))
    question = Question(nx.Graph(dict(enumerate(instance.neighbours))), problem)
    if oracle.is_valid(instance, deleted, problem):
        assert question.answer(Outcome(deleted), 0.0).deleted == deleted
    else:
        with pytest.raises(RuntimeError, match="failed verification"):
            question.answer(Outcome(deleted), 0.0)


def is_valid_editing(graph, solution):
    """The definition, with no thought for speed."""
    edited, edits = nx.Graph(graph), [*solution.inserted, *solution.removed]
    if len(set(map(frozenset, edits))) < len(edits) or any(a == b for a, b in edits):
        return False
    if any(edited.has_edge(*pair) != (pair in solution.removed) for pair in edits):
        return False
    edited.add_edges_from(solution.inserted)
    edited.remove_edges_from(solution.removed)
    components = set(map(frozenset, nx.connected_components(edited)))
    close = all(nx.diameter(edited.subgraph(each)) <= 2 for each in components)
    return close and components == set(solution.clusters)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_exactly_the_valid_edits_pass(kind):
    verdicts = Counter()
    for seed in range(600):
        rng, graph = random.Random(seed), kind([(0, 0), (1, 2), (2, 1)])
        graph.add_edges_from(
            rng.sample(pair, 2) for pair in combinations(range(6), 2) if rng.random() < 0.6
        )
        homes = {vertex: rng.randrange(3) for vertex in graph}
        clusters = [frozenset(v for v in homes if homes[v] == home) for home in set(homes.values())]
        cut = [(a, b) for a, b in nx.Graph(graph).edges if homes[a] != homes[b]]
        removed, inserted = {tuple(rng.sample(pair, 2)) for pair in cut}, set()
        for _ in range(seed % 3):
            pair = tuple(rng.choices(list(graph), k=2))
            rng.choice([removed, inserted]).symmetric_difference_update({pair})
        if removed and not seed % 5:  # the count stays right
            removed.pop()
            removed.add(tuple(rng.sample(list(graph), 2)))
        solution = Solution(
            "editing", "feasible", len(removed) + len(inserted), 0, frozenset(), clusters, 0.0,
            inserted=frozenset(inserted), removed=frozenset(removed),
        )  # fmt: skip
        verdicts[valid := is_valid_editing(graph, solution)] += 1
        assert verify(graph, solution) == valid
    assert min(verdicts[True], verdicts[False]) > 30


def test_the_gate_refuses_homes_that_are_no_clusters_and_leaves_the_collector_on():
    question = Question(PATH, "edge-deletion")
    assert question.answer(Outcome(frozenset(), homes=[7, 7, 7, 2, 2]), 0).removed == {("c", "d")}
    for homes in [0, 0, 0, 0, 1], [0, 0, 1, 0, 0]:
        with pytest.raises(RuntimeError, match="over two steps"):
            question.answer(Outcome(frozenset(), homes=homes), 0)
    assert gc.isenabled()
