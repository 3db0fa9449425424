"""Checks a solution against the definitions. Shares no code with the engines, on purpose."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from itertools import chain

import networkx as nx

from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Solution

_Neighbours = dict[Hashable, set[Hashable]]
# The targets of one search. It bounds the memory for a large cluster.
_AT_ONCE = 8_192


def find_fault(graph: nx.Graph, solution: Solution) -> str | None:
    """The first reason why the solution is not valid, or None."""
    if solution.problem not in PROBLEMS:
        return f"the problem {solution.problem!r} is unknown"
    if solution.status in ("infeasible", "unknown"):
        return _fault_without_clustering(solution)
    if solution.status not in ("optimal", "feasible"):
        return f"the status {solution.status!r} is unknown"
    return (
        _fault_in_edits(graph, solution)
        or _fault_in_deletions(graph, solution)
        or _fault_in_clusters(graph, solution)
    )


def _fault_in_edits(graph: nx.Graph, solution: Solution) -> str | None:
    edits = [*solution.inserted, *solution.removed]
    problem = PROBLEMS[solution.problem]
    for change in ("deleted", "inserted", "removed"):
        if getattr(solution, change) and change not in problem.changes:
            return f"something is {change}, which {problem.name} does not allow"
    if len({frozenset(edge) for edge in edits}) < len(edits):
        return "a pair is edited twice"
    for one, other in edits:
        if len({one, other}) < 2 or one not in graph or other not in graph:
            return f"{one!r} and {other!r} are not two vertices of the graph"
        is_edge = graph.has_edge(one, other) or graph.has_edge(other, one)
        if is_edge != ((one, other) in solution.removed):
            was = "inserted but was already" if is_edge else "removed but was not"
            return f"{one!r}-{other!r} is {was} an edge"
    return None


def _fault_without_clustering(solution: Solution) -> str | None:
    changes = solution.deleted or solution.inserted or solution.removed
    if changes or solution.clusters or solution.cost is not None:
        return f"a result that is {solution.status} cannot hold a clustering"
    if solution.status == "infeasible" and not solution.permanent:
        return "without permanent vertices there is always a solution"
    return None


def _fault_in_deletions(graph: nx.Graph, solution: Solution) -> str | None:
    cost = len(solution.inserted) + len(solution.removed)
    for vertex in solution.deleted:
        if vertex not in graph:
            return f"deleted vertex {vertex!r} is not in the graph"
        if vertex in solution.permanent:
            return f"permanent vertex {vertex!r} is deleted"
        if isinstance(solution.weight, Mapping):
            weight = solution.weight.get(vertex)
        else:
            weight = None if solution.weight is None else graph.nodes[vertex].get(solution.weight)
        cost += 1 if weight is None else int(weight)
    if solution.cost != cost:
        return f"the cost is given as {solution.cost}, but the changes weigh {cost}"
    if not 0 <= solution.lower_bound <= cost:
        return f"the lower bound {solution.lower_bound} is not between 0 and the cost {cost}"
    if solution.status == "optimal" and solution.lower_bound != cost:
        return f"it is called optimal, but only {solution.lower_bound} of {cost} is proven"
    return None


def _fault_in_clusters(graph: nx.Graph, solution: Solution) -> str | None:
    rows = (graph.to_undirected(as_view=True) if graph.is_directed() else graph).adjacency()
    gone = solution.deleted
    kept: _Neighbours = {vertex: set(row) - gone for vertex, row in rows if vertex not in gone}
    listed = set().union(*solution.clusters)
    listed_once = sum(map(len, solution.clusters)) == len(listed) and all(solution.clusters)
    if not listed_once or listed != kept.keys():
        return "the clusters do not hold each kept vertex exactly once"
    for one, other in chain(solution.removed, solution.inserted):
        kept[one] ^= {other}
        kept[other] ^= {one}
    for cluster in solution.clusters:
        for one in cluster:
            kept[one].discard(one)
            for other in kept[one].difference(cluster):
                return f"{one!r} and {other!r} are adjacent but in different clusters"
    diameter = PROBLEMS[solution.problem].diameter
    for cluster in solution.clusters:
        if diameter == 1:
            fault = _fault_in_clique(cluster, kept)
        else:
            fault = _fault_in_club(cluster, kept, diameter)
        if fault:
            return fault
    return None


def _fault_in_clique(cluster: frozenset[Hashable], kept: _Neighbours) -> str | None:
    for vertex in cluster:
        if len(kept[vertex]) != len(cluster) - 1:
            return f"{vertex!r} is not adjacent to all of its cluster"
    return None


def _fault_in_club(cluster: frozenset[Hashable], kept: _Neighbours, diameter: int) -> str | None:
    # Hubs get the low bits, which keeps the many small neighbourhoods small integers.
    by_degree = sorted(cluster, key=lambda vertex: -len(kept[vertex]))
    # Two vertices within half the diameter of the hub are close enough, so only the rest get a bit.
    central = frontier = {by_degree[0]}
    for _ in range(diameter // 2):
        frontier = set().union(*(kept[vertex] for vertex in frontier)) - central
        central = central | frontier
    outer = [vertex for vertex in by_degree if vertex not in central]
    for at in range(0, len(outer), _AT_ONCE):
        if pair := _too_far(by_degree, outer[at : at + _AT_ONCE], kept, diameter):
            return "{!r} and {!r} share a cluster but are over {} steps apart".format(
                *pair, "two" if diameter == 2 else diameter
            )
    return None


def _too_far(
    cluster: list[Hashable], targets: list[Hashable], kept: _Neighbours, diameter: int
) -> tuple[Hashable, Hashable] | None:
    """A member, and one of the targets that it cannot reach in so many steps."""
    everyone = (1 << len(targets)) - 1
    reached = dict.fromkeys(cluster, 0) | {vertex: 1 << at for at, vertex in enumerate(targets)}
    for _ in range(diameter):
        before, reached = reached, {}
        for vertex in cluster:
            found = before[vertex]
            for other in kept[vertex]:
                if found == everyone:
                    break
                found |= before[other]
            reached[vertex] = found
    for vertex, found in reached.items():
        if found != everyone:
            return vertex, targets[(everyone ^ found).bit_length() - 1]
    return None
