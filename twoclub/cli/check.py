"""Check that a certificate proves its claim for a graph."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from twoclub.certificates import checker, file
from twoclub.cli import console, files
from twoclub.core.errors import InputError
from twoclub.core.problems import CLUBS, PROBLEMS

_NOT_PROVEN = 1


def add_arguments(parser: ArgumentParser) -> None:
    files.add_input(parser)
    parser.add_argument("certificate", metavar="CERTIFICATE", type=Path)
    files.add_question(parser)


def run(arguments: Namespace) -> int:
    try:
        return _check(arguments)
    except MemoryError:
        raise InputError("There is not enough memory to check this certificate.") from None


def _check(arguments: Namespace) -> int:
    try:
        with arguments.certificate.open("rb") as stream:
            certificate = file.read(stream.read(file.MOST_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {str(arguments.certificate)!r}: {error.strerror}.") from None
    reading = files.read(arguments)
    # A certificate for another problem than these is refuted like any other mismatch.
    provable = (key for key, problem in PROBLEMS.items() if problem.has_certificates)
    problem = next((key for key in provable if key == certificate.get("problem")), CLUBS.key)
    question = reading.question(problem, arguments.weight, arguments.permanent)
    console.note_reading(reading)
    try:
        print(f"Proven: {file.verdict(question, certificate)}.")
    except checker.RefutedError as error:
        print(f"Not proven for this graph: {error}.")
        return _NOT_PROVEN
    return 0
