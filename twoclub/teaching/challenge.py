"""Hints for the Challenge, from the position that a student has made."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from twoclub.branching.paths import restricted_p4s
from twoclub.branching.state import Change, Path, State
from twoclub.core.bitsets import mask_of, members
from twoclub.core.control import Control
from twoclub.core.counting import counted
from twoclub.core.instance import Instance
from twoclub.core.question import Question
from twoclub.core.solution import Outcome
from twoclub.solvers import solve_instance
from twoclub.teaching.phrases import Names


@dataclass(frozen=True)
class Position:
    """An instance with the learner's deletions."""

    instance: Instance
    deleted: frozenset[int] = frozenset()

    @cached_property
    def state(self) -> State:
        return State.of(self.instance).after(Change(deleted=mask_of(self.deleted)))

    @property
    def cost(self) -> int:
        return self.instance.cost(self.deleted)

    @property
    def solved(self) -> bool:
        return not self.state.layers

    @cached_property
    def load(self) -> Counter[int]:
        """How many restricted P4s each vertex lies on; those on none are left out."""
        adjacency = self.state.adjacency
        load: Counter[int] = Counter()
        # Each path is met from both ends, which between them cover its four vertices.
        for s, (first, second, third) in self.state.layers.items():
            for u in members(second):
                paths = (adjacency[u] & first).bit_count() * (adjacency[u] & third).bit_count()
                load[s] += paths
                load[u] += paths
        return load

    def paths(self) -> Iterator[Path]:
        return restricted_p4s(self.state)


@dataclass(frozen=True)
class Hint:
    """The ``nudge`` comes first and points at ``path``, if any; the ``answer`` names ``vertex``."""

    nudge: str
    answer: str
    vertex: int | None = None
    path: Path | None = None


def hint(question: Question, deleted: frozenset[int], control: Control) -> Hint:
    """The next move towards the optimal solution that shares most with the learner's deletions."""
    position, names = Position(question.instance, deleted), Names(question.instance.names)
    target, proven = _closest_optimum(question, deleted, control)
    best = "optimal solution" if proven else "solution as good as the best found"
    if target is None:
        text = (
            "The permanent vertices allow no solution." if proven else "No hint was found in time."
        )
        return Hint(text, text)
    if position.solved and position.cost <= question.instance.cost(target):
        text = "Nothing to improve: this is optimal." if proven else "Nothing better was found."
        return Hint(text, text)
    if wrong := deleted - target:
        vertex = min(wrong)
        verdict = "No optimal solution makes" if proven else "The best solution found does not make"
        some = counted(len(wrong), "vertex", "vertices")
        return Hint(
            f"{verdict} all of your deletions. Put {some} back.",
            f"Restore {names[vertex]}: the nearest {best} keeps it.",
            vertex,
        )
    vertex = max(sorted(target - deleted), key=position.load.__getitem__)
    path = next(path for path in position.paths() if vertex in path)
    paths = counted(position.load[vertex], "restricted P4")
    start = "You are on track. " if deleted else ""
    return Hint(
        f"{start}Look at {names.path(path)}: one of these four is a good next deletion.",
        f"Delete {names[vertex]}. It lies on {paths}, and "
        f"some {best} deletes it{' along with yours' if deleted else ''}.",
        vertex,
        path,
    )


def _closest_optimum(
    question: Question, deleted: frozenset[int], control: Control
) -> tuple[frozenset[int] | None, bool]:
    """The solution, and whether it is proven to be the closest optimum (or there is none)."""
    instance = question.instance
    # All the discounts together are worth less than one unit of real weight.
    scale = len(deleted) + 1
    weights = tuple(scale * w - (vertex in deleted) for vertex, w in enumerate(instance.weights))
    biased = replace(instance, weights=weights)
    outcome = solve_instance(biased, "2cvd", "auto", control)
    if outcome.deleted is None:
        return None, outcome.infeasible
    question.answer(Outcome(outcome.deleted), control.elapsed())
    return outcome.deleted, biased.cost(outcome.deleted) == outcome.lower_bound
