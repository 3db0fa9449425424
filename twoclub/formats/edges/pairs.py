"""The distinct pairs that a file lists, and the choice of edges among them by score."""

from __future__ import annotations

import gc
import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import chain, islice
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from twoclub.core.counting import counted
from twoclub.core.errors import InputError
from twoclub.core.garbage import uncollected
from twoclub.core.order import by_name
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.selection import Selection

Indices = NDArray[np.integer[Any]]


@dataclass(frozen=True, eq=False)
class Pairs:
    """In file order, without loops or repeats. A missing score is NaN.

    ``complete`` says that the file scores all pairs, so that being listed does not make an edge.
    """

    names: list[str]
    vertex_attributes: Mapping[int, Attributes]
    sources: Indices
    targets: Indices
    scores: NDArray[np.float64] | None
    score_name: str
    edge_attributes: Mapping[int, Attributes]
    complete: bool
    lower_is_closer: bool = False
    zero_is_no_tie: bool = False

    @property
    def possible(self) -> int:
        """The number of pairs of vertices, listed or not."""
        return math.comb(len(self.names), 2)

    def select(self, selection: Selection) -> Indices:
        """The positions of the pairs that become edges, in file order."""
        chosen = self._by_score(selection)
        if selection.vertices != "largest" or not len(chosen):
            return chosen
        from scipy.sparse import coo_array, csgraph

        ends, size = (self.sources[chosen], self.targets[chosen]), len(self.names)
        linked = coo_array((np.ones(len(chosen), bool), ends), (size, size))
        homes = csgraph.connected_components(linked, directed=False)[1]
        sizes = np.bincount(homes)[homes]
        # Among equals, names decide and not the order of rows.
        first = min(np.flatnonzero(sizes == sizes.max()), key=lambda v: by_name(self.names[v]))
        return np.compress(homes[ends[0]] == homes[first], chosen)

    def _by_score(self, selection: Selection) -> Indices:
        threshold, keep_top, inclusive, _ = selection
        if self.scores is None:
            if threshold is None and keep_top is None:
                return np.arange(len(self.sources))
            raise InputError("A threshold or top percentage needs scores, and this file has none.")
        sign = -1 if self.lower_is_closer else 1
        closeness = sign * self.scores
        if keep_top is not None:
            ranked = np.argsort(-closeness, kind="stable")[: np.count_nonzero(~np.isnan(closeness))]
            return np.sort(ranked[: self._share(keep_top)])
        if threshold is not None:
            passes = np.greater_equal if inclusive else np.greater
            return np.flatnonzero(passes(closeness, sign * threshold))
        if self.complete:
            return np.flatnonzero(closeness > (-np.inf if self.lower_is_closer else 0))
        return np.flatnonzero(closeness != 0) if self.zero_is_no_tie else np.arange(len(closeness))

    def counts(self, selection: Selection) -> tuple[int, int]:
        """The vertices and edges that ``graph`` would have, without building it."""
        chosen = self.select(selection)
        vertices = (
            len(self.names) if _keeps_all(selection) else self._degrees(chosen).astype(bool).sum()
        )
        return int(vertices), len(chosen)

    def graph(self, selection: Selection) -> nx.Graph:
        """A new graph of the selected pairs."""
        chosen, everyone = self.select(selection), _keeps_all(selection)
        if len(chosen) > limits.MAX_EDGES:
            raise limits.too_many(limits.MAX_EDGES, "edges")
        degrees = self._degrees(chosen).tolist()
        graph = nx.Graph()
        with _collector_paused():
            graph.add_nodes_from(
                (name, self.vertex_attributes.get(vertex, {}))
                for vertex, name in enumerate(self.names)
                if everyone or degrees[vertex]
            )
            # Filling one vertex's neighbours at a time takes half as long as add_edges_from,
            # which jumps through memory for every edge.
            arcs = self._arcs_by_vertex(chosen)
            for name, degree in zip(self.names, degrees, strict=True):
                if degree:
                    graph._adj[name].update(islice(arcs, degree))
        return graph

    def describe(self, selection: Selection) -> list[str]:
        """What the selection did to the graph, in plain sentences."""
        notes = [] if self.scores is None else self._about_scores(self.scores, selection)
        if not _keeps_all(selection) and (dropped := len(self.names) - self.counts(selection)[0]):
            if selection.vertices == "largest":
                which = f"{counted(dropped, 'vertex', 'vertices')} outside the largest component"
            else:
                which = counted(dropped, "isolated vertex", "isolated vertices")
            notes.append(f"Dropped {which}.")
        return notes

    def _about_scores(self, scores: NDArray[np.float64], selection: Selection) -> list[str]:
        edges, keep_top = len(self._by_score(selection)), selection.keep_top
        if keep_top is not None:
            notes = [f"Kept the top {keep_top:g}% of all {self.possible:,} pairs: {edges:,} edges."]
            if edges < self._share(keep_top):
                notes.append("The file scores fewer pairs than that, so all of those were kept.")
            return notes
        if selection.threshold is not None:
            which = selection.scores_in_words(self.lower_is_closer)
            return [f"Kept the {edges:,} of {counted(len(scores), 'pair')} that score {which}."]
        if self.lower_is_closer:
            return []
        if self.complete:
            return [f"The file scores all pairs; the {edges:,} that score above 0 are edges."]
        notes = []
        if zeros := len(scores) - edges:
            notes.append(f"Left out {counted(zeros, 'pair')} marked 0 or no.")
        if negative := int(np.count_nonzero(scores < 0)):
            notes.append(
                f"Listed pairs are edges, also {negative:,} with a negative score. "
                "A threshold of 0 leaves those out."
            )
        return notes

    def _share(self, percentage: float) -> int:
        # In floating point, 57% of 300 comes out just under 171.
        return math.floor(Fraction(str(float(percentage))) * self.possible / 100)

    def _degrees(self, chosen: Indices) -> Indices:
        ends = np.concatenate([self.sources[chosen], self.targets[chosen]])
        return np.bincount(ends, minlength=len(self.names))

    def _arcs_by_vertex(self, chosen: Indices) -> Iterator[tuple[str, Attributes]]:
        """Each neighbour with the edge's data: those of vertex 0, then of vertex 1, and so on."""
        sources, targets = self.sources[chosen], self.targets[chosen]
        # Made in the order of their lower ends, half of the dictionaries are used where they lie.
        made = np.sort(np.minimum(sources, targets).astype(np.int64) << 32 | np.arange(len(chosen)))
        made &= 0xFFFFFFFF
        tails = np.column_stack([sources, targets]).ravel().astype(np.int64)
        heads = np.column_stack([targets, sources]).ravel()
        order = np.sort(tails << 32 | np.arange(len(tails))) & 0xFFFFFFFF
        names = np.array(self.names, dtype=object)
        data = np.fromiter(self._edge_data(chosen[made]), dtype=object, count=len(chosen))
        where = np.empty(len(chosen), np.int32)
        where[made] = np.arange(len(chosen))
        heads, order = heads[order], where[order >> 1]
        # In small batches, the objects are still in the processor's cache when they are used.
        batches = (slice(start, start + 2048) for start in range(0, len(order), 2048))
        return chain.from_iterable(
            zip(names[heads[batch]].tolist(), data[order[batch]].tolist(), strict=True)
            for batch in batches
        )

    def _edge_data(self, chosen: Indices) -> list[Attributes]:
        if self.scores is None:
            data: list[Attributes] = [{} for _ in range(len(chosen))]
        else:
            name, scores = self.score_name, self.scores[chosen].tolist()
            data = [{} if math.isnan(score) else {name: score} for score in scores]
        if self.edge_attributes:
            for attributes, pair in zip(data, chosen.tolist(), strict=True):
                attributes.update(self.edge_attributes.get(pair, ()))
        return data


def _keeps_all(selection: Selection) -> bool:
    """A top percentage drops isolated vertices, as the paper does."""
    return selection.keep_top is None and selection.vertices == "all"


@cache
def _has_frozen() -> bool:
    """Whether the program had frozen objects at its first reading. Counting many is slow."""
    return bool(gc.get_freeze_count())


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Millions of new dictionaries would set off many searches for garbage that is not there."""
    with uncollected():
        yield
        if not _has_frozen() and not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()  # into the oldest generation, which is seldom searched
