"""Turns a student's clicks on vertices into the moves of a proof."""

from __future__ import annotations

from collections.abc import Callable

from twoclub.branching.state import Path
from twoclub.core.bitsets import mask_of
from twoclub.core.question import Question
from twoclub.teaching import moves
from twoclub.teaching.moves import RefusedError
from twoclub.teaching.phrases import TAGS
from twoclub.teaching.proof import Proof
from twoclub.teaching.rules import RULE_WORDS, rule_title

BRANCH, GIVE_UP = "branch", "give up"
TOOLS = {BRANCH: "Branch", GIVE_UP: "Give up this branch"} | {
    str(number): rule_title(number) for number in RULE_WORDS
}

_Move = Callable[[Proof], None]


class ProofByClicks:
    """``tool`` says what a click is for. ``refusal`` says why the last one did not count."""

    def __init__(self, question: Question) -> None:
        self.proof = Proof(question)
        self.tool, self.refusal, self.first_new_step = BRANCH, "", 0
        self.picked: list[int] = []
        self._paths: list[Path] = []
        self._moves: list[_Move] = []

    @property
    def can_undo(self) -> bool:
        return bool(self.picked or self._paths or self._moves)

    def packing(self) -> dict[Path, float]:
        """The paths that have been collected for giving up."""
        return moves.packing(self.proof.state, self._paths)

    def prompt(self) -> str:
        """What to click next, with tags in place of names."""
        proof, so_far = self.proof, f" ({len(self.picked)} of 4 picked)" * bool(self.picked)
        if proof.solution is not None:
            return "Your proof is complete. Click a node of your tree to look back at it."
        if self.tool == GIVE_UP:
            return (
                "Click restricted P4s that share no vertex, until they cost more than the budget "
                f"of {proof.state.budget:,}. So far they cost {sum(self.packing().values()):,}"
                f"{so_far}."
            )
        if proof.untried:
            return f"Click the vertex to try deleting: {TAGS.of(mask_of(proof.untried), 'or')}."
        if self.tool == BRANCH:
            return f"Click the four vertices of a restricted P4 to branch on{so_far}."
        return f"For Rule {self.tool}, click {RULE_WORDS[int(self.tool)].witness}."

    def choose(self, tool: str) -> None:
        """Begin another kind of move."""
        if tool in TOOLS:
            self.tool, self.refusal, self.picked, self._paths = tool, "", [], []

    def click(self, vertex: int) -> None:
        self.refusal = ""
        if self.proof.solution is not None:
            return
        try:
            if self.tool != GIVE_UP and self.proof.untried:
                self._make(lambda proof: proof.try_deleting(vertex))
            elif self.tool in (BRANCH, GIVE_UP):
                self._pick(vertex)
            else:
                number = int(self.tool)
                self._make(lambda proof: proof.use_rule(number, vertex))
        except RefusedError as refusal:
            self.refusal = str(refusal)

    def undo(self) -> None:
        """Take back what has been picked, or else the last path, or else the last move."""
        self.refusal = ""
        if self.picked:
            self.picked = []
        elif self._paths:
            self._paths.pop()
        elif self._moves:
            kept, self._moves = self._moves[:-1], []
            self.proof, self.first_new_step = Proof(self.proof.question), 0
            for move in kept:
                self._make(move)
            self.choose(BRANCH)

    def _pick(self, vertex: int) -> None:
        state = self.proof.state
        moves.check_present(state, vertex)
        (self.picked.remove if vertex in self.picked else self.picked.append)(vertex)
        if len(self.picked) < 4:
            return
        four, self.picked = self.picked, []
        if self.tool == BRANCH:
            self._make(lambda proof: proof.branch_on(four))
            return
        paths = [*self._paths, moves.restricted_p4(state, four)]
        if sum(moves.packing(state, paths).values()) > state.budget:
            self._make(lambda proof: proof.give_up(paths))
        else:
            self._paths = paths

    def _make(self, move: _Move) -> None:
        first = len(self.proof.recorder.steps)
        move(self.proof)
        self._moves.append(move)
        self.first_new_step = first
        self.choose(BRANCH)
