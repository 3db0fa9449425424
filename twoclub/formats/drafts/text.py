"""Lines, numbers and error messages, as all parsers need them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import chain

from twoclub.core.errors import InputError
from twoclub.formats.drafts import limits

MISSING = frozenset({"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?", "."}) | {
    *("#name?", "#ref!", "#value!", "#div/0!", "#num!")
}

FLAGS = {
    **dict.fromkeys(("yes", "y", "true", "ja", "oui"), 1.0),
    **dict.fromkeys(("no", "n", "false", "nein", "non"), 0.0),
}

_TIME = re.compile(
    r"(?:[12]\d{3}([-/.])[01]?\d\1[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\2[12]\d{3}|\d\d?/\d\d?/\d\d"
    r"|[12]\d{3}-[01]\d)(?:[T ]\d\d?:.*)?|[0-2]?\d:[0-5]\d(?::[\d.]+)?(?: ?[AaPp][Mm])?"
)
_BLOCK = 2**16
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([,. '\u2019\xa0\u202f])\d{3}(?:\1\d{3})*([.,]\d+)?")
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})([.,][0-9]+)?([eE][-+]?[0-9]{1,2})?")
_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"(?!\S)|"([^"]*+)"(?!\S)|(\S+)')


def fault(line: int, cause: str) -> InputError:
    """The error for something wrong on a line."""
    return InputError(f"Line {line}: {cause}.")


def shown(text: object) -> str:
    """Part of the file, quoted, on one line and short enough for a message."""
    whole = str(text)
    return repr(whole if len(whole) <= 40 else whole[:37] + "...")


def lines(text: str) -> Iterator[str]:
    """The lines, split a block at a time so that a large file is not held twice."""
    return chain.from_iterable(_blocks(text))


def _blocks(text: str) -> Iterator[list[str]]:
    start = 0
    stop = len(text) - 1 if text.endswith("\n") else len(text)
    while start <= stop:
        end = text.find("\n", start + _BLOCK, stop)
        end = stop if end < 0 else end
        if end - start > limits.MAX_LINE:
            line = text.count("\n", 0, end) + 1
            raise fault(line, f"longer than the limit of {limits.MAX_LINE:,} characters")
        yield text[start:end].split("\n")
        start = end + 1


def content_lines(text: str, comments: str = "#%") -> Iterator[tuple[int, str]]:
    """Each trimmed line that is neither blank nor a comment, with its number."""
    for line, raw in enumerate(lines(text), 1):
        content = raw.strip()
        if content and content[0] not in comments:
            yield line, content


def words(content: str) -> list[str]:
    """Split at white space, except inside double quotes."""
    if '"' not in content:
        return content.split()
    return [
        escaped.replace('\\"', '"') or quoted or bare
        for escaped, quoted, bare in _WORD.findall(content)
    ]


def is_count(word: str) -> bool:
    """Whether the word is a whole number of a size that could count something."""
    return word.isascii() and word.isdigit() and len(word) <= 30


def is_time(word: str) -> bool:
    """Whether the word is a date or a time of day."""
    return _TIME.fullmatch(word) is not None


def count_in(word: str, line: int, what: str) -> int:
    """The word as a whole number, or an error that says what was expected."""
    if not is_count(word):
        raise fault(line, f"expected {what}, but found {shown(word)}")
    return int(word)


def number(word: str) -> float | None:
    """The word as a number, with a decimal point or comma; None if it is not one."""
    try:
        return None if "_" in word else float(word)
    except ValueError:
        word = word.replace("\u2212", "-")
    if word.endswith("%") and not word.endswith("%%"):
        share = number(word[:-1].rstrip("% \xa0\u202f"))
        return None if share is None else share / 100
    grouped = _GROUPED.fullmatch(word)
    if grouped and not (grouped[1] == "," and word.count(",") == 1 and not grouped[2]):
        word = word.replace(grouped[1], "")
    try:
        return float(word.replace(",", "."))
    except ValueError:
        return None


def score_in(word: str, line: int) -> float:
    """The word as a score; NaN where the file marks it as missing."""
    score = number(word)
    if score is not None:
        return score
    if word.lower() in MISSING:
        return math.nan
    if word.lower() in FLAGS:
        return FLAGS[word.lower()]
    raise fault(line, f"the score {shown(word)} is not a number")


def typed(word: str) -> str | int | float:
    """An attribute from an untyped format: a number if plainly one, so ``007`` stays text."""
    match = _PLAIN_NUMBER.fullmatch(word)
    if match is None:
        return word
    return float(word.replace(",", ".")) if match[1] or match[2] else int(word)
