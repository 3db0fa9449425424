"""The script that Streamlit runs for every visit."""

import streamlit as st

from twoclub.ui.shell import frame
from twoclub.ui.shell.navigation import HOME, MENUS, UNLISTED, file_of, go_to

# No page has an icon: the browser would fetch it from a font server, to use as the favicon.
pages = {
    menu: [
        st.Page(
            file_of(title),
            title=title,
            url_path="home" if title == HOME else None,
            default=title == HOME,
        )
        for title in titles
    ]
    for menu, titles in MENUS.items()
}
# The default page answers only at "/", so "/load" needs an entry of its own.
pages[""].append(st.Page(lambda: None, title=HOME, url_path="load", visibility="hidden"))
pages[""] += [st.Page(file_of(title), title=title, visibility="hidden") for title in UNLISTED]
page = st.navigation(pages, position="top")
if page.url_path == "load":
    go_to(HOME)
frame.run(page.title)
