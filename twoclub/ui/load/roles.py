"""A table's first rows, with a role to choose over each column."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

from twoclub.formats.options import NO_SCORE, Columns, ReadOptions, Role
from twoclub.ui.canvas.component import mount_small
from twoclub.ui.shell import sources

_COLUMNS_SHOWN = 60
_LETTERS_SHOWN = 60


def table(opened: sources.Opened, columns: Columns) -> None:
    """A click on a role reads the file again."""

    def choose(message: dict[str, Any]) -> None:
        at, role = message.get("column"), message.get("role", "")
        if isinstance(at, int) and 0 <= at < len(columns.names) and role in get_args(Role):
            options = with_role(opened.reading.options, columns, at, role)
            sources.attempt(opened.source, options, "reading")

    data = {
        "names": columns.names[:_COLUMNS_SHOWN],
        "roles": columns.roles[:_COLUMNS_SHOWN],
        "rows": [
            [cell[:_LETTERS_SHOWN].replace("\x1f", "; ") for cell in row[:_COLUMNS_SHOWN]]
            for row in columns.rows
        ],
    }
    mount_small(Path(__file__).with_suffix(".js"), "roles", data, choose)


def with_role(options: ReadOptions, columns: Columns, at: int, role: Role) -> ReadOptions:
    """The options after one click. The first end is joined to each of the others.

    Where that leaves only one end, the reader finds its best partner. A table has either ends or
    groups, so the role that was clicked last decides.
    """
    name, roles = columns.names[at], dict(zip(columns.names, columns.roles, strict=True))
    was, roles[name] = roles[name], role
    ends = [each for each in roles if roles[each] == "end"]
    grouped = [each for each in roles if roles[each] == "together" and role != "end"]
    ends = [] if grouped else ends
    score = name if role == "score" else NO_SCORE if was == "score" else options.score
    if "score" in (was, role):
        options = replace(options, threshold=None, keep_top=None, lower_is_closer=None)

    def pinned(earlier: tuple[str, ...], wanted: Role) -> tuple[str, ...]:
        others = tuple(each for each in earlier if each != name)
        return (*others, name) if role == wanted else others

    return replace(
        options,
        header=columns.header,
        source=next(iter(ends), None),
        target=tuple(ends[1:]) or None,
        together=tuple(grouped),
        side=options.side if options.side in ends else None,
        score=None if role == "together" else score,
        attributes=pinned(options.attributes, "attribute"),
        ignored=pinned(options.ignored, "ignored"),
    )
