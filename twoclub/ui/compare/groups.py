"""How far each result agrees with a grouping that is known from elsewhere."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence

import pandas as pd
import streamlit as st

from twoclub.analysis import agreement
from twoclub.core.look import Look
from twoclub.drawing import attributes, comparing
from twoclub.ui.compare.methods import Side
from twoclub.ui.shell import figures, session

_MEASURES = "Agreement", "Of those kept", "NMI", "NMI of those kept"


def panel(sides: Sequence[Side]) -> None:
    """The measures, and for each side a table of the groups by its clusters."""
    graph, look = session.current().graph, session.look()
    offered, first = attributes.groupings(graph, look.colour_by)
    if not offered:
        st.caption(
            "This graph has no known groups. Give its vertices a column such as “team”, in the "
            "file or in a vertex table on Load. Meanwhile, this is how far the two results agree:"
        )
        _measures(sides[:1], agreement.labels(sides[1].view.clustering, True))
        return
    name = st.selectbox(
        "Known groups",
        offered,
        None if first is None else offered.index(first),
        placeholder="Choose a column whose numbers stand for groups",
        key=f"known groups {first}",
    )
    if name is None:
        return
    truth = attributes.values(graph, name)
    _measures(sides, truth)
    for at, side in enumerate(sides):
        chart = comparing.groups_by_clusters(
            truth, side.view, Look(names=look.names), side.method.title
        )
        figures.show(chart, key=f"groups {at}", tools=False)


def _measures(sides: Sequence[Side], truth: Mapping[str, Hashable]) -> None:
    rows = []
    for side in sides:
        labels = (agreement.labels(side.view.clustering, alone) for alone in (True, False))
        scores = [agreement.agreement(each, truth) for each in labels]
        values = [each and each.ari for each in scores] + [each and each.nmi for each in scores]
        rows.append([side.method.title, *("too few" if x is None else f"{x:.2f}" for x in values)])
    st.table(pd.DataFrame(rows, columns=["Method", *_MEASURES]), hide_index=True)
    st.caption(
        "Agreement is the adjusted Rand index: 1 for equal groupings, and 0 for what chance gives. "
        "NMI is the normalised mutual information. A deleted vertex counts as a cluster of its "
        "own. Counting only those kept flatters a method that deletes many."
    )
