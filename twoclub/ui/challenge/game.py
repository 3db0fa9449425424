"""One tab's game on the Challenge page: the learner's moves, and the picture of them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import islice
from typing import cast

from twoclub.branching.state import Path
from twoclub.core.question import Question
from twoclub.core.workspace import Workspace
from twoclub.drawing import layout
from twoclub.drawing.scene import Edge, Event, Group, Role, Scene, Vertex, cluster_colour
from twoclub.drawing.scene import Path as Band
from twoclub.teaching import samples
from twoclub.teaching.challenge import Board
from twoclub.teaching.phrases import Names
from twoclub.teaching.terms import role_letters
from twoclub.ui.shell import session
from twoclub.ui.shell.state import ForGraph
from twoclub.ui.shell.text import counted

# Past this, listing the restricted P4s after every click is no longer instant.
MAX_VERTICES = 500
# How many of the remaining restricted P4s the learner can page through.
LISTED_PATHS = 500
_LEGEND = {
    "p4": "in the P4",
    "deleted": "deleted",
    cluster_colour(0): "coloured: a finished 2-club",
}


@dataclass
class Game:
    """``hint_stage`` is 0 without a hint, 1 for its nudge and 2 for its answer.

    A ``puzzle`` has a graph of its own, with its places, which no other page sees.
    """

    fingerprint: str
    question: Question
    board: Board
    puzzle: Workspace | None = None
    history: list[Board] = field(default_factory=list)
    remark: str = ""
    promoted: Path | None = None
    shown: int = 0
    hint_stage: int = 0
    hints_used: int = 0

    @property
    def names(self) -> Names:
        return Names(self.board.instance.names)

    def handle(self, event: Event) -> None:
        """A click deletes or restores a vertex."""
        names = self.board.instance.names
        if event.kind == "drag" and self.puzzle is not None:
            self.puzzle = replace(self.puzzle, positions=self.puzzle.positions | event.positions)
        elif event.kind == "drag":
            session.move(event.positions)
        elif event.kind == "vertex" and event.name in names:
            self.play(self.board.deleted ^ {names.index(event.name)})

    def play(self, deleted: frozenset[int]) -> None:
        """Move to these deletions, unless one is permanent."""
        old = self.board
        if fixed := deleted & old.instance.permanent:
            self.remark = f"{self.names[min(fixed)]} is permanent and cannot be deleted."
            return
        self.history.append(Board(old.instance, old.deleted))
        self._show(deleted)
        if len(fresh := deleted - old.deleted) == 1 and (path := self.board.promoted(min(fresh))):
            self.promoted = path
            self.remark = (
                f"Deleting {self.names[min(fresh)]} leaves {self.names[path[0]]} and "
                f"{self.names[path[3]]} with no common neighbour: a new restricted P4."
            )

    def undo(self) -> None:
        if self.history:
            self._show(self.history.pop().deleted)

    def turn(self, by: int) -> None:
        """Show another of the remaining restricted P4s."""
        self.shown, self.hint_stage = self.shown + by, 0

    def ask_hint(self) -> None:
        self.hints_used += self.hint_stage == 0
        self.hint_stage = min(2, self.hint_stage + 1)

    def listed_paths(self) -> list[Path]:
        """The remaining restricted P4s, starting with one that the last move promoted."""
        first = [] if self.promoted is None else [self.promoted]
        others = (path for path in self.board.paths() if path != self.promoted)
        return [*first, *islice(others, LISTED_PATHS - len(first))]

    def scene(self, path: Path | None, pointed_at: int | None) -> Scene:
        """The board, with one restricted P4 lettered and the finished 2-clubs in colour."""
        board, positions = self.board, self.puzzle.positions if self.puzzle else session.positions()
        names = cast("tuple[str, ...]", board.instance.names)
        letters = dict(zip(path or (), role_letters(names), strict=False))
        clubs = board.clubs()
        colours = {vertex: cluster_colour(at) for at, club in enumerate(clubs) for vertex in club}
        vertices = [
            Vertex(
                name,
                positions[name],
                self._role(vertex),
                colour=colours.get(vertex),
                badge=letters.get(vertex),
                weight=board.instance.weights[vertex],
                tooltip=self._tooltip(vertex),
                highlighted=vertex in letters,
            )
            for vertex, name in enumerate(names)
        ]
        return Scene(
            self.fingerprint,
            vertices,
            [Edge(*edge) for edge in self.question.graph.edges if edge[0] != edge[1]],
            [
                Group(str(at), [names[vertex] for vertex in club], cluster_colour(at), label="")
                for at, club in enumerate(clubs)
            ],
            [Band([names[vertex] for vertex in path])] if path else [],
            selection=[] if pointed_at is None else [names[pointed_at]],
            legend=_LEGEND | ({"permanent": "permanent"} if board.instance.permanent else {}),
        )

    def _show(self, deleted: frozenset[int]) -> None:
        self.board = Board(self.board.instance, deleted)
        self.remark, self.promoted, self.shown, self.hint_stage = "", None, 0, 0

    def _role(self, vertex: int) -> Role:
        if vertex in self.board.deleted:
            return "deleted"
        return "permanent" if vertex in self.board.instance.permanent else "plain"

    def _tooltip(self, vertex: int) -> str:
        if vertex in self.board.deleted:
            return "Click to restore"
        return f"On {counted(self.board.load[vertex], 'restricted P4')}"


@dataclass
class Playing(ForGraph):
    """``puzzle`` is the one that is played in place of the tab's graph."""

    game: Game | None = None
    puzzle: Workspace | None = None


def choose_puzzle(key: str | None) -> None:
    """None leads back to the tab's graph."""
    playing = Playing.here()
    if key is None:
        playing.puzzle = None
    elif playing.puzzle is None or playing.puzzle.sample != key:
        graph = samples.load(key)
        puzzle = Workspace.from_attributes(graph, graph.name, sample=key)
        playing.puzzle = replace(puzzle, positions=layout.positions(graph, puzzle.positions))


def workspace() -> Workspace:
    """What is played on."""
    return Playing.here().puzzle or session.current()


def current() -> Game:
    """It starts afresh when the graph changes."""
    playing, shown = Playing.here(), workspace()
    game = playing.game
    if game is None or game.fingerprint != shown.fingerprint:
        question = shown.question()
        game = playing.game = Game(
            shown.fingerprint, question, Board(question.instance), playing.puzzle
        )
    return game
