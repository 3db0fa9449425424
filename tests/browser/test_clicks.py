"""A click counts, whatever the page is doing and whatever follows it."""

import asyncio
import re
from concurrent.futures import ThreadPoolExecutor

from playwright.sync_api import expect

from benchmarks.simulated import User
from tests.browser.app import (
    choose,
    choose_problem,
    diameters,
    go_to,
    open_home,
    open_tab,
    press,
    sees,
    settle,
    switch,
    upload_text,
)
from tests.browser.canvas import Canvas
from tests.waiting import PATIENCE_MS


def test_a_click_counts_though_another_message_follows_at_once(server):
    async def paste():
        async with User(server) as user:
            await user.paste("a b\nb c", echo=True)
            return (await user.sees("markdown", "vertices · ")).body

    with ThreadPoolExecutor() as threads:  # Playwright has this thread's event loop
        counts = threads.submit(asyncio.run, asyncio.wait_for(paste(), PATIENCE_MS / 1000))
    assert counts.result().startswith("3 vertices · 2 edges")


def test_a_button_shows_only_once_the_widgets_above_it_are_loaded(page, server):
    page.goto(f"{server}/?graph=karate")
    Canvas(page, "preview")
    held = []
    page.route("**/static/js/Selectbox.*", lambda route: held.append(route))
    open_tab(page, "Edit")
    sees(page, "click empty space")
    settle(page)
    button = page.locator("button", has_text="Add vertex")
    expect(button).to_be_attached()
    expect(button).to_be_hidden()
    page.unroute_all()
    button.click()
    sees(page, "35 vertices")


def test_a_link_does_not_cancel_a_file_that_is_still_being_read(page, server, gate):
    page.goto(server)
    upload_text(page, f"{gate.name}.txt", "a b\nb c\nc d")
    sees(page, f"Reading {gate.name}.txt…")
    go_to(page, "Clusters")
    expect(page).to_have_title("Clusters · twoclub")
    sees(page, f"Reading {gate.name}.txt…")
    expect(page.locator(".graph-canvas")).to_have_count(0)
    gate.finish()
    sees(page, "1 deleted of 4")


def test_a_link_straight_after_a_button_does_not_cancel_it(page, server):
    page.goto(server)
    open_home(page, "Paste")
    page.get_by_role("textbox", name="One edge on each line").fill("a b\nb c\nc d")
    both = """button => {
        button.click();
        document.querySelector("[data-testid=stTopNavLink][href$=clusters]").click();
    }"""
    page.get_by_role("textbox", name="One edge on each line").blur()
    page.get_by_role("button", name="Load graph").evaluate(both)
    sees(page, "1 deleted of 4")


def test_a_threshold_that_is_still_being_typed_is_applied_by_one_click(page, server):
    rows = (f"v{at},v{at + 1},{at + 1}" for at in range(9))
    page.goto(server)
    upload_text(page, "scores.csv", "\n".join(["source,target,score", *rows]))
    switch(page, "Choose edges and vertices")
    switch(page, "Threshold")
    for threshold in 2, 6, 4:
        page.get_by_role("spinbutton", name="Keep the pairs").fill(str(threshold))
        page.get_by_role("button", name="Apply").click(force=True)  # even if it looks disabled
        sees(page, f"10 vertices · {10 - threshold} edges")


def test_each_click_on_a_level_and_each_of_three_quick_moves_counts(page, server):
    page.goto(f"{server}/challenge")
    for level in "Easy", "Hard", "Medium":
        press(page, level)
        expect(page.get_by_role("heading", name=re.compile(f"{level} puzzle"))).to_be_visible()
    board = Canvas(page, "challenge")
    board.wait_until(lambda drawn: len(drawn["vertices"]) == 17)
    # Quicker than any run, so that the messages have to wait for the same one.
    moves = "root => [...'ABC'].map(name => root.canvas.onEvent({kind: 'vertex', name}))"
    board.root.evaluate(moves)
    board.expect_having("deleted", set("ABC"))


def test_a_run_that_is_under_way_does_not_take_a_choice_back(page, server):
    page.goto(f"{server}/clusters?graph=friends")
    sees(page, "No other solution is as good")
    choice = diameters(page).get_by_role("radio", name="1")
    # A tab begins a run. The choice is made at once, and its message is held up on the way.
    choice.evaluate(
        """(choice) => {
            const {prototype} = WebSocket, {send} = prototype, held = [];
            prototype.send = function (first) {
                send.call(this, first);
                prototype.send = (message) => held.push(message);
                window.release = () => {
                    prototype.send = send;
                    for (const message of held) this.send(message);
                };
                choice.click();
            };
            const tabs = [...document.querySelectorAll("[role=tab]")];
            tabs.find((tab) => tab.textContent === "Deleted").click();
        }"""
    )
    expect(page.locator("[class*=st-key-deleted] .dvn-scroller")).to_be_visible()
    settle(page)
    assert choice.is_checked()
    page.evaluate("release()")
    sees(page, "4 deleted of")


def test_a_selection_holds_no_solution_of_a_problem_that_is_chosen_later(page, server, gate):
    page.goto(server)
    upload_text(page, "held.txt", gate.text())
    sees(page, "37 vertices")
    go_to(page, "Clusters")
    picture = Canvas(page, "clusters")
    choose(page, "Find a vertex", "16")
    picture.wait_until(lambda drawn: drawn["selection"] == ["16"])
    choose_problem(page, "cvd")
    picture.expect_having("deleted", 11 + 3)
    gate.finish()
    assert picture.expect_having("deleted", 11)["selection"] == ["16"]
