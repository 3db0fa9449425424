"""Playback, the search tree, presenting and exports, in a lesson file with the network off."""

import io
import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.player import open_lesson
from twoclub.branching import Switches
from twoclub.core.workspace import Workspace
from twoclub.teaching import samples

HOSTILE = {"Ana": "</script><b>x", "Ben": "*a*", "Lea": "50%_$", "Eli": "<!--{\\&}"}


@pytest.fixture
def lesson(page, tmp_path):
    return lambda *args, **kwargs: open_lesson(page, tmp_path, *args, **kwargs)


def test_buttons_keys_and_slider_move_through_the_steps(lesson, page):
    player = lesson("friends")
    steps = player.trace["steps"]
    last = len(steps) - 1
    expect(player.button("Back")).to_be_disabled()
    for name, at in [("Next", 1), ("Last step", last), ("Back", last - 1), ("First step", 0)]:
        player.button(name).click()
        player.expect_at(at)
    for key, at in [("ArrowRight", 1), ("End", last), ("ArrowLeft", last - 1), ("Home", 0)]:
        player.press(key)
        player.expect_at(at)
    player.root.get_by_role("slider", name="Step").click()
    player.expect_at(last // 2)
    player.press("ArrowRight")
    step = steps[player.at]
    assert player.at == last // 2 + 1
    expect(player.card).to_contain_text(step["text"])
    expect(player.state("budget")).to_have_text(re.compile(rf"^{step['budget']}(was \d+)?$"))
    line = next(line for line in player.trace["pseudocode"] if line["id"] == step["line"])
    lit = player.root.locator(".pseudocode [aria-current]")
    expect(lit).to_have_text(line["text"])
    expect(lit).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


@pytest.fixture
def page_with_a_false_clock(browser):
    """It is apart from the tab that the others share, since a clock cannot be taken out again."""
    with browser.new_context() as context:
        context.clock.install()
        yield context.new_page()


def test_space_plays_and_pauses_at_the_chosen_speed(page_with_a_false_clock, tmp_path):
    page = page_with_a_false_clock
    player = open_lesson(page, tmp_path, "friends")
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    player.button("Next").click()
    player.press("Space")
    page.clock.run_for(5000)
    player.press("Space")
    page.clock.run_for(5000)
    assert player.at == 4
    player.show_jumps()
    player.root.get_by_label("Speed").select_option("4")
    player.button("Play").click()
    page.clock.run_for(5000)
    assert player.at == 13
    page.clock.run_for(60_000)
    player.expect_at(len(player.trace["steps"]) - 1)
    expect(player.button("Play")).to_be_visible()


def test_jumps_skips_and_the_path_to_the_solution(lesson):
    player = lesson("florentine")
    steps, nodes = player.trace["steps"], player.trace["nodes"]
    branches = player.steps(kind="branch")
    player.press("n", "n")
    player.expect_at(branches[1])
    player.show_jumps()
    player.button("Jump to the previous").click()
    player.expect_at(branches[0])
    player.root.get_by_label("Jump target").select_option("rule4")
    player.button("Jump to the next").click()
    player.expect_at(player.steps(rule=4)[0])
    player.go_to(branches[1])
    player.button("Skip subtree").click()
    player.expect_at(nodes[steps[branches[1]]["node"]]["last"])

    player.button("Solution path").click()
    player.press("Home")
    visited = [0]
    while visited[-1] < len(steps) - 1:
        player.press("ArrowRight")
        visited.append(player.at)
    assert {nodes[steps[at]["node"]]["result"] for at in visited} == {"solved", "skipped"}
    deleted = {v for at in visited for v in steps[at].get("change", {}).get("deleted", ())}
    assert set(player.names(deleted)) == set(player.trace["solution"]["deleted"])


def test_the_tree_grows_folds_and_leads_to_its_steps(lesson):
    player = lesson("florentine")
    nodes = player.trace["nodes"]
    labels = player.tree.locator(".label")
    expect(labels).to_have_count(1)
    step = player.show_first(kind="branch")
    waiting = [f"{letter}{name}" for letter, name in zip("stuv", step["vertices"], strict=True)]
    expect(player.tree.locator(".waiting .label")).to_have_text(waiting)
    player.show_first(kind="fail")
    expect(player.tree.locator(".failed")).to_contain_text(re.compile("lower bound|no budget"))
    player.show_first(kind="skip")
    expect(player.tree.locator(".skipped")).to_contain_text("permanent")

    player.press("End")
    total = int(player.trace["stats"]["branches"])
    expect(player.tree).to_contain_text(f"{total} branches")
    folded = labels.count()
    player.tree.locator('.unfold[aria-expanded="false"]').first.click()
    assert labels.count() > folded
    target = player.tree.locator(".failed.branch .label").last
    node = int(target.get_attribute("data-control").removeprefix("node-"))
    target.click()
    player.expect_at(nodes[node]["first"])


def test_budgets_and_components_have_trees_of_their_own(lesson):
    graph = nx.disjoint_union(nx.cycle_graph(7), nx.cycle_graph(8))
    player = lesson(nx.relabel_nodes(graph, str), Switches(rules=frozenset(), bounds=frozenset()))
    player.press("End")
    expect(player.tree.locator(".component .label")).to_have_text(["component 1", "component 2"])
    assert {"budget 1", "budget 2"} <= set(player.tree.locator(".budget .label").all_inner_texts())
    step = player.show_first(kind="component")
    drawn = player.canvas.drawn()["vertices"]
    assert {name for name in drawn if not drawn[name]["dimmed"]} == set(step["vertices"])


def test_a_tree_of_thousands_stays_small_and_a_cut_recording_shows_the_answer(lesson):
    bare = Switches(rules=frozenset(), bounds=frozenset())
    player = lesson("lesmis", bare, max_steps=5000)
    assert len(player.trace["nodes"]) > 1500
    player.go_to(4900)
    assert player.tree.locator(".label").count() < 60
    expect(player.tree.locator("[aria-current]")).to_be_in_viewport()
    expect(player.root.locator(".notice")).to_contain_text("The proven optimum is 12.")
    player.button("Show the answer").click()
    assert player.canvas.having("deleted") == set(player.trace["solution"]["deleted"])


def test_graphs_with_no_solution_and_with_nothing_to_delete(lesson):
    player = lesson(Workspace(nx.path_graph("abcd"), "Stuck", permanent=frozenset("abcd")))
    player.press("End")
    expect(player.card).to_contain_text("No solution")
    player.show_jumps()
    expect(player.button("Solution path")).to_be_disabled()
    assert player.canvas.having("permanent") == set("abcd")
    for graph in (nx.complete_graph("abc"), nx.Graph()):
        player = lesson(graph)
        player.press("End")
        expect(player.card).to_contain_text("Nothing to delete")
        assert len(player.canvas.drawn()["groups"]) == nx.number_connected_components(graph)


def test_zoom_and_dragging_survive_a_step(lesson, page):
    player = lesson("friends")
    start = player.canvas.point("Lea")
    player.canvas.drag("Lea", 40, 50)
    assert player.canvas.point("Lea") == pytest.approx((start[0] + 40, start[1] + 50), abs=2)
    fitted = player.canvas.drawn()["view"]
    page.mouse.wheel(0, -100)
    view = player.canvas.wait_until(lambda drawn: drawn["view"] != fitted)["view"]
    place = player.canvas.point("Lea")
    player.press("ArrowRight", "End")
    assert (player.canvas.drawn()["view"], player.canvas.point("Lea")) == (view, place)


def test_presenting_themes_keyboard_and_reduced_motion(lesson, page):
    page.emulate_media(color_scheme="dark", reduced_motion="reduce")
    player = lesson("friends")
    expect(player.root).to_have_attribute("data-theme", "dark")
    expect(player.tree.locator(".body")).to_have_css("scroll-behavior", "auto")
    expect(player.root.locator(".middle")).to_have_css("transition-duration", "0s")
    player.button("Light or dark").click()
    expect(player.root).to_have_css("background-color", "rgb(255, 255, 255)")

    player.button("Help").click()
    expect(player.root.get_by_text("Marks on the slider")).to_be_visible()
    player.press("Escape")
    player.button("Next").focus()
    player.press("Enter", "Space")
    player.expect_at(2)
    assert not re.search(r"- (button|combobox|slider)(:|$| \[)", player.root.aria_snapshot(), re.M)

    size = "node => parseFloat(getComputedStyle(node).fontSize)"
    usual = player.card.evaluate(size)
    player.button("Present").click()
    expect(page.locator(".player:fullscreen")).to_be_visible()
    assert player.card.evaluate(size) > 1.25 * usual
    player.show_jumps()
    expect(player.button("Solution path")).to_be_in_viewport(ratio=1)
    player.press("f")
    expect(page.locator(":fullscreen")).to_have_count(0)


def test_hostile_names_appear_literally_on_the_page_and_in_exports(lesson, page):
    graph = nx.relabel_nodes(samples.load("friends"), HOSTILE)
    player = lesson(Workspace.from_attributes(graph, "</title><i>$lesson"))
    assert page.title() == "</title><i>$lesson · twoclub"
    step = player.show_first(kind="branch")
    assert set(step["vertices"]) == set(HOSTILE.values())
    svg = ElementTree.parse(player.export("SVG"))
    for name in HOSTILE.values():
        expect(player.card).to_contain_text(name)
        expect(player.tree).to_contain_text(name)
        expect(player.canvas.hover(name)).to_contain_text(name)
        assert name in player.canvas.drawn()["texts"]
        assert name in [node.text for node in svg.iter("{http://www.w3.org/2000/svg}text")]
    tikz = player.export("TikZ").read_text()
    assert r"{50\%\_\$};" in tikz
    assert r"{\textless{}/script\textgreater{}\textless{}b\textgreater{}x};" in tikz
    assert r"{\textless{}!{-}{-}\{\textbackslash{}\&\}};" in tikz
    image = Image.open(io.BytesIO(player.export("PNG").read_bytes())).convert("RGB")
    assert image.width == 3 * int(svg.getroot().get("width"))
    assert (0xF2, 0xA6, 0x0D) in {colour for _, colour in image.getcolors(1 << 20)}
    player.show_first(kind="backtrack")
    expect(player.state("permanent")).to_have_text(step["vertices"][0])
