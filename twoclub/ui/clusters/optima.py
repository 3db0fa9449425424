"""The other optimal solutions, to be shown in place of this one."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import pandas as pd
import streamlit as st

from twoclub.analysis.alternatives import Alternatives
from twoclub.core.solution import Solution, counts_of
from twoclub.core.ties import NOT_KNOWN, Fate, Ties
from twoclub.ui.clusters import focus, ties
from twoclub.ui.shell import background, results, solver_settings
from twoclub.ui.shell.text import counted, escape, in_words, listed

_FATES: dict[Fate, str] = {
    "always": "deleted in every optimum",
    "sometimes": "in some",
    "never": "in none",
    "undecided": NOT_KNOWN,
}


def panel(solution: Solution) -> None:
    """Draw the tab."""
    if solution.status != "optimal":
        st.caption("Other optima can be listed once this solution is proven optimal.")
    if (search := ties.search_for(solution)) is None:
        return
    job, found, limit = search.job, search.found, solver_settings.current().time_limit
    if found is not None:
        st.markdown(_headline(found.ties, len(found.listed)))
        if counts_of(found.fewest).clusters != counts_of(found.most).clusters:
            _extremes(found, solution)
        if found.ties.count > 1:
            _table(found, solution)
    if not job.done.is_set():
        background.activity(job, lambda: f"Looking for other optima… {job.seconds:.0f} s", "optima")
        return
    if job.error is not None:
        st.error(escape(job.error), icon=":material/error:")
    if found is None or not found.ties.complete:
        st.button(f"Look again, for up to {limit:,} s", on_click=ties.look, args=(solution, limit))


def _headline(found: Ties, in_list: int) -> str:
    if found.complete and found.count == 1:
        return "**This is the only optimal solution.**"
    counts = Counter(found.fates.values())
    fates = in_words([f"{counts[fate]:,} {_FATES[fate]}" for fate in _FATES if counts[fate]])
    which = "The list is complete." if in_list == found.count else f"{in_list:,} are listed."
    if not found.complete:
        which = "The list is not complete: time ran out, or there are too many."
    count = f"{found.how_many().capitalize()} optimal solutions"
    count = count if found.count > 1 else f"{counted(1, 'optimal solution')} found"
    return f"**{count}.** {which} Of the vertices, there are {fates}."


def _extremes(found: Alternatives, shown: Solution) -> None:
    with st.container(horizontal=True):
        for word, extreme in ("Fewest", found.fewest), ("Most", found.most):
            count = counts_of(extreme).clusters
            st.button(
                f"{word} clusters{'' if found.ties.complete else ' found'}: {count:,}",
                disabled=count == counts_of(shown).clusters,
                on_click=_show,
                args=(extreme, shown),
            )


def _table(found: Alternatives, shown: Solution) -> None:
    varying = [name for name, fate in found.ties.fates.items() if fate == "sometimes"]
    # What all the listed ones delete would only hide their differences.
    common = frozenset.intersection(*(each.deleted for each in found.listed))
    rows = pd.DataFrame(
        {
            "#": range(1, len(found.listed) + 1),
            "Clusters": [counts_of(each).clusters for each in found.listed],
            "Left alone": [counts_of(each).alone for each in found.listed],
            "Where it differs, it deletes": [
                listed([str(name) for name in varying if name in each.deleted - common])
                for each in found.listed
            ],
        }
    )
    same = (at for at, each in enumerate(found.listed) if each.deleted == shown.deleted)
    focus.picking_table(
        rows,
        next(same, None),
        lambda row: None if row is None else _show(found.listed[row], shown),
        "optima-table",
        tallest=234,
        column_config={"#": st.column_config.NumberColumn(width=36)},
    )


def _show(other: Solution, shown: Solution) -> None:
    results.adopt(replace(other, seconds=shown.seconds))
