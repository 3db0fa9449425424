"""Louvain as a third clustering, and each clustering's agreement with a vertex attribute."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict

import pandas as pd
import streamlit as st

from twoclub.analysis import agreement
from twoclub.drawing import attributes
from twoclub.drawing.result.view import View
from twoclub.ui.clusters import live
from twoclub.ui.shell import background, session, solver_settings

_COUNTING = {False: "Leave them out", True: "Count each as a cluster of its own"}


def louvain() -> View | None:
    """Louvain's communities of the current graph, once a worker has them."""
    workspace, seed = session.current(), solver_settings.current().seed
    key = (workspace.fingerprint, seed)
    found = background.compute("Running Louvain", key, agreement.louvain, workspace.graph, seed)
    return None if found is None else live.view_of("louvain", found)


def agreement_panel(views: Mapping[str, View]) -> None:
    """ARI and NMI of each clustering against an attribute, or against another clustering."""
    graph = session.current().graph
    groupings = attributes.groupings(graph)
    choices = [("attribute", name) for name in groupings]
    choices += [("clustering", name) for name in reversed(list(views))]
    choices += [("attribute", name) for name in attributes.names(graph) if name not in groupings]
    left, right = st.columns(2)
    kind, name = left.selectbox(
        "Agreement with", choices, format_func=lambda choice: f"{choice[1]} ({choice[0]})"
    )
    alone = right.radio("Deleted vertices", list(_COUNTING), format_func=_COUNTING.__getitem__)
    labels = {title: agreement.labels(each.clustering, alone) for title, each in views.items()}
    truth = attributes.values(graph, name) if kind == "attribute" else labels.pop(name)
    scores = {title: agreement.agreement(found, truth) for title, found in labels.items()}
    rows = pd.DataFrame(
        [{"": title, **(asdict(score) if score else {})} for title, score in scores.items()],
        columns=["", "ari", "nmi", "compared"],
    )
    rows.columns = ["Clustering", "ARI", "NMI", "Vertices compared"]
    formats = {"ARI": "{:.3f}", "NMI": "{:.3f}", "Vertices compared": "{:,.0f}"}
    st.table(rows.style.format(formats, na_rep="too few"), hide_index=True)
    counting = (
        "Each deleted vertex counts as a cluster of one, so every deletion costs agreement."
        if alone
        else "Deleted vertices are left out, which flatters a method that deletes many."
    )
    st.caption(
        "The adjusted Rand index (ARI) and normalised mutual information (NMI) are 1 for equal "
        f"groupings; an ARI of 0 is what chance gives. {counting} Vertices without a value are "
        "always left out."
    )
