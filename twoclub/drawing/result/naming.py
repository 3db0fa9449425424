"""The texts of labels, and the order in which they get room."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

_LONGEST = 24
_SHORTEST_PREFIX = 4
_FEWEST_SHARING = 3
# Up to the last mark or space, or else up to where the digits begin.
_WHOLE_PARTS = re.compile(r".*[\W_]|\D+(?=\d*$)", re.DOTALL)


class Texts:
    """Names without the ``prefix`` that all share, and shortened only where they stay different."""

    def __init__(self, names: Collection[str]) -> None:
        self.prefix = _shared_prefix(names)
        long = {name: _cut(name[len(self.prefix) :]) for name in names if len(name) > _LONGEST}
        uses = Counter(long.values())
        self._cut = {name: text for name, text in long.items() if uses[text] == 1}

    def short(self, name: str) -> str:
        """On one line."""
        return printable(self._cut.get(name) or name[len(self.prefix) :])

    def title(self, hub: str, size: int, given: str | None = None, attached: int = 0) -> str:
        """A cluster's name and size, as in "Ada (12)"."""
        more = f" and {attached:,} attached" if attached else ""
        return f"{printable(given) if given else self.short(hub)} ({size:,}{more})"


def printable(text: str) -> str:
    """With spaces for line breaks and control characters."""
    return re.sub("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]", " ", text)


def width(text: str, title: bool = False) -> float:
    """About what the text takes in a layout's units, in the widest of the painters' fonts."""
    return (9.8 if title else 7.8) * sum(1 + (ord(letter) > 0x2E7F) * 0.7 for letter in text) + 6


def by_importance(
    pinned: Sequence[str],
    main: Sequence[str],
    favoured: Collection[str],
    degrees: Mapping[str, int],
) -> list[str]:
    """The ``pinned``, the ``main``, and the rest by degree: three times it if ``favoured``."""
    rest = sorted(degrees, key=lambda name: -degrees[name] * (1 + 2 * (name in favoured)))
    return list(dict.fromkeys([*pinned, *main, *rest]))


def _shared_prefix(names: Collection[str]) -> str:
    if len(names) < _FEWEST_SHARING:
        return ""
    common = os.path.commonprefix(list(names))  # noqa: RUF071 (these are no paths)
    found = _WHOLE_PARTS.match(common)
    prefix = found[0] if found else ""
    ends_a_word = not prefix[-1:].isalpha() or all(
        name[len(prefix) :][:1].isdigit() for name in names
    )
    return prefix if len(prefix) >= _SHORTEST_PREFIX and ends_a_word and prefix not in names else ""


def _cut(text: str) -> str:
    """Names tend to differ at both ends, so the middle goes."""
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 10]}…{text[-9:]}"
