"""Files that open with a bare line of counts: METIS, Jena cost matrices and pair lists."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from twoclub.core.counting import counted
from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import (
    content_lines,
    count_in,
    fault,
    lines,
    score_in,
    shown,
    typed,
)


def parse_metis(text: str, draft: Draft) -> None:
    """Line ``i`` lists the neighbours of vertex ``i``, so an empty line is an isolated vertex."""
    line, counts = _counts(content_lines(text), "the numbers of vertices and edges", range(2, 5))
    vertices, edges = int(counts[0]), int(counts[1])
    flags = (counts[2] if len(counts) > 2 else "0").zfill(3)
    if len(flags) > 3 or flags.strip("01"):
        raise fault(line, f"the METIS format field {shown(flags)} must be up to three 0s and 1s")
    has_size, has_weights, has_scores = (flag == "1" for flag in flags)
    declared = int(counts[3]) if len(counts) > 3 else 1
    weights = declared if has_weights else 0
    limits.check_claim(line, vertices, edges)
    draft.number_vertices(vertices, line)
    rows = _metis_rows(text, line, vertices)
    vertex = -1
    for vertex, (line, fields) in enumerate(rows):
        if vertex >= vertices:
            raise fault(line, f"more lines than the {counted(vertices, 'vertex', 'vertices')}")
        rest = fields[1:] if has_size else fields
        own, listed = rest[:weights], rest[weights:]
        names = ["weight"] if weights == 1 else [f"weight {at + 1}" for at in range(len(own))]
        draft.describe(vertex, dict(zip(names, map(typed, own), strict=False)))
        if has_scores and len(listed) % 2:
            raise fault(line, "a neighbour has no edge weight; the file may be cut off")
        for at in range(0, len(listed), 2 if has_scores else 1):
            score = score_in(listed[at + 1], line) if has_scores else math.nan
            draft.edge(vertex, draft.numbered(listed[at], line), score)
    # Editors drop the empty last lines of isolated vertices, so only missing edges show a cut.
    one_way = vertex + 1 == vertices or all(map(int.__lt__, draft.sources, draft.targets))
    if len(draft.sources) != 2 * edges and not (one_way and len(draft.sources) == edges):
        draft.check_count(edges, len(draft.sources) // 2, line)
    draft.both_ways = True


def _metis_rows(text: str, header: int, vertices: int) -> Iterator[tuple[int, list[str]]]:
    """Empty lines count as vertices, unless the others are already enough."""
    filled = sum(1 for _ in islice(content_lines(text), vertices + 1)) - 1
    for line, content in islice(enumerate(lines(text.rstrip()), 1), header, None):
        fields = content.split()
        if fields[0][0] not in "#%" if fields else filled < vertices:
            yield line, fields


def parse_jena(text: str, draft: Draft) -> None:
    """The number of vertices, a name on each line, then the upper triangle of scores."""
    rows = content_lines(text, comments="")
    line, counts = _counts(content_lines(text), "the number of vertices", range(1, 2))
    size = int(counts[0])
    limits.check_claim(line, size)
    rows = (row for row in rows if row[0] > line)
    for vertex, (_, name) in enumerate(islice(rows, size)):
        draft.labels[draft.vertex(str(vertex + 1))] = name
    if len(set(draft.labels.values())) == size:
        draft.index = {name: vertex for vertex, name in draft.labels.items()}
        draft.labels = {}
    draft.all_pairs = True
    vertex, last = 0, line
    for last, content in rows:
        scores = [score_in(word, last) for word in content.split()]
        if len(scores) != size - vertex - 1:
            wanted = max(size - vertex - 1, 0)
            raise fault(last, f"{counted(len(scores), 'score')} where the triangle needs {wanted}")
        draft.edges_from(vertex, np.arange(vertex + 1, size), np.array(scores))
        vertex += 1
    if vertex < size - 1 or len(draft.index) < size:
        raise fault(last, f"the matrix for {size:,} vertices ends early; the file may be cut off")


def parse_pairs(text: str, draft: Draft) -> None:
    """The number of vertices and perhaps of pairs, then ``u v`` or ``u v score`` on each line."""
    rows = content_lines(text)
    first, counts = _counts(rows, "the number of vertices", range(1, 4))
    size = int(counts[0])
    limits.check_claim(first, size)
    line = first
    # Until the end it is not known whether the numbers start from 0 or from 1.
    for line, content in rows:
        fields = content.split()
        if not 2 <= len(fields) <= 3:
            raise fault(line, f"expected two vertices and a score, but found {shown(content)}")
        one, other = (count_in(word, line, "a vertex number") for word in fields[:2])
        if max(one, other) > size:
            raise fault(line, f"unknown vertex {max(one, other)}; the first line declares {size:,}")
        draft.edge(one, other, score_in(fields[2], line) if len(fields) > 2 else math.nan)
    if len(counts) > 1:
        draft.check_count(int(counts[-1]), len(draft.sources), line)
    ends = np.asarray(draft.sources), np.asarray(draft.targets)
    start = 0 if any(0 in side for side in ends) else 1
    if start == 0 and any(size in side for side in ends):
        raise fault(first, f"{size:,} vertices are declared, but both 0 and {size} are used")
    for side in ends:
        side -= start
    draft.number_vertices(size, first, start)
    draft.note(f"Line {first} gives the counts; the vertices are numbered from {start}.")
    _note_if_nearly_complete(size, draft)


def _note_if_nearly_complete(size: int, draft: Draft) -> None:
    missing = math.comb(size, 2) - len(draft.sources)
    if missing > 0 and len(draft.sources) > size and np.nan_to_num(draft.scores).min() < 0:
        draft.note(f"{missing:,} of all pairs are not listed; the file may be cut off.")


def _counts(rows: Iterator[tuple[int, str]], what: str, widths: range) -> tuple[int, list[str]]:
    for line, content in rows:
        fields = content.split()
        if len(fields) not in widths:
            raise fault(line, f"expected {what}, but found {shown(content)}")
        for word in fields:
            count_in(word, line, what)
        return line, fields
    raise InputError("The file holds only comments.")
