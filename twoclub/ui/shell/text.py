"""Wording helpers, and the escaping that keeps users' text from being read as Markdown."""

import re
from collections.abc import Sequence

from twoclub.core.counting import counted

__all__ = ["counted", "escape", "in_words", "listed", "shortened", "steps"]

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit makes links, emoji and arrows out of text even after its escapes are resolved.
_TRIGGERS = re.compile(
    r"(?<=\S)(?=:\S)|(?<=:)(?=\w)|(?<=www)(?=\.)|(?<=\S)(?=@)|(?<=[<>-])(?=[-=>])"
)
_WORD_JOINER = "\u2060"
_NUMBERS = "no", "one", "two", "three", "four", "five", "six", "seven"


def escape(text: object) -> str:
    """Markdown that shows ``text`` literally, on one line."""
    line = _TRIGGERS.sub(_WORD_JOINER, " ".join(str(text).split()))
    return _PUNCTUATION.sub(lambda mark: "\\" + mark.group(), line)


def shortened(text: str, length: int) -> str:
    """With an ellipsis, if it is longer than that."""
    return text if len(text) <= length else text[: length - 1] + "…"


def steps(count: int) -> str:
    """A distance, as in "three steps"."""
    number = _NUMBERS[count] if count < len(_NUMBERS) else f"{count:,}"
    return f"{number} step{'s' * (count != 1)}"


def in_words(items: Sequence[str]) -> str:
    """As in "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def listed(names: Sequence[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest
