"""The Walkthrough page in the running app."""

import re
from urllib.parse import parse_qs, urlsplit

import networkx as nx
import pytest
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg

from tests.browser.app import drop, go_to, settle
from tests.browser.player import Player


def upload(page, server, file, graph):
    file.write_text("".join(f"{one} {other}\n" for one, other in graph.edges))
    page.goto(server)
    drop(page, file)
    expect(page.get_by_text(f"{len(graph):,} vertices").first).to_be_visible()
    go_to(page, "Walkthrough")


def test_it_fits_one_screen_steps_in_the_browser_and_keeps_its_place(page, server, sent):
    page.goto(f"{server}/walkthrough")
    player = Player(page)
    for part in (player.canvas.root, player.card, player.root.locator(".controls")):
        expect(part).to_be_in_viewport(ratio=1)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")

    settle(page)
    sent.clear()
    player.press(*["ArrowRight"] * 7)
    expect(page).to_have_url(re.compile(r"\?graph=friends&step=8$"))
    # The page may still have been hearing of the end of the recording.
    states = (BackMsg.FromString(frame).rerun_script.widget_states.widgets for frame in sent)
    triggers = [[each.id for each in state if each.json_trigger_value] for state in states]
    assert all(len(ids) == 1 and "news" in ids[0] for ids in triggers)

    before = player.canvas.drawn()["vertices"]["Lea"]["x"]
    player.canvas.drag("Lea", 30, 40)
    place = player.canvas.point("Lea")
    player.canvas.wait_until(lambda drawn: drawn["vertices"]["Lea"]["x"] != before)
    go_to(page, "Hardness")
    expect(player.root).to_have_count(0)
    expect(page).to_have_url(re.compile("/hardness"))
    expect(page).not_to_have_url(re.compile("step="))
    go_to(page, "Walkthrough")
    player.expect_at(7)
    assert player.canvas.point("Lea") == pytest.approx(place, abs=3)


def test_switches_change_the_tree_and_the_address_restores_them(page, server):
    page.goto(f"{server}/walkthrough?graph=florentine&step=5")
    player = Player(page)
    player.expect_at(4)
    size = player.tree.locator(".size")
    player.press("End")
    before = re.search(r"(\d+) branches", size.inner_text())[1]
    player.button("Switches").click()
    for changed, name in enumerate(("Rule 2:", "Bound 1:", "Permanent vertices"), 1):
        player.root.get_by_label(name).uncheck()
        expect(player.root.locator(".count")).to_have_text(f"{changed} changed")
        player.expect_whole()
    expect(page).to_have_url(re.compile("permanence=off"))
    expect(size).to_contain_text("(was ")
    assert int(re.search(r"(\d+) branches", size.inner_text())[1]) > int(before)
    player.root.get_by_label("Fixed budget").fill("1")
    player.press("Enter")
    expect(player.card).to_contain_text("The answer is no")
    player.press("Escape")
    player.go_to(2)
    expect(page).to_have_url(re.compile("step=3$"))
    assert parse_qs(urlsplit(page.url).query)["rules"] == ["1-3-4-5-6-7-8"]

    shown = player.card.inner_text()
    page.reload()
    player.expect_at(2)
    assert player.card.inner_text() == shown
    player.root.get_by_role("button", name="Switches 4 changed").click()
    expect(player.root.get_by_label("Rule 2:")).not_to_be_checked()
    player.button("Reset all").click()
    expect(size).to_contain_text(f"{before} branches")


def test_a_faulty_link_is_explained_and_the_exported_lesson_plays_offline(page, server, tmp_path):
    page.goto(f"{server}/walkthrough?graph=rule-8&rules=9")
    player = Player(page)
    player.press("End")
    expect(page.get_by_text("There is no rule 9")).to_be_visible()
    sentence = ".card .sentence"
    answer = page.inner_text(sentence), player.canvas.having("deleted")
    file = tmp_path / "lesson.html"
    file.write_bytes(player.export("Lesson file").read_bytes())
    page.goto("about:blank")
    page.context.set_offline(True)
    page.goto(file.as_uri())
    player = Player(page)
    player.press("End")
    assert (page.inner_text(sentence), player.canvas.having("deleted")) == answer


def test_a_long_search_can_be_recorded_further(page, server):
    page.goto(f"{server}/walkthrough?graph=davis&rules=none&bounds=none&permanence=off&step=900")
    player = Player(page)
    expect(player.root.locator(".notice")).to_contain_text("ends after 20,000 steps")
    player.button("Record more").click()
    expect(player.root.locator(".counter")).to_have_text("Step 900 of 40,000")


def test_uploaded_names_stay_literal_and_a_huge_graph_is_explained(page, server, tmp_path):
    names = ["a", "</script><b>x", "*a*", "50%_$", "b", "c", "d"]
    upload(page, server, tmp_path / "names.txt", nx.cycle_graph(names))
    player = Player(page)
    player.press("End")
    assert set(names) <= {text.split(" (")[0] for text in player.canvas.drawn()["texts"]}
    expect(player.canvas.hover(names[1])).to_contain_text(names[1])
    assert "graph=" not in page.url

    upload(page, server, tmp_path / "star.txt", nx.star_graph(2000))
    expect(page.get_by_text("too large to draw")).to_be_visible()
    expect(page.get_by_text("Optimal")).to_be_visible()
