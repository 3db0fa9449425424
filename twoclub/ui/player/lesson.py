"""A walkthrough or a picture as one HTML file that plays offline. Nothing here loads Streamlit."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING, Any

from twoclub.branching.catalogue import RULES
from twoclub.core.errors import InputError
from twoclub.core.look import Look
from twoclub.core.workspace import Notes
from twoclub.drawing.describe import describe
from twoclub.drawing.scene import MAX_EDGES, MAX_VERTICES, PALETTE, Edge, Scene, Vertex
from twoclub.teaching import rulebook
from twoclub.teaching.rules import RULE_WORDS
from twoclub.ui.canvas import bundle

if TYPE_CHECKING:
    from twoclub.teaching.trace import Trace

_HERE = Path(__file__).parent
FIGURES_SHEET = _HERE / "figures.css"
_SMALL = 40
_SHEETS = ("player.css", "panels.css", "tree.css", "controls.css", "branches.css", "small.css")


def lesson_html(
    trace: Trace,
    positions: Mapping[str, tuple[float, float]],
    title: str,
    about: str = "",
    notes: Notes | None = None,
) -> str:
    """The file's text. ``about`` tells the learner what to look for."""
    return _filled(shell(), {**lesson_data(trace, positions, title, about), "notes": notes or {}})


def lesson_data(
    trace: Trace, positions: Mapping[str, tuple[float, float]], title: str, about: str = ""
) -> dict[str, Any]:
    """All that the player needs."""
    recorded = trace.to_dict()
    names, pairs = recorded["graph"]["vertices"], recorded["graph"]["edges"]
    if len(names) > MAX_VERTICES or len(pairs) > MAX_EDGES:
        raise InputError(
            f"A lesson can draw at most {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges; "
            f"this graph has {len(names):,} and {len(pairs):,}."
        )
    edges = [(names[one], names[other]) for one, other in pairs]
    around = setting("lesson", names, edges, positions, title, about)
    return {
        "trace": recorded,
        **around,
        "answer": answer(recorded["graph"], recorded["solution"], positions),
    }


def answer(
    graph: Mapping[str, Any],
    solution: Mapping[str, Any] | None,
    positions: Mapping[str, tuple[float, float]],
) -> dict[str, Any] | None:
    """The picture with which a walkthrough ends, from those two fields of its trace."""
    from twoclub.drawing import whole  # loads SciPy

    if solution is None or solution["cost"] is None:
        return None
    # A small graph stays as the reader has come to know it.
    look = Look(apart=len(graph["vertices"]) > _SMALL)
    return describe(whole.of_trace(graph, solution["clusters"], look, dict(positions)))


def setting(
    scene_id: str,
    names: Sequence[str],
    edges: Iterable[tuple[str, str]],
    positions: Mapping[str, tuple[float, float]],
    title: str,
    about: str,
) -> dict[str, Any]:
    """What the player needs besides the trace. ``names`` are in the trace's order."""
    vertices = [Vertex(name, positions[name]) for name in names]
    scene = Scene(scene_id, vertices, [Edge(one, other) for one, other in edges])
    return {
        "scene": describe(scene),
        "title": title,
        "about": about,
        "palette": PALETTE,
        "rules": {number: _rule_facts(number) for number in RULES},
        "glossary": rulebook.glossary(),
    }


def _rule_facts(number: int) -> dict[str, Any]:
    words = RULE_WORDS[number]
    return {
        "summary": words.summary,
        "drawing": words.drawing,
        "needs_permanence": RULES[number].needs_permanence,
    }


def styles(*more: Path) -> str:
    """The player's style sheet, followed by these."""
    return bundle.styles(*(_HERE / name for name in _SHEETS), *more)


def picture_html(scene: Scene) -> str:
    """The text of a file that holds only the picture."""
    folder = _HERE.with_name("canvas")
    sheet = bundle.styles(folder / "alone.css")
    return offline_html(folder / "alone.js", sheet, {"scene": describe(scene)})


def offline_html(entry: Path, sheet: str, data: Mapping[str, Any]) -> str:
    """The text of a file that runs the script on the data."""
    return _filled(_shell(entry, sheet), data)


def shell() -> tuple[str, str]:
    """The text of a lesson file before and after its data."""
    return _shell(_HERE / "standalone.js", styles())


@cache
def _shell(entry: Path, sheet: str) -> tuple[str, str]:
    head, tail = (_HERE / "lesson.html").read_text(encoding="utf-8").split("$lesson")
    script = bundle.script(entry)
    return Template(head).substitute(styles=sheet), Template(tail).substitute(script=script)


def _filled(around: tuple[str, str], data: Mapping[str, Any]) -> str:
    # With no "<" in the data, no name can end the script element.
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c").join(around)
