"""Cluster membership for spreadsheets, in which no name may turn into a formula."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from twoclub.core.order import by_name
from twoclub.core.problems import PROBLEMS
from twoclub.core.ties import NOT_KNOWN
from twoclub.formats.drafts.values import Scalar, scalar
from twoclub.formats.writers.result import TIE_COLUMNS, Result, printable

_FORMULA_STARTS = ("=", "+", "-", "@")


def defused(text: str) -> str:
    """The text for a CSV cell: with an apostrophe first if a spreadsheet would compute it."""
    risky = text.lstrip().startswith(_FORMULA_STARTS) or text.startswith(("\t", "\r"))
    return f"'{text}" if risky else text


def csv_bytes(result: Result) -> bytes:
    """One row per vertex."""
    return table_bytes(_membership(result))


def table_bytes(table: Iterable[Iterable[Scalar]]) -> bytes:
    """Any rows as a CSV file."""
    stream = io.StringIO()
    rows = [
        [defused(cell) if isinstance(cell, str) else printable(cell) for cell in row]
        for row in table
    ]
    # Where Excel splits at semicolons, only quotes keep "a;=b" in one cell.
    needs_quotes = any(";" in cell or "\t" in cell for row in rows for cell in row)
    csv.writer(stream, quoting=csv.QUOTE_ALL if needs_quotes else csv.QUOTE_MINIMAL).writerows(rows)
    text = stream.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # Excel needs the mark


def xlsx_bytes(result: Result) -> bytes:
    """Sheets for the vertices, the run, any edits, and the clusters."""
    from openpyxl import Workbook  # slow to load
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)

    def cell(sheet: Any, value: Scalar) -> Any:
        if isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
            return value
        text = WriteOnlyCell(sheet, printable(value))
        text.data_type = "s"
        if str(value).startswith(_FORMULA_STARTS):
            text.quotePrefix = True  # so that it stays text when the cell is edited
        return None if value == "" else text

    run = {**result.summary(), "seconds": round(result.solution.seconds, 3), **result.extras.run}
    with suppress(PackageNotFoundError):
        run["version"] = version("twoclub")
    if result.roles:
        run |= asdict(result.counts())
        run["optimal solutions"] = result.extras.ties.how_many()
        run["ties"] = result.extras.ties.sentence(result.solution.deleted)
    summary: list[list[Scalar]] = [[name, value] for name, value in run.items()]
    sheets = {"Vertices": _membership(result), "Summary": summary}
    if PROBLEMS[result.solution.problem].edits:
        sheets["Edits"] = [[*row] for row in [("edit", "source", "target"), *result.edits()]]
    sheets["Clusters"] = _clusters(result)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.column_dimensions["A"].width = 24
        sheet.freeze_panes = "A2" if rows is not summary else None
        for row in rows:
            sheet.append([cell(sheet, value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _clusters(result: Result) -> list[list[Scalar]]:
    """Edges are those of the input."""
    header = "cluster", "hub", "size", "edges_inside", "edges_leaving", "role", "core_size"
    rows: list[list[Scalar]] = [[*header]]
    near = result.graph.adj
    for number, cluster in enumerate(result.solution.clusters, 1):
        inside = {name: len(cluster.intersection(near[name])) for name in cluster}
        hub, ends = min(cluster, key=lambda n: (-inside[n], by_name(n))), sum(inside.values())
        leaving = sum(len(near[name]) for name in cluster) - ends
        core = result.extras.ties.core(cluster) if len(cluster) > 1 else []
        rows.append([number, str(hub), len(cluster), ends // 2, leaving, result.roles[hub]])
        rows[-1].append(NOT_KNOWN if core is None else len(core))
    return rows


def _membership(result: Result) -> list[list[Scalar]]:
    """The header and the rows. A deleted vertex has no cluster."""
    edited = [f"{edit}_to" for edit in PROBLEMS[result.solution.problem].edits]
    records = result.vertices(reserved=["vertex", *edited])
    columns = dict.fromkeys(["cluster", "deleted", *edited])
    for edit, *ends in result.edits():
        for name, partner in ends, ends[::-1]:
            earlier = records[name].get(f"{edit}_to")
            records[name][f"{edit}_to"] = partner if earlier is None else f"{earlier} | {partner}"
    for record in records.values():
        columns.update(dict.fromkeys(record))
        if record.get("deleted"):
            del record["cluster"]
    for column in result.role_column, *TIE_COLUMNS:  # last, so that the others keep their places
        if column in columns:
            columns[column] = columns.pop(column)
    rows = (
        [name, *(scalar(record.get(column, "")) for column in columns)]
        for name, record in records.items()
    )
    return [["vertex", *columns], *rows]
