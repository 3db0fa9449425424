"""Workbooks: .xlsx through openpyxl, which knows that 7 is shown as 007; others by calamine."""

from __future__ import annotations

import datetime
import io
import json
import re
import subprocess
import sys
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import openpyxl

from twoclub.core.errors import InputError
from twoclub.formats.containers.archives import OLD_OFFICE
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.xmlwalk import XmlWalker
from twoclub.formats.tables.rows import Row, Table, of_rows, used

_MAX_ROWS = 2**20
_MAX_CELLS = 2 * limits.MAX_LISTED


def sheets(data: bytes, draft: Draft) -> dict[str, Table]:
    """The visible sheets that hold anything, by name."""
    with _guarded():
        names = [] if data.startswith(OLD_OFFICE) else _checked_parts(data)
    tables = _by_openpyxl(data, draft) if "xl/workbook.xml" in names else _by_calamine(data)
    filled = {name: table for name, table in tables.items() if table.head}
    if not filled:
        raise InputError("The workbook is empty.")
    return filled


def _by_calamine(data: bytes) -> dict[str, Table]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("calamine_child.py"))]
    try:
        child = subprocess.run(
            [*command, str(_MAX_CELLS)], input=data, capture_output=True, timeout=120, check=True
        )
    except subprocess.SubprocessError:
        cause = "it may be damaged, protected by a password, or another kind of office document"
        raise InputError(f"The workbook cannot be read; {cause}.") from None
    if (found := json.loads(child.stdout)) is None:
        raise limits.too_many(_MAX_CELLS, "cells")
    return {name: of_rows(list(map(used, rows)), None) for name, rows in found.items()}


def _by_openpyxl(data: bytes, draft: Draft) -> dict[str, Table]:
    with _guarded():
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=True, keep_links=False
        )
        visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    return {sheet.title: Table(_rows(sheet, draft), None) for sheet in visible[:50]}


@contextmanager
def _guarded() -> Iterator[None]:
    """openpyxl reports damage as whatever exception its parts happen to raise."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError("The workbook is damaged and cannot be read.") from error


def _checked_parts(data: bytes) -> list[str]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        limits.check_size(sum(part.file_size for part in archive.infolist()), "Unpacked, the file")
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")) and not name.startswith("customXml"):
                with archive.open(name) as stream:
                    text = stream.read(limits.MAX_BYTES).decode("utf-8-sig", "replace")
                if text.strip():  # LibreOffice has left empty parts
                    XmlWalker().walk(text)
        return archive.namelist()


def _rows(sheet: Any, draft: Draft) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state a wrong size, and rows would be lost
    rows, total = sheet.iter_rows(), 0
    for line in range(1, _MAX_ROWS + 1):
        with _guarded():
            row = next(rows, None)
            if row is None:
                return
            cells = used([_text(cell, draft) for cell in row])
        total += len(row)
        if total > _MAX_CELLS:
            raise limits.too_many(_MAX_CELLS, "cells")
        if cells:
            yield line, cells


def _text(cell: Any, draft: Draft) -> str:
    """The value as the user typed it, as far as the workbook remembers."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.date):
        draft.note("Some cells are dates. Excel may have made them from names such as SEPT2.")
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, int | float) and value % 1 == 0 and abs(value) < 1e15:
        padded = re.fullmatch("0{2,30}", cell.number_format or "")
        return str(int(value)).zfill(len(padded[0]) if padded else 0)
    return str(value).strip()
