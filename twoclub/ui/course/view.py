"""The course inside the app, and the lecturer's dialog."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cache, partial

import streamlit as st

from twoclub.teaching import homework, puzzles
from twoclub.ui.canvas.component import mount
from twoclub.ui.canvas.serving import Served
from twoclub.ui.course import content, handouts
from twoclub.ui.shell import background, dialogs, downloads
from twoclub.ui.shell.navigation import address_of
from twoclub.ui.shell.state import ForTab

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


def show() -> None:
    """Draw the course, at the chapter that the address names."""
    data = {
        "content": _served().address,
        "chapter": st.query_params.get("chapter"),
        "pages": {title: address_of(title) for title in ("Rules", "Compare", "Hardness", "Load")},
    }
    mount(content.HERE / "app.js", content.styles(), "course", data, lambda _: dialogs.begin())
    if dialogs.is_open():
        _for_lecturers()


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
