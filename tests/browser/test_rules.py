"""A rule's example in the course, and the address /rules that leads there, by real clicks."""

from playwright.sync_api import expect

from tests.browser.app import press, sees
from tests.browser.canvas import Canvas
from twoclub.teaching import rulebook


def pictures(page):
    figures = page.locator(".course figure")
    expect(figures).to_have_count(2)
    before, after = Canvas(page), Canvas(page)
    after.root = figures.last.locator(".graph-canvas")
    return before, after


def test_topics_are_explained_and_drawn(page, server):
    for topic in "rule-3", "rule-5", "bound-2":
        page.goto(f"{server}/rules?topic={topic}")
        before, after = (each.drawn() for each in pictures(page))
        assert before["id"] == topic
        assert before["vertices"] != after["vertices"]
        press(page, "Near miss")
        sees(page, rulebook.near_miss(topic)[1])
    page.goto(f"{server}/rules?topic=paper")
    sees(page, "so that nothing can flow")
    page.locator(".links a").first.click()
    page.wait_for_url("**/walkthrough?*graph=*")


def test_the_example_is_live(page, server):
    page.goto(f"{server}/course?chapter=rules")
    page.get_by_role("button", name="Rule 2: Too many").click()
    press(page, "Try changing this example")
    before, after = pictures(page)
    assert len(before.drawn()["paths"]) == 3
    assert after.having("deleted") == {"v"}
    press(page, "Budget +1")
    sees(page, "Rule 2 does not apply.")
    after.expect_having("deleted", set())
    press(page, "Reset")
    after.expect_having("deleted", {"v"})
    before.click("v")
    sees(page, "Yet v is permanent.")
    after.expect_having("permanent", {"v"})
    page.get_by_role("link", name="Walk through it").click()
    page.wait_for_url("**/walkthrough?*graph=rule-2*")


def test_every_query_that_the_address_took_leads_into_the_course(page, server):
    for query, title in (
        ("topic=definitions", "1. 2-clubs and cliques"),
        ("topic=branching", "3. Branching"),
        ("topic=unheard-of", "Rule 1: Finished 2-club"),
        ("graph=karate", "Rule 1: Finished 2-club"),
    ):
        page.goto(f"{server}/rules?{query}")
        expect(page.get_by_role("heading", name=title)).to_be_visible()
    expect(page.locator(".st-key-current-graph")).to_contain_text("arate")
