"""The course as the plain data that course.js shows. types.d.ts describes it."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import State
from twoclub.core.workspace import Workspace
from twoclub.drawing import course_pictures, layout
from twoclub.drawing.describe import describe
from twoclub.drawing.scene import PALETTE
from twoclub.teaching import course, rulebook, samples
from twoclub.teaching.course import Fields
from twoclub.ui.player import lesson

HERE = Path(__file__).parent
_ABOUT = (
    "How do you cluster a network by deleting as few vertices as possible? Twelve short chapters "
    "lead from that question to the whole algorithm. Each has something to do and a check. Your "
    "progress stays in this browser."
)


def styles() -> str:
    """The course's style sheet."""
    return lesson.styles(lesson.FIGURES_SHEET, HERE / "course.css")


def offline_html(content: Fields) -> str:
    """One file that shows the content with no server behind it."""
    return lesson.offline_html(HERE / "offline.js", styles(), content)


def framed(key: str, title: str, about: str, chapters: list[Fields]) -> Fields:
    """Chapters as content. The browser keeps progress under ``key``."""
    shared = {"glossary": rulebook.glossary(), "palette": PALETTE}
    return {"key": key, "title": title, "about": about, "chapters": chapters, **shared}


@cache
def whole_course() -> Fields:
    """Every chapter, with its pictures drawn and its runs recorded."""
    chapters = [
        {**each, "screens": list(map(_screen, each["screens"]))} for each in course.chapters()
    ]
    return framed("course", "A course on 2-clubs", _ABOUT, chapters)


def board(workspace: Workspace, diameter: int, optimum: int | None) -> Fields:
    """A graph to solve by hand."""
    scene = describe(course_pictures.scene(workspace, {}))
    return {"scene": scene, "diameter": diameter, "optimum": optimum}


def _screen(spec: Mapping[str, Any]) -> Fields:
    screen = {key: spec[key] for key in ("title", "text", "topic") if key in spec}
    if "link" in spec:
        screen["links"] = [spec["link"]]
    if topic := spec.get("topic"):
        screen |= _paper() if topic == "paper" else _rule(topic, spec)
    if topic := spec.get("miss"):
        screen["title"] = f"Check: {rulebook.TITLES[topic].partition(':')[0]}"
        screen["figures"] = course_pictures.near_miss(topic)
    if "figures" in spec:
        screen["figures"] = list(map(course_pictures.figure, spec["figures"]))
    if "check" in spec:
        screen["check"] = course.shuffled(spec["check"])
    for kind, build in _ACTIVITIES.items():
        if kind in spec:
            screen[kind] = build(course.workspace_of(spec[kind]), spec[kind])
    return screen


def _rule(topic: str, spec: Mapping[str, Any]) -> Fields:
    entry, (miss, why) = rulebook.entry(topic), rulebook.near_miss(topic)
    parts = spec.get("text"), entry.statement, f"**Why it is safe.** {entry.safety}"
    return {
        "title": spec.get("title", rulebook.TITLES[topic]),
        "text": "\n\n".join(filter(None, parts)),
        "figures": course_pictures.example(topic)[-spec.get("pictures", 2) :],
        "example": {
            "topic": topic,
            "plain": course_pictures.demonstration(topic, rulebook.example(topic)),
            "miss": course_pictures.demonstration(topic, miss) | {"text": why},
        },
        "departure": entry.departure,
        "links": [_walkthrough(entry.example.sample, "Walk through it")],
    }


def _paper() -> Fields:
    departures = (f"**{title}.** {text}" for title, text in rulebook.departures().items())
    figures = samples.of_group(samples.FIGURES)
    return {
        "departure": "\n\n".join(departures),
        "links": [_walkthrough(sample.key, sample.title) for sample in figures],
    }


def _walkthrough(sample: str, text: str) -> Fields:
    return {"page": "Walkthrough", "graph": sample, "text": text}


def _board(workspace: Workspace, spec: Mapping[str, Any]) -> Fields:
    diameter = spec.get("diameter", 2)
    return board(workspace, diameter, course.optimum(workspace, diameter).cost)


def _pick(workspace: Workspace, _: Mapping[str, Any]) -> Fields:
    paths = restricted_p4s(State.of(workspace.question().instance))
    return board(workspace, 2, None) | {"needed": 1, "paths": list(paths)}


def _trial(workspace: Workspace, spec: Mapping[str, Any]) -> Fields:
    listed = {key: spec.get(key, "").split() for key in ("deleted", "clicks")}
    return board(workspace, 2, None) | listed | {"aside": "aside" in spec, "ending": spec["ending"]}


def _walk(workspace: Workspace, spec: Mapping[str, Any]) -> Fields:
    trace = course.run_of(workspace, spec)
    places = layout.positions(workspace.graph, workspace.positions)
    return {
        "lesson": lesson.lesson_data(trace, places, ""),
        "stops": course.stops_in(trace, spec.get("stops", ())),
        "tree": spec.get("tree", True),
    }


def _trees(workspace: Workspace, spec: Mapping[str, Any]) -> Fields:
    def run(*rules: int) -> Fields:
        return course.run_of(workspace, {"rules": rules, "bounds": []}).to_dict()

    return {"off": run(), "on": [(f"Rule {number}", run(number)) for number in spec["rules"]]}


_ACTIVITIES = {"board": _board, "pick": _pick, "trial": _trial, "walk": _walk, "trees": _trees}
