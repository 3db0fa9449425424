"""What surrounds every page."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page

from twoclub.ui import session

_HERE = Path(__file__).parent


def run(page: Page) -> None:
    """Draw the page, on the graph that its address names."""
    st.set_page_config(f"{page.title} · twoclub", str(_HERE / "icon.svg"), layout="wide")
    st.logo(str(_HERE / "icon.svg"), size="large")
    st.html(_HERE / "shell.css")
    session.follow_address()
    session.current()
    page.run()
