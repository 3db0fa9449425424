"""The other optimal solutions, and which deletions they all agree on."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace

import pandas as pd
import streamlit as st

from twoclub.analysis.alternatives import Alternatives, Fate, alternatives
from twoclub.core.solution import Solution, counts_of
from twoclub.core.workspace import Workspace
from twoclub.drawing.attributes import Colouring
from twoclub.drawing.result.view import View
from twoclub.ui.clusters import focus
from twoclub.ui.clusters.marks import Marks
from twoclub.ui.shell import background, results, solver_settings
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import counted, escape, listed

_FATES: dict[Fate, tuple[str, str]] = {
    "always": ("#aa3377", "deleted in all optima"),
    "sometimes": ("#e69f00", "deleted in some optima"),
    "never": ("#56b4e9", "deleted in no optimum"),
    "undecided": ("#a0a7b0", "undecided"),
}


@dataclass
class _Found(ForTab):
    """The latest fates, and the graph's fingerprint and the problem that they are about."""

    subject: tuple[str, str] | None = None
    fates: Mapping[Hashable, Fate] = field(default_factory=dict)


def panel(view: View, solution: Solution) -> Marks:
    """Draw the tab, and return a colour for each vertex's fate."""
    if solution.status != "optimal":
        st.caption("Other optima can be listed once this solution is proven optimal.")
        return Marks()
    workspace, limit = view.workspace, solver_settings.current().time_limit
    found = background.compute(
        "Looking for other optima",
        (workspace.fingerprint, solution.problem, limit),
        alternatives,
        workspace.question(solution.problem),
        solution,
        time_limit=limit,
    )
    if found is None:
        return Marks()
    _Found.here().subject = workspace.fingerprint, solution.problem
    _Found.here().fates = found.fates
    counts = Counter(found.fates.values())
    st.markdown(_headline(found))
    with st.container(horizontal=True):
        for fate, label in zip(
            _FATES, ("Always deleted", "Sometimes", "Never", "Undecided"), strict=True
        ):
            if counts[fate] or fate != "undecided":
                st.metric(label, f"{counts[fate]:,}")
    if counts_of(found.fewest).clusters != counts_of(found.most).clusters:
        _extremes(found, solution)
    if found.count > 1:
        _table(found, solution)
    if (name := focus.current(view).vertex) is not None:
        st.markdown(f"**{escape(name)}** is {_FATES[found.fates[name]][1]}.")
    colours = {str(name): _FATES[fate][0] for name, fate in found.fates.items()}
    legend = dict(_FATES[fate] for fate in _FATES if counts[fate])
    return Marks(colouring=Colouring(colours, legend))


def known_fates(workspace: Workspace, problem: str) -> Mapping[Hashable, str]:
    """In which optima each vertex is deleted, if this tab has looked."""
    found = _Found.here()
    return dict(found.fates) if found.subject == (workspace.fingerprint, problem) else {}


def _headline(found: Alternatives) -> str:
    digits = int(math.log10(found.count))
    count = f"{found.count:,}" if digits < 15 else f"About 10^{digits}"
    if found.complete and found.count == 1:
        return "**This is the only optimal solution.**"
    if not found.complete:
        known = counted(1, "optimal solution") if found.count == 1 else f"{count} optimal solutions"
        return f"**{known} found.** The list is not complete: time ran out, or there are too many."
    whole = len(found.listed) == found.count
    which = "The list is complete." if whole else f"The first {len(found.listed)} are listed."
    return f"**{count} optimal solutions** in all. {which}"


def _extremes(found: Alternatives, shown: Solution) -> None:
    with st.container(horizontal=True):
        for word, extreme in ("Fewest", found.fewest), ("Most", found.most):
            count = counts_of(extreme).clusters
            st.button(
                f"{word} clusters{'' if found.complete else ' found'}: {count:,}",
                disabled=count == counts_of(shown).clusters,
                on_click=_show,
                args=(extreme, shown),
            )


def _table(found: Alternatives, shown: Solution) -> None:
    varying = [name for name, fate in found.fates.items() if fate == "sometimes"]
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
