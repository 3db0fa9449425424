"""Splits text into rows of trimmed cells, finding the separator from the first lines."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, takewhile, tee
from operator import itemgetter, not_

from twoclub.core.errors import InputError
from twoclub.formats.drafts.blanks import is_blank
from twoclub.formats.drafts.headings import end_columns
from twoclub.formats.drafts.text import content_lines, fault, lines, number, shown, words

Row = tuple[int, list[str]]

SPACES = " "
COLON = ": "
SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces"}

_HEAD_ROWS = 200
_HEAD_CELLS = 100_000
_LATER_ROWS = 1_000
_START = 200_000  # characters from which the separator is found
# Shares of the lines that a mark splits alike.
_AGREED = 0.6  # above this it may be the separator
_TAB_BONUS = 0.2  # names hold commas and bars far more often than tabs
_REGULAR = 0.8  # below this, in lines with equally many words, it only divides lists
_EXCEL_HINT = re.compile(r'\s*"?sep=(.)"?[^\w\n]*\n', re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[^,\s]+\s+[^,\s]+(?:\s+(?:-?\d+,\d+(?:[eE][-+]?\d+)?|[^,\s]+))+")
_DICTIONARY = re.compile(r"\s\{(?:'.*)?\}\s*$")
# Edges as Python prints them. In a grid's "(0, 1) (0, 2)", with no comma between, they are names.
_TUPLE = re.compile(r"\s*+\[?\s*+\(([^(),\n]++,[^()\n]++)\) *+(?:,|\]|\n|$)[\s\]]*+")
_TUPLES = re.compile(f"(?:{_TUPLE.pattern})++")
MARKDOWN_RULE = re.compile(
    r"^(?=.*(?:--|:))[ \t]*+\|?(?: *+:?-++:? *+\|)++(?: *+:?-++:?)?[ \t]*$", re.MULTILINE
)
_NAMED_EDGE = re.compile(r"[^\t,;|()]+ \([^()]*\) (?![\d.]*[.e]\d)[^\t,;|()]+")
_BAR = re.compile(r"(?<!\\)\|")
_EMPHASIS = re.compile(r"(\*\*|`)(.+)\1")
_BEFORE_COLON = re.compile(r"([^\t,;:{]{1,200}?)(?::(?:\s|$)|( -> ))")
_END = "\x00"


class Table:
    """Rows that can be gone through once, after a look at the first ones.

    ``head`` holds the first rows, ``sample`` those of them that are not comments, and ``whole``
    says that there are no more. ``later`` has rows from all over the rest, since the first rows of
    a sorted file say little. A workbook has no ``separator`` and no ``text``.
    """

    def __init__(self, rows: Iterable[Row], separator: str | None, text: str = "") -> None:
        self.separator = separator
        self.text = text
        self.has_header: bool | None = None  # set by formats that know
        self.is_markdown = False
        self.later: list[list[str]] = []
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
        self.sample = [row for row in self.head if not may_be_comment(row[1][0])]

    def without_margin(self) -> Table:
        """The same rows without the empty columns on their left."""
        margin = min(len(list(takewhile(not_, cells))) for _, cells in self.head)
        if not margin:
            return self
        return self.changed(lambda cells: cells[margin:])

    def changed(self, change: Callable[[list[str]], list[str]]) -> Table:
        """Each row through ``change``, without those that it empties. This table stays as it is."""
        self._rest, rest = tee(self._rest)
        rows = ((line, change(cells)) for line, cells in chain(self.head, rest))
        return Table((row for row in rows if row[1]), self.separator)

    def rows_from(self, line: int) -> Iterator[Row]:
        """The rows on this line and after it."""
        return chain((row for row in self.head if row[0] >= line), self._rest)


def of_rows(rows: list[list[str]], has_header: bool | None) -> Table:
    """A table of rows that are already in memory."""
    table = Table(((line, row) for line, row in enumerate(rows, 1) if any(row)), None)
    table.has_header = has_header
    if not table.whole:
        table.later = rows[len(table.head) + 1 :: len(rows) // _LATER_ROWS + 1]
    return table


def may_be_comment(first: str) -> bool:
    """Whether a row with this first cell could be a comment. ``#N/A`` is a missing value."""
    return first[:1] in ("#", "%") and not is_blank(first)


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
    if separator is None and (rule := MARKDOWN_RULE.search(text, 0, 20_000)):
        return _markdown(text, rule.start())
    if separator is None and _has_colons(text):
        separator = COLON
    separator = separator or find_separator(text)
    table = Table(_rows(text, separator), separator, text)
    if not table.whole:
        table.later = _scattered(text, separator, table.head[-1][0])
    return table


def _markdown(text: str, rule: int) -> Table:
    """The table whose rule begins at this place, without the prose around it."""
    first = max(text.count("\n", 0, len(text[:rule].rstrip())), 0)
    numbered = islice(enumerate(map(str.strip, lines(text)), 1), first, None)
    inside = takewhile(lambda row: "|" in row[1], filter(itemgetter(1), numbered))
    rows = (
        (line, [_markdown_cell(cell) for cell in _BAR.split(content.removeprefix("|"))])
        for line, content in inside
        if not MARKDOWN_RULE.fullmatch(content)
    )
    table = Table((row for row in rows if any(row[1])), "|")
    table.has_header, table.is_markdown = bool(table.head and table.head[0][0] == first + 1), True
    return table


def _markdown_cell(cell: str) -> str:
    found = _EMPHASIS.fullmatch(cell := cell.strip().replace("\\|", "|"))
    return found[2] if found else cell


def _has_colons(text: str) -> bool:
    """Whether the lines read like ``Ada: Ben, Cleo``, or have an arrow for the colon."""
    sample = [content for _, content in islice(content_lines(text[:_START]), 50)]
    found = [_BEFORE_COLON.match(content) for content in sample]
    # After an arrow, a comma that every line has leads to a score.
    varies = len({content.count(",") for content in sample}) > 1
    return len(sample) > 1 and all(each and (varies or not each[2]) for each in found)


def _colon_rows(text: str) -> Iterator[Row]:
    mark = next((mark for mark in ";,\t" if mark in text[:_START].replace(":\t", "")), None)
    for line, content in content_lines(text):
        if (found := _BEFORE_COLON.match(content)) is None:
            raise fault(line, f"expected a name and a colon, but found {shown(content)}")
        listed = content[found.end() :].strip("[]{} \t").split(mark)
        yield line, [cell.strip().strip("'\"") for cell in (found[1], *listed)]


def _rows(text: str, separator: str) -> Iterator[Row]:
    if separator == COLON:
        return _colon_rows(text)
    if separator == SPACES:
        return _spaced_rows(text)
    if '"' in text and len(separator) == 1 and separator != '"':
        return _quoted_rows(text, separator)
    return _plain_rows(text, separator)


def _scattered(text: str, separator: str, after_line: int) -> list[list[str]]:
    place, found = 0, []
    for _ in range(after_line):
        place = text.find("\n", place) + 1 or len(text)
    step = (len(text) - place) // _LATER_ROWS
    while (end := text.find("\n", place)) >= 0:
        with suppress(InputError):  # a line from the middle of a quoted cell
            found += [cells for _, cells in _rows(text[place:end][:20_000], separator)]
        place = text.find("\n", max(end, place + step)) + 1 or len(text)
    return [cells for cells in found if not may_be_comment(cells[0])]


def _as_row(found: re.Match[str]) -> str:
    return re.sub(r"'([^'\"]*)'", r'"\1"', found[1]) + "\n" * max(1, found[0].count("\n"))


def find_separator(text: str) -> str:
    """The separator that a header names columns with, or else that splits most lines alike."""
    filled = [line for line in islice(lines(text[:_START]), 2500) if line.strip(" \t,;")]
    sample = [line for line in filled if line.lstrip()[:1] not in ("#", "%")][:60] or filled[:60]
    sample = [re.sub(r'"[^"]*"', lambda m: re.sub(r"\W", "", m[0]) or "_", line) for line in sample]
    sample = [_DICTIONARY.sub("", line[:5000]).strip(" ") for line in sample]
    for separator in "\t;,":
        for line in sample[:1]:
            if end_columns(line.split(separator)) and separator in sample[-1]:
                return separator
    for separator in "\t;," if len(sample) > 2 and " " not in sample[0] else "":
        count = sample[0].count(separator)
        if count and all(line.count(separator) == count for line in sample):
            return separator
    # A title may hold anything, so the first lines have no vote where there are enough others.
    voters = sample[min(3, len(sample) // 3) :]
    if voters and all(map(_NAMED_EDGE.fullmatch, voters)):
        return "\t"  # a single column
    shares = {mark: _agreement(voters, mark) for mark in "\t;,|" if not _is_content(voters, mark)}
    if agreed := [mark for mark in shares if shares[mark] > _AGREED]:
        best = max(agreed, key=lambda mark: shares[mark] + (_TAB_BONUS if mark == "\t" else 0))
    else:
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
    widths = {len(line.split()) for line in sample}
    spaces_agree = len(widths) == 1 and widths != {1}
    if mark != "\t" and spaces_agree and _agreement(sample, mark) < _REGULAR:
        return True  # lists in one of the columns
    if mark == ",":
        return all(_DECIMAL_COMMA.fullmatch(line) or _is_numbers(line) for line in marked)
    if mark == "|":  # sp|P04637|P53_HUMAN
        return all(sum(mark in word.strip(mark) for word in line.split()) > 1 for line in marked)
    if mark == "\t":  # tabs and spaces mixed, or tabs only around the content
        mixed = any(" " in cell.strip() for line in marked for cell in line.split(mark))
        numeric = all(_is_numbers(line) for line in marked)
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
