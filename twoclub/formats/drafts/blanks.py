"""Ends that are not names: a word for a missing value, or 2.0 where 2 is meant."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from itertools import islice

import numpy as np

from twoclub.core.counting import counted
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import shown

REASON = "for a missing end"

_SIGNS = frozenset(
    {"", "-", "--", "---", "\u2013", "\u2014", "?", ".", "\\N", "<NA>", "(blank)", "N/A", "n/a"}
    | {"#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#NULL!", "#NUM!", "#NV", "#NA", "n.a."}
)
# Someone may be called Nan or Null, so the case counts.
_WORDS = frozenset(
    {"NA", "NaN", "nan", "null", "NULL", "None", "none", "NONE", "nil", "undefined", "NaT"}
)
_WHOLE = re.compile(r"(-?(?:0|[1-9][0-9]*))(\.0+)?")
_CODE = re.compile(r"[A-Z][A-Z0-9]{1,2}")
_NAMES_SEEN = 2000
_ONE_SORT = 0.8  # if this share of the names are of one sort, a word of another stands out


def is_blank(cell: str) -> bool:
    """Whether the cell, seen alone, stands for a missing value."""
    return cell in _SIGNS or cell in _WORDS


def without_point(cell: str) -> str:
    """2.0 as 2; anything else as it is."""
    return found[1] if cell[-1:] == "0" and (found := _WHOLE.fullmatch(cell)) else cell


def tidy(draft: Draft, text: str = "", fillers: Collection[str] = (), per_row: bool = True) -> None:
    """Remove the missing ends with their pairs, and merge the two spellings of whole numbers.

    ``fillers`` are further values that mean no answer. With ``per_row``, a pair was a row.
    """
    words = sorted(draft.index.keys() & (_WORDS | set(fillers)))
    missing = [word for word in words if _is_missing(word, word in fillers, text, draft)]
    signs = sorted(draft.index.keys() & _SIGNS)
    if draft.options.blanks is False:
        signs = [sign for sign in signs if not sign]
    if missing or signs:
        pairs = draft.rename(dict.fromkeys(missing + signs))
        if per_row:
            draft.dropped[REASON] += pairs
        else:
            draft.note(f"Left out {counted(pairs, 'answer')} {REASON}.")
        if marks := ", ".join(map(shown, filter(None, missing + signs))):
            draft.offer(f"{marks} stands for a missing value.", "Read it as a name", blanks=False)
    _merge_spellings(draft)


def _sort_of(name: str) -> str:
    if _WHOLE.fullmatch(name):
        return "number"
    return "padded number" if name.isdigit() else "word"


def _is_missing(word: str, is_filler: bool, text: str, draft: Draft) -> bool:
    """A word is a name if it is like the others, if R quoted it, or if names are of all sorts."""
    if draft.options.blanks is not None or is_filler:
        return draft.options.blanks is not False
    names = [name for name in islice(draft.index, _NAMES_SEEN) if not is_blank(name)]
    sorts = Counter(map(_sort_of, names))
    if word == "NA" and sum(bool(_CODE.fullmatch(name)) for name in names) > len(names) / 2:
        draft.offer("'NA' is a code like the others.", "Read it as missing", blanks=True)
        return False
    quoted = word == "NA" and '"NA"' in text and not re.search(r'(?<![\w"])NA(?![\w"])', text)
    if quoted or max(sorts.values(), default=0) < _ONE_SORT * len(names) or len(names) < 3:
        note = f"{shown(word)} was read as a name; it could also stand for a missing value."
        draft.ambiguous(note, "Read it as missing", blanks=True)
        return False
    return True


def _merge_spellings(draft: Draft) -> None:
    """A column with a gap in it comes out of pandas with a point after every id."""
    if not all(map(_WHOLE.fullmatch, draft.index)):
        return
    pointed = {key: without_point(key) for key in draft.index if "." in key}
    if not any(bare in draft.index for bare in pointed.values()):
        return
    twin = np.array([draft.index.get(pointed.get(key, ""), -1) for key in draft.index])
    sources, targets = np.asarray(draft.sources), np.asarray(draft.targets)
    joins = np.count_nonzero((twin[sources] == targets) | (twin[targets] == sources))
    has_point = np.array([key in pointed for key in draft.index])
    by_column = all(len(set(has_point[side])) == 1 for side in (sources, targets))
    if by_column or not joins:
        example = next(key for key, bare in pointed.items() if bare in draft.index)
        draft.note(f"Ids such as {example} and {pointed[example]} were read as one vertex.")
        draft.rename(pointed)
