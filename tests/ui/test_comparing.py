"""What Compare draws and says, checked against the two results themselves."""

import itertools
import math
import re
from dataclasses import replace

import networkx as nx
import pytest

import twoclub
from tests import oracle
from tests.analysis.examples import loose_graph
from tests.sweeps import sweep
from twoclub.analysis.agreement import louvain
from twoclub.analysis.clustering import Clustering
from twoclub.analysis.contrast import Contrast, pairs_together
from twoclub.core.control import Control
from twoclub.core.look import Look
from twoclub.core.problems import BY_DIAMETER
from twoclub.core.question import Question, exchanged
from twoclub.core.solution import Outcome
from twoclub.core.workspace import Workspace
from twoclub.drawing import attributes, comparing
from twoclub.drawing.result import pair as pairs
from twoclub.drawing.result.layout import lay_out
from twoclub.drawing.result.nested import Nesting, lay_out_inside
from twoclub.drawing.result.view import View
from twoclub.ui.clusters import deleted
from twoclub.ui.compare import finding, overview, selection
from twoclub.ui.compare.methods import METHODS, Side
from twoclub.ui.shell import status

WORDS = dict(enumerate(["two", "three", "four", "five", "six", "seven"], 2))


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


@pytest.mark.parametrize(
    "keys", [("2cvd", "cvd"), ("cvd", "louvain"), ("edge-deletion", "2cvd"), ("3cvd", "5cvd")]
)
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


def test_what_is_said_of_any_two_diameters_is_true():
    endings = set()
    for seed in sweep(range(40)):
        graph = loose_graph(seed) if seed % 2 else nx.gnm_random_graph(22, 34, seed=seed)
        family = dict(
            zip(BY_DIAMETER, sides(graph, [x.key for x in BY_DIAMETER.values()]), strict=True)
        )
        for (diameter, own), (allowed, other) in itertools.permutations(family.items(), 2):
            strict, loose = (own, other) if diameter < allowed else (other, own)
            more, less = strict.solution.cost, loose.solution.cost
            headline = plain(finding.headline(own, other))
            assert headline.startswith(f"To get {strict.method.cluster}s, {strict.method.name} ")
            assert (f": {more} against {less}, " if more > less else f": {more} of ") in headline
            for name in own.solution.deleted - other.solution.deleted:
                endings.add(check_fate(name, own, diameter, other, allowed))
    assert endings >= {"instead", "allows", "neighbour"}


def check_fate(name, own, diameter, other, allowed):
    """Of a vertex that only ``own`` deletes. Gives the kind of the last sentence."""
    text, path = selection.of_vertex(name, [own, other], Look())
    graph, text = own.view.clustering.graph, plain(text)
    restored = graph.subgraph({*graph} - own.solution.deleted | {name})
    assert path in nx.all_shortest_paths(restored, path[0], path[-1])
    assert len(path) == diameter + 2
    apart = f"{WORDS[diameter + 1]} steps apart"
    assert ("not linked" if diameter == 1 else apart) in text
    on_clusters = plain(deleted.reason(path, own.method.problem))
    assert ("not adjacent" if diameter == 1 else apart) in on_clusters
    assert ("P4" in on_clusters) == (diameter == 2)
    if gone := [each for each in path if each in other.solution.deleted]:
        assert (
            re.split(", | and ", re.search(r"CVD deletes ([\d, and]+) instead\.$", text)[1]) == gone
        )
        return "instead"
    kept = graph.subgraph({*graph} - other.solution.deleted)
    routes = list(nx.all_shortest_paths(kept, path[0], path[-1]))
    assert len(routes[0]) - 1 <= allowed
    if found := re.search(r"share the neighbour (\d+), which is enough for a (\d)-club", text):
        assert ([path[0], found[1], path[-1]] in routes, int(found[2])) == (True, allowed)
        return "neighbour"
    if found := re.search(r"shorter way ([\d —]+), which is enough for a (\d)-club", text):
        assert (found[1].split(" — ") in routes, int(found[2])) == (True, allowed)
        assert len(routes[0]) < len(path)
        return "shorter"
    assert text.endswith(f"it allows {WORDS[allowed]} steps.")
    assert path in routes
    return "allows"


def test_a_vertex_may_stay_because_a_shorter_way_stays():
    graph = nx.relabel_nodes(nx.cycle_graph(7), str)
    workspace = Workspace(graph, "")
    cut = Side(METHODS["3cvd"], View(workspace, Clustering(graph, ["2345"]), "3cvd"), None)
    whole = Side(METHODS["4cvd"], View(workspace, Clustering(graph, [graph]), "4cvd"), None)
    assert plain(selection.of_vertex("1", [cut, whole], Look()).text).endswith(
        "1 and 5 are four steps apart. 4CVD can keep it, because it has the shorter way "
        "1 — 0 — 6 — 5, which is enough for a 4-club."
    )


@pytest.mark.parametrize(
    ("key", "graph", "advice"),
    [
        ("cvd", nx.star_graph(30), "Try allowing members to be two steps apart."),
        ("2cvd", nx.star_graph(30), "say little about it. Try fewer steps."),
        (
            "5cvd",
            nx.star_graph(30),
            "one 5-club, so the clusters say little about it. Try fewer steps.",
        ),
        ("cvd", nx.complete_graph(30), "one clique, so the clusters say little about it."),
        ("edge-deletion", nx.star_graph(30), "one 2-club, so the clusters say little about it."),
    ],
)
def test_a_result_that_says_little_points_to_another_diameter(key, graph, advice):
    (only,) = sides(graph, [key])
    assert status.remark(only.view.clustering, only.method.problem).endswith(advice)


def test_loose_2_clubs_point_to_three_steps_and_loose_6_clubs_to_no_more():
    scattered = Clustering(nx.relabel_nodes(nx.path_graph(30), str), [["0", "1"]])
    assert status.remark(scattered, BY_DIAMETER[2]).endswith("to be three steps apart.")
    assert "Attach" in status.remark(scattered, BY_DIAMETER[6])


def test_the_chart_by_diameter_opens_unproven_points_and_leaves_out_missing_ones():
    solutions = {steps: twoclub.solve(nx.path_graph(9), BY_DIAMETER[steps].key) for steps in (1, 4)}
    solutions[4] = replace(solutions[4], status="feasible", lower_bound=0)
    deletions, clusters = comparing.by_diameter({2: None, **solutions}, [1], weighted=False).data
    assert (deletions.x, deletions.y) == ((1, 4), (3, 1))
    assert clusters.y == tuple(
        sum(len(x) > 1 for x in each.clusters) for each in solutions.values()
    )
    assert deletions.marker.symbol == clusters.marker.symbol == ("circle", "circle-open")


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
