"""Pajek networks: edges, arcs, their lists and matrices, one-mode or two-mode."""

from __future__ import annotations

import math
import re
from itertools import pairwise

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import (
    content_lines,
    count_in,
    fault,
    number,
    score_in,
    shown,
    words,
)
from twoclub.formats.drafts.values import Attributes

_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_SECTION = re.compile(r"\*\s*([A-Za-z]*)(.*)")
_QUOTED_VERTEX = re.compile(r'(\S+?)\s*"(.*?)"(?:\s|$)(.*)')
_OPTIONS = {"ic": "color", "bc": "border color"}


def parse(text: str, draft: Draft) -> None:
    """Read the first network, and skip the partitions and vectors that a project adds."""
    network = _PajekNetwork(draft)
    line = 0
    for line, content in content_lines(text):
        if heading := content[0] == "*" and _SECTION.match(content):
            if not network.open(heading[1].lower(), heading[2].split(), line):
                draft.note("The file goes on after its first network; the rest was not read.")
                break
        else:
            network.read(content, line)
    if network.size is None:
        raise InputError("The file has no '*Vertices' line, so it is not a Pajek network.")
    network.finish(line)


class _PajekNetwork:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.section = ""
        self.size: int | None = None
        self.first_mode = 0
        self.described = 0
        self.cells = 0
        self.has_edge_section = False

    def open(self, section: str, fields: list[str], line: int) -> bool:
        """Begin a section. False if it no longer belongs to the first network."""
        self._check_matrix(line)
        if section in _EDGE_SECTIONS:
            if self.size is None:
                raise fault(line, f"'*{section}' comes before '*Vertices'")
            self.has_edge_section = True
        elif self.size is not None:
            if section in ("network", "vertices", "partition", "vector", "permutation", "cluster"):
                return False
            raise fault(line, f"unknown section {shown('*' + section)}")
        elif section == "vertices" and self.section in ("", "network"):
            self.size = count_in(fields[0] if fields else "", line, "the number of vertices")
            self.draft.number_vertices(self.size, line)
            if len(fields) > 1 and fields[1].isdigit():
                self.first_mode = min(count_in(fields[1], line, "a count"), self.size)
        self.section, self.cells = section, 0
        return True

    def read(self, content: str, line: int) -> None:
        if self.size is None:
            return
        draft = self.draft
        if self.section == "vertices":
            self._vertex(content, line)
            return
        fields = content.split()
        if self.section == "matrix":
            self._matrix_cells(fields, line)
            return
        if fields[0].endswith(":"):  # the number of a relation
            fields = fields[1:]
        draft.directed |= self.section.startswith("arcs")
        if not fields or (len(fields) < 2 and not self.section.endswith("list")):
            raise fault(line, "an edge needs two vertices; the file may be cut off")
        source = draft.numbered(fields[0], line)
        if self.section.endswith("list"):
            for word in fields[1:]:
                draft.edge(source, draft.numbered(word.removeprefix("-"), line))
        else:
            score = number(fields[2]) if len(fields) > 2 else None
            draft.edge(
                source, draft.numbered(fields[1], line), math.nan if score is None else score
            )

    def finish(self, line: int) -> None:
        self._check_matrix(line)
        if not self.has_edge_section and self.described != self.size:
            raise fault(line, "the file ends before its edges; it may be cut off")
        scores = self.draft.scores
        if not all(map(math.isnan, scores)):  # Pajek's default value
            for at, score in enumerate(scores):
                scores[at] = 1 if math.isnan(score) else score

    def _vertex(self, content: str, line: int) -> None:
        if quoted := _QUOTED_VERTEX.match(content[:2000]):
            key, label, rest = quoted[1], quoted[2].replace('\\"', '"'), words(quoted[3])
        else:
            key, *rest = content.split()
            label = rest.pop(0) if rest else ""
        if self.described == 0 and key == "0" and self.size:
            self.draft.number_vertices(self.size, line, first=0)
            self.draft.note("The vertices are numbered from 0.")
        vertex = self.draft.numbered(key, line)
        self.described += 1
        if label.strip():
            self.draft.labels[vertex] = label.strip()
        attributes: Attributes = {}
        position = [number(word) for word in rest[:2]]
        if len(position) == 2 and None not in position:
            attributes.update(x=position[0], y=position[1])
        for option, value in pairwise(rest):
            if option in _OPTIONS:
                attributes[_OPTIONS[option]] = value
        if self.first_mode:
            attributes["mode"] = 1 if vertex < self.first_mode else 2
        self.draft.describe(vertex, attributes)

    def _matrix_size(self) -> tuple[int, int]:
        size = self.size or 0
        return self.first_mode or size, size - self.first_mode

    def _matrix_cells(self, fields: list[str], line: int) -> None:
        """Long rows are wrapped, so the values are counted and not the lines."""
        height, width = self._matrix_size()
        if self.cells + len(fields) > height * width:
            raise fault(line, "more values than the matrix has room for")
        self.draft.all_pairs = True
        for at, word in enumerate(fields, self.cells):
            if word != "0" or height <= limits.MAX_DENSE:
                self.draft.edge(at // width, self.first_mode + at % width, score_in(word, line))
        self.cells += len(fields)

    def _check_matrix(self, line: int) -> None:
        if self.section == "matrix" and self.cells < math.prod(self._matrix_size()):
            raise fault(line, "the matrix ends early; the file may be cut off")
        self.section = "" if self.section == "matrix" else self.section
