"""One tree on two cores: each search has an LP of its own, and they hand each other nodes."""

from __future__ import annotations

from twoclub.solvers.packing.relaxation import Relaxation
from twoclub.solvers.packing.search import BranchAndPrice, Relax
from twoclub.solvers.parts.part import Method, Part


class SharedTree:
    """The leader owns the tree. The helper works on the part that the other methods share."""

    def __init__(self, part: Part, seed: str, relax: Relax = Relaxation) -> None:
        self._seed, self._relax = seed, relax
        self._leader: BranchAndPrice | None = None
        self._helper = BranchAndPrice(part, f"{seed} helper", relax)
        # Whether there is a tree to help with. It changes only at meetings, so that runs repeat.
        self.branching = False

    def lead(self, twin: Part) -> Method:
        """The packing LP on a copy of the part."""
        self._leader = BranchAndPrice(twin, self._seed, self._relax)
        return self._leader.run()

    def help(self) -> Method:
        """Solve the root for itself, then work on the nodes that it is handed."""
        yield from self._helper.begin()
        while True:
            yield from self._helper.take_node()

    def price_on(self, cores: int) -> None:
        """For the leader's next pricings. Call it while that pauses."""
        if self._leader is not None:
            self._leader.cores = cores

    def meet(self) -> None:
        """Give the idle one the highest open node of the other.

        Call it while both pause, after they have traded solutions: a node may have been ruled out
        by a cost that only the helper knew.
        """
        leader, helper = self._leader, self._helper
        if leader is None or leader.root is None:
            return
        self.branching, helper.target = True, leader.target
        for idle, other in (helper, leader), (leader, helper):
            spare = len(other.open) > (not other.busy)
            if idle.root is not None and not (idle.open or idle.busy) and spare:
                node = idle.root
                for item, kept in other.open.pop(0).path:
                    node = idle.lp.child(node, item, kept)
                idle.open.append(node)
        leader.helped = bool(helper.open) or helper.busy
