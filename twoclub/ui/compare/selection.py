"""What the other method does with the selected cluster or vertex, in Markdown."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from twoclub.analysis.contrast import Breakup
from twoclub.core.look import Look
from twoclub.ui.compare.finding import capital, parts, title
from twoclub.ui.compare.methods import Side
from twoclub.ui.shell.text import escape, in_words, listed, steps

_NAMED = 4


class Told(NamedTuple):
    """The words, and the path that they speak of."""

    text: str
    path: Sequence[str] = ()


def of_cluster(at: int, own: Side, other: Side, look: Look) -> Told:
    """Where its members are on the other side."""
    members, there = own.view.clustering.clusters[at], other.view.clustering
    breakup, name = Breakup.of(members, there), capital(other.method.name)
    subject = f"the {own.method.cluster} {title(own, at, look)}"
    if not breakup.lost and (main := breakup.main) is not None:
        if len(there.clusters[main]) == len(members):
            return Told(f"{name} has the very same cluster as {subject}.")
        whole = f"its {other.method.cluster} {title(other, main, look)}"
        return Told(f"{name} keeps {subject} together, as a piece of {whole}.")
    sentences = [f"{name} breaks {subject} into {parts(breakup, other)}."]
    if pieces := [f"{n:,} in {title(other, to, look)}" for to, n in breakup.pieces.items()]:
        sentences.append(f"It keeps {listed(pieces, _NAMED)}.")
    if gone := [each for each in members if each not in there.home]:
        sentences.append(f"It deletes {escape(listed(gone, _NAMED))}.")
    return Told(" ".join(sentences))


def of_vertex(name: str, sides: Sequence[Side], look: Look) -> Told:
    """What each does with it. If only one deletes it: why, and how the other can keep it."""
    subject = f"**{escape(name)}**"
    deleting = [each for each in sides if name not in each.view.clustering.home]
    if len(deleting) == len(sides):
        return Told(f"Both delete {subject}.")
    if sides[0].view.clustering.roles[name] == "isolated":
        return Told(f"{subject} is isolated: it has no edges, and is not drawn.")
    if not deleting:
        places = [f"{each.method.name} {_place(name, each, look)}" for each in sides]
        return Told(f"{subject}: {in_words(places)}.")
    own, other = sorted(sides, key=lambda each: each is not deleting[0])
    assert own.method.problem is not None
    kept = other.view.clustering
    beside = kept.clusters[kept.home[name]]
    path = own.view.clustering.conflict(name, own.method.problem.diameter, among=beside)
    opening = f"Only {own.method.name} deletes {subject}."
    if path is None:
        return Told(f"{opening} It could be put back, so this solution is not optimal.")
    route, (first, last) = escape(" — ".join(path)), map(escape, (path[0], path[-1]))
    apart = (
        "not linked, which a clique forbids" if len(path) == 3 else f"{steps(len(path) - 1)} apart"
    )
    reason = f"Put back, it makes the path {route}, in which {first} and {last} are {apart}."
    return Told(f"{opening} {reason} {_how_it_stays(name, path, other, look)}", path)


def _place(name: str, side: Side, look: Look) -> str:
    clustering = side.view.clustering
    if clustering.roles[name] == "member":
        return f"puts it in the {side.method.cluster} {title(side, clustering.home[name], look)}"
    return "leaves it alone"


def _how_it_stays(name: str, path: Sequence[str], side: Side, look: Look) -> str:
    clustering, method = side.view.clustering, side.method
    if gone := [each for each in path if each not in clustering.home]:
        return f"{method.name} deletes {escape(in_words(gone))} instead."
    if method.problem is None or len({clustering.home[each] for each in path}) > 1:
        return f"{capital(method.name)} {_place(name, side, look)}."
    route = clustering.route(path[0], path[-1])
    opening = f"{capital(method.name)} can keep it, because"
    if len(route) == 2:
        link = "it links them"
    elif len(route) == 3:
        link = f"they share the neighbour {escape(route[1])}"
    elif len(route) < len(path):
        link = f"it has the shorter way {escape(' — '.join(route))}"
    else:
        return f"{opening} it allows {steps(method.problem.diameter)}."
    return f"{opening} {link}, which is enough for a {method.cluster}."
