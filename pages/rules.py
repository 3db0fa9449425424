"""The address /rules, which leads to a rule's screen in the course."""

import streamlit as st

from twoclub.teaching import rulebook
from twoclub.ui.shell.navigation import go_to

_CHAPTERS = {"definitions": "clubs", "branching": "branching"}
_TOPICS = *rulebook.TITLES, "paper"


def show() -> None:
    """Go there, with the rest of the query."""
    query = st.query_params.to_dict()
    topic = query.pop("topic", "")
    if topic in _CHAPTERS:
        go_to("Course", {**query, "chapter": _CHAPTERS[topic]})
    go_to("Course", {**query, "topic": topic if topic in _TOPICS else _TOPICS[0]})
