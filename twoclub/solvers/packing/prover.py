"""The packing LP's search, writing down its proof as one part of a certificate."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from twoclub.solvers.packing.family import Array, Family
from twoclub.solvers.packing.master import Decisions, Node, PricedBound
from twoclub.solvers.packing.pricer import Offer
from twoclub.solvers.packing.relaxation import Relaxation
from twoclub.solvers.packing.search import BranchAndPrice
from twoclub.solvers.parts.part import Method, Part

# The kernel's tags, from -1 down.
_STEP_NAMES = ("pay", "drop", "rivals", "split", "meet", "done")
_COMPACT = json.JSONEncoder(separators=(",", ":")).encode


class _Leaf(NamedTuple):
    path: Decisions
    text: str


class Prover(BranchAndPrice):
    """Raises the part's bound only as far as it has a proof, of at most ``room`` characters."""

    lp: Relaxation
    takes_rough_bounds = False

    def __init__(self, part: Part, seed: str, room: int) -> None:
        super().__init__(part, seed)
        self._room = room
        self._cliques: dict[tuple[int, ...], int] = {}
        self._proof: list[_Leaf] = []
        self._leaves: list[_Leaf] = []
        self._written = 0

    def run(self) -> Method:
        """Until the part closes, or the proof has no more room."""
        for work in super().run():
            if self._written > self._room:
                return
            yield work

    def close(self, bound: PricedBound | None) -> Method:
        """Price once more, at the raised prices, and keep the steps."""
        node, text = self.lp.node, "{}"
        if bound is not None:
            offer = _without_profit(bound)
            steps = yield from self.lp.pricer.steps(offer)
            text = f'{_COMPACT(self._prices(node, offer))[:-1]},"steps":{_as_json(steps)}}}'
        self._leaves.append(_Leaf(node.path, text))
        self._written += len(text)

    def conclude(self, bound: int) -> None:
        """The new leaves replace the proof of the last bound."""
        if self._written <= self._room:
            self._proof, self._leaves, self._written = self._leaves, [], 0
            super().conclude(bound)

    def text(self, names: Sequence[str]) -> str | None:
        """The part's JSON, given the names in the whole instance; None while nothing is proven."""
        if not self._proof:
            return None
        part, nodes, split = self.part, [], set()
        for path, text in sorted(self._proof):
            for depth, (vertex, _) in enumerate(path):
                if path[:depth] not in split:
                    split.add(path[:depth])
                    nodes.append(_COMPACT({"split": vertex}))
            nodes.append(text)
        fields = {
            "vertices": [names[group[0]] for group in part.groups],
            "twins": [[names[twin], names[keeper]] for twin, keeper in part.merges],
            "cliques": list(self._cliques),
        }
        return f'{_COMPACT(fields)[:-1]},"tree":[\n' + ",\n".join(nodes) + "]}"

    def _prices(self, node: Node, offer: Offer) -> dict[str, object]:
        scale, weights = self.lp.scale, self.part.instance.weights
        prices = []
        for row in np.flatnonzero(offer.prices).tolist():
            clique = tuple(sorted(offer.rows.at(row).tolist()))
            number = self._cliques.setdefault(clique, len(self._cliques))
            prices.append([number, int(offer.prices[row])])
        bonuses = [[v, int(offer.weights[v]) - weights[v] * scale] for v in node.kept]
        return {"scale": scale, "bonuses": bonuses, "prices": prices}


def _without_profit(bound: PricedBound) -> Offer:
    """The raised prices, with a row of its own for each root whose profit had no row to go to."""
    offer, priced = bound.offer, bound.priced
    in_a_row = offer.rows.spread((offer.prices > 0).astype(float), len(offer.weights)) > 0
    alone = np.flatnonzero((priced.bound > 0) & ~in_a_row)
    rows = offer.rows.joined(Family.of([[vertex] for vertex in alone.tolist()]))
    return Offer(offer.weights, rows, np.concatenate([priced.raised, priced.bound[alone]]))


def _as_json(log: Array) -> str:
    """A list for each step, that starts with its name."""
    text = f",{_COMPACT(log.tolist())[1:-1]}"
    for tag, name in enumerate(_STEP_NAMES, 1):
        text = text.replace(f",-{tag}", f'],["{name}"')
    return f"[{text[2:]}]]" if len(log) else "[]"
