"""Opening files on the Load page: real ones, bad ones, and ones that can be read two ways."""

import csv
import os

from playwright.sync_api import expect

from tests.browser.app import drop, go_to, open_home, press, sees, switch, upload
from tests.browser.conftest import ROOT


def test_real_files_give_their_counts(page, server, shared):
    """Every sixth file, to keep the suite short; with TWOCLUB_ALL_FILES=1, each of them."""
    with (shared / "formats" / "expected.csv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    assert rows
    page.goto(server)
    for row in rows[:: 1 if os.environ.get("TWOCLUB_ALL_FILES") else 6]:
        upload(page, shared / "formats" / row["file"])
        sees(page, f"{int(row['vertices']):,} vertices · {int(row['edges']):,} edges")


def test_the_other_reading_is_offered_and_a_bad_file_loses_nothing(page, server, tmp_path):
    file, bad = tmp_path / "pals.csv", tmp_path / "bad.csv"
    file.write_text("hero,pal\nann,bob\nbob,cyd\n")
    bad.write_text("source,target\na,b\n*c*\n")
    page.goto(server)
    upload(page, file)
    sees(page, "5 vertices · 3 edges")
    sees(page, "3 vertices, 2 edges, such as")
    page.locator(".st-key-candidate-1 button").click()
    sees(page, "3 vertices · 2 edges")
    sees(page, "Shown now: 3 vertices")
    drop(page, bad)
    sees(page, "Line 3: '*c*' has no target")
    press(page, "Back to pals.csv")
    sees(page, "3 vertices · 2 edges")
    open_home(page, "Paste")
    page.get_by_role("textbox", name="One edge on each line").fill("Ada Ben\nBen Cleo\nCleo Dan")
    press(page, "Load graph")
    sees(page, "4 vertices · 3 edges")


def test_a_sample_file_is_uploaded_with_its_weights_and_permanent_vertices(page, server):
    page.goto(server)
    for name, text in [
        ("rule-7.twoclub", "1 weighted"),
        ("rule-5.twoclub", "5 permanent"),
        ("office.csv", "16 vertices · 22 edges"),
        ("similarities.csv", "Choose edges and vertices"),
    ]:
        drop(page, ROOT / "sample_graphs" / name)
        sees(page, text)


def test_a_click_changes_a_columns_role_and_a_warning_stays(page, server, tmp_path):
    file = tmp_path / "ties.csv"
    rows = ["who<b>,whom,via", "Al,Bo,Xu", "Bo,Cy,Yo", "Cy,Al,Zi", "Al,Cy,Zi"]
    file.write_text("\n".join(rows), encoding="utf-8")
    page.goto(server)
    upload(page, file)
    sees(page, "3 vertices")
    switch(page, "Read it in another way")
    expect(page.get_by_role("radio", name="who<b>: One of a pair")).to_be_checked()
    page.get_by_role("radio", name="whom: Leave out").click()
    sees(page, "6 vertices")
    expect(page.get_by_role("radio", name="via: One of a pair")).to_be_checked()
    file = tmp_path / "apart.csv"
    file.write_text("from,to\na,b\nc,d\ne,f\n", encoding="utf-8")
    upload(page, file)
    go_to(page, "Clusters")
    sees(page, "No two edges share a vertex")
