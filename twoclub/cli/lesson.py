"""Write a walkthrough as one HTML file that plays offline."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from twoclub.cli import console, files, trace
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.drawing.scene import MAX_EDGES, MAX_VERTICES, drawable
from twoclub.formats import write_atomically
from twoclub.ui.player.lesson import lesson_html


def add_arguments(parser: ArgumentParser) -> None:
    trace.add_run_arguments(parser)
    parser.add_argument("-o", dest="out", type=Path, required=True, metavar="OUT.html")


def run(arguments: Namespace) -> None:
    from twoclub.drawing import drawable_part, layout, stored_positions  # loads SciPy

    files.check_not_an_input(arguments.out, arguments.file, arguments.vertex_table)
    reading = files.read(arguments)
    graph, project, question = reading.graph, reading.project, trace.question_of(reading, arguments)
    known, about = trace.fast_solution(question) if arguments.guided else None, ""
    if drawable(graph):
        stored = project.positions if project else stored_positions.stored(graph)
        places = layout.positions(graph, stored)
    elif known is not None:
        cut = drawable_part.part_of(question, known, None, frozenset(), Control())
        question, known, places, about = cut.question, cut.solution, cut.positions, cut.about
    else:
        raise InputError(
            f"A lesson draws at most {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges, and this "
            f"graph has {len(graph):,} and {graph.number_of_edges():,}. With --guided, the lesson "
            "walks through one part of it."
        )
    title = project.title if project else arguments.file.name
    notes = project.notes if project else {}
    recorded = trace.recorded(question, known, for_player=True)
    write_atomically(arguments.out, lesson_html(recorded, places, title, about, notes))
    console.note_reading(reading)
    if about:
        console.note(f"note: {about}")
    console.note(f"Wrote {arguments.out}")
