"""Guided runs, their prices and their detours, against brute force."""

import json
import random

import networkx as nx
import pytest

import twoclub
from tests import oracle
from tests.sweeps import sweep
from tests.teaching.test_trace import check_evidence, check_tree, replay
from twoclub.branching import Switches
from twoclub.branching.catalogue import RULES
from twoclub.branching.guided import Detour
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.core.solution import Outcome
from twoclub.teaching import prices, stream, trace_format
from twoclub.teaching.excerpt import excerpt
from twoclub.teaching.trace import record


def case(seed):
    """A question with weights and permanent vertices, often with pendant trees and twins."""
    rng, (graph, permanent) = random.Random(seed), oracle.random_case(seed, 9)
    for vertex in range(len(graph), len(graph) + rng.randint(0, 4)):
        anchor = rng.randrange(vertex)
        ends = list(graph[anchor]) if rng.random() < 0.3 else [anchor]
        graph.add_node(vertex, weight=rng.randint(1, 3))
        graph.add_edges_from((vertex, end) for end in ends)
    rules = list(RULES) if seed % 2 else [rule for rule in list(RULES) if rng.random() < 0.6]
    switches = Switches(frozenset(rules), permanence=rng.random() < 0.9)
    return Question(graph, "2cvd", "weight", permanent[: rng.randint(0, 3)]), switches


def replayed(question, data):
    """Checks every step's evidence, and gives the state after each."""
    states = []
    for index, (step, before, after) in enumerate(replay(data)):
        check_evidence(step, before, after, data["steps"][step.get("base", index - 1)]["budget"])
        assert not after.deleted & after.permanent
        assert step["cost"] == question.instance.cost(after.deleted)
        states.append(after)
    check_tree(data)
    return states


def streamed(question, function, *arguments, earlier=()):
    chunks = list(earlier)
    ending = function(question, *arguments, Control(on_share=chunks.append))
    steps, nodes = stream.assemble(chunks)
    data = {"graph": trace_format.graph_fields(question.instance), "steps": steps, "nodes": nodes}
    return data | {"truncated": ending.result != "optimal"}, chunks, ending


def test_a_guided_run_reaches_the_optimum_and_never_claims_a_failure():
    rules = set()
    for seed in sweep(range(500)):
        question, switches = case(seed)
        known = twoclub.solve(
            question.graph, weight="weight", permanent=question.instance.permanent
        )
        data = json.loads(json.dumps(record(question, switches, 999, Control(), known).to_dict()))
        best = oracle.optimum(question.instance)
        assert data["solution"]["cost"] == best
        if best is None:
            assert data["result"] == "infeasible"
            continue
        deleted = replayed(question, data)[-1].deleted
        assert oracle.is_valid(question.instance, deleted)
        assert (question.instance.cost(deleted), data["result"]) == (best, "optimal")
        assert not {"fail", "backtrack", "skip"} & {step["kind"] for step in data["steps"]}
        assert {node["result"] for node in data["nodes"]} == {"solved"}
        assert {step["line"] for step in data["steps"]} <= {x["id"] for x in data["pseudocode"]}
        for step in data["steps"]:
            assert step["kind"] != "delete" or step["text"].startswith("The fast solver chose")
        rules |= {step["rule"] for step in data["steps"]}
    assert rules == {None, *RULES}


def test_any_valid_solution_can_be_followed_and_is_called_unproven():
    cheaper = 0
    for seed in sweep(range(400)):
        question, switches = case(seed)
        valid = oracle.all_solutions(question.instance)
        for plan in random.Random(seed).sample(valid, min(4, len(valid))):
            known = question.answer(Outcome(plan), 0.0)
            run = record(question, switches, 999, Control(), known)
            deleted = replayed(question, run.to_dict())[-1].deleted
            assert oracle.is_valid(question.instance, deleted)
            assert run.solution.cost <= known.cost
            assert ("not proven optimal" in run.steps[1].text) == (known.cost > 0)
            assert (run.solution.status == "optimal") == (run.solution.cost == 0)
            cheaper += run.solution.cost < known.cost
    assert cheaper


def cheapest_through(question, data, state, at, vertex, kept):
    """Brute force on the input graph: keep to the steps up to ``at``, and take this branch."""
    left = set(question.graph) - set(state.graph) - state.deleted
    twins = [
        pair for step in data["steps"][:at] for pair in step.get("change", {}).get("merged", ())
    ]
    stay = state.permanent | set(kept) | left - {twin for twin, _ in twins}
    for deleted in oracle.all_solutions(question.instance):
        alike = all((one in deleted) == (other in deleted) for one, other in twins)
        if alike and deleted >= state.deleted | {vertex} and not deleted & stay:
            return question.instance.cost(deleted)
    return None


@pytest.mark.parametrize("reconsidered", [1, 30])
def test_prices_and_detours_agree_with_brute_force(monkeypatch, reconsidered):
    monkeypatch.setattr(prices, "_RECONSIDERED", reconsidered)
    monkeypatch.setattr(prices, "_SECONDS_EACH", None)
    seen = set()
    for seed in sweep(range(reconsidered, reconsidered + 110)):
        question, switches = case(seed)
        if seed % 3 == 0:
            graph = nx.disjoint_union(nx.cycle_graph(6), nx.cycle_graph(7))
            graph.add_edge(6, random.Random(seed).randint(8, 11))
            question = Question(graph)
        plan = next(oracle.solutions(question.instance), None)
        if plan is None:
            continue
        best = question.instance.cost(plan)
        known = question.answer(Outcome(plan, best), 0.0)
        data, chunks, _ = streamed(question, stream.record, switches, 999, known)
        states = replayed(question, data)
        for at, fork in [item for chunk in chunks for item in chunk.forks.items()][:2]:
            for vertex in fork.path:
                found = prices.price(question, fork, vertex, switches.permanence, Control())
                expected = cheapest_through(question, data, states[at], at, vertex, found.kept)
                assert (found.cost, found.proven) == (expected, True)
                if fork.permanent >> vertex & 1:
                    continue
                for detour in filter(None, [found.detour, Detour(fork, vertex)]):
                    asked = switches, 9_999, chunks, at, detour, best
                    other, _, ending = streamed(
                        question, stream.record_detour, *asked, earlier=chunks
                    )
                    replayed(question, other)
                    assert other["steps"][: at + 1] == data["steps"][: at + 1]
                    assert other["steps"][at + 1]["text"].startswith("You chose")
                    reaches = detour.plan is not None or expected == best
                    assert ending.solution.cost == (expected if reaches else None)
                    assert other["nodes"][data["steps"][at]["node"]]["result"] != "failed"
                    seen.add((ending.result, bool(fork.waiting)))
    assert {result for result, _ in seen} == {"optimal", "feasible", "exhausted"}
    assert ("optimal", True) in seen


def test_chunks_add_up_to_the_trace(monkeypatch):
    monkeypatch.setattr(stream, "_FIRST_PAUSE", 0)
    monkeypatch.setattr(stream, "_LONGEST_PAUSE", 0)
    question = Question(nx.karate_club_graph())
    data, chunks, _ = streamed(question, stream.record, Switches(), 999, None)
    whole = record(question, Switches(), 999, Control()).to_dict()
    assert len(chunks) > 50
    assert (data["steps"], data["nodes"]) == (whole["steps"], whole["nodes"])


def test_the_public_call_is_short_where_the_full_search_is_long():
    run = twoclub.trace(nx.les_miserables_graph(), guided=True)
    assert (run.solution.status, run.solution.cost, run.truncated) == ("optimal", 12, False)
    assert len(run.steps) < 100
    assert run.to_dict()["guided"] is True
    assert "guided" not in twoclub.trace(nx.path_graph(4)).to_dict()
    cut = twoclub.trace(nx.les_miserables_graph(), guided=True, max_steps=9)
    assert (cut.steps[-1].kind, cut.truncated, cut.solution.cost) == ("stop", True, 12)


def test_an_excerpt_is_a_problem_of_its_own():
    cut_out = 0
    for seed in range(300):
        instance = Instance.from_graph(nx.random_labeled_tree(12, seed=seed))
        deleted = next(oracle.solutions(instance))
        part = excerpt(instance, deleted, (8, 20), near=seed % 12)
        if part is None:
            continue
        inner = instance.induced(part.vertices)
        assert len(inner) <= 8
        assert part.centre in deleted.intersection(part.vertices)
        assert oracle.optimum(inner) == len(deleted.intersection(part.vertices))
        other = {part.vertices[at] for at in list(oracle.solutions(inner))[seed % 3]}
        assert oracle.is_valid(instance, deleted.difference(part.vertices) | other)
        cut_out += not part.is_component
    assert cut_out > 100


def test_an_excerpt_is_a_whole_component_if_that_fits():
    instance = Instance.from_graph(nx.disjoint_union(nx.path_graph(4), nx.path_graph(5)))
    deleted = frozenset({1, 6})
    assert excerpt(instance, deleted, (5, 9), shown={1}).vertices == [4, 5, 6, 7, 8]
    assert excerpt(instance, deleted, (5, 9), near=3).vertices == [0, 1, 2, 3]
    assert excerpt(instance, deleted, (3, 9)) is None
