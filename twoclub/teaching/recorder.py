"""Watches the search and writes down its steps and its tree, as in docs/trace-format.md."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import islice
from typing import Any
from weakref import WeakKeyDictionary

from twoclub.branching import Switches
from twoclub.branching.events import Event, StoppedError
from twoclub.branching.paths import promoted_by, restricted_p4s
from twoclub.branching.state import Path, State, Witness
from twoclub.core.bitsets import lowest, members
from twoclub.core.instance import Instance
from twoclub.teaching import guided_sentences, narration, objections
from twoclub.teaching.phrases import TAGS, Names
from twoclub.teaching.rules import RULE_WORDS
from twoclub.teaching.rules.words import SHOWN_PAIRS

Record = dict[str, Any]

_NODE_KINDS = {"budget": "budget", "component": "component", "delete": "branch", "skip": "branch"}
_SHOWN_PROMOTIONS = 3
# A quiz tries every rule, and nobody predicts that far into a trace or on a larger graph.
_QUIZ_STEPS = 2_000
_QUIZ_VERTICES = 40
_LARGEST_WITH_EXAMPLE = 100
# Only in a run that someone reads step by step is a search for whole examples worth its time.
_STEPS_WITH_WHOLE_EXAMPLES = 100


class Recorder:
    """Each step lists its ``vertices`` by number. One of ``max_steps`` is kept for the last.

    ``origin`` is the step that the search starts from, and ``before_step`` is called whenever the
    steps so far are complete and another is about to follow. ``for_player`` adds the facts that
    only the player shows. Only the first ``quizzed_steps`` get a quiz and views.
    """

    def __init__(
        self,
        instance: Instance,
        switches: Switches,
        max_steps: int,
        for_player: bool = True,
        quizzed_steps: int = _QUIZ_STEPS,
    ) -> None:
        self.steps: list[Record] = []
        self.nodes: list[Record] = []
        self.full = False
        self.origin = 0
        self._for_player, self._quizzed_steps = for_player, quizzed_steps
        self.open_nodes: list[int] = []
        self.before_step: Callable[[], None] = lambda: None
        self.switches, self._max_steps = switches, max_steps
        self._names = Names(instance.names)
        self._inherited = 0
        self._step_of: WeakKeyDictionary[State, int] = WeakKeyDictionary()
        self._enter("root", switches.budget)
        opening = narration.opening(instance, switches.budget)
        self.add("start", opening, budget=switches.budget, cost=0, proven=0)
        if for_player and len(instance) <= _LARGEST_WITH_EXAMPLE:
            example = next(restricted_p4s(State.of(instance)), ())
            self.steps[0] |= _present(example=list(example))

    def resume(self, steps: list[Record], nodes: list[Record], origin: int) -> None:
        """Go on from a step of an earlier recording, as if nothing had followed it."""
        self.steps, self.origin = steps[: origin + 1], origin
        self.nodes = [node for node in nodes if node["first"] <= origin]
        self.open_nodes, index = [], self.steps[origin]["node"]
        while index is not None:
            node = self.nodes[index]
            self.nodes[index] = {key: node[key] for key in node.keys() - {"last", "reason"}}
            self.nodes[index]["result"] = "open"
            self.open_nodes.insert(0, index)
            index = node["parent"]
        self._inherited = len(self.open_nodes)

    def add(self, kind: str, told: narration.Told, **fields: Any) -> None:
        """Append a step to the innermost open node, or to the root once that is closed.

        ``told`` has tags in place of names.
        """
        node = self.open_nodes[-1] if self.open_nodes else 0
        step: Record = {"kind": kind, "rule": None, "vertices": [], "node": node}
        tagged = {"title": told.title, "text": told.text}
        plain = {part: self._names.filled_in(words) for part, words in tagged.items()}
        if self._for_player and plain != tagged:
            step["tagged"] = tagged
        self.steps.append(step | {"line": told.line} | plain | fields)

    def step(self, event: Event, proven: int) -> None:
        if len(self.steps) + 1 >= self._max_steps:
            self.full = True
            raise StoppedError
        self.before_step()
        index, state = len(self.steps), event.state
        promoted = _promoted(event)
        base = self._step_of.get(event.before, self.origin)
        fields = _present(
            reason=event.reason,
            chooser=event.chooser,
            change=change_of(event),
            evidence=evidence_of(event, promoted),
            quiz=self._quiz(event),
            views=self._views(event),
        )
        if base != index - 1:
            fields["base"] = base
        if event.bound.number and event.bound.value < math.inf:
            fields["bound"] = event.bound.value
        if event.kind in _NODE_KINDS:
            self._enter(_NODE_KINDS[event.kind], _finite(state.budget), **_branch_label(event))
        if event.reason:
            self.nodes[self.open_nodes[-1]]["reason"] = event.reason
        self._step_of[state] = index
        if event.chooser:
            told = guided_sentences.tell(event, TAGS, proven)
        else:
            told = narration.tell(event, TAGS)
        self.add(
            event.kind,
            narration.with_promotion(told, TAGS, promoted),
            rule=event.rule,
            vertices=_subject(event),
            budget=_finite(state.budget),
            cost=state.cost,
            proven=proven,
            **fields,
        )

    def leave(self, solved: bool) -> None:
        # One branch of an inherited node was searched, which cannot show that the node fails.
        if len(self.open_nodes) <= self._inherited:
            return
        node = self.nodes[self.open_nodes.pop()]
        node["last"] = len(self.steps) - 1
        if self.steps[node["first"]]["kind"] == "skip":
            node["result"] = "skipped"
        elif solved:
            node["result"] = "solved"
        else:
            node["result"] = "failed"
            node.setdefault("reason", "exhausted")

    def solve_inherited(self) -> None:
        """The nodes that were open at the origin have a solution."""
        self._inherited = 0
        while self.open_nodes:
            self.leave(True)

    def finish(self) -> None:
        """Stretch the root, and any node still open, over the last step."""
        for index in (0, *self.open_nodes):
            self.nodes[index]["last"] = len(self.steps) - 1

    def _enter(self, kind: str, budget: float | None, **label: Any) -> None:
        parent = self.open_nodes[-1] if self.open_nodes else None
        self.open_nodes.append(len(self.nodes))
        node = {"parent": parent, "kind": kind, "budget": budget, "first": len(self.steps)}
        self.nodes.append(node | label | {"result": "open"})

    def _views(self, event: Event) -> list[Record]:
        if not self._for_player or len(self.steps) >= self._quizzed_steps or event.rule is None:
            return []
        views, centre = RULE_WORDS[event.rule].views, event.witness.centre
        if views is None or centre is None:
            return []
        return views(event, centre, TAGS, len(self.steps) < _STEPS_WITH_WHOLE_EXAMPLES)

    def _quiz(self, event: Event) -> Record:
        state = event.before
        if len(self.steps) >= self._quizzed_steps or state.alive.bit_count() > _QUIZ_VERTICES:
            return {}
        if event.kind == "branch":
            packed = _packing(event.bound.witness, state) if self._for_player else {}
            return {"rules": []} | _present(packing=packed)
        if event.kind != "reduce":
            return {}
        found = {rule.number: list(rule.find(state)) for rule in self.switches.active_rules}
        forced = 0
        for changes in found.values():
            for change in changes:
                forced |= change.deleted & ~state.permanent
        applying = [rule for rule, changes in found.items() if changes]
        quiz = {"rules": applying} | _present(forced=list(members(forced)))
        if self._for_player:
            wrong = found.keys() - applying
            quiz["not_rule"] = {str(n): objections.why_not_rule(state, n, TAGS) for n in wrong}
            spared = members(state.alive & ~forced if event.change.deleted else 0)
            quiz["not_forced"] = {str(v): objections.why_not_forced(state, v, TAGS) for v in spared}
        return quiz


def stop_step(last: Record, node: int, told: narration.Told) -> Record:
    """The step that closes a recording which ends early, after the step ``last``."""
    unchanged = {key: last[key] for key in ("budget", "cost", "proven")}
    return {"kind": "stop", "rule": None, "vertices": [], "node": node} | told._asdict() | unchanged


def change_of(event: Event) -> Record:
    """How the step changes the state."""
    change, before, keeper = event.change, event.before, event.witness.centre
    record = _present(
        deleted=list(members(before.with_twins(change.deleted))),
        aside=list(members(before.with_twins(change.aside))),
        permanent=list(members(change.permanent)),
        standins=list(members(change.standins)),
    )
    if change.merged and keeper is not None:
        record["merged"] = [[vertex, keeper] for vertex in members(change.merged)]
        record["weights"] = [[keeper, event.state.weights[keeper]]]
    if event.kind == "component":
        record["active"] = list(members(event.state.alive))
    return record


def evidence_of(event: Event, promoted: list[Path]) -> Record:
    """What to draw for the step."""
    witness, before = event.witness, event.before
    if event.rule is not None and (fuller := RULE_WORDS[event.rule].evidence):
        witness = fuller(event)
    pairs = sorted(witness.robustness, key=lambda pair: pair[2])
    return _present(
        path=list(witness.path or ()),
        **_packing(witness, before),
        centre=witness.centre,
        shared=list(members(witness.shared & before.alive)),
        groups=[list(members(group)) for group in witness.groups],
        robustness=[[a, b, _finite(value)] for a, b, value in pairs[:SHOWN_PAIRS]],
        cut=list(members(witness.cut)),
        promoted=[list(path) for path in promoted],
    )


def _packing(witness: Witness, state: State) -> Record:
    # A path that can be counted without end is counted just often enough to beat the budget.
    plenty = state.budget + 1 if state.budget < math.inf else 1
    return _present(
        paths=[list(path) for path in witness.packing],
        counts=[plenty if count == math.inf else count for count in witness.packing.values()],
    )


def _promoted(event: Event) -> list[Path]:
    if not event.change.deleted:
        return []
    return list(islice(promoted_by(event.state, lowest(event.change.deleted)), _SHOWN_PROMOTIONS))


def _subject(event: Event) -> list[int]:
    """The vertices that the step is about."""
    change, witness = event.change, event.witness
    if change.merged:
        return list(members(witness.groups[0]))
    if touched := event.before.with_twins(change.deleted | change.aside) or change.permanent:
        return list(members(touched))
    if event.vertex is not None:
        return [event.vertex]
    if event.kind == "component":
        return list(members(event.state.alive))
    packed = (vertex for path in witness.packing for vertex in path)
    return list(dict.fromkeys([*(witness.path or ()), *packed, *members(witness.cut)]))


def _branch_label(event: Event) -> Record:
    if event.vertex is None or event.witness.path is None:
        return {}
    return {"letter": "stuv"[event.witness.path.index(event.vertex)], "vertex": event.vertex}


def _finite(value: float) -> float | None:
    return None if value == math.inf else value


def _present(**fields: Any) -> Record:
    """The fields that are not empty; vertex 0 is not."""
    return {key: value for key, value in fields.items() if value or value == 0}
