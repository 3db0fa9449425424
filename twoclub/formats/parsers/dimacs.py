"""DIMACS and PACE: a problem line with the counts, then numbered edges."""

from __future__ import annotations

import math
import re

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import content_lines, count_in, fault, score_in, shown, typed

_MENTIONS_ZERO = re.compile(r"^[ \t]*(?:[ea][ \t]+)?(?:0[ \t]|[0-9]+[ \t]+0\b)", re.MULTILINE)


def parse(text: str, draft: Draft) -> None:
    """Edges are bare pairs or begin with ``e`` or ``a``; ``n`` lines weigh vertices."""
    declared: int | None = None
    line = 0
    for line, content in content_lines(text, "cC#%"):
        fields = content.split()
        kind = fields.pop(0).lower() if fields[0].isalpha() else "e"
        if kind == "p":
            if declared is not None:
                raise fault(line, "a second 'p' line; a file holds one graph")
            declared = _problem(fields, line, text, draft)
        elif declared is None:
            raise fault(line, f"expected a line such as 'p edge 5 4', but found {shown(content)}")
        elif kind in ("e", "a"):
            if len(fields) < 2:
                raise fault(line, "an edge needs two vertices; the file may be cut off")
            score = score_in(fields[2], line) if len(fields) > 2 else math.nan
            draft.edge(draft.numbered(fields[0], line), draft.numbered(fields[1], line), score)
            draft.directed |= kind == "a"
        elif kind in ("n", "v") and len(fields) == 2:
            draft.describe(draft.numbered(fields[0], line), {"weight": typed(fields[1])})
        elif len(kind) == 1:
            draft.note(f"Lines that begin with {shown(kind)} were ignored.")
        else:
            raise fault(line, f"expected an edge, but found {shown(content)}")
    if declared is None:
        raise InputError("The file has no line such as 'p edge 5 4', so it is not DIMACS or PACE.")
    if declared == 2 * len(draft.sources) > 0 and _reaches_the_end(draft):
        draft.note(
            "The header counts twice the edges listed; it was taken to count both directions."
        )
    else:
        draft.check_count(declared, len(draft.sources), line)


def _problem(fields: list[str], line: int, text: str, draft: Draft) -> int:
    """Declare the vertices, and return the number of edges."""
    counts = fields[1:] if fields and not fields[0].isdigit() else fields
    if len(counts) < 2:
        raise fault(line, "the 'p' line needs the numbers of vertices and edges")
    if fields[0] in ("cnf", "wcnf", "hs"):
        raise fault(line, f"'p {fields[0]}' begins a formula or set system, not a graph")
    if fields[0] == "ocr" and len(counts) > 2:  # two sides, then the edges
        counts = [str(sum(count_in(side, line, "a count") for side in counts[:2])), counts[2]]
    vertices, edges = (count_in(word, line, "a count") for word in counts[:2])
    limits.check_claim(line, vertices, edges)
    last = re.compile(rf"^[ \t]*(?:[ea][ \t]+)?(?:[0-9]+[ \t]+)?{vertices}\b", re.MULTILINE)
    from_zero = bool(_MENTIONS_ZERO.search(text)) and not last.search(text)
    if from_zero:
        draft.note("The vertices are numbered from 0.")
    draft.number_vertices(vertices, line, 0 if from_zero else 1)
    return edges


def _reaches_the_end(draft: Draft) -> bool:
    """Whether the last vertex has an edge, as it seldom has in a file that was cut in half."""
    last = len(draft.index) - 1
    return len(draft.sources) > 3 and (last in draft.sources or last in draft.targets)
