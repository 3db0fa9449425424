"""What a lecturer takes away: the course as a folder, and homework with its worksheet and key."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping, Sequence
from string import Template

from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.drawing import course_pictures
from twoclub.teaching import homework
from twoclub.teaching.course import Fields
from twoclub.teaching.homework import Exercise, Task
from twoclub.ui.course import content

NO_SECRETS = (
    "An offline file cannot keep its answers secret: it holds what checks them, and a score sheet "
    "can be edited. Check the listed vertices against the key, and use it for practice, not exams."
)
_SOLVE = (
    "Delete as few vertices as possible, so that every component left is a 2-club: any two of its "
    "vertices are at most two steps apart."
)
_HOW = {
    "pick": "Click the four vertices of a path in any order.",
    "witness": "Click it.",
    "board": "Click a vertex to delete it, and again to put it back.",
}

_Set = list[Task | Exercise]


def course_folder() -> bytes:
    """A zip file with the folder."""
    return _zipped({"twoclub-course/index.html": content.offline_html(content.whole_course())})


def homework_files(
    seed: int, students: int, levels: Sequence[str], control: Control
) -> dict[str, str]:
    """The text of homework.html, worksheet.html and key.html."""
    sets: list[_Set] = []
    for student in range(1, students + 1):
        if control.expired():
            raise InputError("The homework was stopped before it was complete.")
        first, *later = homework.exercises_for(seed, student)
        sets.append([first, *homework.tasks_for(seed, student, levels), *later])
    title = f"Homework {seed}"
    about = (
        "Open the set with your number. Your answers stay in this browser, and the last screen has "
        "the score sheet to hand in."
    )
    chapters = [_chapter(number, tasks) for number, tasks in enumerate(sets, 1)]
    data = content.framed(f"homework {seed} {' '.join(levels)}", title, about, chapters)
    return {
        "homework.html": content.offline_html({**data, "sets": True}),
        "worksheet.html": _printable(title, sets, solved=False),
        "key.html": _printable(f"Key to homework {seed}", sets, solved=True),
    }


def _chapter(number: int, tasks: _Set) -> Fields:
    screens = [_screen(at, task) for at, task in enumerate(tasks, 1)]
    screens.append({"title": "Score sheet", "sheet": True})
    return {"key": f"set-{number}", "title": f"Set {number}", "screens": screens}


def _screen(number: int, task: Task | Exercise) -> Fields:
    if isinstance(task, Task):
        board = content.board(task.workspace, 2, task.solution.cost)
        return {"title": f"Task {number}", "text": f"{_SOLVE}\n\n{_HOW['board']}", "board": board}
    return {
        "title": f"Task {number}: {task.topic}",
        "text": f"{task.text}\n\n{_HOW[task.kind]}",
        task.kind: content.board(task.workspace, 2, None) | task.facts,
    }


def _printable(title: str, sets: list[_Set], solved: bool) -> str:
    """A page for each set. Nothing in it comes from a user, so nothing needs escaping."""
    pages = []
    for number, tasks in enumerate(sets, 1):
        figures = "".join(_figure(at, task, solved) for at, task in enumerate(tasks, 1))
        name = "" if solved else '<p>Name: <span class="blank"></span></p>'
        pages.append(f"<section><h1>{title}, set {number}</h1>{name}{figures}</section>")
    page, sheet = ((content.HERE / f"print.{kind}").read_text("utf-8") for kind in ("html", "css"))
    return Template(page).substitute(title=title, styles=sheet, pages="\n".join(pages))


def _caption(task: Task | Exercise, solved: bool) -> str:
    if not solved:
        return f'{_SOLVE if isinstance(task, Task) else task.text} <span class="blank"></span>'
    if isinstance(task, Exercise):
        lead = "For example" if task.kind == "pick" else "Any of these counts"
        return f"{task.text} {lead}: {task.example}."
    example = ", ".join(sorted(map(str, task.solution.deleted)))
    return (
        f"The optimum is {task.solution.cost}, for example {example}. "
        f"To check another answer, open /challenge?graph={task.puzzle} in the app."
    )


def _figure(number: int, task: Task | Exercise, solved: bool) -> str:
    deleted = task.solution.deleted if solved and isinstance(task, Task) else frozenset()
    picture = course_pictures.printed(task.workspace, deleted, f"The graph of task {number}")
    caption = f"<b>Task {number}.</b> {_caption(task, solved)}"
    return f"<figure>{picture}<figcaption>{caption}</figcaption></figure>"


def _zipped(files: Mapping[str, str]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return stream.getvalue()
