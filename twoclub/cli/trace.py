"""Print the steps of the paper's algorithm."""

import json
from argparse import ArgumentParser, Namespace

from twoclub.branching import Switches
from twoclub.cli import console, files
from twoclub.core.question import Question
from twoclub.core.solution import Solution
from twoclub.formats import Reading
from twoclub.teaching.trace import MAX_STEPS, Trace, record, solution_to_follow


def add_arguments(parser: ArgumentParser) -> None:
    add_run_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_run_arguments(parser: ArgumentParser) -> None:
    """What ``trace`` and ``lesson`` share."""
    files.add_input(parser)
    files.add_question(parser)
    purpose = "follow the fast solver's solution, instead of searching every branch"
    parser.add_argument("--guided", action="store_true", help=purpose)


def run(arguments: Namespace) -> None:
    reading = files.read(arguments)
    question = question_of(reading, arguments)
    known = fast_solution(question) if arguments.guided else None
    fields = recorded(question, known, for_player=False).to_dict()
    console.note_reading(reading)
    if arguments.json:
        print(json.dumps(fields))
        return
    for number, step in enumerate(fields["steps"], 1):
        print(f"{number}. {step['text']}")
    print(f"\n{console.described(fields['solution'], reading.graph)}")


def question_of(reading: Reading, arguments: Namespace) -> Question:
    return reading.question(weight=arguments.weight, permanent=arguments.permanent)


def fast_solution(question: Question) -> Solution:
    """Ctrl-C ends only the search for it, so that the run still follows the best so far."""
    with console.interruptible(question) as control:
        return solution_to_follow(question, control)


def recorded(question: Question, known: Solution | None, for_player: bool) -> Trace:
    """The run, as far as it gets before Ctrl-C."""
    with console.interruptible(question) as control:
        return record(question, Switches(), MAX_STEPS, control, known, for_player)
