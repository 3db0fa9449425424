"""Predict mode's answers against the rules' statements, and its explanations against the graph."""

import re
from collections import Counter

import networkx as nx

from tests import oracle
from tests.sweeps import sweep
from tests.teaching.definitions import answers_by_definition
from tests.teaching.test_trace import replay
from twoclub.branching import Switches
from twoclub.branching.catalogue import RULES
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.teaching import samples
from twoclub.teaching.phrases import Names
from twoclub.teaching.trace import record


def traces():
    for seed in range(250):
        graph, permanent = oracle.random_case(seed, 11)
        yield Question(graph, "2cvd", "weight", permanent[:3])
    for key in "rule-2", "rule-5", "rule-7", "rule-8", "robustness", "florentine":
        graph = nx.convert_node_labels_to_integers(samples.load(key))
        yield Question(graph, permanent=nx.get_node_attributes(graph, "permanent"))


def test_answers_are_right_and_explanations_true():
    applied, claims = Counter(), Counter()
    for question in sweep(traces()):
        data = record(question, Switches(), 999, Control()).to_dict()
        expected = answers_by_definition(data)
        for at, (step, before, _) in enumerate(replay(data)):
            if at not in expected:
                continue
            quiz = step["quiz"]
            assert (quiz["rules"], quiz.get("forced", [])) == expected[at]
            assert sorted([*quiz["rules"], *map(int, quiz["not_rule"])]) == list(RULES)
            applied.update(quiz["rules"])
            for tagged in [*quiz["not_rule"].values(), *quiz["not_forced"].values()]:
                text = Names(data["graph"]["vertices"]).filled_in(tagged)
                if found := re.search(r"(\d+) cuts off .* but (\d+) is cheaper", text):
                    assert before.price(int(found[2])) < before.price(int(found[1]))
                    claims["cheaper"] += 1
                if found := re.search(r"lies on (\S+), but there (\d+) could go", text):
                    assert before.is_restricted(list(map(int, found[1].split("\N{EN DASH}"))))
                    assert int(found[2]) not in before.permanent
                    claims["instead"] += 1
                if found := re.search(r"ends of (\d+)\S+?(\d+), for one, are three", text):
                    assert nx.shortest_path_length(before.graph, *map(int, found.groups())) == 3
                    claims["far"] += 1
    assert applied.keys() == set(RULES)
    assert claims.keys() == {"cheaper", "instead", "far"}
