"""The form that overrides how a file is read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from twoclub.formats import FORMATS, Reading, ReadOptions
from twoclub.formats.options import NO_SCORE
from twoclub.ui.load import sources
from twoclub.ui.shell import widgets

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
    with st.form(key, border=False):
        chosen = options.format and FORMATS[options.format].title
        title = _pick("Format", list(titles), chosen, key, free=False)
        changed = replace(options, format=titles.get(title or ""))
        if reading and len(reading.parts) > 1:
            changed = replace(
                changed, part=_pick("Sheet or file", reading.parts, options.part, key)
            )
        left, right = st.columns(2)
        if names:
            with left:
                changed = replace(
                    changed, source=_pick("Source column", names, options.source, key)
                )
            with right:
                changed = replace(
                    changed,
                    target=_pick("Target column", names, next(iter(options.targets), None), key),
                )
        with left:
            if len(scores) > 1:
                changed = replace(changed, score=_pick("Score", scores, options.score, key))
            changed = replace(
                changed, encoding=_pick("Encoding", _ENCODINGS, options.encoding, key)
            )
        if reading is None or reading.format in _TABLES:
            at = list(_HEADERS.values()).index(options.header)
            header = right.selectbox("First row", list(_HEADERS), at, key=f"{key} header")
            changed = replace(changed, header=_HEADERS[header])
        if reading is None:  # a file with too many pairs can only be opened with a threshold
            threshold = right.number_input(
                "Score threshold", value=options.threshold, key=f"{key} cut"
            )
            changed = replace(changed, threshold=threshold, keep_top=None)
        if widgets.pressed(st.form_submit_button, "Read again"):
            sources.attempt(source, _consistent(changed, options, reading), panel)
            st.rerun()


def _pick(
    label: str, choices: Sequence[str], chosen: str | int | None, key: str, free: bool = True
) -> str | None:
    """None stands for the reader's own choice. With ``free``, other values can be typed."""
    wanted = _AUTOMATIC if chosen is None else str(chosen)
    listed = list(dict.fromkeys([_AUTOMATIC, *choices, wanted]))
    picked = st.selectbox(
        label, listed, listed.index(wanted), key=f"{key} {label}", accept_new_options=free
    )
    return None if picked == _AUTOMATIC else picked


def _consistent(new: ReadOptions, old: ReadOptions, reading: Reading | None) -> ReadOptions:
    """Drop the earlier choices that the new ones make meaningless."""
    if reading and reading.columns and (new.header, new.part) != (old.header, old.part):
        new = replace(new, source=None, target=None, score=None, attributes=(), ignored=())
    if reading and (new.score, new.format, new.part) != (old.score, old.format, old.part):
        new = replace(new, threshold=None, keep_top=None)
    return new
