"""The exported ILP, solved by other people's programs."""

import re
import shutil
import subprocess

import networkx as nx
import pytest

from tests import oracle
from twoclub.core.instance import Instance
from twoclub.solvers.vertices.ilp_text import model_text

COMMANDS = {
    ("cbc", "lp"): "model.lp solve solution out",
    ("cbc", "mps"): "model.mps solve solution out",
    ("glpsol", "lp"): "--lp model.lp -o out",
    ("glpsol", "mps"): "--freemps model.mps -o out",
}
CASES = [Instance.from_graph(nx.complete_graph(3)), *map(oracle.random_instance, range(12))]


@pytest.mark.parametrize("problem", ["2cvd", "cvd"])
@pytest.mark.parametrize(("program", "kind"), COMMANDS)
def test_another_solver_finds_the_optimum(tmp_path, program, kind, problem):
    if shutil.which(program) is None:
        pytest.skip(f"needs {program} on PATH")
    for instance in CASES:
        (tmp_path / f"model.{kind}").write_text(model_text(instance, problem, kind))
        (tmp_path / "out").unlink(missing_ok=True)
        command = [program, *COMMANDS[program, kind].split()]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        optimal = r"(?:Optimal - objective value|INTEGER OPTIMAL\s+Objective:\s+cost =) (\d+)"
        found = re.search(optimal, (tmp_path / "out").read_text())
        assert (found and int(found[1])) == oracle.optimum(instance, problem)
