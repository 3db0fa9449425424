"""The figures of course.toml, and the graphs that students solve on a screen or on paper."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from twoclub.analysis.clustering import Clustering
from twoclub.branching.state import Witness
from twoclub.core.workspace import Workspace
from twoclub.drawing import layout, rule_pictures
from twoclub.drawing.describe import describe
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import Edge, Path, Role, Scene, bare, cluster_colour
from twoclub.teaching import course, examples, rulebook
from twoclub.teaching.examples import Setup

_MARGIN, _RADIUS = 22, 17
_PRINTED_SCALE = 0.6


def figure(spec: Mapping[str, Any]) -> dict[str, Any]:
    """A scene with its caption.

    The graph is a ``sample``, some ``edges`` or a ``miss``. ``deleted``, ``permanent`` and ``ring``
    list vertices; ``paths``, ``pairs`` and ``inserted`` join them by dashes. ``solved`` is a
    diameter, for which an optimal solution is drawn.
    """
    workspace = course.workspace_of(spec)
    caption, colours = spec["caption"], {}
    if "solved" in spec:
        solution = course.optimum(workspace, spec["solved"])
        caption = caption.format(cost=solution.cost)
        spec = {**spec, "deleted": " ".join(map(str, solution.deleted))}
        view = View(workspace, Clustering(workspace.graph, solution.clusters), solution.problem)
        real = enumerate(view.clustering.clusters[: view.clustering.real])
        colours = {name: view.colour(at) for at, cluster in real for name in cluster}
    pairs = [pair.split("-") for pair in spec.get("pairs", ())]
    colours |= {name: cluster_colour(at) for at, pair in enumerate(pairs) for name in pair}
    drawn = scene(workspace, spec)
    vertices = [replace(vertex, colour=colours.get(vertex.name)) for vertex in drawn.vertices]
    return {"caption": caption, "scene": describe(replace(drawn, vertices=vertices))}


def scene(workspace: Workspace, marks: Mapping[str, Any]) -> Scene:
    """The graph with some of the marks that ``figure`` lists."""
    roles: dict[str, Role] = dict.fromkeys(workspace.permanent, "permanent")
    roles |= dict.fromkeys(marks.get("permanent", "").split(), "permanent")
    roles |= dict.fromkeys(marks.get("deleted", "").split(), "deleted")
    plain = bare(workspace, layout.positions(workspace.graph, workspace.positions))
    ringed = marks.get("ring", "").split()
    vertices = [
        replace(each, role=roles.get(each.name, "plain"), highlighted=each.name in ringed)
        for each in plain.vertices
    ]
    inserted = (pair.split("-") for pair in marks.get("inserted", "").split())
    edges = [*plain.edges, *(Edge(one, other, "inserted") for one, other in inserted)]
    listed = marks.get("paths", ())
    paths = [
        Path(path.split("-"), cluster_colour(at) if len(listed) > 1 else None)
        for at, path in enumerate(listed)
    ]
    legend: dict[str, str] = {role: role for role in sorted(set(roles.values()))}
    return Scene("figure", vertices, edges, paths=paths, legend=legend)


def example(topic: str) -> list[dict[str, Any]]:
    """A rule before and after it fires, or the evidence of a bound."""
    setup = rulebook.example(topic)
    event = examples.demonstrate(topic, setup).event
    before = _captioned("Before", setup.budget, rule_pictures.before(topic, setup.graph, event))
    if event.state is event.before:
        amount = event.bound.value
        bound = f"{amount} paths" if event.witness.packing else f"A bound of {amount}"
        return [{**before, "caption": f"{bound}, but a budget of {setup.budget}"}]
    left = None if setup.budget is None else int(event.state.budget)
    return [before, _captioned("After", left, rule_pictures.after(topic, setup.graph, event))]


def demonstration(topic: str, setup: Setup) -> dict[str, Any]:
    """The position before and after the rule or bound has had its turn, and what it did."""
    shown = examples.demonstrate(topic, setup)
    event, graph = shown.event, setup.graph
    # A bound changes nothing, so its evidence is all that tells the second picture from the first.
    witness = Witness() if event.bound.number else event.witness
    left = None if setup.budget is None else int(event.state.budget)
    before = rule_pictures.picture(topic, graph, event.before, witness)
    figures = [
        _captioned("Before", setup.budget, before),
        _captioned("After", left, rule_pictures.after(topic, graph, event)),
    ]
    return {"figures": figures, "text": shown.text, "budget": setup.budget}


def near_miss(topic: str) -> list[dict[str, Any]]:
    """The example's evidence, on the position in which it is not enough."""
    setup = rulebook.near_miss(topic)[0]
    event = examples.demonstrate(topic, rulebook.example(topic)).event
    drawn = rule_pictures.picture(topic, setup.graph, setup.state(), event.witness)
    return [_captioned("A near miss", setup.budget, drawn)]


def challenge(workspace: Workspace, positions: Mapping[str, tuple[float, float]]) -> Scene:
    """The graph before any move, with a key to all that the board will draw on it."""
    legend = {
        "p4": "in the P4",
        "deleted": "deleted",
        cluster_colour(0): "coloured: a finished 2-club",
        **({"permanent": "permanent"} if workspace.permanent else {}),
    }
    plain = bare(workspace, dict(positions))
    edges = [edge for edge in plain.edges if edge.source != edge.target]
    return replace(plain, id=workspace.fingerprint, edges=edges, legend=legend)


def printed(puzzle: Workspace, deleted: Collection[object], label: str) -> str:
    """A puzzle as SVG for print.css. Its names are letters, so nothing is escaped."""
    places = puzzle.positions
    xs, ys = zip(*places.values(), strict=True)
    width, height = (max(values) - min(values) + 2 * _MARGIN for values in (xs, ys))
    lines = "".join(
        "M{:g} {:g}L{:g} {:g}".format(*places[one], *places[other])
        for one, other in puzzle.graph.edges
    )
    vertices = "".join(
        f'<g class="{"deleted" if name in deleted else "kept"}" transform="translate({x:g} {y:g})">'
        f'<circle r="{_RADIUS}"/><text>{name}</text></g>'
        for name, (x, y) in places.items()
    )
    box = f"{min(xs) - _MARGIN:g} {min(ys) - _MARGIN:g} {width:g} {height:g}"
    return (
        f'<svg viewBox="{box}" width="{width * _PRINTED_SCALE:.0f}" role="img" '
        f'aria-label="{label}"><path d="{lines}"/>{vertices}</svg>'
    )


def _captioned(title: str, budget: int | None, drawn: Scene) -> dict[str, Any]:
    caption = title if budget is None else f"{title}, with budget {budget}"
    return {"caption": caption, "scene": describe(drawn)}
