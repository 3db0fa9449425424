"""Column generation at the root, then branch and price for one step of the bound after another."""

from __future__ import annotations

from collections.abc import Callable, Generator

import numpy as np

from twoclub.solvers.backends.jit import load_kernel
from twoclub.solvers.packing import settings
from twoclub.solvers.packing.master import Master, Node, PricedBound
from twoclub.solvers.packing.relaxation import Relaxation
from twoclub.solvers.parts.part import Method, Part

# Keeps an item that has not been tried, or a branch that gained nothing, in the running.
_LEAST_GAIN = 1e-3
_IDLE_WORK = 10_000

# Makes the LP from a part, the two kernels and a seed.
Relax = Callable[..., Master]


class BranchAndPrice:
    """``close`` and ``conclude`` are where a proof can be written down."""

    lp: Master
    # Exploring gives true bounds too, but not the prices that a written proof needs.
    takes_rough_bounds = True

    def __init__(self, part: Part, seed: str, relax: Relax = Relaxation) -> None:
        self.part, self._seed, self._relax = part, seed, relax
        self._effort = settings.FIRST_EFFORT
        # The tree: its root once that is solved, the bound to prove, and the nodes still to do.
        self.root: Node | None = None
        self.target = 0
        self.open: list[Node] = []
        self.busy = False
        self.cores, self._last_steps = 1, 0  # for a long pricing; and what the last one took
        # Whether another search has some of its nodes.
        self.helped = False
        # What deleting and keeping each item has added to the bound, per share that moved.
        self._gains = self._trials = np.zeros(0)

    def run(self) -> Method:
        """Bound the root, then rule out one cost after another."""
        part = self.part
        root = yield from self.begin()
        while not part.closed:
            step = max(1, int(self.lp.unit / 2))
            # Each tree is several times the last, and the last but one would soon be outdone.
            self.target = part.cost if part.cost - part.bound <= 2 * step else part.bound + step
            self.open = [root]
            while (self.open or self.helped) and not part.closed:
                yield from self.take_node()
            if not part.closed:  # or else a better solution has cut the tree short
                self.conclude(self.target)

    def begin(self) -> Generator[int, None, Node]:
        """Set up the LP, and solve its root."""
        master = yield from load_kernel("master")
        pricing = yield from load_kernel("pricing")
        self.lp = self._relax(self.part, master, pricing, self._seed)
        self._trials = np.zeros(len(self.lp.node.weights))
        self._gains = np.zeros((2, len(self._trials)))
        yield from self.lp.start()
        yield from self.solve_root()
        self.root = self.lp.node
        return self.root

    def close(self, bound: PricedBound | None) -> Method:
        """The LP's node is a leaf: it has this bound, or none because every item is decided."""
        yield from ()

    def conclude(self, bound: int) -> None:
        """The leaves since the last conclusion prove this bound."""
        self.part.prove(bound)

    def solve_root(self) -> Method:
        """Explore while that pays, then price in earnest, until the bound stops rising."""
        part, lp = self.part, self.lp
        best, worth = [-np.inf] * settings.PATIENCE, settings.WORTH_EXPLORING_AT_FIRST * part.cost
        too_hard = False
        while not part.closed:
            if not too_hard:  # or else it is the effort that falls short, and not the prices
                yield from self._explore(max(worth, settings.NEGLIGIBLE * lp.unit))
            estimate, bound = yield from self._round(settings.MOVES_AT_ROOT[0], self._effort)
            too_hard = bound.undecided > max(bound.found, (part.cost - estimate) / 4)
            if too_hard:
                self._effort = min(self._effort * settings.EFFORT_GROWTH, settings.MOST_EFFORT)
            worth = min(worth, settings.WORTH_EXPLORING * bound.found)
            best = [*best[1:], max(best[-1], bound.value)]
            if max(best[-1] - best[0], (estimate - best[-1]) / 4) < settings.NEGLIGIBLE * lp.unit:
                return

    def _explore(self, worth: float) -> Method:
        """Cheap rounds, while they find that much profit or the estimate rises by as much."""
        (fewest, most), highest = settings.MOVES_AT_ROOT, None
        moves = fewest
        for _ in range(settings.MOST_EXPLORING):
            estimate, bound = yield from self._round(moves, settings.EXPLORING_EFFORT, True)
            change = 0.0 if highest is None else abs(estimate - highest)
            if self.part.closed or max(change, bound.found) <= worth:
                return
            moves = min(2 * moves, most) if change > bound.found else max(moves // 2, fewest)
            highest = estimate
            if (cheap := bound.priced.cheap_roots()) is not None:
                for _ in range(settings.CHEAP_ROUNDS):
                    yield from self.lp.optimise(moves, settings.SWEEPS_AT_ROOT)
                    yield from self.lp.price_some(cheap)
                    yield from self._tidy_up()

    def _round(
        self, moves: int, effort: int, exploring: bool = False
    ) -> Generator[int, None, tuple[float, PricedBound]]:
        lp = self.lp
        lp.add_incumbent()
        estimate = yield from lp.optimise(moves, settings.SWEEPS_AT_ROOT)
        is_long = not exploring or self._last_steps > settings.WORTH_TWO_CORES
        bound = yield from lp.price(effort, exploring, self.cores if is_long else 1)
        self._last_steps = int(bound.priced.steps.sum())
        if bound.proven > self.part.bound and (self.takes_rough_bounds or not exploring):
            yield from self.close(bound)
            self.conclude(bound.proven)
        yield from self._tidy_up()
        return estimate, bound

    def _tidy_up(self) -> Method:
        yield from self.lp.separate()
        yield from self.lp.round()
        self.lp.forget_clusters(settings.SPARE_CLUSTERS)
        self.lp.forget_rows()

    def take_node(self) -> Method:
        """Rule out the last open node, or replace it by its children. With none, wait a little."""
        if not self.open:
            yield _IDLE_WORK
            return
        lp = self.lp
        lp.node, self.busy = self.open.pop(), True
        estimate = yield from self._settle(self.target)
        if estimate is not None:
            yield from lp.round()
            children = yield from self._children(estimate)
            self.open += children
        lp.forget_clusters(settings.SPARE_CLUSTERS)
        self.busy = False

    def _settle(self, target: int) -> Generator[int, None, float | None]:
        """None if the node is ruled out. Pricing only lowers the estimate, so it can wait."""
        lp = self.lp
        for turn in range(settings.ROUNDS_PER_NODE):
            needed = min(target, self.part.cost)
            estimate = yield from lp.optimise(settings.MOVES_AT_NODE, settings.SWEEPS_AT_NODE)
            if estimate > needed - 1 + settings.MARGIN:
                bound = yield from lp.price(self._effort)
                if bound.proven >= needed:
                    yield from self.close(bound)
                    return None
            elif turn >= settings.SEPARATIONS_PER_NODE or (turn and not (yield from lp.separate())):
                break
        return estimate

    def _children(self, estimate: float) -> Generator[int, None, list[Node]]:
        """Try the items that have raised both sides most, and branch on the best of them."""
        lp, node = self.lp, self.lp.node
        free = node.weights > 0
        free[list(node.kept)] = False
        if not free.any():
            lp.offer_decided()
            yield from self.close(None)
            return []
        kept = np.clip(lp.kept_shares(), 0.01, 0.99)
        moves = np.stack([kept, 1 - kept])
        usual = self._gains.sum(1, keepdims=True) / max(1, self._trials.sum()) + _LEAST_GAIN
        scores = (moves * (self._gains + usual) / (self._trials + 1)).prod(0)
        candidates = np.flatnonzero(free)
        trials = []
        for item in candidates[np.argsort(-scores[free], kind="stable")][: settings.TRIED_ITEMS]:
            children, gains = [], []
            for stays in False, True:
                lp.node = lp.child(node, int(item), stays)
                tried = yield from lp.optimise(settings.MOVES_IN_TRIAL, settings.SWEEPS_AT_NODE)
                gains.append(min(2.0, max(_LEAST_GAIN, (tried - estimate) / lp.unit)))
                children.append(lp.node)
            self._gains[:, item] += gains / np.maximum(moves[:, item], 0.2)
            self._trials[item] += 1
            trials.append((gains[0] * gains[1], children[:: 1 if gains[0] > gains[1] else -1]))
        # Whatever the scores are, some item is chosen: a node must never be lost.
        return max(trials, key=lambda trial: trial[0])[1]
