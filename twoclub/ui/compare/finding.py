"""What two results say beside each other, in Markdown."""

from __future__ import annotations

from collections.abc import Sequence

from twoclub.analysis.contrast import Breakup, Contrast
from twoclub.core.look import Look
from twoclub.core.order import by_name
from twoclub.ui.compare.methods import Side
from twoclub.ui.shell.text import counted, escape, in_words, listed

_NAMED_CLUSTERS, _NAMED_VERTICES = 2, 3


def headline(left: Side, right: Side) -> str:
    """How much each changes, and on what that depends."""
    workspace, sides = left.view.workspace, (left, right)
    deleting = [x for x in sides if x.method.problem and x.method.problem.deletes_vertices]
    text = _difference(deleting) if len(deleting) == 2 else f"{_did(left)}, and {_did(right)}"
    sentences = [f"**{capital(text)}.**"]
    if open_ := [x.method.name for x in sides if x.solution and x.solution.status != "optimal"]:
        sentences.append(f"That is the best found so far for {in_words(open_)}, and not proven.")
    who = in_words([each.method.name for each in deleting])
    if len(deleting) == 1 and workspace.weights:
        sentences.append(f"{who} goes by the weights that are set on Load.")
    if deleting and workspace.permanent:
        names = escape(listed(sorted(workspace.permanent, key=by_name), _NAMED_VERTICES))
        are = "is" if len(workspace.permanent) == 1 else "are"
        sentences.append(f"{who} must keep {names}, which {are} permanent.")
    return " ".join(sentences)


def breakups(coarse: Side, fine: Side, contrast: Contrast, look: Look) -> str:
    """The coarse clusters that the fine method takes most from."""
    name, noun = capital(fine.method.name), coarse.method.cluster
    if len(contrast.agreed) == len(coarse.view.clustering.graph) and not contrast.most_broken:
        return "The two give the same clusters."
    if not (broken := contrast.most_broken):
        return f"{name} breaks up no {noun} of {coarse.method.name}."
    told = [
        f"{title(coarse, at, look)} into {parts(contrast.breakups[at], fine)}"
        for at in broken[:_NAMED_CLUSTERS]
    ]
    count = coarse.view.clustering.real
    share = f"{len(broken):,} of the" if len(broken) < count else "all" if count > 1 else "the"
    share += f" {counted(count, coarse.method.unit)}"
    most = ", most of all" if len(broken) > len(told) else ":"
    return (
        f"{name} breaks up {share} of {coarse.method.name}{most} the {noun} {', and '.join(told)}."
    )


def title(side: Side, cluster: int, look: Look) -> str:
    """A cluster's name and size, as in the picture."""
    return f"**{escape(side.view.title(cluster, Look(names=look.names)))}**"


def parts(breakup: Breakup, side: Side) -> str:
    """As in "2 cliques, 3 deleted and 1 left alone"."""
    counts = {
        counted(len(breakup.pieces), side.method.unit): len(breakup.pieces),
        f"{breakup.deleted:,} deleted": breakup.deleted,
        f"{breakup.alone:,} left alone": breakup.alone,
    }
    return in_words([text for text, count in counts.items() if count])


def capital(text: str) -> str:
    """For the start of a sentence."""
    return text[:1].upper() + text[1:]


def _difference(sides: Sequence[Side]) -> str:
    strict, loose = sorted(
        sides, key=lambda x: x.method.problem.diameter if x.method.problem else 0
    )
    graph, weighted = strict.view.clustering.graph, bool(strict.view.workspace.weights)
    counts = [len(each.view.clustering.deleted) for each in (strict, loose)]
    more, less = (x.solution.cost or 0 if x.solution else 0 for x in (strict, loose))
    amount = counted(more - less, "more vertex", "more vertices") + " than"
    figures = f"{more:,} against {less:,}, of {len(graph):,}"
    if more == less:
        amount, figures = "as many vertices as", f"{more:,} of {len(graph):,}"
    if weighted:
        amount = f"{more - less:,} more weight than" if more > less else "as much weight as"
        figures = f"{more:,} against {less:,}, in {counts[0]:,} and {counts[1]:,} vertices"
    return (
        f"to get {strict.method.cluster}s, {strict.method.name} deletes {amount} "
        f"{loose.method.name} does for {loose.method.cluster}s: {figures}"
    )


def _did(side: Side) -> str:
    clustering, problem = side.view.clustering, side.method.problem
    clusters = counted(clustering.real, side.method.unit)
    if problem is None:
        return f"{side.method.name} finds {clusters} without deleting any"
    if problem.deletes_vertices:
        change = f"deletes {counted(len(clustering.deleted), 'vertex', 'vertices')}"
    else:
        change = f"removes {counted(len(clustering.removed), 'edge')}"
        change += f" and inserts {len(clustering.inserted):,}" * bool(clustering.inserted)
    return f"{side.method.name} {change} to get {clusters}"
