"""An order of vertices that goes by their names alone, and so not by the order of a file's rows."""

from __future__ import annotations

import re
from collections.abc import Hashable

_ADDRESS = re.compile(" at 0x[0-9a-fA-F]+")


def by_name(name: Hashable) -> tuple[int, str, bool]:
    """A key for sorting. Shorter names come first, so that numbers are in their usual order."""
    text = name if isinstance(name, str) else _text(name)
    return len(text), text, text is name


def _text(name: Hashable) -> str:
    """The same in every process. Objects that have no text of their own keep the graph's order."""
    if isinstance(name, tuple):
        return f"({', '.join(map(_text, name))})"
    if isinstance(name, frozenset):
        return f"{{{', '.join(sorted(map(_text, name)))}}}"
    return _ADDRESS.sub("", repr(name))
