"""A larger diameter from the command line and from Python, up to the files that result."""

import csv
from xml.etree import ElementTree

import networkx as nx
import pytest

import twoclub
from twoclub.cli import main
from twoclub.formats import ReadOptions, read_path
from twoclub.formats.writers import EXPORTS
from twoclub.ui.notebook import KINDS

# Without its middle, it is two paths of four steps.
PATH = nx.path_graph("abcdefghijk")


@pytest.fixture
def file(tmp_path):
    nx.write_edgelist(PATH, tmp_path / "path.txt", data=False)
    return tmp_path / "path.txt"


def solve(file, *words):
    return main(["solve", str(file), "--problem", "4cvd", *map(str, words)])


def deleted_in(svg):
    return [
        each.findtext("{*}title") for each in ElementTree.parse(svg).find(".//{*}g[@id='deleted']")
    ]


@pytest.mark.parametrize("kind", [*EXPORTS, *KINDS])
def test_every_kind_of_file_is_written(file, kind, capsys):
    assert solve(file, "-o", out := file.with_suffix(f".{kind}")) == 0
    printed = capsys.readouterr().out
    assert "deleted (1): f\ncluster 1 (5): a, b, c, d, e\ncluster 2 (5): g, h, i, j, k" in printed
    assert out.stat().st_size > 100


def test_tables_figures_and_projects_hold_that_solution(file):
    table, figure, project = (file.with_suffix(kind) for kind in (".csv", ".svg", ".twoclub"))
    assert [solve(file, "-o", out) for out in (table, figure, project)] == [0, 0, 0]
    rows = csv.DictReader(table.read_text().splitlines())
    assert [(row["cluster"], row["deleted_in_optima"]) for row in rows] == [
        *[("1", "never")] * 5,
        ("", "always"),
        *[("2", "never")] * 5,
    ]
    assert deleted_in(figure) == ["f"]
    saved = read_path(project, ReadOptions()).project
    assert (saved.look.problem, saved.results["4cvd"].status) == ("4cvd", "optimal")


def test_a_picture_is_drawn_from_python(tmp_path):
    twoclub.draw(PATH, twoclub.solve(PATH, "4cvd")).save(tmp_path / "path.svg")
    assert deleted_in(tmp_path / "path.svg") == ["f"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--certificate", "proof.json"], "but not for 4CVD"),
        (["--engine", "ilp"], "ilp"),
        (["--engine", "branch"], "branch"),
    ],
)
def test_what_does_not_apply_is_refused_in_one_line(file, words, cause, capsys, monkeypatch):
    monkeypatch.chdir(file.parent)
    assert solve(file, *words) == 2
    printed, error = capsys.readouterr()
    assert (printed, error.count("\n"), cause in error) == ("", 1, True)
    assert list(file.parent.iterdir()) == [file]


def test_a_batch_runs_the_diameters_that_are_asked_for(file):
    out, configs = file.with_name("runs.csv"), ["--config", "3cvd", "--config", "4cvd"]
    assert main(["batch", str(file), "-o", str(out), "--jobs", "1", *configs]) == 0
    rows = csv.DictReader(out.read_text().splitlines())
    assert {row["config"]: (row["status"], row["cost"]) for row in rows} == {
        "3cvd": ("optimal", "2"),
        "4cvd": ("optimal", "1"),
    }
