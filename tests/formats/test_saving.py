"""Every format gives the same graph however the file was saved or packed."""

import bz2
import codecs
import gzip
import io
import lzma
import subprocess
import sys
import tarfile

import pytest

from tests.formats.examples import CSV, EXAMPLES, MATRIX, NAMED, edges, read, workbook, zipped
from twoclub.core.errors import InputError
from twoclub.formats import VertexTable, read_graph


def tarred(text):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:bz2") as archive:
        for name, data in {"net/README.net": b"hello", "net/out.net1": text.encode()}.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


SAVINGS = {
    "clean": str.encode,
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode("mac_roman"),
    "dos": lambda text: text.replace("\n", "\r\n").encode("cp850") + b"\x1a",
    "doubled returns": lambda text: text.replace("\n", "\r\r\n").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "stray spaces": lambda text: text.replace("\n", "  \n ").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
    "zip": lambda text: zipped({"__MACOSX/._g": "x", "readme.txt": "hi", "g.txt": text}),
    "tar": tarred,
}


@pytest.mark.parametrize("kind", EXAMPLES)
def test_each_way_of_saving_gives_the_same_graph(kind):
    text, size, expected = EXAMPLES[kind]
    for way, save in SAVINGS.items():
        if (kind, way) == ("metis", "empty lines"):
            continue  # there, an empty line is a vertex
        reading = read(save(text))
        assert (reading.format, len(reading.graph)) == (kind, size), way
        assert edges(reading.graph) == expected, way


@pytest.mark.parametrize("kind", EXAMPLES)
def test_content_beats_the_extension_and_the_format_can_be_named(kind):
    text, _, expected = EXAMPLES[kind]
    for filename in "g.GML", "g.csv", "g.net", "g.json", "g.graph", "g.xlsx":
        assert edges(read(text, filename).graph) == expected, filename
    assert edges(read(text, format=kind.upper()).graph) == expected


SPREADSHEETS = {
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace("2.5", "2,5"),
    "tabs": lambda text: text.replace(",", "\t"),
    "bars": lambda text: text.replace(",", "|"),
    "excel's hint": lambda text: "sep=;\n" + text.replace(",", ";"),
    "quoted decimal comma": lambda text: text.replace("2.5", '"2,5"'),
    "all quoted": lambda text: '"' + text.replace(",", '","').replace("\n", '"\n"')[:-1],
    "spaces round cells": lambda text: text.replace(",", " , "),
    "upper case": lambda text: text.replace("Source,Target,Weight", "SOURCE,TARGET,WEIGHT"),
    "title": lambda text: "Our friends, 2024\n\n" + text,
    "padded title": lambda text: "Our friends,,\nSaved by us,,\n,,\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n,,\n"),
    "empty last columns": lambda text: text.replace("\n", ",,\n"),
    "empty first column": lambda text: "," + text.replace("\n", "\n,"),
}


@pytest.mark.parametrize("way", SPREADSHEETS)
@pytest.mark.parametrize("text", [CSV, MATRIX], ids=["edges", "matrix"])
def test_spreadsheet_habits(text, way):
    graph = read(SPREADSHEETS[way](text)).graph
    assert edges(graph) == NAMED
    assert graph.edges["Ana", "Bé"] == {"weight": 2.5}


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1252", ["Müller", "Søren", "O\u2019Neil"]),
        ("cp1250", ["Wałęsa", "Dvořák", "Kościuszko"]),
        ("cp1251", ["Анна Каренина", "Алексей Вронский", "Константин Левин"]),
        ("cp932", ["さくら", "ひろし", "東京のたなか"]),
    ],
)
def test_a_code_page_is_guessed_aloud_and_can_be_set(page, names):
    data = f"from,to\n{names[0]},{names[1]}\n{names[1]},{names[2]}\n".encode(page)
    guessed = read(data)
    assert list(guessed.graph) == names
    assert "not UTF-8" in guessed.notes[-1]
    assert not read(data, encoding=page).ambiguities


def test_a_workbook_with_a_title_notes_and_a_sheet_of_vertices():
    data = workbook(
        About=[["Made by us"]],
        Nodes=[
            ["Id", "Label", "Age"],
            [1, "Ana", 30],
            [2.0, "Bé", None],
            [3, "Cy", 5],
            [4, "Di", 6],
        ],
        Sheet1=[[], [None, "Friends"], [None, "From", "To"], [None, 1, 2.0], [], [None, "2", 3]],
    )
    reading = read(data)
    assert list(reading.graph) == ["Ana", "Bé", "Cy", "Di"]
    assert edges(reading.graph) == {("Ana", "Bé"), ("Bé", "Cy")}
    assert reading.graph.nodes["Ana"] == {"Age": 30, "file_id": "1"}
    assert reading.parts[0] == "Sheet1"
    with pytest.raises(InputError, match="no sheet or file 'Other'"):
        read(data, part="Other")


def test_a_matrix_in_a_sheet_may_leave_cells_empty():
    data = workbook(M=[[None, "a", "b", "c"], ["a", None, 1], ["b", 1, None, 2], ["c"]])
    assert edges(read(data).graph) == {("a", "b"), ("b", "c")}


def test_an_archive_of_several_files():
    data = zipped(
        {"a/nodes.csv": "id,label\n1,A\n2,B\n3,C\n", "a/edges.csv": "1,2\n", "b.txt": "x y"}
    )
    reading = read(data)
    assert (list(reading.graph), edges(reading.graph)) == (["A", "B", "C"], {("A", "B")})
    assert list(read(data, **reading.ambiguities[0].changes).graph) == ["x", "y"]


def test_a_vertex_table_adds_labels_attributes_positions_and_isolated_vertices():
    table = VertexTable(
        "My people\nID;Label;X;Y;Zip\n007;Bond;1,5;2;01234\n2;Bond;;;\n9;Q;;;\n".encode("utf-16")
    )
    reading = read("source,target\n007,2\n2,3\n", vertex_table=table)
    assert list(reading.graph) == ["Bond (007)", "Bond (2)", "3", "Q"]
    assert reading.graph.nodes["Bond (007)"] == {"x": 1.5, "y": 2, "Zip": "01234", "file_id": "007"}
    assert "It has no row for 1 vertex." in reading.notes
    with pytest.raises(InputError, match="Vertex table: No id"):
        read("a b\n", vertex_table=table)
    with pytest.raises(InputError, match="Vertex table: Line 3: the id 'a' has two different rows"):
        read("a b\n", vertex_table=VertexTable(b"id,age\na,1\na,2\n"))


def test_read_graph_takes_a_path(tmp_path):
    (tmp_path / "g.csv").write_text(CSV, encoding="utf-8")
    assert edges(read_graph(str(tmp_path / "g.csv"), threshold=2)) == {("Ana", "Bé")}
    for missing in tmp_path / "absent.csv", tmp_path:
        with pytest.raises(InputError, match="Cannot read"):
            read_graph(missing)


def test_reading_text_loads_no_heavy_library():
    code = (
        "import sys, twoclub.formats as f; assert 'numpy' not in sys.modules; f.read_bytes(b'a b');"
        "assert not {'pandas', 'scipy', 'openpyxl', 'streamlit'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_stray_byte_spoils_no_other_name_and_lookalikes_are_pointed_out():
    reading = read("Bé Zoë\nBé ".encode() + b"No\xebl\n")
    assert list(reading.graph) == ["Bé", "Zoë", "Noël"]
    assert any("two vertices" in note for note in read("Ana b\nANA c").notes)
    with pytest.raises(InputError, match="Line 1: the JSON is not valid"):
        read('// saved by us\n{"nodes": [{"id": "a"}, {"id": "b"}], "links": []}')
