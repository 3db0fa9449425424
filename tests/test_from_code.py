"""What a notebook or a program gives to ``solve``, and gets back."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import pytest
from openpyxl import load_workbook

import twoclub
from twoclub.cli import main
from twoclub.formats.projects.project import Project, to_bytes

KARATE = nx.Graph(nx.karate_club_graph().edges)
ORDER = sorted(KARATE)


@pytest.mark.parametrize(
    "given",
    [
        nx.to_pandas_edgelist(KARATE),
        nx.to_pandas_edgelist(KARATE, "who", "whom").assign(day="2020-01-02").iloc[:, ::-1],
        pd.concat([nx.to_pandas_edgelist(KARATE), pd.DataFrame({"source": [0]})]),
        nx.to_pandas_adjacency(KARATE),
        nx.to_numpy_array(KARATE, ORDER),
        nx.to_scipy_sparse_array(KARATE, ORDER),
        nx.to_pandas_edgelist(KARATE).to_numpy(),
        igraph.Graph(list(KARATE.edges)),
        list(KARATE.edges),
    ],
    ids=lambda given: type(given).__name__,
)
def test_every_kind_of_graph_gives_the_same_answer(given):
    solution = twoclub.solve(given)
    assert solution.cost == 6
    assert twoclub.verify(KARATE, solution)
    assert twoclub.verify(given, solution)


@pytest.mark.parametrize(
    ("given", "message"),
    [("g.csv", "read_graph"), (["ab"], "not a pair"), (nx.to_numpy_array(KARATE)[:3], "square")],
)
def test_what_is_no_graph_is_refused(given, message):
    with pytest.raises(ValueError, match=message):
        twoclub.solve(given)


def test_weights_can_be_a_mapping():
    graph = nx.path_graph("abcd")
    solution = twoclub.solve(graph, weight=pd.Series({"a": 5, "b": 4, "c": 3, "d": 2}))
    assert (solution.deleted, solution.cost) == ({"d"}, 2)
    assert twoclub.verify(graph, solution)
    for weight, message in ({"z": 2}, "not in the graph"), ({"a": 2.5}, "2.5"):
        with pytest.raises(ValueError, match=message):
            twoclub.solve(graph, weight=weight)


def test_labels_attach_and_the_frame():
    graph = nx.Graph(["ab", "ac", "bc", "de", "xa", "xb", "xd", "xy"])
    graph.add_node("z")
    solution = twoclub.solve(graph, permanent=set(graph) - {"x"})
    labels, groups = solution.labels(), solution.labels(attach=True)
    assert [labels[name] for name in "adx"] == [1, 2, None]
    assert [groups[name] for name in "adxyz"] == [1, 2, 1, 1, labels["z"]]
    frame = solution.to_frame()
    assert list(frame.index) == list(graph)
    assert list(frame.index[frame.deleted]) == list(frame.index[frame.cluster.isna()]) == ["x"]
    assert (
        repr(solution) == "<2CVD solution: optimal, cost 1; 1 deleted; "
        "2 clusters (3, 2), 1 left alone, 1 isolated>"
    )


def test_progress_gets_verified_solutions_that_end_with_the_answer(capsys):
    heard = []
    solution = twoclub.solve(KARATE, progress=heard.append)
    assert heard[-1] == solution
    assert all(twoclub.verify(KARATE, each) for each in heard)
    twoclub.solve(KARATE, progress=True)
    assert "cost 6, lower bound 6" in capsys.readouterr().err


def test_an_interrupt_keeps_the_best_result():
    program = f"""
import networkx as nx, signal, twoclub
signal.signal({signal.SIGINT}, signal.default_int_handler)
graph, unsent = nx.gnm_random_graph(400, 2400, seed=1), [{signal.SIGINT}]
try:
    twoclub.solve(graph, progress=lambda _: unsent and signal.raise_signal(unsent.pop()))
except KeyboardInterrupt as error:
    print(error.solution.status, twoclub.verify(graph, error.solution))
"""
    assert subprocess.check_output([sys.executable, "-c", program]).split() == [
        b"feasible",
        b"True",
    ]


def test_a_project_and_a_vertex_table_ask_the_same_question_everywhere(tmp_path, capsys):
    project, edges, table = (tmp_path / name for name in ("p.twoclub", "e.csv", "v.csv"))
    weights = {"a": 5, "b": 4, "c": 3}
    project.write_bytes(to_bytes(Project(nx.path_graph("abcd"), "", weights, frozenset("d"))))
    edges.write_text("from,to\na,b\nb,c\nc,d\n", encoding="utf-8")
    table.write_text("id,cost,keep\na,5,no\nb,4,\nc,3,\nd,1,yes\n", encoding="utf-8")
    graph = twoclub.read_graph(project)
    assert twoclub.solve(graph).deleted == twoclub.trace(graph).solution.deleted == {"c"}
    assert twoclub.solve(graph, weight={}, permanent=()).cost == 1
    flags = [f"--vertex-table={table}", "--weight=cost", "--permanent=keep"]
    for words in [str(project)], [str(edges), *flags]:
        assert main(["solve", *words, "--json", "-o", str(tmp_path / "out.xlsx")]) == 0
        assert json.loads(capsys.readouterr().out)["deleted"] == ["c"]
    book = load_workbook(tmp_path / "out.xlsx")
    run = dict(book["Summary"].values)
    assert (run["input"], run["engine"], run["lower_bound"]) == ("e.csv", "auto", 3)
    assert "v.csv" in run["reading options"]
    assert list(book["Clusters"].values)[1] == (1, "a", 2, 1, 1, "member", 2)
    assert main(["solve", str(edges), "--attach", "-o", str(tmp_path / "out.svg")]) == 0
    assert b"attached" in (tmp_path / "out.svg").read_bytes()


@pytest.mark.slow
def test_the_example_notebook_runs(tmp_path, monkeypatch):
    # Imported here, so that the quick tests need no Jupyter.
    import nbformat
    from nbclient import NotebookClient

    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    notebook = nbformat.read(Path(__file__).parents[1] / "docs" / "example.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [each.get("data", {}) for cell in notebook.cells for each in cell.get("outputs", ())]
    assert sum("<iframe" in each.get("text/html", "") for each in shown) == 2
    assert (tmp_path / "clusters.svg").stat().st_size
