"""A user's question, and the one gate through which an engine's outcome becomes its answer."""

from __future__ import annotations

import time
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.core.garbage import uncollected
from twoclub.core.instance import Instance, Weight
from twoclub.core.order import by_name
from twoclub.core.problems import problem_named
from twoclub.core.solution import Edge, Outcome, Solution, Status, better, grouped, with_bound
from twoclub.core.verifier import find_fault


class Question:
    """Checks the arguments once, and holds the instance that the engines work on."""

    def __init__(
        self,
        graph: nx.Graph,
        problem: str = "2cvd",
        weight: Weight = None,
        permanent: Iterable[Hashable] = (),
    ) -> None:
        record = problem_named(problem)
        self.graph = graph
        self.problem = problem
        self.weight = weight
        started = time.monotonic()
        self.instance = Instance.from_graph(graph, weight, permanent)
        # Naming and verifying an answer take a few passes over the graph, each about like this one.
        self.checking_seconds = (time.monotonic() - started) * (2.5 if record.edits else 1)
        if record.edits and (weight is not None or self.instance.permanent):
            raise InputError(
                f"{record.choice} deletes no vertices, so vertex weights and permanent vertices do "
                "not apply to it."
            )

    @uncollected()
    def answer(self, outcome: Outcome, seconds: float, with_graph: bool = False) -> Solution:
        """The outcome in the user's names. Raises RuntimeError if the verifier rejects it.

        ``with_graph`` lets it attach vertices, but makes it slow to send to another process.
        """
        instance = self.instance
        status: Status = "infeasible" if outcome.infeasible else "unknown"
        cost = None
        clusters: list[frozenset[Hashable]] = []
        inserted, removed = self._edges_changed(outcome)
        if outcome.deleted is not None:
            cost = instance.cost(outcome.deleted) + len(inserted) + len(removed)
            status = "optimal" if cost == outcome.lower_bound else "feasible"
            if outcome.homes is None:
                left = instance.edited(outcome.edits).components(outcome.deleted)
            else:
                left = grouped(outcome.homes)
            clusters = sorted(
                map(self._named, left), key=lambda each: (-len(each), min(map(by_name, each)))
            )
        solution = Solution(
            problem=self.problem,
            status=status,
            cost=cost,
            lower_bound=outcome.lower_bound,
            deleted=self._named(outcome.deleted or ()),
            clusters=clusters,
            seconds=seconds,
            weight=self.weight,
            permanent=self._named(instance.permanent),
            inserted=inserted,
            removed=removed,
            _stats=dict(outcome.stats),
            _graph=instance if with_graph else None,
        )
        if fault := find_fault(self.graph, solution):
            raise RuntimeError(f"Bug in twoclub: an answer failed verification, because {fault}.")
        return solution

    @uncollected()
    def outcome_of(self, solution: Solution) -> Outcome:
        """An earlier answer to this question, as a start for an engine."""
        index = {name: vertex for vertex, name in enumerate(self.instance.names)}
        deleted = frozenset(index[name] for name in solution.deleted)
        homes, listed = None, [*solution.inserted, *solution.removed]
        if solution.removed:
            home = {name: at for at, cluster in enumerate(solution.clusters) for name in cluster}
            homes = [home[name] for name in index]
            listed = [(one, other) for one, other in listed if home[one] == home[other]]
        ends = [(index[one], index[other]) for one, other in listed]
        return Outcome(
            deleted=None if solution.cost is None else deleted,
            lower_bound=solution.lower_bound,
            infeasible=solution.status == "infeasible",
            edits=frozenset((min(pair), max(pair)) for pair in ends),
            homes=homes,
        )

    def _edges_changed(self, outcome: Outcome) -> tuple[frozenset[Edge], frozenset[Edge]]:
        """Those inserted and those removed, by name."""
        names, has_edge = self.instance.names, self.graph.has_edge
        edits = {(names[one], names[other]) for one, other in outcome.edits}
        removed = [edge for edge in edits if has_edge(*edge) or has_edge(*edge[::-1])]
        inserted = frozenset(edits.difference(removed))
        if (homes := outcome.homes) is not None:
            rows = zip(range(len(names)), names, homes, self.instance.neighbours, strict=True)
            removed += [
                (name, names[other])
                for one, name, home, row in rows
                for other in row
                if other > one and homes[other] != home
            ]
        return inserted, frozenset(removed)

    def _named(self, vertices: Iterable[int]) -> frozenset[Hashable]:
        return frozenset(map(self.instance.names.__getitem__, vertices))


def exchanged(
    strict: Solution, loose: Solution, ask: Callable[[str], Question]
) -> tuple[Solution, Solution]:
    """The results of a problem and of a looser one, once each has learnt from the other.

    The looser one takes a cheaper solution, and the stricter a higher bound. ``ask`` gives the
    question for a problem, through which that solution is verified anew.
    """
    if strict.cost is not None and (loose.cost is None or strict.cost < loose.cost):
        question = ask(loose.problem)
        outcome = replace(question.outcome_of(strict), lower_bound=0)
        loose = better(loose, question.answer(outcome, loose.seconds))
    return strict if strict.status == "infeasible" else with_bound(strict, loose.lower_bound), loose
