"""The app's list of pages."""

import streamlit as st

from twoclub.ui import shell

load = st.Page(
    "pages/load.py", title="Load", icon=":material/folder_open:", url_path="home", default=True
)
pages = [
    load,
    st.Page("pages/walkthrough.py", title="Walkthrough", icon=":material/play_circle:"),
    st.Page("pages/clusters.py", title="Clusters", icon=":material/bubble_chart:"),
    st.Page("pages/compare.py", title="Compare", icon=":material/compare:"),
    st.Page("pages/rules.py", title="Rules", icon=":material/menu_book:"),
    st.Page("pages/challenge.py", title="Challenge", icon=":material/extension:"),
    # The default page answers only at "/", so "/load" needs an entry of its own.
    st.Page(lambda: st.switch_page(load), title="Load", url_path="load", visibility="hidden"),
]
shell.run(st.navigation(pages, position="top"))
