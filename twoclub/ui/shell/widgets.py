"""Widgets that stay right when messages and runs of the page overtake each other."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st


def _as_it_is(value: Any) -> Any:
    return value


def showing(
    name: str,
    value: object,
    take: Callable[[Any], object],
    *,
    write: Callable[[Any], object] = _as_it_is,
    read: Callable[[Any], object] = _as_it_is,
    callback: str = "on_change",
) -> dict[str, Any]:
    """The arguments for a widget that shows ``value``, and calls ``take`` with the user's choice.

    The browser sends the values of all its widgets with every message. One that has not yet heard
    of a change from elsewhere would send its old value, and undo the change. So such a change
    replaces the widget by a new one, whose key counts the replacements so far.

    ``write`` and ``read`` turn a value into the widget's state and back.
    """
    memory = f"{name} replacements"
    replacements, shown = st.session_state.get(memory, (0, value))
    if value != shown:
        replacements += 1
    st.session_state[memory] = replacements, value
    st.session_state[key := f"{name} {replacements}"] = write(value)

    def changed() -> None:
        chosen, (latest, shown) = read(st.session_state[key]), st.session_state[memory]
        if replacements == latest and chosen != shown:
            st.session_state[memory] = replacements, chosen
            take(chosen)

    return {"key": key, callback: changed}
