"""The glossary, and the entry of each rule and bound under its topic, such as "rule-3"."""

from __future__ import annotations

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from twoclub.teaching import samples
from twoclub.teaching.examples import Setup
from twoclub.teaching.rules import RULE_WORDS, rule_title
from twoclub.teaching.rules.words import Entry, Example, NearMiss
from twoclub.teaching.terms import BOUND_NAMES

TITLES = {
    **{f"rule-{number}": rule_title(number) for number in RULE_WORDS},
    **{f"bound-{number}": f"Bound {number}: {name}" for number, name in BOUND_NAMES.items()},
}


def glossary() -> list[dict[str, Any]]:
    """Each ``term`` with its ``pattern``, its ``text``, and whether it is ``introduced``."""
    return [{"term": term, **fields} for term, fields in _book()["glossary"].items()]


def entry(topic: str) -> Entry:
    """The text for one of ``TITLES``."""
    kind, _, number = topic.partition("-")
    if kind == "rule":
        return RULE_WORDS[int(number)]
    page = _book()[topic]
    positions = {"example": Example(**page["example"]), "miss": NearMiss(**page["miss"])}
    return Entry(name=BOUND_NAMES[int(number)], **page | positions)


def departures() -> dict[str, str]:
    """By title, every way in which the algorithm differs from the printed paper."""
    texts = {title: entry(topic).departure for topic, title in TITLES.items()}
    differing = {title: text for title, text in texts.items() if text}
    return {"Branching": _book()["branching"]["departure"], **differing}


def example(topic: str) -> Setup:
    """A position in which the rule fires, or the bound cuts off."""
    spec = entry(topic).example
    graph = samples.load(spec.sample)
    permanent = frozenset(name for name, fixed in graph.nodes(data="permanent") if fixed)
    return Setup(graph, permanent, frozenset(spec.deleted), spec.budget)


def near_miss(topic: str) -> tuple[Setup, str]:
    """The example with one small change that stops the rule, and a sentence on why it does."""
    miss, setup = entry(topic).miss, example(topic)
    if edge := miss.toggle:
        (setup.graph.remove_edge if setup.graph.has_edge(*edge) else setup.graph.add_edge)(*edge)
    budget = setup.budget if miss.budget is None else miss.budget
    return replace(setup, permanent=setup.permanent - {miss.free}, budget=budget), miss.text


@cache
def _book() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
