"""The part of a graph past the drawing limit that is walked through. Loads no Streamlit."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

import networkx as nx

from twoclub.core.control import Control
from twoclub.core.counting import counted
from twoclub.core.errors import InputError
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution
from twoclub.core.workspace import Positions
from twoclub.drawing import layout
from twoclub.drawing.scene import MAX_EDGES, MAX_VERTICES
from twoclub.teaching.excerpt import excerpt


@dataclass(frozen=True)
class DrawablePart:
    """The part as a question of its own, with its share of the ``whole`` graph's solution."""

    question: Question
    solution: Solution
    whole: Solution
    positions: Positions
    about: str

    def lifted(self, found: Solution, question: Question) -> Solution:
        """The whole graph's solution, with ``found`` in place of the part's share."""
        deleted = self.whole.deleted - self.solution.deleted | found.deleted
        numbers = frozenset(
            at for at, name in enumerate(question.instance.names) if name in deleted
        )
        return question.answer(Outcome(numbers, self.whole.lower_bound), self.whole.seconds)


def part_of(
    question: Question, whole: Solution, near: str | None, seen: frozenset[Hashable], _: Control
) -> DrawablePart:
    """A part at the vertex ``near``, away from those ``seen``. Raises InputError if none fits."""
    instance, deleted = question.instance, question.outcome_of(whole).deleted
    if not deleted or whole.cost is None:
        reason = "no solution is known" if deleted is None else "nothing has to be deleted from it"
        raise InputError(f"The graph is too large to draw, and {reason}.")
    number = {name: vertex for vertex, name in enumerate(instance.names)}
    shown = {number[name] for name in seen}
    found = excerpt(instance, deleted, (MAX_VERTICES, MAX_EDGES), number.get(near), shown)
    if found is None:
        raise InputError(
            "No part of this graph can be walked through: every deleted vertex touches more than "
            f"the {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges that a picture holds."
        )
    inner = instance.induced(found.vertices)
    names = [instance.names[vertex] for vertex in found.vertices]
    graph = nx.Graph()
    graph.add_nodes_from((name, {"weight": inner.weights[at]}) for at, name in enumerate(names))
    graph.add_edges_from(question.graph.subgraph(names).edges)
    asked = Question(graph, "2cvd", "weight", [names[at] for at in inner.permanent])
    share = frozenset(at for at, vertex in enumerate(found.vertices) if vertex in deleted)
    # Whatever could be saved on the part would be saved on the whole.
    bound = max(0, inner.cost(share) - (whole.cost - whole.lower_bound))
    centre = str(instance.names[found.centre])
    size = counted(len(names), "vertex", "vertices")
    if found.is_component:
        what = f"the {size} of its component around {centre}."
    else:
        what = f"{size} around {centre}, with the fast solver's deletions elsewhere taken as given."
    about = f"The whole graph is too large to draw, so these are {what}"
    solution = asked.answer(Outcome(share, bound), whole.seconds)
    return DrawablePart(asked, solution, whole, layout.positions(graph), about)
