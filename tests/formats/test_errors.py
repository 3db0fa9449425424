"""Bad files get one line that names the place and the cause; large ones meet the limits."""

import gzip
import pickle

import pytest

from tests.formats.examples import (
    CSV,
    EXAMPLES,
    GEXF,
    GRAPHML,
    MATRIX,
    read,
    zipped,
)
from twoclub.core.errors import InputError
from twoclub.formats import read_graph
from twoclub.formats.drafts import limits

LAUGHS = '<!DOCTYPE graphml [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>'
EXTERNAL = '<!DOCTYPE gexf [<!ENTITY a SYSTEM "absent.txt">]><gexf>&a;</gexf>'
ODS = "application/vnd.oasis.opendocument.spreadsheet"
BAD = [
    ("", "empty"),
    ("# only a remark\n", "no edges"),
    ("source,target\n", "no edges"),
    ("a b\nb c\nc\n", "Line 3: 'c' has no target"),
    ("from,to\na,b\nDoe, J,c\n", "Line 3: 3 cells where 2"),
    ('a,b\n"c,d\ne,f\n', "Line 2: a quote is never closed"),
    (CSV + "x,y,high\n", "Line 6: the score 'high' is not a number"),
    ("Dear reader, this is no graph.\nIt is a letter to you.\nYours\n", "Line"),
    (MATRIX[:-14], "5 columns but 4 rows; it may be cut off"),
    (MATRIX[:-5], "Line 6: 3 values in a matrix of 5"),
    (MATRIX.replace("Di,0", "Di,oops"), "Line 5: the entry 'oops'"),
    ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "4 columns but 3 rows"),
    ("p cep 3 2\n1 2\n2 4\n", "Line 3: unknown vertex '4'"),
    ("p edge 4 3\ne 1 2\n", "Line 2: the header declares 3 edges.*cut off"),
    ("p cnf 2 1\n1 -2 0\n", "not a graph"),
    ("6 7\n2 3\n1 3 4\n1 2 4 5\n2\n", "cut off"),
    ("3\na\nb\nc\n1 2\n", "Line 5: .*cut off"),
    ("3\n1 2 5\n1 9 2\n", "Line 3: unknown vertex 9"),
    ("*Vertices 2\n*Edges\n1 3\n", "Line 3: unknown vertex '3'"),
    ('*Vertices 3\n1 "a"\n', "cut off"),
    ("a\tpp\tb\nb\tpp\tc\nc\tpp\n", "Line 3: the interaction 'pp' has no target"),
    (GRAPHML.replace('id="Ed"', 'id="Di"'), "Line 7: .*'Di' is declared twice"),
    (GEXF.replace('target="Di"', ""), "Line 8: this <edge> has no target"),
    ("graph {\na -- ;\n}", "Line 2: expected a name"),
    ('{"name": "a package"}', "holds no graph"),
    ("<!DOCTYPE html><html></html>", "web page"),
    ("nodedef>name VARCHAR,label VARCHAR\na,b\n", "GDF"),
    (pickle.dumps([1]), "pickle"),
    (bytes(range(256)), "binary"),
    (gzip.compress(CSV.encode())[:-9], "cut off"),
    (zipped({"g": CSV})[:-30], "cut off"),
    (zipped({"xl/workbook.xml": "<a/>"}), "workbook is damaged"),
    ("dl n=3\ndata:\n0 1 0\n1 0\n", "cut off"),
    ("dl n=2 format=edgelist1\ndata:\n1 2\n1 3\n", "Line 4: unknown vertex 3"),
    ("dl n=2 format=blockmatrix\ndata:\n", "'blockmatrix' is not read"),
    ("graph TD\nA --> B\nB -->\n", "Line 3: expected a vertex"),
    ("*Node data\nID\na\n", "cut off"),
    ("sequenceDiagram\nA->>B: hi\n", "Mermaid diagram other"),
    ("@prefix x: <y> .\nx:a x:b x:c .\n", "Turtle"),
    ('(tlp "2.0"\n(nodes 0 1)\n', "Tulip"),
    ("((a,b),c);\n", "Newick"),
    ("nodes:\n  - a\n", "YAML"),
    ('<?xml version="1.0"?><sbml></sbml>', "SBML"),
    (b"SQLite format 3\x00", "SQLite"),
    (b"\xd0\xcf\x11\xe0" + bytes(600), "workbook cannot be read"),
    # Limits
    (LAUGHS.replace("graphml", "graph").replace("<graph>", "<graph><node >"), "entity"),
    (zipped({"mimetype": ODS, "content.xml": LAUGHS}), "entity"),
    ("dl n=200001\ndata:\n", "limit is 200,000"),
    (LAUGHS, "entity"),
    (EXTERNAL, "entity"),
    (zipped({"xl/workbook.xml": LAUGHS}), "entity"),
    ("<graphml>" + "<a>" * 5000, "nested deeper"),
    ("graph [" + " a [" * 5000, "nested deeper"),
    ("graph {" + "{" * 5000, "nested deeper"),
    ("[" * 100_000, "nested"),
    ("p cep 999999999999 1\n1 2\n", "limit is 200,000"),
    ("p cep 5 2000001\n1 2\n", "limit is 2,000,000"),
    ("*Vertices 200001\n", "limit is 200,000"),
    ("*Vertices 200000\n*Matrix\n0 1\n", "cut off"),
    ("%%MatrixMarket matrix coordinate\n9999999 9999999 1\n1 2\n", "limit is 200,000"),
    ("999999999\n1 2 3\n", "limit is 200,000"),
    ("999999999 5 0\n2 3\n1\n1 4 5\n3\n", "limit is 200,000"),
    (">>sparse6<<:~~~~~~~~", "limit is 200,000"),
    (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b")))), "packed more than"),
]


@pytest.mark.parametrize(("content", "message"), BAD, ids=[message for _, message in BAD])
def test_bad_file(content, message):
    with pytest.raises(InputError, match=message) as caught:
        read(content)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    "kind", ["graphml", "gexf", "gml", "dot", "json", "cyjs", "jena", "mtx", "xgmml", "cx"]
)
def test_a_file_cut_at_any_line_is_refused(kind):
    lines = EXAMPLES[kind][0].splitlines(keepends=True)
    for kept in range(2, len(lines)):
        with pytest.raises(InputError, match="cut off"):
            read("".join(lines[:kept]))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "word"}, "Unknown format"),
        ({"format": "gexf"}, "not well formed"),
        ({"source": "Nope"}, "no source column 'Nope'; the columns are 'Source'"),
        ({"source": 1, "target": 1}, "different columns"),
        ({"encoding": "rot13"}, "Unknown text encoding"),
        ({"keep_top": 0}, "above 0"),
        ({"threshold": float("nan")}, "finite"),
        ({"keep_top": 5, "threshold": 1}, "not both"),
        ({"score": "none", "threshold": 1}, "needs scores"),
    ],
)
def test_bad_option(options, message):
    with pytest.raises(InputError, match=message):
        read(CSV, **options)


def test_size_counts_also_after_unpacking(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    large = b"a b\n" * (2**18 + 1)
    for data in (
        large,
        gzip.compress(large),
        zipped({"g": large}),
        zipped({"xl/workbook.xml": large}),
    ):
        (tmp_path / "g").write_bytes(data)
        with pytest.raises(InputError, match="limit of 1 MB"):
            read_graph(tmp_path / "g")


@pytest.mark.parametrize("limit", ["MAX_VERTICES", "MAX_EDGES", "MAX_LISTED"])
@pytest.mark.parametrize("kind", EXAMPLES)
def test_every_format_meets_the_limits(kind, limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(InputError, match="limit"):
        read(EXAMPLES[kind][0], format=kind)


@pytest.mark.parametrize("row", ["title,year,authors", "name friend", "Person;Group", "a,b,weight"])
def test_a_header_without_rows_is_doubted(row):
    (warning,) = read(f"{row}\n").warnings
    assert "looks like a header" in warning


@pytest.mark.parametrize("row", ["Ada,Ben", "a b", "Ada,likes,Ben", "gene,protein,0.7", "1 2"])
def test_a_single_edge_is_not_doubted(row):
    reading = read(f"{row}\n")
    assert (reading.graph.size(), reading.warnings) == (1, [])
