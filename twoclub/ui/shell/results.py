"""The current graph's one result per problem, which every page reads and may improve."""

from __future__ import annotations

import threading
import time
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from itertools import permutations

import streamlit as st

from twoclub.core.problems import CLIQUES, CLUBS, PROBLEMS, Problem
from twoclub.core.question import exchanged
from twoclub.core.solution import Solution, better, with_bound
from twoclub.core.workspace import Workspace
from twoclub.jobs.pool import ABANDONED, STOPPED
from twoclub.jobs.process import Job
from twoclub.jobs.solving import solve_live
from twoclub.ui.shell import background, news, session, solver_settings, status, tab
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import escape

_KEPT_RUNS = 40
_UNASKED = "", 0  # the method of a run that no page has asked for yet
# On a small graph, a solve that ends this soon after its first solution is shown finished.
_QUICK_SECONDS = 0.25
_MOST_EDGES_IF_QUICK = 500
# While it improves, a page is drawn again at most this often, and less often for many edges.
_REDRAW_SECONDS = 1.0
_EDGES_PER_SECOND = 10_000


@dataclass
class Run:
    """All attempts at one question. ``best`` is verified, and outlives a crashed worker.

    ``method`` is the engine and the seed that were last asked for. A run is ``paused`` if it was
    stopped only because the tab moved on to another graph or diameter. Its first solution is
    ``held_back`` from the page that is being drawn if the solve is ``about_to_finish``.
    """

    problem: str
    method: tuple[str, int]
    best: Solution | None = None
    job: Job | None = None
    error: str | None = None
    paused: bool = False
    held_back: bool = False
    _earlier_seconds: float = 0.0
    _afresh: bool = False
    _pausing: bool = False
    _quick: bool = False
    _first_heard: float | None = None
    _awaited: bool = False
    # Other threads peek while the page catches up.
    _lock: threading.RLock = field(default_factory=threading.RLock)

    @property
    def solution(self) -> Solution | None:
        """The best result, if it holds a clustering."""
        return None if self.best is None or self.best.cost is None else self.best

    @property
    def unfinished(self) -> bool:
        """Whether solving on could add anything."""
        return self.best is None or self.best.status in ("feasible", "unknown")

    @property
    def is_asked_for(self) -> bool:
        """False while it is only a brief attempt, which no page has shown."""
        return self.method != _UNASKED

    @property
    def cost(self) -> int | None:
        """That of the best solution, if there is one."""
        return None if self.best is None else self.best.cost

    @property
    def seconds(self) -> float:
        """The time spent so far, over all attempts."""
        if self.job is None:
            return self.best.seconds if self.best else 0.0
        return self._earlier_seconds + self.job.seconds

    @property
    def about_to_finish(self) -> bool:
        """Whether the solve may well end before anyone could read its first solution."""
        if (job := self.job) is None or not self._quick or not job.heard.is_set():
            return False
        self._first_heard = self._first_heard or time.monotonic()
        return time.monotonic() < self._first_heard + _QUICK_SECONDS

    def start(self, afresh: bool = False) -> None:
        """Solve, going on from the best so far unless ``afresh``. What is known is never lost."""
        choice = solver_settings.current(self.problem)
        question = session.current().question(self.problem)
        if self.job is not None:
            background.pool().cancel(self.job)
        earlier = None if afresh else self.best
        self.method, self.error, self._afresh = (choice.engine, choice.seed), None, afresh
        self._earlier_seconds, self.paused = earlier.seconds if earlier else 0.0, False
        self._pausing = False
        self._quick = self.best is None and _is_small(session.current())
        start = earlier and question.outcome_of(earlier)
        asked = None if earlier else (session.current().fingerprint, self.problem, self.method)
        self.job = background.submit(
            solve_live, question, *self.method, start, time_limit=choice.time_limit, key=asked
        )

    def await_first(self) -> None:
        """Give a solve that has just begun a moment, so that the page need not be drawn empty."""
        if (job := self.job) is not None and not self._awaited:
            self._awaited = True
            (job.done if self._quick else job.heard).wait(background.PATIENCE)
        share()
        self.held_back = self.about_to_finish

    def catch_up(self) -> None:
        """Take in whatever the worker has shared since the last look."""
        with self._lock:
            if (job := self.job) is None:
                return
            finished = job.done.is_set()
            self.best = self._with(job, job.take_parts(), finished)
            if finished:
                self.job, self.paused = None, self._pausing or background.was_left_behind(job)
                self.error = None if job.error in (STOPPED, ABANDONED) else job.error

    def pause(self) -> None:
        """Stop until a page asks for it again."""
        if self.job is not None and self.job.stop_asked is None:
            self._pausing = True
            background.stop(self.job)

    def keep_going(self) -> None:
        """Catch up, and start if that is due: at first, after a pause, or for a new method."""
        self.catch_up()
        if self.method != _method(self.problem):
            self.start(afresh=True)
        elif self.paused and self.unfinished:
            self.start()

    def peek(self) -> Solution | None:
        """What ``catch_up`` would make the best. It changes nothing, so any thread may call it."""
        with self._lock:
            if (job := self.job) is None:
                return self.best
            finished = job.done.is_set()
            return self._with(job, job.parts.copy(), finished)

    def _with(self, job: Job, parts: Iterable[Solution | int], finished: bool) -> Solution | None:
        best, seconds = self.best, self._earlier_seconds + job.seconds
        for part in parts:
            if isinstance(part, Solution):
                best = better(best, part)
            elif best is not None:
                best = with_bound(best, part)
        if finished and (result := job.result) is not None:
            # Whoever asks for another engine or seed wants to see what that one finds.
            best = better(result, best or result) if self._afresh else better(best, result)
            seconds = self._earlier_seconds + result.seconds
        return best and replace(best, seconds=seconds)

    def offer(self, verified: Solution) -> None:
        """Take a cheaper solution or a higher bound that a page has come by."""
        self.catch_up()
        self.best = replace(better(self.best, verified), seconds=self.seconds or verified.seconds)
        self.stop_if_proven()

    def stop_if_proven(self) -> None:
        """Unless another engine or seed is being tried."""
        if self.job is not None and not self._afresh and not self.unfinished:
            background.stop(self.job)


@dataclass
class _Runs(ForTab):
    """By the graph's fingerprint and the problem; the latest used comes last."""

    known: dict[tuple[str, str], Run] = field(default_factory=dict)


def run(problem: str) -> Run:
    """The current graph's run. Solving starts by itself, and again under a new engine or seed."""
    runs, key = _runs(), (session.current().fingerprint, problem)
    found = runs[key] = runs.pop(key, Run(problem, _UNASKED))
    for old in list(runs)[:-_KEPT_RUNS]:
        runs.pop(old, None)
    found.keep_going()
    return found


def known(problem: str) -> Run | None:
    """The current graph's run as it was last seen, if there is one. Starts nothing."""
    return _runs().get((session.current().fingerprint, problem))


def glance(problem: str, seconds: float) -> Run:
    """The run; if no page has asked for one yet, that of a brief attempt."""
    workspace, found = session.current(), known(problem)
    if found is None or (found.paused and not found.is_asked_for):
        question, key = workspace.question(problem), (workspace.fingerprint, problem)
        job = background.submit(solve_live, question, "auto", 0, None, time_limit=seconds, key=key)
        found = _runs()[key] = Run(problem, _UNASKED, job=job)
    return found


def attend_to(shown: Collection[Problem]) -> None:
    """Pause the diameters that were only passed through, so that the shown ones get the cores."""
    for problem in PROBLEMS.values():
        goes_on = problem in shown or problem.always_compared or problem.edits
        if not goes_on and (found := known(problem.key)) and found.is_asked_for:
            found.catch_up()
            if found.solution is not None:
                found.pause()


def share() -> None:
    """Catch up, and let each problem learn from the others. More steps then never cost more."""
    runs = [each for each in map(known, PROBLEMS) if each is not None]
    for each in runs:
        each.catch_up()
    # One round is enough, since "stricter than" is transitive.
    for strict, loose in permutations(runs, 2):
        related = PROBLEMS[strict.problem].is_stricter_than(PROBLEMS[loose.problem])
        if related and strict.best is not None and loose.best is not None:
            was_open = [each for each in (strict, loose) if each.unfinished]
            strict.best, loose.best = exchanged(strict.best, loose.best, session.current().question)
            for each in was_open:
                each.stop_if_proven()


def prepare() -> Run:
    """Get ahead while the user is on Load: begin what Compare needs, and give 2CVD's run."""
    clubs = run(CLUBS.key)
    if not _is_small(session.current()):
        glance(CLIQUES.key, 0)
    return clubs


def known_to(owner: tab.Tab, workspace: Workspace) -> dict[str, Solution]:
    """A tab's results so far, by problem. Starts nothing, and any thread may ask."""
    runs = (_Runs.of(owner).known.get((workspace.fingerprint, key)) for key in PROBLEMS)
    asked = (each for each in runs if each and each.is_asked_for)
    return {each.problem: best for each in asked if (best := each.peek())}


def adopt(verified: Solution) -> None:
    """Show this solution from now on, unless a cheaper one is known."""
    problem = verified.problem
    key = session.current().fingerprint, problem
    found = _runs().setdefault(key, Run(problem, _method(problem)))
    found.catch_up()
    found.method = _method(problem)
    found.best = better(verified, found.best or verified)


def strip(shown: Run) -> None:
    """One line with the cost, the bound, and Stop or Continue. An improvement reruns the page."""
    workspace = session.current()
    if (problem := PROBLEMS[shown.problem]).edits and (workspace.weights or workspace.permanent):
        unused = "weights and permanent vertices play no part"
        st.caption(f"{problem.choice} deletes no vertices, so {unused}.")
    if shown.job is not None:
        _progress(shown, shown.job)
        return
    if shown.error is not None:
        kept = "" if shown.best is None else " The best result so far is kept."
        st.error(escape(shown.error + kept), icon=":material/error:")
    with st.container(horizontal=True, vertical_alignment="center", key=f"status-{shown.problem}"):
        status.show(shown.best)
        if shown.unfinished:
            st.button(
                "Continue",
                key=f"continue-{shown.problem}",
                icon=":material/play_arrow:",
                help="Search on from the best solution and bound so far.",
                on_click=shown.start,
            )


def _progress(shown: Run, job: Job) -> None:
    drawn_cost, held_back = shown.cost, shown.held_back
    pause = _REDRAW_SECONDS + session.current().graph.number_of_edges() / _EDGES_PER_SECOND
    pause *= max(1, background.pool().crowding())  # so that a class leaves the server time

    problem = PROBLEMS[shown.problem]
    stricter = [known(key) for key, each in PROBLEMS.items() if each.is_stricter_than(problem)]
    looser = [known(key) for key, each in PROBLEMS.items() if problem.is_stricter_than(each)]

    def has_improved() -> bool:
        best = None if shown.about_to_finish else shown.peek()
        return best is not None and (held_back or best.cost != drawn_cost)

    def so_far(others: list[Run | None]) -> list[Solution]:
        return [best for each in (shown, *others) if each and (best := each.peek())]

    def doing() -> str:
        cost = min((each.cost for each in so_far(stricter) if each.cost is not None), default=None)
        bound = max((each.lower_bound for each in so_far(looser)), default=0)
        found = "No solution yet" if cost is None else f"Best so far {cost:,}"
        return f"{found} · lower bound {bound:,} · {shown.seconds:.0f} s"

    news.when(job.done.is_set)
    news.when(has_improved, pause=0 if drawn_cost is None or held_back else pause)
    background.activity(job, doing, key=shown.problem)


def _is_small(workspace: Workspace) -> bool:
    return bool(workspace.graph.number_of_edges() <= _MOST_EDGES_IF_QUICK)


def _runs() -> dict[tuple[str, str], Run]:
    return _Runs.here().known


def _method(problem: str) -> tuple[str, int]:
    choice = solver_settings.current(problem)
    return choice.engine, choice.seed
