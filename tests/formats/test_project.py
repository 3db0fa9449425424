"""Project files restore everything, and believe no more than they can check."""

import json
from pathlib import Path

import pytest

from tests.formats.examples import read, spelled
from twoclub import verify
from twoclub.core.errors import InputError
from twoclub.formats import read_path
from twoclub.formats.projects.project import to_bytes

# Never change this file: it stands for those that users have saved.
VERSION_1 = Path(__file__).with_name("version-1.twoclub")


def edited(change):
    document = json.loads(VERSION_1.read_bytes())
    change(document)
    return read(json.dumps(document))


def test_version_1_opens_with_everything_in_it():
    project = read_path(VERSION_1).project
    assert (project.title, spelled(project.graph)) == ("A path", "007-Bé 007-d Bé-a =e")
    assert project.graph.nodes["a"] == {"group": "x", "weight": 0.5}
    assert project.graph.edges["a", "Bé"] == {"score": -2.5}
    assert (project.weights, project.permanent) == ({"a": 3, "007": 2, "d": 4}, {"Bé"})
    assert project.positions == {"a": (0, 1.5), "d": (300, -20)}
    assert project.settings == {"engine": "auto", "time_limit": 30}
    assert {key: (found.status, found.cost) for key, found in project.results.items()} == {
        "2cvd": ("optimal", 2),
        "cvd": ("feasible", 5),
    }
    assert all(verify(project.weighted_graph(), found) for found in project.results.values())


def test_saving_again_loses_nothing():
    assert json.loads(to_bytes(read_path(VERSION_1).project)) == json.loads(VERSION_1.read_bytes())


def test_an_invalid_result_is_left_out_and_the_rest_opens():
    reading = edited(lambda file: file["results"]["2cvd"].update(deleted=[]))
    assert list(reading.project.results) == ["cvd"]
    assert "2CVD result was left out, because the cost" in reading.notes[0]


def test_an_edited_claim_of_optimality_is_only_feasible():
    reading = edited(lambda file: file["results"]["cvd"].update(status="optimal", lower_bound=5))
    found = reading.project.results["cvd"]
    assert (found.status, found.cost, found.lower_bound) == ("feasible", 5, 0)
    assert "no longer counts as proven" in reading.notes[1]


@pytest.mark.parametrize(
    "change",
    [
        lambda file: (
            file["edges"].pop(0)
            and file["results"]["2cvd"].update(clusters=[["a"], ["Bé"], ["d"], ["=e"]])
        ),
        lambda file: file["vertices"][0].update(weight=1),
        lambda file: file["vertices"][1].pop("permanent"),
    ],
)
def test_a_proof_does_not_carry_over_to_an_edited_graph(change):
    assert edited(change).project.results["2cvd"].status == "feasible"


def test_an_edited_claim_of_infeasibility_is_forgotten():
    claim = {"status": "infeasible", "cost": None, "deleted": [], "clusters": []}
    assert "cvd" not in edited(lambda file: file["results"]["cvd"].update(claim)).project.results


def test_harmless_edits_and_later_additions_keep_the_proof():
    def change(file):
        file["edges"].reverse()
        file.update(title="Renamed", later=1)
        file["results"]["later"] = {"inserted": [["a", "d"]]}

    reading = edited(change)
    assert reading.project.results["2cvd"].status == "optimal"
    assert "'later' was left out" in reading.notes[-1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda file: file.update(version=2), "update twoclub"),
        (lambda file: file["edges"].append([0, 9]), "edge 4 does not join"),
        (lambda file: file["vertices"].append({"name": "a"}), "two vertices 'a'"),
        (lambda file: file["vertices"][0].update(weight=-1), "weight -1"),
        (lambda file: file["vertices"][0].update(position=[1]), "position of 'a'"),
    ],
)
def test_a_damaged_project_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        edited(change)
