"""Runs one real rule or bound on a small position, for the course."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import reduce

import networkx as nx

from twoclub.branching.bounds import BOUNDS
from twoclub.branching.catalogue import RULES
from twoclub.branching.events import Event
from twoclub.branching.state import Change, State
from twoclub.core.bitsets import mask_of
from twoclub.core.instance import Instance
from twoclub.teaching import moves, narration
from twoclub.teaching.phrases import Names


@dataclass(frozen=True)
class Setup:
    """A sample's graph part of the way through a search. ``budget`` is what is left, if limited."""

    graph: nx.Graph
    permanent: frozenset[str] = frozenset()
    deleted: frozenset[str] = frozenset()
    budget: int | None = None

    def cycled(self, name: str) -> Setup:
        """With the vertex moved on: from free to permanent, to deleted, to free again."""
        if name in self.deleted:
            return replace(self, deleted=self.deleted - {name})
        if name in self.permanent:
            return replace(self, permanent=self.permanent - {name}, deleted=self.deleted | {name})
        return replace(self, permanent=self.permanent | {name})

    def changed(self, clicks: Iterable[str], raised: int) -> Setup:
        """With these vertices cycled in turn, and the budget raised if there is one."""
        budget = None if self.budget is None else max(0, self.budget + raised)
        return reduce(Setup.cycled, clicks, replace(self, budget=budget))

    def instance(self) -> Instance:
        weighted = bool(nx.get_node_attributes(self.graph, "weight"))
        return Instance.from_graph(self.graph, "weight" if weighted else None, self.permanent)

    def state(self) -> State:
        deleted = mask_of(at for at, name in enumerate(self.graph) if name in self.deleted)
        state = State.of(self.instance()).after(Change(deleted=deleted))
        return state.focus(state.alive, math.inf if self.budget is None else self.budget)


@dataclass(frozen=True)
class Demonstration:
    """The step that the rule or bound takes. Unless it ``applies``, the state stays as it was."""

    applies: bool
    event: Event
    text: str


def demonstrate(topic: str, setup: Setup) -> Demonstration:
    """What the rule or bound, such as ``"rule-3"`` or ``"bound-1"``, does in this position."""
    kind, _, digit = topic.partition("-")
    number, state, names = int(digit), setup.state(), Names(list(setup.graph))
    event = _bound_step(number, state) if kind == "bound" else _rule_step(number, state)
    if event is None:
        return Demonstration(False, Event("reduce", state, state), f"Rule {number} does not apply.")
    if event.kind == "bound":
        text = f"The bound is {event.bound.value}, within the budget, so the search goes on."
        return Demonstration(False, event, text)
    return Demonstration(True, event, narration.tell(event, names).text)


def _rule_step(number: int, state: State) -> Event | None:
    change = next(RULES[number].find(state), None)
    return None if change is None else moves.step_of(state, number, change)


def _bound_step(number: int, state: State) -> Event:
    bound = BOUNDS[number](state)
    event = Event("bound", state, state, witness=bound.witness, bound=bound)
    if bound.value > state.budget:
        return replace(event, kind="fail", reason=f"bound{number}")
    return event
