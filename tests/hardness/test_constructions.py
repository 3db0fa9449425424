"""Both theorems' equivalences, checked with the real solvers."""

from itertools import combinations, product

import networkx as nx
import pytest

import twoclub
from tests.sweeps import sweep
from twoclub.core.control import Control
from twoclub.hardness import local
from twoclub.hardness.composition import compose, solve_all
from twoclub.hardness.domination import construct, solve_both
from twoclub.teaching import samples


def named(graph):
    return nx.relabel_nodes(graph, str)


def test_no_local_edit_mends_the_petersen_graph():
    graph = samples.load("petersen")
    assert local.single_cures(graph) == {frozenset("cd")}
    assert frozenset("cd") not in local.local_edits(graph)
    path = samples.load("p4")
    assert len(local.local_edits(path)) == 6
    assert local.single_cures(path) == local.local_edits(path)


def test_the_fewest_edits_equal_the_smallest_dominating_set():
    sources = [g for g in nx.graph_atlas_g()[3:53] if nx.is_connected(g) and nx.diameter(g) <= 2]
    optima = set()
    for source in map(named, sweep(sources)):
        built, size = construct(source), len(source)
        assert len(built.graph) == size + (size + 1) ** 2 + 1
        dominating, editing = solve_both(built, Control())
        assert (editing.status, editing.cost) == ("optimal", len(dominating))
        optima.add(editing.cost)
    assert optima == {1, 2}  # so k = 1 has both yes- and no-instances


def test_exactly_the_dominating_sets_leave_nothing_far_from_x():
    source = named(nx.cycle_graph(5))
    built = construct(source)
    for chosen in (each for size in range(4) for each in combinations(source, size)):
        joined = local.edited(built.graph, [frozenset((built.x, name)) for name in chosen])
        dominates = nx.is_dominating_set(source, chosen)
        assert (not built.far_from_x(chosen)) == dominates == (nx.diameter(joined) == 2)


def test_new_vertices_avoid_the_users_names():
    assert len(construct(nx.path_graph(["x", "c0,0", "x\u2032"])).graph) == 3 + 16 + 1


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (nx.path_graph(4), "0 and 3 are 3 steps apart"),
        (nx.empty_graph(2), "not connected"),
        (nx.star_graph(20), "this graph has 21"),
    ],
)
def test_a_graph_that_does_not_qualify_is_told_why(graph, cause):
    with pytest.raises(ValueError, match=cause):
        construct(named(graph))


def test_the_composition_is_a_yes_exactly_when_an_input_is():
    pool = [
        named(g)
        for g in (nx.cycle_graph(5), nx.path_graph(4), nx.cycle_graph(6), nx.cycle_graph(9))
    ]
    choices = [
        *product(pool, repeat=2),
        *combinations(pool, 3),
        pool[:1],
        [pool[3]] * 4 + [pool[1]],
    ]
    answers = set()
    for graphs, k in product(choices, range(3)):
        built = compose(graphs, k)
        assert len(built.inputs) == 2**built.depth < 2 * len(graphs)
        each, whole = solve_all(built, Control())
        yes = any(twoclub.solve(graph).cost <= k for graph in graphs)
        assert (whole.status, whole.cost <= built.budget) == ("optimal", yes)
        if yes:
            assert each[built.selected(whole.deleted)].cost <= k
            assert len(whole.deleted & built.leaves.keys()) == built.depth
        answers.add(yes)
    assert answers == {True, False}
