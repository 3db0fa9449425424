"""Widgets that stay right when messages and runs of the page overtake each other."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st


def _as_it_is(value: Any) -> Any:
    return value


def showing(
    name: str,
    value: object,
    take: Callable[[Any], object],
    *,
    argument: str = "value",
    write: Callable[[Any], object] = _as_it_is,
    read: Callable[[Any], object] = _as_it_is,
    callback: str = "on_change",
) -> dict[str, Any]:
    """The arguments for a widget that shows ``value``, and calls ``take`` with the user's choice.

    The browser sends the values of all its widgets with every message. One that has not yet heard
    of a change from elsewhere would send its old value, and undo the change. So such a change
    replaces the widget by a new one, whose key counts the replacements so far.

    The value is given as the widget's default, in ``argument``. Setting its state instead would
    let a run that is under way take back what the user has just chosen. ``write`` turns a value
    into that argument, and ``read`` turns the widget's state into a value.
    """
    memory = f"{name} replacements"
    replacements, shown = st.session_state.get(memory, (0, value))
    if value != shown:
        replacements += 1
    st.session_state[memory] = replacements, value
    key = f"{name} {replacements}"

    def changed() -> None:
        chosen, (latest, shown) = read(st.session_state[key]), st.session_state[memory]
        if replacements == latest and chosen != shown:
            st.session_state[memory] = replacements, chosen
            take(chosen)

    return {"key": key, argument: write(value), callback: changed}


def choosing(
    name: str, options: Sequence[str], value: str, take: Callable[[Any], object]
) -> dict[str, Any]:
    """As ``showing``, for a select box or radio buttons."""
    return {"options": options, **showing(name, value, take, argument="index", write=options.index)}


def finding(name: str, value: str | None, take: Callable[[Any], object]) -> dict[str, Any]:
    """As ``showing``, for a select box that can be cleared, and so must be empty by default."""
    arguments = showing(name, value, take, argument="index", write=lambda _: None)
    if value is not None:
        st.session_state[arguments["key"]] = value
    return arguments
