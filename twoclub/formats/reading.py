"""What a reader hands back."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.core.problems import CLUBS, PROBLEMS
from twoclub.core.question import Question
from twoclub.formats.drafts.text import FLAGS, shown
from twoclub.formats.edges import suspicions
from twoclub.formats.options import Ambiguity, Columns, ReadOptions
from twoclub.formats.selection import Selection

if TYPE_CHECKING:  # these load NumPy, which `import twoclub` must not wait for
    from twoclub.formats.edges.pairs import Pairs
    from twoclub.formats.projects.project import Project


@dataclass(frozen=True, eq=False)
class Reading:
    """A graph, and how it came out of its file.

    ``pairs`` holds everything that the file lists, so that another threshold needs no second
    reading. ``score_choices`` names the columns or attributes that could serve as the score, and
    ``parts`` the sheets or archived files, the one that was read first. A project file has
    ``project`` and no ``pairs``. ``sentence`` says what makes an edge, where that was a choice.
    Where edges come from groups, ``largest_group`` is the size of the largest.
    """

    graph: nx.Graph
    format: str
    options: ReadOptions
    remarks: tuple[str, ...] = ()
    ambiguities: tuple[Ambiguity, ...] = ()
    pairs: Pairs | None = None
    columns: Columns | None = None
    score_choices: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()
    project: Project | None = None
    sentence: str = ""
    largest_group: int | None = None

    @property
    def scored(self) -> bool:
        """Whether a threshold or a top percentage can be applied."""
        return self.pairs is not None and self.pairs.scores is not None

    @property
    def done(self) -> list[str]:
        """What was done to the file's content, one plain sentence each."""
        if self.pairs is None:
            return list(self.remarks)
        return [*self.remarks, *self.pairs.describe(self.options.selection)]

    @property
    def notes(self) -> list[str]:
        """What was done, then what was chosen, then the warnings."""
        offers = [each.text for each in self.ambiguities if not each.close]
        return self.done + list(dict.fromkeys(offers)) + self.warnings

    @property
    def suspicions(self) -> list[str]:
        """What about the graph suggests a wrong reading."""
        return [] if self.pairs is None else suspicions.about(self.graph, self.pairs, self.columns)

    @property
    def warnings(self) -> list[str]:
        """The close choices and the suspicions."""
        return [each.text for each in self.ambiguities if each.close] + self.suspicions

    def question(
        self, problem: str = CLUBS.key, weight: str | None = None, permanent: str | None = None
    ) -> Question:
        """The problem on this graph, with a project's weights and permanent vertices.

        ``weight`` and ``permanent`` name vertex attributes to take them from instead.
        """
        graph, project = self.graph, self.project
        kept = None if permanent is None else _marked(graph, permanent)
        if project and (project.weights or project.permanent) and not PROBLEMS[problem].edits:
            kept = list(project.permanent) if kept is None else kept
            if weight is None:
                graph, weight = project.weighted_graph(), "weight"
        return Question(graph, problem, weight, kept or ())

    def reselect(self, selection: Selection) -> Reading:
        """The same file with other edges or vertices."""
        if self.pairs is None:
            raise InputError("A project file holds a finished graph, with no scores to select by.")
        options = replace(self.options, **selection._asdict())
        return replace(self, graph=self.pairs.graph(selection), options=options)


def _marked(graph: nx.Graph, attribute: str) -> list[str]:
    """The vertices for which the attribute says yes."""
    values = {name: value for name, value in graph.nodes(data=attribute) if value is not None}
    if not values:
        raise InputError(f"No vertex has the attribute {shown(attribute)}.")
    meanings = FLAGS | {"1": 1, "1.0": 1, "x": 1, "0": 0, "0.0": 0}
    for name, value in values.items():
        if str(value).lower() not in meanings:
            raise InputError(
                f"{shown(attribute)} is {shown(value)} for {shown(name)}; use yes or no."
            )
    return [name for name, value in values.items() if meanings[str(value).lower()]]
