"""All methods at once: their figures in a table, and their clusters in a file."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from functools import partial

import networkx as nx
import pandas as pd
import streamlit as st

from twoclub.core.roles import roles_of
from twoclub.core.solution import Solution
from twoclub.core.workspace import Workspace
from twoclub.formats.drafts.values import Scalar
from twoclub.formats.writers.sheets import table_bytes
from twoclub.ui.clusters import focus
from twoclub.ui.clusters.live import Found
from twoclub.ui.compare import methods
from twoclub.ui.compare.methods import METHODS, Method
from twoclub.ui.shell import downloads, results, session
from twoclub.ui.shell.text import counted

_COLUMNS = {
    "Method": st.column_config.TextColumn(width=104),
    "Changes": st.column_config.TextColumn(width=92, help="Vertices deleted, or edges changed."),
    "Clusters": st.column_config.NumberColumn(width=62, help="Those of two or more."),
    "Largest": st.column_config.NumberColumn(width=58),
    "In none": st.column_config.NumberColumn(
        width=60, help="Vertices that are deleted, left alone or isolated."
    ),
    "Proven": st.column_config.TextColumn(width=70),
}


def show() -> None:
    """The table, in which a click fills the right panel, and the button for the file."""
    workspace, keys = session.current(), [each.key for each in methods.listed()]
    found = {key: methods.found(method) for key, method in METHODS.items()}
    rows = [_row(METHODS[key], found[key], workspace) for key in keys]
    focus.picking_table(
        pd.DataFrame(rows).reindex(columns=list(_COLUMNS)),
        keys.index(methods.chosen()[1].key),
        lambda row: None if row is None else methods.choose(1, keys[row]),
        "methods-table",
        tallest=300,
        column_config=_COLUMNS,
        placeholder="",
    )
    st.caption("Click a method to show it on the right. It then gets the whole time limit.")
    known = {key: each for key, each in found.items() if each is not None}
    file = downloads.File(
        "Each vertex's cluster by every method (CSV)",
        f"{downloads.stem(workspace)}-methods.csv",
        partial(membership, workspace.graph, known),
    )
    downloads.buttons("methods", {"": [file]})


def _row(method: Method, found: Found | None, workspace: Workspace) -> dict[str, object]:
    if found is None:
        run = results.known(method.key)
        ended = run is not None and run.best is not None and run.best.status == "infeasible"
        state = "running…" if methods.is_at_work(method) else "no solution" if ended else "not run"
        return {"Method": method.title, "Changes": state}
    clusters = found.clusters if isinstance(found, Solution) else found
    sizes = [len(each) for each in clusters if len(each) > 1]
    changes, proven = "none", "no proof"
    if isinstance(found, Solution):
        changes = counted(len(found.inserted) + len(found.removed), "edge")
        if method.problem and method.problem.deletes_vertices:
            changes = counted(len(found.deleted), "vertex", "vertices")
            if workspace.weights:  # a cheaper solution may then have more vertices
                changes = f"weight {found.cost:,}"
        proven = "optimal" if found.status == "optimal" else "not yet"
    figures = changes, len(sizes), max(sizes, default=0), len(workspace.graph) - sum(sizes), proven
    return dict(zip(_COLUMNS, (method.title, *figures), strict=True))


def membership(graph: nx.Graph, found: Mapping[str, Found]) -> bytes:
    """For each method, a vertex's cluster from 1 and its role. A deleted one has no cluster."""
    columns: dict[str, Mapping[Hashable, Scalar]] = {}
    for key, each in found.items():
        clusters = each.clusters if isinstance(each, Solution) else each
        columns[key] = {name: at for at, cluster in enumerate(clusters, 1) for name in cluster}
        columns[f"{key}_role"] = roles_of(dict(graph.degree), clusters)
    rows = ([name, *(column.get(name, "") for column in columns.values())] for name in graph)
    return table_bytes([["vertex", *columns], *rows])
