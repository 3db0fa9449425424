"""What Compare draws and says, checked against the two results themselves."""

import itertools
import math
import re
from dataclasses import replace

import networkx as nx
import pytest

import twoclub
from tests import oracle
from tests.sweeps import sweep
from twoclub.analysis.agreement import louvain
from twoclub.analysis.clustering import Clustering
from twoclub.analysis.contrast import Contrast, pairs_together
from twoclub.core.control import Control
from twoclub.core.look import Look
from twoclub.core.question import Question, exchanged
from twoclub.core.solution import Outcome
from twoclub.core.workspace import Workspace
from twoclub.drawing import attributes
from twoclub.drawing.result import pair as pairs
from twoclub.drawing.result.layout import lay_out
from twoclub.drawing.result.nested import Nesting, lay_out_inside
from twoclub.drawing.result.view import View
from twoclub.ui.compare import finding, overview, selection
from twoclub.ui.compare.methods import METHODS, Side


def side(workspace, key):
    graph, solution = workspace.graph, None
    if key == "louvain":
        return Side(
            METHODS[key], View(workspace, Clustering(graph, louvain(graph, 0, None)), key), None
        )
    question = {"weight": workspace.weights or None, "permanent": workspace.permanent}
    solution = twoclub.solve(graph, key, **question if key.endswith("cvd") else {})
    clustering = Clustering(graph, solution.clusters, solution.inserted, solution.removed)
    return Side(METHODS[key], View(workspace, clustering, key), solution)


def sides(graph, keys=("2cvd", "cvd"), **question):
    workspace = Workspace(nx.relabel_nodes(graph, str), "", **question)
    return [side(workspace, key) for key in keys]


def paired(both):
    coarse, fine = sorted((x.view for x in both), key=lambda x: -pairs_together(x.clustering))
    contrast, outer = Contrast(coarse.clustering, fine.clustering), lay_out(coarse.clustering)
    inside = lay_out_inside(Nesting.of(contrast, outer), outer)
    fine = pairs.in_parents_colours(fine, coarse, contrast)
    return pairs.Pair(contrast, coarse, fine, outer, *inside)


def plain(markdown):
    return re.sub(r"\*\*|\\|\u2060", "", markdown)


def within(inner, outer):
    return math.dist(inner[:2], outer[:2]) + inner.radius <= outer.radius + 0.05


@pytest.mark.parametrize("keys", [("2cvd", "cvd"), ("cvd", "louvain"), ("edge-deletion", "2cvd")])
def test_pieces_stand_in_their_parents_outline_and_colour_and_nothing_overlaps(keys):
    graphs = [nx.karate_club_graph(), nx.empty_graph(3), nx.path_graph(2)]
    for graph in graphs + [nx.gnm_random_graph(16, 26, seed=at) for at in sweep(range(15))]:
        pair = paired(sides(graph, keys))
        coarse, fine, inner = pair.contrast.coarse, pair.contrast.fine, pair.inner
        assert inner.dots.keys() == pair.outer.dots.keys()
        for at, cluster in enumerate(fine.clusters[: fine.real]):
            assert all(within(inner.dots[name], inner.rings[at]) for name in cluster)
            shared = [len({*cluster} & {*each}) for each in coarse.clusters[: coarse.real]]
            if any(shared):
                parent = shared.index(max(shared))
                assert within(inner.rings[at], pair.outlines[parent])
                assert pair.fine.colour(at) == pair.coarse.colour(parent)
        loose = [dot for name, dot in inner.dots.items() if fine.roles[name] != "member"]
        for one, other in itertools.combinations([*inner.rings.values(), *loose], 2):
            assert math.dist(one[:2], other[:2]) >= one.radius + other.radius - 0.05
        for scene in pairs.scenes(pair, Look(), "outline", "piece", dim=True):
            dimmed = {each.name for each in scene.vertices if each.dimmed}
            assert dimmed.isdisjoint({*coarse.deleted} ^ {*fine.deleted})
            assert dimmed >= {*coarse.deleted} & {*fine.deleted}


def test_a_vertex_that_only_cvd_deletes_is_explained_by_an_induced_p3():
    bearable = 0
    for seed in sweep(range(200)):
        clubs, cliques = both = sides(oracle.random_case(seed)[0])
        graph, kept = clubs.view.clustering.graph, set(cliques.view.clustering.home)
        for name in cliques.solution.deleted - clubs.solution.deleted:
            told = selection.of_vertex(name, both, Look())
            first, middle, last = told.path
            assert {*told.path} - kept == {name}
            assert set(map(frozenset, graph.subgraph(told.path).edges)) == {
                frozenset([first, middle]),
                frozenset([middle, last]),
            }
            (club,) = (each for each in clubs.solution.clusters if name in each)
            triples = ([name, *two] for two in itertools.combinations(club & kept, 2))
            inside = any(graph.subgraph(each).size() == 2 for each in triples)
            assert (club >= {*told.path}, "share the neighbour" in told.text) == (inside, inside)
            assert ("2CVD deletes" in told.text) != inside
            bearable += inside
    assert bearable > 20


def test_the_finding_and_a_clusters_fate_are_those_of_the_results():
    graph = nx.Graph(["ab", "ac", "ad", "ae", "af", "ag", "bc", "de", "xy"])
    clubs, cliques = both = sides(graph)
    assert plain(finding.headline(cliques, clubs)) == (
        "To get cliques, CVD deletes 1 more vertex than 2CVD does for 2-clubs: 1 against 0, of 9."
    )
    assert plain(finding.breakups(clubs, cliques, paired(both).contrast, Look())) == (
        "CVD breaks up 1 of the 2 clusters of 2CVD: the 2-club a (7) into 2 cliques, 1 deleted "
        "and 2 left alone."
    )
    fates = [plain(selection.of_cluster(at, cliques, clubs, Look()).text) for at in (0, 2)]
    assert fates == [
        "2CVD keeps the clique b (2) together, as a piece of its 2-club a (7).",
        "2CVD has the very same cluster as the clique x (2).",
    ]


def test_the_headline_names_weights_permanent_vertices_and_a_missing_proof():
    clubs, cliques = sides(nx.star_graph(3), weights={"1": 5, "2": 3}, permanent=frozenset("0"))
    cliques = replace(cliques, solution=replace(cliques.solution, status="feasible"))
    assert plain(finding.headline(clubs, cliques)) == (
        "To get cliques, CVD deletes 4 more weight than 2CVD does for 2-clubs: 4 against 0, in 2 "
        "and 0 vertices. That is the best found so far for CVD, and not proven. 2CVD and CVD must "
        "keep 0, which is permanent."
    )


def test_clubs_take_a_cheaper_solution_of_cliques_and_give_their_bound():
    questions = {key: Question(nx.path_graph(7), key) for key in ("cvd", "2cvd")}
    cliques = questions["cvd"].answer(Outcome(frozenset({2, 5})), 0)
    clubs = questions["2cvd"].answer(Outcome(frozenset({1, 3, 5}), 1), 0)
    cliques, clubs = exchanged(cliques, clubs, questions.get)
    assert (clubs.problem, clubs.deleted, clubs.lower_bound) == ("2cvd", {2, 5}, 1)
    assert (cliques.status, cliques.lower_bound) == ("feasible", 1)


def test_one_table_holds_every_methods_clusters_and_no_formula():
    graph = nx.Graph([("=a", "b"), ("b", "c")])
    found = {"cvd": twoclub.solve(graph, "cvd", permanent=["=a", "c"])}
    found["louvain"] = louvain(graph, 0, Control())
    assert overview.membership(graph, found).decode().splitlines() == [
        "vertex,cvd,cvd_role,louvain,louvain_role",
        "'=a,2,alone,1,member",
        "b,,deleted,1,member",
        "c,1,alone,1,member",
    ]


def test_a_count_is_never_taken_for_a_grouping():
    graph = nx.karate_club_graph()
    for name, data in graph.nodes(data=True):
        data.update(papers=name % 3, n_friends=name % 4, links=graph.degree[name])
    assert attributes.groupings(graph) == (["club", "papers"], "club")
    assert attributes.groupings(graph, "scale papers")[1] == "club"
    assert attributes.groupings(graph, "groups papers")[1] == "papers"
    nx.remove_node_attributes(graph, "club")
    assert attributes.groupings(graph) == (["papers"], None)
