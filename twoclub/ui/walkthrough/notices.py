"""What the player says about its run beside the steps, each with the messages that it may send."""

from __future__ import annotations

from typing import Any

from twoclub.core.problems import CLUBS, PROBLEMS
from twoclub.core.solution import Solution
from twoclub.teaching.phrases import agree, listing
from twoclub.teaching.prices import Price
from twoclub.ui.shell import background, results, session
from twoclub.ui.walkthrough.recording import Recording
from twoclub.ui.walkthrough.state import WalkthroughState, origin_of

Notice = dict[str, Any]


def _notice(text: str, *actions: tuple[str, str] | None) -> Notice:
    return {"text": text, "actions": [list(action) for action in actions if action]}


def above(state: WalkthroughState, recording: Recording, run: results.Run) -> Notice | None:
    """The line above the picture. A short full search needs none."""
    if recording.job is not None and recording.job.started is None:
        return _notice(background.waiting(recording.job), ("Stop recording", "stop recording"))
    if recording.error is not None:
        return _notice(recording.error, ("Record again", "again"))
    if recording.parent is not None:
        text = (
            f"You left the solver's path at step {origin_of(recording)[1] + 1:,}. {_standing(run)}"
        )
        stop = ("Stop recording", "stop recording") if recording.growing else None
        return _notice(text, stop, ("Back to the solver's path", "back"))
    if recording.guided or state.part:
        return _guidance(state, recording, run)
    if recording.growing:
        stop = None if recording.trial else ("Stop recording", "stop recording")
        return _notice(f"The search is being recorded. {_standing(run)}", stop)
    if not recording.is_short:
        return _notice(f"The whole search is recorded. {_standing(run)}")
    return None


def with_diameter(notice: Notice | None) -> Notice | None:
    """It first says what the algorithm is for, if Clusters shows another diameter."""
    chosen = PROBLEMS.get(session.look().problem, CLUBS)
    if chosen.diameter == CLUBS.diameter:
        return notice
    text = f"The paper's algorithm finds 2-clubs, not {chosen.cluster}s."
    return _notice(text) if notice is None else {**notice, "text": f"{text} {notice['text']}"}


def _guidance(state: WalkthroughState, recording: Recording, run: results.Run) -> Notice:
    followed, best = state.part.whole if state.part else recording.followed, run.solution
    solver = _solver_control(run)
    if followed is None:
        doing = "is looking for a solution to follow" if run.job else "has no solution to follow"
        return _notice(f"The fast solver {doing}. {run.error or _standing(run)}", solver)
    another = ("Another part", "another part") if state.part else None
    lead = f"One part (cost {state.part.solution.cost:,}) of" if state.part else "Guided by"
    reached = None if state.part else recording.solution
    cost = (reached or followed).cost
    if best is None or followed.cost is None:
        return _notice(_standing(run), solver)
    if best.cost not in (cost, followed.cost):
        text = f"{lead} a solution of cost {followed.cost:,}. One of cost {best.cost:,} is known."
        return _notice(text, ("Follow the better one", "again"), solver, another)
    if best.cost != followed.cost:
        text = f"{lead} a solution of cost {followed.cost:,}, which the rules improve."
        return _notice(f"{text} {_standing(run)}", solver)
    if best.status == "optimal":
        text = f"{lead} the fast solver's solution of cost {best.cost:,}, which is proven optimal."
        return _notice(text, another)
    text = f"{lead} the best solution found, of cost {best.cost:,}."
    return _notice(f"{text} The optimum is at least {best.lower_bound:,}.", solver, another)


def _solver_control(run: results.Run) -> tuple[str, str] | None:
    if run.job is not None:
        return "Stop solving", "stop solving"
    return ("Continue solving", "solve on") if run.unfinished else None


def _standing(run: results.Run) -> str:
    """The result that all pages share."""
    best = run.best
    if best is not None and best.status == "infeasible":
        return "The permanent vertices allow no solution."
    if best is None or best.cost is None:
        return ""
    if best.status == "optimal":
        return f"The proven optimum is {best.cost:,}."
    return f"The best found costs {best.cost:,}, and the optimum is at least {best.lower_bound:,}."


def at_the_end(state: WalkthroughState, recording: Recording, run: results.Run) -> Notice | None:
    """How the run's own solution stands to the one that the other pages show."""
    reached, best = recording.solution, run.solution
    if reached is None or reached.cost is None or best is None or best.cost is None:
        return None
    cost, deleted = reached.cost, reached.deleted
    if (part := state.part) is not None:
        cost += (part.whole.cost or 0) - (part.solution.cost or 0)
        deleted |= part.whole.deleted - part.solution.deleted
    if deleted == best.deleted:
        return None
    if cost > best.cost:
        return _notice(f"The solution on the Clusters page costs {cost - best.cost:,} less.")
    return _notice(_difference(cost, best), ("Show this one on Clusters", "adopt"))


def _difference(cost: int, best: Solution) -> str:
    if cost != best.cost:
        return "This solution is cheaper than the one on the Clusters page."
    kind = "optimal solution" if best.status == "optimal" else "solution of the same cost"
    return f"The Clusters page shows another {kind}."


def price_rows(recording: Recording) -> dict[int, list[dict[str, Any]]]:
    """By step, the branches that have been priced."""
    names = recording.question.instance.names
    rows: dict[int, list[dict[str, Any]]] = {}
    for step, prices in recording.prices.items():
        rows[step] = []
        for price in prices:
            kept = listing(str(names[vertex]) for vertex in price.kept)
            stay = agree((1 << len(price.kept)) - 1, "stays", "stay")
            rows[step].append(
                {
                    "vertex": price.vertex,
                    "text": _verdict(price, prices[0]),
                    "note": f"In this branch {kept} {stay}." if kept else "",
                    "chosen": price is prices[0],
                    "solvable": price.detour is not None,
                    "searchable": price.deletable,
                }
            )
    return rows


def _verdict(price: Price, chosen: Price) -> str:
    if not price.deletable:
        return "permanent"
    if price.cost is None:
        return "no solution" if price.proven else "none found in time"
    extra = price.cost - (chosen.cost or 0)
    more = f" ({extra:+,})".replace("-", "\N{MINUS SIGN}") if extra else ""
    return f"{'costs' if price.proven else 'best found'} {price.cost:,}{more}"
