"""From a file to the walkthrough and both results."""

import csv
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

import twoclub
from tests.browser.app import download, go_to, press, sees, switch, upload
from tests.browser.canvas import Canvas
from tests.browser.conftest import ROOT
from tests.browser.player import Player
from tests.formats.examples import workbook


@pytest.fixture
def karate(tmp_path):
    file = tmp_path / "club.txt"
    nx.write_edgelist(nx.karate_club_graph(), file, data=False)
    return file


def test_upload_step_and_read_both_results(page, server, karate):
    page.goto(server)
    sees(page, "at most two steps apart")
    upload(page, karate)
    sees(page, "34 vertices · 78 edges")

    press(page, "Walk through it")
    player = Player(page)
    lettered, permanent = [], set()
    while not (lettered and permanent):
        step = player.at
        player.press("ArrowRight")
        player.expect_at(step + 1)
        drawn = player.canvas.drawn()
        badges = {vertex.get("badge"): name for name, vertex in drawn["vertices"].items()}
        if badges.keys() >= set("stuv"):
            lettered = [badges[letter] for letter in "stuv"]
            assert lettered in drawn["paths"]
        permanent = player.canvas.having("permanent")
    assert nx.is_path(nx.read_edgelist(karate), lettered)
    player.press("ArrowLeft")
    player.expect_at(step)

    go_to(page, "Clusters")
    sees(page, "Cost 6, proven")
    Canvas(page, "clusters").expect_having("deleted", 6)
    go_to(page, "Compare")
    sees(page, "Cost 11, proven")
    Canvas(page, "left").expect_having("deleted", 6)
    Canvas(page, "right").expect_having("deleted", 11)
    go_to(page, "Load")
    expect(page.get_by_role("heading", name="club.txt")).to_be_visible()

    other_tab = page.context.new_page()
    other_tab.goto(server)
    other_tab.locator(".st-key-card-florentine").click(position={"x": 40, "y": 40})
    sees(other_tab, "deleted of 15")


def test_four_clicks_lead_from_a_sheet_of_papers_to_a_figure(page, server, tmp_path):
    papers = ROOT / "tests/formats/tables/papers-authors.csv"
    file = tmp_path / "papers.xlsx"
    file.write_bytes(workbook(Papers=csv.reader(papers.read_text().splitlines())))
    page.goto(server)
    with page.expect_file_chooser() as chooser:
        page.get_by_test_id("stFileUploaderDropzone").click()
    chooser.value.set_files(file)
    sees(page, "7 vertices · 9 edges")
    press(page, "See the clusters")
    press(page, "Figure")
    figure = ElementTree.parse(download(page, "SVG"))
    names = {each.text for each in figure.findall(".//{*}g[@id='members']/*/{*}title")}
    clusters = twoclub.solve(twoclub.read_graph(papers)).clusters
    assert names == {name for cluster in clusters if len(cluster) > 1 for name in cluster}


def test_a_real_upload_with_a_threshold_goes_through_every_main_page(page, server, shared):
    file = shared / "formats/got-edges.csv"
    graph = twoclub.read_graph(file, threshold=10, inclusive=True)
    costs = {problem: twoclub.solve(graph, problem).cost for problem in ("2cvd", "cvd")}
    page.goto(server)
    upload(page, file)
    switch(page, "Choose edges and vertices")
    switch(page, "Threshold")
    page.get_by_role("spinbutton", name="Keep the pairs").fill("10")
    press(page, "Apply")
    sees(page, f"107 vertices · {graph.number_of_edges()} edges")
    press(page, "Walk through it")
    player = Player(page)
    while player.button("Next").is_enabled():
        player.press("ArrowRight")
    expect(player.card).to_contain_text(f"costs {costs['2cvd']}")
    go_to(page, "Clusters")
    Canvas(page, "clusters").expect_having("deleted", costs["2cvd"])
    go_to(page, "Compare")
    for side, cost in zip(["left", "right"], costs.values(), strict=True):
        Canvas(page, side).expect_having("deleted", cost)
        sees(page, f"Cost {cost}, proven")
