"""Which column holds the scores, and whether a score of 0 means that there is no tie."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.headings import (
    DISTANCE_WORDS,
    SCORE_WORDS,
    TIE_WORDS,
    is_no_score,
    plain,
)
from twoclub.formats.drafts.text import FLAGS, shown
from twoclub.formats.options import NO_SCORE, Ambiguity
from twoclub.formats.tables.ends import Ends
from twoclub.formats.tables.profile import Column


def choose(free: Mapping[int, Column], names: Sequence[str] | None, ends: Ends) -> int | None:
    """By its heading, or as the only one that could be; without a header, the first."""
    usable = [at for at, column in free.items() if _is_scale(column)]
    if not names:
        # What stands before the ends is a time or an id, and a constant is a code.
        usable = [at for at in usable if at > ends.source or free[at].kind != "whole"]
        varied = [at for at in usable if free[at].kind == "decimal" or free[at].names != {"0"}]
        return next(iter(varied or usable), None)
    words = {at: plain(names[at]) for at in usable}
    for word in SCORE_WORDS:
        for at in usable:
            if words[at] == word:
                return at
    for pattern in TIE_WORDS, DISTANCE_WORDS:
        for at in usable:
            if pattern.fullmatch(words[at]) and not is_no_score(names[at]):
                return at
    likely = [at for at in usable if not is_no_score(names[at]) and words[at] != f"column{at + 1}"]
    likely = [at for at in likely if free[at].is_numeric] or likely
    return likely[0] if len(likely) == 1 else None


def judge_zeros(column: Column, name: str | None, others: int, draft: Draft) -> None:
    """Asks unless the heading says that it is a tie's strength. ``others`` counts the columns."""
    word, options = plain(name or ""), draft.options
    values = {FLAGS.get(cell.lower(), 1.0) for cell in column.names} & {0.0} | set(column.numbers)
    known = word in SCORE_WORDS or bool(TIE_WORDS.fullmatch(word)) or options.score is not None
    only_zeros = set(column.numbers) == {0}
    is_time = not known and column.rises and len(column.numbers) > 3
    if only_zeros or is_time or DISTANCE_WORDS.fullmatch(word):
        return
    draft.zero_is_no_tie = known or others == 1
    selected = options.threshold is not None or options.keep_top is not None
    if 0 not in values or known or selected or options.lower_is_closer:
        return
    title = shown(name) if name else "the score column"
    if draft.zero_is_no_tie:
        text = f"A 0 or no in {title} was read as no tie; the rows could also all be edges."
        draft.about_zeros = Ambiguity(text, "Keep every row", {"score": NO_SCORE})
    else:
        text = f"Every row was read as an edge; a 0 or no in {title} could also mean no tie."
        draft.about_zeros = Ambiguity(text, "Leave those rows out", {"threshold": 0})


def _is_scale(column: Column) -> bool:
    return column.is_numeric or (column.kind == "flag" and len(column.names) > 1)
