"""The three ways to fill a recorder: the full search, the guided run, and a detour from that."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from twoclub.branching.engine import MAX_VERTICES, outcome_of
from twoclub.branching.events import StoppedError
from twoclub.branching.guided import Detour, Fork, GuidedSearch
from twoclub.branching.search import Failure, Result, Search
from twoclub.core.bitsets import members
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.teaching import guided_sentences, narration
from twoclub.teaching.narration import Told
from twoclub.teaching.phrases import TAGS
from twoclub.teaching.recorder import Recorder


@dataclass(frozen=True)
class Ending:
    """``result`` is as in docs/trace-format.md.

    A run that was ``stopped`` has a ``cause`` instead of a solution, and lacks its last step.
    """

    result: str
    solution: Solution | None
    stats: dict[str, float]
    proven: int
    cause: str = ""


def search_fully(recorder: Recorder, question: Question, control: Control) -> Ending:
    """Algorithm 1, or one search under the fixed budget."""
    switches = recorder.switches
    search = Search(switches, control, recorder, lambda bound: control.report(Outcome(None, bound)))
    result = _unless_stopped(question, lambda: search.run(question.instance))
    if result is None:
        return _stopped(recorder, question, search)
    outcome = outcome_of(search, result, switches)
    solution = question.answer(outcome, control.elapsed())
    if outcome.infeasible:
        verdict = "infeasible"
    elif switches.budget is None:
        verdict = "optimal"
    else:
        verdict = "no" if outcome.deleted is None else "yes"
    told = narration.closing(verdict, solution, _deleted(outcome), switches.budget)
    return _ended(recorder, question, search, verdict, solution, told)


def follow(
    recorder: Recorder,
    question: Question,
    known: Solution,
    control: Control,
    on_fork: Callable[[Fork], None] = lambda _: None,
) -> Ending:
    """The guided run that a solution to the question leads."""
    search = GuidedSearch(recorder.switches, control, recorder, on_fork)
    plan = question.outcome_of(known).deleted
    if plan is None:
        recorder.leave(False)
        told = guided_sentences.nothing_to_follow(known)
        return _ended(recorder, question, search, known.status, known, told)
    result = _unless_stopped(
        question, lambda: search.follow(question.instance, plan, known.lower_bound)
    )
    return _guided_ending(recorder, question, search, result, known.seconds + control.elapsed())


def take_detour(
    recorder: Recorder,
    question: Question,
    detour: Detour,
    lower_bound: int,
    control: Control,
    on_fork: Callable[[Fork], None] = lambda _: None,
) -> Ending:
    """Go on through another branch. The recorder must end with the step of the detour's fork."""
    search = GuidedSearch(recorder.switches, control, recorder, on_fork)
    result = _unless_stopped(
        question, lambda: search.leave_for(question.instance, detour, lower_bound)
    )
    if isinstance(result, Failure) and detour.plan is None:
        told = guided_sentences.exhausted(TAGS[detour.vertex], detour.fork.budget)
        nothing = question.answer(Outcome(None, lower_bound), control.elapsed())
        return _ended(recorder, question, search, "exhausted", nothing, told, base=recorder.origin)
    return _guided_ending(recorder, question, search, result, control.elapsed())


def _guided_ending(
    recorder: Recorder, question: Question, search: Search, result: Result | None, seconds: float
) -> Ending:
    if result is None:
        return _stopped(recorder, question, search)
    if isinstance(result, Failure):
        raise RuntimeError("Bug in twoclub: a guided run lost the solution that it followed.")
    outcome = Outcome(frozenset(members(result.deleted)), search.proven, stats=dict(search.stats))
    solution = question.answer(outcome, seconds)
    recorder.solve_inherited()
    told = guided_sentences.closing(solution, _deleted(outcome))
    return _ended(recorder, question, search, solution.status, solution, told)


def _unless_stopped(question: Question, run: Callable[[], Result]) -> Result | None:
    try:
        return run() if len(question.instance) <= MAX_VERTICES else None
    except StoppedError:
        return None


def _stopped(recorder: Recorder, question: Question, search: Search) -> Ending:
    if len(question.instance) > MAX_VERTICES:
        cause = f"The search is not recorded on graphs of over {MAX_VERTICES:,} vertices."
    elif recorder.full:
        cause = f"The search goes on, but the recording ends at {len(recorder.steps) + 1:,} steps."
    else:
        cause = "The search was stopped here, before it finished."
    return Ending("stopped", None, dict(search.stats), search.proven, cause)


def _ended(
    recorder: Recorder,
    question: Question,
    search: Search,
    result: str,
    solution: Solution,
    told: Told,
    base: int = 0,
) -> Ending:
    deleted = question.outcome_of(solution).deleted
    budget, cost = recorder.switches.budget, solution.cost or 0
    fields: dict[str, Any] = {"base": base}
    if deleted is not None:
        clusters = sorted(question.instance.components(deleted), key=len, reverse=True)
        fields = {"change": {"active": None}, "evidence": {"groups": clusters}}
    recorder.add(
        "end",
        told,
        vertices=sorted(deleted or ()),
        budget=None if budget is None else budget - cost,
        cost=recorder.steps[base]["cost"] if deleted is None else cost,
        proven=solution.lower_bound,
        **fields,
    )
    recorder.finish()
    return Ending(result, solution, dict(search.stats), search.proven)


def _deleted(outcome: Outcome) -> Sequence[str]:
    return [TAGS[vertex] for vertex in sorted(outcome.deleted or ())]
