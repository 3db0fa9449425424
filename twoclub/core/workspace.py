"""The graph that one browser tab is working on."""

from __future__ import annotations

import hashlib
import json
import uuid
from dataclasses import dataclass, field
from functools import cached_property

import networkx as nx

from twoclub.core.problems import PROBLEMS
from twoclub.core.question import Question

Positions = dict[str, tuple[float, float]]
Notes = dict[str, dict[str, str]]


@dataclass(frozen=True, eq=False)
class Workspace:
    """Never changed in place: an edit makes a new workspace, which is what makes undo cheap.

    Vertices are strings, shown as they are. ``weights`` lists only those other than 1.
    ``positions`` places some or all vertices, in canvas units. ``sample`` is the key of the
    sample or puzzle, for as long as the graph is unedited. ``lineage`` survives edits, so that
    the picture keeps its zoom. ``notes`` holds a title and a text for steps of walkthroughs.
    ``chosen_by`` says how its edges were chosen from its file, as in "score 700 or more".
    """

    graph: nx.Graph
    title: str
    weights: dict[str, int] = field(default_factory=dict)
    permanent: frozenset[str] = frozenset()
    positions: Positions = field(default_factory=dict)
    sample: str | None = None
    notes: Notes = field(default_factory=dict, kw_only=True)
    chosen_by: str = field(default="", kw_only=True)
    lineage: str = field(default_factory=lambda: uuid.uuid4().hex)

    @classmethod
    def from_attributes(cls, graph: nx.Graph, title: str, sample: str | None = None) -> Workspace:
        """For our own graphs, whose vertices may have ``weight``, ``permanent``, ``x``, ``y``."""
        vertices = graph.nodes(data=True)
        return cls(
            graph,
            title,
            weights={name: data["weight"] for name, data in vertices if data.get("weight", 1) != 1},
            permanent=frozenset(name for name, data in vertices if data.get("permanent")),
            positions={name: (data["x"], data["y"]) for name, data in vertices if "x" in data},
            sample=sample,
        )

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two workspaces that pose the same problem."""
        content = [
            list(self.graph),
            [sorted(row) for row in self.graph.adj.values()],
            sorted(self.weights.items()),
            sorted(self.permanent),
        ]
        return hashlib.sha256(json.dumps(content).encode()).hexdigest()

    @cached_property
    def components(self) -> int:
        """How many the graph has."""
        return int(nx.number_connected_components(self.graph))

    def prepared(self) -> Workspace:
        """Itself, after working out now what would hold up a page on a large graph."""
        _ = self.fingerprint, self.components
        return self

    def question(self, problem: str = "2cvd") -> Question:
        """The problem on this graph, stripped of attributes so that it is quick to send."""
        bare = nx.Graph()
        bare.add_nodes_from((name, {"weight": self.weights.get(name, 1)}) for name in self.graph)
        bare.add_edges_from(self.graph.edges)
        if PROBLEMS[problem].edits:
            return Question(bare, problem)
        return Question(bare, problem, "weight", self.permanent)
