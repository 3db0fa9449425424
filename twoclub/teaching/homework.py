"""Seeded sets of tasks, one for each student. Each task has a graph of its own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from twoclub.branching.bounds import packing_bound
from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import State
from twoclub.core.solution import Solution
from twoclub.core.workspace import Workspace
from twoclub.teaching import course, moves, narration, puzzles
from twoclub.teaching.phrases import TAGS, Names, listing
from twoclub.teaching.rules import RULE_WORDS, rule_title

MOST_STUDENTS = 300
_PUZZLES_PER_LEVEL = 999_999
# A seed must give the same sets in every release, so a new rule does not join these.
_RULES_ASKED = 2, 3, 6
_BUDGET = 1  # with more, Rule 2 rarely applies in a small puzzle


@dataclass(frozen=True)
class Task:
    """``puzzle`` is the key that opens the graph in the app."""

    puzzle: str
    workspace: Workspace
    solution: Solution


@dataclass(frozen=True)
class Exercise:
    """A task other than solving. ``facts`` let a file check it, and ``example`` is a right answer.

    ``kind`` is "pick" for restricted P4s that share no vertex, or "witness" for a rule's witness.
    """

    topic: str
    kind: str
    text: str
    workspace: Workspace
    facts: dict[str, Any]
    example: str


def tasks_for(seed: int, student: int, levels: Sequence[str]) -> list[Task]:
    """One for each level. They depend on nothing else, so a class can grow later."""
    tasks = []
    for level in levels:
        key = next(_keys(Random(f"{seed} {student} {level}"), level))
        workspace = course.workspace_of({"sample": key})
        tasks.append(Task(key, workspace, course.optimum(workspace, 2)))
    return tasks


def exercises_for(seed: int, student: int) -> tuple[Exercise, Exercise, Exercise]:
    """To find a restricted P4, a rule's witness, and a packing."""
    chance = Random(f"{seed} {student} exercises")
    rule = _RULES_ASKED[int(chance.random() * len(_RULES_ASKED))]
    graphs = (course.workspace_of({"sample": key}) for key in _keys(chance, "easy"))
    find = "Find a restricted P4: a path of four vertices whose ends are three steps apart."
    prove = (
        "Prove that at least 2 vertices must be deleted: "
        "find 2 restricted P4s that share no vertex."
    )
    return (
        next(filter(None, (_paths("a restricted P4", find, each, 1) for each in graphs))),
        next(filter(None, (_witness(rule, each) for each in graphs))),
        next(filter(None, (_paths("a lower bound", prove, each, 2) for each in graphs))),
    )


def _keys(chance: Random, level: str) -> Iterator[str]:
    while True:
        yield puzzles.key_of(level, 1 + int(chance.random() * _PUZZLES_PER_LEVEL))


def _paths(topic: str, text: str, workspace: Workspace, needed: int) -> Exercise | None:
    instance = workspace.question().instance
    state = State.of(instance)
    packed = list(packing_bound(state).witness.packing)[:needed]
    facts = {"needed": needed, "paths": list(restricted_p4s(state))}
    example = listing(map(Names(instance.names).path, packed))
    return (
        Exercise(topic, "pick", text, workspace, facts, example) if len(packed) == needed else None
    )


def _witness(rule: int, workspace: Workspace) -> Exercise | None:
    instance = workspace.question().instance
    state, verdicts = State.of(instance, _BUDGET), []
    for vertex in range(len(instance)):
        try:
            step = moves.rule_step(state, rule, vertex)
        except moves.RefusedError as refusal:
            verdicts.append({"right": False, "text": str(refusal)})
            continue
        if rule == 6 and step.witness.centre != vertex:
            text = f"{TAGS[vertex]} is in the 2-club. On which vertex does that hang?"
            verdicts.append({"right": False, "text": text})
        else:
            verdicts.append({"right": True, "text": narration.tell(step, TAGS).text})
    right = [
        str(name) for name, each in zip(instance.names, verdicts, strict=True) if each["right"]
    ]
    budget = f"The budget is {_BUDGET}. " if rule == 2 else ""
    text = f"{budget}{rule_title(rule)}. It applies here. Find {RULE_WORDS[rule].witness}."
    facts = {"verdicts": verdicts}
    example = ", ".join(right)
    return Exercise(f"Rule {rule}", "witness", text, workspace, facts, example) if right else None
