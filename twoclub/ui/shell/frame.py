"""What surrounds every page.

The whole page is one fragment. Its messages then wait their turn, where others would end the run
before them, and with it a click that has not been acted on.
"""

from pathlib import Path

import streamlit as st

from twoclub.ui.canvas.component import mount_small
from twoclub.ui.shell import (
    dialogs,
    navigation,
    news,
    opening,
    restoring,
    saving,
    session,
    sources,
    tab,
)

_HERE = Path(__file__).parent


def run(title: str) -> None:
    """Draw the page, on the tab's own graph or the one that the address names."""
    st.set_page_config(f"{title} · twoclub", str(_HERE / "icon.svg"), layout="wide")
    st.logo(str(_HERE / "icon.svg"), size="large")
    st.html(_HERE / "shell.css")
    restoring.start_afresh_if_closed()
    session.arrive(title)
    _whole_page(title, st.context.url, st.query_params.to_dict())


@st.fragment(key=navigation.WHOLE_PAGE)
def _whole_page(title: str, url: str | None, query: dict[str, str]) -> None:
    # A late message from the page before makes Streamlit think that it is back on that page.
    if st.context.url != url:
        navigation.go_to(title, query)
    restoring.start_afresh_if_closed()
    tab.note_presence()
    with news.listening():
        in_touch = st.container(key="hidden-tab")
        with in_touch:
            mount_small(_HERE / "links.js", "links", {})
        if ready := restoring.is_ready():
            _draw(title)
        with in_touch:
            restoring.keep_in_touch(ready)
    dialogs.clear_away()


def _draw(title: str) -> None:
    if not (session.has_graph() or opening.is_under_way()):
        sources.open_start_file()
    opening.catch_up()
    if opening.is_under_way() and not session.has_graph():
        opening.show_progress()
        return
    session.follow_address()
    st.container(key="current-graph").text(session.current().title)
    with st.container(key="notices"):
        restoring.show_trouble()
        opening.show_progress()
    # Each page has a place of its own, so that it never shows among the last one's elements.
    places = {each: st.container() if each == title else st.empty() for each in navigation.TITLES}
    if title == navigation.HOME or not opening.is_under_way():
        with places[title]:
            navigation.draw(title)
    saving.note(tab.current())
    session.show_toasts()
