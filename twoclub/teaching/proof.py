"""The search with a student making the moves. What it ends with is a proof of the optimum.

Budgets rise from 0, as in ``branching.search``, and its steps are recorded in the same way. The
student does what takes a choice. Backtracking and raising the budget follow by themselves.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from twoclub.branching import Switches
from twoclub.branching.bounds import Bound
from twoclub.branching.events import Reporter
from twoclub.branching.paths import is_solved, restricted_p4s
from twoclub.branching.state import Change, Path, State, Witness
from twoclub.core.bitsets import mask_of, members
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.teaching import moves, narration
from twoclub.teaching.moves import RefusedError
from twoclub.teaching.phrases import TAGS
from twoclub.teaching.recorder import Recorder


@dataclass
class _Fork:
    """A restricted P4 that is branched on. ``trying`` is the vertex whose branch is open."""

    path: Path
    state: State
    untried: list[int]
    trying: int | None = None


class Proof(Reporter):
    """A move that is not valid raises RefusedError and changes nothing.

    ``solution`` is verified, and None until the proof is finished. Every smaller budget has failed,
    so the one that is being tried is ``proven``.
    """

    def __init__(self, question: Question) -> None:
        self.question = question
        self.solution: Solution | None = None
        self.recorder = Recorder(question.instance, Switches(), sys.maxsize, quizzed_steps=0)
        super().__init__(self.recorder)
        self.state = self._start = State.of(question.instance)
        self._forks: list[_Fork] = []
        self._shortfall = math.inf
        self._begin(0, None)

    @property
    def untried(self) -> list[int]:
        """The branches to choose from. While there are any, no rule or P4 can be picked."""
        return (
            [] if not self._forks or self._forks[-1].trying is not None else self._forks[-1].untried
        )

    def branch_on(self, picked: Sequence[int]) -> None:
        """Branch on the restricted P4 of these four vertices."""
        self._check_no_choice_is_due()
        path = moves.restricted_p4(self.state, picked)
        witness, fork = Witness(path=path), _Fork(path, self.state, [])
        self._tell("branch", self.state, witness=witness)
        for vertex in path:
            price, before = self.state.prices[vertex], self.state
            if price <= before.budget:
                fork.untried.append(vertex)
                continue
            keep = Change(permanent=1 << vertex & ~before.permanent)
            fork.state = self.state = before.after(keep)
            self._shortfall = min(self._shortfall, price - before.budget)
            reason = "heavy" if keep.permanent else "permanent"
            self._tell("skip", before, self.state, keep, witness, vertex=vertex, reason=reason)
            self._leave(False)
        self._forks.append(fork)
        if not fork.untried:
            self._fail(math.inf, witness=witness, reason="exhausted")

    def try_deleting(self, vertex: int) -> None:
        """Enter the branch of this vertex."""
        if vertex not in self.untried:
            offer = TAGS.of(mask_of(self.untried), "or")
            raise RefusedError(f"{TAGS[vertex]} has no branch to try here. Click {offer}.")
        fork, delete = self._forks[-1], Change(deleted=1 << vertex)
        fork.trying = vertex
        fork.untried.remove(vertex)
        child = fork.state.after(delete)
        self._tell("delete", fork.state, child, delete, Witness(path=fork.path), vertex=vertex)
        self._arrive(child)

    def use_rule(self, number: int, vertex: int) -> None:
        """Use the rule where this vertex is its witness."""
        self._check_no_choice_is_due()
        event = moves.rule_step(self.state, number, vertex)
        self._shortfall = min(self._shortfall, event.change.margin)
        if event.kind == "fail":
            self._fail(math.inf, witness=event.witness, reason=event.reason)
        else:
            self.recorder.step(event, self.proven)
            self._arrive(event.state)

    def give_up(self, fours: Sequence[Sequence[int]]) -> None:
        """Give the branch up, because breaking these restricted P4s costs more than the budget."""
        packed = moves.packing(self.state, [moves.restricted_p4(self.state, x) for x in fours])
        value, witness = sum(packed.values()), Witness(packing=packed)
        if value <= self.state.budget:
            raise RefusedError(f"The budget of {self.state.budget:,} could pay for these paths.")
        bound = Bound(value, 1, witness)
        self._fail(value - self.state.budget, witness=witness, bound=bound, reason="bound1")

    def _check_no_choice_is_due(self) -> None:
        if self.untried:
            raise RefusedError(f"First try a branch: {TAGS.of(mask_of(self.untried), 'or')}.")

    def _begin(self, budget: int, failed: int | None) -> None:
        self.proven, self._shortfall = budget, math.inf
        attempt = self._start.focus(self._start.alive, budget)
        self._tell("budget", self._start, attempt, failed=failed)
        self._arrive(attempt)

    def _arrive(self, state: State) -> None:
        self.state = state
        if state.budget < 0:
            self._fail(-state.budget, reason="budget")
        elif is_solved(state):
            self._tell("solved", state)
            self._finish(Outcome(frozenset(members(state.deleted)), self.proven))
        elif state.budget == 0:
            path = next(restricted_p4s(state))
            cheapest = min(state.prices[vertex] for vertex in path)
            self._fail(cheapest, witness=Witness(path=path), reason="budget")

    def _fail(self, shortfall: float, **details: Any) -> None:
        """The failure would stand under any raise of the budget below ``shortfall``."""
        self._tell("fail", self.state, **details)
        self._shortfall = min(self._shortfall, shortfall)
        self._leave(False)
        if self._forks and self._forks[-1].trying is None:
            self._forks.pop()
        if self._forks:
            self._backtrack(self._forks[-1])
        elif self.proven + self._shortfall > self._start.weight(self._start.alive):
            self._finish(Outcome(None, self.proven, infeasible=True))
        else:
            self._begin(self.proven + int(self._shortfall), self.proven)

    def _backtrack(self, fork: _Fork) -> None:
        vertex, fork.trying, witness = fork.trying, None, Witness(path=fork.path)
        assert vertex is not None
        before, keep = fork.state, Change(permanent=1 << vertex)
        fork.state = self.state = before.after(keep)
        self._tell("backtrack", before, self.state, keep, witness, vertex=vertex)
        if not fork.untried:
            self._fail(math.inf, witness=witness, reason="exhausted")

    def _finish(self, outcome: Outcome) -> None:
        solution = self.solution = self.question.answer(outcome, 0.0)
        deleted, recorder = sorted(outcome.deleted or ()), self.recorder
        while recorder.open_nodes:
            recorder.leave(not outcome.infeasible)
        self._forks.clear()
        told = narration.closing(solution.status, solution, [TAGS[x] for x in deleted], None)
        if deleted:
            told = told._replace(text=f"{told.text} Your tree is the proof.")
        cost, base = solution.cost or 0, {"base": 0} if outcome.infeasible else {}
        recorder.add(
            "end", told, vertices=deleted, budget=None, cost=cost, proven=self.proven, **base
        )
        recorder.finish()
