from xml.etree import ElementTree

from twoclub import solve
from twoclub.drawing import thumbnail
from twoclub.drawing.figure import PAPER
from twoclub.teaching import samples


def test_the_page_shows_through_a_thumbnail():
    graph = samples.load("karate")
    root = ElementTree.fromstring(thumbnail.svg(graph, solve(graph)))
    assert root.find("*[@id='paper']").get("fill") == "none"
    assert PAPER not in {shape.get("fill") for shape in root.iter()}
    opacities = [int(disc.get("fill")[7:], 16) / 255 for disc in root.find("*[@id='clusters']")]
    assert 0 < min(opacities) <= max(opacities) < 0.25
