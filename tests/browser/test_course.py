"""The course and homework, in the app and as files with the network off."""

import json
import re
import zipfile
from pathlib import Path

import networkx as nx
from playwright.sync_api import expect

from tests import oracle
from tests.browser.app import download, press, sees
from tests.browser.canvas import Canvas
from twoclub.core.instance import Instance
from twoclub.teaching import homework
from twoclub.ui.course import content

STEP_TO_THE_END = """next => {
    const root = next.closest(".course");
    const walk = root.querySelector(".screen .player");
    while (walk.isConnected) next.click();
}"""


def graph_of(scene):
    names = [vertex["name"] for vertex in scene["vertices"]]
    graph = nx.empty_graph(names)
    ends = [names[at] for at in scene["ends"]]
    graph.add_edges_from(zip(ends[::2], ends[1::2], strict=True))
    return graph, [vertex["name"] for vertex in scene["vertices"] if vertex["role"] == "permanent"]


def best_deletions(board):
    graph, permanent = graph_of(board["scene"])
    instance = Instance.from_graph(graph, None, permanent)
    best = next(oracle.solutions(instance, {1: "cvd", 2: "2cvd"}[board["diameter"]]))
    return [instance.names[vertex] for vertex in best]


def some_p4(board):
    paths = dict(nx.all_pairs_shortest_path(graph_of(board["scene"])[0]))
    return next(path for ends in paths.values() for path in ends.values() if len(path) == 4)


def button(page, name):
    return page.locator(".course").get_by_role("button", name=name)


def do_the_task(page, screen):
    """Answers come from brute force, and from the first option of each check in course.toml."""
    onward = page.locator(".course > footer .primary")
    if "walk" in screen:
        onward.evaluate(STEP_TO_THE_END)
        return
    expect(page.get_by_role("heading", name=screen["title"], level=2)).to_be_visible()
    if board := screen.get("board") or screen.get("pick"):
        canvas = Canvas(page)
        for name in best_deletions(board) if "board" in screen else some_p4(board):
            canvas.click(name)
    if trial := screen.get("trial"):
        for name in trial["clicks"]:
            Canvas(page).click(name)
        expect(page.locator(".verdict.wrong")).to_contain_text(trial["ending"])
    if "check" in screen:
        wrong, *_, right = sorted(screen["check"]["options"], key=lambda option: option["right"])
        button(page, wrong["text"]).click()
        expect(page.locator(".verdict.wrong")).to_contain_text(wrong["why"])
        button(page, right["text"]).click()
    if board or "check" in screen:
        expect(page.locator(".verdict.right")).to_be_in_viewport()
    if "trees" in screen:
        page.get_by_role("button", name="Rule 6", exact=True).click()
        expect(page.locator("figcaption")).to_have_text(
            ["Rule 6 off: 16 branches", "Rule 6 on: 10 branches"]
        )
    onward.click()


def finish_the_course(page):
    for number, chapter in enumerate(content.whole_course()["chapters"], 1):
        button(page, f"{number}. {chapter['title']} Start here").click()
        for screen in chapter["screens"]:
            do_the_task(page, screen)
        if number == 2:
            button(page, "3. Branching").click()
            page.reload()
            expect(page.get_by_role("heading", name="3. Branching")).to_be_visible()
            button(page, "Contents").click()
    sees(page, "You have finished the course")


def test_a_newcomer_finds_the_course_and_finishes_it(page, server):
    page.goto(server)
    press(page, "Take the course")
    finish_the_course(page)


def test_progress_that_release_438b057_stored_still_counts(page, server):
    """The file is what a browser held once every task of that release was done."""
    saved = Path(__file__).with_name("progress-438b057.json").read_text("utf-8")
    page.goto(f"{server}/_stcore/health")
    page.evaluate("saved => localStorage.setItem('twoclub course', saved)", saved)
    page.goto(f"{server}/course")
    expect(page.get_by_role("heading", name="The task", level=2)).to_be_visible()
    expect(page.locator(".verdict.right")).to_contain_text("2 deleted")
    assert Canvas(page).having("deleted") == {"Eli", "Kim"}
    button(page, "Contents").click()
    standings = page.locator(".contents nav small").all_inner_texts()
    chapters = content.whole_course()["chapters"]
    tasks = ("board", "pick", "trial", "walk", "trees", "check")
    done = sum(
        sum(any(task in screen for task in tasks) for screen in chapter["screens"])
        if standing == "✓ Done"
        else int(standing.split()[0])
        for chapter, standing in zip(chapters, standings, strict=True)
    )
    assert done == len(json.loads(saved)["results"])


def test_the_lecturers_files_work_offline(page, server, tmp_path):
    page.goto(f"{server}/course")
    press(page, "For lecturers")
    sees(page, "cannot keep its answers secret")
    zipfile.ZipFile(download(page, "Course folder")).extractall(tmp_path)
    page.get_by_role("spinbutton", name="Students").fill("3")
    press(page, "Make the homework")
    for label in "Homework file", "Worksheet", "Key":
        (tmp_path / f"{label}.html").write_bytes(download(page, label).read_bytes())
    page.goto("about:blank")
    page.context.set_offline(True)
    page.goto((tmp_path / "twoclub-course" / "index.html").as_uri())
    finish_the_course(page)
    page.goto((tmp_path / "twoclub-course" / "index.html").as_uri() + "?topic=rule-2")
    button(page, "Near miss").click()
    sees(page, "A budget of 3 could break the three paths")
    expect(button(page, "Budget +1")).to_have_count(0)

    easy, _ = homework.tasks_for(1, 2, ["easy", "medium"])
    board = content.board(easy.workspace, 2, None)
    page.goto((tmp_path / "Homework file.html").as_uri())
    button(page, "Set 2").click()
    first, witness, packing = homework.exercises_for(1, 2)
    do_the_task(page, {"title": "Task 1", "pick": content.board(first.workspace, 2, None)})
    do_the_task(page, {"title": "Task 2", "board": board})
    for exercise in witness, packing:
        button(page, "Next").click()
        answer = re.findall(r"\b[A-Z]\b", exercise.example)
        if exercise is witness:
            Canvas(page).click(min(set(witness.workspace.graph) - set(answer)))
            expect(page.locator(".verdict.wrong")).to_be_visible()
        for name in answer[:1] if exercise is witness else answer:
            Canvas(page).click(name)
        expect(page.locator(".verdict.right")).to_be_visible()
    button(page, "Next").click()
    page.get_by_role("textbox", name="Your name").fill("<b>Zoë</b>")
    with page.expect_download() as coming:
        button(page, "Download the score sheet").click()
    sheet = coming.value.path().read_text("utf-8").splitlines()
    assert sheet[:2] == ["Homework 1, Set 2", "Name: <b>Zoë</b>"]
    assert sheet[3:5] + sheet[-1:] == [
        f"Task 2: delete {', '.join(sorted(best_deletions(board)))} (optimal); 2 of 2",
        "Task 3: no answer; 0 of 2",
        "Total: 5 of 7",
    ]
    for label, marked in ("Worksheet", 0), ("Key", 3 * (2 + 4)):
        page.goto((tmp_path / f"{label}.html").as_uri())
        expect(page.get_by_role("img")).to_have_count(3 * 5)
        expect(page.locator(".deleted")).to_have_count(marked)
