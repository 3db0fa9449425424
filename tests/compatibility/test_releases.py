"""What a release wrote, and what was written against it, works today.

Each folder is named after a release's commit. Its outputs were made by that release: never
write them again.
"""

import json
import re
import runpy
import shutil
from pathlib import Path

import pytest

from twoclub.cli import main
from twoclub.formats import read_path
from twoclub.ui.shell.store import Store

FIRST, SECOND = "1728652", "438b057"
READING = "--format csv --header --source source --target 2 --score score --encoding utf-8"


every_release = pytest.mark.parametrize("release", [FIRST, SECOND])
first_release = pytest.mark.parametrize("release", [FIRST])
second_release = pytest.mark.parametrize("release", [SECOND])


@pytest.fixture(autouse=True)
def folder(release, tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).with_name(release), tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def without_sentences(printed):
    """A step's sentence is for people, and may be put better."""
    return [re.sub(r"^(\w+ \w+ \(.*?\) \w+) .+\.$", r"\1", line) for line in printed.splitlines()]


@every_release
def test_the_program_prints_what_it_printed(capsys):
    runpy.run_path("program.py", run_name="__main__")
    expected = Path("program.txt").read_text("utf-8")
    # A table may gain columns after those that it had.
    printed = capsys.readouterr().out.replace("'group', 'role']", "'group']")
    assert without_sentences(printed) == without_sentences(expected)


@first_release
@pytest.mark.parametrize(
    "words",
    [
        f"info graph.csv --json {READING} --threshold 0.5",
        "info graph.csv --no-header --keep-top 50 --format edgelist --score none --help",
        "solve graph.csv --problem cvd --engine ilp --time-limit 60 --json -o out.graphml",
        "solve project.twoclub -o out.xlsx",
        "trace graph.csv --keep-top 15 --vertex-table vertices.csv",
        "lesson graph.csv -o out.html",
        "batch graph.csv -o new.csv --config no-rules --time-limit 60 --jobs 1 --threshold 0.5",
        "batch graph.csv -o new.csv --keep-top 5 --scheduler tcp://127.0.0.1:1 --help",
        "app graph.csv --port 8600 --host 127.0.0.1 --no-browser --help",
        "solve graph.csv --part sheet --help",
    ],
)
def test_commands_and_flags(words, capsys):
    Path("vertices.csv").write_text("id,team\na,red\n", encoding="utf-8")
    check_command(words, capsys)


@second_release
@pytest.mark.parametrize(
    "words", (Path(__file__).with_name(SECOND) / "commands.txt").read_text("utf-8").splitlines()
)
def test_later_commands_and_flags(words, capsys):
    check_command(words, capsys)


def check_command(words, capsys):
    """One that needs a server, or another kind of file, ends in --help."""
    if not words.endswith("--help"):
        assert main(words.split()) == 0
        return
    with pytest.raises(SystemExit, match="0"):
        main(words.split())
    usage = capsys.readouterr().out
    assert all(word in usage for word in words.split() if word.startswith("--"))


@every_release
def test_the_trace_is_the_same_but_for_its_wording(capsys):
    def without_times(trace):
        trace["solution"].pop("seconds")
        lines = {line["id"] for line in trace["pseudocode"]}
        for step in trace["steps"]:
            step.update(
                text=bool(step["text"]), title=bool(step["title"]), line=step["line"] in lines
            )
        trace.update(pseudocode=trace["pseudocode"][0].keys(), rule_names=list(trace["rule_names"]))
        return trace | {"stats": {k: v for k, v in trace["stats"].items() if "seconds" not in k}}

    main(["trace", "graph.csv", "--json"])
    saved = json.loads(Path("trace.json").read_text("utf-8"))
    assert without_times(json.loads(capsys.readouterr().out)) == without_times(saved)


@first_release
def test_the_project_opens_whole():
    project = read_path("project.twoclub").project
    assert (project.title, project.weights, project.permanent) == (
        "Saved by the release",
        {"c": 3},
        {"a"},
    )
    assert (project.graph.nodes["a"], project.graph.edges["i", "j"]) == (
        {"team": "red"},
        {"score": 0.2},
    )
    assert (len(project.positions), project.settings["seed"]) == (10, 2)
    assert {key: found.status for key, found in project.results.items()} == dict.fromkeys(
        ["2cvd", "cvd", "editing"], "optimal"
    )


@every_release
def test_the_batch_table_is_resumed():
    before = Path("table.csv").read_text("utf-8").splitlines()
    configs = ["--config", "all", "--config", "cvd", "--config", "auto"]
    assert main(["batch", "graph.csv", "-o", "table.csv", "--jobs", "1", *configs]) == 0
    *old, new = Path("table.csv").read_text("utf-8").splitlines()
    assert (old, new.split(",")[:3]) == (before, ["graph.csv", "auto", "optimal"])


def check_circle(project):
    assert (project.title, project.weights, project.permanent) == (
        "Zoë's circle",
        {"Dee": 3, "Hal": 2},
        {"Ada"},
    )
    assert (project.graph.nodes["Ada"], project.graph.edges["Jo", "Zoë"]) == (
        {"team": "red"},
        {"score": 0.6},
    )
    assert (project.graph.size(), project.positions["Ben"]) == (12, (100, 50))
    assert project.settings == {"engine": "auto", "time_limit": 30, "seed": 2}
    costs = {"2cvd": 3, "cvd": 4, "edge-deletion": 4, "editing": 3}
    assert {key: found.cost for key, found in project.results.items()} == costs
    assert {found.status for found in project.results.values()} == {"optimal"}


@second_release
def test_the_project_with_every_problems_result_opens_whole():
    check_circle(read_path("project.twoclub").project)


@second_release
def test_the_certificate_proves_what_it_proved(capsys):
    words = ["check", "graph.csv", "certificate.json"]
    question = ["--vertex-table", "vertices.csv", "--weight", "mass", "--permanent", "keep"]
    assert main([*words, *question]) == 0
    assert "the optimum of 2CVD is 3" in capsys.readouterr().out
    assert main(words) == 1


@second_release
def test_the_saved_work_is_listed_and_opens():
    (browser,) = Path("work").iterdir()
    store = Store(browser.parent, browser.name)
    sample, own = sorted(store.entries(), key=lambda entry: entry.label.title)
    assert [(x.label.title, x.label.vertices, x.label.sample) for x in (sample, own)] == [
        ("A restricted P4", 4, "p4"),
        ("Zoë's circle", 11, None),
    ]
    project, label, *_ = store.open(own.id)
    assert label == own.label
    check_circle(project)
    assert list(store.open(sample.id)[0].graph) == ["s", "t", "u", "v"]
