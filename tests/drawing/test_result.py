"""The description of a result's picture is true, on generated and on real graphs."""

import itertools
import math
import random
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree

import twoclub
from tests.drawing.examples import CASES, case
from twoclub.analysis.clustering import Clustering
from twoclub.core.look import Look
from twoclub.core.problems import CLUBS
from twoclub.core.workspace import Workspace
from twoclub.drawing import attributes, colours, whole
from twoclub.drawing.result import layout, picture
from twoclub.drawing.result.naming import Texts
from twoclub.drawing.result.view import View
from twoclub.ui.shell import status


@pytest.fixture(params=CASES)
def solved(request):
    return case(request.param, request)


def number_before(words, text):
    return sum(int(each.replace(",", "")) for each in re.findall(rf"([\d,]*\d) (?:{words})", text))


def true_roles(graph, solution):
    single = {name for cluster in solution.clusters if len(cluster) == 1 for name in cluster}
    return {
        name: "deleted"
        if name in solution.deleted
        else "member"
        if name not in single
        else "alone"
        if graph.degree[name]
        else "isolated"
        for name in graph
    }


def expect_apart(circles):
    circles = np.array(circles).reshape(-1, 3)
    if len(circles):
        near = KDTree(circles[:, :2]).query_ball_point(circles[:, :2], 2 * circles[:, 2])
        for one, others in enumerate(near):
            gaps = np.hypot(*(circles[others] - circles[one])[:, :2].T) - circles[others, 2]
            assert (gaps < circles[one, 2] - 0.03).sum() == 1  # itself


@pytest.mark.parametrize("look", [Look(), Look(apart=False), Look(smallest=4), Look(attach=True)])
def test_every_vertex_and_edge_is_drawn_or_counted_in_the_caption(solved, look):
    graph, solution, usual = solved
    scene = usual if look == Look() else whole.scene(graph, solution, look)
    roles, drawn = true_roles(graph, solution), {each.name for each in scene.vertices}
    missing, caption = Counter(roles[name] for name in set(graph) - drawn), scene.overview.caption
    words = {"member": "member", "deleted": "deleted", "alone": "left", "isolated": "isolated"}
    assert +Counter({role: number_before(word, caption) for role, word in words.items()}) == missing
    assert "isolated" not in map(roles.get, drawn)
    edges, shown = iter(scene.edges), sum(each.edges for each in scene.overview.bundles)
    for strand in scene.overview.strands:
        own = list(itertools.islice(edges, strand.edges))
        assert all(graph.has_edge(*edge[:2]) != (edge.role == "inserted") for edge in own)
        shown += sum(edge.role != "inserted" for edge in own) * (not strand.close_up)
    assert next(edges, None) is None
    assert shown + number_before("edge|other edge", caption) == graph.number_of_edges()


def test_clusters_hold_their_members_and_nothing_overlaps(solved):
    graph, solution, scene = solved
    dots = {each.name: (*each.position, each.radius) for each in scene.vertices}
    assert {frozenset(each.members) for each in scene.groups} == {
        cluster for cluster in solution.clusters if len(cluster) > 1
    }
    for group in scene.groups:
        for name in group.members:
            assert math.dist(dots[name][:2], group.ring[:2]) + dots[name][2] < group.ring.radius
    outside = [
        dots[name]
        for name, role in true_roles(graph, solution).items()
        if role in ("deleted", "alone")
    ]
    expect_apart([group.ring for group in scene.groups] + outside)
    expect_apart(list(dots.values()))


def test_a_line_stands_for_all_the_edges_between_its_ends(solved):
    graph, _, scene = solved
    body = {name: set(group.members) for group in scene.groups for name in group.members}
    for bundle in scene.overview.bundles:
        one, other = (body.get(name, {name}) for name in bundle.example)
        assert bundle.edges == nx.cut_size(graph, one, other)
        rings = (group.ring for group in scene.groups if set(group.members) in (one, other))
        assert any(
            abs(math.dist(bundle.points[-1], ring[:2]) - ring.radius) < 0.2 for ring in rings
        )


def test_the_legend_is_true(solved):
    graph, solution, scene = solved
    roles, legend = Counter(true_roles(graph, solution).values()), scene.legend
    clusters = [cluster for cluster in solution.clusters if len(cluster) > 1]
    coloured = [colour for colour in legend if colour in colours.CLUSTERS]
    sizes = []
    for colour in coloured:
        having = {each.name for each in scene.vertices if each.colour == colour}
        assert having in clusters
        hub, size = re.fullmatch(r"(.*) \((\d+)\)", legend[colour]).groups()
        assert (any(name.endswith(hub) for name in having), int(size)) == (True, len(having))
        sizes.append(len(having))
    assert sizes == [len(cluster) for cluster in clusters[:8]]
    assert number_before("other", legend.get(colours.QUIET, "")) == len(clusters) - len(coloured)
    for role in "deleted", "alone":
        assert number_before("deleted|left", legend.get(role, "")) == roles[role]
        assert sum(each.role == role for each in scene.vertices) == roles[role]
    for mark, edges in ("removed", solution.removed), ("inserted", solution.inserted):
        assert number_before(mark, legend.get(mark, "")) == len(edges)


def test_those_left_alone_sit_beside_a_deleted_neighbour(solved):
    graph, solution, scene = solved
    places = {each.name: each for each in scene.vertices}
    for vertex in (each for each in scene.vertices if each.role == "alone" and solution.deleted):
        nearest = min(math.dist(vertex.position, places[x].position) for x in graph[vertex.name])
        assert nearest < 90


def view_of(graph):
    graph = nx.relabel_nodes(graph, str)
    solution = twoclub.solve(graph)
    return View(Workspace(graph, ""), Clustering(graph, solution.clusters), "2cvd")


def test_past_its_limit_a_picture_holds_the_largest_clusters_and_what_is_sought(monkeypatch):
    monkeypatch.setattr(layout, "MAX_MAPPED", 300)
    view = view_of(nx.disjoint_union_all(nx.star_graph(size) for size in range(1, 30)))
    scene = picture.of_result(view, layout.lay_out(view.clustering, wanted=["3"]), Look(), "")
    assert len(scene.vertices) <= 305
    assert [len(group.members) for group in scene.groups[:3]] == [30, 29, 28]
    assert "3" in {each.name for each in scene.vertices}
    assert number_before("member", scene.overview.caption) == 464 - len(scene.vertices)


def test_drags_keep_clusters_apart_and_come_back_from_plain_data():
    view, rng = view_of(nx.les_miserables_graph()), random.Random(1)
    clustering = view.clustering
    now = layout.lay_out(clustering)
    for name in rng.choices(
        [*clustering.deleted, *(each[0] for each in clustering.clusters[:5])], k=25
    ):
        place = rng.randrange(-400, 400), rng.randrange(-300, 300)
        now = layout.dragged(now, clustering, name, *place)
        assert now.dots[name][:2] == pytest.approx(place, abs=0.1)
        expect_apart([*now.rings.values(), *(now.dots[each] for each in clustering.deleted)])
        for at, ring in now.rings.items():
            assert all(
                math.dist(now.dots[x][:2], ring[:2]) < ring.radius for x in clustering.clusters[at]
            )
    look = Look.from_fields(Look(layouts={"2cvd": now.fields(clustering)}).fields())
    assert layout.saved(look.layouts["2cvd"], clustering) == now
    assert layout.saved(look.layouts["2cvd"], view_of(nx.karate_club_graph()).clustering) is None


def test_a_better_solution_keeps_colours_and_roughly_places():
    before = view_of(nx.les_miserables_graph())
    graph, (largest, *others) = before.workspace.graph, before.clustering.clusters
    after = View(before.workspace, Clustering(graph, [*others, largest[:6]]), "2cvd", before)
    assert after.colour(after.clustering.home[largest[0]]) == before.colour(0)
    count = min(8, after.clustering.real)
    assert len({after.colour(at) for at in range(count)} - {colours.QUIET}) == count
    old = layout.lay_out(before.clustering)
    new = layout.lay_out(after.clustering, old)
    assert np.median([math.dist(old.dots[x][:2], new.dots[x][:2]) for x in new.dots]) < 60


def test_names_pins_and_hidden_labels_reach_the_scene():
    view = view_of(nx.les_miserables_graph())
    look = view.renamed(
        view.clustering.home["Napoleon"],
        " The bishop ",
        Look(labels={"Napoleon": True, "Valjean": False}),
    )
    scene = picture.of_result(view, layout.lay_out(view.clustering), look, "")
    assert any(text.startswith("The bishop (") for text in scene.legend.values())
    assert (scene.overview.labels[0], "Valjean" in scene.overview.labels) == ("Napoleon", False)
    assert view.renamed(view.clustering.home["Napoleon"], "", look).names == {"2cvd": {}}


def test_numbers_are_coloured_on_a_scale_and_sized_by_area_within_the_outlines():
    graph = nx.karate_club_graph()
    nx.set_node_attributes(graph, {at: at % 17 for at in range(33)}, "age")
    view, look = view_of(graph), Look(colour_by="scale age", size_by="scale age")
    scene = picture.of_result(view, layout.lay_out(view.clustering), look, "")
    by_name = {each.name: each for each in scene.vertices}
    assert [by_name[str(at)].colour for at in (0, 8, 16)] == list(
        map(colours.on_scale, (0, 0.5, 1))
    )
    assert list(scene.legend.values())[:7] == ["age:", "0", "4", "8", "12", "16", "no value"]
    assert by_name["33"].colour == colours.UNKNOWN
    least, middle, most = (by_name[str(at)].radius ** 2 for at in (0, 8, 16))
    assert middle == pytest.approx((least + most) / 2, rel=0.01)
    assert "Size shows age, from 0 to 16" in scene.overview.caption
    assert all(group.ring and group.colour == colours.QUIET for group in scene.groups)
    expect_apart([(*each.position, each.radius) for each in scene.vertices])


def test_whole_numbers_with_few_values_may_be_groups_and_ids_are_not():
    graph = nx.Graph()
    graph.add_nodes_from((at, {"file_id": str(at), "gt": at % 12, "h": at / 7}) for at in range(99))
    assert attributes.groupings(graph) == (["gt"], "gt")
    assert list(attributes.colour_choices(graph)) == [
        "groups file_id",
        "scale gt",
        "groups gt",
        "scale h",
        "degree",
    ]
    _, *values = attributes.colouring(graph, "groups gt").legend.values()
    assert sorted(map(int, values)) == list(range(12))


@pytest.mark.parametrize(
    ("names", "prefix"),
    [
        (["1110504.MAGb_1710", "1110504.MAGb_1720", "1110504.MAGb_1799"], "1110504.MAGb_"),
        (["ENSP0012", "ENSP0034", "ENSP0056"], "ENSP"),
        (["Martha", "Martin", "Marty"], ""),
        (["v1", "v2", "v3"], ""),
        (["node_", "node_1", "node_2"], ""),
    ],
)
def test_a_prefix_that_all_names_share_is_left_out(names, prefix):
    texts = Texts(names)
    assert [prefix + texts.short(name) for name in names] == names
    assert texts.prefix == prefix


def test_long_names_are_never_cut_to_the_same_text():
    names = [f"{'a' * 20}{at}{'z' * 20}" for at in range(3)] + ["b" * 30 + "1", "b" * 30 + "2"]
    shown = list(map(Texts(names).short, names))
    assert (len(set(shown)), len(shown[-1])) == (5, 24)


def test_the_best_connected_are_named_first_in_a_plain_graph():
    graph = nx.les_miserables_graph()
    scene = whole.scene(graph, None)
    degrees = [graph.degree[name] for name in scene.overview.labels]
    assert (degrees, scene.overview.insisted) == (sorted(degrees, reverse=True), 8)


def test_the_remark_on_a_bad_fit_is_rare_and_ignores_isolated_vertices():
    graph = nx.relabel_nodes(nx.karate_club_graph(), str)
    graph.add_nodes_from(f"lone {at}" for at in range(100))
    good = Clustering(graph, twoclub.solve(graph).clusters)
    assert status.remark(good, CLUBS) == ""
    assert "three steps apart" in status.remark(Clustering(graph, good.clusters[1:]), CLUBS)


# Machado, Oliveira and Fernandes (2009): normal sight, then protanopia, deuteranopia, tritanopia.
SIGHTS = [
    np.eye(3),
    [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
]


def lab(colour, sight):
    rgb = np.frombuffer(bytes.fromhex(colour[1:]), np.uint8) / 255
    seen = np.clip(
        sight @ np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92), 0, 1
    )
    to_xyz = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0178, 0.1095, 0.8728]]
    x, y, z = np.cbrt(np.maximum(to_xyz @ seen, 0.009))
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


@pytest.mark.parametrize("sight", SIGHTS)
def test_the_colours_of_clusters_survive_colour_blindness(sight):
    seen = [lab(colour, np.array(sight)) for colour in (*colours.CLUSTERS, colours.QUIET)]
    assert min(itertools.starmap(math.dist, itertools.combinations(seen, 2))) > 14
