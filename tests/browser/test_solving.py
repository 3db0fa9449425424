"""Long solves: progress, Stop, Continue, and the life of the workers."""

import contextlib
import csv
import re

import psutil
from playwright.sync_api import expect

from tests.browser.app import (
    choose,
    download,
    go_to,
    press,
    sees,
    settle,
    upload,
    upload_text,
)
from tests.browser.canvas import Canvas
from tests.waiting import eventually

ROUGH, BETTER, OPTIMUM = 9, 7, 6  # what a gate's graph costs at each stage


def best_cost(page):
    """The cost in the progress display, once there is one."""
    strip = page.get_by_text(re.compile(r"Best so far \d+"))
    return int(re.search(r"\d+", strip.inner_text())[0])


def final_cost(page):
    """The cost in the status of a solve that has ended without a proof."""
    sees(page, "Best found, at most")
    return int(re.search(r"\d+", page.get_by_text(re.compile(r"^Cost \d+")).inner_text())[0])


def stop(page):
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()


def workers(server):
    found = []
    for child in psutil.Process(server.pid).children(recursive=True):
        with contextlib.suppress(psutil.Error):
            found += [child] if re.search("worker.py|template.py", "".join(child.cmdline())) else []
    return found


def hold_a_solve(page, url, gate):
    """Leaves Clusters at the rough solution of the gate's graph."""
    page.goto(url)
    upload_text(page, "held.txt", gate.text())
    sees(page, "37 vertices")
    go_to(page, "Clusters")
    assert best_cost(page) == ROUGH


def test_football_shows_progress_and_stop_keeps_the_best(page, server, shared):
    page.goto(server)
    upload(page, shared / "graphs/networks/football.gr")
    go_to(page, "Clusters")
    seen = best_cost(page)
    sees(page, "lower bound")
    stop(page)
    sees(page, re.compile(r"Best found, at most \d+ above optimal"))
    picture = Canvas(page, "clusters")
    picture.expect_having("deleted", final_cost(page))
    deleted = picture.having("deleted")
    assert 0 < len(deleted) <= seen
    picture.click(min(deleted))
    sees(page, f"{min(deleted)} touches")


def test_a_killed_worker_loses_nothing(page, shared_server, gate):
    hold_a_solve(page, shared_server.url, gate)
    for worker in workers(shared_server):
        worker.kill()
    sees(page, "ended unexpectedly")
    assert final_cost(page) == ROUGH
    Canvas(page, "clusters").expect_having("deleted", ROUGH)
    press(page, "Continue")
    assert best_cost(page) == ROUGH
    gate.finish()
    sees(page, f"Cost {OPTIMUM}, proven")


def test_the_picture_is_there_during_a_solve_and_is_held_by_a_selection(page, server, gate):
    hold_a_solve(page, server, gate)
    picture = Canvas(page, "clusters")
    first = picture.drawn()
    choose(page, "Find a vertex", "16")
    picture.wait_until(lambda drawn: drawn["selection"] == ["16"])
    held = picture.having("deleted")
    gate.improve()
    sees(page, f"Show the better solution: cost {BETTER}, down from {ROUGH}")
    press(page, "Download")
    with download(page, re.compile("^CSV")).open(encoding="utf-8-sig") as file:
        assert {row["vertex"] for row in csv.DictReader(file) if row["deleted"] == "true"} == held
    page.keyboard.press("Escape")
    stop(page)
    assert final_cost(page) == BETTER
    assert picture.having("deleted") == held
    press(page, "Show the better solution")
    last = picture.expect_having("deleted", BETTER)
    assert last["id"] == first["id"]  # so a view that the user chose is kept
    assert last["vertices"]["16"]["color"] == first["vertices"]["16"]["color"]


def test_the_clock_goes_on_without_runs_and_the_solve_outlives_a_reload(page, server, gate, sent):
    hold_a_solve(page, f"{server}/?graph=karate", gate)
    expect(page).not_to_have_url(re.compile("karate"))
    Canvas(page, "clusters")
    settle(page)
    progress, messages, seen = page.get_by_text("Best so far"), len(sent), set()

    def seconds():
        return int(re.search(r"(\d+) s", progress.inner_text())[1])

    eventually(lambda: seen.add(seconds()) or len(seen) == 3)
    assert len(sent) == messages
    page.reload()
    assert (best_cost(page), seconds() >= max(seen)) == (ROUGH, True)
    gate.improve()
    Canvas(page, "clusters").expect_having("deleted", BETTER)
