"""Whatever valid moves a student makes, a finished proof has the cost that brute force finds."""

import contextlib
import itertools
import random
from collections import Counter

import networkx as nx
import pytest

from tests import oracle
from tests.sweeps import sweep
from tests.teaching.test_trace import replay
from twoclub.branching.bounds import packing_bound
from twoclub.branching.catalogue import RULES
from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import State
from twoclub.core.bitsets import members
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.teaching import course, homework, moves, samples, trace_format
from twoclub.teaching.clicking import BRANCH, GIVE_UP, ProofByClicks
from twoclub.teaching.moves import RefusedError
from twoclub.teaching.proof import Proof


def random_move(proof, rng):
    state, kind = proof.state, rng.random()
    if kind < 0.1:
        proof.give_up(list(packing_bound(state).witness.packing))
    elif proof.untried:
        proof.try_deleting(rng.choice(proof.untried))
    elif kind < 0.93:
        proof.use_rule(rng.choice(list(RULES)), rng.randrange(len(state.adjacency)))
    else:
        proof.branch_on(rng.sample(rng.choice(list(restricted_p4s(state))), 4))


def test_a_finished_proof_has_the_brute_force_cost():
    used = Counter()
    for seed in range(400):  # fewer would leave some rules unused
        graph, permanent = oracle.random_case(seed, 10)
        question, rng = Question(graph, "2cvd", "weight", permanent[:3]), random.Random(seed)
        proof = Proof(question)
        while proof.solution is None:
            with contextlib.suppress(RefusedError):
                random_move(proof, rng)
        best = oracle.optimum(question.instance)
        assert proof.solution.cost == best
        assert proof.solution.status == ("infeasible" if best is None else "optimal")
        steps = [trace_format.named(step, question.instance) for step in proof.recorder.steps]
        for step, before, _ in replay(
            {"graph": trace_format.graph_fields(question.instance), "steps": steps}
        ):
            evidence = step.get("evidence", {})
            assert all(map(before.is_restricted, evidence.get("paths", ())))
            used[step["rule"] or step.get("reason")] += 1
    assert used.keys() >= {*RULES, "bound1", "exhausted", "heavy", "permanent", "budget"}


def test_four_vertices_are_accepted_exactly_if_they_are_a_restricted_p4():
    graph = nx.convert_node_labels_to_integers(samples.load("friends"))
    state, far = State.of(Question(graph).instance), dict(nx.all_pairs_shortest_path_length(graph))
    for four in itertools.combinations(graph, 4):
        walks = (each for each in itertools.permutations(four) if nx.is_path(graph, each))
        if any(far[walk[0]][walk[3]] == 3 for walk in walks):
            assert set(moves.restricted_p4(state, four)) == set(four)
        else:
            with pytest.raises(RefusedError, match=r"not adjacent|shortcut"):
                moves.restricted_p4(state, four)


def test_every_witness_is_accepted_whichever_the_solver_would_take_first():
    for seed in sweep(range(150)):
        state = State.of(oracle.random_instance(seed, 9), 1)
        for number, rule in RULES.items():
            for change in rule.find(state):
                centre = change.witness.centre
                for vertex in members(change.aside) if centre is None else [centre]:
                    assert moves.rule_step(state, number, vertex).witness.centre == centre


def test_paths_that_share_a_vertex_prove_nothing_and_undo_goes_back_piece_by_piece():
    clicks = ProofByClicks(Question(nx.path_graph(8)))
    clicks.choose(GIVE_UP)
    for vertex in 0, 1, 2, 3, 3, 4, 5, 6:
        clicks.click(vertex)
    assert "share {3}" in clicks.refusal
    for vertex in 4, 5, 6, 7:
        clicks.click(vertex)
    assert (clicks.proof.state.budget, clicks.tool) == (2, BRANCH)
    clicks.click(0)
    for budget in 2, 1:
        clicks.undo()
        assert (clicks.picked, clicks.proof.state.budget) == ([], budget)
    assert not clicks.can_undo


def test_each_trial_of_the_course_ends_the_other_way_than_it_begins():
    trials = [s["trial"] for c in course.chapters() for s in c["screens"] if "trial" in s]
    for trial in trials:
        instance = course.workspace_of(trial).question().instance
        start, clicks = (
            set(map(instance.names.index, trial[key].split())) for key in ("deleted", "clicks")
        )
        free = Instance(instance.names, instance.neighbours, instance.weights, frozenset())
        valid = [oracle.is_valid(free, each) for each in (start, start ^ clicks)]
        assert valid == ([False, True] if trial.get("aside") else [True, False])
    assert len(trials) == 3


def test_no_two_tasks_of_a_homework_set_have_the_same_graph():
    for student in range(1, 7):
        tasks = *homework.exercises_for(3, student), *homework.tasks_for(3, student, ["easy"])
        assert len({task.workspace.fingerprint for task in tasks}) == 4
        assert sum(each["right"] for each in tasks[1].facts["verdicts"]) > 0
