"""A scene as a figure for print: shapes in points, from which every format is made."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Literal

from twoclub.drawing import colours
from twoclub.drawing.figure_labels import Placer, Point
from twoclub.drawing.scene import Circle, Group, Overview, Scene, Vertex

Labels = Literal["all", "main", "none"]
Form = Literal["circle", "cross", "square"]
Measure = Callable[[str, float, bool], float]  # the width of a text at a size, bold or not
Panels = Sequence[tuple[str, Scene]]  # each with its heading, which may be empty

LAYERS = ("clusters", "edges", "members", "deleted", "alone", "labels", "legend", "caption")
PAPER, INK, MUTED = "#ffffff", "#1d2433", "#5b6577"
_INKS = {"deleted": "#bf400c", "aside": "#00795c", "edge": "#8792a5", "permanent": "#0b67b2"}
_LAYER_OF = {"deleted": "deleted", "alone": "alone"}
_FORMS: dict[str, Form] = {"deleted": "cross", "permanent": "square"}
_POINTS_PER_MM = 72 / 25.4
_PIXEL = 0.52  # points; the scene's widths are in pixels of a screen
_SMALLEST, _LARGEST = 0.3, 7.0  # radii
_NAMED_FROM = 1.9  # the radius below which a name would only add to the crowd
_ROOM_FOR_A_NAME = 38  # in squares of the font's size
_TITLE, _HEADING = 1.14, 1.4
_DIMMED = 0.16


@dataclass(frozen=True)
class Style:
    """Sizes are in millimetres, and the font's in points."""

    width: float = 180
    height: float = 135
    font_size: float = 6.5
    labels: Labels = "all"
    legend: bool = True
    for_print: bool = False


@dataclass(frozen=True)
class Dot:
    """A vertex, an outline or a mark in the legend."""

    circle: Circle
    fill: str | None
    stroke: str | None = None
    form: Form = "circle"
    name: str = ""
    dashed: bool = False

    def corners(self) -> list[Point]:
        """Of a cross or a square, which stays within the circle."""
        x, y, radius = self.circle
        quarter = [(0.96, -0.26), (0.96, 0.26), (0.26, 0.26)] if self.form == "cross" else [(1, 0)]
        turns = ((math.cos(at * math.pi / 4), math.sin(at * math.pi / 4)) for at in (1, 3, 5, 7))
        return [
            (x + radius * (a * cos - b * sin), y + radius * (a * sin + b * cos))
            for cos, sin in turns
            for a, b in quarter
        ]


@dataclass(frozen=True)
class Line:
    points: Sequence[Point]
    colour: str
    width: float
    opacity: float = 1.0
    dashed: bool = False


@dataclass(frozen=True)
class Text:
    """``place`` is its centre, or with ``flush`` its left end. ``names`` is its vertex."""

    text: str
    place: Point
    size: float
    colour: str
    bold: bool = False
    flush: bool = False
    names: str | None = None


Shape = Dot | Line | Text


@dataclass
class Figure:
    """y points down. The layers are painted in the order of ``LAYERS``."""

    width: float
    height: float
    layers: dict[str, list[Shape]] = field(default_factory=lambda: {name: [] for name in LAYERS})


def compose(panels: Panels, style: Style, measure: Measure) -> Figure:
    """The scenes must be those of ``drawing.result``. They stand side by side, at one scale."""
    figure = Figure(style.width * _POINTS_PER_MM, style.height * _POINTS_PER_MM)
    inks = dict(_INKS)
    if style.for_print:
        inks |= zip(colours.CLUSTERS, colours.FOR_PRINT, strict=True)
    size, width = style.font_size, figure.width / len(panels)
    top = 2.2 * size * any(heading for heading, _ in panels)
    painters, bottom = [], figure.height
    for heading, scene in panels:
        assert scene.overview is not None
        own = Figure(width, figure.height - top)
        painters.append(painter := _Painter(own, scene, scene.overview, style, measure, inks))
        room = painter.caption(own.height - 0.4 * size)
        bottom = min(bottom, painter.legend(room) if style.legend else room)
        if heading:
            fitting = min(_HEADING * size, (width - 2 * size) / measure(heading, 1, True))
            title = Text(heading, (size, -0.4 * top), fitting, INK, bold=True, flush=True)
            own.layers["caption"].insert(0, title)
    height = max(bottom - 0.5 * size, 0.3 * figure.height)
    for at, painter in enumerate(painters):
        if painter.scene.vertices:
            painter.picture(height, [scene for _, scene in panels])
        for layer, shapes in painter.figure.layers.items():
            figure.layers[layer] += (_shifted(each, at * width, top) for each in shapes)
    return figure


def _shifted(shape: Shape, across: float, down: float) -> Shape:
    if not (across or down):
        return shape
    if isinstance(shape, Dot):
        return replace(shape, circle=shape.circle.shifted(across, down))
    if isinstance(shape, Line):
        return replace(shape, points=[(x + across, y + down) for x, y in shape.points])
    return replace(shape, place=(shape.place[0] + across, shape.place[1] + down))


@dataclass
class _Painter:
    figure: Figure
    scene: Scene
    overview: Overview
    style: Style
    measure: Measure
    inks: Mapping[str, str]

    def picture(self, height: float, alike: Sequence[Scene]) -> None:
        layers, scene = self.figure.layers, self.scene
        at = self._fitting(height, alike)
        rings = {each.name: at(each.ring) for each in scene.groups if each.ring}
        layers["clusters"] += (self._ring(x, rings[x.name]) for x in scene.groups if x.ring)
        dots = {}
        for vertex in scene.vertices:
            dot = at(Circle(*vertex.position, vertex.radius))
            dots[vertex.name] = dot._replace(radius=max(dot.radius, _SMALLEST))
        # Large dots shrink all alike, so that sizes still compare.
        shrink = min(1.0, _LARGEST / max(dot.radius for dot in dots.values()))
        dots = {name: dot._replace(radius=dot.radius * shrink) for name, dot in dots.items()}
        for vertex in scene.vertices:
            layers[_LAYER_OF.get(vertex.role, "members")].append(
                self._dot(vertex, dots[vertex.name])
            )
        layers["edges"] += self._edges(dots, at)
        if self.style.labels != "none":
            layers["labels"] += self._labels(dots, rings, Placer(self.figure.width, height))

    def _ring(self, group: Group, circle: Circle) -> Dot:
        colour = colours.mixed(self._ink(group.colour), PAPER, 2 * _DIMMED if group.dimmed else 1)
        fill, stroke = (colours.mixed(colour, PAPER, share) for share in (0.13, 0.8))
        name = group.label or ""
        return Dot(circle, None if group.ghost else fill, stroke, name=name, dashed=group.ghost)

    def _fitting(self, height: float, alike: Sequence[Scene]) -> Callable[[Circle], Circle]:
        """Maps the scene onto the room above the legend, with a margin for labels."""
        size, circles = self.style.font_size, [each for scene in alike for each in scene.circles()]
        left, top = (min(each[side] - each.radius for each in circles) for side in (0, 1))
        right, bottom = (max(each[side] + each.radius for each in circles) for side in (0, 1))
        across, down = self.figure.width - 5 * size, height - 3.4 * size
        scale = min(max(across, 9) / (right - left or 1), max(down, 9) / (bottom - top or 1))
        scale = min(scale, 3.5 * _LARGEST / max(x.radius for s in alike for x in s.vertices))
        dx = (self.figure.width - scale * (left + right)) / 2
        dy = (height + 0.8 * size - scale * (top + bottom)) / 2
        return lambda each: Circle(each.x * scale + dx, each.y * scale + dy, each.radius * scale)

    def _ink(self, colour: str) -> str:
        return self.inks.get(colour, colour)

    def _dot(self, vertex: Vertex, circle: Circle) -> Dot:
        usual = {"plain": colours.QUIET, "alone": MUTED}.get(vertex.role, vertex.role)
        strength = _DIMMED if vertex.dimmed else 0.5 if vertex.minor and circle.radius > 1 else 1
        fill = colours.mixed(self._ink(vertex.colour or usual), PAPER, strength)
        if vertex.hollow:
            return Dot(circle, PAPER, fill, _FORMS.get(vertex.role, "circle"), vertex.name)
        if vertex.role == "deleted":
            return Dot(circle, fill, None, "cross", vertex.name)
        if vertex.role == "alone" and vertex.colour is None:
            return Dot(circle, PAPER, colours.mixed(fill, PAPER, 0.8), name=vertex.name)
        stroke = (
            colours.mixed(fill, INK, 0.7) if circle.radius > 1.6 and not vertex.dimmed else None
        )
        return Dot(circle, fill, stroke, _FORMS.get(vertex.role, "circle"), vertex.name)

    def _edges(self, dots: Mapping[str, Circle], at: Callable[[Circle], Circle]) -> Iterator[Shape]:
        for bundle in self.overview.bundles:
            points = [at(Circle(x, y, 0))[:2] for x, y in bundle.points]
            colour, width = self._ink(bundle.ink), bundle.width * _PIXEL
            yield Line(points, colour, width, bundle.opacity, bundle.dashed)
            for end in [points[-1]] + [points[0]] * bundle.dashed:
                yield Dot(
                    Circle(*end, 0.5 * width + 0.5),
                    colours.mixed(colour, PAPER, min(0.8, 3 * bundle.opacity)),
                )
        edges = iter(self.scene.edges)
        for strand in self.overview.strands:
            for one, other, _ in list(islice(edges, strand.edges)) * (not strand.close_up):
                ends, width = (dots[one][:2], dots[other][:2]), strand.width * _PIXEL * 0.8
                yield Line(ends, self._ink(strand.ink), width, strand.opacity, strand.dashed)

    def _labels(
        self, dots: Mapping[str, Circle], rings: Mapping[str, Circle], placer: Placer
    ) -> Iterator[Shape]:
        overview, size = self.overview, self.style.font_size
        for dot in dots.values():
            placer.keep_clear(dot)
        groups = {each.name: each for each in self.scene.groups}
        for group in (groups[name] for name in overview.titles):
            anchor = rings.get(group.name) or dots[next(iter(group.members))]
            colour = colours.mixed(self._ink(group.colour), INK, 0.62)
            title = Text(group.label or "", anchor[:2], size * _TITLE, colour, bold=True)
            others = [rings[name] for name in overview.titles if rings.get(name, anchor) != anchor]
            yield from self._placed(title, anchor, placer, True, others)
        vertices = {each.name: each for each in self.scene.vertices}
        # Only the first are tried, or else minor ones would be named wherever there is a gap.
        more = int(self.figure.width * self.figure.height / size**2 / _ROOM_FOR_A_NAME)
        wanted = overview.labels[: overview.insisted + more * (self.style.labels == "all")]
        for rank, name in enumerate(wanted):
            vertex, insist = vertices[name], rank < overview.insisted
            if insist or (dots[name].radius >= _NAMED_FROM and not vertex.minor):
                colour = {"deleted": self._ink("deleted"), "alone": MUTED}.get(vertex.role, INK)
                own_size = size if insist else 0.88 * size
                label = Text(vertex.label or name, dots[name][:2], own_size, colour, names=name)
                yield from self._placed(label, dots[name], placer, insist)

    def _placed(
        self, text: Text, anchor: Circle, placer: Placer, insist: bool, avoid: Sequence[Circle] = ()
    ) -> Iterator[Shape]:
        width = self.measure(text.text, text.size, text.bold)
        if (found := placer.beside(anchor, width, text.size, insist, avoid)) is None:
            return
        box, ends = found
        if ends:
            yield from (Line(ends, PAPER, 1.5, 0.8), Line(ends, text.colour, 0.5))
        yield replace(text, place=(box.x, box.y))

    def caption(self, bottom: float) -> float:
        """Lines along the bottom. Gives the height that is left above them."""
        size, rows = 0.92 * self.style.font_size, [""]
        for word in self.overview.caption.split():
            longer = f"{rows[-1]} {word}".strip()
            if self.measure(longer, size, False) > self.figure.width - 2 * size and rows[-1]:
                rows.append(word)
            else:
                rows[-1] = longer
        for row in filter(None, reversed(rows)):
            bottom -= 1.35 * size
            place = self.style.font_size, bottom + 0.6 * size
            self.figure.layers["caption"].insert(0, Text(row, place, size, MUTED, flush=True))
        return bottom

    def legend(self, bottom: float) -> float:
        """Rows above the caption. Gives the height that is left above them."""
        size = self.style.font_size
        entries, row, left = [], 0, size
        for mark, text in (self.scene.legend or {}).items():
            width = self.measure(text, size, False) + 2.6 * size
            if left > size and left + width > self.figure.width:
                row, left = row + 1, size
            entries.append((mark, text, row, left))
            left += width
        top = bottom - 1.5 * size * (row + 1) * bool(entries)
        for mark, text, row, x in entries:
            y = top + 1.5 * size * (row + 0.5)
            caption = Text(text, (x + 1.4 * size * (mark != "heading"), y), size, INK, flush=True)
            self.figure.layers["legend"] += [*self._mark(mark, x, y, size), caption]
        return top

    def _mark(self, mark: str, x: float, y: float, size: float) -> Iterator[Shape]:
        lines = {
            "bundle": (colours.QUIET, 1.3),
            "removed": ("deleted", 0.7),
            "inserted": ("aside", 1.3),
        }
        if mark in lines:
            colour, width = lines[mark]
            yield Line(((x, y), (x + size, y)), self._ink(colour), width, dashed=mark == "removed")
        elif mark == "ghost":
            yield Dot(Circle(x + size / 2, y, 0.5 * size), None, MUTED, dashed=True)
        elif mark != "heading":
            kind = mark.removeprefix("hollow").removeprefix("minor").strip()
            vertex = Vertex("", (0, 0), colour=kind or colours.CLUSTERS[0])
            for role in "deleted", "alone", "permanent":
                vertex = Vertex("", (0, 0), role) if kind == role else vertex
            vertex = replace(vertex, hollow="hollow" in mark, minor="minor" in mark)
            radius = size * {"alone": 0.25, "deleted": 0.52}.get(kind, 0.42)
            yield self._dot(vertex, Circle(x + size / 2, y, radius))
