"""Graphs on which every diameter has something to delete."""

import random

import networkx as nx


def loose_graph(seed):
    """Sparse enough for long paths, and with cycles, so that there are ways round."""
    rng = random.Random(seed)
    graph = nx.random_labeled_tree(size := rng.randint(14, 24), seed=seed)
    graph.add_edges_from(rng.sample(range(size), 2) for _ in range(rng.randint(0, 8)))
    return nx.relabel_nodes(graph, str)
