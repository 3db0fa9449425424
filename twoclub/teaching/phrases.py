"""Vertices, sets and paths as they are named in a sentence. The result is plain text.

For the player, a sentence has a tag such as ``{12}`` in place of each name, so that names can be
told from numbers.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence

from twoclub.core.bitsets import members

_LISTED = 6
_TAG = re.compile(r"\{(\d+)\}")


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    """Such as "a, b and c", or "a, b, c, d, e and 7 more"."""
    listed = list(words)
    if len(listed) > _LISTED:
        listed[_LISTED - 1 :] = [f"{len(listed) - _LISTED + 1} more"]
    if len(listed) < 2:
        return "".join(listed)
    return f"{', '.join(listed[:-1])} {conjunction} {listed[-1]}"


def agree(mask: int, singular: str, plural: str) -> str:
    """The words that suit the size of the set."""
    return singular if mask.bit_count() == 1 else plural


class Names:
    """Puts the user's names to vertex numbers."""

    def __init__(self, names: Sequence[Hashable]) -> None:
        self._names = names

    def __getitem__(self, vertex: int | None) -> str:
        return "" if vertex is None else str(self._names[vertex])

    def of(self, mask: int, conjunction: str = "and") -> str:
        return listing((self[vertex] for vertex in members(mask)), conjunction)

    def path(self, path: Iterable[int] | None) -> str:
        return "\N{EN DASH}".join(self[vertex] for vertex in path or ())

    def filled_in(self, tagged: str) -> str:
        """The sentence with names in place of its tags."""
        return _TAG.sub(lambda tag: self[int(tag[1])], tagged)


class _Tags(Names):
    def __getitem__(self, vertex: int | None) -> str:
        return "" if vertex is None else f"{{{vertex}}}"


TAGS = _Tags(())
