"""Branching Rule 1 and Algorithm 1: the search that applies the rules and the bounds.

The methods that would call each other recursively are generators. Each yields the subtask whose
result it needs and ``Search.run`` keeps the stack, so depth is limited by memory alone.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from time import perf_counter
from typing import Any, TypeAlias

from twoclub.branching.bounds import BOUNDS, Bound
from twoclub.branching.catalogue import RULES, Rule
from twoclub.branching.events import Observer, Reporter, StoppedError
from twoclub.branching.paths import branching_path, is_solved, restricted_p4s
from twoclub.branching.state import Change, State, Witness
from twoclub.branching.switches import Switches
from twoclub.core.control import Control
from twoclub.core.instance import Instance


@dataclass(frozen=True)
class Failure:
    """No solution, and the same proof holds for any raise of the budget below ``shortfall``."""

    shortfall: float


Result: TypeAlias = State | Failure
Task: TypeAlias = Generator["Task", Result, Result]


class Search(Reporter):
    """``on_bound`` hears each time that ``proven`` rises."""

    def __init__(
        self,
        switches: Switches,
        control: Control,
        observer: Observer | None = None,
        on_bound: Callable[[int], None] = lambda _: None,
    ) -> None:
        super().__init__(observer)
        self.stats: defaultdict[str, float] = defaultdict(int, branches=0)
        for name in [*(rule.key for rule in RULES.values()), *(f"bound{n}" for n in BOUNDS)]:
            self.stats.update({f"{name}_firings": 0, f"{name}_seconds": 0.0})
        self._switches, self._control = switches, control
        self._on_bound = on_bound
        self._quick_rules = [rule for rule in switches.active_rules if not rule.slow]
        self._slow_rules = [rule for rule in switches.active_rules if rule.slow]

    def run(self, instance: Instance) -> Result:
        """The solved state or the failure. Raises StoppedError when the control expires."""
        budget = math.inf if self._switches.budget is None else self._switches.budget
        self.proven = 0
        return self._drive(self._node(State.of(instance, budget, self._poll), is_root=True))

    def _drive(self, task: Task) -> Result:
        stack = [task]
        result: Any = None
        while stack:
            try:
                stack.append(stack[-1].send(result))
                result = None
            except StopIteration as finished:
                stack.pop()
                result = finished.value
                self._leave(isinstance(result, State))
        outcome: Result = result
        return outcome

    def _node(self, state: State, is_root: bool = False) -> Task:
        """Reduce, bound, then split or branch."""
        margins: list[float] = []
        result = yield from self._explore(state, margins, is_root)
        return result if isinstance(result, State) else Failure(min([result.shortfall, *margins]))

    def _explore(self, state: State, margins: list[float], is_root: bool) -> Task:
        while True:
            self._poll()
            if failure := self._out_of_budget(state):
                return failure
            reduced = self._reduce(state, self._quick_rules, margins)
            if reduced is state:
                if is_solved(state):
                    self._tell("solved", state)
                    return state
                bound = self._bound(state)
                if bound.value > state.budget or bound.value == math.inf:
                    return self._cut_off(state, bound)
                if is_root:
                    self._prove(state.cost + bound.value)
                if len(state.components) > 1:
                    return (yield from self._split(state))
                if state.budget == math.inf:
                    return (yield from self._rise(state, bound))
                reduced = self._reduce(state, self._slow_rules, margins)
                if reduced is state:
                    return (yield from self._branch(state, bound))
            if isinstance(reduced, Failure):
                return reduced
            state.forget()
            state = reduced

    def _branch(self, state: State, bound: Bound) -> Task:
        """Branching Rule 1: delete s, t, u or v, and keep those that were tried before."""
        path = branching_path(state)
        witness = Witness(path=path)
        self._tell("branch", state, witness=witness, bound=bound)
        state.forget()
        shortfall = math.inf
        for vertex in path:
            if state.permanent >> vertex & 1:
                self._tell("skip", state, witness=witness, vertex=vertex, reason="permanent")
                self._leave(False)
                continue
            keep = Change(permanent=1 << vertex if self._switches.permanence else 0)
            kept = state.after(keep)
            if state.weights[vertex] > state.budget:
                shortfall = min(shortfall, state.weights[vertex] - state.budget)
                self._tell("skip", state, kept, keep, witness, vertex=vertex, reason="heavy")
                self._leave(False)
            else:
                self.stats["branches"] += 1
                delete = Change(deleted=1 << vertex)
                child = state.after(delete)
                self._tell("delete", state, child, delete, witness, vertex=vertex)
                result = yield self._node(child)
                if isinstance(result, State):
                    return result
                shortfall = min(shortfall, result.shortfall)
                self._tell("backtrack", state, kept, keep, witness, vertex=vertex)
            state = kept
        self._tell("fail", state, witness=witness, reason="exhausted")
        return Failure(shortfall)

    def _rise(self, state: State, bound: Bound, elsewhere: float = 0) -> Task:
        """Algorithm 1: a cheapest solution, by trying budgets from the lower bound upward.

        The state's own budget is the ceiling. ``elsewhere`` bounds the components still waiting.
        """
        if bound.number:
            self._tell("bound", state, witness=bound.witness, bound=bound)
        state.forget()
        everything = state.weight(state.alive & ~state.permanent)
        budget, failed = bound.value, None
        while budget <= state.budget:
            if state.budget == math.inf:
                self._prove(state.cost + budget + elsewhere)
            attempt = state.focus(state.alive, budget)
            self._tell("budget", state, attempt, bound=bound, failed=failed)
            result = yield self._node(attempt)
            if isinstance(result, State):
                return result
            budget, failed = budget + result.shortfall, budget
            if budget > everything:
                return Failure(math.inf)
        return Failure(budget - state.budget)

    def _split(self, whole: State) -> Task:
        """Components one by one, smallest first. The last gets all the budget that remains."""
        parts = sorted(whole.components, key=int.bit_count)
        self._tell("split", whole, witness=Witness(groups=parts))
        whole.forget()
        bounds = [self._bound(whole.focus(part, math.inf)) for part in parts]
        waiting = sum(bound.value for bound in bounds)
        state = whole
        for part, bound in zip(parts, bounds, strict=True):
            waiting -= bound.value
            allowance = whole.budget - (state.cost - whole.cost) - waiting
            last = part == parts[-1] and allowance < math.inf
            inside = state.focus(part, allowance)
            self._tell("component", state, inside, bound=bound, last=last)
            result = yield self._node(inside) if last else self._rise(inside, bound, waiting)
            if isinstance(result, Failure):
                self._tell("fail", whole, witness=Witness(groups=parts), reason="components")
                return result
            state = result
        return state

    def _reduce(self, state: State, rules: list[Rule], margins: list[float]) -> Result:
        """Makes the changes of the first rule that has any. Returns the same state if none has."""
        start = state
        for rule in rules:
            for change in self._changes(rule, start):
                self._poll()
                self.stats[f"{rule.key}_firings"] += 1
                margins.append(change.margin)
                if change.deleted & state.permanent:
                    self._tell("fail", state, witness=change.witness, reason=rule.key)
                    return Failure(math.inf)
                before, state = state, state.after(change)
                self._tell("reduce", before, state, change, change.witness, rule=rule.number)
                if change.deleted and state.budget <= 0:
                    break
            if state is not start:
                break
        return state

    def _out_of_budget(self, state: State) -> Failure | None:
        if state.budget < 0:
            self._tell("fail", state, reason="budget")
            return Failure(-state.budget)
        if state.budget == 0 and not is_solved(state):
            path = next(restricted_p4s(state))
            self._tell("fail", state, witness=Witness(path=path), reason="budget")
            return Failure(min(state.prices[vertex] for vertex in path))
        return None

    def _bound(self, state: State) -> Bound:
        """The best of the lower bounds that are on."""
        best = Bound()
        for number in sorted(self._switches.bounds):
            started = perf_counter()
            bound = BOUNDS[number](state)
            self.stats[f"bound{number}_seconds"] += perf_counter() - started
            if bound.value > best.value or not best.number:
                best = bound
            if best.value > state.budget:
                break
        return best

    def _cut_off(self, state: State, bound: Bound) -> Failure:
        reason = f"bound{bound.number}"
        self.stats[f"{reason}_firings"] += 1
        self._tell("fail", state, witness=bound.witness, bound=bound, reason=reason)
        return Failure(math.inf if bound.value == math.inf else bound.value - state.budget)

    def _changes(self, rule: Rule, state: State) -> Iterator[Change]:
        """The rule's changes, timed. Each one that is yielded is made."""
        changes = rule.find(state)
        while True:
            started = perf_counter()
            change = next(changes, None)
            self.stats[f"{rule.key}_seconds"] += perf_counter() - started
            if change is None:
                return
            yield change

    def _prove(self, bound: float) -> None:
        if bound > self.proven:
            self.proven = int(bound)
            self._on_bound(self.proven)

    def _poll(self) -> None:
        if self._control.expired():
            raise StoppedError
