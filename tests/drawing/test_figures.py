"""Exported figures, and that every page and export gives the same counts."""

import csv
import io
import json
import math
import re
from collections import Counter
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import openpyxl
import pytest
from matplotlib import font_manager

import twoclub
from tests.drawing.examples import CASES, case
from twoclub.analysis.clustering import Clustering
from twoclub.cli import console, main
from twoclub.core.errors import InputError
from twoclub.core.look import Look
from twoclub.core.solution import solution_fields
from twoclub.drawing import fonts
from twoclub.drawing.figure import LAYERS, Style
from twoclub.drawing.figure_files import figure_bytes, text_width
from twoclub.formats import read_bytes
from twoclub.formats.projects.project import Project, to_bytes
from twoclub.formats.writers import result_bytes
from twoclub.teaching import narration
from twoclub.ui.shell import status

SVG = "{http://www.w3.org/2000/svg}"


def layers(content):
    return {
        group.get("id"): list(group) for group in ElementTree.fromstring(content).iter(f"{SVG}g")
    }


def texts_in(layer):
    """Each text with its centre and half its size, as the file places it."""
    for text in (each for each in layer if each.tag == f"{SVG}text"):
        size, x, y = (float(text.get(name)) for name in ("font-size", "x", "y"))
        half = text_width(text.text, size, text.get("font-weight") == "bold") / 2
        yield (
            text.text,
            (x + half * (text.get("text-anchor") is None), y - 0.35 * size),
            (half, size / 2),
        )


def circle_of(shape):
    if shape.get("points") is None:
        return tuple(float(shape.get(name)) for name in ("cx", "cy", "r"))
    corners = np.array([pair.split(",") for pair in shape.get("points").split()], float)
    return *corners.mean(axis=0), math.dist(corners[0], corners.mean(axis=0))


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("style", [Style(), Style(85, 80, 6)])
def test_each_vertex_is_one_shape_and_no_label_covers_a_vertex_or_a_label(name, style, request):
    _, _, scene = case(name, request)
    found = layers(figure_bytes([("", scene)], style, "svg"))
    assert tuple(found) == LAYERS
    for layer, roles in (
        ("members", {"plain", "permanent"}),
        ("deleted", {"deleted"}),
        ("alone", {"alone"}),
    ):
        names = [shape.findtext(f"{SVG}title") for shape in found[layer]]
        assert names == [each.name for each in scene.vertices if each.role in roles]
    dots = np.array([circle_of(x) for layer in LAYERS[2:5] for x in found[layer]]).reshape(-1, 3)
    texts = [text for layer in LAYERS[5:] for text in texts_in(found[layer])]
    for (_, one, half), (_, other, other_half) in combinations(texts, 2):
        assert any(abs(one[at] - other[at]) >= half[at] + other_half[at] for at in (0, 1))
    for _, centre, half in texts:
        assert (
            np.hypot(*np.maximum(np.abs(dots[:, :2] - centre) - half, 0).T) >= dots[:, 2] - 0.02
        ).all()
    assert " ".join(text for text, *_ in texts_in(found["caption"])) == scene.overview.caption
    assert [text for text, *_ in texts_in(found["legend"])] == list(scene.legend.values())
    if style == Style():
        main_ones = scene.overview.labels[: scene.overview.insisted]
        wanted = {*(group.label for group in scene.groups[:8]), *main_ones}
        assert wanted <= {text for text, *_ in texts_in(found["labels"])}


@pytest.mark.parametrize("name", ["half isolated", "pieces", "cut", "formats/got-edges.csv"])
def test_pages_summaries_and_exports_agree_on_the_counts(name, request):
    graph, solution, scene = case(name, request)
    roles = solution.to_frame()["role"].to_dict()
    counts, clusters = Counter(roles.values()), sum(len(each) > 1 for each in solution.clusters)
    assert counts["isolated"] == nx.number_of_isolates(graph)
    assert counts["member"] == sum(len(each) for each in solution.clusters if len(each) > 1)
    for sentence in (
        repr(solution),
        status.summary(Clustering(graph, solution.clusters, solution.inserted, solution.removed)),
        narration.found(solution, sorted(solution.deleted)),
    ):
        said = {
            word: int(n)
            for n, word in re.findall(r"(\d+) (?:is |are )?(cluster|left|isolated)", sentence)
        }
        assert Counter(said) == Counter(
            cluster=clusters, left=counts["alone"], isolated=counts["isolated"]
        )
    printed = console.described(solution_fields(solution, graph), graph)
    assert printed.count("\ncluster ") == clusters == len(scene.groups)
    assert (f"left alone ({counts['alone']})" in printed) == bool(counts["alone"])

    def export(kind):
        return result_bytes(kind, graph, solution)

    table = csv.DictReader(io.StringIO(export("csv").decode("utf-8-sig")))
    assert {row["vertex"]: row["role"] for row in table} == roles
    assert {node["id"]: node["role"] for node in json.loads(export("json"))["nodes"]} == roles
    for kind in "graphml", "gexf", "cyjs":
        assert dict(read_bytes(export(kind), f"g.{kind}").graph.nodes(data="role")) == roles
    summary = dict(openpyxl.load_workbook(io.BytesIO(export("xlsx")))["Summary"].values)
    assert [summary[x] for x in ("clusters", "members", "alone", "isolated")] == [
        clusters,
        *(counts[x] for x in ("member", "alone", "isolated")),
    ]


def test_a_files_own_role_keeps_its_column():
    graph = nx.path_graph("ab")
    nx.set_node_attributes(graph, {"a": "nurse", "b": "member"}, "role")
    assert result_bytes("csv", graph, twoclub.solve(graph)).decode().split()[:2] == [
        "vertex,cluster,deleted,role,role_in_result",
        "a,1,false,nurse,member",
    ]


def test_names_stay_text_in_every_format(tmp_path):
    graph = nx.path_graph(["$x^$", "<b>&", "a\x01", 1, "1"])
    picture = twoclub.draw(graph, twoclub.solve(graph))
    for kind, start in {"png": b"\x89PNG", "pdf": b"%PDF", "svg": b"<?xml"}.items():
        picture.save(tmp_path / f"f.{kind}")
        assert (tmp_path / f"f.{kind}").read_bytes().startswith(start)
    texts = {text for text, *_ in texts_in(layers((tmp_path / "f.svg").read_bytes())["labels"])}
    assert texts >= {"$x^$", "<b>&", "1", "1'"}


class Picky:
    def __init__(self, number):
        self.number = number

    def __hash__(self):
        return hash(("picky", self.number))

    def __eq__(self, other):
        return self.number == other.number


@pytest.mark.parametrize(
    "names", [[np.int64(1), (1, 2), np.int64(5), (3, 4), "x"], [*map(Picky, range(4)), "y"]]
)
def test_any_hashable_vertices_can_be_drawn_and_traced(names, tmp_path):
    graph = nx.path_graph(names)
    for solution in None, twoclub.solve(graph), twoclub.solve(graph, "edge-deletion"):
        twoclub.draw(graph, solution).save(tmp_path / "f.svg")
        found = layers((tmp_path / "f.svg").read_bytes())
        assert sum(len(found[layer]) for layer in LAYERS[2:5]) == 5
    assert twoclub.trace(graph).to_dict()["graph"]["vertices"] == list(map(str, names))


def test_a_projects_look_reaches_the_figure_of_the_command(tmp_path):
    graph = nx.relabel_nodes(nx.star_graph(5), str)
    look = Look(names={"2cvd": {"3": "The team"}}, labels={"4": False})
    (project := tmp_path / "p.twoclub").write_bytes(to_bytes(Project(graph, look=look)))
    assert main(["solve", str(project), "-o", str(tmp_path / "f.svg")]) == 0
    texts = {text for text, *_ in texts_in(layers((tmp_path / "f.svg").read_bytes())["labels"])}
    assert texts == {"The team (6)", *"01235"}


@pytest.mark.parametrize(
    "look", [[], {"smallest": "2"}, {"names": {"2cvd": 3}}, {"layouts": {"2cvd": {"of": ""}}}]
)
def test_a_damaged_look_is_refused(look):
    document = json.loads(to_bytes(Project(nx.path_graph("ab")))) | {"look": look}
    with pytest.raises(InputError, match="its look"):
        read_bytes(json.dumps(document).encode(), "p.twoclub")


def test_a_font_newer_than_matplotlibs_cache_is_found_and_boxes_are_warned_of(
    monkeypatch, tmp_path
):
    letter, manager = "\N{SCRIPT SMALL G}", font_manager.fontManager  # DejaVu Sans lacks it
    graph = nx.path_graph([letter, "b"])
    monkeypatch.setattr(manager, "ttflist", [x for x in manager.ttflist if x.name == fonts.USUAL])
    monkeypatch.setattr(font_manager, "findSystemFonts", list)
    with pytest.warns(UserWarning, match=f"names such as {letter}, so PDF and PNG show boxes"):
        twoclub.draw(graph).save(tmp_path / "f.png")
    installed = str(Path(matplotlib.get_data_path(), "fonts/ttf/STIXGeneral.ttf"))
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: [installed])
    assert fonts.families_for([letter]) == ([fonts.USUAL, "STIXGeneral"], set())
