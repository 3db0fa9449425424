from playwright.sync_api import expect

from tests.browser.app import choose, download, go_to, open_home, open_tab, press, sees
from tests.browser.canvas import Canvas
from twoclub.formats import read_path

ODD_NAMES = ["</script><b>x", "*a*", "50%_$"]


def test_a_ten_edge_graph_drawn_at_full_speed_arrives_whole(page, server):
    page.goto(server)
    open_home(page, "Draw")
    press(page, "Start from an empty graph")
    picture = Canvas(page, "preview")
    picture.wait_until(lambda drawn: not drawn["vertices"])
    box = picture.root.locator(".stage").bounding_box()
    corners = [(100, 80), (350, 50), (600, 90), (640, 330), (360, 400), (90, 340), (330, 220)]
    places = {
        name: (box["x"] + x, box["y"] + y) for name, (x, y) in zip("abcdefg", corners, strict=True)
    }
    edges = ["ab", "bc", "cd", "de", "ef", "fa", "ag", "gd", "gb", "ge"]
    for name in "abcdefg" + "".join(edges) + "cg" + "gc":
        page.mouse.click(*places[name])
    sees(page, "7 vertices · 10 edges")
    saved = read_path(download(page, "Save project")).graph
    assert set(map(frozenset, saved.edges)) == set(map(frozenset, edges))


def test_draw_a_graph_by_clicks_and_solve_it(page, server):
    page.goto(server)
    open_home(page, "Draw")
    press(page, "Start from an empty graph")
    sees(page, "0 vertices")
    picture = Canvas(page, "preview")
    picture.wait_until(lambda drawn: not drawn["vertices"])
    for count in range(1, 5):
        picture.click_empty(120 * count, 150 + 100 * (count % 2))
    for name in "abbccdad":
        picture.click(name)
    sees(page, "4 edges")
    picture.click_edge("a", "b")
    sees(page, "3 edges")  # the path b-c-d-a

    choose(page, "Vertex", "c")
    page.get_by_role("spinbutton", name="Weight").fill("5")
    page.keyboard.press("Enter")
    sees(page, "1 weighted")
    page.get_by_text("Permanent", exact=True).first.click()
    picture.wait_until(lambda drawn: drawn["vertices"]["c"]["role"] == "permanent")
    press(page, "Remove vertex")
    sees(page, "3 vertices · 1 edge")
    press(page, "Undo")
    sees(page, "4 vertices · 3 edges · 1 component · 1 weighted · 1 permanent")

    go_to(page, "Clusters")
    sees(page, "Cost 1, proven")
    Canvas(page, "clusters").expect_having("permanent", {"c"})


def test_edit_by_keyboard_with_odd_names(page, server):
    page.goto(f"{server}/?graph=florentine")
    open_tab(page, "Edit")
    for count, name in enumerate(ODD_NAMES, 16):
        page.get_by_role("textbox", name="New vertex").fill(name)
        page.keyboard.press("Enter")
        sees(page, f"{count} vertices")
    choose(page, "Other end of an edge", "*a*")
    press(page, "Add edge")
    sees(page, "21 edges")
    Canvas(page, "preview").wait_until(lambda drawn: set(ODD_NAMES) <= drawn["vertices"].keys())
    page.get_by_role("textbox", name="New vertex").fill("*a*")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("already a vertex named *a*.")


def test_the_table_sets_weights_and_permanent_vertices(page, server):
    page.goto(f"{server}/?graph=florentine")
    open_tab(page, "Weights")
    table = page.locator(".dvn-scroller")
    width = table.bounding_box()["width"]
    table.dblclick(position={"x": width * 0.62, "y": 52}, delay=80)
    page.locator("#portal input").fill("7")
    page.keyboard.press("Enter")
    sees(page, "1 weighted")
    table.click(position={"x": width * 0.62, "y": 88}, delay=80)
    page.keyboard.press("ArrowRight", delay=80)
    page.keyboard.press("Space", delay=80)
    sees(page, "1 permanent")
    first, second = list(
        Canvas(page, "preview").expect_having("permanent", 1)["vertices"].values()
    )[:2]
    assert (first["weight"], second["role"]) == (7, "permanent")
