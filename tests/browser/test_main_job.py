"""From a file to the walkthrough and both results."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import twoclub
from tests.browser.app import go_to, press, sees, switch, upload
from tests.browser.canvas import Canvas
from tests.browser.player import Player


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
    assert len(Canvas(other_tab).drawn()["vertices"]) != 34


def test_a_real_upload_with_a_threshold_goes_through_every_main_page(page, server, shared):
    file = shared / "formats/got-edges.csv"
    graph = twoclub.read_graph(file, threshold=10)
    costs = {problem: twoclub.solve(graph, problem).cost for problem in ("2cvd", "cvd")}
    page.goto(server)
    upload(page, file)
    switch(page, "Choose edges by score")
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
