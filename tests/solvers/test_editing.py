"""2-Club Cluster Editing against brute force over every set of pairs."""

import random
from dataclasses import replace
from functools import cache
from itertools import combinations, count

import networkx as nx
import pytest
from hypothesis import given, settings

import twoclub
from tests import oracle
from tests.sweeps import sweep
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.solvers.api import answer
from twoclub.solvers.editing import engine as editing
from twoclub.solvers.editing.bound import packing_bound
from twoclub.solvers.editing.part import EditPart
from twoclub.teaching import samples


@cache
def fewest_edits(instance):
    pairs = list(combinations(range(len(instance)), 2))
    for size in count():
        if any(oracle.is_valid(instance.edited(edits), ()) for edits in combinations(pairs, size)):
            return size
    raise AssertionError


def seeded_graphs():
    for seed in range(60):
        size = 7 + seed % 2
        yield nx.gnm_random_graph(size, random.Random(seed).randint(size - 2, size + 4), seed)


def check(graph, engine):
    best = fewest_edits(Instance.from_graph(graph))
    found = twoclub.solve(graph, "editing", engine=engine)
    assert twoclub.verify(graph, found)
    assert found.lower_bound <= best <= found.cost == len(found.inserted) + len(found.removed)
    assert found.status == "optimal" or engine == "heuristic"


@pytest.mark.parametrize("engine", ["auto", "maxsat", "ilp", "heuristic"])
def test_all_graphs_up_to_six_vertices_and_seeded_larger_ones(engine):
    small = [graph for graph in nx.graph_atlas_g() if len(graph) <= 6]
    assert len(small) == 209
    for graph in sweep((*small, *seeded_graphs())):
        check(graph, engine)


@settings(max_examples=60)
@given(instance=oracle.instances(largest=7))
def test_generated_graphs(instance):
    check(nx.Graph(dict(enumerate(instance.neighbours))), "auto")


def test_branch_and_cut_unaided_agrees_with_maxsat(monkeypatch):
    graphs = [*seeded_graphs(), *(nx.gnm_random_graph(12, 17, seed) for seed in range(12))]
    costs = [twoclub.solve(graph, "editing", engine="maxsat").lower_bound for graph in graphs]
    monkeypatch.setattr(editing, "_HEAD_START", 0)
    monkeypatch.setattr(editing, "packing_bound", lambda part: iter(()))
    for graph, cost in zip(graphs, costs, strict=True):
        found = twoclub.solve(graph, "editing", engine="ilp")
        assert (found.status, found.cost) == ("optimal", cost)


def test_the_packing_bound_holds_and_counts():
    bounds = []
    for graph in filter(nx.is_connected, (*seeded_graphs(), nx.cycle_graph(9), nx.path_graph(9))):
        instance = Instance.from_graph(graph)
        part = EditPart(instance, list(range(len(instance))))
        list(packing_bound(part))
        assert part.bound <= fewest_edits(instance)
        bounds.append(part.bound)
    assert max(bounds) >= 2


def test_the_petersen_graph_needs_its_missing_edge():
    found = twoclub.solve(samples.load("petersen"), "editing")
    assert (found.status, found.inserted, found.removed) == ("optimal", {("c", "d")}, set())


def test_a_stopped_run_is_valid_and_can_be_continued():
    question, polls = Question(nx.les_miserables_graph(), "editing"), count()
    first = answer(question, "auto", 0, None, Control(should_stop=lambda: next(polls) > 300))
    again = answer(question, "auto", 0, question.outcome_of(first), Control(0))
    assert first.status == "feasible"
    assert (again.inserted, again.removed) == (first.inserted, first.removed)


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ({"weight": "w"}, "weights"),
        ({"permanent": [0]}, "permanent"),
        ({"engine": "branch"}, "2CVD only"),
    ],
)
def test_options_that_do_not_apply(option, cause):
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, 2, "w")
    with pytest.raises(ValueError, match=cause):
        twoclub.solve(graph, "editing", **option)


def test_the_verifier_rejects_wrong_edits():
    graph = nx.path_graph(4)
    good = replace(
        twoclub.solve(graph, "editing"),
        inserted=frozenset({(0, 3)}),
        removed=frozenset(),
        clusters=[frozenset(graph)],
    )
    assert twoclub.verify(graph, good)
    for change in (
        {"inserted": {(0, 1)}},
        {"inserted": {(0, 9)}},
        {"inserted": {(0, 3), (3, 0)}, "cost": 2, "status": "feasible"},
        {"inserted": set(), "removed": {(0, 3)}},
        {"inserted": set(), "removed": {(1, 2)}},
        {"inserted": set(), "cost": 0, "lower_bound": 0},
        {"problem": "2cvd"},
    ):
        assert not twoclub.verify(graph, replace(good, **change)), change
