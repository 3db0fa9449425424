"""The paper's two hardness results, as constructions to play with."""

import streamlit as st

from twoclub.ui.hardness import composition, domination, local

HEIGHT = 570
SECTIONS = {
    "Local and non-local edits": (
        local.panel,
        "**2-Club Cluster Editing** inserts and removes edges, and deletes no vertex. That small "
        "change makes the problem much harder, because a restricted P4 can be mended from afar.",
    ),
    "Theorem 1: editing is W[2]-hard": (
        domination.panel,
        "**W[2]-hard, in practice.** Vertex deletion needs at most 4ᵏ branches, however large the "
        "graph. Editing contains Dominating Set, for which nothing much better than trying all nᵏ "
        "choices is known. So a small k does not promise a quick answer, and no search tree whose "
        "size depends on k alone is to be expected.",
    ),
    "Theorem 2: no polynomial kernel": (
        composition.panel,
        "**No polynomial kernel, in practice.** Many inputs fit into one graph whose budget barely "
        "grows. Rules that always shrank it to a size polynomial in k would compress them all at "
        "once, which is impossible unless NP ⊆ coNP/poly. Reduction rules still help a great deal "
        "on real graphs; they just come with no such guarantee.",
    ),
}


def show() -> None:
    """Draw the page."""
    tabs = st.tabs(
        [title.replace("[", r"\[") for title in SECTIONS], key="hardness tab", on_change="rerun"
    )
    for tab, (panel, meaning) in zip(tabs, SECTIONS.values(), strict=True):
        if tab.open:
            with tab:
                st.markdown(meaning)
                panel(HEIGHT)
