"""The readings of one file that are close, each with enough of its graph to choose by."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.formats.options import ReadOptions
from twoclub.formats.reading import Reading
from twoclub.formats.selection import Selection

_MOST = 3
_EXAMPLES = 2
_AS_READ = "Keep it as it was read"


@dataclass(frozen=True)
class Candidate:
    """``size`` is its vertices and edges; None if the file was too large to read once more."""

    sentence: str
    options: ReadOptions
    size: tuple[int, int] | None = None
    examples: Sequence[tuple[str, str]] = ()

    def is_read_by(self, options: ReadOptions) -> bool:
        """Whatever edges are then chosen by score, and whatever vertex table is added."""
        rest: dict[str, Any] = Selection()._asdict() | {"vertex_table": None}
        return replace(options, **rest) == replace(self.options, **rest)


def candidates(first: Reading, read: Callable[[ReadOptions], Reading] | None) -> list[Candidate]:
    """The first reading, and those that it left open. Without ``read``, they are not tried."""
    found: list[tuple[str, ReadOptions, Reading | None]] = [(_AS_READ, first.options, first)]
    for question in sorted(first.ambiguities, key=lambda each: not each.close):
        if question.is_a_question and len(found) < _MOST:
            options = replace(first.options, **question.changes)
            try:
                found.append((question.other, options, read(options) if read else None))
            except InputError:
                continue
            if question.close and found[0][0] == _AS_READ:
                found[0] = question.text.partition("; ")[0].rstrip(".") + ".", *found[0][1:]
    # Readings that link the same columns are told apart by the question itself.
    uses = Counter(each.sentence for _, _, each in found if each is not None)
    graphs = [each and each.graph for _, _, each in found]
    return [
        Candidate(
            each.sentence if each and each.sentence and uses[each.sentence] == 1 else words,
            options,
            (len(each.graph), each.graph.number_of_edges()) if each else None,
            _examples(each.graph, [x for x in graphs if x and x is not each.graph]) if each else (),
        )
        for words, options, each in found
    ]


def _examples(graph: nx.Graph, others: Sequence[nx.Graph]) -> list[tuple[str, str]]:
    """First those that the other readings lack."""
    edges = [edge for _, edge in zip(range(1000), graph.edges, strict=False)]
    return sorted(edges, key=lambda edge: sum(each.has_edge(*edge) for each in others))[:_EXAMPLES]
