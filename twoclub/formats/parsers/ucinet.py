"""UCINET's DL: matrices and their halves, edge lists and node lists, of one mode or two."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import product

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits, projection
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import content_lines, fault, is_count, score_in, shown

_FLAGS = re.IGNORECASE
_DATA = re.compile(r"\bdata *:", _FLAGS)
_LABELS = re.compile(r"\b(row|col(?:umn)?|matrix|level|)[ \t]*\blabels *:", _FLAGS)
_EMBEDDED = re.compile(r"\b(row|col(?:umn)?|)[ \t]*\blabels[ =]+embedded *:?", _FLAGS)
_SETTING = re.compile(r"\b(n[rcm]?(?=[ =]+\d)|format|diagonal)\b[ \t]*[= ][ \t]*(\w+)", _FLAGS)
_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_LOOK_AHEAD = 200_000
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"} | {
    f"{kind[0]}l{mode}": f"{kind}list{mode}" for kind in ("edge", "node") for mode in "12"
}


def parse(text: str, draft: Draft) -> None:
    """Of several matrices, the first is read."""
    start = _DATA.search(text)
    if start is None:
        raise InputError("The DL file has no 'data:' line; it may be cut off.")
    body = "\n" * text.count("\n", 0, start.end()) + text[start.end() :]
    first_words = _words(text[start.end() : start.end() + _LOOK_AHEAD])
    network = _DlNetwork(text[: start.start()], first_words, draft)
    rows = ((line, _words(content)) for line, content in content_lines(body, comments=""))
    if network.layout in ("fullmatrix", "upperhalf", "lowerhalf"):
        network.read_matrix((line, word) for line, cells in rows for word in cells)
    elif re.fullmatch("(edge|node)list[12]?", network.layout):
        network.read_lists(row for row in rows if row[1])
    else:
        raise InputError(f"The DL layout {shown(network.layout)} is not read; save as edgelist1.")
    if network.matrices > 1:
        draft.note(f"The file holds {network.matrices:,} matrices; the first was read.")
    if network.rows is not network.columns:
        draft.scores = type(draft.scores)("d", (1 if math.isnan(x) else x for x in draft.scores))
        projection.offer_for_matrix(draft, network.columns.size)


def _words(content: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(content)]


class _Side:
    """The rows or the columns. Names take the free places in the order that they appear."""

    def __init__(self, size: int, draft: Draft, prefix: str = "") -> None:
        self.size, self._draft, self._first = size, draft, len(draft.index)
        self.embedded = False
        self._places: dict[str, int] = {}
        self._spellings: dict[str, str] = {}
        for at in range(size):
            draft.vertex(f"{prefix}{at + 1}")

    def named(self, name: str, line: int, exactly: bool = False) -> int:
        """As in UCINET, letter case does not tell names apart, unless the header lists both."""
        known = self._spellings.setdefault(name.casefold(), name)
        if name not in self._places and known != name and not exactly:
            self._draft.note("Names that differ only in letter case are one, as in UCINET.")
            name = known
        if name not in self._places:
            if len(self._places) == self.size:
                raise fault(line, f"{shown(name)} is one more than the {self.size:,} declared")
            self._places[name] = self._first + len(self._places)
            self._draft.labels[self._places[name]] = name
        return self._places[name]

    def vertex(self, word: str, line: int) -> int:
        if self.embedded or not is_count(word):
            return self.named(word, line)
        if not 1 <= int(word) <= self.size:
            raise fault(line, f"unknown vertex {word}; the header allows 1 to {self.size:,}")
        return self.at(int(word) - 1)

    def at(self, place: int) -> int:
        return self._first + place


class _DlNetwork:
    def __init__(self, head: str, first_words: list[str], draft: Draft) -> None:
        self.draft = draft
        embedded = {word[:3].lower() for word in _EMBEDDED.findall(head)}
        head = _EMBEDDED.sub("", head)
        settings = {key.lower(): value.lower() for key, value in _SETTING.findall(head)}
        sizes = {key: int(value[:30]) for key, value in settings.items() if value.isdecimal()}
        layout = settings.get("format", "fullmatrix")
        self.layout, self.matrices = _SHORT.get(layout, layout), sizes.get("nm", 1)
        self.diagonal = settings.get("diagonal") not in ("absent", "no")
        height, width = sizes.get("nr", sizes.get("n")), sizes.get("nc", sizes.get("n"))
        if height is None or width is None:
            raise fault(1, "the header gives no size, such as n=5")
        _, *parts = _LABELS.split(_SETTING.sub("", head))
        labels = {a[:3].lower(): _words(b) for a, b in zip(parts[::2], parts[1::2], strict=True)}
        two_mode = height != width or self.layout.endswith("2")
        if "n" not in sizes or labels.keys() >= {"row", "col"}:
            two_mode |= labels.get("row", labels.get("col")) != labels.get("col")
        if "" in embedded or embedded >= {"row", "col"}:  # then the first row's name tells
            names = [word.casefold() for word in first_words[: width + 1]]
            named = self.layout == "fullmatrix" and len(names) > width
            two_mode |= named and "n" not in sizes and names[-1] not in names[:-1]
        limits.check_claim(1, height + width if two_mode else height)
        self.columns = _Side(width, draft, "column " if two_mode else "")
        self.rows = _Side(height, draft, "row ") if two_mode else self.columns
        self._embeds = {side: bool(embedded & {"", side}) for side in ("row", "col")}
        for key, side in ("col", self.columns), ("row", self.rows):
            side.embedded |= self._embeds[key]
            for name in labels.get(key, labels.get("", [])):
                side.named(name, 1, exactly=True)

    def read_lists(self, rows: Iterator[tuple[int, list[str]]]) -> None:
        self.draft.zero_is_no_tie = True
        for line, (first, *rest) in rows:
            if first == "!":
                return
            source, score = self.rows.vertex(first, line), math.nan
            if self.layout.startswith("edge"):
                if len(rest) > 2:
                    raise fault(line, "more than two vertices and a value; put names in quotes")
                score = score_in(rest.pop(), line) if len(rest) == 2 else score
            for word in rest:
                self.draft.edge(source, self.columns.vertex(word, line), score)

    def read_matrix(self, words: Iterator[tuple[int, str]]) -> None:
        """Long rows are wrapped, so the values are counted and not the lines."""

        def take() -> tuple[str, int]:
            for line, word in words:
                return word, line
            raise InputError("The matrix ends early; the file may be cut off.")

        width = self.columns.size
        named = self._embeds["col"]
        columns = [
            self.columns.named(*take(), exactly=True) if named else self.columns.at(at)
            for at in range(width)
        ]
        self.draft.all_pairs, source = True, 0
        for row, column in product(range(self.rows.size), range(width)):
            if column == 0:
                source = self.rows.named(*take()) if self._embeds["row"] else self.rows.at(row)
            if self._is_listed(row, column):
                score = score_in(*take())
                if score or width <= limits.MAX_DENSE:
                    self.draft.edge(source, columns[column], score)
        for line, _ in words if self.matrices == 1 else ():
            raise fault(line, "more values than the matrix has room for")

    def _is_listed(self, row: int, column: int) -> bool:
        if row == column:
            return self.diagonal
        return self.layout == "fullmatrix" or (column > row) == (self.layout == "upperhalf")
