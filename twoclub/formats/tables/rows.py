"""Splits text into rows of trimmed cells, finding the separator from the first lines."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, takewhile, tee
from operator import itemgetter, not_

from twoclub.formats.headings import end_columns
from twoclub.formats.text import fault, lines, number, words

Row = tuple[int, list[str]]

SPACES = " "
SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces"}

_HEAD_ROWS = 200
_HEAD_CELLS = 100_000
_EXCEL_HINT = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[^,\s]+\s+[^,\s]+(?:\s+(?:-?\d+,\d+(?:[eE][-+]?\d+)?|[^,\s]+))+")
_DICTIONARY = re.compile(r"\s\{(?:'.*)?\}\s*$")
# Edges as Python prints them. In a grid's "(0, 1) (0, 2)", with no comma between, they are names.
_TUPLE = re.compile(r"\s*+\[?\s*+\(([^(),\n]++,[^()\n]++)\) *+(?:,|\]|\n|$)[\s\]]*+")
_TUPLES = re.compile(f"(?:{_TUPLE.pattern})++")
_END = "\x00"


class Table:
    """Rows that can be gone through once, after a look at the first ones.

    ``head`` holds the first rows, ``sample`` those of them that are not comments, and ``whole``
    says that there are no more. A workbook has no ``separator`` and no ``text``.
    """

    def __init__(self, rows: Iterable[Row], separator: str | None, text: str = "") -> None:
        self.separator = separator
        self.text = text
        self.head: list[Row] = []
        self.whole = True
        self._rest = iter(rows)
        cells = remarks = 0
        for row in self._rest:
            self.head.append(row)
            cells += len(row[1])
            remarks += is_remark(row[1])
            count = len(self.head) - min(remarks, 10 * _HEAD_ROWS)
            if count >= _HEAD_ROWS or (cells > _HEAD_CELLS and len(self.head) > 5):
                self.whole = False
                break
        self.sample = [row for row in self.head if row[1][0][:1] not in ("#", "%")]

    def without_margin(self) -> Table:
        """The same rows without the empty columns on their left."""
        margin = min(len(list(takewhile(not_, cells))) for _, cells in self.head)
        if not margin:
            return self
        self._rest, rest = tee(self._rest)
        rows = chain(self.head, rest)
        return Table(((line, cells[margin:]) for line, cells in rows), self.separator)

    def rows_from(self, line: int) -> Iterator[Row]:
        """The rows on this line and after it."""
        return chain((row for row in self.head if row[0] >= line), self._rest)


def is_remark(cells: list[str]) -> bool:
    """Whether the row is surely a comment. ``#tag`` may be a name, so it is not sure."""
    first = cells[0]
    return (first[:1] in ("#", "%") and not first[1:2].isalnum()) or first[:2] == "//"


def used(cells: list[str]) -> list[str]:
    """The cells up to the last that is not empty."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def commonest(widths: Iterable[int]) -> int:
    """The most frequent width; the earliest on a tie."""
    return next((width for width, _ in Counter(widths).most_common(1)), 0)


def split(text: str, separator: str | None = None) -> Table:
    """The text as a table."""
    if hint := _EXCEL_HINT.match(text):
        separator = separator or hint[1]
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    if separator is None and _TUPLES.fullmatch(text):
        text, separator = _TUPLE.sub(_as_row, text), ","
    separator = separator or find_separator(text)
    if separator == SPACES:
        return Table(_spaced_rows(text), separator, text)
    if '"' in text and len(separator) == 1 and separator != '"':
        return Table(_quoted_rows(text, separator), separator)
    return Table(_plain_rows(text, separator), separator, text)


def _as_row(found: re.Match[str]) -> str:
    return re.sub(r"'([^'\"]*)'", r'"\1"', found[1]) + "\n" * max(1, found[0].count("\n"))


def find_separator(text: str) -> str:
    """The separator that a header names columns with, or else that splits most lines alike."""
    filled = [line for line in islice(lines(text[:200_000]), 2500) if line.strip(" \t,;")]
    sample = [line for line in filled if line.lstrip()[:1] not in ("#", "%")][:60] or filled[:60]
    sample = [re.sub(r'"[^"]*"', lambda m: re.sub(r"\W", "", m[0]) or "_", line) for line in sample]
    sample = [_DICTIONARY.sub("", line[:5000]).strip(" ") for line in sample]
    for separator in "\t;,":
        for line in sample[:1]:
            if end_columns(line.split(separator)) and separator in sample[-1]:
                return separator
    # A title may hold anything, so the first lines have no vote where there are enough others.
    voters = sample[min(3, len(sample) // 3) :]
    shares = {mark: _agreement(voters, mark) for mark in "\t;,|" if not _is_content(voters, mark)}
    best = max(shares, key=lambda mark: shares[mark] > 0.6 and shares[mark] + 0.2 * (mark == "\t"))
    if shares[best] <= 0.6:
        best = max(shares, key=lambda mark: sum(mark in line for line in sample))
    if sample and sum(best in line for line in sample) >= len(sample) / 2:
        return best
    for link in "<->", "->", "--", "-":  # as people type edges
        typed = re.compile(rf"[^\s<-]++ *{link} *[^\s>-]++")
        if voters and all(map(typed.fullmatch, voters)) and not any(map(_is_numbers, voters)):
            return link
    return SPACES


def _agreement(sample: list[str], mark: str) -> float:
    """The share of lines that have the usual, positive number of marks."""
    counts = [line.count(mark) for line in sample]
    usual = commonest(count for count in counts if count)
    return counts.count(usual) / len(counts) if usual else 0


def _is_content(sample: list[str], mark: str) -> bool:
    """Whether the mark belongs to names or numbers, in a file that spaces separate."""
    marked = [line for line in sample if mark in line]
    if not marked:
        return False
    if mark == ",":
        return all(_DECIMAL_COMMA.fullmatch(line) or _is_numbers(line) for line in marked)
    if mark == "|":  # sp|P04637|P53_HUMAN
        return all(sum(mark in word.strip(mark) for word in line.split()) > 1 for line in marked)
    if mark == "\t":  # tabs and spaces mixed, or tabs only around the content
        mixed = any(" " in cell.strip() for line in marked for cell in line.split(mark))
        numeric = all(_is_numbers(line) for line in marked)
        widths = {len(line.split()) for line in sample}
        typed = not mixed and len(marked) < len(sample) and len(widths) == 1
        return typed or (mixed and numeric) or not any(mark in line.strip() for line in marked)
    return False


def _is_numbers(line: str) -> bool:
    found = line.split()
    return len(found) > 1 and all(word[-1] != "," and number(word) is not None for word in found)


def _spaced_rows(text: str) -> Iterator[Row]:
    plain = not any(mark in text for mark in '"{\xa0')
    rows = enumerate(map(str.split if plain else _cells, lines(text)), 1)
    return filter(itemgetter(1), rows) if plain else (row for row in rows if any(row[1]))


def _cells(content: str) -> list[str]:
    """Keeps quoted names, and the dictionary that NetworkX writes after an edge, in one cell."""
    if content.rstrip().endswith("}") and (start := content.find(" {")) > 0:
        return [*words(content[:start]), content[start:].strip()]
    if "\xa0" in content and '"' not in content:
        cells = [cell for word in re.split("[ \t]", content) if (cell := word.strip())]
        return cells if len(cells) > 1 else content.split()
    return words(content)


def _plain_rows(text: str, separator: str) -> Iterator[Row]:
    for line, content in enumerate(lines(text), 1):
        cells = list(map(str.strip, content.split(separator)))
        if len(cells) == 1 and separator == "\t":
            cells = _lone_cell(cells[0])
        if any(cells):
            yield line, cells


def _lone_cell(content: str) -> list[str]:
    """A line of numbers typed with spaces among lines with tabs is still a row."""
    return content.split() if _is_numbers(content) else [content]


def _quoted_rows(text: str, separator: str) -> Iterator[Row]:
    # The csv module lets an open quote swallow the rest, so a last line shows whether it did.
    feed = (raw.replace('"', "") if raw[:2] in ("# ", "% ") else raw for raw in lines(text))
    reader = csv.reader(
        chain((raw + "\n" for raw in feed), [_END]), delimiter=separator, skipinitialspace=True
    )
    line = 1
    try:
        for raw_cells in reader:
            if raw_cells == [_END]:
                return
            if raw_cells and raw_cells[-1].endswith(_END):
                break
            cells = list(map(str.strip, raw_cells))
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise fault(line, "a cell is too long; a quote may never be closed") from None
    raise fault(line, "a quote is never closed; the file may be cut off")
