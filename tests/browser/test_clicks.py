"""A click counts though widgets load just before it, or a message follows it."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from playwright.sync_api import expect

from benchmarks.simulated import User
from tests.browser.app import open_tab, sees, settle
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
    page.goto(server)
    Canvas(page, "preview")
    held = []
    page.route("**/static/js/Selectbox.*", lambda route: held.append(route))
    open_tab(page, "Edit")
    sees(page, "click empty space")
    settle(page)
    button = page.locator("button", has_text="Start from an empty graph")
    expect(button).to_be_attached()
    expect(button).to_be_hidden()
    page.unroute_all()
    button.click()
    sees(page, "0 vertices")
