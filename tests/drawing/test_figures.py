"""Colours, the layout for large graphs, and exported figures."""

import math
import re
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest

import twoclub
from twoclub.drawing import atlas, attributes, whole
from twoclub.drawing.colours import ALONE
from twoclub.drawing.figure import Style
from twoclub.drawing.figure_files import figure_bytes, text_width

SVG = "{http://www.w3.org/2000/svg}"


def scene_of(graph):
    return whole.scene(graph, twoclub.solve(graph, engine="heuristic", time_limit=0))


def labels_in(root):
    """Each text with its box, as the file places it."""
    for group in root.iter(f"{SVG}g"):
        if re.match("label|caption", group.get("id", "")):
            text = group.find(f"{SVG}text")
            size = float(re.search(r"([\d.]+)px", text.get("style"))[1])
            x, y = float(text.get("x")), float(text.get("y")) - 0.36 * size
            half = text_width(text.text, size, "700" in text.get("style")) / 2
            box = x - half, y - 0.6 * size, x + half, y + 0.6 * size
            yield group.get("id"), text.text, (x, y), box


def centres_in(root):
    for path in root.find(f".//{SVG}g[@id='vertices']").iter(f"{SVG}path"):
        numbers = list(map(float, re.findall(r"-?[\d.]+", path.get("d"))))
        yield tuple((min(side) + max(side)) / 2 for side in (numbers[::2], numbers[1::2]))


@pytest.mark.parametrize("style", [Style(), Style(85, 70, 6), Style(font_size=11, labels="hubs")])
def test_labels_do_not_overlap_and_sit_nearest_to_their_own_vertex(style):
    graph = nx.les_miserables_graph()
    scene = scene_of(graph)
    root = ElementTree.fromstring(figure_bytes(scene, style, "svg"))
    centres = list(centres_in(root))[-len(graph) :]
    places = dict(zip((vertex.name for vertex in scene.vertices), centres, strict=True))
    labels = list(labels_in(root))
    for (*_, one), (*_, other) in combinations(labels, 2):
        assert any(one[at + 2] <= other[at] or other[at + 2] <= one[at] for at in (0, 1))
    named = {text: centre for kind, text, centre, _ in labels if kind.startswith("label")}
    for name, centre in named.items():
        assert min(places, key=lambda each: math.dist(places[each], centre)) == name
    assert "Valjean" in named
    assert len(named) >= 8


def test_names_stay_text_in_every_format(tmp_path):
    graph = nx.path_graph(["$x^$", "<b>&", "a\x01", 1, "1"])
    picture = twoclub.draw(graph, twoclub.solve(graph))
    for kind, start in {"png": b"\x89PNG", "pdf": b"%PDF", "svg": b"<?xml"}.items():
        picture.save(tmp_path / f"f.{kind}")
        assert (tmp_path / f"f.{kind}").read_bytes().startswith(start)
    texts = {text for _, text, *_ in labels_in(ElementTree.parse(tmp_path / "f.svg").getroot())}
    assert texts >= {"$x^$", "<b>&", "1", "1'"}


@pytest.mark.parametrize("seed", range(3))
def test_discs_keep_apart_and_neighbours_differ_in_colour(seed):
    graph = nx.relabel_nodes(nx.powerlaw_cluster_graph(500, 2, 0.5, seed), str)
    scene = scene_of(graph)
    vertices = {vertex.name: vertex for vertex in scene.vertices}
    assert vertices.keys() == set(graph)
    home = {name: group.name for group in scene.groups for name in group.members}
    for name, vertex in vertices.items():
        if vertex.role == "deleted":
            joined = {home[each]: vertices[each].colour for each in graph[name] if each in home}
            assert len(set(joined.values())) == len(joined)
        elif name not in home:
            assert vertex.colour == ALONE
    for one, other in combinations(scene.folded.discs, 2):
        gap = math.dist(one.centre, other.centre) - one.radius - other.radius
        assert gap > -0.35 * min(one.radius, other.radius)
    for disc in scene.folded.discs:
        others = (each for each in scene.folded.discs if each is not disc)
        assert (
            min(others, key=lambda each: math.dist(each.centre, disc.centre)).colour != disc.colour
        )


def test_past_its_limit_a_picture_holds_the_largest_clusters(monkeypatch):
    monkeypatch.setattr(atlas, "MAX_MAPPED", 150)
    scene = scene_of(nx.disjoint_union_all(nx.star_graph(size) for size in range(30)))
    assert len(scene.vertices) <= 150
    assert [disc.size for disc in scene.folded.discs[:3]] == [30, 29, 28]


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(300), nx.complete_graph(201)])
def test_graphs_without_several_clusters_are_drawn(graph):
    scene = scene_of(graph)
    assert len(scene.vertices) == len(graph)
    assert figure_bytes(scene, Style(), "pdf").startswith(b"%PDF")


def test_whole_numbers_with_few_values_are_groups_and_ids_are_not():
    graph = nx.Graph()
    graph.add_nodes_from((at, {"file_id": str(at), "gt": at % 12, "h": at / 7}) for at in range(99))
    assert attributes.groupings(graph) == ["gt"]
    legend = attributes.colouring(attributes.values(graph, "gt"))[1]
    assert sorted(map(int, legend.values())) == list(range(12))
