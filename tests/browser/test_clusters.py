"""The Clusters and Compare pages: selection, explanations, keeping, other optima and editing."""

import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from playwright.sync_api import expect

import twoclub
from tests.browser.app import (
    choose,
    choose_problem,
    click_row,
    download,
    drop,
    go_to,
    open_tab,
    press,
    sees,
    settle,
    switch,
    upload,
)
from tests.browser.canvas import Canvas
from twoclub.cli import main

KARATE = nx.relabel_nodes(nx.karate_club_graph(), str)


def deleted_in(drawn):
    return {name for name, vertex in drawn["vertices"].items() if vertex["role"] == "deleted"}


def test_select_explain_keep_and_undo(page, server):
    page.goto(f"{server}/clusters?graph=karate")
    picture = Canvas(page, "clusters")
    sees(page, "Cost 6, proven")
    first = picture.expect_having("deleted", 6)
    choose(page, "Find a vertex", "14")
    sees(page, "Cluster 1 has")
    choose(page, "Path to", "15")
    sees(page, re.compile("2 steps: 14 — 3[23] — 15"))
    press(page, "View")
    choose(page, "Colour by", "club")
    page.keyboard.press("Escape")
    expect(picture.root).to_contain_text("Mr. Hi")

    picture.click("0")
    sees(page, "Put back, it makes the restricted P4")
    (path,) = picture.wait_until(lambda drawn: drawn["paths"] and "0" in drawn["paths"][0])["paths"]
    put_back = KARATE.subgraph(set(KARATE) - deleted_in(first) | {"0"})
    assert nx.is_path(put_back, path)
    assert nx.shortest_path_length(put_back, path[0], path[-1]) == 3

    press(page, "Keep this vertex")
    sees(page, re.compile(r"0 is kept at a price of \d: the cost goes from 6 to"))
    Canvas(page, "clusters").wait_until(lambda drawn: drawn["vertices"]["0"]["role"] == "permanent")
    press(page, "Undo")
    sees(page, "Cost 6, proven")
    Canvas(page, "clusters").wait_until(lambda drawn: deleted_in(drawn) == deleted_in(first))
    open_tab(page, "Clusters")
    click_row(page, "cluster-table", 1)
    sees(page, "Cluster 2 has")
    picture.wait_until(lambda drawn: set(drawn["selection"]) == first["groups"]["1"])


def test_other_optima(page, server):
    page.goto(f"{server}/clusters?graph=robustness")
    picture = Canvas(page, "clusters")
    open_tab(page, "Other optima")
    sees(page, "4 optimal solutions. The list is complete.")
    seen = [deleted_in(picture.expect_having("deleted", 2))]
    for row in 1, 2, 3:
        click_row(page, "optima-table", row)
        seen.append(deleted_in(picture.wait_until(lambda drawn: deleted_in(drawn) not in seen)))
    assert {"".join(sorted(each)) for each in seen} == {"ej", "ik", "ek", "eh"}
    click_row(page, "optima-table", 0)
    picture.wait_until(lambda drawn: deleted_in(drawn) == seen[0])
    sees(page, "One of 4 equally good solutions. Of its 2 deletions, none is in all of them.")
    picture.wait_until(lambda drawn: all(drawn["vertices"][x].get("hollow") for x in seen[0]))
    press(page, "Download")
    assert download(page, "CSV").read_text().splitlines()[0].endswith("deleted_in_optima,in_core")


def test_editing_is_drawn_exported_saved_and_compared(page, server, tmp_path):
    page.goto(f"{server}/clusters?graph=petersen")
    sees(page, "proven")
    choose_problem(page, "editing")
    sees(page, "1 inserted, 0 removed")
    Canvas(page, "clusters").wait_until(lambda drawn: ["c", "d", "inserted"] in drawn["edges"])
    press(page, "Download")
    assert nx.read_graphml(download(page, "GraphML")).edges["c", "d"]["edit"] == "inserted"
    page.keyboard.press("Escape")
    go_to(page, "Compare")
    choose(page, "Method on the left", "Editing: 2-clubs by changing edges")
    Canvas(page, "left").wait_until(lambda drawn: ["c", "d", "inserted"] in drawn["edges"])

    go_to(page, "Load")
    project = tmp_path / "saved.twoclub"
    project.write_bytes(download(page, "Save project").read_bytes())
    page.goto(server)
    drop(page, project)
    sees(page, "The saved editing result was verified again")


def test_edge_deletion_is_advised_drawn_explained_and_compared(page, server):
    page.goto(f"{server}/clusters?graph=friends")
    choose_problem(page, "edge-deletion")
    sees(page, "4 removed of")
    sees(page, "that can leave many alone")
    canvas = Canvas(page, "clusters")
    drawn = canvas.wait_until(lambda drawn: sum(e[2] == "removed" for e in drawn["edges"]) == 4)
    one, other, _ = next(edge for edge in drawn["edges"] if edge[2] == "removed")
    canvas.click_edge(one, other)
    sees(page, "would be a restricted P4")
    canvas.wait_until(lambda drawn: any({one, other} <= set(path) for path in drawn["paths"]))


def test_compare_explains_what_is_selected_and_exports_the_pair(page, server):
    page.goto(f"{server}/compare?graph=karate")
    sees(page, "CVD deletes 5 more vertices than 2CVD does for 2-clubs: 11 against 6")
    clubs, cliques = Canvas(page, "left"), Canvas(page, "right")
    left, right = clubs.expect_having("deleted", 6), cliques.expect_having("deleted", 11)
    name = max(deleted_in(right) - deleted_in(left), key=KARATE.degree)
    cliques.click(name)
    sees(page, f"Only CVD deletes {name}")
    (path,) = clubs.wait_until(lambda drawn: drawn["paths"])["paths"]
    assert (name in path, KARATE.subgraph(path).size()) == (True, 2)
    cliques.click_cluster("ghost 0")
    sees(page, "CVD breaks the 2-club")
    clubs.wait_until(lambda drawn: set(drawn["selection"]) == left["groups"]["0"])
    switch(page, "Dim what both agree on")
    both = deleted_in(left) & deleted_in(right)
    cliques.wait_until(lambda drawn: all(drawn["vertices"][x].get("dimmed") for x in both))
    before = cliques.drawn()["view"]
    clubs.root.get_by_role("button", name="Zoom in").click()
    cliques.wait_until(lambda drawn: drawn["view"] != before)
    sees(page, "Left alone")
    press(page, "Figure")
    figure = ElementTree.parse(download(page, "SVG"))
    assert len(figure.find(".//{*}g[@id='deleted']")) == 6 + 11
    page.keyboard.press("Escape")
    click_row(page, "methods-table", 4)
    sees(page, "Louvain finds")
    cliques.expect_having("deleted", 0)
    assert ",louvain,louvain_role" in download(page, "every method").read_text()
    open_tab(page, "Known groups")
    sees(page, "Mr. Hi (17)")


def test_a_dialog_that_is_dismissed_during_a_run_stays_shut(page, server):
    page.goto(f"{server}/compare?graph=karate")
    press(page, "Figure")
    # The switch begins a run, which draws the dialog again after it has been closed.
    page.get_by_role("dialog").get_by_role("button", name="SVG").wait_for()
    settle(page)
    page.get_by_role("dialog").get_by_role("button", name="Close").evaluate(
        """async (close) => {
            document.querySelector(".st-key-dim input").click();
            while (!document.querySelector("[data-test-script-state=running]"))
                await new Promise((resolve) => setTimeout(resolve));
            close.click();
        }"""
    )
    Canvas(page, "right").wait_until(
        lambda drawn: any(each.get("dimmed") for each in drawn["vertices"].values())
    )
    click_row(page, "methods-table", 4)
    sees(page, "Louvain finds")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_a_scored_file_can_be_cut_and_swept(page, server, tmp_path):
    file = tmp_path / "scores.csv"
    rows = (f"v{a},v{b},{4.5 - abs(a - b)}" for a in range(12) for b in range(a))
    file.write_text("\n".join(["source,target,score", *rows]))
    page.goto(server)
    upload(page, file)
    sees(page, "12 vertices · 38 edges")
    switch(page, "Top %")
    sees(page, "Gives 12 vertices and 21 edges")
    press(page, "Apply")
    sees(page, "12 vertices · 21 edges")
    go_to(page, "Compare")
    open_tab(page, "By diameter and threshold")
    press(page, "Sweep")
    expect(page.locator(".st-key-sweep-costs .scatterlayer .trace")).to_have_count(2)


def test_a_large_graph_shows_all_its_members_and_zooms_to_their_names(page, server, tmp_path):
    file = tmp_path / "stars.txt"
    nx.write_edgelist(nx.disjoint_union_all([nx.star_graph(80)] * 26), file, data=False)
    page.goto(server)
    upload(page, file)
    go_to(page, "Clusters")
    picture = Canvas(page, "clusters")
    whole = picture.wait_until(lambda drawn: "81 (81)" in drawn["texts"])
    far = whole["view"]["scale"]
    assert (len(whole["vertices"]), picture.covering_labels()) == (26 * 81, [])
    choose(page, "Find a vertex", "2000")
    picture.wait_until(
        lambda drawn: drawn["view"]["scale"] > 1.3 * far and "2000" in drawn["texts"]
    )
    assert picture.covering_labels() == []
    picture.root.get_by_role("button", name="Fit the graph").click()
    picture.wait_until(lambda drawn: drawn["view"]["scale"] == pytest.approx(far))
    picture.click_cluster("3")
    sees(page, "Cluster 4 has 81 members")
    picture.wait_until(lambda drawn: len(drawn["selection"]) == 81)
    go_to(page, "Compare")
    Canvas(page, "right").wait_until(lambda drawn: "81: no clique" in drawn["texts"])


def test_names_labels_and_drags_are_saved_with_the_graph_and_reach_the_figure(
    page, server, tmp_path
):
    page.goto(f"{server}/clusters?graph=lesmis")
    picture = Canvas(page, "clusters")
    first = picture.expect_having("deleted", 12)
    assert (first["closed"], picture.covering_labels()) == (True, [])
    assert 758 <= (box := picture.root.bounding_box())["y"] + box["height"] + 1 <= 768
    picture.wait_until(lambda drawn: any(x.get("hollow") for x in drawn["vertices"].values()))
    picture.click("Napoleon")
    page.get_by_role("textbox", name="Name of the cluster").fill("<b>*Digne*")
    page.keyboard.press("Enter")
    picture.wait_until(lambda drawn: "<b>*Digne* (10)" in drawn["legend"])
    choose(page, "Show its name", "Never")
    picture.drag("Valjean", 0, -150)
    moved = picture.wait_until(
        lambda drawn: drawn["vertices"]["Valjean"]["y"] < first["vertices"]["Valjean"]["y"] - 50
    )
    go_to(page, "Load")
    (project := tmp_path / "own.twoclub").write_bytes(download(page, "Save project").read_bytes())
    drop(page, project)
    sees(page, "verified again")
    go_to(page, "Clusters")
    again = picture.wait_until(
        lambda x: x["id"] != first["id"] and x["vertices"] == moved["vertices"]
    )
    assert again["legend"] == moved["legend"]
    for _ in range(2):
        picture.root.get_by_role("button", name="Zoom in").click()
    picture.wait_until(lambda drawn: not drawn["closed"])
    press(page, "Figure")
    texts = {each.text for each in ElementTree.parse(download(page, "SVG")).findall(".//{*}text")}
    assert {"<b>*Digne* (10)", "Valjean", "Myriel"} <= texts
    assert "Napoleon" not in texts


def test_attach_hide_and_export_what_is_on_screen(page, server):
    page.goto(f"{server}/clusters?graph=karate")
    picture = Canvas(page, "clusters")
    picture.expect_having("deleted", 6)
    press(page, "View")
    page.get_by_role("spinbutton", name="Smallest cluster shown").fill("2")
    page.keyboard.press("Enter")
    picture.wait_until(lambda drawn: len(drawn["vertices"]) < 34)
    switch(page, "Attach")
    drawn = picture.wait_until(lambda drawn: len(drawn["vertices"]) == 34)
    page.keyboard.press("Escape")
    press(page, "Download")
    exported = nx.read_graphml(download(page, "GraphML")).nodes
    assert all(exported[name]["attached"] and exported[name]["group"] for name in deleted_in(drawn))
    assert {name: each["x"] for name, each in drawn["vertices"].items()} == dict(exported(data="x"))
    page.keyboard.press("Escape")
    press(page, "Figure")
    expect(page.get_by_role("dialog").locator("img")).to_be_visible()
    assert download(page, "PDF").read_bytes().startswith(b"%PDF")


def test_a_saved_picture_works_offline(page, tmp_path):
    graph = nx.disjoint_union_all([nx.star_graph(80)] * 26)
    graph = nx.relabel_nodes(graph, {5: "</script><b>"})
    twoclub.draw(graph, twoclub.solve(graph)).save(tmp_path / "picture.html")
    page.goto((tmp_path / "picture.html").as_uri())
    picture = Canvas(page)
    picture.wait_until(lambda drawn: "81 (81)" in drawn["texts"])
    page.get_by_role("searchbox").fill("script")
    page.keyboard.press("Enter")
    picture.wait_until(lambda drawn: "</script><b>" in drawn["texts"])


def test_a_certificate_is_made_checked_and_accepted_by_the_command(page, server, capsys):
    page.goto(f"{server}/?graph=rule-7")
    project = download(page, "Save project")
    go_to(page, "Clusters")
    sees(page, "Cost 2, proven")
    press(page, "Download")
    press(page, "Make a certificate")
    sees(page, "Optimum independently checked")
    sees(page, "It proves that the optimum of 2CVD is 2")
    assert main(["check", str(project), str(download(page, "Certificate"))]) == 0
    assert "NAME twoclub FREE" in download(page, "MPS").read_text()
    assert capsys.readouterr().out == "Proven: the optimum of 2CVD is 2.\n"
