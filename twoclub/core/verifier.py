"""Checks a solution against the definitions. Shares no code with the engines, on purpose."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from itertools import filterfalse, repeat

import networkx as nx

from twoclub.core.garbage import uncollected
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Edge, Solution

_Neighbours = dict[Hashable, set[Hashable]]
# The targets of one search. It bounds the memory for a large cluster.
_AT_ONCE = 8_192


@uncollected()
def find_fault(graph: nx.Graph, solution: Solution) -> str | None:
    """The first reason why the solution is not valid, or None."""
    if solution.problem not in PROBLEMS:
        return f"the problem {solution.problem!r} is unknown"
    if solution.status in ("infeasible", "unknown"):
        return _fault_without_clustering(solution)
    if solution.status not in ("optimal", "feasible"):
        return f"the status {solution.status!r} is unknown"
    problem = PROBLEMS[solution.problem]
    for change in ("deleted", "inserted", "removed"):
        if getattr(solution, change) and change not in problem.changes:
            return f"something is {change}, which {problem.name} does not allow"
    return _fault_in_deletions(graph, solution) or _fault_in_clusters(graph, solution)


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
    graph = graph.to_undirected(as_view=True) if graph.is_directed() else graph
    home = {vertex: cluster for cluster in solution.clusters for vertex in cluster}
    listed_once = sum(map(len, solution.clusters)) == len(home) and all(solution.clusters)
    if not listed_once or home.keys() != set(graph) - solution.deleted:
        return "the clusters do not hold each kept vertex exactly once"
    kept, between, unlisted = _split_edges(graph, home, solution.removed)
    # The removed edges are usually just those between clusters, and then need no second look.
    doubtful = solution.removed if unlisted or between != len(solution.removed) else ()
    edits = [*solution.inserted, *doubtful]
    if fault := _fault_in_edits(graph, solution, edits):
        return fault
    for one, other in (*unlisted[:1], *solution.inserted):
        if home[one] is not home[other]:
            return f"{one!r} and {other!r} are adjacent but in different clusters"
    for one, other in edits:
        if home[one] is home[other]:
            kept[one] ^= {other}
            kept[other] ^= {one}
    diameter = PROBLEMS[solution.problem].diameter
    for cluster in solution.clusters:
        if diameter == 1:
            fault = _fault_in_clique(cluster, kept)
        else:
            fault = _fault_in_club(cluster, kept, diameter)
        if fault:
            return fault
    return None


def _split_edges(
    graph: nx.Graph, home: Mapping[Hashable, frozenset[Hashable]], removed: frozenset[Edge]
) -> tuple[_Neighbours, int, list[Edge]]:
    """The edges inside clusters, the number between clusters, and those of them not removed."""
    kept: _Neighbours = {}
    between, unlisted = 0, list[Edge]()
    to_come = set(home)
    for vertex, row in graph.adjacency():
        if vertex in to_come:
            to_come.remove(vertex)
            near = set(row)
            kept[vertex] = inside = near & home[vertex]
            inside.discard(vertex)
            if outside := (near - inside) & to_come:
                between += len(outside)
                unlisted += filterfalse(removed.__contains__, zip(repeat(vertex), outside))
    return kept, between, [edge for edge in unlisted if edge[::-1] not in removed]


def _fault_in_edits(graph: nx.Graph, solution: Solution, edits: Iterable[Edge]) -> str | None:
    inserted, removed = solution.inserted, solution.removed
    for one, other in edits:
        if len({one, other}) < 2 or one not in graph or other not in graph:
            return f"{one!r} and {other!r} are not two vertices of the graph"
        pairs = (one, other), (other, one)
        if sum(pair in listed for pair in pairs for listed in (inserted, removed)) > 1:
            return "a pair is edited twice"
        is_edge = graph.has_edge(one, other) or graph.has_edge(other, one)
        if is_edge != ((one, other) in removed):
            was = "inserted but was already" if is_edge else "removed but was not"
            return f"{one!r}-{other!r} is {was} an edge"
    return None


def _fault_in_clique(cluster: frozenset[Hashable], kept: _Neighbours) -> str | None:
    for vertex in cluster:
        if len(kept[vertex]) != len(cluster) - 1:
            return f"{vertex!r} is not adjacent to all of its cluster"
    return None


def _fault_in_club(cluster: frozenset[Hashable], kept: _Neighbours, diameter: int) -> str | None:
    if any(len(kept[vertex]) == len(cluster) - 1 for vertex in cluster):
        return None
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
