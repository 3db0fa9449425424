"""The app's pages."""

from collections.abc import Mapping
from functools import cache
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import NoReturn

import streamlit as st

from twoclub.core.paths import APP_ROOT

HOME = "Load"
# The first four stand in the bar, and the others in its two menus.
MENUS = {
    "": (HOME, "Walkthrough", "Clusters", "Compare"),
    "Learn": ("Course", "Challenge"),
    "Research": ("Hardness", "Experiments"),
}
# These are in no menu. Each keeps an address working, and leads on to another page.
UNLISTED = ("Rules",)
TITLES = (*(title for titles in MENUS.values() for title in titles), *UNLISTED)
WHOLE_PAGE = "whole page"  # the key of the fragment that every page is drawn in


def address_of(title: str) -> str:
    """Relative to any page."""
    return f"./{title.lower()}"


def file_of(title: str) -> Path:
    """The page's module."""
    return APP_ROOT / "pages" / f"{title.lower()}.py"


def draw(title: str) -> None:
    """Call the ``show`` of the page's module. ``st.Page.run`` works only once in each full run."""
    _module(title).show()


def go_to(title: str, query: Mapping[str, str] | None = None) -> NoReturn:
    """Leave this page for another. A callback does this last."""
    st.switch_page(file_of(title), query_params=query)


def redraw_page() -> NoReturn:
    """Ends a callback whose effect reaches beyond the fragment or the dialog that it is in."""
    st.rerun(WHOLE_PAGE)


@cache
def _module(title: str) -> ModuleType:
    spec = spec_from_file_location(f"pages.{title.lower()}", file_of(title))
    assert spec is not None
    assert spec.loader is not None
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
