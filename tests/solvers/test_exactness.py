import pytest

from tests import oracle
from twoclub.core.control import Control
from twoclub.core.instance import Instance
from twoclub.solvers import solve_instance


@pytest.mark.parametrize("problem", ["2cvd", "cvd"])
def test_random(problem):
    for i in [*map(oracle.random_instance, range(300)), *map(Instance.from_graph, oracle.connected_graphs())]:
        o = solve_instance(i, problem, "auto", Control(5))
        best = oracle.optimum(i, problem)
        assert o.infeasible == (best is None)
        if best is not None:
            assert oracle.is_valid(i, o.deleted, problem) and i.cost(o.deleted) == o.lower_bound == best
