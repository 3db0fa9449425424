"""Work comes back, stays with its browser, and is handed over as it is on screen."""

import hashlib
import json
import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.app import choose, go_to, open_home, open_tab, press, sees, upload
from tests.browser.canvas import Canvas
from tests.browser.conftest import ROOT
from tests.browser.player import Player
from tests.browser.test_solving import ROUGH, final_cost, hold_a_solve, stop, workers
from tests.waiting import eventually, has_ended
from twoclub.ui.shell.tab import COOKIE


@pytest.fixture
def club(tmp_path):
    file = tmp_path / "club.txt"
    nx.write_edgelist(nx.les_miserables_graph(), file, data=False)
    return file


def shows(page, title):
    expect(page.locator(".st-key-current-graph")).to_have_text(title)


def saved(page, server, title):
    """The file and the content of this browser's project with this title, once there is one."""
    (secret,) = (each["value"] for each in page.context.cookies() if each["name"] == COOKIE)
    folder = server.folder / "data/work" / hashlib.sha256(secret.encode()).hexdigest()[:32]
    projects = ((file, json.loads(file.read_bytes())) for file in folder.glob("*.twoclub"))
    return next((each for each in projects if each[1]["title"] == title), (None, {}))


def edit_vertex(page, name):
    picture = Canvas(page, "preview")
    open_tab(page, "Edit")
    choose(page, "Vertex", name)
    picture.wait_until(lambda drawn: drawn["selection"] == [name])


def set_weight(page, weight):
    page.get_by_role("spinbutton", name="Weight").fill(str(weight))
    page.keyboard.press("Enter")


def test_everything_comes_back_after_a_killed_server(page, own_server, club):
    server = own_server(club)
    page.goto(f"{server.url}/compare")
    Canvas(page, "right").expect_having("deleted", 16)
    go_to(page, "Load")
    edit_vertex(page, "Napoleon")
    set_weight(page, 3)
    sees(page, "1 weighted")
    page.get_by_text("Permanent", exact=True).first.click()
    picture = Canvas(page, "preview")
    start = picture.expect_having("permanent", {"Napoleon"})["vertices"]["Myriel"]["x"]
    picture.drag("Myriel", 40, 0)
    moved = picture.wait_until(lambda drawn: drawn["vertices"]["Myriel"]["x"] != start)
    go_to(page, "Walkthrough")
    player = Player(page)
    player.press("n", "n")
    step, card = player.at, player.card.inner_text()
    settings = lambda: saved(page, server, "club.txt")[1]["settings"]  # noqa: E731
    eventually(lambda: settings().get("walkthrough", {}).get("followed"))
    recording = "root => root.player.lesson?.run"
    killed = player.root.evaluate(recording)

    running = eventually(lambda: workers(server))
    server.kill()
    server.wait()
    assert eventually(lambda: all(has_ended(worker.pid) for worker in running))
    # It comes back under plain Streamlit, which must be the same app.
    own_server(port=server.port, command=("streamlit", "run", ROOT / "app.py", "--server.port"))
    # Whether the player is built anew or handed the new recording depends on who is quicker.
    eventually(lambda: player.root.evaluate(recording) not in (None, killed))
    player.expect_at(step)
    expect(player.card).to_have_text(card, use_inner_text=True)
    go_to(page, "Load")
    sees(page, "1 weighted · 1 permanent")
    after = Canvas(page, "preview").drawn()["vertices"]
    assert after["Myriel"]["x"] == moved["vertices"]["Myriel"]["x"]
    page.goto(f"{server.url}/clusters?graph=karate")
    expect(page).to_have_title("Clusters · twoclub")
    sees(page, "Cost 6, proven")
    expect(page.locator("html")).to_have_css("font-size", "15px")
    assert page.request.get(server.url, headers={"Host": "elsewhere.example"}).status == 403


def test_a_damaged_save_is_named_and_no_sample_stands_in_silently(page, shared_server, club):
    page.goto(shared_server.url)
    upload(page, club)
    sees(page, "77 vertices")
    go_to(page, "Clusters")
    results = lambda: saved(page, shared_server, "club.txt")[1].get("results", {})  # noqa: E731
    eventually(lambda: results().get("2cvd", {}).get("status") == "optimal")
    file, _ = saved(page, shared_server, "club.txt")
    file.write_bytes(file.read_bytes()[:300])
    # As after a restart, the server does not know the tab.
    page.evaluate("""() => { const before = JSON.parse(sessionStorage["twoclub tab"]);
        sessionStorage["twoclub tab"] = JSON.stringify({...before, tab: ""});
        location.reload(); }""")
    sees(page, re.compile("club.txt could not be restored.*Two circles of friends, not your graph"))
    assert file.exists()


def test_browsers_and_tabs_keep_their_own_work(page, browser, shared_server, club):
    url = shared_server.url
    page.goto(url)
    upload(page, club)
    eventually(lambda: saved(page, shared_server, "club.txt")[0])
    # The tab hears of it at the end of the run, which can be after the disk has.
    page.wait_for_function("sessionStorage.getItem('twoclub tab')?.includes('club.txt')")
    memory = page.evaluate("sessionStorage.getItem('twoclub tab')")

    second_tab = page.context.new_page()
    second_tab.goto(page.url)
    sees(second_tab, "Or look at a real network")
    open_home(second_tab, "Recent")
    press(second_tab, re.compile("^Open$"))
    shows(second_tab, "club.txt")
    edit_vertex(second_tab, "Valjean")
    set_weight(second_tab, 2)
    sees(second_tab, "1 weighted")
    page.reload()
    sees(page, "77 vertices")
    expect(page.get_by_text("1 weighted")).to_have_count(0)

    # Not even the ids that a tab keeps for itself open anything without the cookie.
    with browser.new_context() as other:
        stranger = other.new_page()
        stranger.add_init_script(f"sessionStorage.setItem('twoclub tab', {memory!r})")
        stranger.goto(page.url)
        sees(stranger, "could not be restored")
        open_home(stranger, "Recent")
        sees(stranger, "for this browser alone")
        expect(stranger.get_by_role("button", name="Delete")).to_have_count(0)

    for each in second_tab, page:
        each.goto("about:blank")
    again = page.context.new_page()  # like a browser that has been started again
    again.goto(url)
    shows(again, "club.txt")
    open_home(again, "Recent")
    for left in 1, 0:
        press(again, "Delete")
        expect(again.get_by_role("button", name="Delete")).to_have_count(left)
    assert saved(page, shared_server, "club.txt")[0] is None


def test_a_tab_that_is_away_for_long_ends_its_workers_and_is_restored(page, shared_server, gate):
    hold_a_solve(page, shared_server.url, gate)
    stop(page)
    assert final_cost(page) == ROUGH
    eventually(
        lambda: saved(page, shared_server, "held.txt")[1]["results"]["2cvd"]["cost"] == ROUGH
    )
    press(page, "Continue")
    sees(page, "Best so far")
    page.goto("about:blank")
    eventually(lambda: not workers(shared_server))
    page.goto(f"{shared_server.url}/clusters")
    shows(page, "held.txt")
    assert final_cost(page) == ROUGH


def test_a_large_project_is_saved_twice_with_one_weight_changed(page, server, tmp_path):
    graph, file = nx.Graph(), tmp_path / "large.graphml"
    graph.add_nodes_from((f"v{at}", {"note": f"{at:03}" * 7_000}) for at in range(100))
    nx.add_path(graph, list(graph))
    nx.write_graphml(graph, file)
    page.goto(server)
    upload(page, file)
    sizes = set()
    edit_vertex(page, "v20")
    for weight in 2, 3:
        set_weight(page, weight)
        with page.expect_download() as coming:  # without waiting for the edit to arrive
            page.get_by_role("button", name="Save project").click()
        content = coming.value.path().read_bytes()
        assert json.loads(content)["vertices"][20]["weight"] == weight
        sizes.add(len(content))
    assert min(sizes) > 2 * 2**20
