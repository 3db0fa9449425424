"""What a guided run says where it differs from the full search. It claims no search it skipped."""

from __future__ import annotations

from collections.abc import Sequence

from twoclub.branching.events import Event
from twoclub.core.solution import Solution
from twoclub.teaching.clauses import deletion
from twoclub.teaching.narration import Told, conflict, found
from twoclub.teaching.phrases import Names, agree


def tell(event: Event, names: Names, proven: int) -> Told:
    """A step that has a ``chooser``. ``proven`` is the fast solver's lower bound."""
    match event.kind:
        case "budget":
            return _budget(int(event.state.budget), proven)
        case "component":
            text = (
                f"Work on the component of {names.of(event.state.alive)}. The fast solver's "
                f"solution spends {event.state.budget:,} here, so that is its budget."
            )
            return Told("split", "Next component", text)
        case "branch":
            text = (
                f"{conflict(event, names)} One of the four must be deleted. The full search would "
                "try each in turn; here the fast solver chooses."
            )
            return Told("choose", "Branch on a restricted P4", text)
    return _delete(event, names)


def closing(solution: Solution, deleted: Sequence[str]) -> Told:
    """The last step of a run that reached a solution."""
    if solution.status == "optimal":
        proof = "The fast solver proved that nothing is cheaper; this run did not search for it."
        return Told("end", "Optimal solution", f"{found(solution, deleted)} {proof}")
    # The fast solver may have raised its bound since, so none is quoted.
    proof = "This run does not prove it optimal."
    return Told(
        "end", f"A solution of cost {solution.cost:,}", f"{found(solution, deleted)} {proof}"
    )


def nothing_to_follow(solution: Solution) -> Told:
    """The last step where the fast solver has no solution."""
    if solution.status == "infeasible":
        text = "The fast solver proved that the permanent vertices allow no solution."
        return Told("end", "No solution", f"{text} The full search shows why.")
    return Told("end", "Nothing to follow", "The fast solver found no solution in the time it had.")


def exhausted(name: str, budget: int) -> Told:
    """The last step of the full search of one branch, if that fails."""
    text = (
        f"The search of the branch that deletes {name} is complete: with the steps before it, it "
        f"holds no solution within the budget of {budget:,}. That says nothing of other branches."
    )
    return Told("end", "This branch fails", text)


def _budget(budget: int, proven: int) -> Told:
    price = "Each deletion costs the vertex's weight, usually 1."
    if budget == proven:
        text = (
            f"The fast solver has proven that the optimum is {budget:,}, so that is the budget. "
            f"The full search would get here by failing with smaller ones. {price}"
        )
        return Told("rise", f"Budget {budget:,}: the optimum", text)
    text = (
        f"This run follows the best solution that the fast solver had found, of cost {budget:,}. "
        f"It was not proven optimal when the run began. {price}"
    )
    return Told("rise", f"Budget {budget:,}: the best found", text)


def _delete(event: Event, names: Names) -> Told:
    who = "The fast solver" if event.chooser == "solver" else "You"
    sentences = [f"{who} chose to delete {deletion(event, names)}."]
    if kept := event.change.permanent:
        sentences.append(
            f"That is the branch in which {names.of(kept)} "
            f"{agree(kept, 'stays, so it becomes', 'stay, so they become')} permanent."
        )
    needed = event.state.budget + event.state.cost - event.before.cost
    if needed > event.before.budget:
        sentences.append(
            f"The budget rises from {event.before.budget:,} to {needed:,} to pay for it; the "
            "earlier steps stand, though they were made for the smaller one."
        )
    sentences.append(f"A budget of {event.state.budget:,} is left.")
    sentences.append("The other branches are not searched.")
    return Told("delete", f"Delete {names[event.vertex]}", " ".join(sentences))
