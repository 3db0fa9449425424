"""The form that overrides how a file is read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from twoclub.formats import FORMATS, Reading, ReadOptions
from twoclub.formats.options import NO_SCORE
from twoclub.ui.load.edges import largest_group_field
from twoclub.ui.shell import sources

_AUTOMATIC = "Automatic"
_HEADERS = {_AUTOMATIC: None, "Is a header": True, "Is data": False}
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "cp932", "gb18030")
_TABLES = ("edgelist", "csv", "xlsx", "matrix", "markdown", "adjlist")


def form(source: sources.Source, options: ReadOptions, reading: Reading | None, panel: str) -> None:
    """Without a reading there is no table to choose roles in, so columns are offered by number."""
    key = f"{panel} {source.token} {options}"
    names = [] if reading else ["1", "2", "3", "4"]
    scores = [NO_SCORE, *(reading.score_choices if reading and not reading.columns else names)]
    titles = {entry.title: name for name, entry in FORMATS.items()}
    fields: dict[str, str] = {}  # by the option that a field sets, its key

    def pick(option: str, label: str, choices: Sequence[str], chosen: str | int | None) -> None:
        """Apart from the format, other values can be typed."""
        wanted = _AUTOMATIC if chosen is None else str(chosen)
        listed = list(dict.fromkeys([_AUTOMATIC, *choices, wanted]))
        fields[option] = f"{key} {option}"
        free = option not in ("format", "header")
        st.selectbox(
            label, listed, listed.index(wanted), key=fields[option], accept_new_options=free
        )

    def read_again() -> None:
        picked = {option: st.session_state[field] for option, field in fields.items()}
        changes: dict[str, Any] = {
            option: None if each == _AUTOMATIC else each for option, each in picked.items()
        }
        changes["format"] = titles.get(picked["format"])
        if "header" in picked:
            changes["header"] = _HEADERS[picked["header"]]
        if "threshold" in picked:
            changes["keep_top"] = None
        sources.attempt(source, _consistent(replace(options, **changes), options, reading), panel)

    with st.form(key, border=False):
        pick("format", "Format", list(titles), options.format and FORMATS[options.format].title)
        if reading and len(reading.parts) > 1:
            pick("part", "Sheet or file", reading.parts, options.part)
        left, right = st.columns(2)
        with left:
            if names:
                pick("source", "Column with one name of a pair", names, options.source)
            if len(scores) > 1:
                pick("score", "Score", scores, options.score)
            pick("encoding", "Encoding", _ENCODINGS, options.encoding)
        with right:
            if names:
                pick(
                    "target", "Column with the other name", names, next(iter(options.targets), None)
                )
            if reading is None or reading.format in _TABLES:
                said = next(word for word, header in _HEADERS.items() if header == options.header)
                pick("header", "First row", list(_HEADERS), said)
            if reading is None:  # a file with too many pairs can only be opened with a threshold
                fields["threshold"] = f"{key} threshold"
                st.number_input("Score threshold", value=options.threshold, key=fields["threshold"])
        if reading is None:
            fields["largest_group"] = f"{key} groups"
            largest_group_field(options, fields["largest_group"])
        st.form_submit_button("Read again", on_click=read_again)


def _consistent(new: ReadOptions, old: ReadOptions, reading: Reading | None) -> ReadOptions:
    """Drop the earlier choices that the new ones make meaningless."""
    if reading and reading.columns and (new.header, new.part) != (old.header, old.part):
        new = replace(new, source=None, target=None, score=None, attributes=(), ignored=())
        new = replace(new, together=(), side=None)
    if reading and (new.score, new.format, new.part) != (old.score, old.format, old.part):
        new = replace(new, threshold=None, keep_top=None)
    return new
