"""What a reader is asked, and the choices that it reports."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Literal

from twoclub.core.errors import InputError
from twoclub.formats.selection import Selection, Vertices

NO_SCORE = "none"
SIDES = ("rows", "columns")

Role = Literal["end", "together", "score", "attribute", "ignored"]


@dataclass(frozen=True)
class VertexTable:
    """A second file, with one row per vertex."""

    data: bytes = field(repr=False)
    filename: str = ""


@dataclass(frozen=True)
class ReadOptions:
    """Overrides; None leaves the choice to the reader.

    A column is given by its name or its number from 1. ``score`` may also name an edge attribute,
    or be ``"none"``. ``part`` names a sheet of a workbook or a file in an archive. ``side``
    projects a two-mode matrix or table. ``blanks`` says whether words such as NA are missing ends.
    Groups of more than ``largest_group`` link nobody.
    """

    format: str | None = None
    header: bool | None = None
    source: str | int | None = None
    target: str | int | tuple[str | int, ...] | None = None
    score: str | int | None = None
    threshold: float | None = None
    keep_top: float | None = None
    vertex_table: VertexTable | None = None
    encoding: str | None = None
    part: str | None = None
    lower_is_closer: bool | None = None
    side: str | int | None = None
    together: tuple[str | int, ...] = ()
    two_mode: bool | None = None
    largest_group: int | None = None
    inclusive: bool = False
    vertices: Vertices = "all"
    blanks: bool | None = None
    attributes: tuple[str, ...] = ()
    ignored: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name in "header", "lower_is_closer", "two_mode", "inclusive":
            if getattr(self, name) not in (None, True, False):
                raise InputError(f"{name} must be True, False or None.")
        if self.together and (self.source, self.target, self.side) != (None, None, None):
            raise InputError("Give either together, or a source, target or side; not both.")
        if self.side is not None and self.two_mode is False:
            raise InputError("Only a two-mode table has a side, so two_mode cannot be False.")
        if self.threshold is not None and self.keep_top is not None:
            raise InputError("Give either a threshold or a top percentage, not both.")
        if self.threshold is not None and not _is_finite(self.threshold):
            raise InputError(f"The threshold must be a finite number, not {self.threshold!r}.")
        top = self.keep_top
        if top is not None and not (_is_finite(top) and 0 < top <= 100):
            raise InputError(f"The top percentage must be above 0 and at most 100, not {top!r}.")

    def given(self) -> str:
        """Those that are set, in one line."""
        table = self.vertex_table and self.vertex_table.filename
        values = vars(self) | {"vertex_table": table}
        usual = vars(ReadOptions())
        return ", ".join(f"{k}={v!r}" for k, v in values.items() if v != usual[k])

    @property
    def selection(self) -> Selection:
        """Those that choose among the pairs, once they have been read."""
        return Selection(self.threshold, self.keep_top, bool(self.inclusive), self.vertices)

    @property
    def targets(self) -> tuple[str | int, ...]:
        """The chosen target columns, however many."""
        if isinstance(self.target, tuple):
            return self.target
        return () if self.target is None else (self.target,)

    @property
    def picks_columns(self) -> bool:
        """Whether the user says that the file is a table of edges or of groups."""
        return self.source is not None or self.target is not None or bool(self.together)


def _is_finite(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


@dataclass(frozen=True)
class Ambiguity:
    """A choice that the file left open. ``changes`` to the options give the other reading.

    If it is not ``close``, the other reading is on offer, but there is no reason for a warning.
    """

    text: str
    other: str
    changes: Mapping[str, Any]
    close: bool = True

    @property
    def is_a_question(self) -> bool:
        """Whether the user should see both readings. Only they know which side is meant."""
        return self.close or "side" in self.changes


@dataclass(frozen=True)
class Columns:
    """An edge table's columns, with their roles and the first rows."""

    names: tuple[str, ...]
    header: bool
    roles: tuple[Role, ...]
    rows: tuple[tuple[str, ...], ...]
    clock: str | None = None  # an end whose numbers rise as times do, and are not the other's
