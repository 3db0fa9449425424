"""A figure as SVG for a drawing program: a group for each layer, and one shape for each vertex."""

from __future__ import annotations

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from twoclub.drawing.figure import PAPER, Dot, Figure, Line, Text
from twoclub.drawing.figure_labels import Point
from twoclub.drawing.result.naming import printable

BASELINE = 0.35  # below a text's centre, as a share of its size
OUTLINE = 0.4
HALO = 1.5


def svg_bytes(figure: Figure, paper: str = PAPER) -> bytes:
    """The file's content, on a background of the colour ``paper``."""
    width, height = f"{figure.width:.2f}", f"{figure.height:.2f}"
    page = {"width": f"{width}pt", "height": f"{height}pt", "viewBox": f"0 0 {width} {height}"}
    # Labels were measured in the first font. The others are no wider.
    fonts = {"font-family": "'DejaVu Sans', Helvetica, Arial, sans-serif"}
    root = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", **page, **fonts})
    SubElement(root, "rect", id="paper", width=width, height=height, fill=paper)
    for name, shapes in figure.layers.items():
        group = SubElement(root, "g", {"id": name, "stroke-linejoin": "round"})
        for shape in shapes:
            if isinstance(shape, Text):
                group.append(_text(shape, halo=name == "labels"))
            else:
                group.append(_dot(shape) if isinstance(shape, Dot) else _line(shape))
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True))


def _listed(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def _dot(dot: Dot) -> Element:
    paint = {"fill": dot.fill or "none"} | ({"stroke-dasharray": "1.6 1.2"} if dot.dashed else {})
    if dot.stroke:
        paint |= {
            "stroke": dot.stroke,
            "stroke-width": f"{min(OUTLINE, dot.circle.radius / 2):.2f}",
        }
    if dot.form == "circle":
        x, y, radius = (f"{each:.2f}" for each in dot.circle)
        element = Element("circle", paint, cx=x, cy=y, r=radius)
    else:
        element = Element("polygon", paint, points=_listed(dot.corners()))
    if dot.name:
        SubElement(element, "title").text = printable(dot.name)
    return element


def _line(line: Line) -> Element:
    paint = {"fill": "none", "stroke": line.colour, "stroke-width": f"{line.width:.2f}"}
    paint |= {"stroke-opacity": f"{line.opacity:g}"} if line.opacity < 1 else {}
    paint |= {"stroke-dasharray": "2.4 1.8"} if line.dashed else {}
    return Element("polyline", paint, points=_listed(line.points))


def _text(text: Text, halo: bool) -> Element:
    x, y = f"{text.place[0]:.2f}", f"{text.place[1] + BASELINE * text.size:.2f}"
    paint = {"font-size": f"{text.size:.2f}", "fill": text.colour}
    paint |= {} if text.flush else {"text-anchor": "middle"}
    paint |= {"font-weight": "bold"} if text.bold else {}
    if halo:
        paint |= {"stroke": PAPER, "stroke-width": str(HALO), "stroke-opacity": "0.8"}
        paint["paint-order"] = "stroke"
    element = Element("text", paint, x=x, y=y)
    element.text = printable(text.text)
    return element
