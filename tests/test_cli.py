import json
import os
import signal
import socket
import subprocess
import sys

import networkx as nx
import pytest

from twoclub import read_graph, solve
from twoclub.cli import main
from twoclub.core.paths import APP_ROOT
from twoclub.teaching import samples


@pytest.fixture
def karate(tmp_path):
    file = tmp_path / "karate.txt"
    nx.write_edgelist(nx.karate_club_graph(), file, data=False)
    return file


@pytest.fixture
def run(capsys):
    def command(*words):
        return main([str(word) for word in words]), *capsys.readouterr()

    return command


def test_info(run, karate):
    code, out, _ = run("info", karate, "--json")
    facts = json.loads(out)
    assert (code, list(facts)) == (0, ["format", "vertices", "edges", "notes"])
    assert (facts["vertices"], facts["edges"]) == (34, 78)
    assert "edges: 78" in run("info", karate)[1]


def test_columns_can_be_chosen(run, tmp_path):
    file = tmp_path / "table.csv"
    file.write_text("run,p,q,strength\n1,a,b,0.9\n1,b,c,0.2\n1,c,d,0.8\n")
    options = ["--header", "--source", "p", "--target", 3, "--score", "strength"]
    facts = json.loads(run("info", file, "--json", *options, "--threshold", 0.5)[1])
    assert (facts["vertices"], facts["edges"]) == (4, 2)


@pytest.mark.parametrize(("problem", "cost"), [("2cvd", 6), ("cvd", 11)])
def test_solve(run, karate, problem, cost):
    code, out, _ = run("solve", karate, "--problem", problem, "--json")
    solution = json.loads(out)
    assert (code, solution["status"], solution["cost"]) == (0, "optimal", cost)
    listed = [name for group in [solution["deleted"], *solution["clusters"]] for name in group]
    assert sorted(listed) == sorted(map(str, range(34)))
    assert run("solve", karate, "--problem", problem)[1].startswith(f"optimal: cost {cost} ")


def test_a_saved_project_is_solved_again(run, karate, tmp_path):
    project = tmp_path / "saved.twoclub"
    assert run("solve", karate, "-o", project)[0] == 0
    assert run("solve", project, "-o", project)[0] == 0
    assert json.loads(run("solve", project, "--json")[1])["cost"] == 6


def test_trace(run, karate):
    code, out, _ = run("trace", karate, "--json")
    trace = json.loads(out)
    assert (code, trace["version"], trace["solution"]["cost"]) == (0, 1, 6)
    assert all(
        {"kind", "rule", "vertices", "budget", "text"} <= set(step) for step in trace["steps"]
    )
    assert run("trace", karate)[1].startswith(f"1. {trace['steps'][0]['text']}\n")


def test_lesson(run, karate, tmp_path):
    assert run("lesson", karate, "-o", tmp_path / "lesson.html")[:2] == (0, "")
    assert "karate.txt" in (tmp_path / "lesson.html").read_text(encoding="utf-8")


def test_guided_trace_and_lesson(run, karate, tmp_path):
    recorded = json.loads(run("trace", karate, "--guided", "--json")[1])
    assert (recorded["guided"], recorded["solution"]["cost"]) == (True, 6)
    large, out = tmp_path / "large.txt", tmp_path / "lesson.html"
    nx.write_edgelist(nx.disjoint_union_all([nx.path_graph(5)] * 401), large, data=False)
    assert "With --guided" in run("lesson", large, "-o", out)[2]
    assert "5 vertices of its component" in run("lesson", large, "--guided", "-o", out)[2]
    assert '"guided":true' in out.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve missing.txt", "missing.txt"),
        ("missing.txt", "missing.txt"),
        ("solve", "FILE"),
        ("solve {} --engine magic", "magic"),
        ("solve {} --time-limit -1", "time limit"),
        ("solve {} --keep-top 200", "percentage"),
        ("solve {} --threshold 1", "needs scores"),
        ("solve {} -o result.doc", ".doc"),
        ("solve {} --problem cvd --engine branch", "branch"),
        ("lesson {} -o no/such/folder/out.html", "out.html"),
        ("info {} --format nonsense", "nonsense"),
        ("--port 99999", "port"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(run, karate, words, cause):
    code, out, err = run(*(word.format(karate) for word in words.split()))
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_taken_port_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        code, _, err = run("--port", port, "--no-browser")
    assert code == 2
    assert f"port {port}" in err


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_prints_the_best_so_far(tmp_path):
    file = tmp_path / "hard.txt"
    nx.write_edgelist(nx.gnm_random_graph(400, 2400, seed=1), file, data=False)
    command = [sys.executable, "-m", "twoclub", "solve", file, "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as process:
        try:
            assert any("best cost" in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            solution = json.loads(process.communicate(timeout=60)[0])
        finally:
            process.kill()
    assert (process.returncode, solution["status"]) == (0, "feasible")
    assert 0 < solution["lower_bound"] < solution["cost"] == len(solution["deleted"])


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe as another error")
@pytest.mark.parametrize("closed", [["stdout"], ["stdout", "stderr"]])
def test_the_result_is_written_though_nobody_reads_what_is_printed(karate, tmp_path, closed):
    out = tmp_path / "clusters.csv"
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    with os.fdopen(writing_end, "wb") as pipe:
        command = [sys.executable, "-m", "twoclub", "solve", karate, "-o", out]
        ended = subprocess.run(command, timeout=120, **dict.fromkeys(closed, pipe))
    assert ended.returncode == 0
    assert len(out.read_text(encoding="utf-8-sig").splitlines()) == 1 + 34


def test_editing_prints_and_writes_its_edges(tmp_path, capsys):
    file = tmp_path / "rings.txt"
    graph = nx.relabel_nodes(nx.barbell_graph(4, 0), "={}".format)
    nx.write_edgelist(graph, file, data=False)
    solve = ["solve", str(file), "--problem", "editing"]
    assert main([*solve, "--json", "-o", str(tmp_path / "out.csv")]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["cost"], found["inserted"], found["removed"]) == (1, [], [["=3", "=4"]])
    assert "'=3,1,false,,'=4" in (tmp_path / "out.csv").read_text().replace(",2,", ",1,")
    for extension in "xlsx", "gexf", "cyjs", "json", "twoclub":
        assert main([*solve, "-o", str(tmp_path / f"out.{extension}")]) == 0
        assert "removed (1): =3 - =4" in capsys.readouterr().out
    assert nx.read_gexf(tmp_path / "out.gexf").edges["=3", "=4"]["edit"] == "removed"
    assert main(["info", str(tmp_path / "out.twoclub")]) == 0
    assert "editing result was verified again" in capsys.readouterr().out


@pytest.mark.parametrize(
    "file", sorted((APP_ROOT / "sample_graphs").iterdir()), ids=lambda f: f.name
)
def test_every_sample_file_is_solved_with_its_weights_and_permanent_vertices(run, file):
    code, out, _ = run("solve", file, "--json")
    found = json.loads(out)
    graph = samples.load(file.stem) if file.suffix == ".twoclub" else read_graph(file)
    permanent = nx.get_node_attributes(graph, "permanent")
    weight = "weight" if nx.get_node_attributes(graph, "weight") else None
    assert (code, found["cost"]) == (0, solve(graph, weight=weight, permanent=permanent).cost)
    assert sorted(sum(found["clusters"], found["deleted"])) == sorted(graph)
    assert not permanent.keys() & found["deleted"]


def test_a_sample_in_the_toml_of_the_first_release_is_refused_by_name(run, tmp_path):
    file = tmp_path / "p4.toml"
    file.write_text('paths = ["s t u v"]\n\n[positions]\ns = [0, 0]\nt = [100, 0]\n')
    assert "TOML" in run("solve", file)[2]


@pytest.mark.parametrize(
    "words",
    [
        "solve ties.csv -o ties.csv",
        "solve ties.csv -o folder/../ties.csv",
        "solve ties.csv -o linked.csv",
        "solve ties.csv --vertex-table people.csv -o people.csv",
        "solve ties.csv --certificate ties.csv",
        "solve ties.csv --certificate out.json -o out.json",
        "solve ties.csv -o protected.csv",
        "lesson ties.csv -o ties.csv",
    ],
)
def test_no_output_replaces_an_input_or_a_protected_file(run, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "folder").mkdir()
    (tmp_path / "ties.csv").write_text("source,target\na,b\nb,c\nc,d\n")
    (tmp_path / "people.csv").write_text("id,team\na,red\n")
    (tmp_path / "linked.csv").hardlink_to("ties.csv")
    (tmp_path / "protected.csv").touch(0o444)
    before = {file: file.read_bytes() for file in tmp_path.glob("*.*")}
    code, _, err = run(*words.split())
    assert (code, words.split()[-1] in err.replace(os.sep * 2, "/")) == (2, True)
    assert {file: file.read_bytes() for file in tmp_path.glob("*.*")} == before
