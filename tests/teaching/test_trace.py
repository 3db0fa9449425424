"""Replays traces from docs/trace-format.md alone, and checks each claim on the replayed graph."""

import copy
import itertools
import json
import math
import random
from collections import Counter
from dataclasses import dataclass

import networkx as nx
import pytest

from tests import oracle
from twoclub import branching
from twoclub.branching import Switches
from twoclub.branching.catalogue import RULES
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.question import Question
from twoclub.core.workspace import Workspace
from twoclub.teaching import samples
from twoclub.teaching.trace import record, trace


def induced(graph, vertices):
    """A graph of its own, since every look into one of NetworkX's views is slow."""
    wanted, part = set(vertices), nx.Graph()
    part.add_nodes_from(vertex for vertex in graph if vertex in wanted)
    part.add_edges_from((a, b) for a in part for b in graph.neighbors(a) if a < b and b in wanted)
    return part


def is_club(graph, vertices):
    """Whether they are all within two steps of each other, by way of each other."""
    inside = set(vertices)
    near = {vertex: inside.intersection(graph.neighbors(vertex)) | {vertex} for vertex in inside}
    return all(near[a] & near[b] for a, b in itertools.combinations(inside, 2))


@dataclass
class Replayed:
    graph: nx.Graph
    weights: dict
    permanent: set
    deleted: frozenset = frozenset()
    active: list | None = None

    def after(self, change):
        state = copy.copy(self)
        merged = [vertex for vertex, _ in change.get("merged", ())]
        if gone := [*change.get("deleted", ()), *change.get("aside", ()), *merged]:
            state.graph = induced(self.graph, self.graph.nodes - gone)
        state.weights = self.weights | dict(change.get("weights", ()))
        state.permanent = self.permanent.union(change.get("permanent", ()))
        state.deleted = self.deleted.union(change.get("deleted", ()))
        state.active = change.get("active", self.active)
        return state

    def price(self, vertex):
        return math.inf if vertex in self.permanent else self.weights[vertex]

    def is_restricted(self, path):
        inside = self.active is None or set(path) <= set(self.active)
        is_path = inside and nx.is_path(self.graph, path)
        return is_path and nx.shortest_path_length(self.graph, path[0], path[3]) == 3


def replay(data):
    """Yields each step with the states before and after it."""
    given = data["graph"]
    graph = nx.empty_graph(len(given["vertices"]))
    graph.add_edges_from(given["edges"])
    states = {-1: Replayed(graph, dict(enumerate(given["weights"])), set(given["permanent"]))}
    for index, step in enumerate(data["steps"]):
        before = states[step.get("base", index - 1)]
        states[index] = before.after(step.get("change", {}))
        yield step, before, states[index]


def check_evidence(step, before, after, budget):
    evidence = step.get("evidence", {})
    centre = evidence.get("centre")
    paths = [*evidence.get("paths", ()), *filter(None, [evidence.get("path")])]
    assert all(map(before.is_restricted, paths))
    for path in evidence.get("promoted", ()):
        assert after.is_restricted(path)
        assert not before.is_restricted(path)
    uses = Counter()
    for path, count in zip(evidence.get("paths", ()), evidence.get("counts", ()), strict=True):
        uses.update(dict.fromkeys(path, count))
    assert all(count <= before.price(vertex) for vertex, count in uses.items() if vertex != centre)
    if step["rule"] == 2 or step.get("reason") in ("rule2", "bound1"):
        assert sum(evidence["counts"]) > (budget or 0)
    if step["rule"] in (1, 5, 6, 7):
        for club in evidence["groups"]:
            # Connected and with no way out, so a whole component once the centre is gone.
            assert is_club(before.graph, club)
            assert {w for v in club for w in before.graph.neighbors(v)} <= {*club, centre}
            assert club
            assert centre not in club
    if step["rule"] == 3:
        (twins,) = evidence["groups"]
        shared = set(evidence.get("shared", ()))
        assert all(set(before.graph[twin]) - set(twins) == shared for twin in twins)
    if step["rule"] == 7:
        assert all(value is None or value > budget for *_, value in evidence.get("robustness", ()))
    if step["rule"] == 8:
        assert centre in before.deleted


def check_tree(data):
    steps, nodes = data["steps"], data["nodes"]
    assert (nodes[0]["first"], nodes[0]["last"]) == (0, len(steps) - 1)
    for node in nodes[1:]:
        parent = nodes[node["parent"]]
        assert parent["first"] < node["first"] <= node["last"] <= parent["last"]
        assert ("reason" in node) == (node["result"] in ("failed", "skipped")) or data["truncated"]
    for index, step in enumerate(steps):
        around = [at for at, node in enumerate(nodes) if node["first"] <= index <= node["last"]]
        assert step["node"] == around[-1]


def check(question, switches):
    data = json.loads(
        json.dumps(record(question, switches, 20_000, Control()).to_dict(), allow_nan=False)
    )
    names, lines = data["graph"]["vertices"], {line["id"] for line in data["pseudocode"]}
    for index, (step, before, state) in enumerate(replay(data)):
        check_evidence(step, before, state, data["steps"][step.get("base", index - 1)]["budget"])
        assert step["cost"] == question.instance.cost(state.deleted)
        assert not state.deleted & state.permanent
        assert (step["rule"] is not None) == (step["kind"] == "reduce")
        assert step["line"] in lines
        assert step["proven"] <= (data["solution"]["cost"] or math.inf)
        assert not {"inf", "None", "nan"} & set(step["text"].replace(".", " ").split())
        if step["kind"] == "reduce" and "quiz" in step:
            assert step["rule"] in step["quiz"]["rules"]
            assert (
                step["rule"] not in (2, 4) or step["evidence"]["centre"] in step["quiz"]["forced"]
            )
    assert [names[vertex] for vertex in sorted(state.deleted)] == data["solution"]["deleted"]
    check_tree(data)
    return data


@pytest.mark.parametrize("key", [s.key for s in samples.catalogue() if s.key != "lesmis"])
def test_replaying_a_sample_reproduces_the_engines_solution(key):
    question = Workspace.from_attributes(samples.load(key), key).question()
    data, outcome = check(question, Switches()), branching.solve(question.instance, Control())
    assert data["result"] == "optimal"
    assert set(data["solution"]["deleted"]) == question.answer(outcome, 0).deleted
    assert data["stats"]["branches"] == outcome.stats["branches"]


def test_replay_under_random_switches_meets_every_kind_of_step():
    seen = set()
    for seed in range(400):
        rng, (graph, permanent) = random.Random(seed), oracle.random_case(seed)
        if seed % 8 == 0:
            graph = nx.disjoint_union(graph, nx.cycle_graph(7))
        switches = Switches(
            frozenset(rule for rule in RULES if rng.random() < 0.6),
            frozenset(bound for bound in (1, 2) if rng.random() < 0.4),
            budget=rng.choice([None, None, rng.randint(0, 5)]),
        )
        data = check(Question(graph, "2cvd", "weight", permanent), switches)
        seen |= {data["result"], *(step.get("reason", step["kind"]) for step in data["steps"])}
    expected = """optimal infeasible yes no start reduce bound budget split component branch delete
        backtrack solved end permanent heavy bound1 bound2 rule2 rule4 exhausted components"""
    assert seen == set(expected.split())


def test_steps_use_the_callers_own_vertices():
    names = [(0, 1), frozenset({2}), 1, "1"]
    run = trace(nx.path_graph(names), rules=iter([]))
    (branch,) = (step for step in run.steps if step.kind == "branch")
    assert list(branch.vertices) == names
    assert (branch.rule, branch.budget) == (None, 1)
    assert "frozenset({2})" in branch.text
    assert run.solution.deleted == {(0, 1)}


@pytest.mark.parametrize("max_steps", [2, 3, 25])
def test_step_limit_says_so_and_keeps_the_answer(max_steps):
    run = trace(nx.karate_club_graph(), max_steps=max_steps)
    assert (len(run.steps), run.steps[-1].kind, run.truncated) == (max_steps, "stop", True)
    assert f"{max_steps} steps" in run.steps[-1].text
    assert (run.solution.status, run.solution.cost) == ("optimal", 6)
    check_tree(run.to_dict())


def test_graphs_with_nothing_to_record():
    assert [step.kind for step in trace(nx.Graph()).steps] == ["start", "solved", "end"]
    huge = trace(nx.star_graph(20_000))
    assert [step.kind for step in huge.steps] == ["start", "stop"]
    assert (huge.truncated, huge.solution.cost) == (True, 0)


def test_a_trace_that_just_fits_is_not_truncated():
    graph = samples.load("friends")
    assert not trace(graph, max_steps=len(trace(graph).steps)).truncated


def test_stop_says_so_and_keeps_a_solution():
    polls = itertools.count()
    control = Control(should_stop=lambda: next(polls) > 1500)
    run = record(Question(nx.karate_club_graph()), Switches(), 20_000, control)
    assert run.truncated
    assert "stopped" in run.steps[-1].text
    assert run.solution.lower_bound <= 6 <= run.solution.cost


@pytest.mark.parametrize("options", [{"rules": [0]}, {"max_steps": 0}, {"max_steps": 2.5}], ids=str)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        trace(nx.path_graph(4), **options)
