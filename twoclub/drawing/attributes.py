"""The vertex attributes that came with a graph, as groups, colours and sizes."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Hashable, Mapping
from statistics import median
from typing import NamedTuple

import networkx as nx

from twoclub.drawing import colours

SMALLEST = 0.22  # the radius for the least value, as a share of that for the greatest
_MOST_CATEGORIES = 45
_STEPS_IN_LEGEND = 5
_DEGREE = "degree"
_GROUP_WORDS = {"group", "class", "cluster", "community", "module", "block", "partition", "gt"}
_GROUP_WORDS |= {"category", "type", "kind", "team", "club", "party", "faction", "department"}
_COUNT_WORDS = {"count", "counts", "n", "num", "total", "degree", "size", "weight", "score", "age"}
_SKEWED = 30  # if the greatest is so many times the median, the scale is logarithmic


class Colouring(NamedTuple):
    """A colour for each vertex that has one, and a scene's legend for them."""

    colours: Mapping[str, str]
    legend: Mapping[str, str]


def names(graph: nx.Graph) -> list[str]:
    """The attributes other than positions."""
    found = {str(name) for _, data in graph.nodes(data=True) for name in data}
    return sorted(found - {"x", "y"})


def groupings(graph: nx.Graph, colour_by: str | None = None) -> tuple[list[str], str | None]:
    """The attributes that may be groups, and the one to start from, if any is sure to be.

    That is the one whose groups give the colours, or else the fullest that is text or is called a
    grouping. Other whole numbers may as well be counts, so they are only offered.
    """
    found = {name: values(graph, name) for name in names(graph)}
    likely = [name for name in found if _are_categories(found[name]) and not _is_count(graph, name)]
    likely.sort(key=lambda name: -len(found[name]))
    sure = [x for x in likely if _words(x) & _GROUP_WORDS or not _numbers(graph, f"scale {x}")]
    if colour_by and colour_by.startswith("groups ") and _title(colour_by) in found:
        sure.insert(0, _title(colour_by))
    return list(dict.fromkeys([*sure, *likely])), next(iter(sure), None)


def _is_count(graph: nx.Graph, attribute: str) -> bool:
    numbers, words = _numbers(graph, f"scale {attribute}"), _words(attribute)
    return bool(numbers) and (bool(words & _COUNT_WORDS) or numbers == _numbers(graph, _DEGREE))


def _words(attribute: str) -> set[str]:
    return {word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", attribute)}


def _are_categories(by_vertex: Mapping[str, Hashable]) -> bool:
    kinds = set(by_vertex.values())
    if any(isinstance(value, float) and value % 1 for value in kinds):
        return False
    is_text = any(isinstance(value, str) for value in kinds)
    return 1 < len(kinds) <= len(by_vertex) / 2 and (is_text or len(kinds) <= _MOST_CATEGORIES)


def values(graph: nx.Graph, attribute: str) -> dict[str, Hashable]:
    """The attribute's value for each vertex that has one."""
    return {
        name: value if isinstance(value, Hashable) else str(value)
        for name, value in graph.nodes(data=attribute)
        if value not in (None, "") and not (isinstance(value, float) and math.isnan(value))
    }


def size_choices(graph: nx.Graph) -> dict[str, str]:
    """What vertices can be sized by, with a title for each."""
    numeric = (name for name in names(graph) if _numbers(graph, f"scale {name}"))
    return {_DEGREE: "Number of edges", **{f"scale {name}": name for name in numeric}}


def colour_choices(graph: nx.Graph) -> dict[str, str]:
    """What vertices can be coloured by. Whole numbers are offered as amounts and as groups."""
    scales, choices = size_choices(graph), {}
    for name in names(graph):
        scale, groups = f"scale {name}", f"groups {name}"
        if scale not in scales:
            choices[groups] = name
        elif _are_categories(values(graph, name)):
            choices |= {scale: f"{name}, on a scale", groups: f"{name}, as groups"}
        else:
            choices[scale] = name
    return {**choices, _DEGREE: scales[_DEGREE]}


def sizing(graph: nx.Graph, choice: str | None) -> tuple[dict[str, float], str] | None:
    """Radii up to 1, whose areas grow evenly with the values, and what they show."""
    if choice is None or not (numbers := _numbers(graph, choice)):
        return None
    low, high = min(numbers.values()), max(numbers.values())
    shares = {name: (value - low) / (high - low or 1) for name, value in numbers.items()}
    radii = {
        name: math.hypot(SMALLEST, math.sqrt(share * (1 - SMALLEST**2)))
        for name, share in shares.items()
    }
    return radii, f"{_title(choice)}, from {low:,.6g} to {high:,.6g}"


def colouring(graph: nx.Graph, choice: str | None) -> Colouring | None:
    """None if there is no choice, or the graph has no values for it."""
    if choice is None:
        return None
    if choice.startswith("groups "):
        found = _as_groups(values(graph, _title(choice)))
    else:
        found = _on_a_scale(_numbers(graph, choice))
    if not found.colours:
        return None
    unknown = {colours.UNKNOWN: "no value"} if len(found.colours) < len(graph) else {}
    return found._replace(legend={"heading": f"{_title(choice)}:", **found.legend, **unknown})


def _title(choice: str) -> str:
    return "the number of edges" if choice == _DEGREE else choice.partition(" ")[2]


def _numbers(graph: nx.Graph, choice: str) -> dict[str, float]:
    """Empty unless all the values are finite numbers."""
    found = dict(graph.degree) if choice == _DEGREE else values(graph, _title(choice))
    numbers = {
        name: float(value)
        for name, value in found.items()
        if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300
    }
    return numbers if len(numbers) == len(found) else {}


def _as_groups(by_vertex: Mapping[str, Hashable]) -> Colouring:
    """The commonest values get a colour each."""
    counts = Counter(by_vertex.values())
    colour_of = dict(zip((x for x, _ in counts.most_common()), colours.GROUPS, strict=False))
    legend = {colour: str(value)[:40] for value, colour in colour_of.items()}
    if others := len(counts) - len(colour_of):
        legend[colours.QUIET] = f"{others:,} other value{'s' * (others > 1)}"
    painted = {name: colour_of.get(value, colours.QUIET) for name, value in by_vertex.items()}
    return Colouring(painted, legend)


def _on_a_scale(numbers: Mapping[str, float]) -> Colouring:
    if not numbers:
        return Colouring({}, {})
    low, high = min(numbers.values()), max(numbers.values())
    skewed = low > 0 and high > _SKEWED * median(numbers.values())

    def share(value: float) -> float:
        return math.log(value / low, high / low) if skewed else (value - low) / (high - low or 1)

    parts = (at / (_STEPS_IN_LEGEND - 1) for at in range(_STEPS_IN_LEGEND))
    steps = [low * (high / low) ** part if skewed else low + (high - low) * part for part in parts]
    if not any(value % 1 for value in numbers.values()):
        steps = [round(step) for step in steps]
    legend = {
        colours.on_scale(min(1, share(step))): f"{step:,.4g}" if abs(step) < 1e4 else f"{step:,.0f}"
        for step in steps
    }
    return Colouring({name: colours.on_scale(share(x)) for name, x in numbers.items()}, legend)
