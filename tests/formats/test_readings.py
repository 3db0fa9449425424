"""Scores that turn round, two-mode tables, warnings, and the options of ``read_graph``."""

import io
import math
import warnings
import zipfile
from itertools import product

import pytest

from tests.formats.examples import read, spelled, workbook, zipped
from tests.formats.test_tables import FOLDER
from twoclub import read_graph
from twoclub.cli import main
from twoclub.core.errors import InputError
from twoclub.formats import ReadOptions, read_bytes
from twoclub.formats.candidates import candidates
from twoclub.ui.load.roles import with_role

PLACES = {"a": 0, "b": 1, "c": 5, "d": 7}
DISTANCES = ",a,b,c,d\n" + "".join(
    f"{name},{','.join(str(abs(at - other)) for other in PLACES.values())}\n"
    for name, at in PLACES.items()
)


@pytest.mark.parametrize(
    ("text", "threshold"),
    [
        ("from,to,distance\na,b,9\nb,a,0\nb,c,4\nc,d,2\n", 3),
        ("a b 0.0\nb c 1e-3\nc d 1e-80\n", 1e-5),
        (DISTANCES, 3),
    ],
)
def test_lower_is_closer_turns_the_selection_round(text, threshold):
    assert spelled(read(text, threshold=threshold).graph) == "a-b c-d"
    assert spelled(read(text, keep_top=17).graph) == "a-b"
    assert ("b", "c") in read(text, threshold=threshold, lower_is_closer=False).graph.edges
    assert ("a", "b") in read(text).graph.edges


def test_similarities_with_a_cleared_diagonal_keep_their_direction():
    text = ",a,b,c,d\na,0,.9,.1,.1\nb,.9,0,.1,.2\nc,.1,.1,0,.8\nd,.1,.2,.8,0\n"
    reading = read(text, threshold=0.5)
    assert spelled(reading.graph) == "a-b c-d"
    assert "could also be distances" in reading.warnings[0]


def test_a_two_mode_matrix_can_be_projected_on_either_side():
    text = ",e,f,g\na,1,1,0\nb,1,1,0\nc,0,1,1\n"
    assert spelled(read(text, side="columns").graph) == "e-f f-g"
    assert spelled(read(text, side="rows", threshold=1).graph) == "a-b c"
    assert [each.changes for each in read(text).ambiguities] == [
        {"side": "rows"},
        {"side": "columns"},
    ]


def test_the_ends_of_a_long_sorted_file_are_found_from_all_of_it():
    rows = (
        f"{at},n{a},n{b},{a * b % 7 + 1}\n"
        for at, (a, b) in enumerate(product(range(9), range(500)))
    )
    assert read("".join(rows)).columns.roles == ("attribute", "end", "end", "score")


def test_dropped_rows_are_counted():
    notes = read("from,to,weight\nAl,Bo,1\nAl,NA,1\n,,4\nfrom,to,weight\nBo,Cy,0\nCy,Di,1\n").notes
    assert "Dropped 2 rows for a missing end." in notes
    assert "Dropped 1 row as a repeat of the header." in notes
    assert "Left out 1 pair marked 0 or no." in notes


def test_vertex_rows_and_survey_columns_describe_the_vertices():
    assert "Arlo" in read_graph(FOLDER / "neo4j-export.csv")["Vito"]
    assert read_graph(FOLDER / "survey-attributes.csv").nodes["101"] == {"sex": "f", "age": 15}


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("from,to\na,a\n", "no edges"),
        ("from,to\na,b\nc,d\ne,f\n", "No two edges share"),
        ("from,to\n2020-01-02,b\n2020-01-03,b\n", "dates or times"),
        ("from,to\n0.25,b\n0.75,b\n", "decimal numbers"),
    ],
)
def test_a_suspicious_graph_gets_a_warning_everywhere(text, warning, tmp_path, capsys):
    file = tmp_path / "g.csv"
    file.write_text(text, encoding="utf-8")
    with pytest.warns(UserWarning, match=warning):
        read_graph(file)
    assert main(["solve", str(file)]) == 0
    lines = capsys.readouterr().err.splitlines()
    assert any(line.startswith("warning:") and warning in line for line in lines)


def test_times_that_were_chosen_as_an_end_get_a_warning():
    with pytest.warns(UserWarning, match="column 1 rise as times"):
        read_graph(FOLDER / "contacts-tij.dat", source=1, target=2)


def test_read_graph_takes_every_choice(tmp_path):
    (tmp_path / "g").write_bytes("é;x;y;z\n1;a;b;9\n2;b;c;1\n".encode("cp850"))
    (tmp_path / "v").write_text("id,team\nd,red\na,blue\n", encoding="utf-8")
    with warnings.catch_warnings(action="error"):
        graph = read_graph(
            tmp_path / "g",
            source="x",
            target=3,
            score="z",
            lower_is_closer=True,
            threshold=5,
            header=True,
            vertex_table=tmp_path / "v",
            encoding="cp850",
        )
    assert (spelled(graph), graph.edges["b", "c"]["é"]) == ("b-c a d", 2)


def test_one_click_changes_a_role():
    data, options = (FOLDER / "contacts-tij.dat").read_bytes(), ReadOptions(source=1, target=2)
    for at, role, roles in (
        (0, "ignored", ("ignored", "end", "end")),
        (0, "score", ("score", "end", "end")),
        (0, "attribute", ("attribute", "end", "end")),
    ):
        options = with_role(options, read_bytes(data, "", options).columns, at, role)
        assert read_bytes(data, "", options).columns.roles == roles


def test_a_sheet_that_repeats_one_cell_without_end_is_refused():
    with zipfile.ZipFile(io.BytesIO((FOLDER / "ods.ods").read_bytes())) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    for tag, what, count in ("row", "rows", 10**6), ("cell", "columns", 10**4):
        opening = f"<table:table-{tag}"
        repeated = f'{opening} table:number-{what}-repeated="{count}"'
        parts["content.xml"] = parts["content.xml"].replace(opening, repeated, 1)
    with pytest.raises(InputError, match=r"cannot be read|limit"):
        read(zipped(parts))


@pytest.mark.parametrize(
    ("cell", "names"),
    [
        ("Vell, Ansa; Kern, Bodo", {"Vell, Ansa", "Kern, Bodo"}),
        ("Vell, Ansa and Kern, Bodo and others", {"Vell, Ansa", "Kern, Bodo"}),
        ("Vell, A., Kern, B.-C., Lund, D.", {"Vell, A.", "Kern, B.-C.", "Lund, D."}),
        ("Ansa Vell, Bodo Kern, and Cy Lund", {"Ansa Vell", "Bodo Kern", "Cy Lund"}),
        ("['Ansa', 'Bodo', 'Cy']", {"Ansa", "Bodo", "Cy"}),
        ("Ansa | Bodo | NA | et al.", {"Ansa", "Bodo"}),
    ],
)
def test_a_cell_of_names_is_divided_as_its_writer_meant(cell, names):
    graph = read(f'Title,Authors,Year\nTides,"{cell}",2001\nMoss,"{cell}",2003\n').graph
    assert set(graph) == names
    assert [score for *_, score in graph.edges(data="shared")] == [2] * math.comb(len(names), 2)


def test_groups_and_sides_can_be_asked_for_from_python_and_the_command_line(tmp_path, capsys):
    table = FOLDER / "two-mode-same-ids.csv"
    assert ("author 2", "paper 2") in read_graph(table).edges
    assert len(read_graph(table, two_mode=False)) == 6
    assert spelled(read_graph(table, side="author_id")) == "1-2 1-3 1-5 1-6 2-4 2-5 3-5 3-6"
    assert spelled(read_graph(table, side=2)) == "1-2 2-3 2-4 3-4"
    (file := tmp_path / "boards.csv").write_text("from,to,via\nAl,Bo,Cy\nAl,Bo,\nDi,,\n")
    together = ["from", "to", 3]
    assert spelled(read_graph(file, together=together)) == "Al-Bo Al-Cy Bo-Cy Di"
    assert read_graph(file, together=together, threshold=2).size() == 0
    flags = "--together from --together to --together 3 --threshold 2 --inclusive --json"
    assert main(["info", str(file), *flags.split()]) == 0
    assert '"edges": 1' in capsys.readouterr().out
    with pytest.raises(ValueError, match="not one of the ends"):
        read_graph(file, side="via")
    with pytest.raises(ValueError, match="for tables of pairs"):
        read_graph(FOLDER / "desc-names.graphml", side="name")


def test_ends_that_are_named_by_their_part_are_one_kind_and_others_are_asked_about():
    rows = "\n1,2\n2,3\n3,1\n3,4\n1,4\n2,4\n"
    for header in "user_id,friend_id", "paper_id,cited_paper_id", "student_id,user_id":
        assert (len(read(header + rows).graph), read(header + rows).warnings) == (4, [])
    assert "could also differ" in read("plant_id,bee_id" + rows).warnings[0]


def test_a_huge_group_is_pointed_out_and_can_be_left_out():
    def papers(size):
        return f"Title,Authors\nA,a;b\nB,b;c;d\nC,{';'.join(f'n{at}' for at in range(size))}\n"

    first, other = candidates(read(papers(40)), lambda how: read(papers(40), **vars(how)))
    assert (first.size, other.size) == ((44, 784), (44, 4))
    with pytest.raises(InputError, match="The largest group has 2,500 members"):
        read(papers(2500))
    assert (
        spelled(read(papers(2500), largest_group=3, vertices="linked").graph) == "a-b b-c b-d c-d"
    )


def test_only_the_largest_component_can_be_kept_whatever_the_order_of_rows():
    for text in "x y 5\ny z 5\na b 5\nb c 5\nc x 1\n", "c x 1\na b 5\nb c 5\nx y 5\ny z 5\n":
        reading = read(text, threshold=5, inclusive=True, vertices="largest")
        assert spelled(reading.graph) == "a-b b-c"
        assert reading.done[-2:] == [
            "Kept the 4 of 5 pairs that score 5 or more.",
            "Dropped 3 vertices outside the largest component.",
        ]


@pytest.mark.parametrize("scores", [(1, 2), (2, 1)])
def test_a_pair_with_two_scores_gets_a_note_in_either_order(scores):
    assert "different scores" in " ".join(read("a b {}\nb c 1\nb a {}\n".format(*scores)).notes)
    assert "different scores" not in " ".join(read("a b 2\nb c 1\nb a 2\n").notes)


def test_a_stray_cell_is_left_out_only_where_no_separator_can_have_made_it():
    assert spelled(read("from,to,,\na,b,,9\nb,c,,\n").graph) == "a-b b-c"
    with pytest.raises(InputError, match="3 cells where 2 were expected"):
        read("from,to\na,b\nb,Vell, Ansa\nc,d\n")


def test_a_sheet_of_vertices_is_told_from_the_sheet_of_edges_by_its_content():
    ports = [["port", "land"], *([name, "north"] for name in "abcd")]
    trips = [["leaves", "arrives"], *map(list, ["ab", "ac", "bc", "cb"])]
    assert spelled(read(workbook(Ports=ports, Trips=trips)).graph) == "a-b a-c b-c d"
