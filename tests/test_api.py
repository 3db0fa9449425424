import copy
import doctest
import subprocess
import sys

import networkx as nx
import pytest

import twoclub


def test_the_public_names_are_the_documented_ones():
    assert twoclub.__all__ == ["draw", "read_graph", "solve", "trace", "verify"]


def test_importing_loads_nothing_heavy():
    code = "import sys, twoclub; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"streamlit", "plotly", "pandas", "numba", "scipy"} & set(loaded.stdout.split())


@pytest.mark.parametrize("name", twoclub.__all__)
def test_the_docstring_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (example,) = doctest.DocTestFinder().find(getattr(twoclub, name), globs={})
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize(
    ("file", "costs"),
    [("networks/karate", (6, 11)), ("networks/dolphins", (20, 26)), ("protein/exact062", (16, 40))],
)
def test_known_optima(shared, file, costs):
    graph = twoclub.read_graph(shared / "graphs" / f"{file}.gr")
    solutions = [twoclub.solve(graph, problem) for problem in ("2cvd", "cvd")]
    assert tuple(solution.cost for solution in solutions) == costs
    assert all(each.status == "optimal" and twoclub.verify(graph, each) for each in solutions)


@pytest.mark.parametrize("engine", ["auto", "branch", "maxsat", "ilp"])
def test_any_hashable_is_a_vertex_and_the_input_is_unchanged(engine):
    names = [(0, 1), "1", 1, frozenset("x"), 2.5]
    graph = nx.path_graph(names)
    nx.set_node_attributes(graph, dict(zip(names, [9, 2, 1, 1, 9], strict=True)), "mass")
    before = copy.deepcopy(graph)
    solution = twoclub.solve(graph, engine=engine, weight="mass", permanent=iter([1]))
    assert (solution.status, solution.cost, solution.deleted) == ("optimal", 1, {frozenset("x")})
    assert solution.clusters == [{(0, 1), "1", 1}, {2.5}]
    assert nx.utils.graphs_equal(graph, before)


def test_permanent_vertices_can_make_it_infeasible():
    graph = nx.path_graph(4)
    solution = twoclub.solve(graph, permanent=graph)
    assert (solution.status, solution.cost, solution.clusters) == ("infeasible", None, [])


def test_the_empty_graph_is_solved():
    solution = twoclub.solve(nx.Graph())
    assert (solution.status, solution.cost, solution.clusters) == ("optimal", 0, [])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"problem": "7cvd"}, "Unknown problem '7cvd'"),
        ({"engine": "magic"}, "magic"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"time_limit": "5"}, "time limit"),
        ({"seed": "x"}, "seed"),
    ],
)
def test_bad_arguments_raise_value_errors(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        twoclub.solve(nx.path_graph(4), **arguments)


LATE_THREAD = """
import threading, networkx
{before}
begun = threading.Event()

def outlive_the_main_thread(*_):
    begun.set()
    threading.main_thread().join()

def work():
    {first}
    import twoclub
    graph, heard = networkx.gnm_random_graph(50, 130, seed=1), []
    graph.add_node(lambda: "a name that cannot be pickled")
    print(twoclub.solve(graph, engine="heuristic", progress=outlive_the_main_thread).status)
    social = networkx.powerlaw_cluster_graph(90, 3, 0.5, seed=1)
    print(twoclub.solve(social, progress=heard.append).status, bool(heard))
    print(twoclub.solve(networkx.gnm_random_graph(120, 500, seed=1), time_limit=0).status)
    print(twoclub.solve(networkx.karate_club_graph(), "cvd", engine="ilp").cost)
    print(twoclub.solve(networkx.florentine_families_graph(), "editing").cost)
    {last}

threading.Thread(target=work).start()
begun.wait()
"""


@pytest.mark.parametrize(
    ("before", "first", "last"),
    [
        ("import twoclub", "outlive_the_main_thread()", "twoclub.draw(networkx.path_graph(4))"),
        ("", "outlive_the_main_thread()", ""),
        ("", "", ""),
    ],
    ids=["ended after the import", "ended before the import", "ends during a solve"],
)
def test_solve_works_from_a_thread_that_outlives_the_main_one(before, first, last):
    code = LATE_THREAD.format(before=before, first=first, last=last)
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert run.stderr == ""
    assert run.stdout.split() == ["feasible", "optimal", "True", "feasible", "11", "7"]
