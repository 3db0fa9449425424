"""The oracle's quick listing of solutions against its plain definition of one."""

from itertools import combinations

import pytest

from tests import oracle


@pytest.mark.parametrize("problem", ["2cvd", "cvd"])
def test_the_solutions_are_the_valid_subsets_cheapest_first(problem):
    for seed in range(40):
        instance = oracle.random_instance(seed, 9)
        free = [vertex for vertex in range(len(instance)) if vertex not in instance.permanent]
        subsets = (each for size in range(len(free) + 1) for each in combinations(free, size))
        valid = [frozenset(each) for each in subsets if oracle.is_valid(instance, each, problem)]
        assert list(oracle.solutions(instance, problem)) == sorted(valid, key=instance.cost)
