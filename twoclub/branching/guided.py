"""The search led by a known solution, so that it enters only branches that succeed.

The *plan* is a solution of the working graph that fits the budget. Where a rule exchanges one
solution for another, the plan undergoes the exchange that proves the rule safe, so it never has to
be found again. docs/algorithm.md has the argument.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from twoclub.branching.bounds import Bound
from twoclub.branching.catalogue import RULES, Rule
from twoclub.branching.events import Chooser, Observer
from twoclub.branching.paths import branching_path
from twoclub.branching.search import Failure, Result, Search, Task
from twoclub.branching.state import Change, Path, State, Witness
from twoclub.branching.switches import Switches
from twoclub.core.bitsets import mask_of, members
from twoclub.core.control import Control
from twoclub.core.instance import Instance


@dataclass(frozen=True)
class Fork:
    """A branching of a guided run, with all that it takes to go on from there in another process.

    ``waiting`` holds the components whose turn is still to come. ``cheapest`` says that the plan
    is proven to be a cheapest solution of the working graph, and ``lossless`` that it also
    completes a cheapest solution of the input.
    """

    path: Path
    active: int
    waiting: int
    permanent: int
    deleted: int
    twins: Mapping[int, int]
    budget: int
    plan: int
    cheapest: bool
    lossless: bool

    @property
    def chosen(self) -> int:
        """The vertex whose branch holds the plan."""
        return next(vertex for vertex in self.path if self.plan >> vertex & 1)

    def weights(self, instance: Instance) -> list[int]:
        """Each vertex's weight, with that of the twins merged into it."""
        weights = list(instance.weights)
        for keeper, merged in self.twins.items():
            weights[keeper] += instance.cost(members(merged))
        return weights

    def state(self, instance: Instance, poll: Callable[[], None]) -> State:
        """The state in which the run branched."""
        return replace(
            State.of(instance, self.budget, poll),
            weights=self.weights(instance),
            alive=self.active,
            permanent=self.permanent,
            deleted=self.deleted,
            cost=instance.cost(members(self.deleted)),
            twins=self.twins,
        )


@dataclass(frozen=True)
class Detour:
    """Another branch of a fork. ``plan`` solves the active vertices through ``vertex``.

    Without a plan the branch is searched in full, under the budget that the fork had.
    """

    fork: Fork
    vertex: int
    plan: int | None = None
    cheapest: bool = False


def kept_before(path: Path, vertex: int, permanence: bool) -> int:
    """The vertices that are permanent in the branch of ``vertex`` because they come earlier."""
    return mask_of(path[: path.index(vertex)]) if permanence else 0


class GuidedSearch(Search):
    """``on_fork`` hears of each branching just after the observer does."""

    def __init__(
        self,
        switches: Switches,
        control: Control,
        observer: Observer | None = None,
        on_fork: Callable[[Fork], None] = lambda _: None,
    ) -> None:
        # No lower bound can cut off a branch that holds the plan.
        super().__init__(replace(switches, bounds=frozenset()), control, observer)
        self._full_switches = switches
        self._on_fork = on_fork
        self._plan = self._waiting = 0
        self._cheapest = self._lossless = False

    def follow(self, instance: Instance, deleted: frozenset[int], lower_bound: int) -> Result:
        """The solved state that a valid solution leads to. It costs no more than that solution."""
        cost = instance.cost(deleted)
        self._plan, self.proven = mask_of(deleted), lower_bound
        self._cheapest = self._lossless = cost == lower_bound
        return self._drive(self._under_budget(State.of(instance, poll=self._poll), cost))

    def leave_for(self, instance: Instance, detour: Detour, lower_bound: int) -> Result:
        """Take the other branch, and if it succeeds, follow the plan through what was waiting."""
        fork, self.proven = detour.fork, lower_bound
        self._plan, self._waiting = fork.plan, fork.waiting
        self._cheapest, self._lossless = fork.cheapest, fork.lossless
        return self._drive(self._detour(fork.state(instance, self._poll), detour))

    def _under_budget(self, start: State, budget: int) -> Task:
        state = start.focus(start.alive, budget)
        self._tell("budget", start, state, chooser="solver")
        return (yield self._node(state))

    def _detour(self, state: State, detour: Detour) -> Task:
        fork = detour.fork
        if detour.plan is None:
            child = self._enter(state, fork.path, detour.vertex, state.budget, "reader")
            result = yield self._full_search(fork)._node(child)
        else:
            self._plan = fork.plan & fork.waiting | detour.plan
            self._cheapest = detour.cheapest and (fork.cheapest or not fork.plan & fork.waiting)
            budget = state.weight(detour.plan)
            self._lossless &= budget <= state.weight(fork.plan & fork.active)
            result = yield self._node(
                self._enter(state, fork.path, detour.vertex, budget, "reader")
            )
        if isinstance(result, Failure) or not fork.waiting:
            return result
        self._waiting = 0
        return (yield from self._one_by_one(result, result.focus(fork.waiting, 0).components))

    def _full_search(self, fork: Fork) -> Search:
        """Some rules discard wasteful solutions, which a budget above the optimum may need."""
        switches = self._full_switches
        if not fork.lossless:
            safe = frozenset(n for n in switches.rules if not RULES[n].cheapest_only)
            switches = replace(switches, rules=safe)
        search = Search(switches, self._control, self._observer)
        search.proven, search.stats = self.proven, self.stats
        return search

    def _branch(self, state: State, bound: Bound) -> Task:
        """Branching Rule 1, of which only the first branch that holds the plan is entered."""
        path = branching_path(state)
        self._tell("branch", state, witness=Witness(path=path), chooser="solver")
        state.forget()
        fork = Fork(
            path=path,
            active=state.alive,
            waiting=self._waiting,
            permanent=state.permanent,
            deleted=state.deleted,
            twins=state.twins,
            budget=int(state.budget),
            plan=self._plan & (state.alive | self._waiting),
            cheapest=self._cheapest,
            lossless=self._lossless,
        )
        self._on_fork(fork)
        return (yield self._node(self._enter(state, path, fork.chosen, state.budget, "solver")))

    def _enter(
        self, state: State, path: Path, vertex: int, budget: float, chooser: Chooser
    ) -> State:
        kept = kept_before(path, vertex, self._switches.permanence) & ~state.permanent
        change = Change(deleted=1 << vertex, permanent=kept)
        child = state.focus(state.alive, budget).after(change)
        self.stats["branches"] += 1
        witness = Witness(path=path)
        self._tell("delete", state, child, change, witness, vertex=vertex, chooser=chooser)
        return child

    def _split(self, whole: State) -> Task:
        self._tell("split", whole, witness=Witness(groups=_smallest_first(whole.components)))
        whole.forget()
        return (yield from self._one_by_one(whole, whole.components))

    def _one_by_one(self, state: State, parts: list[int]) -> Task:
        """Each component gets the budget that the plan spends on it."""
        self._waiting |= sum(parts)
        for part in _smallest_first(parts):
            self._waiting ^= part
            inside = state.focus(part, state.weight(self._plan & part))
            self._tell("component", state, inside, chooser="solver")
            result = yield self._node(inside)
            if isinstance(result, Failure):
                return result
            state = result
        return state

    def _changes(self, rule: Rule, state: State) -> Iterator[Change]:
        for change in super()._changes(rule, state):
            # A plan that is not cheapest may delete what such a rule would keep.
            if rule.cheapest_only and change.permanent & self._plan:
                continue
            if rule.exchange is not None:
                self._plan = rule.exchange(self._plan, change)
            yield change


def _smallest_first(parts: list[int]) -> list[int]:
    return sorted(parts, key=int.bit_count)
