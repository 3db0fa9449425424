"""A picture's legend, and the caption that says whatever is not drawn."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from typing import NamedTuple

from twoclub.analysis.clustering import Clustering
from twoclub.core.counting import counted
from twoclub.core.ties import NOT_KNOWN, Ties
from twoclub.drawing import colours
from twoclub.drawing.result.lines import Lines


class Doubts(NamedTuple):
    """The vertices that another optimum treats differently, each with the reason."""

    reasons: Mapping[str, str]
    legend: Mapping[str, str]
    caption: str


def doubts(clustering: Clustering, ties: Ties) -> Doubts:
    """Members that are not in their cluster's core, and deletions that not all optima make."""
    if not ties.fates:
        return Doubts({}, {}, "")
    in_core = ties.in_core(clustering.clusters)
    fringe = [name for name in in_core if in_core[name] is False]
    spared = [name for name in clustering.deleted if ties.fate(name) == "sometimes"]
    reasons = dict.fromkeys(fringe, "Not in its core") | dict.fromkeys(
        spared, "Other optima keep it"
    )
    legend = (
        {"hollow deleted": f"{len(spared):,} of the deleted stay in another optimum"}
        if spared
        else {}
    )
    legend |= {"hollow": f"{len(fringe):,} not in their cluster's core"} if fringe else {}
    unsettled = sum(each is None for each in in_core.values())
    unsettled += sum(ties.fate(name) == "undecided" for name in clustering.deleted)
    caption = (
        f"For {counted(unsettled, 'vertex', 'vertices')}, what other optima do is {NOT_KNOWN}."
    )
    return Doubts(reasons, legend, caption * bool(unsettled))


def clusters(clustering: Clustering, coloured: Mapping[str, str]) -> dict[str, str]:
    """The titles of the ``coloured`` clusters by their colours, and the count of the others."""
    others = clustering.real - len(coloured)
    word = "other cluster" if coloured else "cluster"
    return {**coloured, **({colours.QUIET: counted(others, word)} if others else {})}


def marks(clustering: Clustering, lines: Lines, attach: bool) -> dict[str, str]:
    """The counts are those of the whole result."""
    counts, joined = clustering.counts, ", in the colour of their group" * attach
    cut = any(bundle.dashed for bundle in lines.bundles)
    entries = {
        "deleted": counts.deleted and f"{counts.deleted:,} deleted{joined}",
        "alone": counts.alone and f"{counts.alone:,} left alone",
        "bundle": lines.bundles and not cut and "edges into one cluster",
        "removed": clustering.removed and counted(len(clustering.removed), "removed edge"),
        "inserted": clustering.inserted and counted(len(clustering.inserted), "inserted edge"),
    }
    return {mark: text for mark, text in entries.items() if isinstance(text, str)}


def caption(
    clustering: Clustering,
    drawn: Collection[str],
    lines: Lines,
    prefix: str,
    sized: str | None,
    remark: str,
) -> str:
    """Empty if everything is drawn as it is."""
    missing = Counter(role for name, role in clustering.roles.items() if name not in drawn)
    edges = clustering.graph.number_of_edges() - lines.shown - lines.loose
    left_out = {
        counted(missing["isolated"], "isolated vertex", "isolated vertices"): missing["isolated"],
        counted(missing["member"], "member"): missing["member"],
        counted(missing["deleted"], "deleted vertex", "deleted vertices"): missing["deleted"],
        f"{missing['alone']:,} left alone": missing["alone"],
        f"{counted(lines.loose, 'edge')} among vertices in no cluster": lines.loose,
        counted(edges, "other edge" if lines.loose else "edge"): edges,
    }
    sentences = []
    if listed := [text for text, count in left_out.items() if count]:
        sentences.append(f"Not drawn: {', '.join(listed)}.")
    if any(bundle.dashed for bundle in lines.bundles):
        sentences.append("A dashed line is all the edges removed between its ends.")
    if sized is not None:
        sentences.append(f"Size shows {sized}.")
    if prefix:
        sentences.append(f"Every name begins with “{prefix}”.")
    return " ".join([*sentences, remark]).strip()
