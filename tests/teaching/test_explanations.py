"""What the steps say and show is true, in one vocabulary, and in the order of the pseudocode."""

import re
from collections import Counter
from functools import cache
from itertools import pairwise

import networkx as nx
import pytest

from tests import oracle
from tests.teaching.test_trace import replay
from twoclub.branching import Switches
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.teaching import course, homework, rulebook, samples
from twoclub.teaching.phrases import Names
from twoclub.teaching.terms import role_letters
from twoclub.teaching.trace import record


@cache
def random_traces():
    cases = (oracle.random_case(seed, 11) for seed in range(300))
    questions = (Question(graph, "2cvd", "weight", permanent[:3]) for graph, permanent in cases)
    two_rings = Question(nx.disjoint_union(nx.cycle_graph(7), nx.cycle_graph(8)))
    return [record(each, Switches(), 999, Control()).to_dict() for each in (*questions, two_rings)]


def only_clubs(graph):
    return all(nx.diameter(graph.subgraph(part)) <= 2 for part in nx.connected_components(graph))


def test_an_exchange_turns_a_solution_into_one_that_is_no_dearer():
    shown = Counter()
    for data in random_traces():
        for step, before, _ in replay(data):
            if step["rule"] not in (6, 7):
                continue
            old, new, crux = step["views"]
            centre, clubs = step["evidence"]["centre"], set().union(*step["evidence"]["groups"])
            assert clubs & set(old["deleted"])
            assert set(new["deleted"]) == set(old["deleted"]) - clubs | {centre}
            costs = [sum(map(before.price, view["deleted"])) for view in (old, new)]
            assert costs[1] <= costs[0] < float("inf")
            assert ("costs less" in new["text"]) == (costs[1] < costs[0])
            part = before.graph.subgraph(nx.node_connected_component(before.graph, centre))
            if "and also" in old["text"]:
                for view in old, new:
                    assert only_clubs(nx.restricted_view(part, view["deleted"], []))
                shown["whole"] += 1
            for path in crux.get("paths", ()):
                assert nx.is_path(part, path)
                assert centre not in path
                induced = len(path) == 4 and part.subgraph(path).number_of_edges() == 3
                assert induced == ("No induced P4" not in crux["text"])
                assert step["rule"] == 7 or not induced
                shown[induced] += 1
    assert shown.keys() == {"whole", True, False}


def test_the_steps_of_a_node_go_down_the_pseudocode_unless_a_rule_starts_it_over():
    seen = set()
    for data in random_traces():
        place = {line["id"]: at for at, line in enumerate(data["pseudocode"])}
        for one, other in pairwise(data["steps"][1:-1]):
            if one["node"] == other["node"] and one["kind"] in (
                "bound",
                "split",
                "branch",
                "solved",
            ):
                assert place[one["line"]] <= place[other["line"]]
            if other["line"] == "fan" and other["kind"] == "reduce" and one["line"] != "fan":
                assert other["quiz"]["rules"] == [2]  # so every rule above it has had its turn
            seen.add(other["line"])
    assert seen == place.keys() - {"start", "end", "search"}


def test_a_sentence_about_the_budget_gives_the_figure_of_the_header():
    steps = [step for data in random_traces() for step in data["steps"]]
    paying = [step for step in steps if step["rule"] in (2, 4) and step["budget"] is not None]
    assert {step["rule"] for step in paying} == {2, 4}
    assert all(re.search(rf"drops from \d+ to {step['budget']}\.", step["text"]) for step in paying)


def test_one_word_for_one_thing():
    texts = [
        f"{s['title']} {s['text']} {s.get('views')}" for d in random_traces() for s in d["steps"]
    ]
    texts += [str(rulebook.entry(topic)) for topic in rulebook.TITLES]
    texts += [f"{sample.title} {sample.lesson}" for sample in samples.catalogue()[:-4]]
    texts += [
        str(random_traces()[0]["pseudocode"]),
        *(str(c["screens"]) for c in course.chapters()),
    ]
    for text in texts:
        assert not re.search(r"(?<![-'])(?<!karate )\b(groups?|pieces?|clubs?)\b", text), text


@pytest.mark.parametrize(
    ("names", "first"), [("abc", "s"), ("abv", "α"), (["t", "γ"], "1st"), ("STUV", "s")]
)
def test_role_letters_are_never_names(names, first):
    assert role_letters(set(names))[0] == first


def test_homework_depends_on_the_seed_and_the_student_alone():
    def sets(seed, levels=("easy",)):
        return [homework.tasks_for(seed, student, levels)[0].puzzle for student in range(1, 9)]

    assert sets(5) == sets(5, ["easy", "medium"])
    assert len({*sets(5), *sets(6)}) == 16
    task = homework.tasks_for(5, 1, ["easy"])[0]
    assert task.solution.cost == oracle.optimum(task.workspace.question().instance)


def tags_in(words):
    return [int(tag) for tag in re.findall(r"\{(\d+)\}", words)]


def test_what_a_sentence_says_of_shared_vertices_is_true_of_its_paths():
    said = Counter()
    for data in random_traces():
        for step, before, _ in replay(data):
            evidence = step.get("evidence", {})
            if len(evidence.get("paths", ())) < 2:
                continue
            text, uses = step["tagged"]["text"] if "tagged" in step else step["text"], Counter()
            for path, count in zip(evidence["paths"], evidence["counts"], strict=True):
                uses.update(dict.fromkeys(set(path) - {evidence.get("centre")}, count))
            assert all(count <= before.price(vertex) for vertex, count in uses.items())
            shared = {vertex for vertex, count in uses.items() if count > 1}
            if found := re.search(r"share only (.*?), so ", text):
                fixed, _, heavy = found[1].rpartition("permanent")
                assert set(tags_in(fixed)) == shared & before.permanent
                assert set(tags_in(heavy)) == shared - before.permanent
                said["only"] += 1
            elif re.search(r"share no (other )?vertex", text):
                assert not shared
                said["none"] += 1
            else:
                assert f"several times, {sum(evidence['counts']):,} in all" in text
                said["several"] += 1
    assert len(said) == 3


def test_other_pictures_suppose_nothing_that_their_step_rules_out():
    seen = Counter()
    for data in random_traces():
        for step, before, _ in replay(data):
            first, *_, last = step.get("views", []) * 2 or [None, None]
            if first and step["budget"] is not None and step["rule"] in (6, 7):
                supposed = sum(map(before.price, first["deleted"]))
                assert (supposed > step["budget"]) == ("does not even allow" in first["text"])
            if step["rule"] == 7:
                assert "robustness" in step["text"]
                assert "robustness" in last["text"]
            if step["rule"] == 5:
                depth, end = re.search(
                    r"were (\d) steps? .* so is \{(\d+)\}", last["text"]
                ).groups()
                steps = nx.shortest_path_length(before.graph, step["evidence"]["centre"])
                deepest = max(steps[vertex] for vertex in step["evidence"]["groups"][0])
                assert int(depth) == deepest == steps[int(end)]
            if step["rule"] == 3 and "deleted" in first:
                twin, keeper = first["ring"]
                assert twin not in before.permanent
                assert set(before.graph[twin]) - {keeper} == set(before.graph[keeper]) - {twin}
            seen[step["rule"]] += bool(first)
    assert all(seen[rule] for rule in (3, 5, 6, 7))


def test_the_tagged_sentence_is_the_plain_one_and_leaves_no_name_untagged():
    graph = nx.relabel_nodes(samples.load("karate"), "<{{{}}}>".format)
    data = record(Question(graph), Switches(), 999, Control()).to_dict()
    for step in data["steps"]:
        for part in "title", "text":
            tagged = step.get("tagged", step)[part]
            assert "<" not in tagged
            assert Names(data["graph"]["vertices"]).filled_in(tagged) == step[part]
