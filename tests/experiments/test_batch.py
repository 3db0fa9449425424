"""``twoclub batch``: its rows, resuming, and a real Dask cluster on loopback."""

import csv
import json
import os
import subprocess
import sys
import tarfile
import threading
from contextlib import ExitStack
from pathlib import Path

import networkx as nx
import psutil
import pytest

from tests.formats.examples import zipped
from tests.waiting import eventually, has_ended
from twoclub import solve
from twoclub.cli import main
from twoclub.experiments import sources, table
from twoclub.experiments.configs import USUAL_CONFIGS
from twoclub.formats import read_bytes

ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(__file__).resolve().parents[2])}
HARD = nx.gnm_random_graph(150, 700, seed=1)


def write(folder, graphs):
    folder.mkdir(exist_ok=True)
    for name, graph in graphs.items():
        nx.write_edgelist(graph, folder / name, data=False)
    return folder


def rows_of(file):
    if not file.exists():
        return []
    with file.open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))


def batch(*words):
    return main(["batch", *map(str, words)])


@pytest.fixture
def launch(tmp_path):
    """Starts Python modules, in a folder without the graphs, and ends them afterwards."""
    (tmp_path / "elsewhere").mkdir()
    with ExitStack() as stack:

        def start(*words):
            command = [sys.executable, "-m", *map(str, words)]
            process = subprocess.Popen(command, env=ENVIRONMENT, cwd=tmp_path / "elsewhere")
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        yield start


def test_every_configuration_a_bad_file_and_a_time_out_become_rows(tmp_path):
    folder = write(tmp_path / "in", {"=karate.txt": nx.karate_club_graph()})
    (folder / "bad.csv").write_text("source,target\na\n")
    out = folder / "out.csv"
    assert batch(folder, "-o", out) == 0
    rows = {(row["file"], row["config"]): row for row in rows_of(out)}
    assert len(rows) == 2 * len(USUAL_CONFIGS)
    for config in USUAL_CONFIGS:
        good, bad = rows["'=karate.txt", config], rows["bad.csv", config]
        assert (good["status"], good["cost"]) == ("optimal", "11" if config == "cvd" else "6")
        assert bool(good["branches"]) == (config not in ("ilp", "auto", "cvd"))
        assert (bad["status"], bad["message"][:7]) == ("error", "Line 2:")
    assert int(rows["'=karate.txt", "all"]["rule3_firings"]) > 0
    assert not int(rows["'=karate.txt", "no-rules"]["rule3_firings"] or 0)

    write(folder, {"hard.txt": HARD})
    assert (
        batch(folder, "-o", out, "--config", "all", "--config", "editing", "--time-limit", 0) == 0
    )
    added = {(row["file"], row["config"]): row["status"] for row in rows_of(out)[len(rows) :]}
    assert added == {
        ("'=karate.txt", "editing"): "feasible",
        ("bad.csv", "editing"): "error",
        ("hard.txt", "all"): "feasible",
        ("hard.txt", "editing"): "feasible",
    }


def test_a_killed_run_resumes_without_loss_or_repeats(tmp_path, launch):
    graphs = {f"{name}.txt": nx.cycle_graph(9) for name in "abcxy"} | {"m.txt": HARD}
    folder, out = write(tmp_path / "in", graphs), tmp_path / "out.csv"
    words = [folder, "-o", out, "--config", "all", "--jobs", 1]
    first = launch("twoclub", "batch", *words, "--time-limit", 600)
    eventually(lambda: len(rows_of(out)) == 3)
    workers = psutil.Process(first.pid).children()
    first.kill()
    eventually(lambda: all(has_ended(worker.pid) for worker in workers))
    before = rows_of(out)
    out.write_bytes(out.read_bytes() + b"m.txt,all,feas")
    assert batch(*words, "--time-limit", 0.5) == 0
    assert rows_of(out)[:3] == before
    assert [row["file"] for row in rows_of(out)] == sorted(graphs)


def test_a_row_that_is_cut_off_anywhere_is_left_out():
    row = {"file": "a,\n'b", "config": "all", "status": "optimal", "message": "", "version": "1"}
    whole, longer = table.to_csv([row]), table.to_csv([row, row | {"file": "'c\nd"}])
    for end in range(len(whole), len(longer) - 2):
        assert [each["file"] for each in table.from_csv(longer[:end])] == [row["file"]]
    assert table.from_csv(longer)[1]["file"] == "'c\nd"


def test_another_file_is_never_overwritten(tmp_path, capsys):
    folder, out = write(tmp_path / "in", {"a.txt": nx.path_graph(4)}), tmp_path / "notes.csv"
    out.write_text("name,age\nAna,3\n")
    assert batch(folder, "-o", out) == batch(tmp_path / "absent", "-o", out) == 2
    assert out.read_text() == "name,age\nAna,3\n"
    assert "no column 'file'" in capsys.readouterr().err


@pytest.mark.parametrize(
    "text",
    [
        "Ana's runs\n{header}\n{row}\n",
        "{header}\n{row}\nchecked by Ana\n",
        "{header}\n{row},a remark\n",
    ],
)
def test_a_table_is_copied_before_anything_is_dropped_from_it(text, tmp_path, capsys):
    folder = write(tmp_path / "in", {"a.txt": nx.path_graph(4)})
    header, row = "file,config,status,cost,lower_bound,seconds,branches", "a.txt,all,optimal,1,1,9,"
    (out := folder / "out.csv").write_text(text := text.format(header=header, row=row))
    (folder / "out.csv.before-1").write_text("older")
    for _ in range(2):
        assert batch(folder, "-o", out, "--config", "all") == 0
        assert [each["seconds"] for each in rows_of(out)] == ["9"]
    assert [file.read_text() for file in sorted(folder.glob("out.csv.*"))] == ["older", text]
    assert capsys.readouterr().err.count("out.csv.before-2") == 1


def test_archives_are_opened_and_equal_names_kept_apart(tmp_path):
    for name in "ab":
        write(tmp_path / name, {"g.txt": nx.path_graph(4), f"{name}.txt": nx.path_graph(5)})
    (tmp_path / "many.zip").write_bytes(zipped({"1.txt": "a b", "2.txt": "c d", "README": "Hi"}))
    (tmp_path / "one.zip").write_bytes(zipped({"nodes.csv": "id\na\n", "edges.csv": "a,b\n"}))
    with tarfile.open(tmp_path / "b.tar.gz", "w:gz") as archive:
        archive.add(tmp_path / "b", "b")
    found = sources.from_paths(sorted(tmp_path.iterdir()), without=tmp_path / "out.csv")
    assert {name.removeprefix(tmp_path.as_posix()) for name in found} == {
        *("a.txt", "b.txt", "/a/g.txt", "/b/g.txt", "one.zip"),
        *("many.zip/1.txt", "many.zip/2.txt", "b.tar.gz/b/b.txt", "b.tar.gz/b/g.txt"),
    }
    assert found["many.zip/2.txt"]() == b"c d"


@pytest.mark.parametrize("kind", sources.GENERATORS)
def test_a_random_graphs_name_rebuilds_it(kind):
    names = sources.generated_names(kind, 3, 45, 3, seed=7)
    first, again = sources.from_names(names), sources.from_names(names)
    assert [len(read_bytes(first[name]()).graph) for name in names] == [3, 24, 45]
    assert all(first[name]() == again[name]() for name in names)


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_costs_when_a_worker_is_killed(tmp_path, launch):
    graphs = {f"{seed:02}.txt": nx.gnm_random_graph(24, 40, seed) for seed in range(30)}
    folder, out, card = write(tmp_path / "in", graphs), tmp_path / "out.csv", tmp_path / "card.json"
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    launch("dask", "scheduler", *loopback, "--port", 0, "--scheduler-file", card)
    eventually(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
    address = json.loads(card.read_text())["address"]
    workers = [
        launch("dask", "worker", address, *loopback, "--nthreads", 1, "--no-nanny") for _ in "ab"
    ]
    import distributed

    with distributed.Client(address) as client:
        client.wait_for_workers(2, timeout=60)
    configs = ["--config", "all", "--config", "no-rules"]
    codes, words = [], [folder, "-o", out, *configs, "--scheduler", address]
    threading.Thread(target=lambda: codes.append(batch(*words)), daemon=True).start()
    eventually(lambda: len(rows_of(out)) >= 3)
    workers[0].kill()
    assert len(rows_of(out)) < 60
    assert eventually(lambda: codes, 120) == [0]

    assert batch(folder, "-o", tmp_path / "local.csv", "--config", "auto") == 0
    local = {row["file"]: row["cost"] for row in rows_of(tmp_path / "local.csv")}
    assert local == {name: str(solve(graph).cost) for name, graph in graphs.items()}
    assert sorted((row["file"], row["cost"]) for row in rows_of(out)) == sorted(
        [*local.items()] * 2
    )


def test_a_table_that_a_spreadsheet_saved_still_opens():
    text = (
        "Our runs\n\nFile;Config;Status;Cost;Lower bound;Seconds;Branches;Version\n"
        "é.gr; all ;optimal;6,0;6;0,250;1.200;1,0\n  \n"
    )
    (row,) = table.from_csv(text.encode("cp1252"))
    assert list(row.values()) == ["é.gr", "all", "optimal", "6", "6", "0.250", "1200", "1"]
