"""Checks that a certificate proves its claim. docs/certificates.md has the argument.

It uses whole numbers only, never searches, and believes nothing that the certificate says. It needs
nothing but this file and Python.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import or_
from typing import Any, NamedTuple, TypeVar

_V = TypeVar("_V", str, int)

# Sets of this many vertices are cheap as the bits of an integer. It affects only time and memory.
_FEW = 4_096
_STEPS = ("pay", "split", "meet", "drop", "rivals", "done")
_KINDS = {list: "a list", int: "a whole number", bool: "true or false"}


class RefutedError(Exception):
    """The certificate does not prove its claim; the message says where it fails."""


@dataclass(frozen=True)
class Graph:
    """What is asked: clusters whose members are at most ``diameter`` (1 or 2) steps apart."""

    neighbours: Mapping[str, frozenset[str]]
    weights: Mapping[str, int]
    permanent: frozenset[str]
    diameter: int


def check(graph: Graph, certificate: Mapping[str, Any]) -> None:
    """Raises RefutedError unless the solution is valid and the lower bound is proven."""
    try:
        _check_solution(graph, certificate)
        claimed = _whole(_field(certificate, "lower_bound", int))
        infeasible = _field(certificate, "infeasible", bool)
        seen: set[str] = set()
        proven, impossible = 0, False
        for entry in _field(certificate, "parts", list):
            part = _Part(graph, entry, seen)
            bound = part.bound_of_tree(_field(entry, "tree", list))
            proven += bound
            impossible |= bound > sum(part.weights)
        _require(claimed <= proven, f"it proves a lower bound of {proven}, not {claimed!r:.40}")
        _require(impossible or not infeasible, "a solution may exist")
    except (LookupError, TypeError, ValueError, AttributeError, RecursionError) as error:
        reason = f"it is malformed, or names what the graph lacks ({error!r:.100})"
        raise RefutedError(reason) from error


def _field(holder: Mapping[str, Any], key: str, kind: type) -> Any:
    _require(isinstance(holder, dict) and key in holder, f"the field {key!r} is missing")
    _require(type(holder[key]) is kind, f"the field {key!r} is not {_KINDS[kind]}")
    return holder[key]


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise RefutedError(otherwise)


def _whole(value: object, below: int | None = None) -> int:
    """The value, if it is a whole number from 0 up, and below the limit if there is one."""
    if type(value) is not int or value < 0 or (below is not None and value >= below):
        raise RefutedError(f"{value!r:.40} is out of place")
    return value


def _check_solution(graph: Graph, certificate: Mapping[str, Any]) -> None:
    if certificate.get("deleted", ()) is None:
        _require("cost" in certificate, "the field 'cost' is missing")
        _require(certificate["cost"] is None, "it gives a cost without a solution")
        return
    gone, cost = set(_field(certificate, "deleted", list)), _field(certificate, "cost", int)
    _require(gone.isdisjoint(graph.permanent), "the solution deletes a permanent vertex")
    _require(cost == sum(graph.weights[name] for name in gone), "the cost is wrong")
    left = {name: near - gone for name, near in graph.neighbours.items() if name not in gone}
    name = _stray(left, graph.diameter)
    _require(name is None, f"the solution leaves {name!r} too far from another vertex")


def _stray(near: Mapping[_V, Set[_V]], diameter: int) -> _V | None:
    """A vertex that is too far from another of its component, if there is any."""
    seen: set[_V] = set()
    for start in near:
        if start in seen:
            continue
        component = [start]
        seen.add(start)
        for vertex in component:
            component += (fresh := near[vertex] - seen)
            seen.update(fresh)
        strays: Iterable[_V]
        if diameter == 1:
            strays = (v for v in component if len(near[v]) < len(component) - 1)
        else:
            strays = _beyond_two_steps(near, component)
        for vertex in strays:
            return vertex
    return None


def _beyond_two_steps(near: Mapping[_V, Set[_V]], component: list[_V]) -> Iterator[_V]:
    """A hub and its neighbours are close to each other, so only the rest need to be reached."""
    hub = max(component, key=lambda vertex: len(near[vertex]))
    rest = [vertex for vertex in component if vertex != hub and vertex not in near[hub]]
    for first in range(0, len(rest), _FEW):
        targets = rest[first : first + _FEW]
        one_step = dict.fromkeys(component, 0)
        for place, target in enumerate(targets):
            one_step[target] |= 1 << place
            for vertex in near[target]:
                one_step[vertex] |= 1 << place
        for vertex in component:
            two_steps = one_step[vertex]
            for other in near[vertex]:
                two_steps |= one_step[other]
            if two_steps.bit_count() < len(targets):
                yield vertex


class _Region:
    """Some vertices of a part. A set of them is an integer, with one bit for each."""

    def __init__(self, part: _Part, vertices: Iterable[int]) -> None:
        self._diameter, self._vertices = part.diameter, sorted(vertices)
        self._place = {vertex: place for place, vertex in enumerate(self._vertices)}
        inside = frozenset(self._vertices)
        self._near = lru_cache(_FEW)(lambda vertex: self.set_of(part.near[vertex] & inside))

    def set_of(self, vertices: Iterable[object]) -> int:
        """Those of the vertices that are in the region."""
        bits = bytearray(len(self._vertices) // 8 + 1)
        for vertex in vertices:
            if (place := self._place.get(_whole(vertex))) is not None:
                bits[place >> 3] |= 1 << (place & 7)
        return int.from_bytes(bits, "little")

    def one(self, vertex: int) -> int:
        """The set of this vertex alone."""
        return 1 << self._place[vertex]

    def members(self, vertices: int) -> list[int]:
        found = []
        while vertices:
            highest = vertices.bit_length() - 1
            found.append(self._vertices[highest])
            vertices ^= 1 << highest
        return found

    def reach(self, vertex: int, alive: int) -> int:
        """The vertices of ``alive`` that are close enough to ``vertex``, by paths within it."""
        near = self._near(vertex) & alive
        second = map(self._near, self.members(near if self._diameter == 2 else 0))
        return reduce(or_, second, near | self.one(vertex)) & alive


class _Part:
    """Whole components of the graph with twins merged, numbered in the certificate's order."""

    def __init__(self, graph: Graph, entry: Mapping[str, Any], seen: set[str]) -> None:
        order, twins = _field(entry, "vertices", list), _field(entry, "twins", list)
        names = [*order, *(twin for twin, _ in twins)]
        near = {name: set(graph.neighbours[name]) for name in names}
        _require(len(near) == len(names) and seen.isdisjoint(names), "a vertex is listed twice")
        _require(all(row <= near.keys() for row in near.values()), "an edge leaves a part")
        seen.update(names)
        weights = {name: graph.weights[name] for name in names}
        permanent = set(graph.permanent.intersection(names))
        for twin, keeper in twins:
            alike = twin != keeper and near[twin] - {keeper} == near[keeper] - {twin}
            _require(alike, f"{twin!r} and {keeper!r} are no twins")
            for other in near.pop(twin):
                near[other].remove(twin)
            weights[keeper] += weights[twin]
            if twin in permanent:
                permanent.add(keeper)
        number = {name: vertex for vertex, name in enumerate(order)}
        self.diameter, self.size = graph.diameter, len(order)
        self.near = [frozenset(number[other] for other in near[name]) for name in order]
        self.weights = [weights[name] for name in order]
        self.permanent = [number[name] for name in order if name in permanent]
        self.cliques = [frozenset(map(_whole, each)) for each in _field(entry, "cliques", list)]
        for clique in self.cliques:
            strangers = (clique - self.near[vertex] != {vertex} for vertex in clique)
            _require(not any(strangers), "a listed clique is none")
        self.whole = _Region(self, range(self.size)) if self.size <= _FEW else None

    def bound_of_tree(self, tree: Iterable[Mapping[str, Any]]) -> int:
        """The least bound of any leaf. Above the total weight, it says that nothing is possible."""
        least = sum(self.weights) + 1
        stays = dict.fromkeys(self.permanent, True)  # the decisions on the way to a node, in order
        # How many of those an open case shares, and its own.
        open_cases: list[tuple[int, dict[int, bool]]] = [(len(stays), {})]
        for node in tree:
            shared, own = open_cases.pop()
            while len(stays) > shared:
                stays.popitem()
            stays |= own
            _require(isinstance(node, dict), "a node of the tree is not an object")
            if "split" in node:
                vertex = _whole(node["split"], self.size)
                _require(vertex not in stays, "the tree decides a vertex twice")
                open_cases += [(len(stays), {vertex: True}), (len(stays), {vertex: False})]
                continue
            kept = {vertex for vertex in stays if stays[vertex]}
            deleted = stays.keys() - kept
            if "prices" in node:
                least = min(least, _Leaf(self, node, deleted, kept).bound())
            else:
                _require(len(stays) == self.size, "a leaf has no proof")
                if _stray({v: self.near[v] & kept for v in kept}, self.diameter) is None:
                    least = min(least, sum(self.weights[v] for v in deleted))
        _require(not open_cases, "the tree leaves a case open")
        return max(0, least)


class _Case(NamedTuple):
    """The clusters that hold all of ``inside``, lie within ``alive``, and meet some cliques."""

    inside: int
    alive: int
    meets: frozenset[int]


class _Leaf:
    """Prices on cliques, which no cluster can beat. All amounts are multiplied by ``scale``."""

    def __init__(
        self, part: _Part, node: Mapping[str, Any], deleted: Set[int], kept: Set[int]
    ) -> None:
        self.part, self.deleted, self.steps = part, deleted, iter(_field(node, "steps", list))
        self.scale = _whole(_field(node, "scale", int))
        _require(self.scale, "the scale is 0")
        self.values = [weight * self.scale for weight in part.weights]
        for vertex, bonus in _field(node, "bonuses", list):
            _require(_whole(vertex) in kept, "a vertex that may go has a bonus")
            self.values[vertex] += _whole(bonus)
        self.prices = [_whole(price) for _, price in _field(node, "prices", list)]
        self.cliques_of: list[set[int]] = [set() for _ in range(part.size)]
        self.cliques = [part.cliques[_whole(clique)] for clique, _ in node["prices"]]
        for place, clique in enumerate(self.cliques):
            for vertex in clique:
                self.cliques_of[vertex].add(place)

    def bound(self) -> int:
        """A solution deletes all but what it keeps, and keeps at most the sum of the prices."""
        roots = [vertex for vertex in range(self.part.size) if vertex not in self.deleted]
        lower, whole = set(roots), self.part.whole
        everyone = whole.set_of(roots) if whole else 0
        for root in reversed(roots):
            if whole:
                self._check_root(root, whole, everyone & (2 << root) - 1)
            else:  # so that the work on a root does not grow with the part
                nearby = self._nearby(root, lower)
                self._check_root(root, _Region(self.part, nearby), (1 << len(nearby)) - 1)
            lower.remove(root)
        _require(not list(self.steps), "steps are left over")
        return -((sum(self.prices) - sum(self.values)) // self.scale)

    def _next_step(self) -> list[Any]:
        step: list[Any] = next(self.steps, [])
        if type(step) is not list or not step or step[0] not in _STEPS:
            raise RefutedError(f"a step is missing, or of no known kind: {step!r:.40}")
        return step

    def _nearby(self, root: int, alive: Set[int]) -> Collection[int]:
        near = self.part.near[root] & alive
        second = (self.part.near[v] & alive for v in near if self.part.diameter == 2)
        return {root}.union(near, *second)

    def _check_root(self, root: int, region: _Region, alive: int) -> None:
        """No cluster whose highest vertex is ``root`` is worth more than its cliques' prices."""
        payments: dict[tuple[int, int], int] = {}
        cases = [_Case(region.one(root), alive, frozenset())]
        while cases:
            inside, alive, meets = cases.pop()
            alive = self._narrowed(region, inside, alive)
            kind, *arguments = self._next_step()
            if inside & ~alive:  # two members are too far apart
                _require(kind == "done", "a step follows a contradiction")
                continue
            _require(kind == "pay", "a case lacks its payments")
            for vertex, place, amount in zip(*[iter(arguments)] * 3, strict=True):
                payer = _whole(place) in self.cliques_of[_whole(vertex, self.part.size)]
                _require(payer, "a clique pays a vertex that is not in it")
                payments[vertex, place] = _whole(amount)
                if not amount:
                    del payments[vertex, place]
            cases += self._settle(region, _Case(inside, alive, meets), payments)

    def _narrowed(self, region: _Region, inside: int, alive: int) -> int:
        """Without the vertices that are too far from a member."""
        before = None
        while alive != before and not inside & ~alive:
            before = alive
            for vertex in region.members(inside):
                alive &= region.reach(vertex, alive)
        return alive

    def _settle(
        self, region: _Region, case: _Case, payments: Mapping[tuple[int, int], int]
    ) -> list[_Case]:
        """Takes the steps of one case, and gives the cases that are left of it."""
        inside, alive, meets = case
        free = alive & ~inside
        met = meets.union(*(self.cliques_of[vertex] for vertex in region.members(inside)))
        profit = sum(self.values[v] for v in region.members(inside)) - sum(
            self.prices[c] for c in met
        )
        owed = {vertex: self.values[vertex] for vertex in region.members(free)}
        spent: Counter[int] = Counter()
        for (vertex, place), amount in payments.items():
            if vertex in owed and place not in met:
                owed[vertex] -= amount
                spent[place] += amount
        _require(all(spent[c] <= self.prices[c] for c in spent), "a clique pays over its price")
        owed = {vertex: amount for vertex, amount in owed.items() if amount > 0}

        kind, *arguments = self._next_step()
        if kind == "split":
            one = region.set_of(arguments)
            _require(len(arguments) == 1 and one & free, "a case is split on no free vertex")
            return [_Case(inside | one, alive, meets), _Case(inside, alive ^ one, meets)]
        if kind == "meet":
            place = _whole(arguments[0], len(self.cliques))
            missing = _Case(inside, alive & ~region.set_of(self.cliques[place]), meets)
            return [_Case(inside, alive, meets | {place}), missing]
        if kind == "drop":
            owing = region.set_of(owed)
            for vertex in map(_whole, arguments):
                _require(region.set_of([vertex]) & free & alive, "a dropped vertex is not free")
                unspent = sum(self.prices[c] - spent[c] for c in self.cliques_of[vertex] - met)
                beside = sum(owed[v] for v in region.members(owing & region.reach(vertex, alive)))
                _require(profit + beside <= unspent, "a dropped vertex could bring a profit")
                alive ^= region.one(vertex)
            return [_Case(inside, alive, meets)]
        reach = lru_cache(_FEW)(region.reach)
        while kind == "rivals":
            amount, rivals = _whole(arguments[0]), region.set_of(arguments[1:])
            profit += amount
            for vertex in region.members(rivals):
                apart = reach(vertex, alive) & rivals == region.one(vertex)
                _require(apart, "two rivals can be in one cluster")
                owed[vertex] = max(0, owed[vertex] - amount)
            kind, *arguments = self._next_step()
        _require(kind == "done" and profit + sum(owed.values()) <= 0, "a cluster may have a profit")
        return []
