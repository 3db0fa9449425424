"""What keeps results in step between pages, and pictures still while a solution improves."""

import random

import networkx as nx
import pytest

from twoclub import verify
from twoclub.analysis.clustering import Clustering
from twoclub.analysis.succession import inherited
from twoclub.core.control import Control
from twoclub.core.greedy import greedy_deletions
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution, better, with_bound
from twoclub.jobs.solving import solve_live
from twoclub.solvers.backends import local_search


def test_a_cluster_passes_its_identity_to_its_largest_heir():
    graph = nx.empty_graph("abcdefgh")
    old, new = Clustering(graph, ["abcd", "ef", "g"]), Clustering(graph, ["efg", "ab", "c", "h"])
    assert inherited(old, [5, 0, 2], new, 4) == [0, 5, 1, 2]


def test_a_cluster_without_a_forebear_takes_its_former_number_if_that_is_free():
    graph = nx.empty_graph("abcdef")
    merged, split = Clustering(graph, ["abcdef"]), Clustering(graph, ["abc", "de", "f"])
    assert inherited(merged, [3], split, 3, former=[0, 5, 3]) == [3, 5, 0]


def test_answers_merge_into_the_cheapest_with_the_highest_bound():
    question = Question(nx.path_graph(4))
    rough, one, other = (question.answer(Outcome(frozenset(d)), 0) for d in ({0, 1}, {0}, {1}))
    bound_only = question.answer(Outcome(None, 1), 0)
    assert better(rough, one) == better(one, rough) == better(one, other) == one
    assert (better(rough, bound_only).status, better(rough, bound_only).cost) == ("feasible", 2)
    proven = better(bound_only, other)
    assert (proven.status, proven.deleted) == ("optimal", {1})
    with pytest.raises(RuntimeError, match="above a cost"):
        with_bound(one, 2)


def test_a_first_solution_is_shared_while_the_kernels_never_load(monkeypatch):
    def never(_):
        while True:
            yield 0

    monkeypatch.setattr(local_search, "load_kernel", never)
    graph = nx.disjoint_union(nx.gnm_random_graph(200, 900, seed=1), nx.cycle_graph(5))
    graph.add_edges_from((200 + at, random.Random(at).randrange(200)) for at in range(5))
    question = Question(graph, permanent=range(200, 204))
    assert greedy_deletions(question.instance, 2) is None
    found = []

    def hear(part):
        if isinstance(part, Solution) and part.cost is not None:
            found.append(part)

    solve_live(question, "auto", 0, None, Control(60, lambda: bool(found), on_share=hear))
    assert verify(graph, found[0])
