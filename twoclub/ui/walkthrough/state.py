"""What one tab's walkthrough of one graph is doing, and what the reader has asked of it."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

from twoclub.branching import Switches
from twoclub.core.solution import Solution
from twoclub.core.workspace import Workspace
from twoclub.drawing.drawable_part import DrawablePart
from twoclub.formats.projects.project import checked_notes
from twoclub.ui.shell import background, results, session
from twoclub.ui.shell.navigation import go_to
from twoclub.ui.walkthrough.parts import Parts, is_settled
from twoclub.ui.walkthrough.recording import Recording

MOST_EFFORT = 8  # 160,000 steps are about as much as a browser tab holds with ease
# With more deletions than this the full search is never short, and is not even tried.
_MOST_DELETED_IN_SHORT = 60


class Mode(Enum):
    """``UNDECIDED`` tries the full search, and becomes ``GUIDED`` if that turns out long."""

    UNDECIDED = auto()
    FULL = auto()
    GUIDED = auto()

    @classmethod
    def of(cls, guided: bool) -> Mode:
        """The one that the reader has chosen."""
        return cls.GUIDED if guided else cls.FULL


@dataclass
class WalkthroughState:
    """The reader's choices, and the ``recording`` that is being made or played for them.

    A changed choice drops the recording, and ``advance`` makes the next. A run that was saved
    follows its ``resumed`` solution again.
    """

    fingerprint: str
    switches: Switches = field(default_factory=Switches)
    mode: Mode = Mode.UNDECIDED
    effort: int = 1
    opens_at: int | str = "saved"
    parts: Parts = field(default_factory=Parts)
    resumed: Solution | None = None
    recording: Recording | None = None

    @property
    def part(self) -> DrawablePart | None:
        """What is walked through, if that is not the whole graph."""
        return self.parts.stage if isinstance(self.parts.stage, DrawablePart) else None

    @property
    def subject(self) -> tuple[Hashable, ...]:
        """Names what is walked through."""
        return self.fingerprint, *(self.part.question.instance.names if self.part else ())

    def known(self, run: results.Run) -> Solution | None:
        """The fast solver's answer for the subject."""
        return self.part.solution if self.part else run.best

    def advance(self, workspace: Workspace, run: results.Run) -> Recording:
        """Start what can be started, share what has been found, and give the recording to show."""
        known = self.known(run)
        long = known is not None and len(known.deleted) > _MOST_DELETED_IN_SHORT
        if self.mode is Mode.UNDECIDED and (long or self.part):
            self.mode = Mode.GUIDED
        if self.recording is None:
            question = self.part.question if self.part else workspace.question()
            guided, trial = self.mode is Mode.GUIDED, self.mode is Mode.UNDECIDED
            self.recording = Recording(
                question, self.switches, guided, trial, self.effort, self.opens_at
            )
        recording = self.recording
        if recording.waiting and not recording.guided:
            recording.start(self.subject, patient=not long)
        elif recording.waiting and (guide := self._guide(run)) is not None:
            recording.start(self.subject, guide, patient=not long)
        recording.catch_up()
        if recording.trial and recording.ending is not None:
            recording.trial, self.mode = False, Mode.of(guided=recording.ending.result == "stopped")
            if self.mode is Mode.GUIDED:
                self.recording = None
                return self.advance(workspace, run)
        if recording.solution is not None and not self.part:
            run.offer(recording.solution)
        if recording.parent is not None and not recording.has_own_steps:
            self.recording = recording if recording.growing else recording.parent
            return recording.parent
        return recording

    def _guide(self, run: results.Run) -> Solution | None:
        """The solution that a guided run is to follow, once there is one."""
        if self.part is not None:
            return self.part.solution
        if self.resumed is None and is_settled(run):
            run.catch_up()
            return run.best
        return self.resumed

    def receive(self, run: results.Run, message: dict[str, Any]) -> None:
        """Act on a message from the player."""
        recording = self.recording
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
            case _ if recording is not None and message["run"] == recording.id:
                self._receive_for(recording, run, message)

    def _receive_for(self, recording: Recording, run: results.Run, message: dict[str, Any]) -> None:
        match message["kind"]:
            case "stop recording":
                recording.stop()
            case "prices":
                recording.ask_prices(message["step"])
            case "detour":
                known = self.known(run)
                asked = message["step"], message["vertex"], message["searched"]
                self.recording = (
                    recording.detour(*asked, known.lower_bound if known else 0) or recording
                )
                if recording.parent is not None and self.recording is not recording:
                    recording.stop()
            case "back":
                recording.stop()
                self.recording, step = origin_of(recording)
                self.recording.opens_at = step
            case "adopt" if found := recording.solution:
                whole = (
                    self.part.lifted(found, session.current().question()) if self.part else found
                )
                results.adopt(replace(whole, seconds=run.seconds))
                go_to("Clusters")

    def _record_again(self, switches: Switches, effort: int, opens_at: int | str) -> None:
        if self.recording is not None:
            for recording in self.recording, origin_of(self.recording)[0]:
                recording.stop()
        self.switches, self.effort, self.opens_at, self.recording = switches, effort, opens_at, None
        self.resumed = None


def origin_of(recording: Recording) -> tuple[Recording, int]:
    """The run that the reader's detours began from, and the first step at which they leave it."""
    steps = []
    while recording.parent is not None:
        steps.append(recording.fork_step)
        recording = recording.parent
    return recording, min(steps, default=0)
