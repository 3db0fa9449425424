"""Small screens, a projector, and WCAG 2.2 AA as far as axe can check it."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.app import diameters, go_to, open_tab, press, sees, settle, switch, upload
from tests.browser.canvas import Canvas
from tests.browser.player import Player, open_lesson
from tests.waiting import eventually

# A phone upright and sideways, and a 1366 by 768 screen at 200%.
SMALL = (390, 844), (844, 390), (683, 384)
# Colours fade in, and parts fade out while the page runs. What counts is the page at rest.
AT_REST = "* {transition: none !important} [data-stale] {opacity: 1 !important}"
# An expander unfolds by script, and until it is done its fields lie over what follows it.
UNFOLDED = """() => [...document.querySelectorAll("[data-testid=stExpander] details[open]")].every(
    (each) => !each.getAnimations().length && each.scrollHeight <= each.offsetHeight)"""
# The code of each kind of element is fetched on first use, which can outlast the page's run.
# That goes for the element that carries the app's stylesheet too.
LOADED = """() => !document.querySelector("[data-testid=stSkeleton]")
    && [...document.querySelectorAll("body style")].some((css) => /stMain/.test(css.textContent))"""
LEVELS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def expect_together(page, picture, reason, onward):
    for width, height in SMALL:
        page.set_viewport_size({"width": width, "height": height})
        for part in picture, reason, onward:
            expect(part).to_be_in_viewport(ratio=0.99)
        assert eventually(lambda least=0.35 * height: picture.bounding_box()["height"] >= least)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_picture_reason_and_next_are_in_sight_together(page, server, tmp_path):
    def check(player):
        player.go_to(3)
        parts = player.root.locator(".stage"), player.card.locator(".sentence")
        expect_together(page, *parts, player.button("Next"))

    page.goto(f"{server}/walkthrough")
    check(Player(page))
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto(f"{server}/walkthrough?graph=friends&mode=guided")
    expect(Player(page).root.locator(".notice")).to_be_in_viewport(ratio=0.99)
    page.goto(f"{server}/course?chapter=permanence")
    onward = page.locator(".course > footer .primary")
    expect_together(page, page.locator(".stage"), page.locator(".sentence"), onward)
    page.get_by_role("button", name="With permanent vertices").click()
    expect_together(page, page.locator(".stage"), page.locator(".verdict"), onward)
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto(f"{server}/clusters?graph=karate")
    picture, choice = Canvas(page, "clusters").root, diameters(page)
    expect(picture).to_be_in_viewport(ratio=0.99)
    assert picture.bounding_box()["y"] < choice.bounding_box()["y"]
    check(open_lesson(page, tmp_path, "friends"))


def test_present_fits_an_old_projector(page, tmp_path):
    page.set_viewport_size({"width": 1024, "height": 768})
    player = open_lesson(page, tmp_path, "friends")
    player.show_first(kind="branch")
    player.button("Present").click()
    expect(page.locator(".player:fullscreen")).to_be_visible()
    for part in player.card.locator(".facts"), player.tree, player.button("Speed and jumps"):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert player.root.locator(".stage").bounding_box()["height"] > 400


def faults_of(page):
    page.add_style_tag(content=AT_REST)
    page.wait_for_function(LOADED)
    page.wait_for_function(UNFOLDED)
    found = Axe().run(page, options={"runOnly": LEVELS, "resultTypes": ["violations"]})
    return [
        f"{fault['id']}: {node['html'][:160]} {node['failureSummary'][-220:]}"
        for fault in found.response["violations"]
        for node in fault["nodes"][:3]
    ]


def stops(page, server, folder):
    """Goes through every page, and names each state that is to be checked."""
    page.goto(server)
    sees(page, "of which 6 are deleted")
    yield "Home"
    page.goto(f"{server}/?graph=friends")
    for tab, text in (
        ("Edit", "click empty space"),
        ("Weights", "costs its"),
    ):
        open_tab(page, tab)
        sees(page, text)
        yield tab
    go_to(page, "Course")
    sees(page, "Start here")
    yield "Contents"
    press(page, "5. Rules")
    page.get_by_role("button", name="Check: twins").click()
    page.get_by_role("button", name="Twins may never").click()
    yield "A check"
    page.get_by_role("button", name="Rule 2: Too many").click()
    press(page, "Try changing this example")
    sees(page, "Near miss")
    yield "A rule's example"
    go_to(page, "Walkthrough")
    Player(page).go_to(13)
    yield "Walkthrough"
    for title, text in [
        ("Clusters", "Cost 2, proven"),
        ("Compare", "Cost 4, proven"),
        ("Challenge", "P4s left"),
        ("Hardness", "Show a best edit"),
        ("Experiments", "What does each part"),
    ]:
        go_to(page, title)
        sees(page, text)
        yield title
        if title == "Challenge":
            switch(page, "Be the algorithm")
            sees(page, "The solver's tree")
            yield "Be the algorithm"
    go_to(page, "Load")
    file = folder / "scores.csv"
    file.write_text("hero,pal,x\na,b,2\nb,c,0\nc,d,3\nd,e,1\n")
    upload(page, file)
    switch(page, "Read it in another way")
    sees(page, "One of a pair")
    yield "A table"


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_page_meets_wcag_aa(page, server, tmp_path, theme):
    page.emulate_media(color_scheme=theme)
    for name in stops(page, server, tmp_path):
        settle(page)
        page.mouse.move(0, 0)
        assert not faults_of(page), name
