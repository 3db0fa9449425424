"""Column generation at the root, then branch and price for one step of the bound after another."""

from __future__ import annotations

from collections.abc import Generator

import numpy as np

from twoclub.core.bitsets import mask_of
from twoclub.solvers.conflicts import forbidden_paths
from twoclub.solvers.jit import load_kernel
from twoclub.solvers.packing.relaxation import Node, Relaxation
from twoclub.solvers.part import Method, Part

_FIRST_EFFORT = 10_000_000
_PATIENCE = 20  # rounds at the root without progress
_SMALL = 0.05  # of an average weight
_SPARE_CLUSTERS = 1_200
_ROUNDS_PER_NODE = 12
_TRIED_VERTICES = 2


def packing_lp(part: Part, seed: str) -> Method:
    """Raise the part's bound until it meets a solution."""
    master = yield from load_kernel("master")
    pricing = yield from load_kernel("pricing")
    lp = Relaxation(part, master, pricing, seed)
    yield from lp.start()
    search = _Search(part, lp)
    yield from search.solve_root()
    root = lp.node
    while not part.closed:
        target = part.bound + max(1, int(lp.unit / 2))
        yield from search.rule_out(root, target)
        part.prove(target)


class _Search:
    def __init__(self, part: Part, lp: Relaxation) -> None:
        self._part = part
        self._lp = lp
        self._effort = _FIRST_EFFORT
        # What deleting and keeping each vertex has added to the bound, per share that moved.
        self._gains = np.zeros((2, len(part.instance)))
        self._trials = np.zeros(len(part.instance))

    def solve_root(self) -> Method:
        """Generate rows and clusters until the bound stops rising."""
        part, lp = self._part, self._lp
        best = [-np.inf] * _PATIENCE
        while not part.closed:
            lp.add_incumbent()
            estimate = yield from lp.optimise(rounds=3, sweeps=10)
            bound = yield from lp.price(self._effort)
            part.prove(bound.proven)
            yield from lp.separate()
            yield from lp.round()
            lp.forget_clusters(_SPARE_CLUSTERS)
            lp.forget_rows()
            if bound.undecided > max(bound.found, (part.cost - bound.value) / 5):
                self._effort = min(self._effort * 3 // 2, 2**50)
            best = [*best[1:], max(best[-1], bound.value)]
            if max(best[-1] - best[0], (estimate - best[-1]) / 4) < _SMALL * lp.unit:
                return

    def rule_out(self, root: Node, target: int) -> Method:
        """Depth first, until every node's bound reaches the target or the best solution."""
        lp, stack = self._lp, [root]
        while stack and not self._part.closed:
            lp.node = stack.pop()
            estimate = yield from self._settle(target)
            if estimate is not None:
                yield from lp.round()
                stack += yield from self._children(estimate)
            lp.forget_clusters(_SPARE_CLUSTERS)

    def _settle(self, target: int) -> Generator[int, None, float | None]:
        """None if the node is ruled out. Pricing only lowers the estimate, so it can wait."""
        lp = self._lp
        for turn in range(_ROUNDS_PER_NODE):
            needed = min(target, self._part.cost)
            estimate = yield from lp.optimise(rounds=8, sweeps=3)
            if estimate > needed - 1 + _SMALL:
                if (yield from lp.price(self._effort)).proven >= needed:
                    return None
            elif turn > 1 or (turn and not (yield from lp.separate())):
                break
        return estimate

    def _children(self, estimate: float) -> Generator[int, None, list[Node]]:
        """Try the vertices that have raised both sides most, and branch on the best of them."""
        lp, node = self._lp, self._lp.node
        free = node.weights > 0
        free[list(node.kept)] = False
        if not free.any():
            self._offer_if_valid(node)
            return []
        kept = np.clip(lp.kept_shares(), 0.01, 0.99)
        moves = np.stack([kept, 1 - kept])
        usual = self._gains.sum(1, keepdims=True) / max(1, self._trials.sum()) + 1e-3
        scores = np.where(free, (moves * (self._gains + usual) / (self._trials + 1)).prod(0), -1)
        best, children = -1.0, []
        for vertex in np.argsort(-scores, kind="stable")[: min(_TRIED_VERTICES, free.sum())]:
            tried, gains = [], []
            for child in lp.deleting(node, vertex), lp.keeping(node, int(vertex)):
                lp.node = child
                gain = (yield from lp.optimise(rounds=6, sweeps=3)) - estimate
                gains.append(min(max(gain / lp.unit, 1e-3), 2))
                tried.append(lp.node)
            self._gains[:, vertex] += gains / np.maximum(moves[:, vertex], 0.2)
            self._trials[vertex] += 1
            if gains[0] * gains[1] > best:
                best, children = gains[0] * gains[1], tried if gains[0] > gains[1] else tried[::-1]
        return children

    def _offer_if_valid(self, node: Node) -> None:
        part = self._part
        if not any(forbidden_paths(part.instance.adjacency, mask_of(node.kept), part.problem, 1)):
            part.offer(np.flatnonzero(node.weights == 0).tolist())
