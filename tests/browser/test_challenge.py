"""The Challenge page, by real clicks and keys."""

import re

from playwright.sync_api import expect

from tests.browser.app import drop, go_to, sees, settle
from tests.browser.canvas import Canvas

AWKWARD = ["</script><b>x", "*a*", "50%_$", "![x](y)"]


def metric(page, label):
    return page.locator(".score > div").filter(has_text=label).locator("dd")


def press(page, name):
    page.get_by_role("button", name=name).click()


def toggle(canvas, name, role="deleted"):
    canvas.click(name)
    return canvas.wait_until(lambda drawn: drawn["vertices"][name]["role"] == role)


def test_play_with_a_hint_and_be_scored(page, server):
    page.goto(f"{server}/challenge")
    canvas = Canvas(page, "challenge")
    expect(metric(page, "Optimum")).to_have_text("2")
    first = canvas.drawn()["paths"]
    press(page, "Next")
    canvas.wait_until(lambda drawn: drawn["paths"] != first)

    assert toggle(canvas, "Lea")["paths"] == [["Ben", "Ana", "Fay", "Ivo"]]
    expect(page.get_by_text("Deleting Lea leaves Ben and Ivo three steps apart")).to_be_visible()
    expect(metric(page, "P4s left")).to_have_text("10")
    for element in canvas.root, page.get_by_role("button", name="Restore Lea"):
        box = element.bounding_box()
        assert box["y"] + box["height"] <= 768
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")

    press(page, "Hint")
    expect(page.get_by_text("Put 1 vertex back")).to_be_visible()
    press(page, "Tell me")
    expect(page.get_by_text("Restore Lea")).to_be_visible()
    toggle(canvas, "Lea", "plain")
    toggle(canvas, "Eli")
    assert len(toggle(canvas, "Kim")["groups"]) == 2
    expect(
        page.get_by_text(re.compile("no solution deletes fewer. You used 1 hint"))
    ).to_be_visible()
    toggle(canvas, "Ana")
    expect(page.get_by_text("it can be done with 2")).to_be_visible()
    settle(page)
    go_to(page, "Clusters")
    sees(page, "Cost 2, proven")
    go_to(page, "Challenge")
    expect(metric(page, "Your cost")).to_have_text("3")
    press(page, "Undo")
    expect(metric(page, "Your cost")).to_have_text("2")
    press(page, "Start over")
    expect(metric(page, "Your cost")).to_have_text("0")


def test_the_first_sample_is_proven_optimal_by_hand(page, server):
    page.goto(f"{server}/challenge")
    page.get_by_text("Be the algorithm").click()
    move = page.get_by_role("region", name="Your move")
    expect(move).to_contain_text("restricted P4 to branch on")
    canvas = Canvas(page)

    def click(names):
        for name in names.split():
            canvas.click(name)

    press(page, "Give up this branch")
    click("Ben Ana Fay Ivo")
    expect(move).to_contain_text("because of the shortcut Ben–Lea–Ivo")  # noqa: RUF001
    assert canvas.drawn()["paths"] == [["Ben", "Ana", "Fay", "Ivo"], ["Ben", "Lea", "Ivo"]]
    click("Ana Ben Lea Eli  Kim Cleo Dev Gus")
    click("Ana Ben Lea Eli  Eli")
    expect(page.locator('[data-state="deleted"]')).to_have_text("Eli")
    solver = page.get_by_role("region", name="The solver's tree")
    expect(solver).to_contain_text("budget 2")
    expect(solver).not_to_contain_text("Eli")
    click("Kim Cleo Dev Gus  Kim")
    expect(page.get_by_role("heading", name="Optimal solution")).to_be_visible()
    assert canvas.having("deleted") == {"Eli", "Kim"}
    expect(page.get_by_role("region", name="Your tree")).to_contain_text("lower bound")
    expect(solver).to_contain_text("Eli")
    press(page, "Undo")
    expect(move).to_contain_text("Click the vertex to try deleting")


def test_puzzle_address_and_keyboard(page, server):
    page.goto(f"{server}/challenge?graph=rule-4")
    canvas = Canvas(page, "challenge")
    canvas.click("a")
    expect(page.get_by_text("a is permanent. It may not be deleted")).to_be_visible()
    press(page, "Medium")
    page.wait_for_url(re.compile(r"graph=puzzle-medium-\d+"))
    edges = canvas.wait_until(lambda drawn: len(drawn["vertices"]) == 17)["edges"]
    expect(page.get_by_role("button", name="Back to Rule 4")).to_be_visible()

    page.reload()
    canvas = Canvas(page, "challenge")
    assert canvas.drawn()["edges"] == edges
    expect(metric(page, "Optimum")).to_have_text("4")
    canvas.root.locator(".surface").focus()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(metric(page, "Your cost")).to_have_text("1")
    canvas.wait_until(lambda drawn: drawn["vertices"]["A"]["role"] == "deleted")
    expect(page.get_by_role("button", name="Restore A")).to_be_visible()
    page.get_by_label("Vertex name").focus()
    page.keyboard.type("Q")
    page.keyboard.press("Enter")
    canvas.wait_until(lambda drawn: drawn["vertices"]["Q"]["role"] == "deleted")
    expect(metric(page, "Your cost")).to_have_text("2")
    go_to(page, "Clusters")
    expect(page).to_have_title("Clusters · twoclub")
    expect(page.locator(".st-key-current-graph")).to_have_text("Rule 4: the last choice")


def test_names_stay_text(page, server):
    rows = ["source,target", *(f"{AWKWARD[at]},{AWKWARD[at + 1]}" for at in range(3))]
    page.goto(server)
    file = {"name": "names.csv", "mimeType": "text/csv", "buffer": "\n".join(rows).encode()}
    drop(page, file)
    Canvas(page).wait_until(lambda drawn: "*a*" in drawn["vertices"])
    go_to(page, "Challenge")
    canvas = Canvas(page, "challenge")
    path = "\N{EN DASH}".join(AWKWARD)
    expect(page.get_by_text(path)).to_be_visible()
    assert set(AWKWARD) <= set(canvas.drawn()["texts"])
    press(page, "Hint")
    expect(page.get_by_text(f"Look at {path}")).to_be_visible()
    toggle(canvas, "*a*")
    expect(page.get_by_role("group", name="Deleted")).to_contain_text("*a*")
    expect(page.get_by_text("no solution deletes fewer")).to_be_visible()
    assert "graph=" not in page.url
