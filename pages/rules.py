"""Each rule and bound at work on a small example that the reader can change."""

import streamlit as st

from twoclub.teaching import rulebook
from twoclub.ui.rules import panels
from twoclub.ui.shell.navigation import file_of, go_to

TOPICS = {topic: title.partition(":")[0] for topic, title in rulebook.TITLES.items()}
TOPICS["paper"] = "The paper"
CHAPTERS = {"definitions": "clubs", "branching": "branching"}


def show() -> None:
    """Draw the page."""
    asked = st.query_params.get("topic")
    if asked in CHAPTERS:
        go_to("Course", {"chapter": CHAPTERS[asked]})
    if "rules-topic" not in st.session_state:
        st.session_state["rules-topic"] = asked if asked in TOPICS else next(iter(TOPICS))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.page_link(file_of("Course"), label="Course", icon=":material/arrow_back:")
        st.segmented_control(
            "Topic",
            TOPICS,
            format_func=TOPICS.__getitem__,
            key="rules-topic",
            required=True,
            label_visibility="collapsed",
        )
    topic = st.query_params["topic"] = st.session_state["rules-topic"]

    if topic == "paper":
        panels.departures()
    else:
        panels.rule(topic)
