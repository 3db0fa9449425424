"""One small invented file for each trait of real exports. ``expected.csv`` is model-written."""

import csv
from pathlib import Path

import pytest

from tests.formats.examples import edges, read
from twoclub.core.errors import InputError

FOLDER = Path(__file__).with_name("tables")
with (FOLDER / "expected.csv").open(encoding="utf-8") as table:
    EXPECTED = {row["file"]: row for row in csv.DictReader(table)}
# Where ``or_message`` allows a refusal, these are refused, with the words that name the cause.
REFUSED = {
    "bibliography.ris": "a RIS bibliography",
    "control-character.graphml": "the control character U\\+00",
    "empty-id.graphml": "has an empty id",
    "graphbase.dat": "a Stanford GraphBase file",
    "old-workspace.rda": "an R workspace",
    "quotes-in-label.gml": "a text holds a quote",
}
SAVINGS = (
    lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    lambda text: text.replace("\n", "\r").encode("utf-8-sig"),
    lambda text: ("\n" + text.replace("\n", "  \n\n")).encode(),
    lambda text: text.rstrip("\n").encode(),
)


def test_every_file_has_its_expected_graph():
    assert {file.name for file in FOLDER.iterdir()} == {*EXPECTED, "expected.csv"}


@pytest.mark.parametrize("name", EXPECTED)
def test_table(name):
    row, data = EXPECTED[name], (FOLDER / name).read_bytes()
    versions = [(data, name), (data, "")]
    if not name.endswith((".xls", ".xlsx", ".ods", ".rda", ".zip")):
        versions += [(save(data.decode().replace("\r\n", "\n")), name) for save in SAVINGS]
    for content, filename in versions:
        if name in REFUSED and row["or_message"] == "yes":
            with pytest.raises(InputError, match=REFUSED[name]):
                read(content, filename)
            continue
        graph = read(content, filename).graph
        assert (len(graph), graph.number_of_edges()) == (int(row["vertices"]), int(row["edges"]))
        if row["edge_list"]:
            pairs = row["edge_list"].split(";")
            assert edges(graph) == {tuple(sorted(pair.split("|"))) for pair in pairs}
