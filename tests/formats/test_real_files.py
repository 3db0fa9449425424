"""Files that other programs wrote."""

import csv

from tests.formats.examples import edges, read
from twoclub.formats import read_graph


def test_each_file_gives_its_expected_counts_also_without_its_name(shared):
    with (shared / "formats" / "expected.csv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    assert rows
    for row in rows:
        path = shared / "formats" / row["file"]
        for graph in read_graph(path), read(path.read_bytes()).graph:
            counts = len(graph), graph.number_of_edges()
            assert counts == (int(row["vertices"]), int(row["edges"])), row["file"]


def test_the_top_share_gives_the_papers_conversion(shared):
    converted = sorted((shared / "graphs" / "bio").glob("*.gr"))
    assert converted
    for path in converted:
        name, percent = path.stem.split("-")
        scored = shared / "graphs" / "similarity" / f"{name}.dimacs"
        assert edges(read_graph(scored, keep_top=int(percent))) == edges(read_graph(path)), (
            path.name
        )
