"""The results as CSV: one row for each graph and configuration, safe against a kill at any time."""

from __future__ import annotations

import csv
import io
import itertools
import os
import re
from collections.abc import Iterable
from pathlib import Path

from twoclub.branching.catalogue import RULES
from twoclub.core.errors import InputError
from twoclub.formats import read_limited, write_atomically
from twoclub.formats.writers.sheets import defused

Row = dict[str, str]

VERSION = 1
STEPS = (*(rule.key for rule in RULES.values()), "bound1")
_REQUIRED = ("file", "config", "status", "cost", "lower_bound", "seconds", "branches")
_HEADER = re.compile(r"^(?=.*\bconfig\b)(?=.*\bstatus\b)", re.IGNORECASE | re.MULTILINE)
_WHOLE = re.compile(r"(\d{1,3}(?:[,.\s]\d{3})+|\d+)(?:[.,]0{1,2})?")
_TEXTS = ("file", "message")
COLUMNS = (
    *_REQUIRED,
    *("vertices", "edges", "clusters", "time_limit"),
    *(f"{step}_{measure}" for step in STEPS for measure in ("firings", "seconds")),
    *("message", "version"),
)


def to_csv(rows: Iterable[Row], header: bool = True) -> bytes:
    """The rows, with names that a spreadsheet would compute turned into text."""
    stream = io.StringIO()
    writer = csv.DictWriter(stream, COLUMNS, extrasaction="ignore")
    if header:
        writer.writeheader()
    for row in rows:
        texts = {name: _guarded(row.get(name, "")) for name in _TEXTS}
        writer.writerow(row | texts | {"version": VERSION})  # without it, a row counts as cut off
    return stream.getvalue().encode()


def from_csv(data: bytes) -> list[Row]:
    """The rows of a table, also after a spreadsheet saved it. A cut-off last row is left out."""
    from twoclub.formats.containers.decoding import decode
    from twoclub.formats.drafts.draft import Draft
    from twoclub.formats.options import ReadOptions

    text = decode(data, None, Draft(ReadOptions())).lstrip()
    if heading := _HEADER.search(text):  # past any title
        text = text[heading.start() :]
    separator = max(",;\t", key=text.partition("\n")[0].count)
    try:
        header, *lines = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    except (csv.Error, ValueError):
        raise InputError("The file is not a table of results.") from None
    header = ["_".join(name.lower().split()) for name in header]
    if missing := [name for name in _REQUIRED if name not in header]:
        raise InputError(f"The file is not a table of results: it has no column {missing[0]!r}.")
    rows = [dict(zip(header, cells, strict=False)) for cells in lines if "".join(cells).strip()]
    if rows and (len(rows[-1]) < len(header) or rows[-1].get("version") == ""):
        rows.pop()
    for number, row in enumerate(rows, 2):
        if len(row) < len(set(header)):
            raise InputError(f"Row {number} of the table has too few cells.")
        row.update({name: _plain(name, cell) for name, cell in row.items()})
        if row.get("version", "") not in ("", str(VERSION)):
            raise InputError(f"Row {number} has version {row['version']}; update twoclub.")
    return rows


def _plain(column: str, cell: str) -> str:
    """The cell as it was before a spreadsheet dressed it up."""
    if column in _TEXTS:
        return cell.removeprefix("'")
    cell = cell.strip()
    if column.endswith(("seconds", "time_limit")):
        return cell.replace(",", ".")
    whole = _WHOLE.fullmatch(cell)
    return re.sub(r"\D", "", whole[1]) if whole else cell


def _guarded(text: str) -> str:
    return f"'{text}" if text.startswith(("'", " ")) else defused(text)


def belongs_to(file: Path, table: Path) -> bool:
    """Whether the file is the table, or one of the copies that ``TableFile`` makes of it."""
    original = file.with_name(re.sub(r"(?<=.)\.before-\d+$", "", file.name))
    return original.resolve() == table.resolve()


class TableFile:
    """A CSV file that grows by whole rows. It goes on from the ``rows`` that it already holds.

    A file that is not just as twoclub writes it is written anew, which drops any title or note.
    So it is first copied, and ``copy`` says where to.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self.copy: Path | None = None
        data = read_limited(path) if path.exists() else b""
        try:
            self.rows = [] if to_csv([]).startswith(data) else from_csv(data)
            if extra := {name for row in self.rows[:1] for name in row} - set(COLUMNS):
                raise InputError(f"Its column {min(extra)!r} would be lost.")
        except InputError as error:
            raise InputError(f"Cannot add to {str(path)!r}. {error}") from None
        if not (clean := to_csv(self.rows)).startswith(data):
            names = (path.with_name(f"{path.name}.before-{n}") for n in itertools.count(1))
            self.copy = next(name for name in names if not os.path.lexists(name))
            write_atomically(self.copy, data)
        write_atomically(path, clean)

    def add(self, row: Row) -> None:
        """Append the row, and return once it is on the disk."""
        try:
            with self._path.open("ab") as stream:
                stream.write(to_csv([row], header=False))
                stream.flush()
                os.fsync(stream.fileno())
        except OSError as error:
            raise InputError(f"Cannot write {str(self._path)!r}: {error.strerror}.") from None
        self.rows.append(row)
