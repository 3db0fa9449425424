"""The whole search against brute force, under every kind of switch."""

import random

import pytest
from hypothesis import given, settings

from tests import oracle
from tests.sweeps import sweep
from twoclub.branching import Switches, solve
from twoclub.branching.catalogue import RULES
from twoclub.core.control import Control
from twoclub.core.instance import Instance

NONE = frozenset()
SWITCHES = {
    "default": Switches(),
    "everything": Switches(bounds=frozenset({1, 2})),
    "nothing": Switches(NONE, NONE, permanence=False),
    "no permanence": Switches(permanence=False),
    **{f"rule {rule}": Switches(frozenset({rule}), NONE) for rule in RULES},
    **{f"bound {bound}": Switches(NONE, frozenset({bound})) for bound in (1, 2)},
}
SMALL = [Instance.from_graph(graph) for graph in oracle.connected_graphs()]
RANDOM = [oracle.random_instance(seed) for seed in range(250)]


def check(instance, switches):
    """Solve, compare with brute force, and return the counters."""
    outcome, optimum = solve(instance, Control(), switches), oracle.optimum(instance)
    budget = switches.budget
    if optimum is None or (budget is not None and budget < optimum):
        assert outcome.deleted is None
        assert outcome.infeasible or (budget is not None and outcome.lower_bound > budget)
    else:
        assert oracle.is_valid(instance, outcome.deleted)
        assert not outcome.deleted & instance.permanent
        assert instance.cost(outcome.deleted) <= (optimum if budget is None else budget)
        assert budget is not None or outcome.lower_bound == optimum
    if optimum is not None:
        assert not outcome.infeasible
        assert outcome.lower_bound <= optimum
    return outcome.stats


@pytest.mark.parametrize("name", SWITCHES)
def test_agrees_with_brute_force_and_fires_what_is_switched_on(name):
    switches = SWITCHES[name]
    runs = [check(instance, switches) for instance in sweep(SMALL) + RANDOM]
    fired = {rule for rule in RULES if any(run[f"rule{rule}_firings"] for run in runs)}
    cut = {bound for bound in (1, 2) if any(run[f"bound{bound}_firings"] for run in runs)}
    assert fired == {rule.number for rule in switches.active_rules}
    assert cut == switches.bounds


def test_the_random_graphs_include_infeasible_ones():
    assert 10 < sum(oracle.optimum(instance) is None for instance in RANDOM) < 150


def test_rules_in_any_combination_and_under_fixed_budgets():
    rng = random.Random(0)
    for instance in sweep(RANDOM * 6):
        near_optimum = max(0, (oracle.optimum(instance) or 3) + rng.randint(-2, 2))
        switches = Switches(
            frozenset(rule for rule in RULES if rng.random() < 0.7),
            frozenset(bound for bound in (1, 2) if rng.random() < 0.4),
            permanence=rng.random() < 0.85,
            budget=rng.choice([None, near_optimum]),
        )
        check(instance, switches)


@settings(max_examples=150)
@given(oracle.instances())
def test_default_run_on_generated_instances(instance):
    check(instance, Switches())
