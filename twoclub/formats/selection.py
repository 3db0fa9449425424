"""Which of a file's pairs become edges, and which of its vertices stay."""

from __future__ import annotations

from typing import Literal, NamedTuple

# All vertices, those that have an edge, or those of the largest component.
Vertices = Literal["all", "linked", "largest"]


class Selection(NamedTuple):
    """With ``inclusive``, a score that equals the threshold counts too."""

    threshold: float | None = None
    keep_top: float | None = None
    inclusive: bool = False
    vertices: Vertices = "all"

    def in_words(self, lower_is_closer: bool) -> str:
        """Whatever differs from taking the file as it is."""
        parts = [
            self.threshold is not None and f"score {self.scores_in_words(lower_is_closer)}",
            self.keep_top is not None and f"top {self.keep_top:g}%",
            {"linked": "none isolated", "largest": "largest component"}.get(self.vertices),
        ]
        return ", ".join(part for part in parts if isinstance(part, str))

    def scores_in_words(self, lower_is_closer: bool) -> str:
        """As in "700 or more". It is for a selection with a threshold."""
        if self.inclusive:
            return f"{self.threshold:g} or {'less' if lower_is_closer else 'more'}"
        return f"{'below' if lower_is_closer else 'above'} {self.threshold:g}"
