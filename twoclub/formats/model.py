"""What a reader is asked, and what it hands back."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import TYPE_CHECKING, Any

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.core.question import Question

if TYPE_CHECKING:
    from twoclub.formats.pairs import Pairs
    from twoclub.formats.project import Project

NO_SCORE = "none"


@dataclass(frozen=True)
class VertexTable:
    """A second file, with one row per vertex."""

    data: bytes = field(repr=False)
    filename: str = ""


@dataclass(frozen=True)
class ReadOptions:
    """Overrides; None leaves the choice to the reader.

    A column is given by its name or its number from 1. ``score`` may also name an edge attribute,
    or be ``"none"``. ``part`` names a sheet of a workbook or a file in an archive.
    """

    format: str | None = None
    header: bool | None = None
    source: str | int | None = None
    target: str | int | None = None
    score: str | int | None = None
    threshold: float | None = None
    keep_top: float | None = None
    vertex_table: VertexTable | None = None
    encoding: str | None = None
    part: str | None = None

    def __post_init__(self) -> None:
        if self.threshold is not None and self.keep_top is not None:
            raise InputError("Give either a threshold or a top percentage, not both.")
        if self.threshold is not None and not _is_finite(self.threshold):
            raise InputError(f"The threshold must be a finite number, not {self.threshold!r}.")
        top = self.keep_top
        if top is not None and not (_is_finite(top) and 0 < top <= 100):
            raise InputError(f"The top percentage must be above 0 and at most 100, not {top!r}.")

    @property
    def picks_columns(self) -> bool:
        """Whether the user says that the file is a table of edges."""
        return self.source is not None or self.target is not None


def _is_finite(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


@dataclass(frozen=True)
class Ambiguity:
    """A choice that the file left open. ``changes`` to the options give the other reading."""

    text: str
    other: str
    changes: Mapping[str, Any]


@dataclass(frozen=True)
class Columns:
    """An edge table's column names, and the ones that were used."""

    names: tuple[str, ...]
    header: bool
    source: str
    target: str


@dataclass(frozen=True, eq=False)
class Reading:
    """A graph, and how it came out of its file.

    ``pairs`` holds everything that the file lists, so that another threshold needs no second
    reading. ``score_choices`` names the columns or attributes that could serve as the score, and
    ``parts`` the sheets or archived files, the one that was read first. A project file has
    ``project`` and no ``pairs``.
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

    @property
    def scored(self) -> bool:
        """Whether a threshold or a top percentage can be applied."""
        return self.pairs is not None and self.pairs.scores is not None

    @property
    def done(self) -> list[str]:
        """What was done to the file's content, one plain sentence each."""
        if self.pairs is None:
            return list(self.remarks)
        return [*self.remarks, *self.pairs.describe(self.options.threshold, self.options.keep_top)]

    @property
    def notes(self) -> list[str]:
        """What was done, then what was ambiguous."""
        return self.done + [ambiguity.text for ambiguity in self.ambiguities]

    def question(self, problem: str) -> Question:
        """The problem on this graph. Only a project file brings weights and permanent vertices."""
        project = self.project
        if project is None or not (project.weights or project.permanent):
            return Question(self.graph, problem)
        return Question(project.weighted_graph(), problem, "weight", project.permanent)

    def reselect(self, *, threshold: float | None = None, keep_top: float | None = None) -> Reading:
        """The same file under another threshold or top percentage."""
        if self.pairs is None:
            raise InputError("A project file holds a finished graph, with no scores to select by.")
        options = replace(self.options, threshold=threshold, keep_top=keep_top)
        return replace(self, graph=self.pairs.graph(threshold, keep_top), options=options)
