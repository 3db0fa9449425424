"""Cluster a graph."""

import gzip
import json
import os
import sys
import time
import warnings
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from twoclub.analysis import alternatives
from twoclub.certificates import file
from twoclub.cli import console, files
from twoclub.core.errors import InputError
from twoclub.core.look import Look
from twoclub.core.problems import CLUBS, ENGINES, PROBLEMS
from twoclub.core.question import Question
from twoclub.core.solution import Solution, solution_fields
from twoclub.core.ties import Ties
from twoclub.core.workspace import Positions
from twoclub.formats import Reading
from twoclub.formats.containers.files import check_folder, write_atomically
from twoclub.solvers.api import answer, checked_time_limit
from twoclub.ui import notebook

# Other optima get this long, and as long again as the solve took, within the time limit.
_SECONDS_FOR_TIES = 3.0
# Reading and printing count towards the time limit once they take longer than this.
_UNCOUNTED_SECONDS = 1.0


def add_arguments(parser: ArgumentParser) -> None:
    files.add_input(parser)
    files.add_question(parser)
    add = parser.add_argument
    add("--json", action="store_true", help="print JSON")
    add("--problem", choices=PROBLEMS, default=CLUBS.key, help="default: %(default)s")
    add("--engine", choices=ENGINES, default="auto", help="default: %(default)s")
    add("--time-limit", metavar="S", type=float, help="give the best so far after S seconds")
    add("--attach", action="store_true", help="in OUT, put deleted and single vertices in groups")
    add("--certificate", metavar="OUT", type=Path, help="also write a proof, for twoclub check")
    add("-o", dest="out", type=Path, help="also write the result; the extension picks the format")


def run(arguments: Namespace) -> None:
    from twoclub.formats.writers import check_result_path, write_result
    from twoclub.formats.writers.result import Extras

    time_limit = checked_time_limit(arguments.time_limit)
    if arguments.out is not None:
        kind = check_result_path(arguments.out, notebook.KINDS)
    began = time.monotonic()
    reading = files.read(arguments)
    _check_outputs(arguments, reading)
    question = reading.question(arguments.problem, arguments.weight, arguments.permanent)
    if arguments.certificate is not None:
        file.question_fields(question)
        check_folder(arguments.certificate)
    with console.interruptible(question, time_limit) as control:
        printing = question.checking_seconds  # takes about as long
        control.reserve(max(0.0, time.monotonic() - began + printing - _UNCOUNTED_SECONDS))
        solution = answer(question, arguments.engine, 0, None, control)
    if arguments.certificate is not None:
        solution = _certify(question, solution, time_limit, arguments.certificate)
    fields = solution_fields(solution, question.graph)
    text = json.dumps(fields) if arguments.json else console.described(fields, question.graph)
    console.say(text, sys.stdout)
    console.note_reading(reading)
    if arguments.json and arguments.out is None:
        return
    ties = _ties(question, solution, control.remaining())
    if solution.cost is not None and not arguments.json:
        console.say(f"ties: {ties.sentence(solution.deleted)}", sys.stdout)
    if arguments.out is None:
        return
    positions = None if reading.project is None else reading.project.positions
    if kind in notebook.KINDS:
        look = Look() if reading.project is None else reading.project.look
        look = replace(look, attach=look.attach or arguments.attach)
        _save_picture(arguments.out, question, solution, look, dict(positions or {}), ties)
        return
    run = {"input": arguments.file.name, "reading options": reading.options.given()}
    extras = Extras({**run, "engine": arguments.engine, "seed": 0}, ties, arguments.attach)
    write_result(arguments.out, question.graph, solution, positions, extras)


def _ties(question: Question, solution: Solution, seconds_left: float) -> Ties:
    """Ctrl-C gives what has been settled so far."""
    limit = min(seconds_left, _SECONDS_FOR_TIES + solution.seconds)
    with console.interruptible(question, limit) as control:
        return alternatives.ties(question, solution, control)


def _save_picture(
    out: Path, question: Question, solution: Solution, look: Look, positions: Positions, ties: Ties
) -> None:
    from twoclub.drawing import whole

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        notebook.Picture(whole.scene(question.graph, solution, look, positions, ties)).save(out)
    for warning in caught:
        console.note(f"warning: {warning.message}")


def _check_outputs(arguments: Namespace, reading: Reading) -> None:
    """No output may replace an input or the other output, but a project may be saved again."""
    out, proof = arguments.out, arguments.certificate
    saved_again = reading.project is not None and out and out.suffix.lower() == ".twoclub"
    files.check_not_an_input(out, None if saved_again else arguments.file, arguments.vertex_table)
    files.check_not_an_input(proof, arguments.file, arguments.vertex_table)
    if out and proof and os.path.realpath(out) == os.path.realpath(proof):
        raise InputError(f"-o and --certificate both name {str(out)!r}; choose two names.")


def _certify(question: Question, found: Solution, time_limit: float | None, out: Path) -> Solution:
    """The proof has a time limit, and a Ctrl-C, of its own."""
    from twoclub.solvers.vertices.certifying import certify

    console.note("Making the certificate.")
    with console.interruptible(question, time_limit) as control:
        made = certify(question, found, control)
    write_atomically(out, made.data if out.suffix == ".gz" else gzip.decompress(made.data))
    console.note(f"Wrote {out}, which proves that {made.claim}.")
    return made.solution
