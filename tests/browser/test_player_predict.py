"""Predict mode accepts every right answer and explains a wrong one from the graph."""

import re
from itertools import combinations, permutations

import networkx as nx
from playwright.sync_api import expect

from tests.browser.player import open_lesson
from tests.teaching.definitions import answers_by_definition
from twoclub.teaching import samples

ASK = """(root, at) => {
    const {player} = root;
    player.setPredicting(true);
    player.goTo(at - 1);
    const questions = [];
    for (player.next(); player.predictor.question; player.next()) {
        const {title, choices, picks, judge, graph} = player.predictor.question;
        const answers = choices?.map(([value]) => value) ?? graph.vertices.map(vertex => [vertex]);
        if (picks !== 4) questions.push([title, answers.map(answer => [answer, judge(answer)])]);
    }
    return questions;
}"""


def ask_before(player, **fields):
    at = player.steps(**fields)[0]
    player.go_to(at - 1)
    if player.button("Predict").get_attribute("aria-pressed") == "false":
        player.button("Predict").click()
    player.press("ArrowRight")
    player.expect_at(at - 1)
    return at


def pick(player, *names):
    for name in names:
        player.canvas.click(name)
    return player.card.locator(".verdict")


def test_any_restricted_p4_is_accepted_and_a_wrong_one_is_explained(page, tmp_path):
    player = open_lesson(page, tmp_path, "friends")
    at = ask_before(player, kind="branch")
    expect(player.card).to_contain_text("Click a restricted P4")
    assert player.canvas.drawn()["paths"] == []
    shared = "Ben and Ivo share the neighbour Lea"
    expect(pick(player, "Ben", "Ana", "Fay", "Ivo")).to_contain_text(shared)
    expect(pick(player, "Ana", "Fay", "Ivo", "Lea")).to_contain_text("Fay and Lea are adjacent")
    expect(pick(player, "Ana", "Ben", "Gus", "Dev")).to_contain_text("Ben and Gus are not adjacent")
    expect(pick(player, "Jo", "Ivo", "Hana", "Eli")).to_contain_text("Right.")
    expect(player.card).to_contain_text("The solver picks another one")
    expect(player.card).to_contain_text("0 of 1 right first time")
    player.button("Continue").click()
    player.expect_at(at)


def test_the_p4_judge_agrees_with_the_definition_on_every_four_vertices(page, tmp_path):
    player = open_lesson(page, tmp_path, "friends")
    graph = samples.load("friends")
    ask_before(player, kind="branch")
    fours = list(combinations(range(len(graph)), 4))
    judge = "(root, fours) => fours.map(four => root.player.predictor.question.judge(four).right)"
    distance = dict(nx.all_pairs_shortest_path_length(graph))
    expected = [
        any(
            nx.is_path(graph, path) and distance[path[0]][path[3]] == 3
            for path in permutations(player.names(four))
        )
        for four in fours
    ]
    assert player.root.evaluate(judge, fours) == expected


def test_cut_off_rule_and_forced_vertex_questions(page, tmp_path):
    player = open_lesson(page, tmp_path, "friends")
    at = ask_before(player, reason="bound1")
    player.button("No").click()
    expect(player.card).to_contain_text("Try again. At least 2 more must be deleted")
    player.button("Yes, give it up").click()
    player.button("Continue").click()
    player.expect_at(at)

    at = ask_before(player, rule=4)
    player.card.get_by_role("button", name="Finished 2-club").click()
    expect(player.card).to_contain_text("Not Rule 1. No component is a 2-club")
    player.card.get_by_role("button", name="Last choice").click()
    player.button("Continue").click()
    expect(player.card).to_contain_text("Which vertex must go?")
    expect(pick(player, "Ana")).to_contain_text("Ana is permanent")
    expect(pick(player, "Lea")).to_contain_text("Lea is already deleted")
    step = player.trace["steps"][at]
    forced = min(set(player.names(step["quiz"]["forced"])) - set(step["vertices"]))
    page.mouse.move(0, 0)
    player.canvas.root.get_by_role("application").focus()
    for _ in range(player.trace["graph"]["vertices"].index(forced) + 1):
        player.press("ArrowDown")
    player.press("Enter")
    expect(player.card).to_contain_text(f"Right. {forced} must be deleted.")


def test_playback_stops_at_a_question_and_it_can_be_passed_over(page, tmp_path):
    player = open_lesson(page, tmp_path, "friends")
    player.button("Predict").click()
    player.show_jumps()
    player.root.get_by_label("Speed").select_option("64")
    player.button("Play").click()
    expect(player.card).to_contain_text("Click a restricted P4")
    expect(player.button("Play")).to_be_visible()
    player.button("Show me").click()
    player.expect_at(player.steps(kind="branch")[0])


def test_every_answer_to_every_question_gets_the_definitions_verdict_and_a_reason(page, tmp_path):
    other_right_answers = 0
    for key in ["rule-2", "rule-5", "rule-7", "rule-8", "robustness", "florentine"]:
        player = open_lesson(page, tmp_path, key)
        expected = answers_by_definition(player.trace)
        for at in player.steps(kind="reduce"):
            rules, forced = expected[at]
            for title, verdicts in player.root.evaluate(ASK, at):
                right = [answer for answer, verdict in verdicts if verdict["right"]]
                if title == "Which rule applies?":
                    assert right == rules
                else:
                    assert right == [[vertex] for vertex in forced]
                other_right_answers += len(right) - 1
                for _, verdict in verdicts:
                    assert verdict["text"]
                    assert not any(w in verdict["text"] for w in ("undefined", "null", "Infinity"))
    assert other_right_answers > 0


def test_nothing_on_the_screen_tells_what_is_still_to_come(page, tmp_path):
    player = open_lesson(page, tmp_path, "florentine")
    player.button("Predict").click()
    assert player.canvas.drawn()["paths"] == []
    painted = """canvas => {
        const {width, height} = canvas;
        return canvas.getContext("2d").getImageData(width / 4, 0, width, height).data.some(Boolean);
    }"""
    marks, slider = player.root.locator(".scrubber canvas"), player.root.get_by_role("slider")
    assert not marks.evaluate(painted)
    slider.hover()
    expect(slider).to_have_attribute("title", re.compile(r"^Step \d+$"))
    expect(player.tree.locator(".size")).to_have_text("0 branches")
    player.show_jumps()
    expect(player.root.get_by_label("Jump target")).to_be_hidden()
    player.button("Predict").click()
    assert marks.evaluate(painted)
