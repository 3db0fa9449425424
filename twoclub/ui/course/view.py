"""The course inside the app, and the lecturer's dialog."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import streamlit as st

from twoclub.drawing import course_pictures
from twoclub.teaching import homework, puzzles, rulebook
from twoclub.ui.canvas.component import mount
from twoclub.ui.canvas.serving import Served
from twoclub.ui.course import content, handouts
from twoclub.ui.shell import background, dialogs, downloads
from twoclub.ui.shell.navigation import TITLES, address_of
from twoclub.ui.shell.state import ForTab, ForVisit

_FILES = {
    "homework.html": ("Homework file", "For the students: all sets, offline, with a score sheet"),
    "worksheet.html": ("Worksheet", "To print: one page for each set"),
    "key.html": ("Key", "For you: the optimum and one solution of each graph"),
}


@dataclass
class _Homework(ForTab):
    """The seed, the number of students and the levels that were asked for."""

    asked: tuple[int, int, tuple[str, ...]] | None = None

    def ask(self) -> None:
        fields = st.session_state
        levels = tuple(level for level in puzzles.LEVELS if level in fields["homework levels"])
        self.asked = fields["homework seed"], fields["homework students"], levels


@dataclass
class _Example(ForVisit):
    """What the rule does after the latest change to its example."""

    answer: dict[str, Any] | None = None


def show() -> None:
    """Draw the course, at the chapter or the topic that the address names."""
    data = {
        "content": _served().address,
        "chapter": st.query_params.get("chapter"),
        "topic": st.query_params.get("topic"),
        "pages": {title: address_of(title) for title in TITLES},
        "answer": _Example.here().answer,
    }
    mount(content.HERE / "app.js", content.styles(), "course", data, _hear)
    if dialogs.is_open():
        _for_lecturers()


def _hear(message: Mapping[str, Any]) -> None:
    if message["kind"] == "teach":
        dialogs.begin()
        return
    topic = message["topic"]
    setup = rulebook.near_miss(topic)[0] if message["miss"] else rulebook.example(topic)
    changed = setup.changed(message["clicks"], message["budget"])
    _Example.here().answer = {
        **course_pictures.demonstration(topic, changed),
        "question": message["question"],
    }


@cache
def _served() -> Served:
    return Served(json.dumps(content.whole_course()).encode(), "application/json")


@st.dialog("For lecturers", on_dismiss=dialogs.dismiss)
def _for_lecturers() -> None:
    st.markdown("**The course for your website.** It needs no Python and no network.")
    folder = downloads.File("Course folder", "twoclub-course.zip", handouts.course_folder)
    downloads.buttons("course", {"": [folder]})
    st.markdown("**Homework.** Each student gets a numbered set of graphs of their own.")
    with st.form("homework", border=False):
        left, right = st.columns(2)
        left.number_input("Students", 1, homework.MOST_STUDENTS, 30, key="homework students")
        same = "The same seed gives the same sets."
        right.number_input("Seed", 1, 10**9, key="homework seed", help=same)
        st.pills(
            "Graphs",
            list(puzzles.LEVELS),
            selection_mode="multi",
            default=["easy", "medium"],
            key="homework levels",
        )
        st.form_submit_button("Make the homework", on_click=_Homework.here().ask)
    if (asked := _Homework.here().asked) and not asked[2]:
        st.error("Choose at least one level of graph.", icon=":material/error:")
    elif asked and (
        made := background.compute("Making the sets", asked, handouts.homework_files, *asked)
    ):
        files = [
            downloads.File(label, name, partial(made.__getitem__, name), about)
            for name, (label, about) in _FILES.items()
        ]
        downloads.buttons("homework", {f"Homework {asked[0]}, sets 1 to {asked[1]}": files})
    st.caption(handouts.NO_SECRETS)
    st.markdown("**Your own lesson.** On Walkthrough, the pencil adds a note to any step.")
