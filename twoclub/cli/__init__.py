"""Private: the ``twoclub`` command. Results go to stdout; notes, progress and errors to stderr.

Each command is a module with ``add_arguments`` and ``run``, whose docstring is its help.
``run`` may return an exit code.
"""

from __future__ import annotations

import argparse
import io
import sys
from collections.abc import Sequence
from typing import NoReturn

from twoclub.cli import app, batch, check, info, lesson, solve, trace
from twoclub.cli.console import discard, note
from twoclub.core.errors import InputError

_COMMANDS = {
    each.__name__.rpartition(".")[2]: each
    for each in (app, info, solve, check, trace, lesson, batch)
}
_BAD_INPUT = 2
_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def main(words: Sequence[str] | None = None) -> int:
    """Run the command, and give its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    code = 0
    try:
        arguments = _parse(sys.argv[1:] if words is None else words)
        code = _COMMANDS[arguments.command].run(arguments) or 0
        sys.stdout.flush()
    except InputError as error:
        note(f"twoclub: {' '.join(str(error).splitlines())}")
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # as in `twoclub trace FILE | head`
        discard(sys.stdout)
    return code


def _parse(words: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(prog="twoclub", description="Cluster a graph into 2-clubs, and see how.")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, command in _COMMANDS.items():
        purpose = command.__doc__
        # An abbreviated flag would stop working as soon as a later one shared its start.
        own = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        command.add_arguments(own)
    if not words or words[0] not in (*_COMMANDS, "-h", "--help"):
        words = ["app", *words]
    return parser.parse_args(words)
