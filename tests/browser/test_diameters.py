"""Choosing how far apart members may be, on Clusters and on Compare."""

import networkx as nx
from playwright.sync_api import expect

from tests.browser.app import (
    choose,
    choose_problem,
    diameters,
    download,
    drop,
    go_to,
    open_tab,
    press,
    sees,
    upload_text,
)
from tests.browser.canvas import Canvas

KARATE = nx.relabel_nodes(nx.karate_club_graph(), str)


def test_a_diameter_is_chosen_explained_and_saved(page, server, tmp_path):
    page.goto(f"{server}/clusters?graph=karate")
    picture = Canvas(page, "clusters")
    picture.expect_having("deleted", 6)
    choose_problem(page, "3cvd")
    sees(page, "Cost 4, proven")
    picture.expect_having("deleted", 4)
    gone = picture.having("deleted")
    picture.click(name := min(gone))
    sees(page, "would be in one cluster but four steps apart")
    (path,) = picture.wait_until(lambda drawn: drawn["paths"])["paths"]
    put_back = KARATE.subgraph(set(KARATE) - gone | {name})
    assert (len(path), nx.shortest_path_length(put_back, path[0], path[-1])) == (5, 4)
    press(page, "Keep this vertex")
    sees(page, "the cost goes from 4 to")
    press(page, "Undo")
    sees(page, "Cost 4, proven")
    open_tab(page, "Other optima")
    sees(page, "optimal solution")

    go_to(page, "Walkthrough")
    sees(page, "The paper's algorithm finds 2-clubs, not 3-clubs.")
    go_to(page, "Load")
    (project := tmp_path / "wide.twoclub").write_bytes(download(page, "Save project").read_bytes())
    drop(page, project)
    sees(page, "The saved 3CVD result was verified again")
    go_to(page, "Clusters")
    expect(diameters(page).get_by_role("radio", name="3")).to_be_checked()
    choose_problem(page, "edge-deletion")
    sees(page, "removed of 78 edges")
    press(page, "Edge deletion")
    sees(page, "Cost 6, proven")


def test_clusters_keep_their_colours_as_they_merge_and_part(page, server):
    # Two stars of five, whose centres are linked, and a star of seven that stays as it is.
    graph = nx.disjoint_union_all([nx.star_graph(6), nx.star_graph(4), nx.star_graph(4)])
    graph.add_edge(7, 12)
    page.goto(server)
    upload_text(page, "stars.txt", "\n".join(nx.generate_edgelist(graph, data=False)))
    sees(page, "17 vertices")
    go_to(page, "Clusters")
    picture = Canvas(page, "clusters")

    def colours(drawn):
        return {name: vertex.get("color") for name, vertex in drawn["vertices"].items()}

    apart = colours(picture.expect_having("deleted", 1))
    choose_problem(page, "3cvd")
    merged = picture.expect_having("deleted", 0)
    assert len(merged["groups"]["0"]) == 10  # it has become the largest
    assert colours(merged)["0"] == apart["0"] != colours(merged)["7"]
    assert colours(merged)["7"] in (apart["7"], apart["12"])
    choose_problem(page, "2cvd")
    assert colours(picture.expect_having("deleted", 1)) == apart


def test_compare_takes_any_diameters_and_charts_them_all(page, server):
    page.goto(f"{server}/compare?graph=karate")
    choose(page, "Method on the left", "4-clubs (4CVD): at most four steps apart")
    sees(page, "CVD deletes 10 more vertices than 4CVD does for 4-clubs: 11 against 1")
    open_tab(page, "By diameter")
    deletions = page.locator("[class*=st-key-by-diameter] .subplot.xy2 .trace")
    expect(deletions.locator(".textpoint")).to_have_text(["11", "6", "4", "1", "0", "0"])
    deletions.locator(".point").nth(2).click(force=True)  # a sheet over the chart takes the click
    sees(page, "To get 3-clubs, 3CVD deletes 3 more vertices than 4CVD does")
    Canvas(page, "right").expect_having("deleted", 4)
    choose(page, "Method on the right", "Cliques (CVD): every pair is linked")
    Canvas(page, "right").expect_having("deleted", 11)
    expect(page.get_by_role("tab", name="By diameter", selected=True)).to_be_visible()
