"""Other optima and the marks on vertices, against brute force."""

from itertools import count, takewhile

import networkx as nx
import pytest

from tests import oracle
from twoclub.analysis import alternatives as module
from twoclub.analysis.alternatives import alternatives
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.solvers import optima
from twoclub.solvers.api import answer
from twoclub.teaching import samples


def explored(question, control=None):
    return alternatives(
        question, answer(question, "auto", 0, None, Control()), control or Control()
    )


def cases(problem, seeds):
    """Questions with all their optima, and each vertex's true fate."""
    for seed in seeds:
        graph, permanent = oracle.random_case(seed, 11)
        question = Question(graph, problem, "weight", permanent)
        instance = question.instance
        if (best := oracle.optimum(instance, problem)) is not None:
            cheapest_first = oracle.solutions(instance, problem)
            every = set(takewhile(lambda s: instance.cost(s) == best, cheapest_first))  # noqa: B023
            words = {0: "never", len(every): "always"}
            fates = {v: words.get(sum(v in s for s in every), "sometimes") for v in graph}
            yield question, every, fates


def real(clusters):
    return sum(len(cluster) > 1 for cluster in clusters)


def test_the_robustness_figure_has_four_optima():
    found = explored(Question(samples.load("robustness")))
    assert {"".join(sorted(each.deleted)) for each in found.listed} == {"ej", "ik", "ek", "eh"}
    assert (found.count, found.complete) == (4, True)


@pytest.mark.parametrize("problem", ["2cvd", "cvd"])
def test_lists_marks_and_extremes(problem, monkeypatch):
    monkeypatch.setattr(module, "MOST_LISTED", 10_000)
    for question, every, fates in cases(problem, range(200)):
        found = explored(question)
        assert sorted(map(sorted, every)) == sorted(sorted(each.deleted) for each in found.listed)
        assert (found.count, found.complete, found.fates) == (len(every), True, fates)
        clusters = [real(question.instance.components(each)) for each in every]
        assert (real(found.fewest.clusters), real(found.most.clusters)) == (
            min(clusters),
            max(clusters),
        )


def test_marks_hold_when_maxsat_is_too_slow(monkeypatch):
    monkeypatch.setattr(optima, "_PROOF_WORK", 0)
    for question, every, fates in cases("2cvd", range(60)):
        found = explored(question)
        assert found.fates == fates
        assert {each.deleted for each in found.listed} <= every
        assert found.count == len(every) or not found.complete


def test_what_time_did_not_allow_is_undecided():
    undecided = 0
    for question, every, fates in cases("2cvd", range(40)):
        for polls in 0, 15, 40:
            asked = count(-polls)
            found = explored(question, Control(should_stop=lambda asked=asked: next(asked) >= 0))
            assert all(fate in ("undecided", fates[v]) for v, fate in found.fates.items())
            assert found.count == len(every) or not found.complete
            undecided += "undecided" in found.fates.values()
    assert undecided > 20


def test_independent_choices_are_counted_without_listing_them():
    found = explored(Question(nx.disjoint_union_all([nx.cycle_graph(6)] * 20)))
    assert (found.count, found.complete, len(found.listed)) == (9**20, True, 50)
    assert (real(found.fewest.clusters), real(found.most.clusters)) == (20, 40)
