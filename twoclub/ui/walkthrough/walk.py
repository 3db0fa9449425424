"""What one tab's walkthrough of one graph is doing, and what the reader has asked of it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

from twoclub.branching import Switches
from twoclub.core.solution import Solution
from twoclub.core.workspace import Workspace
from twoclub.drawing.part import Part
from twoclub.formats.projects.project import checked_notes
from twoclub.ui.shell import background, results, session
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.walkthrough.parts import Parts, is_settled
from twoclub.ui.walkthrough.take import Take

MOST_EFFORT = 8  # 160,000 steps are about as much as a browser tab holds with ease
# With more deletions than this the full search is never short, and is not even tried.
_MOST_DELETED_IN_SHORT = 60


class Mode(Enum):
    """A walk that is ``UNDECIDED`` tries the full search, and is guided if that turns out long."""

    UNDECIDED = auto()
    FULL = auto()
    GUIDED = auto()

    @classmethod
    def of(cls, guided: bool) -> Mode:
        """The one that the reader has chosen."""
        return cls.GUIDED if guided else cls.FULL


@dataclass
class Walk:
    """The reader's choices, and the ``take`` that is being recorded or played for them.

    A changed choice drops the take, and ``advance`` makes the next. A run that was saved follows
    its ``resumed`` solution again.
    """

    fingerprint: str
    switches: Switches = field(default_factory=Switches)
    mode: Mode = Mode.UNDECIDED
    effort: int = 1
    opens_at: int | str = "saved"
    parts: Parts = field(default_factory=Parts)
    resumed: Solution | None = None
    take: Take | None = None

    @property
    def part(self) -> Part | None:
        """What is walked through, if that is not the whole graph."""
        return self.parts.stage if isinstance(self.parts.stage, Part) else None

    @property
    def subject(self) -> tuple[Hashable, ...]:
        """Names what is walked through."""
        return self.fingerprint, *(self.part.question.instance.names if self.part else ())

    def known(self, run: results.Run) -> Solution | None:
        """The fast solver's answer for the subject."""
        return self.part.solution if self.part else run.best

    def advance(self, workspace: Workspace, run: results.Run) -> Take:
        """Start whatever can be started, share what has been found, and give the take to show."""
        known = self.known(run)
        long = known is not None and len(known.deleted) > _MOST_DELETED_IN_SHORT
        if self.mode is Mode.UNDECIDED and (long or self.part):
            self.mode = Mode.GUIDED
        if self.take is None:
            question = self.part.question if self.part else workspace.question()
            guided, trial = self.mode is Mode.GUIDED, self.mode is Mode.UNDECIDED
            self.take = Take(question, self.switches, guided, trial, self.effort, self.opens_at)
        take = self.take
        if take.waiting and not take.guided:
            take.start(self.subject, patient=not long)
        elif take.waiting and (guide := self._guide(run)) is not None:
            take.start(self.subject, guide, patient=not long)
        take.catch_up()
        if take.trial and take.ending is not None:
            take.trial, self.mode = False, Mode.of(guided=take.ending.result == "stopped")
            if self.mode is Mode.GUIDED:
                self.take = None
                return self.advance(workspace, run)
        if take.solution is not None and not self.part:
            run.offer(take.solution)
        if take.parent is not None and not take.has_own_steps:
            self.take = take if take.growing else take.parent
            return take.parent
        return take

    def _guide(self, run: results.Run) -> Solution | None:
        """The solution that a guided take is to follow, once there is one."""
        if self.part is not None:
            return self.part.solution
        if self.resumed is None and is_settled(run):
            run.catch_up()
            return run.best
        return self.resumed

    def receive(self, run: results.Run, message: dict[str, Any]) -> None:
        """Act on a message from the player."""
        take = self.take
        match message["kind"]:
            case "drag":
                move = self.parts.move if self.part else session.move
                move({name: (x, y) for name, x, y in message["moved"]})
            case "notes":
                session.annotate(checked_notes(message["notes"]))
            case "mode":
                self.mode = Mode.of(bool(message["guided"]))
                self._record_again(replace(self.switches, budget=None), 1, 0)
            case "switches":
                switches = Switches(**message["switches"] or {})
                self.mode = Mode.of(self.mode is Mode.GUIDED and switches.budget is None)
                self._record_again(switches, 1, "end")
            case "more":
                self._record_again(self.switches, min(2 * self.effort, MOST_EFFORT), "same")
            case "again" | "another part":
                self.parts.start_again(elsewhere=message["kind"] == "another part")
                self._record_again(self.switches, self.effort, 0)
            case "stop solving" if run.job is not None:
                background.stop(run.job)
            case "solve on":
                run.start()
            case _ if take is not None and message["run"] == take.id:
                self._receive_for(take, run, message)

    def _receive_for(self, take: Take, run: results.Run, message: dict[str, Any]) -> None:
        match message["kind"]:
            case "stop recording":
                take.stop()
            case "prices":
                take.ask_prices(message["step"])
            case "detour":
                known = self.known(run)
                asked = message["step"], message["vertex"], message["searched"]
                self.take = take.detour(*asked, known.lower_bound if known else 0) or take
                if take.parent is not None and self.take is not take:
                    take.stop()
            case "back":
                take.stop()
                self.take, step = origin_of(take)
                self.take.opens_at = step
            case "adopt" if found := take.solution:
                whole = (
                    self.part.lifted(found, session.current().question()) if self.part else found
                )
                results.adopt(replace(whole, seconds=run.seconds))
                go_to("Clusters")

    def _record_again(self, switches: Switches, effort: int, opens_at: int | str) -> None:
        if self.take is not None:
            for take in self.take, origin_of(self.take)[0]:
                take.stop()
        self.switches, self.effort, self.opens_at, self.take = switches, effort, opens_at, None
        self.resumed = None


def origin_of(take: Take) -> tuple[Take, int]:
    """The run that the reader's detours began from, and the first step at which they leave it."""
    steps = []
    while take.parent is not None:
        steps.append(take.fork_step)
        take = take.parent
    return take, min(steps, default=0)
