"""The canvas by itself: what it reports, what it remembers, and how much it can draw."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.canvas import Canvas

STREAMLIT = (
    *("streamlit", "run", str(Path(__file__).with_name("canvas_server.py"))),
    *("--server.address=127.0.0.1", "--server.headless=true", "--browser.gatherUsageStats=false"),
    "--server.port",
)


def test_events_views_downloads_and_the_largest_scene(page, own_server):
    page.goto(own_server(command=STREAMLIT).url)
    left, right = Canvas(page, "left"), Canvas(page, "right")
    event = page.get_by_test_id("stText")
    expect(left.root.get_by_role("listitem")).to_have_text(
        ["permanent", "deleted", "set aside", "merged"]
    )
    outlines = "root => root.canvas.picture.spots.map(spot => spot.glyph.points?.length ?? 0)"
    assert left.root.evaluate(outlines) == [0, 4, 12, 6, 4]

    left.click("<b>*x*")
    expect(event).to_contain_text("kind='vertex', name='<b>*x*'")
    left.click_edge("c", "d")
    expect(event).to_contain_text("edge=('c', 'd')")
    left.click_edge("a", "<b>*x*")
    expect(event).to_contain_text("kind='group', name='top'")
    left.click_empty()
    expect(event).to_contain_text("kind='empty'")

    fitted = left.drawn()["view"]
    left.root.get_by_role("button", name="Zoom out").click()
    page.mouse.move(*(value + 60 for value in left.point("a")))
    page.mouse.down()
    page.mouse.move(*(value + 90 for value in left.point("a")), steps=4)
    page.mouse.up()
    view = left.drawn()["view"]
    assert view["scale"] < fitted["scale"]
    assert view["position"] != pytest.approx(fitted["position"], abs=5)
    assert right.drawn()["view"]["position"] == pytest.approx(view["position"])
    x, y = left.point("e")
    left.drag("e", -20, 50)
    expect(event).to_contain_text("kind='drag'")
    assert left.point("e") == pytest.approx((x - 20, y + 50), abs=2)
    right.root.get_by_role("button", name="Fit the graph").click()
    assert left.drawn()["view"]["scale"] > view["scale"]

    with page.expect_download() as download:
        left.root.get_by_role("button", name="Download as SVG").click()
    assert {"<b>*x*", "top", "set aside"} <= set(
        ElementTree.parse(download.value.path()).getroot().itertext()
    )
    with page.expect_download() as download:
        left.root.get_by_role("button", name="Download as PNG").click()
    assert download.value.path().read_bytes().startswith(b"\x89PNG")

    page.get_by_text("Large").click()
    drawn = left.wait_until(lambda drawn: drawn["id"] == "large")
    assert len(drawn["edges"]) == 20_000
    assert len(drawn["texts"]) < 100
    assert left.root.evaluate("root => root.canvas.picture.visible.length") == 2000
    scripts = page.evaluate("performance.getEntriesByType('resource').map(each => each.name)")
    assert len([url for url in scripts if re.search(r"\d/_twoclub/", url)]) == 1
