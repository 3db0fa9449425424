"""Brute force straight from the definitions, and the small graphs to run it on."""

import itertools
import random
from functools import cache

import networkx as nx
from hypothesis import strategies as st

from twoclub.core.instance import Instance


def diameter_of(problem):
    return 1 if problem == "cvd" else int(problem[0])


def is_valid(instance, deleted, problem="2cvd"):
    """Whether no two kept vertices are exactly one step further apart than the problem allows."""
    kept = set(range(len(instance))) - set(deleted)
    near = {vertex: kept.intersection(instance.neighbours[vertex]) | {vertex} for vertex in kept}
    for vertex in kept:
        ball = near[vertex]
        for _ in range(diameter_of(problem) - 1):
            ball = set().union(*(near[other] for other in ball))
        if not all(near[other] <= ball for other in ball):
            return False
    return True


def solutions(instance, problem="2cvd"):
    """Every valid deletion set, cheapest first."""
    near = [sum(1 << other for other in (v, *row)) for v, row in enumerate(instance.neighbours)]
    around = [0]  # for each set of vertices, as a bitset, those at most one step from it
    for row in near:
        around += [each | row for each in around]
    subsets = [(0, 0, (), len(around) - 1)]
    for vertex, weight in enumerate(instance.weights):
        if vertex not in instance.permanent:
            subsets += [
                (cost + weight, size + 1, (*subset, vertex), kept ^ 1 << vertex)
                for cost, size, subset, kept in subsets
            ]
    further = range(diameter_of(problem) - 1)
    # As in is_valid, which takes too long to be asked about every subset.
    for _, _, subset, kept in sorted(subsets):
        for vertex, row in enumerate(near):
            if kept >> vertex & 1:
                ball = row & kept
                for _ in further:
                    ball = around[ball] & kept
                if around[ball] & kept != ball:
                    break
        else:
            yield frozenset(subset)


@cache
def all_solutions(instance):
    return list(solutions(instance))


@cache
def optimum(instance, problem="2cvd"):
    """The least cost, or None where the permanent vertices allow no solution."""
    best = next(solutions(instance, problem), None)
    return None if best is None else instance.cost(best)


@cache
def connected_graphs():
    """All 996 connected graphs with 1 to 7 vertices."""
    return [graph for graph in nx.graph_atlas_g()[1:] if nx.is_connected(graph)]


def random_case(seed, largest=12):
    """A graph with the vertex attribute "weight", and its permanent vertices."""
    rng = random.Random(seed)
    size = rng.randint(4, largest)
    graph = nx.gnp_random_graph(size, rng.choice([0.1, 0.2, 0.3, 0.45, 0.6]), seed=seed)
    if rng.random() < 0.5:
        graph.add_edges_from((vertex, rng.randrange(vertex)) for vertex in range(1, size))
    heaviest, share = rng.choice([1, 2, 5]), rng.choice([0, 0.2, 0.4, 0.7])
    nx.set_node_attributes(graph, {v: rng.randint(1, heaviest) for v in graph}, "weight")
    return graph, [vertex for vertex in graph if rng.random() < share]


def random_instance(seed, largest=12):
    graph, permanent = random_case(seed, largest)
    return Instance.from_graph(graph, "weight", permanent)


@st.composite
def instances(draw, largest=9):
    """A Hypothesis strategy for instances with weights and permanent vertices."""
    size = draw(st.integers(2, largest))
    pairs = list(itertools.combinations(range(size), 2))
    graph = nx.empty_graph(size)
    graph.add_edges_from(draw(st.lists(st.sampled_from(pairs), min_size=size, max_size=3 * size)))
    nx.set_node_attributes(graph, {v: draw(st.integers(1, 4)) for v in graph}, "weight")
    return Instance.from_graph(graph, "weight", draw(st.sets(st.integers(0, size - 1))))
