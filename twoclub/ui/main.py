"""The script that Streamlit runs for every visit."""

import streamlit as st

from twoclub.ui.shell import frame
from twoclub.ui.shell.navigation import HOME, TITLES, UNLISTED, file_of, go_to

# No page has an icon: the browser would fetch it from a font server, to use as the favicon.
pages = [
    st.Page(file_of(HOME), title=HOME, url_path="home", default=True),
    *(
        st.Page(
            file_of(title), title=title, visibility="hidden" if title in UNLISTED else "visible"
        )
        for title in TITLES
        if title != HOME
    ),
    # The default page answers only at "/", so "/load" needs an entry of its own.
    st.Page(lambda: None, title=HOME, url_path="load", visibility="hidden"),
]
page = st.navigation(pages, position="top")
if page.url_path == "load":
    go_to(HOME)
frame.run(page.title)
