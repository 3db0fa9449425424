"""The guided walkthrough on people's own graphs, and the one answer that all pages share."""

import re

import networkx as nx
from playwright.sync_api import expect

from tests.browser.app import go_to, sees, upload
from tests.browser.canvas import Canvas
from tests.browser.player import Player, open_lesson

_IN_VIEW = """root => {
    const {picture, stage} = root.canvas;
    const inside = ({x, y}) => x > 0 && y > 0 && x < stage.clientWidth && y < stage.clientHeight;
    const texts = picture.shapes.filter(shape => shape.type === "text" && inside(shape));
    return texts.map(shape => shape.text);
}"""


def open_graph(page, server, tmp_path, graph):
    file = tmp_path / "own.txt"
    nx.write_edgelist(graph, file, data=False)
    page.goto(server)
    upload(page, file)
    go_to(page, "Walkthrough")


def mode(player):
    return player.root.get_by_role("group", name="Kind of run").locator("[aria-pressed=true]")


def test_upload_step_try_another_branch_and_see_one_cost(page, server, tmp_path):
    file, cost = tmp_path / "own.txt", 12
    nx.write_edgelist(nx.les_miserables_graph(), file, data=False)
    page.goto(server)
    upload(page, file)
    go_to(page, "Walkthrough")
    player = Player(page)
    expect(mode(player)).to_have_text("Guided")
    sees(page, f"solution of cost {cost}, which is proven optimal")
    while player.button("Next").is_enabled():
        player.press("ArrowRight")
    expect(player.card).to_contain_text(f"costs {cost} and leaves")
    assert len(player.canvas.having("deleted")) == cost
    ending = player.canvas.drawn()
    expect(player.card).to_contain_text(f"leaves {len(ending['groups'])} clusters")
    assert f"{cost} deleted" in ending["legend"]

    player.press("Home", "n")
    fork = player.at
    player.button("What would the other branches cost?").click()
    expect(player.card.locator(".chosen")).to_contain_text(f"costs {cost}")
    expect(player.card).not_to_contain_text("solving…")
    go_on = page.get_by_role("button", name="Go on by")
    row = player.card.get_by_role("row").filter(has=go_on).first
    price = re.search(r"costs (\d+)", row.inner_text())[1]
    row.locator(go_on).click()
    expect(player.card).to_contain_text("You chose to delete")
    player.expect_whole()
    player.press("End")
    expect(player.card).to_contain_text(f"costs {price} and leaves")
    player.button("Back to the solver's path").click()
    player.expect_at(fork)
    player.card.locator(".chosen").get_by_role("button", name="Search the branch").click()
    sees(page, f"You left the solver's path at step {fork + 1}")
    player.expect_at(fork + 1)

    for title in "Clusters", "Compare":
        go_to(page, title)
        Canvas(page, "left" if title == "Compare" else "clusters").expect_having("deleted", cost)
        sees(page, f"Cost {cost}, proven")
    go_to(page, "Challenge")
    expect(page.locator(".score > div").nth(1)).to_have_text(f"Optimum{cost}")
    for title in "Course", "Hardness", "Experiments":
        go_to(page, title)
        expect(page).to_have_title(f"{title} · twoclub")
        expect(page.locator(".st-key-current-graph")).to_have_text(file.name)


def test_the_page_chooses_and_an_address_keeps_its_meaning(page, server):
    page.goto(f"{server}/walkthrough")
    expect(mode(Player(page))).to_have_text("Full search")
    page.goto(f"{server}/walkthrough?graph=lesmis&step=12")
    player = Player(page)
    expect(player.root.locator(".counter")).to_have_text("Step 12 of 2,301")
    player.button("Guided").click()
    expect(page).to_have_url(re.compile("mode=guided&step=1$"))
    player.expect_whole()
    player.press("n", "n")
    shown = player.card.inner_text()
    expect(page).to_have_url(re.compile(f"step={player.at + 1}$"))
    page.reload()
    expect(player.card).to_have_text(shown, use_inner_text=True)


def test_another_optimum_is_offered_to_the_other_pages(page, server):
    page.goto(f"{server}/walkthrough?graph=p4&rules=none")
    player = Player(page)
    player.press("End")
    reached = player.canvas.having("deleted")
    expect(player.card).to_contain_text("The Clusters page shows another optimal solution")
    player.button("Show this one on Clusters").click()
    assert Canvas(page, "clusters").having("deleted") == reached


def test_a_long_search_streams_and_agrees_with_the_solver(page, server, tmp_path):
    open_graph(page, server, tmp_path, nx.gnm_random_graph(300, 1800, seed=1))
    player = Player(page, whole=False)
    player.button("Full search").click()
    sees(page, "The search is being recorded")
    player.press("ArrowRight")
    expect(player.card).not_to_contain_text("The task")
    player.button("Stop recording").click()
    sees(page, re.compile(r"The recording ends after .* The best found costs \d+"))


def test_a_graph_past_the_drawing_limit_is_walked_part_by_part(page, server, tmp_path):
    graph = nx.disjoint_union_all([nx.star_graph(30)] * 70)
    graph.add_edges_from((31 * star + 1, 31 * star + 31) for star in range(69))
    open_graph(page, server, tmp_path, graph)
    player = Player(page)
    expect(player.card).to_contain_text("taken as given")
    first = set(player.canvas.drawn()["vertices"])
    player.press("End")
    kept = nx.relabel_nodes(graph, str).subgraph(first - player.canvas.having("deleted"))
    assert max(nx.diameter(kept.subgraph(part)) for part in nx.connected_components(kept)) <= 2
    player.button("Another part").click()
    Canvas(page).wait_until(lambda drawn: set(drawn["vertices"]) != first)


def test_a_guided_lesson_folds_follows_and_yields(page, tmp_path):
    player = open_lesson(page, tmp_path, "lesmis", guided=True)
    expect(mode(player)).to_have_text("Guided")
    player.press("ArrowRight", "ArrowRight")
    expect(player.card.get_by_role("heading")).to_have_text(re.compile(r"Merge twins, \d+ times"))
    last = player.at
    player.card.get_by_role("button", name="Show the").click()
    player.expect_at(2)
    player.card.get_by_role("button", name="Fold these").click()
    player.expect_at(last)

    views = []
    for at in player.steps(kind="branch"):
        player.press("n")
        player.expect_at(at)
        views.append(player.canvas.drawn()["view"])
        page.evaluate("() => new Promise(requestAnimationFrame)")
        path = player.trace["steps"][at]["vertices"]
        assert {*path, *"stuv"} <= set(player.canvas.root.evaluate(_IN_VIEW))
    assert views[0] != views[-1]

    player.button("Zoom out").click()
    chosen = player.canvas.drawn()["view"]
    player.press(*"b" * len(views))
    assert player.canvas.drawn()["view"] == chosen
    player.button("Follow the steps").click()
    player.canvas.wait_until(lambda drawn: drawn["view"] != chosen)

    player.button("Predict").click()
    player.press("ArrowLeft", "ArrowRight")
    expect(player.card).to_contain_text("Click a restricted P4")
    for name in player.trace["steps"][player.steps(kind="branch")[0]]["vertices"]:
        player.canvas.click(name)
    expect(player.card).to_contain_text("Right")
