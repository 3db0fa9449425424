"""Results to draw: generated graphs of each kind, and real ones where they are at hand."""

import warnings
from functools import cache

import networkx as nx

import twoclub
from twoclub.drawing import whole


def half_isolated():
    graph = nx.les_miserables_graph()
    graph.add_nodes_from(range(77))
    return graph


GENERATED = {
    "lesmis": (nx.les_miserables_graph, "2cvd"),
    "cliques": (nx.les_miserables_graph, "cvd"),
    "cut": (nx.les_miserables_graph, "edge-deletion"),
    "edited": (lambda: nx.gnm_random_graph(16, 24, seed=3), "editing"),
    "half isolated": (half_isolated, "2cvd"),
    "crowd": (lambda: nx.powerlaw_cluster_graph(700, 2, 0.5, 1), "2cvd"),
    "pieces": (lambda: nx.gnm_random_graph(400, 170, seed=1), "2cvd"),
    "one cluster": (lambda: nx.complete_graph(60), "2cvd"),
    "one edge": (lambda: nx.path_graph(2), "2cvd"),
    "no edges": (lambda: nx.empty_graph(30), "2cvd"),
    "empty": (nx.Graph, "2cvd"),
}
REAL = [
    "formats/got-edges.csv",
    "formats/string_interactions_2016.tsv",
    "graphs/networks/netscience.gr",
    "graphs/networks/football.gr",
    "graphs/bio/w133-33.gr",
]
CASES = [*GENERATED, *REAL]


def case(name, request):
    """The graph, a solution and its scene."""
    return _solved(name, request.getfixturevalue("shared") if name in REAL else None)


@cache
def _solved(name, shared):
    make, problem = GENERATED.get(name, (lambda: twoclub.read_graph(shared / name), "2cvd"))
    with warnings.catch_warnings(action="ignore"):
        graph = nx.relabel_nodes(make(), str)
    quick = (
        {"engine": "heuristic", "time_limit": 0} if "football" in name or name == "crowd" else {}
    )
    solution = twoclub.solve(graph, problem, **quick)
    return graph, solution, whole.scene(graph, solution)
