"""A graph with weights and permanent vertices, numbered from 0 for the engines."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real

import networkx as nx

from twoclub.core.bitsets import mask_of
from twoclub.core.errors import InputError
from twoclub.core.garbage import uncollected

# Keeps the total weight of the largest graph exact in the floating-point solvers.
MAX_WEIGHT = 10**9

# The name of a vertex attribute, or the weights themselves.
Weight = str | Mapping[Hashable, int] | None


@dataclass(frozen=True)
class Instance:
    """The generalized problem without its budget. Vertex ``v`` is the user's ``names[v]``."""

    names: tuple[Hashable, ...]
    neighbours: tuple[tuple[int, ...], ...]
    weights: tuple[int, ...]
    permanent: frozenset[int] = frozenset()

    @classmethod
    @uncollected()
    def from_graph(
        cls, graph: nx.Graph, weight: Weight = None, permanent: Iterable[Hashable] = ()
    ) -> Instance:
        """Number the vertices in the graph's order. Directions, loops and repeats are ignored."""
        if not isinstance(graph, nx.Graph):
            raise InputError(f"Expected a networkx graph, not {type(graph).__name__}.")
        if graph.is_directed():
            graph = graph.to_undirected(as_view=True)
        index = {name: vertex for vertex, name in enumerate(graph)}
        rows = dict(graph.adjacency())
        for name in [name for name, row in rows.items() if name in row]:
            rows[name] = rows[name].keys() - {name}
        neighbours = tuple(tuple(sorted(map(index.__getitem__, rows[name]))) for name in index)
        return cls(tuple(index), neighbours, _weights(graph, weight), _numbered(permanent, index))

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def adjacency(self) -> tuple[int, ...]:
        """The neighbours as bitsets. Takes memory quadratic in the number of vertices."""
        return tuple(mask_of(row) for row in self.neighbours)

    def cost(self, vertices: Iterable[int]) -> int:
        """The total weight of the vertices."""
        return sum(self.weights[vertex] for vertex in vertices)

    @uncollected()
    def induced(self, vertices: Sequence[int]) -> Instance:
        """The subgraph on ``vertices``, whose names are their numbers in this instance."""
        index = {old: new for new, old in enumerate(vertices)}
        rows: Iterable[Iterable[int]] = map(self.neighbours.__getitem__, vertices)
        number: Callable[[int], int] = index.__getitem__
        if len(index) < len(self):
            rows = (filter(index.__contains__, row) for row in rows)
        else:  # a list is quicker
            number = list(map(number, range(len(self)))).__getitem__
        return Instance(
            tuple(vertices),
            tuple(tuple(sorted(map(number, row))) for row in rows),
            tuple(self.weights[old] for old in vertices),
            frozenset(new for old, new in index.items() if old in self.permanent),
        )

    def edited(self, pairs: Iterable[tuple[int, int]]) -> Instance:
        """The instance in which these pairs are adjacent exactly if they were not."""
        changes: dict[int, set[int]] = {}
        for one, other in pairs:
            changes.setdefault(one, set()).add(other)
            changes.setdefault(other, set()).add(one)
        rows = list(self.neighbours)
        for vertex, others in changes.items():
            rows[vertex] = tuple(sorted(others.symmetric_difference(rows[vertex])))
        return replace(self, neighbours=tuple(rows))

    def components(self, without: Collection[int] = ()) -> list[list[int]]:
        """The connected components left when ``without`` is removed, by smallest vertex."""
        unseen = set(range(len(self))).difference(without)
        found = []
        for start in range(len(self)):
            if start not in unseen:
                continue
            unseen.remove(start)
            component = [start]
            for vertex in component:
                if not unseen:
                    break
                fresh = unseen.intersection(self.neighbours[vertex])
                unseen -= fresh
                component += fresh
            found.append(sorted(component))
        return found


def _weights(graph: nx.Graph, attribute: Weight) -> tuple[int, ...]:
    """Each vertex's weight; 1 where it lacks the attribute, as is usual in NetworkX."""
    if attribute is None:
        return (1,) * len(graph)
    if isinstance(attribute, Mapping):
        for name in attribute:
            if name not in graph:
                raise InputError(f"There is a weight for {name!r}, which is not in the graph.")
        return tuple(checked_weight(name, attribute.get(name, 1)) for name in graph)
    values = dict(graph.nodes(data=attribute))
    if values and all(value is None for value in values.values()):
        raise InputError(f"No vertex has the weight attribute {attribute!r}.")
    return tuple(1 if raw is None else checked_weight(name, raw) for name, raw in values.items())


def checked_weight(name: Hashable, value: object) -> int:
    """``value`` as the weight of vertex ``name``, or an error that says why it cannot be."""
    if isinstance(value, Real) and not isinstance(value, bool):
        whole = not value < 1 and value <= MAX_WEIGHT and float(value).is_integer()
        if whole:
            return int(float(value))
    raise InputError(
        f"Vertex {name!r} has weight {value!r}, "
        f"but a weight is a whole number from 1 to {MAX_WEIGHT:,}."
    )


def _numbered(permanent: Iterable[Hashable], index: dict[Hashable, int]) -> frozenset[int]:
    if isinstance(permanent, str):
        raise InputError(f"Give the permanent vertices as a collection, such as [{permanent!r}].")
    try:
        return frozenset(index[name] for name in permanent)
    except KeyError as error:
        raise InputError(f"Permanent vertex {error.args[0]!r} is not in the graph.") from None
