"""An experiment from its files to its plots, its CSV and back."""

import networkx as nx
from playwright.sync_api import expect

from tests.browser.app import download, open_tab, press, sees, switch
from tests.browser.canvas import Canvas
from tests.formats.examples import zipped
from twoclub.experiments import table


def test_run_plot_save_reopen_and_open_a_point(page, server, tmp_path):
    graphs = {"<b>x.txt": nx.karate_club_graph(), "ring.txt": nx.cycle_graph(9)}
    files = {name: "\n".join(nx.generate_edgelist(g, data=False)) for name, g in graphs.items()}
    archive = tmp_path / "graphs.zip"
    archive.write_bytes(zipped(files | {"bad.csv": "source,target\na\n"}))
    page.goto(f"{server}/experiments")
    switch(page, "Files")
    sees(page, "Graph files, or archives")
    page.locator("input[type=file]").first.set_input_files(archive)
    sees(page, "3 graphs chosen; 21 runs to go")
    press(page, "Run")
    sees(page, "21 runs, 0 timed out. 1 graph failed")
    sees(page, "0 runs to go")
    sees(page, "25\u00d7")
    for tab, text in (
        ("Branches", "Optimum k"),
        ("2CVD against CVD", "Deletions with CVD"),
        ("Rules", "Rule 8"),
    ):
        open_tab(page, tab)
        sees(page, text)
    saved = tmp_path / "saved.csv"
    saved.write_bytes(download(page, "Save CSV").read_bytes())
    costs = {
        (row["file"], row["config"]): row["cost"] for row in table.from_csv(saved.read_bytes())
    }
    assert costs["graphs.zip/<b>x.txt", "no-rules"] == "6"

    press(page, "Clear")
    sees(page, "What does each part")
    press(page, "Open CSV")
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(saved)
    sees(page, "21 runs, 0 timed out")
    page.keyboard.press("Escape")
    open_tab(page, "Sizes")
    point = page.locator(".st-key-sizes .scatterlayer .point").last
    point.hover(force=True)
    expect(page.locator(".hovertext")).to_contain_text("graphs.zip/<b>x.txt")
    point.click(force=True)
    sees(page, "Cost 6, proven")
    assert len(Canvas(page, "clusters").drawn()["vertices"]) == 34
