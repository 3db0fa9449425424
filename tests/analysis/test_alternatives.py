"""Other optima and the marks on vertices, against brute force."""

from itertools import count, takewhile

import networkx as nx
import pytest

from tests import oracle
from twoclub.analysis import alternatives as module
from twoclub.analysis.alternatives import alternatives
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.core.ties import Ties
from twoclub.solvers.api import answer
from twoclub.solvers.vertices import optima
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


def check_cores(question, every, found):
    """Gives how many cores were not known."""
    homes = [
        {v: at for at, cluster in enumerate(question.instance.components(each)) for v in cluster}
        for each in every
    ]

    def together(one, other):
        return all(one in home and home[one] == home.get(other) for home in homes)

    unknown = 0
    for cluster in (each for solution in found.listed[:4] for each in solution.clusters):
        if (core := found.ties.core(cluster)) is None:
            unknown += 1
            continue
        most = max(sum(together(one, other) for other in cluster) for one in cluster)
        assert len(core) == (most if most > 1 else 0)
        assert all(together(core[0], other) for other in core)
    return unknown


def real(clusters):
    return sum(len(cluster) > 1 for cluster in clusters)


def test_the_robustness_figure_has_four_optima():
    found = explored(Question(samples.load("robustness")))
    assert {"".join(sorted(each.deleted)) for each in found.listed} == {"ej", "ik", "ek", "eh"}
    assert (found.ties.count, found.ties.complete) == (4, True)


@pytest.mark.parametrize("problem", ["2cvd", "cvd"])
def test_lists_marks_and_extremes(problem, monkeypatch):
    monkeypatch.setattr(module, "MOST_LISTED", 10_000)
    for question, every, fates in cases(problem, range(200)):
        found = explored(question)
        assert sorted(map(sorted, every)) == sorted(sorted(each.deleted) for each in found.listed)
        assert (found.ties.count, found.ties.complete, found.ties.fates) == (
            len(every),
            True,
            fates,
        )
        assert not check_cores(question, every, found)
        clusters = [real(question.instance.components(each)) for each in every]
        assert (real(found.fewest.clusters), real(found.most.clusters)) == (
            min(clusters),
            max(clusters),
        )


def test_marks_hold_when_maxsat_is_too_slow(monkeypatch):
    monkeypatch.setattr(optima, "_PROOF_WORK", 0)
    for question, every, fates in cases("2cvd", range(60)):
        found = explored(question)
        assert found.ties.fates == fates
        assert not check_cores(question, every, found)
        assert {each.deleted for each in found.listed} <= every
        assert found.ties.count == len(every) or not found.ties.complete


def test_what_time_did_not_allow_is_undecided():
    undecided = 0
    for question, every, fates in cases("2cvd", range(40)):
        for polls in 0, 15, 40:
            asked = count(-polls)
            found = explored(question, Control(should_stop=lambda asked=asked: next(asked) >= 0))
            assert all(fate in ("undecided", fates[v]) for v, fate in found.ties.fates.items())
            assert found.ties.count == len(every) or not found.ties.complete
            undecided += bool(check_cores(question, every, found))
    assert undecided > 20


@pytest.mark.parametrize(
    ("ties", "words"),
    [
        (Ties(), "Whether other solutions are as good is not known."),
        (Ties(1, False, {"a": "always"}), "Whether other solutions are as good is not known."),
        (Ties(1, True), "No other solution is as good."),
        (
            Ties(3, False, {"a": "always", "b": "sometimes"}),
            "One of at least 3 equally good solutions. Of its 3 deletions, 1 is in all of them, "
            "and for 1 that is not known.",
        ),
    ],
)
def test_only_what_was_settled_is_said(ties, words):
    assert ties.sentence("abc") == words


def test_independent_choices_are_counted_without_listing_them():
    found = explored(Question(nx.disjoint_union_all([nx.cycle_graph(6)] * 20)))
    assert (found.ties.count, found.ties.complete, len(found.listed)) == (9**20, True, 50)
    assert (real(found.fewest.clusters), real(found.most.clusters)) == (20, 40)
