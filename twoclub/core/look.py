"""How the user wants a graph's results to look. It is saved with the graph."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from twoclub.core.errors import InputError

MOST_MEMBERS = 10**6


@dataclass(frozen=True)
class Look:
    """``colour_by`` and ``size_by`` are among the choices of ``drawing.attributes``.

    ``labels`` says of some vertices that they are always named, or never. By method, ``names``
    holds the names given to clusters, each under one of its members, and ``layouts`` the places
    after a drag. Clusters shows the ``problem``, and Compare the methods ``left`` and ``right``.
    """

    problem: str = "2cvd"
    left: str = "2cvd"
    right: str = "cvd"
    apart: bool = True
    attach: bool = False
    mark_ties: bool = True
    smallest: int = 1
    colour_by: str | None = None
    size_by: str | None = None
    labels: Mapping[str, bool] = field(default_factory=dict)
    names: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    layouts: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def fields(self) -> dict[str, Any]:
        """Plain data, without what is as usual."""
        usual = asdict(Look())
        return {name: value for name, value in vars(self).items() if value != usual[name]}

    @classmethod
    def from_fields(cls, saved: object) -> Look:
        """Unknown keys are ignored. Raises InputError if a known one has the wrong form."""
        if not isinstance(saved, dict):
            raise InputError("The project is damaged: its look is not an object.")
        known = {name: value for name, value in saved.items() if name in _FORMS}
        for name, value in known.items():
            if not _FORMS[name](value):
                raise InputError(
                    f"The project is damaged: {name!r} in its look has the wrong form."
                )
        return cls(**known)


def _maps_to(value: object, kind: type) -> bool:
    return isinstance(value, dict) and all(isinstance(each, kind) for each in value.values())


def _are_circles(value: object) -> bool:
    """By name, three numbers: the centre and the radius."""
    return isinstance(value, dict) and all(
        isinstance(circle, list)
        and len(circle) == 3
        and all(isinstance(each, int | float) and abs(each) < 1e9 for each in circle)
        and circle[2] > 0
        for circle in value.values()
    )


def _is_layout(value: object) -> bool:
    match value:
        case {"of": str(), "room": float(room), "dots": dots, "rings": rings}:
            return 0 < room < 1e9 and _are_circles(dots) and _are_circles(rings)
    return False


_FORMS: dict[str, Any] = {
    **dict.fromkeys(["problem", "left", "right"], lambda value: isinstance(value, str)),
    "apart": lambda value: isinstance(value, bool),
    "attach": lambda value: isinstance(value, bool),
    "mark_ties": lambda value: isinstance(value, bool),
    "smallest": lambda value: isinstance(value, int) and 1 <= value <= MOST_MEMBERS,
    "colour_by": lambda value: isinstance(value, str | None),
    "size_by": lambda value: isinstance(value, str | None),
    "labels": lambda value: _maps_to(value, bool),
    "names": lambda value: _maps_to(value, dict) and all(_maps_to(x, str) for x in value.values()),
    "layouts": lambda value: isinstance(value, dict) and all(map(_is_layout, value.values())),
}
