"""The options that say how a file is read, which most commands share."""

import argparse
import contextlib
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from twoclub.core.errors import InputError
from twoclub.formats import FORMATS, Reading, ReadOptions, read_path, read_vertex_table


def add_selection(add: Callable[..., object]) -> None:
    add("--threshold", metavar="X", type=float, help="keep the pairs that score above X")
    add("--keep-top", metavar="PCT", type=float, help="keep the best PCT percent of all pairs")


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a graph or project file")
    add = parser.add_argument_group("reading the file").add_argument
    add("--format", metavar="F", help=f"one of {', '.join(FORMATS)}; default: from the content")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a table has a header")
    add("--source", metavar="COLUMN", help="a column's name, or its number from 1")
    add("--target", metavar="COLUMN", action="append", help="the other end; repeat for a survey")
    add("--score", metavar="COLUMN", help="the column or edge attribute with scores, or 'none'")
    add_selection(add)
    add(
        "--lower-is-closer",
        action=argparse.BooleanOptionalAction,
        help="whether the scores are distances or E-values; default: from the content",
    )
    add("--inclusive", action="store_true", help="also keep the pairs that score exactly X")
    add(
        "--together",
        metavar="COLUMN",
        action="append",
        help="link all the names in a row of this column; repeat for several columns",
    )
    add(
        "--two-mode",
        action=argparse.BooleanOptionalAction,
        help="whether the two ends are different kinds of thing; default: from the headings",
    )
    add("--side", help="link the rows, the columns or a COLUMN's names that share a neighbour")
    add("--vertex-table", metavar="FILE", type=Path, help="a table with one row per vertex")
    add("--encoding", metavar="NAME", help="such as cp1252; default: from the content")
    add("--part", metavar="NAME", help="a sheet of a workbook, or a file in an archive")


def add_question(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--weight", metavar="COLUMN", help="the vertex attribute with what deleting costs")
    add("--permanent", metavar="COLUMN", help="the one that marks vertices never to be deleted")


def read(arguments: Namespace) -> Reading:
    options = ReadOptions(
        format=arguments.format,
        header=arguments.header,
        source=arguments.source,
        target=arguments.target and tuple(arguments.target),
        lower_is_closer=arguments.lower_is_closer,
        side=arguments.side,
        together=tuple(arguments.together or ()),
        two_mode=arguments.two_mode,
        inclusive=arguments.inclusive,
        score=arguments.score,
        threshold=arguments.threshold,
        keep_top=arguments.keep_top,
        vertex_table=read_vertex_table(arguments.vertex_table),
        encoding=arguments.encoding,
        part=arguments.part,
    )
    return read_path(arguments.file, options)


def check_not_an_input(out: Path | None, *inputs: Path | None) -> None:
    """Refuse an output that would replace one of the inputs, also through a link."""
    for file in inputs:
        with contextlib.suppress(OSError):
            if out and file and out.is_file() and out.samefile(file):
                raise InputError(
                    f"Writing {str(out)!r} would replace the input {str(file)!r}; "
                    "choose another name."
                )
