"""A page's dialog, which stays open while the page is redrawn, and stays shut once dismissed."""

from dataclasses import dataclass
from typing import Literal

import streamlit as st

from twoclub.ui.shell.state import ForVisit


@dataclass
class _Dialog(ForVisit):
    state: Literal["shut", "open", "dismissed"] = "shut"


def begin() -> None:
    """The callback of the button that opens it."""
    _Dialog.here().state = "open"


def is_open() -> bool:
    """Whether the page is to draw it."""
    return _Dialog.here().state == "open"


def dismiss() -> None:
    """For ``on_dismiss``."""
    _Dialog.here().state = "dismissed"


def clear_away() -> None:
    """A run that was under way reopens a dismissed dialog, and only a full run removes it."""
    if _Dialog.here().state == "dismissed":
        _Dialog.forget()
        st.rerun()
