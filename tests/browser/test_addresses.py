"""The page addresses that releases have documented show what they showed."""

from playwright.sync_api import expect

from tests.browser.app import sees

RELEASE_1728652 = {
    "/load": "at most two steps apart",
    "/?graph=karate": "34 vertices · 78 edges",
    "/clusters?graph=karate": "Cost 6, proven",
    "/compare?graph=karate": "Cost 11, proven",
    "/challenge?graph=puzzle-easy-3": "Easy puzzle 3",
    "/rules?topic=rule-2": "Rule 2: Too many P4s",
    "/walkthrough?graph=lesmis&step=12": "Step 12 of 2,301",
    "/walkthrough?graph=p4&rules=none&bounds=none&permanence=off&budget=0&step=3": "answer is no",
    "/hardness": "Local and non-local edits",
    "/experiments": "What does each part of the algorithm buy?",
}


def test_released_addresses(page, server):
    for address, text in RELEASE_1728652.items():
        page.goto(server + address)
        sees(page, text)
        expect(page.get_by_test_id("stException")).to_have_count(0)
