"""What a parser has found so far, held compactly and within the limits."""

from __future__ import annotations

import math
from array import array
from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twoclub.core.counting import counted
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.text import fault, is_count, shown
from twoclub.formats.drafts.values import Attributes
from twoclub.formats.options import Ambiguity, Columns, ReadOptions


class Draft:
    """Vertices are numbered as they appear; pairs are kept as listed, with loops and repeats.

    A parser either gives scores with the pairs, or leaves it to ``assemble`` to pick an edge
    attribute. ``all_pairs`` is set by formats that score every pair by their nature, and
    ``both_ways`` by those that list each edge from both ends.
    """

    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.index: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        self.vertex_attributes: dict[int, Attributes] = {}
        self.sources = array("i")
        self.targets = array("i")
        self.scores = array("d")
        self.edge_attributes: dict[int, Attributes] = {}
        self.score_name = "weight"
        self.score_choices: tuple[str, ...] = ()
        self.columns: Columns | None = None
        self.directed = False
        self.all_pairs = False
        self.both_ways = False
        self.zero_is_no_tie = False
        self.about_zeros: Ambiguity | None = None  # to be asked, unless the scores are distances
        self.are_distances = False  # by the program that wrote them
        self.creator = ""
        self.sentence = ""  # what makes an edge, where that was a choice
        self.largest_group: int | None = None  # where edges come from groups
        self.dropped: Counter[str] = Counter()  # rows, by the reason
        self.notes: list[str] = []
        self.ambiguities: list[Ambiguity] = []
        self._undeclared: dict[str, bool] = {}
        self._first_number = 1
        self._values = 0

    def note(self, text: str) -> None:
        """Tell the user, once, of something that was done."""
        if text not in self.notes:
            self.notes.append(text)

    def ambiguous(self, text: str, other: str, **changes: Any) -> None:
        """Tell the user of a guess, and of the options that give the ``other`` reading."""
        self.ambiguities.append(Ambiguity(text, other, changes))

    def offer(self, text: str, other: str, **changes: Any) -> None:
        """The same for a choice that is hardly in doubt."""
        self.ambiguities.append(Ambiguity(text, other, changes, close=False))

    def vertex(self, key: str) -> int:
        """The number of the vertex with this id, which is added if new."""
        found = self.index.get(key)
        if found is None:
            found = self.index[key] = len(self.index)
            if found >= limits.MAX_VERTICES:
                raise limits.too_many(limits.MAX_VERTICES, "vertices")
        return found

    def describe(self, vertex: int, attributes: Attributes) -> None:
        """Add to the vertex's attributes."""
        if attributes:
            self._values += len(attributes)
            if self._values > limits.MAX_ATTRIBUTE_VALUES:
                raise limits.too_many(limits.MAX_ATTRIBUTE_VALUES, "attribute values")
            self.vertex_attributes.setdefault(vertex, {}).update(attributes)

    def edge(
        self, one: int, other: int, score: float = math.nan, attributes: Attributes | None = None
    ) -> None:
        """List a pair."""
        at = len(self.sources)
        if at >= limits.MAX_LISTED:
            raise limits.too_many(limits.MAX_LISTED, "listed pairs")
        self.sources.append(one)
        self.targets.append(other)
        self.scores.append(score)
        if attributes:
            self._values += len(attributes)
            if self._values > limits.MAX_ATTRIBUTE_VALUES:
                raise limits.too_many(limits.MAX_ATTRIBUTE_VALUES, "attribute values")
            self.edge_attributes[at] = attributes

    def named_edges(self, ends: list[str], scores: list[float]) -> None:
        """List pairs whose ids stand in a row, two for each score."""
        found: list[Any] = list(map(self.index.get, ends))
        if None in found:
            found = list(map(self.vertex, ends))
        self._extend(found[::2], found[1::2], scores)

    def edges_from(self, vertex: int, others: NDArray[Any], scores: NDArray[Any]) -> None:
        """List a row of a matrix."""
        self._extend([vertex] * len(others), others.tolist(), scores.tolist())

    def _extend(self, sources: list[int], targets: list[int], scores: list[float]) -> None:
        if len(self.sources) + len(sources) > limits.MAX_LISTED:
            raise limits.too_many(limits.MAX_LISTED, "listed pairs")
        self.sources.fromlist(sources)
        self.targets.fromlist(targets)
        self.scores.fromlist(scores)

    def rename(self, keys: Mapping[str, str | None]) -> int:
        """Give vertices other ids, which may merge them. None removes one with its pairs.

        Returns the number of pairs removed.
        """
        old, self.index = self.index, {}
        renamed = (keys.get(key, key) for key in old)
        moves = [-1 if key is None else self.vertex(key) for key in renamed]
        sources, targets = (
            np.array(moves, np.int32)[side] for side in (self.sources, self.targets)
        )
        kept = (sources >= 0) & (targets >= 0)
        self.sources = array("i", sources[kept].tobytes())
        self.targets = array("i", targets[kept].tobytes())
        self.scores = array("d", np.asarray(self.scores)[kept].tobytes())
        places = np.cumsum(kept) - 1
        self.edge_attributes = {
            int(places[at]): found for at, found in self.edge_attributes.items() if kept[at]
        }
        self.labels = {moves[at]: label for at, label in self.labels.items() if moves[at] >= 0}
        self.vertex_attributes = {
            moves[at]: found for at, found in self.vertex_attributes.items() if moves[at] >= 0
        }
        return len(kept) - len(self.sources)

    # Formats that declare their vertices by id, before or after the edges that use them.

    def declare(self, key: str, line: int) -> int:
        """Add a vertex that the file declares."""
        if key in self.index and self._undeclared.pop(key, None) is None:
            raise fault(line, f"the vertex id {shown(key)} is declared twice")
        return self.vertex(key)

    def refer(self, key: str) -> int:
        """An edge's end, which ``check_references`` reports if it was never declared."""
        if key not in self.index:
            self._undeclared[key] = True
        return self.vertex(key)

    def check_references(self) -> None:
        """Note the ends that were never declared."""
        if self._undeclared:
            count = counted(len(self._undeclared), "vertex", "vertices")
            example = shown(next(iter(self._undeclared)))
            self.note(f"Added {count} that only edges name, such as {example}.")

    # Formats that declare a count, and number their vertices.

    def number_vertices(self, count: int, line: int, first: int = 1) -> None:
        """Add the vertices ``first``, ``first + 1`` and so on."""
        limits.check_claim(line, count)
        self.index = {str(first + vertex): vertex for vertex in range(count)}
        self._first_number = first

    def numbered(self, word: str, line: int) -> int:
        """The vertex that has this number in the file."""
        found = self.index.get(word)
        if found is None and is_count(word):
            found = self.index.get(str(int(word)))
        if found is None:
            first, last = self._first_number, self._first_number + len(self.index) - 1
            raise fault(line, f"unknown vertex {shown(word)}; the header allows {first} to {last}")
        return found

    def check_count(self, declared: int, found: int, line: int, noun: str = "edge") -> None:
        """Refuse fewer records than the header promises, and note more."""
        text = f"the header declares {counted(declared, noun)}, but the file has {found:,}"
        if found < declared:
            raise fault(line, f"{text}; it may be cut off")
        if found > declared:
            self.note(f"{text.capitalize()}; all were read.")
