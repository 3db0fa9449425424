"""Places a figure's labels, so that none covers a vertex or another label.

canvas/placing.js does the same on the screen, where it has to follow the zoom.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from twoclub.drawing.scene import Circle

Point = tuple[float, float]

LINE_HEIGHT = 1.12
_CELL = 16.0
# Above comes first, because that is where the layout keeps room.
_SIDES = ((0, -1), (0, 1), (1, 0), (-1, 0), (0.7, -0.7), (-0.7, -0.7), (0.7, 0.7), (-0.7, 0.7))
_FAR_SIDES = (
    *_SIDES,
    *((a * x, b * y) for a, b in ((0.38, 0.92), (0.92, 0.38)) for x in (1, -1) for y in (-1, 1)),
)
_FARTHEST_STEPS = 22
_LEADER_STEP = 3.0


class Box(NamedTuple):
    """Its centre, and half its width and height."""

    x: float
    y: float
    across: float
    down: float

    def nearest_to(self, x: float, y: float) -> Point:
        """The point of the box that is nearest to this one."""
        return (
            min(max(x, self.x - self.across), self.x + self.across),
            min(max(y, self.y - self.down), self.y + self.down),
        )

    def meets(self, circle: Circle, margin: float) -> bool:
        """Whether the two are closer than the margin."""
        return math.dist(circle[:2], self.nearest_to(*circle[:2])) < circle.radius + margin


class Placer:
    """Labels are offered in order of importance, after all that they must keep clear of."""

    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._cells: dict[tuple[int, int], list[Circle | Box]] = defaultdict(list)

    def keep_clear(self, thing: Circle | Box) -> None:
        """No later label covers it."""
        box = thing if isinstance(thing, Box) else Box(*thing, thing.radius)
        for cell in _cells(box):
            self._cells[cell].append(thing)

    def beside(
        self, anchor: Circle, width: float, size: float, insist: bool, avoid: Sequence[Circle] = ()
    ) -> tuple[Box, list[Point]] | None:
        """A place at the anchor, and the ends of a line to it if ``insist`` has taken it far."""
        for step in range(_FARTHEST_STEPS if insist else 1):
            reach = anchor.radius + size * (0.1 + 0.55 * step)
            for dx, dy in _FAR_SIDES if step else _SIDES:
                across, down = width / 2, size * LINE_HEIGHT / 2
                x = anchor.x + dx * reach + math.copysign(across, dx) * (dx != 0)
                y = anchor.y + dy * reach + math.copysign(down, dy) * (dy != 0)
                box = Box(x, y, across, down)
                if not self._is_free(box, anchor, 0.24 * size):
                    continue
                steps = _leader_steps(anchor, box) if step else []
                if any(box.meets(x, 0.4 * size) for x in avoid) or any(map(self._on_label, steps)):
                    continue
                self.keep_clear(box)
                for point in steps:
                    self.keep_clear(point)
                return box, [each[:2] for each in steps[:1] + steps[-1:]]
        return None

    def _on_label(self, point: Circle) -> bool:
        near = self._cells.get((int(point.x // _CELL), int(point.y // _CELL)), ())
        return any(isinstance(thing, Box) and thing.meets(point, 0.5) for thing in near)

    def _is_free(self, box: Box, own: Circle, margin: float) -> bool:
        """Others stay farther off than its ``own`` vertex, so that it is plain whose name it is."""
        inside = box.across <= box.x <= self._width - box.across
        if not (inside and box.down <= box.y <= self._height - box.down):
            return False
        for cell in _cells(box._replace(across=box.across + margin, down=box.down + margin)):
            for thing in self._cells.get(cell, ()):
                if isinstance(thing, Box):
                    beside = abs(thing.x - box.x) >= thing.across + box.across + 1.5 * margin
                    if not beside and abs(thing.y - box.y) < thing.down + box.down:
                        return False
                elif thing != own and box.meets(thing, margin):
                    return False
        return True


def _leader_steps(anchor: Circle, box: Box) -> list[Circle]:
    """Points along the shortest line from the anchor's rim to the box."""
    x, y = box.nearest_to(*anchor[:2])
    length = math.dist((x, y), anchor[:2])
    count = math.ceil((length - anchor.radius) / _LEADER_STEP)
    shares = (
        (anchor.radius + (length - anchor.radius) * at / count) / length for at in range(count + 1)
    )
    return [
        Circle(anchor.x + (x - anchor.x) * share, anchor.y + (y - anchor.y) * share, 0)
        for share in shares
    ]


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    for column in range(int((box.x - box.across) // _CELL), int((box.x + box.across) // _CELL) + 1):
        for row in range(int((box.y - box.down) // _CELL), int((box.y + box.down) // _CELL) + 1):
            yield column, row
