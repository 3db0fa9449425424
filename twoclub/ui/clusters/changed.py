"""The table of the edges that were inserted and removed, and the reason for each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
import streamlit as st

from twoclub.drawing.result.view import View
from twoclub.ui.clusters import focus
from twoclub.ui.shell.state import ForGraph
from twoclub.ui.shell.text import escape


@dataclass
class _Chosen(ForGraph):
    view_id: str | None = None
    ends: Sequence[str] = ()


def panel(view: View) -> Sequence[str]:
    """Draw the tab, and return the chosen edge."""
    clustering = view.clustering
    edits = [
        (word, *edge)
        for word, edges in (("Inserted", clustering.inserted), ("Removed", clustering.removed))
        for edge in edges
    ]
    if not edits:
        st.caption("Nothing had to be edited.")
        return ()
    homes = [sorted({clustering.home[name] + 1 for name in ends}) for _, *ends in edits]
    rows = pd.DataFrame(edits, columns=["Edge", "From", "To"])
    rows["Clusters"] = [" and ".join(map(str, numbers)) for numbers in homes]
    view_id, ends = _Chosen.here().view_id, _Chosen.here().ends
    found = (at for at, edit in enumerate(edits) if view_id == view.id and {*edit[1:]} == {*ends})
    chosen = next(found, None)
    focus.picking_table(
        rows,
        chosen,
        lambda row: choose(view, () if row is None else edits[row][1:]),
        "edits-table",
        tallest=380,
    )
    if chosen is None:
        st.caption("Click a row, or a dashed edge in the picture, to see why it was changed.")
        return ()
    word, one, other = edits[chosen]
    if word == "Inserted":
        st.markdown(escape(f"The edge from {one} to {other} brings members within two steps."))
    elif path := clustering.returning_with(one, other):
        far = f"{path[0]} and {path[-1]} would be in one cluster, but three steps apart"
        way = "\N{EN DASH}".join(path)
        st.markdown(escape(f"With this edge, {way} would be a restricted P4: {far}."))
        return path
    else:
        st.markdown("This edge could be put back, so the solution is not optimal.")
    return one, other


def choose(view: View, ends: Sequence[str]) -> None:
    """Select the edit with these ends, or none."""
    _Chosen.here().view_id, _Chosen.here().ends = view.id, ends
