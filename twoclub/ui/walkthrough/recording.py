"""One recording for the player, which grows while its worker streams it."""

from __future__ import annotations

import uuid
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any

from twoclub.branching import Switches
from twoclub.branching.guided import Detour, Fork
from twoclub.core.question import Question
from twoclub.core.solution import Solution
from twoclub.jobs.pool import ABANDONED, STOPPED
from twoclub.jobs.process import Job
from twoclub.teaching import narration, stream, trace_format
from twoclub.teaching.prices import Price
from twoclub.teaching.recorder import stop_step
from twoclub.teaching.runs import Ending
from twoclub.teaching.trace import MAX_STEPS
from twoclub.ui.shell import background

_FULL_SECONDS = 30.0
_GUIDED_SECONDS = 600.0
# The page plays the full search by itself only if it ends within both.
_SHORT_STEPS = 300
_SHORT_SECONDS = 2.0


@dataclass(eq=False)
class Recording:
    """The full search, a guided run, or a detour from step ``fork_step`` of its ``parent``.

    A guided one waits for the solution to follow. A ``trial`` is a full search that is dropped
    if it turns out long. ``opens_at`` tells the player where to start.
    """

    question: Question
    switches: Switches
    guided: bool
    trial: bool = False
    effort: int = 1
    opens_at: int | str = 0
    followed: Solution | None = None
    parent: Recording | None = None
    fork_step: int = 0
    job: Job | None = None
    ending: Ending | None = None
    error: str | None = None
    chunks: list[stream.Chunk] = field(default_factory=list)
    prices: dict[int, list[Price]] = field(default_factory=dict)
    pricing: tuple[int, Job] | None = None
    id: str = field(default_factory=lambda: uuid.uuid4().hex)

    def __post_init__(self) -> None:
        self.chunks = self.chunks or [stream.opening(self.question.instance, self.switches)]

    @property
    def growing(self) -> bool:
        """Whether more steps are to come."""
        return self.ending is None

    @property
    def solution(self) -> Solution | None:
        """What the run itself has arrived at."""
        return None if self.ending is None else self.ending.solution

    @property
    def has_own_steps(self) -> bool:
        """False for a detour that has nothing but its parent's chunks yet."""
        return self.parent is None or self.chunks[-1].first > self.fork_step

    @property
    def is_short(self) -> bool:
        """Whether it has no more steps than the page would play by itself."""
        return self.chunks[-1].last < _SHORT_STEPS

    @property
    def waiting(self) -> bool:
        """Whether the recording has yet to be started."""
        return self.job is None and self.ending is None

    def start(
        self, subject: Hashable, followed: Solution | None = None, patient: bool = True
    ) -> None:
        """Begin recording. If ``patient``, give a short run the moment that it takes.

        ``subject`` names the question, so that tabs can share the recording.
        """
        self.followed = followed
        steps = _SHORT_STEPS if self.trial else MAX_STEPS * self.effort
        seconds = _SHORT_SECONDS if self.trial else self._seconds()
        arguments = self.question, self.switches, steps, followed
        guide = followed and (followed.status, followed.deleted, followed.lower_bound)
        key = None if self.trial else (subject, self.switches, steps, guide)
        self.job = background.submit(
            stream.record, *arguments, time_limit=seconds, brief=self.trial, key=key
        )
        self.job.heard.wait(background.PATIENCE if patient else 0)
        self.catch_up()

    def detour(self, step: int, vertex: int, searched: bool, lower_bound: int) -> Recording | None:
        """The recording that goes on through another branch of the fork at ``step``."""
        fork = self._fork(step)
        planned = (price.detour for price in self.prices.get(step, ()) if price.vertex == vertex)
        detour = fork and (Detour(fork, vertex) if searched else next(planned, None))
        if detour is None:
            return None
        earlier = [chunk for chunk in self.chunks if chunk.first <= step]
        other = replace(
            Recording(self.question, self.switches, True, chunks=earlier),
            opens_at=step + 1,
            followed=self.followed,
            parent=self,
            fork_step=step,
            prices={at: known for at, known in self.prices.items() if at <= step},
        )
        arguments = self.question, self.switches, MAX_STEPS, earlier, step, detour, lower_bound
        seconds = _FULL_SECONDS if searched else _GUIDED_SECONDS
        other.job = background.submit(stream.record_detour, *arguments, time_limit=seconds)
        return other

    def ask_prices(self, step: int) -> None:
        """Have the branches of the fork at ``step`` priced."""
        if (fork := self._fork(step)) is None:
            return
        self._stop_pricing()
        arguments = self.question, fork, self.switches.permanence
        self.prices[step] = []
        self.pricing = step, background.submit(stream.price_branches, *arguments)

    def has_news(self) -> bool:
        """Whether ``catch_up`` would change anything."""
        jobs = self.job, self.pricing and self.pricing[1]
        return any(job.parts or job.done.is_set() for job in jobs if job)

    def catch_up(self) -> None:
        """Take in what the workers have shared."""
        if self.pricing is not None:
            step, pricer = self.pricing
            finished = pricer.done.is_set()
            priced = {each.vertex: each for each in (*self.prices[step], *pricer.take_parts())}
            self.prices[step] = list(priced.values())
            if finished:
                self._stop_pricing()
        if (job := self.job) is None:
            return
        finished = job.done.is_set()
        if self.trial and not finished:
            return
        for chunk in job.take_parts():
            self.chunks = [*(old for old in self.chunks if old.first < chunk.first), chunk]
        if finished:
            self.job, self.error = None, None if job.error in (STOPPED, ABANDONED) else job.error
            cause = "The recording was interrupted here."
            self.ending = job.result or Ending("stopped", None, {}, 0, cause)

    def stop(self) -> None:
        """End the recording's jobs. What has been recorded stays."""
        if self.job is not None:
            background.stop(self.job)
        self._stop_pricing()

    def fields(self, known: Solution | None) -> dict[str, Any]:
        """The trace's keys apart from the graph and the chunks.

        One that was stopped gets a ``stop_step`` that tells of the ``known`` answer.
        """
        fields = trace_format.opening_fields(self.switches, self.guided)
        if (ending := self.ending) is None:
            return fields
        solution = ending.solution or known
        if solution is None:
            return fields
        fields |= trace_format.closing_fields(
            ending.result, ending.stats, solution, self.question.instance
        )
        if ending.solution is None:
            last, told = self.chunks[-1], narration.interruption(ending.cause, solution)
            fields["stop_step"] = stop_step(last.last_step, last.open_node, told)
        return fields

    def _seconds(self) -> float:
        return (_GUIDED_SECONDS if self.guided else _FULL_SECONDS) * self.effort

    def _fork(self, step: int) -> Fork | None:
        holder = next((chunk for chunk in reversed(self.chunks) if chunk.first <= step), None)
        return holder.forks.get(step) if holder else None

    def _stop_pricing(self) -> None:
        """Prices that are not complete are dropped, so that they can be asked for again."""
        if self.pricing is not None:
            step, job = self.pricing
            background.stop(job)
            if len(self.prices[step]) < len("stuv"):
                del self.prices[step]
            self.pricing = None
