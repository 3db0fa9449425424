"""How far two groupings of the same vertices agree, and Louvain's grouping for reference."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass

import networkx as nx

from twoclub.analysis.clustering import Clustering
from twoclub.core.control import Control
from twoclub.core.order import by_name


@dataclass(frozen=True)
class Agreement:
    """The adjusted Rand index and normalised mutual information over ``compared`` vertices."""

    compared: int
    ari: float
    nmi: float


def louvain(graph: nx.Graph, seed: int, control: Control) -> list[set[Hashable]]:
    """NetworkX's Louvain communities, without edge weights, largest first."""
    names = sorted(graph, key=by_name)  # so that the order of a file's rows decides nothing
    number = {name: at for at, name in enumerate(names)}
    numbered = nx.empty_graph(len(names))
    numbered.add_edges_from(sorted(sorted(map(number.__getitem__, ends)) for ends in graph.edges))
    found = nx.community.louvain_communities(numbered, weight=None, seed=seed)
    found.sort(key=lambda group: (-len(group), min(group)))
    return [{names[at] for at in group} for group in found]


def labels(clustering: Clustering, deleted_as_singletons: bool) -> dict[str, Hashable]:
    """Each vertex's cluster. Deleted vertices are left out, or each is a cluster of its own."""
    alone = {name: name for name in clustering.deleted} if deleted_as_singletons else {}
    return {**clustering.home, **alone}


def agreement(one: Mapping[str, Hashable], other: Mapping[str, Hashable]) -> Agreement | None:
    """Compare two labellings on the vertices that have both; None if fewer than two do.

    The ARI is Hubert and Arabie's. The NMI divides by the arithmetic mean of the two entropies.
    """
    shared = [name for name in one if name in other]
    if len(shared) < 2:
        return None
    cells = Counter((one[name], other[name]) for name in shared).values()
    rows = Counter(one[name] for name in shared).values()
    columns = Counter(other[name] for name in shared).values()
    if len(cells) == len(rows) == len(columns):  # the same groups; the formulas may give 0/0
        return Agreement(len(shared), 1.0, 1.0)
    by_chance = _pairs(rows) * _pairs(columns) / math.comb(len(shared), 2)
    ari = (_pairs(cells) - by_chance) / ((_pairs(rows) + _pairs(columns)) / 2 - by_chance)
    apart = _entropy(rows, len(shared)) + _entropy(columns, len(shared))
    return Agreement(len(shared), ari, max(0.0, 2 - 2 * _entropy(cells, len(shared)) / apart))


def _pairs(sizes: Iterable[int]) -> int:
    return sum(math.comb(size, 2) for size in sizes)


def _entropy(sizes: Iterable[int], total: int) -> float:
    return -sum(size / total * math.log(size / total) for size in sizes)
