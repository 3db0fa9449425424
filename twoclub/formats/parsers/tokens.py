"""A cursor over the tokens of a bracketed text format."""

from __future__ import annotations

import re

from twoclub.core.errors import InputError
from twoclub.formats.drafts.text import fault, shown


class Tokens:
    """``pattern`` skips what does not count, then matches one named group, or the end."""

    def __init__(self, text: str, pattern: re.Pattern[str]) -> None:
        self.text = text
        self.kind = self.value = ""
        self._pattern = pattern
        self._start = self._end = self._counted = 0
        self._line = 1
        self.take()

    @property
    def line(self) -> int:
        """The line of the current token."""
        self._line += self.text.count("\n", self._counted, self._start)
        self._counted = self._start
        return self._line

    def take(self) -> str:
        """Move on, and return the token that was current. At the end, ``kind`` is empty."""
        taken = self.value
        match = self._pattern.match(self.text, self._end)
        if match and match.lastgroup:
            self.kind, self.value = match.lastgroup, match[match.lastgroup]
            self._start, self._end = match.start(match.lastgroup), match.end()
        else:
            self.kind = self.value = ""
        return taken

    def at(self, mark: str) -> bool:
        """Whether the current token is this punctuation."""
        return self.kind == "mark" and self.value == mark

    def skip(self, mark: str) -> bool:
        """Move past this punctuation if it is there."""
        found = self.at(mark)
        if found:
            self.take()
        return found

    def rest(self) -> tuple[str, int]:
        """The text, and where the current token ends in it."""
        return self.text, self._end

    def jump(self, position: int) -> None:
        """Go on with the token at this position."""
        self._end = position
        self.take()

    def unexpected(self, wanted: str) -> InputError:
        """The error for finding the current token in place of ``wanted``."""
        if not self.kind:
            return fault(self.line, f"expected {wanted}, but the file ends; it may be cut off")
        if self.at('"'):
            return fault(self.line, "a quote is never closed; the file may be cut off")
        return fault(self.line, f"expected {wanted}, but found {shown(self.value)}")
